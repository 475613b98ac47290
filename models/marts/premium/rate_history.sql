-- The rate level after each change. Changes to written policies and to those in force each have
-- their own index. One row for each day of change. Where new business and renewals differ, the level is
-- the mean of theirs.
-- depends_on: {{ ref('onlevel', 'int_input_findings') }}
with

changes as (

    select
        filing,
        scenario,
        segment,
        coverage,
        effective_on,
        previous_on,
        applies_to,
        month,
        is_split,
        share_listed_on,
        new_change as common_change,
        {% for business in ['new', 'renewal'] %}
            case when is_split then {{ business }}_change end as {{ business }}_change,
            case
                when not is_split then null
                when carries_six then six_place_{{ business }}_level
                else {{ business }}_level
            end as {{ business }}_level,
        {% endfor %}
        case when is_split then renewal_share end as renewal_share,
        case when carries_six then six_place_level else rate_level end as rate_level,
        concat_ws(' ', cast(effective_on as string), applies_to) as row_key,
        false as is_total
    from {{ ref('onlevel', 'int_rate_periods') }}
    inner join {{ ref('onlevel', 'int_rounding') }} using (filing)
    where effective_on is not null

),

with_previous as (

    select
        *,
        lag(rate_level) over (partition by filing, scenario, segment, coverage, applies_to order by effective_on)
            as previous_level
    from changes

),

history as (

    select
        *,
        case
            when is_split then {{ onlevel.ratio('rate_level', 'coalesce(previous_level, 1)', 6) }} - 1
            else common_change
        end as rate_change
    from with_previous

)

select {{ onlevel.described_columns() }}
from history
