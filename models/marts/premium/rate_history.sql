-- The rate level after each change. Changes to written policies and to those in force each have
-- their own index. One row for each day of change.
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
        rate_change,
        case when carries_six then six_place_level else rate_level end as rate_level,
        concat_ws(' ', cast(effective_on as string), applies_to) as row_key,
        false as is_total
    from {{ ref('onlevel', 'int_rate_periods') }}
    inner join {{ ref('onlevel', 'int_rounding') }} using (filing)
    where effective_on is not null

)

select {{ onlevel.described_columns() }}
from changes
