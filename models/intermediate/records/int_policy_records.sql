-- Each policy transaction, with an expiry. One that is open-ended runs to its policy's next renewal.
-- An endorsement without a start, and a flat cancellation without a term, take their policy's.
{{ config(materialized='ephemeral') }}
{% set slots = onlevel.slots() %}
with

books as (

    select
        *,
        coalesce(given_term, 12) as term_months
    from {{ ref('onlevel', 'int_record_books') }}
    left join {{ ref('onlevel', 'int_policy_terms') }} using (coverage_id)

),

-- Written out for each use, since an engine may store the whole of one that is shared.
{% for name in ['changes', 'hosts', 'transactions'] %}
    {{ name }} as (

        {{ onlevel.dated_policies('books', slots) }}

    ),

{% endfor %}
incomplete as (

    select distinct
        coverage_id,
        policy_id,
        effective_on,
        own_expiry,
        is_zero_day_return,
        is_open_ended
    from changes
    where lacks_start or is_zero_day_return

),

-- Where no row is incomplete this join is empty, and the hosts are not read.
inherited as (

    select
        incomplete.coverage_id,
        incomplete.policy_id,
        incomplete.effective_on,
        incomplete.own_expiry,
        incomplete.is_zero_day_return,
        incomplete.is_open_ended,
        min(hosts.own_start) as host_start,
        max(hosts.own_expiry) filter (where hosts.effective_on = incomplete.effective_on) as host_expiry
    from hosts
    inner join incomplete on hosts.coverage_id = incomplete.coverage_id and hosts.policy_id = incomplete.policy_id
    where
        hosts.premium > 0
        and hosts.effective_on <= incomplete.effective_on
        and hosts.own_expiry > incomplete.effective_on
        and (hosts.own_expiry >= incomplete.own_expiry or incomplete.is_open_ended)
    group by all

),

started as (

    select
        *,
        case when lacks_start then coalesce(host_start, own_start) else own_start end as rated_on,
        is_zero_day_return and host_expiry > own_expiry and own_start = effective_on as is_flat_cancellation
    from transactions
    left join inherited using (coverage_id, policy_id, effective_on, own_expiry, is_zero_day_return, is_open_ended)

)

select
    *,
    case when is_open_ended then term_months end as assumed_term,
    case
        when is_open_ended then {{ onlevel.next_renewal('rated_on', 'effective_on', 'term_months') }}
        when is_flat_cancellation then host_expiry
        else own_expiry
    end as expires_on
from started
