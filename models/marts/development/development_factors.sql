-- The averages of the link ratios, the selected link, and the factor to ultimate. One row for each
-- measure and age. int_links does the averaging, since the tail is fitted to its result.
{% set triangle = 'filing, scenario, segment, coverage, measure' %}
{% set onward = '(partition by ' ~ triangle ~ ' order by age_months)' %}
{% set step = onlevel.step %}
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
        max(coalesce(cast(selected_value as decimal(24, 6)), fitted_tail, default_value))
        filter (where name like '%tail_factor') as tail,
        max(case when is_selected then tail_age end) as named_age
    from selected
    inner join undeveloped using (filing, segment, coverage, measure)
    left join fitted using ({{ triangle }})
    group by all
    having not max(lacks_development) or count(selected_value) > 0

),

-- The tail starts from the age that it names, or else from the last.
attached as (

    select
        *,
        lag(age_months) over {{ onward }} as previous_age_months,
        lag(link_ratio) over {{ onward }} as previous_link,
        case when tail is not null then least(named_age, max(age_months) over (partition by {{ triangle }})) end
            as tail_age_months
    from {{ ref('onlevel', 'int_links') }}
    left join tails using ({{ triangle }})

),

chosen as (

    select
        *,
        case when age_months = tail_age_months then tail end as tail_factor,
        coalesce(age_months > tail_age_months, false) as is_in_tail
    from attached

),

{% set link = 'case when is_in_tail then 1 else coalesce(tail_factor, link_ratio) end' %}
cumulative as (

    select
        *,
        -- sqlfluff cannot parse DuckDB's lambda of two arguments.
        -- noqa: disable=PRS,LT02
        {% for name, places in [('to_four_places', 4), ('to_six_places', 6)] %}
            {{ onlevel.chained_product(link, back, places) }} as {{ name }},
        {% endfor %}
        case when is_in_tail then {{ onlevel.chained_product(
            'case when is_in_tail then previous_link else 1 end', onward, 6
        ) }} end as growth_in_tail
    from chosen
    -- noqa: enable=all

),

-- A year that is older than the tail's age has had part of the tail already.
factors as (

    select
        *,
        case
            when is_in_tail then {{ onlevel.ratio('tail', 'growth_in_tail', step(4)) }}
            else cast(case when carries_six then to_six_places else to_four_places end as decimal(26, 6))
        end as cumulative_factor
    from cumulative

)

select {{ onlevel.described_columns() }}
from factors
