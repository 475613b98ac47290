-- The indicated on-level and development factors, which the trends need before they are fitted.
-- `rounding` is how far a printed factor may stand from one whose operands were in whole dollars.
{% set developed = ref('onlevel', 'development_to_ultimate') %}
{% set place = 'filing, scenario, segment, coverage, year' %}
with

on_level_premium as (

    select * from {{ ref('onlevel', 'on_level_premium') }}
    where not is_total

),

parallelogram as (

    select * from {{ ref('onlevel', 'parallelogram') }}
    anti join on_level_premium using ({{ place }})

),

candidates as (

    {% for factor, premium in [('on_level_factor', 'earned_premium'), ('written_on_level_factor', 'written_premium')] %}
        {{ onlevel.indicated(
            factor, 'on_level_premium', 'on_level_premium',
            rounding='(1 + ' ~ factor ~ ') / nullif(2 * abs(' ~ premium ~ '), 0)'
        ) }}
        union all
        {{ onlevel.indicated(factor, 'parallelogram', 'parallelogram') }}
        union all
    {% endfor %}
    {% for source in ['price_levels', 'extension_of_exposures'] %}
        {{ onlevel.indicated('on_level_factor', source, ref('onlevel', source)) }}
        union all
    {% endfor %}
    {% for measure in onlevel.triangle_measures() %}
        {{ onlevel.indicated(measure ~ '_development_factor', 'development_to_ultimate', developed) }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}

)

select candidates.*
from candidates
left join {{ ref('onlevel', 'int_class_plans') }} using (filing, scenario, segment, coverage)
qualify row_number() over (
    partition by {{ place }}, name
    order by case indicated_by
        when 'extension_of_exposures' then case when on_level_method = indicated_by then 0 else 3 end
        when 'price_levels' then 1
        else 2
    end
) = 1
