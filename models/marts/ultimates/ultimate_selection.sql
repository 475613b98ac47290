-- Each year's ultimate loss by every method that its data allows, and their weighted mean. One row
-- for each coverage and year, and its total.
{% set coverage = 'filing, scenario, segment, coverage' %}
{% set methods = onlevel.ultimate_methods() %}
{% set measures = {'reported': 'loss_development_factor', 'paid': 'paid_development_factor'} %}
{% set pure_premiums = {'prior': 'prior', 'reported_cape_cod': 'reported', 'paid_cape_cod': 'paid'} %}
{% set step = onlevel.step %}
with

levels as (

    select
        {{ coverage }},
        year,
        restating_factor,
        loss_trend_factor,
        projected_exposure,
        {% for name in [
            'prior_loss_ratio', 'reported_ratio', 'paid_ratio',
            'prior_pure_premium', 'reported_pure_premium', 'paid_pure_premium',
        ] %}
            max(case when is_total then {{ name }} end) over (partition by {{ coverage }})
                as overall_{{ name }}{% if not loop.last %},{% endif %}
        {% endfor %}
    from {{ ref('onlevel', 'cape_cod') }}

),

priors as (

    select
        *,
        rounding = 'six_places' as carries_six,
        {{ onlevel.is_blended() }} as is_blended,
        {{ onlevel.has_method_weights() }} as has_weights,
        {% for measure in measures %}
            {{ onlevel.restated('overall_' ~ measure ~ '_ratio', 'restating_factor') }} as {{ measure }}_cape_cod_ratio,
        {% endfor %}
        {% for name, overall in pure_premiums.items() %}
            {{ onlevel.ratio('overall_' ~ overall ~ '_pure_premium', 'loss_trend_factor', onlevel.per_unit()) }}
                as {{ name }}_pure_premium,
        {% endfor %}
        coalesce(expected_loss_ratio, {{ onlevel.restated('overall_prior_loss_ratio', 'restating_factor') }})
            as prior_loss_ratio
    from {{ ref('onlevel', 'int_rate_level_operands') }}
    inner join levels using ({{ coverage }}, year)

),

-- Expected losses = earned premium x a loss ratio, or else exposure x a pure premium
expectations as (

    select
        *,
        {% for name in pure_premiums %}
            coalesce(
                {{ onlevel.product(['earned_premium', name ~ ('_loss_ratio' if name == 'prior' else '_ratio')]) }},
                {{ onlevel.product([name ~ '_pure_premium', 'coalesce(projected_exposure, earned_exposure)']) }}
            ) as {{ name }}_expected{% if not loop.last %},{% endif %}
        {% endfor %}
    from priors

),

developed as (

    select
        *,
        {% for measure, factor in measures.items() %}
            {{ onlevel.product([measure ~ '_loss', factor], step(0)) }} as {{ measure }}_chain_ladder,
            {% for method, prior in [('bf', 'prior'), ('cape_cod', measure ~ '_cape_cod')] %}
                {{ measure }}_loss + {{ onlevel.unreported_loss(prior ~ '_expected', 1, factor, step(0)) }}
                    as {{ measure }}_{{ method }},
            {% endfor %}
        {% endfor %}
        {{ onlevel.rounded('prior_expected', step(0)) }} as expected,
        -- A year without weights takes the one method that its data and its prior point to.
        case when not has_weights then concat(
            case when reported_loss is null then 'paid' else 'reported' end,
            case when prior_loss_ratio is null and prior_pure_premium is null then '_chain_ladder' else '_bf' end
        ) end as sole_method
    from expectations

),

weighted as (

    select
        *,
        {% for method in methods %}
            case when sole_method = '{{ method }}' then 1 else {{ method }}_weight end as {{ method }}_share,
        {% endfor %}
        {{ onlevel.benktander('reported_loss', 'reported_bf', 'loss_development_factor', step(0)) }}
            as reported_benktander
    from developed

),

summed as (

    select
        *,
        -- A method that has weight and no figure leaves no ultimate.
        {% for method in methods %}
            case when {{ method }}_share > 0 then {{ onlevel.product([method, method ~ '_share']) }} else 0 end
            {% if not loop.last %}+{% endif %}
        {% endfor %} as weighted_loss,
        {% for method in methods %}
            coalesce({{ method }}_share, 0) {% if not loop.last %}+{% endif %}
        {% endfor %} as all_weight
    from weighted

),

years as (

    select
        *,
        {{ onlevel.ratio('weighted_loss', 'all_weight', step(0)) }} as ultimate_loss
    from summed

),

with_totals as (

    select
        {{ coverage }},
        is_blended,
        unit_places,
        year,
        {{ onlevel.key_or_total('year') }} as period,
        grouping(year) = 1 as is_total,
        {% for method in methods %}
            case when grouping(year) = 0 then max({{ method }}_share) end as {{ method }}_weight,
        {% endfor %}
        {% for name in ['reported_loss', 'paid_loss', 'ultimate_loss'] + methods %}
            case when count({{ name }}) = count(*) then sum({{ name }}) end as {{ name }},
        {% endfor %}
        {{ onlevel.untotalled(measures.values() | list + [
            'prior_loss_ratio', 'reported_cape_cod_ratio', 'paid_cape_cod_ratio', 'all_weight',
            'prior_pure_premium', 'reported_cape_cod_pure_premium', 'paid_cape_cod_pure_premium',
        ]) }}
    from years
    group by {{ coverage }}, is_blended, unit_places, rollup(year)

)

select {{ onlevel.described_columns('ultimate_selection') }}
from with_totals
