-- Earned exposure and premium, in cells. Policy transactions earn by the day, in the complete years.
{% set shape = onlevel.rating_shape() %}
{% set entries = onlevel.read_slots(shape, 'present', 'coverage') %}
{% set levels = onlevel.numbered('level', shape.levels)
    ~ (', ' ~ onlevel.numbered('entry', entries) if entries else '') %}
{# Folds multiply the cells, so only a filing that asks for cross-validation has them. #}
{% set fold = 'case when has_folds then ' ~ onlevel.fold_of('policy_id') ~ ' end' %}
with

folded as (

    select
        class_id,
        has_folds
    from {{ ref('onlevel', 'int_class_coverages') }}

),

calendars as (

    select distinct
        filing,
        year_end_month as last_month
    from {{ ref('onlevel', 'stg_filings') }}

),

years as (

    select distinct
        class_id,
        years.year,
        {{ onlevel.day_number(onlevel.first_day_of('years.year', 'last_month')) }} as from_day,
        {{ onlevel.day_number(onlevel.first_day_of('years.year + 1', 'last_month')) }} as until_day
    from {{ ref('onlevel', 'int_record_premiums') }} as years
    inner join {{ ref('onlevel', 'int_class_coverages') }} as coverages using (filing, segment, coverage)
    inner join calendars using (filing)
    where years.year <= coverages.last_complete_year

),

transactions as (

    select
        *,
        {{ onlevel.day_number('effective_on') }} as start_day,
        -- A transaction of no days is earned on its day.
        greatest({{ onlevel.day_number('expires_on') }}, {{ onlevel.day_number('effective_on') }} + 1) as end_day
    from {{ ref('onlevel', 'int_class_rows') }}
    where source = 3

),

earned as (

    select
        class_id,
        {{ levels }},
        relativity,
        held_factor,
        term_exposure,
        year,
        is_holdout,
        {{ fold }} as fold,
        exposure,
        cast(premium as decimal(18, 6)) as premium
    from {{ ref('onlevel', 'int_class_rows') }}
    inner join folded using (class_id)
    where source = 1
    union all
    select
        class_id,
        {{ levels }},
        relativity,
        held_factor,
        term_exposure,
        years.year,
        is_holdout,
        {{ fold }} as fold,
        {% for amount in ['exposure', 'premium'] %}
            {{ onlevel.as_amount(
                'cast(' ~ amount ~ ' as double) * (least(end_day, until_day) - greatest(start_day, from_day))'
                ~ ' / (end_day - start_day)'
            ) }} as {{ amount }}{% if loop.first %},{% endif %}
        {% endfor %}
    from transactions
    inner join years using (class_id)
    inner join folded using (class_id)
    where start_day < until_day and end_day > from_day

)

select
    class_id,
    {{ levels }},
    relativity,
    held_factor,
    term_exposure,
    year,
    fold,
    cast(sum(earned.exposure) as decimal(18, 6)) as exposure,
    cast(sum(case when is_holdout then earned.exposure end) as decimal(18, 6)) as holdout_exposure,
    cast(sum(premium) as decimal(18, 6)) as premium
from earned
group by all
