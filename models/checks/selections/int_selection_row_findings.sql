-- Rows of factors and assumptions that are misnamed, look mistyped, fit nothing or hide another.
{{ config(materialized='ephemeral') }}
{% set where = {'scenario': 'scenario', 'input': 'given_in', 'line': 'line', 'record': 'record'} %}
{% set by_variable = "'relativity_method', 'relativity_shape', 'class_credibility_standard'" %}
with

selection_rows as (

    select * from {{ ref('onlevel', 'int_selection_rows') }}

),

candidates as (

    select * from {{ ref('onlevel', 'int_selection_candidates') }}

),

misnamed as (

    select
        selection_rows.*,
        known.name as nearest,
        nullif(known.input, selection_rows.input) as nearest_input
    from selection_rows
    cross join {{ ref('onlevel', 'int_known_selections') }} as known
    where selection_rows.kind is null and selection_rows.name is not null
    qualify row_number() over (
        partition by selection_rows.input, selection_rows.filing, selection_rows.record
        order by
            levenshtein(replace(selection_rows.name, '_factor', ''), replace(known.name, '_factor', '')),
            known.name
    ) = 1

),

-- The deciding row has * for a key that the hidden row names.
hidden as (

    select distinct
        filing,
        scenario,
        deciding_given_in as given_in,
        deciding_line as line,
        deciding_record as record,
        record as hidden_record
    from candidates
    -- A tail or a year's factor is the same one whether or not it names its age.
    where
        (named_keys | deciding_keys) - deciding_keys
        > case when name like '%tail_factor' or name like '%development_factor' then 1 else 0 end
        -- decision_overrides says it.
        and not (deciding_given_in = 'decisions' and selected_in = scenario)

),

hiding as (

    select
        filing,
        scenario,
        given_in,
        line,
        record,
        count(*) as hidden_count,
        min(hidden_record) as first_hidden
    from hidden
    group by all

),

taken_keys as (

    select
        filing,
        name,
        max(territory != '*') as takes_territory,
        max(variable != '*') as takes_variable,
        max(year != '*') as takes_year,
        max(age_months != '*') as takes_age
    from {{ ref('onlevel', 'int_selection_places') }}
    group by filing, name

),

oldest as (

    select
        filing,
        name,
        max(year_age) as oldest_age
    from {{ ref('onlevel', 'int_year_ages') }}
    group by filing, name

),

unused as (

    select
        *,
        input = 'assumptions' and age_months != '*' and name not in ('link_average', 'link_years') as is_refused,
        name in ({{ by_variable }}) as is_by_variable,
        case
            when territory != '*' and not takes_territory then 'territory'
            when variable != '*' and not takes_variable then 'variable'
            when year != '*' and not takes_year then 'year'
            when age_months != '*' and not takes_age and input = 'factors' then 'age_months'
        end as spare_key
    from selection_rows
    left join taken_keys using (filing, name)
    left join oldest using (filing, name)
    anti join candidates using (filing, input, record)
    -- A pattern may run on past the oldest year.
    where kind is not null and not coalesce(try_cast(age_months as int) > oldest_age and year = '*', false)

)

select
    {{ onlevel.finding_of(
        'unknown_name',
        """There is no {name_column} named {name}.
        Did you mean {nearest}{', which belongs in ' || nearest_input}?""",
        column='name_column', **where
    ) }}
from misnamed
union all
select
    {{ onlevel.finding_of(
        'looks_like_percentage',
        '{name} is {typed}, and was used as typed. If that is a percentage, write {typed}%.',
        column="'value'", **where
    ) }}
from selection_rows
where abs(value) >= suspect_from and instr(typed, '%') = 0 and typed_suspect_from is null
union all
select
    {{ onlevel.finding_of(
        'signed_relativity', '"{typed}" is no relativity. Give the whole factor, such as 1.40, with no sign or currency.',
        column="'value'", **where
    ) }}
