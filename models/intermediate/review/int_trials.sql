-- The changed operands of each step of a comparison or a sensitivity, and of the indication without the claims that
-- match no policy. One row for each scenario, trial, coverage and year.
{% set operands = onlevel.rate_level_operands() %}
{% set turns = onlevel.operand_turns() %}
{% set keys = 'filing, scenario, segment, coverage, year' %}
{% set trend = 'coalesce(future_loss_trend, complement_trend, 0)' %}
{#- A selected permissible loss ratio is what expenses and profit leave, over the discount, so it moves with them. #}
{% set permissible = 'selected_permissible_loss_ratio' %}
{% set less_move = permissible ~ ' - ' ~ onlevel.ratio('move', 'loss_discount_factor', 6) %}
{% set rediscounted = onlevel.ratio(
    onlevel.product([permissible, 'loss_discount_factor']), 'loss_discount_factor + move', 6
) %}
{#- By operand: the assumptions that move it, and what it then becomes. #}
{% set moves = {
    'projection_factor': {'loss_trend': onlevel.retrended('projection_factor', trend, 'move', 'trend_years', 4)},
    'loss_development_factor': {'loss_development': 'round(loss_development_factor * (1 + move), 4)'},
    'paid_development_factor': {'loss_development': 'round(paid_development_factor * (1 + move), 4)'},
    'complement': {
        'complement': 'complement + move',
        'loss_trend': onlevel.retrended('1 + complement', trend, 'move', 'complement_years', 6) ~ ' - 1',
    },
    'complement_pure_premium': {'complement': onlevel.product(['complement_pure_premium', '1 + move'])},
    'fixed_expense': {'fixed_expense': 'coalesce(fixed_expense, 0) + move'},
    'variable_expense': {'variable_expense': 'variable_expense + move'},
    'profit_provision': {'profit_provision': 'profit_provision + move'},
    'loss_discount_factor': {'loss_discount_factor': 'loss_discount_factor + move'},
    'selected_permissible_loss_ratio': {
        'fixed_expense': less_move,
        'variable_expense': less_move,
        'profit_provision': less_move,
        'loss_discount_factor': rediscounted,
    },
    'full_credibility_standard': {'credibility_standard': 'full_credibility_standard * (1 + move)'},
    'credibility_constant': {'credibility_standard': 'credibility_constant * (1 + move)'},
} %}
with

own as (

    select * from {{ ref('onlevel', 'int_rate_level_operands') }}

),

-- A whole driver's turn comes after those of its parts.
turns as (

    {% for steps, place in [('int_comparison_steps', 9), ('int_comparison_parts', 'place')] %}
        select
            comparison,
            segment,
            coverage,
            trial,
            10 * step + {{ place }} as turn
        from {{ ref('onlevel', steps) }}
        where needs_trial
        {% if not loop.last %}union all{% endif %}
    {% endfor %}

),

-- A step takes from the later side each operand whose turn has come. The years added follow the shared years' amounts.
compared as (

    select
        {{ keys }},
        {% for name in operands %}
            case when turn >= {{ turns.get(name, 0) }} then {{ name }} else earlier_{{ name }} end as {{ name }},
        {% endfor %}
        trial
    from {{ ref('onlevel', 'int_compared_years') }}
    inner join turns using (comparison, segment, coverage)
    where not is_added or turn > {{ turns.get('reported_loss') }}

),

moved as (

    select
        {{ keys }},
        {% for name in operands %}
            {% if name in moves %}
                {% set type = 'decimal(30, 12)' if name == 'complement_pure_premium' else 'decimal(24, 6)' %}
                {# Cast in the branch, or DuckDB rounds an unmoved factor to the places of a moved one. #}
                case assumption
                    {% for assumption, moved in moves[name].items() %}
                        when '{{ assumption }}' then cast({{ moved }} as {{ type }})
                    {% endfor %}
                    else cast({{ name }} as {{ type }})
                end as {{ name }},
            {% else %}
                {{ name }},
            {% endif %}
        {% endfor %}
        trial
    from own
    inner join {{ ref('onlevel', 'int_sensitivity_steps') }} using (filing, scenario, segment, coverage)

),

unmatched as (

    select * from {{ ref('onlevel', 'int_unmatched_years') }}
    where is_in_indication

),

matched as (

    select
        {{ keys }},
        {% for name in operands %}
            {% if name in ['reported_loss', 'paid_loss', 'reported_count'] %}
                cast({{ name }} as decimal(24, 2)) - coalesce(unmatched_{{ name }}, 0) as {{ name }},
            {% elif name == 'excess_loss_factor' %}
                coalesce(
                    max(cast(matched_excess_factor as decimal(24, 6)))
                        over (partition by filing, scenario, segment, coverage),
                    {{ name }}
                ) as {{ name }},
            {% else %}
                {{ name }},
            {% endif %}
        {% endfor %}
        'matched claims' as trial
    from own
    semi join unmatched as coverages using (filing, scenario, segment, coverage)
    left join unmatched using ({{ keys }})

),

trials as (

    select * from compared
    union all
    select * from moved
    union all
    select * from matched

)

select
    filing,
    scenario,
    trial,
    segment,
    coverage,
    year,
    {{ operands | join(', ') }}
from trials
-- A trial that leaves the range of the arithmetic has no result, and a finding says so.
qualify min(
    {{ onlevel.available_share() }} > 0 and coalesce(projection_factor < 1000, false)
    and coalesce(greatest(loss_development_factor, paid_development_factor) < 1000, false)
) over (partition by filing, scenario, segment, coverage, trial)
