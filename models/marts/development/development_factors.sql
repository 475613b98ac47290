-- The averages of the link ratios, the selected link, and the factor to ultimate. One row for each
-- measure and age. int_links does the averaging, since the tail is fitted to its result.
{% set triangle = 'filing, scenario, segment, coverage, measure' %}
{% set back = '(partition by ' ~ triangle ~ ' order by age_months desc)' %}
with

selected as (

    select
        *,
        split_part(name, '_', 1) as measure
    from {{ ref('onlevel', 'int_selected') }}
    where name like '%link_ratio' or name like '%tail_factor'

),

undeveloped as (

    select distinct
        filing,
        segment,
        coverage,
        measure,
        lacks_development
    from {{ ref('onlevel', 'int_triangle_cells') }}

),

fitted as (

    select
        {{ triangle }},
        tail_factor as fitted_tail
    from {{ ref('onlevel', 'tail_fit') }}
    where is_total

),

-- The default tail ends a pattern. Where neither the data nor a selection gives one, there is none.
tails as (

    select
        {{ triangle }},
        max(coalesce(selected_value, fitted_tail, default_value)) filter (where name like '%tail_factor') as tail
    from selected
    inner join undeveloped using (filing, segment, coverage, measure)
    left join fitted using ({{ triangle }})
    group by all
    having not max(lacks_development) or count(selected_value) > 0

),

chosen as (

    select
        *,
        case when next_age_months is null then tail end as tail_factor
    from {{ ref('onlevel', 'int_links') }}
    left join tails using ({{ triangle }})

),

cumulative as (

    select
        *,
        -- sqlfluff cannot parse DuckDB's lambda of two arguments.
        -- noqa: disable=PRS,LT02
        {% for name, places in [('to_four_places', 4), ('to_six_places', 6)] %}
            {{ onlevel.chained_product('coalesce(tail_factor, link_ratio)', back, places) }} as {{ name }},
        {% endfor %}
        next_age_months is null as is_last
    from chosen
    -- noqa: enable=all

),

factors as (

    select
        *,
        case when carries_six then to_six_places else to_four_places end as cumulative_factor
    from cumulative

)

select {{ onlevel.described_columns() }}
from factors
