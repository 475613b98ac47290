{# The marts that have a title, in the order of a filing. dbt must know a model's parents before it
   reads any YAML, so their names stand here too. #}
{% macro exhibit_models() %}
    {% set names = [
        'base_rates', 'cape_cod', 'change_attribution', 'class_control_totals', 'class_relativities',
        'complement_of_credibility', 'control_totals', 'credibility_standard', 'development_adjustment',
        'development_diagnostics', 'development_factors', 'development_to_ultimate', 'development_triangle',
        'dislocation', 'emergence', 'excess_loss', 'expense_provision', 'extension_of_exposures', 'glm_fits',
        'glm_variable_tests',
        'glm_lift', 'glm_relativities', 'industry_experience_exhibit', 'largest_changes', 'levy',
        'loss_discount', 'loss_loads', 'loss_projection', 'on_level_premium', 'overall_rate_level',
        'parallelogram', 'policy_change_bands', 'premium_earning', 'premium_trend', 'price_levels',
        'profit_support', 'proposed_manual', 'proposed_rates', 'rate_history', 'rate_level', 'sensitivity',
        'tail_fit', 'territory_deviation', 'territory_experience_exhibit', 'trend_data', 'trend_experience',
        'trend_fits', 'trend_selection', 'ultimate_selection', 'impact_bands', 'impact_by_level',
        'largest_change_steps', 'manual_groups', 'manual_steps', 'manual_tables', 'premium_check', 'rate_impact',
        'worked_premiums', 'policy_row_totals', 'limited_severities', 'class_associations', 'class_stability',
        'prior_emergence', 'selection_changes', 'yearly_trend',
    ] %}
    {% if not execute %}
        {{ return(names) }}
    {% endif %}
    {% set titled = graph.nodes.values() | selectattr('package_name', 'eq', 'onlevel') | selectattr('config.meta.title')
        | sort(attribute='config.meta.position,name') | map(attribute='name') | list %}
    {% for name in titled if name not in names %}
        {{ exceptions.raise_compiler_error(name ~ ' has a title, so add it to exhibit_models().') }}
    {% endfor %}
    {{ return(titled) }}
{% endmacro %}


{# An exhibit's figures, which are its columns that have a format, in the shape of exhibit_cells. One that
   is all text has only a null, which unpivot drops. #}
{% macro cells_of(name) -%}
    {%- set relation = ref('onlevel', name) -%}
    {%- if execute -%}
    {%- set node = graph.nodes['model.onlevel.' ~ name] -%}
    {%- set figures = node.columns.values() | selectattr('config.meta.format') | map(attribute='name') | list -%}
    select filing, scenario, '{{ node.alias }}' as exhibit, segment, coverage, territory, period, row_key,
        column_name, figure as value, is_total
    from (
        select
            filing, scenario, is_total
            {%- for key in ['segment', 'coverage', 'territory', 'period', 'row_key'] %},
            {{ key if key in node.columns else 'cast(null as string) as ' ~ key }}
            {%- endfor %}
            {%- for figure in figures %},
            cast({{ figure }} as decimal(36, 12)) as {{ figure }}
            {%- else %},
            cast(null as decimal(36, 12)) as no_figure
            {%- endfor %}
        from {{ relation }}
        where {{ node.config.meta.shown_if or 'true' }}
    ) as figures
    unpivot (figure for column_name in ({{ figures | join(', ') or 'no_figure' }}))
    {%- endif -%}
{%- endmacro %}


{# How many models lie on the longest path from the inputs to each node. #}
{% macro depths() %}
    {% set depths = {} %}
    {% set nodes = graph.nodes.values() | selectattr('package_name', 'eq', 'onlevel') | list %}
    {% set keys = nodes | map(attribute='unique_id') | list %}
    {% for depth in range(nodes | length) if depths | length < nodes | length %}
        {% set known = depths.copy() %}
        {% for node in nodes if node.unique_id not in known %}
            {% if not node.depends_on.get('nodes', []) | select('in', keys) | reject('in', known) | list %}
                {% do depths.update({node.unique_id: depth}) %}
            {% endif %}
        {% endfor %}
    {% endfor %}
    {{ return(depths) }}
{% endmacro %}


{# Rows of (exhibit, column, place) for every figure, in the order of the calculation. A sheet's
   parameters come before its columns. #}
{% macro columns_in_order() -%}
    ('', '', 0)
    {%- set depths = onlevel.depths() if execute else {} -%}
    {%- for name in (onlevel.exhibit_models() if execute else []) -%}
        {%- set node = graph.nodes['model.onlevel.' ~ name] -%}
        {%- set start = 100 * (100 * depths[node.unique_id] + loop.index) -%}
        {%- for column in node.columns.values() if column.config.meta.format -%}
            , ('{{ node.alias }}', '{{ column.name }}', {{ start + (0 if column.config.meta.symbol else loop.index) }})
        {%- endfor -%}
    {%- endfor -%}
{%- endmacro %}
