{# The models whose paths below models/ match, in the order of their paths.
   dbt must know a model's parents before it has read the others, so they are found among its files. #}
{% macro models_matching(pattern) %}
    {% set found = {} %}
    {% if execute %}
        {% set paths = graph.nodes.values() | selectattr('package_name', 'eq', 'onlevel') | map(attribute='original_file_path') %}
    {% else %}
        {% set paths = builtins.ref.manifest.files | select('ge', 'onlevel://') | select('lt', 'onlevel:/0') %}
    {% endif %}
    {% for path in paths | map('replace', 'onlevel://', '') | map('replace', '\\', '/') | sort %}
        {% if modules.re.fullmatch('models/' ~ pattern ~ '[.]sql', path) %}
            {% do found.update({path.split('/')[-1][:-4]: path}) %}
        {% endif %}
    {% endfor %}
    {{ return(found | list) }}
{% endmacro %}


{# The marts that have a title, in the order of a filing. Until the YAML is read, any mart may be one. #}
{% macro exhibit_models() %}
    {% set marts = onlevel.models_matching('marts/.*/(?!(exhibit_cells|tie_out|findings)[.])[^/]+') %}
    {% if not execute %}
        {{ return(marts) }}
    {% endif %}
    {% set nodes = [] %}
    {% for name in marts %}
        {% do nodes.append(graph.nodes['model.onlevel.' ~ name]) %}
    {% endfor %}
    {{ return(nodes | selectattr('config.meta.title') | sort(attribute='config.meta.position') | map(attribute='name') | list) }}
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
        where {{ node.config.meta.shown_if or 'true' }}
    ) as figures
    unpivot (figure for column_name in ({{ figures | join(', ') }}))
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
