-- Puts the warnings in the count at the end of dbt's log. Only our own var makes them fail: a project
-- that passes --warn-error does so for the sake of its own code.
{% set is_strict = onlevel.switch('onlevel_fail_on_warnings', false) %}
{% set is_counted = is_strict or not (flags.WARN_ERROR or flags.WARN_ERROR_OPTIONS.error) %}
{{ config(severity='error' if is_strict else 'warn') }}
select * from {{ ref('onlevel', 'findings') }}
where severity = 'warning' {% if not is_counted %}and false{% endif %}
