-- The development adjustments follow from the development factors that apply, so they are
-- resolved after all the rest.
{% set adjustment = ref('onlevel', 'development_adjustment') %}
with

adjustments as (

    {{ onlevel.indicated('loss_development_adjustment_factor', 'development_adjustment', adjustment) }}
    union all
    {{ onlevel.indicated('count_development_adjustment_factor', 'development_adjustment', adjustment) }}

)

select
    resolved.filing,
    resolved.scenario,
    resolved.segment,
    resolved.coverage,
    resolved.territory,
    resolved.variable,
    resolved.level,
    resolved.year,
    resolved.age_months,
    resolved.input,
    resolved.name,
    resolved.selected_in,
    resolved.given_in,
    resolved.line,
    resolved.record,
    resolved.reason,
    resolved.selected_value,
    resolved.text_value,
    coalesce(resolved.indicated_value, adjustments.indicated_value) as indicated_value,
    coalesce(resolved.indicated_by, adjustments.indicated_by) as indicated_by,
    coalesce(resolved.indicated_column, adjustments.indicated_column) as indicated_column,
    resolved.indicated_row,
    coalesce(resolved.rounding, 0) as rounding,
    coalesce(resolved.selected_value, adjustments.indicated_value, resolved.value) as value,
    case
        when resolved.is_selected then 'selected'
        when coalesce(resolved.indicated_value, adjustments.indicated_value) is not null
            then 'indicated'
        when resolved.is_required then 'missing'
        else 'default'
    end as basis
from {{ ref('onlevel', 'int_resolved') }} as resolved
left join adjustments using (filing, scenario, segment, coverage, year, name)
