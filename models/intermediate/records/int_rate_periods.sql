-- The periods between a coverage's rate changes, for those that apply to written policies and for
-- those that apply to all in force. Each list opens with the period before its first change.
--
-- New business and renewals each have their own level, and the coverage's is their mean by the share
-- of renewals. The two are the same, but for changes that reach them on different days or by different amounts.
with

changes as (

    select * from {{ ref('onlevel', 'int_rate_days') }}

),

coverages as (

    select
        filing,
        segment,
        coverage
    from changes
    union distinct
    select
        filing,
        segment,
        coverage
    from {{ ref('onlevel', 'int_record_books') }}
    where input = 'policy_transactions'

),

periods as (

    select * from changes
    {% for applies_to in ['written', 'in_force'] %}
        union all
        select
            *,
            '{{ applies_to }}' as applies_to,
            null as effective_on,
            null as new_change,
            null as renewal_change,
            false as is_split_day,
            null as share_listed_on,
            0.5 as renewal_share
        from coverages
    {% endfor %}

),

dated as (

    select
        *,
        coalesce(effective_on, date '1700-01-01') as starts_on,
        {{ onlevel.month_position('effective_on') }} as month
    from periods

),

{% set kind = 'partition by filing, segment, coverage, applies_to' %}
{% set history = kind ~ ' order by starts_on' %}
{% set later = history ~ ' rows between 1 following and unbounded following' %}
-- The linter cannot parse DuckDB's lambda of two arguments.
-- noqa: disable=PRS,LT02
levels as (

    select
        *,
        {% for business in ['new', 'renewal'] %}
            {% set factor = '1 + coalesce(' ~ business ~ '_change, 0)' %}
            {{ onlevel.chained_product(factor, '(' ~ history ~ ')') }} as {{ business }}_level,
            {{ onlevel.chained_product(factor, '(' ~ history ~ ')', 6) }} as six_place_{{ business }}_level,
            {{ onlevel.chained_product(factor, '(' ~ later ~ ')', 12) }} as {{ business }}_factor,
        {% endfor %}
        max(is_split_day) over (partition by filing, segment, coverage) as is_split,
        lag(effective_on) over ({{ history }}) as previous_on,
        lead(effective_on) over ({{ history }}) as next_on,
        lead(month) over ({{ history }}) as next_month,
        coalesce(lead(effective_on) over ({{ history }}), date '2400-01-01') as ends_on
    from dated

),

means as (

    select
        *,
        {% for name, prefix, places in [('rate_level', '', 4), ('six_place_level', 'six_place_', 6)] %}
            cast(round({{ prefix }}new_level + {{ onlevel.product(
                [prefix ~ 'renewal_level - ' ~ prefix ~ 'new_level', 'renewal_share']
            ) }}, {{ places }}) as decimal(22, 12)) as {{ name }}{{ ',' if not loop.last }}
        {% endfor %}
    from levels

),

with_present as (

    select
        *,
        max_by(six_place_level, starts_on) over ({{ kind }}) as present_level
    from means

)

select
    *,
    case
        when new_factor = renewal_factor and six_place_new_level = six_place_renewal_level then new_factor
        else try_cast({{ onlevel.ratio('present_level', 'six_place_level', 9) }} as decimal(22, 12))
    end as on_level_factor
from with_present
