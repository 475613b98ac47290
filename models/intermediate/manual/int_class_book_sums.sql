-- Every other book, with a row for each policy, unit and set of entries, or for each cell. A policy of the records
-- has the exposure of a whole term, as it stands on the valuation date.
{% set entries = onlevel.numbered('entry', onlevel.rating_shape().lookups) %}
with

running as (

    select
        *,
        cast({{ onlevel.day_number('expires_on') }} - {{ onlevel.day_number('effective_on') }} as double)
        / nullif(term_days, 0) as share
    from {{ ref('onlevel', 'int_class_rows') }}
    inner join {{ ref('onlevel', 'int_class_coverages') }} using (class_id)
    inner join {{ ref('onlevel', 'int_class_terms') }} using (class_id, policy_id, rated_on)
    where source = 3 and effective_on <= in_force_on and expires_on > in_force_on and not has_ended

),

terms as (

    select
        class_id,
        policy_id,
        unit_id,
        {{ entries }},
        min(line) as line,
        sum({{ onlevel.as_amount(onlevel.whole_term_exposure('exposure', 'share', 'unit_exposure')) }})
            as whole_exposure,
        {{ onlevel.daily_exposures('exposure', 'effective_on', 'expires_on') }}
    from running
    group by all

),

in_force as (

    select * from terms
    qualify {{ onlevel.is_in_force('class_id, policy_id') }}

)

select
    class_id,
    policy_id,
    unit_id,
    min(given.line) as line,
    {{ entries }},
    cast(sum(given.exposure) as decimal(18, 6)) as exposure,
    cast(sum(given.recorded_premium) as decimal(18, 2)) as recorded_premium
from {{ ref('onlevel', 'int_class_book_rows') }} as given
inner join {{ ref('onlevel', 'int_class_book_shapes') }} using (class_id)
where not keeps_rows
group by all
union all
select
    class_id,
    policy_id,
    unit_id,
    line,
    {{ entries }},
    cast(whole_exposure as decimal(18, 6)) as exposure,
    null as recorded_premium
from in_force
