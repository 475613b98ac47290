{# The query of another model, run on trials, so that its formulas stand once. `reading` names the
   models that take the place of its parents, and the caller must name those in depends_on.
   `trial` joins the keys of a coverage, wherever the model or its macros list them, and is a column of
   the result. #}
{% macro rerun(name, reading) -%}
    {%- if execute -%}
        {%- set source = namespace(text=graph.nodes['model.onlevel.' ~ name].raw_code) -%}
        {%- for old, new in reading.items() -%}
            {%- set source.text = onlevel.substituted(
                name, source.text, "'onlevel', '" ~ old ~ "'", "'onlevel', '" ~ new ~ "'"
            ) -%}
        {%- endfor -%}
        {%- set columns = "{{ onlevel.described_columns('" ~ name ~ "') }}" -%}
        {%- set query = render(onlevel.substituted(name, source.text, columns, 'trial, ' ~ columns)) -%}
        {{ onlevel.substituted(
            name, query, 'filing, scenario, segment, coverage', 'filing, scenario, trial, segment, coverage'
        ) }}
    {%- endif -%}
{%- endmacro %}


{# A model that was left unchanged would give the scenario's own answer for every trial. #}
{% macro substituted(name, text, old, new) -%}
    {%- if old not in text -%}
        {{ exceptions.raise_compiler_error('rerun finds no ' ~ old ~ ' in the model ' ~ name ~ ', to replace.') }}
    {%- endif -%}
    {{ text.replace(old, new) }}
{%- endmacro %}
