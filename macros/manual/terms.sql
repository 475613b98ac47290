{# The `terms` of the macro rated: for each coverage, and for each segment's policy steps. #}
{% macro coverage_terms(manual) -%}
    {%- set stem = 'current_' if manual == 'present' else 'proposed_' -%}
    (
        select plan_id, class_id
        {%- for name in ['base_rate', 'policy_fee', 'minimum_premium'] %}, {{ stem }}{{ name }} as {{ name }}{% endfor %}
        from {{ ref('onlevel', 'int_class_targets') }}
        inner join {{ ref('onlevel', 'int_class_solutions') }} using (plan_id)
    )
{%- endmacro %}


{% macro policy_terms() -%}
    (select book_id, class_id from {{ ref('onlevel', 'int_class_plans') }} where plan_id = book_id)
{%- endmacro %}
