-- The class experience added up by coverage and year, whether or not it has a manual. One row for each way in
-- which the codes were typed.
{% set codes = ['filing', 'segment', 'coverage'] %}
with

tallies as (

    select
        {% for code in codes %}
            {{ code }} as typed_{{ code }},
        {% endfor %}
        year,
        count(*) as row_count,
        count(policy_id) as policy_count,
        count(distinct cast(policy_id as string) || chr(31) || coalesce(cast(unit_id as string), '')) as unit_count,
        sum(case when exposure = 0 then abs(premium) end) as unexposed_premium,
        min(case when exposure = 0 and premium != 0 then line end) as unexposed_line,
        count(loss) + count(claim_count) as loss_count,
        count(case when premium is null and exposure != 0 then 1 end) as unpriced_count,
        {{ onlevel.totalled(['exposure', 'premium']) }}
    from {{ ref('onlevel', 'stg_class_experience') }}
    group by all

),

tidied as (

    select
        *,
        {% for code in codes %}
            {{ onlevel.plain_code(onlevel.tidy('typed_' ~ code)) }} as {{ code }}{% if not loop.last %},{% endif %}
        {% endfor %}
    from tallies

),

kept as (

    select tidied.*
    from tidied
    {{ onlevel.without_left_out('tidied', codes) }}

)

select
    {% for code in codes %}
        coalesce(
            {{ code }}_spelling.code,
            min(kept.{{ code }}) over (partition by lower(kept.filing), lower(kept.{{ code }}))
        ) as {{ code }},
        typed_{{ code }},
    {% endfor %}
    year,
    row_count,
    policy_count,
    unit_count,
    unexposed_premium,
    unexposed_line,
    loss_count,
    unpriced_count,
    exposure,
    premium
from kept
{% for code in codes %}
    left join {{ ref('onlevel', 'stg_spellings') }} as {{ code }}_spelling
        on
            {{ code }}_spelling.kind = '{{ code }}' and {{ code }}_spelling.folded_filing = lower(kept.filing)
            and {{ code }}_spelling.folded_code = lower(kept.{{ code }})
{% endfor %}
