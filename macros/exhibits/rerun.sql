{# The query of another model, with some of its parents replaced, so that its formulas stand once.
   The caller must name the new parents in depends_on. #}
{% macro rerun(name, reading) -%}
    {%- if execute -%}
        {%- set source = namespace(text=graph.nodes['model.onlevel.' ~ name].raw_code) -%}
        {%- for old, new in reading.items() -%}
            {%- set source.text = source.text.replace("'onlevel', '" ~ old ~ "'", "'onlevel', '" ~ new ~ "'") -%}
        {%- endfor -%}
        {{ render(source.text) }}
    {%- endif -%}
{%- endmacro %}
