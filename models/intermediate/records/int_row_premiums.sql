-- The years of the class experience, where it can give a coverage the premium that nothing else does. A coverage
-- without losses is left to the class plan, unless all the premium of a filing that has losses comes this way.
{% set coverage = 'filing, segment, coverage' %}
with

others as (

    {% for relation, is_premium in [
        ('stg_premiums', 'true'), ('int_record_books', "input = 'policy_transactions'"), ('stg_losses', 'false'),
        ('stg_triangles', 'false'),
    ] %}
        select
            {{ coverage }},
            {{ is_premium }} as is_premium
        from {{ ref('onlevel', relation) }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}

),

coverages as (

    select
        {{ coverage }},
        max(is_premium) as has_premium
    from others
    group by {{ coverage }}

),

filings as (

    select
        filing,
        max(is_premium) as filing_has_premium
    from others
    group by filing

)

select
    {{ coverage }},
    year,
    cast(sum(row_count) as bigint) as policy_row_count,
    cast(sum(exposure) as decimal(24, 6)) as earned_exposure,
    -- A sum with blanks in it would pass for the whole.
    cast(case when sum(unpriced_count) = 0 then coalesce(sum(premium), 0) end as decimal(24, 2)) as earned_premium
from {{ ref('onlevel', 'int_policy_rows') }}
inner join filings using (filing)
left join coverages using ({{ coverage }})
where year is not null and not coalesce(has_premium, filing_has_premium)
group by all