from selection_rows
where name = 'selected_relativity' and value is not null and {{ onlevel.matches('typed', '[+].*|.*[$€£].*') }}
{% for condition, hint in [
    ("name like '%factor' and value < 0.2", 'A factor of 1.04 adds 4%.'),
    ("name like '%expense' and value < 0", 'An expense is not negative.'),
    ("name like '%credibility_standard' and value < 20", 'A standard is a number of claims, such as 1082.'),
] %}
    union all
    select
        {{ onlevel.finding_of(
            'unusual_value', '{name} is {typed}, and was used as typed. ' ~ hint,
            column="'value'", **where
        ) }}
    from selection_rows
    where {{ condition }}
{% endfor %}
union all
select
    {{ onlevel.finding_of(
        'unused_selection',
        """{record} fits nothing, and has no effect. {case
        when spare_key = 'age_months' and name like '%tail_factor'
        then 'A tail starts from one of the ages of its triangle. Give such an age, or * for the last.'
        when spare_key = 'age_months' and name like '%development_factor'
        then 'No year is that old. Ages are from a triangle, or else at the valuation_date in filings.'
        when name in ('selected_relativity', 'variable_held') or (is_by_variable and variable != '*')
        then 'Check its variable and level against class_relativities, which has the tables that are multiplied in.'
        when spare_key = 'variable' then name || ' is not chosen by variable. Leave that blank.'
        when spare_key is not null then name || ' is not chosen by ' || spare_key || ' here. Put * there.'
        when age_months != '*' and name like '%link_ratio' then 'Check its codes, and that a link starts at that age.
        Links past the triangle must run on from its last age, with no gap.'
        when age_months != '*' then 'Check its codes and year, and that a link starts at that age.'
        else 'Check its codes and year.' end}""", **where
    ) }}
from unused
where not is_refused
union all
select distinct
    {{ onlevel.finding_of(
        'unused_selection', '{record} has no effect, since a triangle has one tail, and {deciding_record} is its tail.',
        **where
    ) }}
from candidates
where
    name like '%tail_factor' and record != deciding_record and named_keys = deciding_keys
    and selected_in = scenario and given_in = deciding_given_in
union all
select
    {{ onlevel.finding_of(
        'key_not_taken',
        '{name} holds for all ages, and cannot be given for age {age_months}. Put * there, or leave it blank.',
        column="'age_months'", **where
    ) }}
from unused
where is_refused
union all
select
    {{ onlevel.finding_of(
        'key_not_taken', "{name}{' ' || text_value} must name its variable, in a column of that name.", column="'variable'", **where
    ) }}
from selection_rows
where
    (
        name in ('selected_relativity', 'variable_held', 'relativity_shape')
        or text_value in ({{ onlevel.size_methods() }})
    )
    and variable = '*' and territory = '*'
union all
select
    {{ onlevel.finding_of(
        'key_not_taken', '{name} holds for all variables, and cannot be given for {variable}. Leave that blank.',
        column="'variable'", **where
    ) }}
from selection_rows
where input = 'assumptions' and kind is not null and variable != '*' and name not in ({{ by_variable }})
{% set assumptions = onlevel.input('assumptions') %}
{% for key in ['year', 'territory'] if key in assumptions.columns %}
    union all
    select
        {{ onlevel.finding_of(
            'key_not_taken',
            'An assumption cannot be given by ' ~ key ~ '. Take that column out, if each row holds for all.'
            ~ (' A loss trend for one year is yearly_loss_trend, in factors.' if key == 'year' else ''),
            input="'assumptions'", column="'" ~ key ~ "'", filing=onlevel.cell(assumptions, 'filing')
        ) }}
    from {{ assumptions.relation }}
    where {{ onlevel.cell(assumptions, key) }} != '*'
    group by all
{% endfor %}
union all
select
    {{ onlevel.finding_of(
        'hidden_selection',
        '{record} hides {hidden_count} row(s) that name a key where it has *, such as
        {first_hidden}. Name that key here too, if they should still apply.', **where
    ) }}
from hiding
