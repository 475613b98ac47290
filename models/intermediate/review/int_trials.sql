-- The changed operands of each step of a comparison or a sensitivity. Each is a scenario to
-- rate_level, named for its own scenario and its trial, apart by a character that no code can hold.
{% set operands = onlevel.rate_level_operands() %}
{% set drivers = onlevel.drivers() %}
{% set keys = 'filing, scenario, segment, coverage, year' %}
{% set trend = 'coalesce(future_loss_trend, complement_trend, 0)' %}
{% set moves = {
    'projection_factor': ['loss_trend', onlevel.retrended('projection_factor', trend, 'move', 'trend_years', 4)],
    'loss_development_factor': ['loss_development', 'round(loss_development_factor * (1 + move), 4)'],
    'paid_development_factor': ['loss_development', 'round(paid_development_factor * (1 + move), 4)'],
    'complement_pure_premium': ['complement', 'complement_pure_premium * (1 + move)'],
    'fixed_expense': ['fixed_expense', 'coalesce(fixed_expense, 0) + move'],
    'variable_expense': ['variable_expense', 'variable_expense + move'],
    'profit_provision': ['profit_provision', 'profit_provision + move'],
    'loss_discount_factor': ['loss_discount_factor', 'loss_discount_factor + move'],
    'full_credibility_standard': ['credibility_standard', 'full_credibility_standard * (1 + move)'],
    'credibility_constant': ['credibility_standard', 'credibility_constant * (1 + move)'],
} %}
with

own as (

    select * from {{ ref('onlevel', 'int_rate_level_operands') }}

),

-- A step takes its own driver and those before it from the later side.
compared as (

    select
        {{ keys }},
        {% for name in operands %}
            {% for names in drivers.values() if name in names %}
                case
                    when step >= {{ (drivers.values() | list).index(names) + 1 }} then {{ name }}
                    else earlier_{{ name }}
                end as {{ name }},
            {% else %}
                {{ name }},
            {% endfor %}
        {% endfor %}
        trial
    from {{ ref('onlevel', 'int_compared_years') }}
    inner join {{ ref('onlevel', 'int_comparison_steps') }} using (comparison, segment, coverage)
    where needs_trial

),

moved as (

    select
        {{ keys }},
        {% for name in operands %}
            {% if name == 'complement' %}
                cast(case assumption
                    when 'complement' then complement + move
                    when 'loss_trend'
                        then {{ onlevel.retrended('1 + complement', trend, 'move', 'complement_years', 6) }} - 1
                    else complement
                end as decimal(24, 6)) as {{ name }},
            {% elif name in moves %}
                {# Cast in the branch, or DuckDB rounds an unmoved factor to the places of a moved one. #}
                case
                    when assumption = '{{ moves[name][0] }}' then cast({{ moves[name][1] }} as decimal(24, 6))
                    else cast({{ name }} as decimal(24, 6))
                end as {{ name }},
            {% else %}
                {{ name }},
            {% endif %}
        {% endfor %}
        trial
    from own
    inner join {{ ref('onlevel', 'int_sensitivity_steps') }} using (filing, scenario, segment, coverage)

),

trials as (

    select * from compared
    union all
    select * from moved

)

select
    filing,
    concat(scenario, chr(31), trial) as scenario,
    segment,
    coverage,
    year,
    {{ operands | join(', ') }}
from trials
-- A trial that leaves the range of the arithmetic has no result, and a finding says so.
qualify min(
    {{ onlevel.available_share() }} > 0 and coalesce(projection_factor < 1000, false)
    and coalesce(greatest(loss_development_factor, paid_development_factor) < 1000, false)
) over (partition by filing, trials.scenario, segment, coverage, trial)
