-- The last check, on the factors as they apply: beside what the data indicates, and in range.
{{ onlevel.gate() }}
{% set where = {'scenario': 'scenario', 'column': 'name'} %}
with

selections as (

    select
        *,
        concat_ws(' ', segment, coverage, nullif(year, '*')) as place
    from {{ ref('onlevel', 'int_selections') }}

),

defaults as (

    select
        filing,
        scenario,
        {{ onlevel.listing('name') }} as names
    from selections
    where basis = 'default' and input = 'factors'
    group by filing, scenario

),

dated as (

    select * from selections
    where basis = 'indicated' and indicated_by in ('parallelogram', 'loss_projection', 'premium_trend')

),

-- A derived adjustment is implied / selected, so it cancels the selected development factor.
cancelled as (

    select distinct
        development.filing,
        development.scenario,
        development.given_in,
        development.line,
        development.record,
        development.name,
        development.selected_in,
        adjustment.name as adjustment_name
    from selections as development
    inner join selections as adjustment using (filing, scenario, segment, coverage, territory, year)
    where
        development.name in ('loss_development_factor', 'count_development_factor')
        and adjustment.name = replace(development.name, '_factor', '_adjustment_factor')
        and adjustment.basis = 'indicated'

),

differing as (

    select
        *,
        concat_ws(
            ' ', place, 'territory ' || nullif(territory, '*'),
            'at ' || nullif(cast(age_months as string), '*') || ' months'
        ) as cell
    from selections
    where
        abs(selected_value - indicated_value) > 0.0001001 + rounding
        and selected_value != round(indicated_value, 3)

),

differences as (

    select distinct
        {{ onlevel.finding_of(
            'selection_differs',
            "{cell}: {name} is selected as {" ~ onlevel.shown('selected_value') ~ "}, but
            {indicated_by} indicates {" ~ onlevel.shown('indicated_value') ~ "}.",
            input='given_in', line='line', record='cell', **where
        ) }},
        concat_ws(' ', segment, coverage) as place,
        reason
    from differing

),

-- Before the years are joined, so that a scenario names only its own.
new_differences as (

    {{ onlevel.without_repeats('differences') }}

),

found as (

    select distinct
        {{ onlevel.finding_of(
            'derived_out_of_range',
            '{place}: {indicated_by} gives {name} = {' ~ onlevel.shown('value') ~ '}, which is out
            of range. Mend its inputs, or select it.',
            input='input', record='place', **where
        ) }}
    from selections
    where
        basis = 'indicated'
        and case
            when name like '%link_ratio' or name = 'paid_development_factor' then false
            when name like '%factor' then value < 0 or value >= 1000
            else name = 'full_credibility_standard' and value <= 0
        end
    union all
    {{ onlevel.once_for_each_place('new_differences', 'reason', "{' Reason: ' || reason}") }}
    union all
    select
        {{ onlevel.finding_of(
            'factor_assumed', 'These are taken as 1 wherever none is given: {names}.',
            scenario='scenario', input="'factors'"
        ) }}
    from defaults
    union all
    select
        {{ onlevel.finding_of(
            'discount_assumed',
            """Nothing is discounted{case when max(basis != 'default') then ' in ' ||
            """ ~ onlevel.listing("case when basis = 'default' then place end") ~ """ end}: loss_discount_factor and
            premium_discount_factor are taken as 1, since neither they nor interest_rate are given.""",
            scenario='scenario', input="'assumptions'"
        ) }}
    from selections
    where name = 'loss_discount_factor'
    group by filing, scenario
    having max(basis = 'default')
    union all
    select distinct
        {{ onlevel.finding_of(
            'term_assumed', 'There is no policy_term_months, so policies are taken to be annual.',
            scenario='scenario', input="'assumptions'", column="'policy_term_months'"
        ) }}
    from selections
    semi join dated using (filing, scenario, segment, coverage)
    where name = 'policy_term_months' and basis = 'default'
    union all
    select
        {{ onlevel.finding_of(
            'masked_change',
            '{record} does not move the territories, because the derived {adjustment_name} cancels
            it. Select that adjustment too.',
            input='given_in', line='line', record='record', **where
        ) }}
    from cancelled
    where selected_in != 'base'
    union all
    select distinct
        {{ onlevel.finding_of(
            'development_cancelled',
            'The territories are developed as half_year_development implies, whatever development
            factors are selected. To develop them otherwise, select the development adjustments.',
            scenario='scenario', input="'factors'"
        ) }}
    from cancelled
    union all
    select distinct
        {{ onlevel.finding_of(
            'complement_only',
            '{record} moves only the complement of credibility. It does not trend the losses again.',
            input='given_in', line='line', record='record', **where
        ) }}
    from selections
    where name = 'complement_trend' and basis = 'selected' and selected_in != 'base'

)

{{ onlevel.without_repeats('found') }}
