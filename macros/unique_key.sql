{# The data test of a mart's key. Nulls are equal here, so a key may be blank where it does not apply.
   In a host, dbt would aim it at the host's model of the same name. There, and in the command's plan,
   cells_are_unique tests the keys of all the exhibits at once. #}
{% test unique_key(model, key) %}
    {{ config(enabled=project_name == 'onlevel' and not var('onlevel_is_plan', false)) }}
    select {{ key | join(', ') }}, count(*) as row_count
    from {{ model }}
    group by {{ key | join(', ') }}
    having count(*) > 1
{% endtest %}
