-- The book in each scenario that has a base rate, with its present premium. This and the views that follow
-- it are worked out for each reader, since DuckDB takes longer to store a row than to rate it.
{{ config(materialized='view') }}
{% set slots = onlevel.slots() %}
{% set levels = onlevel.numbered('level', slots) %}
{% for model in ['int_class_book_rows', 'int_class_book_sums'] %}
    select
        plan_id,
        level_offset,
        {{ 'true' if loop.first else 'false' }} as is_whole_policy,
        policy_id is not null as is_policy,
        {{ levels }},
        exposure,
        recorded_premium,
        {{ onlevel.as_cents(onlevel.manual_premium('exposure', 'relativity')) }} as current_premium,
        -- A cell stands for its policies, which all change alike.
        coalesce(policy_id, concat_ws(' ', chr(31), {{ levels }})) as unit
    from {{ ref('onlevel', model) }}
    inner join {{ ref('onlevel', 'int_class_plans') }} using (class_id)
    {% if loop.first %}
        inner join {{ ref('onlevel', 'int_class_book_shapes') }} using (class_id)
        where base_rate is not null and exposure >= 0 and has_single_rows
        union all
    {% else %}
        where base_rate is not null and exposure >= 0
    {% endif %}
{% endfor %}
