-- The rows that are rated, from whichever input has them, with their variables as typed.
{{ config(materialized='view') }}
{% set variables = onlevel.numbered('variable', onlevel.slots()) %}
with

codes as (

    select distinct
        input,
        class_id,
        typed_filing,
        typed_segment,
        typed_coverage,
        -- A sum of premium with blanks in it would pass for the whole.
        sum(unpriced_count) over (partition by input, class_id) = 0 as has_premium
    from {{ ref('onlevel', 'int_class_codes') }}
    where class_id is not null

),

recorded as (

    select
        class_id,
        coverage_id
    from {{ ref('onlevel', 'int_class_coverages') }}
    where experience_input = 'policy_transactions'

)

{% for input in ['class_experience', 'in_force'] %}
    select
        {{ loop.index }} as source,
        codes.class_id,
        line,
        cast(policy_id as string) as policy_id,
        cast(unit_id as string) as unit_id,
        {% for name, type in [('year', 'int'), ('claim_count', 'decimal(14, 2)'), ('loss', 'decimal(14, 2)')] %}
            cast({{ name if input == 'class_experience' else 'null' }} as {{ type }}) as {{ name }},
        {% endfor %}
        cast(null as date) as rated_on,
        cast(null as date) as effective_on,
        cast(null as date) as expires_on,
        exposure,
        {{ 'case when has_premium then coalesce(premium, 0) end' if loop.first else 'given.premium' }} as premium,
        {{ variables }}
    from {{ ref('onlevel', 'stg_' ~ input) }} as given
    inner join codes
        on
            codes.input = '{{ input }}' and given.filing = codes.typed_filing
            and given.segment = codes.typed_segment and given.coverage = codes.typed_coverage
    union all
{% endfor %}
-- Without a manual this join is empty, and the records are not read.
select
    3 as source,
    class_id,
    line,
    cast(policy_id as string) as policy_id,
    cast(unit_id as string) as unit_id,
    null as year,
    null as claim_count,
    null as loss,
    rated_on,
    effective_on,
    expires_on,
    exposure,
    premium,
    {{ variables }}
from {{ ref('onlevel', 'int_policy_records') }}
inner join recorded using (coverage_id)
where not is_after_valuation and expires_on >= effective_on
