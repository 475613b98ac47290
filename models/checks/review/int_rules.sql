-- The rules that the YAML file beside this one declares, as rows.
{{ config(materialized='ephemeral') }}
with

rules (rule, severity) as (

    values
    {% for name, rule in onlevel.rules().items() %}
        {% for severity in [rule.severity] + rule.get('also', []) %}
            ('{{ name }}', '{{ severity }}'){% if not loop.last %},{% endif %}
        {% endfor %}
        {% if not loop.last %},{% endif %}
    {% endfor %}

)

select * from rules
