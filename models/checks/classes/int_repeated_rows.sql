-- Rows of class experience that a join to the claims has repeated: all but the first of their policy. Like vehicles
-- and split terms repeat too, but whether or not they have claims.
{{ config(meta={'needs': 'int_manual_coverages'}) }}
{% set shape = onlevel.rating_shape() %}
{% set levels = onlevel.numbered('level', shape.levels) %}
{% set alike = ['year', 'exposure', 'premium'] + onlevel.numbered('entry', shape.lookups).split(', ') %}
{% set policy = 'class_id, policy_id, unit_id, ' ~ alike | join(', ') ~ ', ' ~ levels %}
{% set has_claim = 'coalesce(claim_count > 0 or loss > 0, false)' %}
with

claimed as (

    select class_id from {{ ref('onlevel', 'int_class_codes') }}
    where input = 'class_experience' and (claim_count != 0 or loss != 0)

),

unnamed as (

    select class_id from {{ ref('onlevel', 'int_class_coverages') }}
    semi join claimed using (class_id)
    where not has_policies

),

with_claims as (

    select * from {{ ref('onlevel', 'int_class_rows') }}
    where source = 1 and exposure > 0 and (claim_count > 0 or loss > 0)

),

-- Each row of a join has one claim, or else the count of them all.
suspects as (

    select
        {{ policy }},
        min(line) as line,
        count(*) as row_count,
        max(claim_count) > 1 as has_several
    from with_claims
    semi join claimed using (class_id)
    where policy_id is not null
    group by {{ policy }}
    having
        count(*) > 1
        and coalesce(min(claim_count) = max(claim_count) and max(claim_count) in (1, count(*)), true)

),

several as (

    select
        class_id,
        1 as stray_count
    from with_claims
    where claim_count > 1
    union all
    select
        class_id,
        case when has_several then -1.1 * row_count else 0 end as stray_count
    from suspects

),

-- So a join leaves hardly any other row with several claims. Only a book that passes this is grouped whole.
doubted as (

    select class_id from several
    semi join suspects using (class_id)
    group by class_id
    having sum(stray_count) <= 0

),

twins as (

    select
        class_id,
        count(*) as row_count,
        count(case when {{ has_claim }} then 1 end) as claimed_count
    from {{ ref('onlevel', 'int_class_rows') }}
    semi join doubted using (class_id)
    where source = 1 and exposure > 0 and policy_id is not null
    group by class_id, policy_id, unit_id, {{ alike | join(', ') }}
    having count(*) > 1

),

kinds as (

    select
        class_id,
        cast(count(case when claimed_count = row_count then 1 end) as double) as with_all,
        cast(count(case when claimed_count between 1 and row_count - 1 then 1 end) as double) as with_some,
        cast(count(case when claimed_count = 0 then 1 end) as double) as with_none
    from twins
    group by class_id

),

-- By chance, with_all would be with_some squared over four times with_none.
joined as (

    select class_id from kinds
    where
        (with_all >= 2 and with_all > with_some + with_none)
        or (with_all >= 20 and 4 * with_all > with_some and 4 * with_all * with_none > 5 * with_some * with_some)

),

unnamed_rows as (

    select
        *,
        {{ has_claim }} as has_claim
    from {{ ref('onlevel', 'int_class_rows') }}
    semi join unnamed using (class_id)
    where source = 1 and exposure > 0 and line is not null and policy_id is null

),

-- Without policy_id, a repeat shows only as a row that is like the one above it.
neighbours as (

    select
        class_id,
        line,
        {{ levels }},
        exposure,
        has_claim,
        claim_count,
        has_claim = (lag(has_claim) over in_file) as is_paired,
        {% for name in alike + ['claim_count'] %}
            {% set above = 'coalesce(lag(' ~ name ~ ') over in_file, -1)' %}
            {{ 'and ' if not loop.first }}coalesce({{ name }}, -1) = {{ above }}{{ ' as is_twin' if loop.last }}
        {% endfor %}
    from unnamed_rows
    window in_file as (partition by class_id order by line)

),

-- A sorted file has twins among its rows without claims too.
stacked as (

    select class_id from neighbours
    group by class_id
    having
        count(case when is_paired and has_claim and is_twin then 1 end) >= 5
        and avg(case when is_paired and has_claim then cast(is_twin as int) end)
        > 0.1 + 3 * avg(case when is_paired and not has_claim then cast(is_twin as int) end)
        and coalesce(avg(case when claim_count > 1 then cast(is_twin as int) end) > 0.4, true)

)

select
    class_id,
    line,
    {{ levels }},
    row_count - 1 as row_count,
    cast(exposure as double) * (row_count - 1) as exposure
from suspects
semi join joined using (class_id)
union all
select
    class_id,
    line,
    {{ levels }},
    1 as row_count,
    cast(exposure as double) as exposure
from neighbours
semi join stacked using (class_id)
where has_claim and is_paired and is_twin
