{% macro ultimate_methods() %}
    {{ return([
        'reported_chain_ladder', 'paid_chain_ladder', 'reported_bf', 'paid_bf', 'reported_cape_cod',
        'paid_cape_cod', 'reported_benktander', 'expected',
    ]) }}
{% endmacro %}


{% macro has_method_weights() -%}
    coalesce({{ onlevel.ultimate_methods() | join('_weight, ') }}_weight) is not null
{%- endmacro %}


{% macro is_blended(coverage='filing, scenario, segment, coverage') -%}
    max({{ onlevel.has_method_weights() }} or prior_method != 'expected_loss_ratio' or reported_loss is null)
        over (partition by {{ coverage }})
{%- endmacro %}


{% macro used_up_premium(premium, development_factor, places) -%}
    {{ onlevel.ratio(premium, development_factor, places) }}
{%- endmacro %}


{% macro restated(loss_ratio, restating_factor) -%}
    case
        when abs(cast({{ loss_ratio }} as double) * {{ restating_factor }}) < 999
            then {{ onlevel.product([loss_ratio, restating_factor], 6) }}
    end
{%- endmacro %}


{% macro benktander(reported, bornhuetter_ferguson, development_factor, places) -%}
    {{ reported }} + {{ onlevel.ratio(
        onlevel.product([bornhuetter_ferguson, development_factor ~ ' - 1']), development_factor, places
    ) }}
{%- endmacro %}
