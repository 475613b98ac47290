-- Each whole policy, now and under the new manual.
{{ config(materialized='view') }}
{% set columns = 'book_id, policy_key, is_policy, current_premium, uncapped_premium, proposed_premium' %}
select
    {{ columns }},
    rate_change,
    uncapped_change
from {{ ref('onlevel', 'int_class_policies') }}
where not has_whole_policies
union all
select
    {{ columns }},
    {{ onlevel.policy_changes() }}
from {{ ref('onlevel', 'int_class_whole_policies') }}
