{# dbt must know what a model depends on before it has read the other models' YAML, so the
   exhibits are listed here too, in the order of the calculation.
   A test keeps the two alike. #}
{% macro exhibit_models() %}
    {{ return([
        'control_totals', 'rate_history', 'parallelogram', 'premium_earning', 'on_level_premium',
        'development_triangle', 'development_factors', 'development_to_ultimate', 'excess_loss',
        'loss_loads', 'trend_experience', 'trend_data', 'trend_fits', 'trend_selection',
        'premium_trend', 'loss_projection', 'loss_discount', 'expense_provision',
        'credibility_standard', 'complement_of_credibility', 'rate_level', 'overall_rate_level',
        'levy', 'development_adjustment', 'territory_experience_exhibit',
        'industry_experience_exhibit', 'territory_deviation', 'proposed_rates', 'dislocation',
        'change_attribution', 'sensitivity',
    ]) }}
{% endmacro %}


{# An exhibit's figures, which are its columns that have a format, in the shape of exhibit_cells. #}
{% macro cells_of(name) -%}
    {%- set relation = ref('onlevel', name) -%}
    {%- if execute -%}
    {%- set node = graph.nodes['model.onlevel.' ~ name] -%}
    {%- set figures = node.columns.values() | selectattr('config.meta.format') | map(attribute='name') | list -%}
    select filing, scenario, '{{ node.alias }}' as exhibit, segment, coverage, territory, period, row_key,
        column_name, figure as value
    from (
        select
            filing, scenario
            {%- for key in ['segment', 'coverage', 'territory', 'period', 'row_key'] %},
            {{ key if key in node.columns else 'cast(null as string) as ' ~ key }}
            {%- endfor %}
            {%- for figure in figures %},
            cast({{ figure }} as decimal(34, 10)) as {{ figure }}
            {%- endfor %}
        from {{ relation }}
    ) as figures
    unpivot (figure for column_name in ({{ figures | join(', ') }}))
    {%- endif -%}
{%- endmacro %}


{# Rows of (exhibit, column, place) for every figure, in the order of the calculation. A sheet's
   parameters come before its columns. #}
{% macro columns_in_order() -%}
    ('', '', 0)
    {%- for name in (onlevel.exhibit_models() if execute else []) -%}
        {%- set node, start = graph.nodes['model.onlevel.' ~ name], 100 * loop.index -%}
        {%- for column in node.columns.values() if column.config.meta.format -%}
            , ('{{ node.alias }}', '{{ column.name }}', {{ start + (0 if column.config.meta.symbol else loop.index) }})
        {%- endfor -%}
    {%- endfor -%}
{%- endmacro %}
