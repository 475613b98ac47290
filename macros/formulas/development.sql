{# Ultimate over reported, or 1 where nothing is reported. #}
{% macro implied_development(ultimate, reported) -%}
    coalesce({{ onlevel.ratio(ultimate, reported, 4) }}, 1)
{%- endmacro %}


{# The implied development, unrounded, over the selected. #}
{% macro development_adjustment(ultimate, reported, selected) -%}
    coalesce(
        {{ onlevel.ratio(ultimate, onlevel.product([reported, selected]), 4) }},
        {{ onlevel.ratio(1, selected, 4) }}
    )
{%- endmacro %}


{# Aggregate: the four averages of the link ratios that meet a condition. A link from zero has no
   ratio, but counts by volume. Fewer than three links have no high and low to spare. #}
{% macro link_averages(condition, prefix='') -%}
    {%- set where = ' filter (where ' ~ condition ~ ')' -%}
    {%- set total, count = 'sum(link_ratio)' ~ where, 'count(link_ratio)' ~ where -%}
    {%- set low, high = 'min(link_ratio)' ~ where, 'max(link_ratio)' ~ where -%}
    {{ onlevel.ratio('sum(next_amount)' ~ where, 'sum(amount)' ~ where, 4) }} as {{ prefix }}volume_weighted,
    {{ onlevel.ratio(total, count, 4) }} as {{ prefix }}simple,
    case when {{ low }} > 0 then {{ onlevel.from_double(
        'exp(avg(ln(cast(case when link_ratio > 0 then link_ratio end as double)))' ~ where ~ ')', 4
    ) }} when {{ low }} = 0 then 0 end as {{ prefix }}geometric,
    case
        when {{ count }} < 3 then {{ onlevel.ratio(total, count, 4) }}
        else {{ onlevel.ratio(total ~ ' - ' ~ low ~ ' - ' ~ high, count ~ ' - 2', 4) }}
    end as {{ prefix }}without_high_low
{%- endmacro %}


{# Bornhuetter-Ferguson: the expected losses that are still to be reported. #}
{% macro unreported_loss(premium, expected_loss_ratio, development_factor) -%}
    {{ onlevel.ratio(
        onlevel.product([premium, expected_loss_ratio, development_factor ~ ' - 1']), development_factor, 0
    ) }}
{%- endmacro %}


{# The measures of a triangle, and the input column of each. #}
{% macro triangle_measures() %}
    {{ return({'loss': 'reported_loss', 'paid': 'paid_loss', 'count': 'reported_count'}) }}
{% endmacro %}
