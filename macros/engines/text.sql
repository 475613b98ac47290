{# Text functions that DuckDB and Spark spell differently. Patterns hold no backslash, which
   only one of the two would read as an escape. #}

{% macro matches(text, pattern) -%}
    {{ adapter.dispatch('matches', 'onlevel')(text, pattern) }}
{%- endmacro %}

{% macro default__matches(text, pattern) -%}
    ({{ text }} rlike '^({{ pattern }})$')
{%- endmacro %}

{% macro duckdb__matches(text, pattern) -%}
    regexp_full_match({{ text }}, '{{ pattern }}')
{%- endmacro %}


{% macro replace_all(text, pattern, replacement) -%}
    {{ adapter.dispatch('replace_all', 'onlevel')(text, pattern, replacement) }}
{%- endmacro %}

{% macro default__replace_all(text, pattern, replacement) -%}
    regexp_replace({{ text }}, '{{ pattern }}', '{{ replacement }}')
{%- endmacro %}

{% macro duckdb__replace_all(text, pattern, replacement) -%}
    regexp_replace({{ text }}, '{{ pattern }}', '{{ replacement }}', 'g')
{%- endmacro %}


{# One row for each piece of the text. #}
{% macro pieces(text, separator) -%}
    {{ adapter.dispatch('pieces', 'onlevel')(text, separator) }}
{%- endmacro %}

{% macro default__pieces(text, separator) -%}
    explode(split({{ text }}, {{ separator }}))
{%- endmacro %}

{% macro duckdb__pieces(text, separator) -%}
    unnest(string_split({{ text }}, {{ separator }}))
{%- endmacro %}


{# Aggregate: the distinct values, sorted, with commas between. #}
{% macro listing(text) -%}
    {{ adapter.dispatch('listing', 'onlevel')(text) }}
{%- endmacro %}

{% macro default__listing(text) -%}
    array_join(array_sort(collect_set({{ text }})), ', ')
{%- endmacro %}

{% macro duckdb__listing(text) -%}
    array_to_string(list_sort(list_distinct(list({{ text }}))), ', ')
{%- endmacro %}


{# Unicode's composed form, in which é is one character and not e and an accent. Spark has no such
   function, so there only the accented letters of Europe's Latin alphabets are composed. #}
{% macro composed(text) -%}
    {{ adapter.dispatch('composed', 'onlevel')(text) }}
{%- endmacro %}

{% macro default__composed(text) -%}
    {%- set accented = [
        ('\u0300', 'aeiou', 'àèìòù'),
        ('\u0301', 'aeiouycnsz', 'áéíóúýćńśź'),
        ('\u0302', 'aeiou', 'âêîôû'),
        ('\u0303', 'ano', 'ãñõ'),
        ('\u0304', 'aeiou', 'āēīōū'),
        ('\u0306', 'ag', 'ăğ'),
        ('\u0307', 'ez', 'ėż'),
        ('\u0308', 'aeiouy', 'äëïöüÿ'),
        ('\u030a', 'au', 'åů'),
        ('\u030b', 'ou', 'őű'),
        ('\u030c', 'cdenrstz', 'čďěňřšťž'),
        ('\u0326', 'st', 'șț'),
        ('\u0327', 'cst', 'çşţ'),
        ('\u0328', 'aeiu', 'ąęįų'),
    ] -%}
    {%- set swaps = [] -%}
    {%- for accent, bare, whole in accented -%}
        {%- for letter in bare -%}
            {%- set swap = whole[loop.index0] ~ letter ~ accent -%}
            {%- do swaps.extend([swap, swap | upper]) -%}
        {%- endfor -%}
    {%- endfor -%}
    aggregate(
        split('{{ swaps | join(" ") }}', ' '), {{ text }},
        (so_far, swap) -> replace(so_far, substr(swap, 2), substr(swap, 1, 1))
    )
{%- endmacro %}

{% macro duckdb__composed(text) -%}
    nfc_normalize({{ text }})
{%- endmacro %}
