{% macro implied_development(ultimate, reported, places=4) -%}
    coalesce({{ onlevel.ratio(ultimate, reported, places) }}, 1)
{%- endmacro %}


{% macro development_adjustment(ultimate, reported, selected, places=4) -%}
    coalesce(
        {{ onlevel.ratio(ultimate, onlevel.product([reported, selected]), places) }},
        {{ onlevel.ratio(1, selected, places) }}
    )
{%- endmacro %}


{# A link from zero has no ratio, but counts by volume. Fewer than three links have no high and low to spare. #}
{% macro link_averages(condition, prefix='', places=4) -%}
    {%- set where = ' filter (where ' ~ condition ~ ')' -%}
    {%- set total, count = 'sum(link_ratio)' ~ where, 'count(link_ratio)' ~ where -%}
    {%- set low, high = 'min(link_ratio)' ~ where, 'max(link_ratio)' ~ where -%}
    {{ onlevel.ratio('sum(next_amount)' ~ where, 'sum(amount)' ~ where, places) }} as {{ prefix }}volume_weighted,
    {{ onlevel.ratio(total, count, places) }} as {{ prefix }}simple,
    case when {{ low }} > 0 then {{ onlevel.from_double(
        'exp(avg(ln(cast(case when link_ratio > 0 then link_ratio end as double)))' ~ where ~ ')', places
    ) }} when {{ low }} = 0 then 0 end as {{ prefix }}geometric,
    case
        when {{ count }} < 3 then {{ onlevel.ratio(total, count, places) }}
        else {{ onlevel.ratio(total ~ ' - ' ~ low ~ ' - ' ~ high, count ~ ' - 2', places) }}
    end as {{ prefix }}without_high_low
{%- endmacro %}


{% macro unreported_loss(premium, expected_loss_ratio, development_factor, places=0) -%}
    {{ onlevel.ratio(
        onlevel.product([premium, expected_loss_ratio, development_factor ~ ' - 1']), development_factor, places
    ) }}
{%- endmacro %}


{% macro triangle_measures() %}
    {{ return({'loss': 'reported_loss', 'paid': 'paid_loss', 'count': 'reported_count'}) }}
{% endmacro %}


{% macro tail_time(period) -%}
    case when tail_method = 'exponential' then cast({{ period }} as double) else ln(cast({{ period }} as double)) end
{%- endmacro %}


{% macro tail_growth(period) -%}
    {%- set logarithm = '(cast(intercept as double) + cast(slope as double) * ' ~ onlevel.tail_time(period) ~ ')' -%}
    exp(case when {{ logarithm }} > 20 then 20 else {{ logarithm }} end)
{%- endmacro %}
