-- The book to re-rate: a row for each policy and set of levels, or for each cell. A policy of the
-- records has the exposure of a whole term, as it stands on the valuation date.
{{ config(materialized='ephemeral') }}
{% set slots = onlevel.slots() %}
{% set levels = onlevel.numbered('level', slots) %}
with

latest as (

    select
        class_id,
        max(year) as latest_year
    from {{ ref('onlevel', 'int_class_years') }}
    group by class_id

),

chosen as (

    select
        class_id,
        policy_id,
        {{ levels }},
        relativity,
        source,
        case when source = 3 then {{ onlevel.as_amount(
            'cast(exposure as double) * (' ~ onlevel.day_number('expires_on') ~ ' - ' ~ onlevel.day_number('rated_on')
            ~ ') / (' ~ onlevel.day_number('expires_on') ~ ' - ' ~ onlevel.day_number('effective_on') ~ ')'
        ) }} else exposure end as term_exposure,
        -- Other premium was charged at the rates of its time.
        case when source = 2 or (source = 1 and year is null) then premium end as premium
    from {{ ref('onlevel', 'int_class_rows') }}
    inner join {{ ref('onlevel', 'int_class_coverages') }} using (class_id)
    left join latest using (class_id)
    where
        case book_input
            when 'in_force' then source = 2
            when 'class_experience' then source = 1 and year is not distinct from latest_year
            else source = 3 and effective_on <= in_force_on and expires_on > in_force_on
        end

)

select
    class_id,
    policy_id,
    {{ levels }},
    relativity,
    cast(sum(term_exposure) as decimal(18, 6)) as exposure,
    cast(sum(premium) as decimal(18, 2)) as recorded_premium
from chosen
group by class_id, source, policy_id, {{ levels }}, relativity
-- What a cancellation leaves is only rounding.
having source != 3 or sum(term_exposure) > 0.02 * max(term_exposure)
