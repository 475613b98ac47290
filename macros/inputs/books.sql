{# The condition that joins records to int_record_books, or to their summary. #}
{% macro in_book(records, books, input) -%}
    {{ books }}.input = '{{ input }}'
    {%- for code in ['filing', 'segment', 'coverage', 'territory'] %}
    and {{ books }}.typed_{{ code }} is not distinct from {{ records }}.{{ code }}
    {%- endfor %}
{%- endmacro %}


{# Aggregate: two keys to show, of the records that meet a condition. #}
{% macro sample_keys(key, condition) -%}
    cast(min(case when {{ condition }} then {{ key }} end) as string) as first_key,
    cast(max(case when {{ condition }} then {{ key }} end) as string) as last_key
{%- endmacro %}


{# The reported loss in a row of a loss run. A closed claim often has a blank reserve. #}
{% macro reported_to_date(prefix='') -%}
    coalesce({{ prefix }}reported_loss, {{ prefix }}paid_loss + coalesce({{ prefix }}case_reserve, 0))
{%- endmacro %}
