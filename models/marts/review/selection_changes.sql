-- The methods and selections that differ from the last review's. One row for each, where it applies.
-- A factor for one year, age, territory or level is here only if either review selected it.
{% set keys = ['territory', 'variable', 'level', 'year', 'age_months'] %}
{% set place = 'filing, scenario, segment, coverage, name, ' ~ keys | join(', ') %}
{% set same_year = 'partition by filing, scenario, segment, coverage, year' %}
with

prior_rows as (

    select * from {{ ref('onlevel', 'stg_prior_review') }}

),

present as (

    select * from {{ ref('onlevel', 'selections') }}
    semi join prior_rows using (filing, segment, coverage)

),

coverages as (

    select distinct
        filing,
        scenario,
        segment,
        coverage
    from present

),

sides as (

    select
        {{ place }},
        'present' as side,
        case when text_value is null then round(value, 10) end as figure,
        text_value as choice,
        basis,
        reason
    from present
    union all
    select
        {{ place | replace('name', 'item as name') }},
        'prior' as side,
        figure,
        choice,
        basis,
        cast(null as string) as reason
    from prior_rows
    inner join coverages using (filing, segment, coverage)

),

-- Numbers are in words too, since a choice stands in the same column.
{% set shown = "cast(cast(case when is_rate then 100 * figure else figure end as decimal(32, 10)) as string)" %}
kinds as (

    select
        name,
        kind = 'choice' as is_method,
        kind in ('rate', 'change', 'share', 'portion', 'ratio') as is_rate
    from {{ ref('onlevel', 'int_known_selections') }}
    where name not like 'sensitivity%'

),

worded as (

    select
        *,
        coalesce(
            replace(choice, '_', ' '),
            case when figure = 0 then '0' else {{ onlevel.replace_all(shown, '[.]?0*$', '') }} end
            || case when is_rate then '%' else '' end
        ) || coalesce(' (' || nullif(basis, 'selected') || ')', '') as words
    from sides
    inner join kinds using (name)
    -- A year that only one review has is no change of selection.
    qualify min(side) over ({{ same_year }}) != max(side) over ({{ same_year }})

),

paired as (

    select
        {{ place }},
        is_method,
        {% for side, prefix in [('prior', 'prior_'), ('present', 'present_')] %}
            {% for name in ['figure', 'choice', 'basis', 'words'] %}
                max(case when side = '{{ side }}' then {{ name }} end) as {{ prefix }}{{ name }},
            {% endfor %}
        {% endfor %}
        max(reason) as reason
    from worded
    group by all

),

changes as (

    select
        *,
        nullif(concat_ws(
            ', ', 'territory ' || territory, nullif(concat_ws(' ', variable, level), ''), cast(year as string),
            cast(age_months as string) || ' months'
        ), '') as applies_to,
        coalesce(prior_words, 'none') as was,
        coalesce(present_words, 'none') as is_now
    from paired
    where
        (prior_figure is distinct from present_figure or prior_choice is distinct from present_choice)
        and (
            'selected' in (prior_basis, present_basis)
            or (coalesce(year, age_months) is null and coalesce(territory, level) is null and prior_basis is not null)
        )

),

ordered as (

    select
        *,
        concat_ws(' ', name, applies_to) as row_key,
        false as is_total,
        row_number() over (
            partition by filing, scenario, segment, coverage
            order by is_method desc, name asc, {{ keys | join(' asc nulls first, ') }} asc nulls first
        ) as position
    from changes

)

select {{ onlevel.described_columns() }}
from ordered
