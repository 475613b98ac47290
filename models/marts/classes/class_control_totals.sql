-- Ties the class experience, as it was read, to what every variable's levels hold and what was left out.
-- One row for each coverage and amount. Losses are as reported.
{% set levels = onlevel.numbered('level', onlevel.level_slots()) %}
{% set is_rated = '(coalesce(' ~ levels ~ ', null) is not null or has_levels is null)' %}
with

coverages as (

    select * from {{ ref('onlevel', 'int_class_coverages') }}

),

own as (

    select
        class_id,
        takes_listed_claims
    from coverages

),

levelled as (

    select distinct
        class_id,
        true as has_levels
    from {{ ref('onlevel', 'int_manual_levels') }}

),

given as (

    {% for name in ['exposure', 'claim_count', 'loss'] %}
        select
            class_id,
            '{{ name }}' as row_key,
            cast(sum({{ name }}) as decimal(24, 2)) as as_read
        from {{ ref('onlevel', 'int_class_codes') }}
        inner join own using (class_id)
        where input = 'class_experience'{{ ' and not takes_listed_claims' if not loop.first }}
        group by class_id
        union all
    {% endfor %}
    select
        class_id,
        'loss' as row_key,
        cast(sum(reported_loss) as decimal(24, 2)) as as_read
    from {{ ref('onlevel', 'int_claim_movements') }}
    inner join {{ ref('onlevel', 'int_books') }} using (book_id)
    inner join coverages using (filing, segment, coverage)
    where takes_listed_claims
    group by class_id

),

held as (

    select
        class_id,
        'exposure' as row_key,
        cast(sum(case when {{ is_rated }} then exposure end) as decimal(24, 2)) as in_levels,
        0 as left_out
    from {{ ref('onlevel', 'int_class_exposures') }}
    left join levelled using (class_id)
    group by class_id
    {% for name in ['claim_count', 'loss'] %}
        union all
        select
            class_id,
            '{{ name }}' as row_key,
            cast(sum(case when status = 'used' and {{ is_rated }} then {{ name }} end) as decimal(24, 2)) as in_levels,
            cast(sum(case when status != 'used' then {{ name }} end) as decimal(24, 2)) as left_out
        from {{ ref('onlevel', 'int_class_claims') }}
        left join levelled using (class_id)
        group by class_id
    {% endfor %}

),

tied as (

    select
        filing,
        scenario,
        segment,
        coverage,
        row_key,
        false as is_total,
        as_read,
        coalesce(in_levels, 0) as in_levels,
        coalesce(left_out, 0) as left_out,
        as_read - coalesce(in_levels, 0) - coalesce(left_out, 0) as difference
    from given
    inner join {{ ref('onlevel', 'int_class_plans') }} using (class_id)
    left join held using (class_id, row_key)
    where as_read is not null

)

select {{ onlevel.described_columns() }}
from tied
