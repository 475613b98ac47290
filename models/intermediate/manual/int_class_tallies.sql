-- One pass over the class experience and the book: each combination of codes as typed, with its totals
-- and its first fault of each kind.
{% set codes = ['filing', 'segment', 'coverage'] %}
{% set is_total = onlevel.is_bare_total('cast(policy_id as string)') %}
with

tallies as (

    {% for input in ['class_experience', 'in_force'] %}
        {% set is_experience = input == 'class_experience' %}
        select
            '{{ input }}' as input,
            {% for code in codes %}
                {{ code }} as typed_{{ code }},
            {% endfor %}
            split_part(fault, chr(31), 1) || split_part(fault, chr(31), 2) as kind_of_fault,
            min_by(fault, coalesce(line, 0)) as fault,
            min(line) as line,
            count(*) as row_count,
            count({{ 'year' if is_experience else 'null' }}) as year_count,
            min(case when {{ 'year is null' if is_experience else 'false' }} then line end) as undated_line,
            count(policy_id) as policy_count,
            count(case when exposure < 0 then 1 end) as negative_count,
            count(premium) as premium_count,
            count(case when premium is null and exposure != 0 then 1 end) as unpriced_count,
            -- A total row would be the largest.
            {% for name in ['exposure', 'premium', 'loss'] %}
                max({{ name if is_experience or name != 'loss' else '0' }}) as largest_{{ name }},
            {% endfor %}
            max_by(line, coalesce(premium, 0) + exposure{{ ' + coalesce(loss, 0)' if is_experience }}) as largest_line,
            min(case when {{ is_total }} then cast(policy_id as string) end) as total_id,
            min(case when {{ is_total }} then line end) as total_line,
            sum(premium) as premium,
            sum(exposure) as exposure,
            sum({{ 'claim_count' if is_experience else '0' }}) as claim_count,
            sum({{ 'loss' if is_experience else '0' }}) as loss
        from {{ ref('onlevel', 'stg_' ~ input) }}
        group by all
        {% if loop.first %}union all{% endif %}
    {% endfor %}

),

tidied as (

    select
        *,
        {% for code in codes %}
            {{ onlevel.plain_code(onlevel.tidy('typed_' ~ code)) }} as {{ code }}{% if not loop.last %},{% endif %}
        {% endfor %}
    from tallies

)

select tidied.*
from tidied
{{ onlevel.without_left_out('tidied', codes) }}
