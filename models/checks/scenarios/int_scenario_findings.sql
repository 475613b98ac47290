-- Selections that may have gone to another scenario, or to more places, than was meant.
{{ config(materialized='ephemeral') }}
{% set series = '[-+]?[0-9][0-9.]*|[ _-]([A-Za-z]|[ivIV]+)$|[A-Z]$' %}
with

keys as (

    {% for input, key, otherwise in [
        ('factors', 'scenario', 'base'), ('factors', 'territory', '*'), ('factors', 'age_months', '*'),
        ('assumptions', 'scenario', 'base'),
    ] %}
        select
            '{{ input }}' as input,
            '{{ key }}' as column_name,
            '{{ otherwise }}' as otherwise,
            filing,
            line,
            record,
            {{ input[:-1] }} as name,
            {{ 'year' if input == 'factors' else "'*' as year" }},
            {{ key }}_text is null as is_blank,
            {{ key }} as code
        from {{ ref('onlevel', 'stg_' ~ input) }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}

),

counted as (

    select
        *,
        count(*) over (partition by input, column_name, filing, code) as code_count,
        row_number() over (partition by input, column_name, filing, record order by line) > 1 as is_repeat,
        max(not is_blank and code = otherwise) over (partition by input, column_name, filing) as is_spelt_out
    from keys
    where line is not null

),

followed as (

    select
        *,
        lag(code) over file_order as code_above,
        lag(name) over file_order = name and lag(year) over file_order != year and year != '*'
        and (column_name != 'scenario' or lag(code_count) over file_order = 1) as continues_above
    from counted
    window file_order as (partition by input, column_name, filing order by line)

),

scenarios as (

    select
        filing,
        scenario,
        count(*) as row_count,
        min(given_in) as input,
        min(line) as line,
        -- What is left of a name without its place in a series, such as s1, trend_4 or plan B.
        lower({{ onlevel.replace_all('scenario', series, '') }}) as stem
    from {{ ref('onlevel', 'int_selection_rows') }}
    group by filing, scenario

),

others as (

    select
        filing,
        scenario as other,
        row_count as other_count,
        stem as other_stem
    from scenarios
    where scenario != 'base'
    union all
    select distinct
        filing,
        'base' as other,
        2 as other_count,
        'base' as other_stem
    from scenarios

),

misspelt as (

    select *
    from scenarios
    inner join others using (filing)
    where
        row_count = 1 and scenario != 'base' and stem != other_stem
        -- Short names are initials, and a letter in front makes another: cc, pcc and rcc.
        and greatest(length(stem), length(other_stem)) > case when left(stem, 1) = left(other_stem, 1) then 2 else 3 end
        and (other_count > 1 or scenario > other)
        and case levenshtein(lower(scenario), lower(other))
            when 1 then true
            -- Two letters that changed places.
            when 2
                then
                    length(stem) = length(other_stem)
                    and translate(stem, other_stem, '') || translate(other_stem, stem, '') = ''
            else false
        end
    qualify row_number() over (partition by filing, scenario order by other_count desc, other asc) = 1

)

select
    {{ onlevel.finding_of(
        'blank_below_code',
        """The {column_name} is blank under {min_by(code_above, line)}. A blank is not carried down from the
        row above: it means {replace(otherwise, '*', 'all')}. Repeat the {column_name} on every row of its
        group, or write {otherwise}.{' So too under ' || cast(nullif(count(*) - 1, 0) as string) || ' more.'}""",
        input='input', line='min(line)', record='min_by(record, line)', column='column_name'
    ) }}
from followed
where is_blank and code_above != otherwise and (is_spelt_out or continues_above or is_repeat)
group by filing, input, column_name, otherwise
union all
select
    {{ onlevel.finding_of(
        'similar_scenario',
        'The scenario {scenario} is named only here, and is one letter from {other}. It was built as a
        scenario of its own. If they are one, spell them alike.',
        input='input', line='line', record='scenario', column="'scenario'"
    ) }}
from misspelt
