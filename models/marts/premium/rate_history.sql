-- The rate level after each change. Changes to written policies and to those in force each have
-- their own index. One row for each day of change.
-- depends_on: {{ ref('onlevel', 'int_input_findings') }}
with

changes as (

    select
        *,
        concat_ws(' ', cast(effective_on as string), applies_to) as row_key,
        false as is_total
    from {{ ref('onlevel', 'int_rate_periods') }}
    inner join {{ ref('onlevel', 'int_scenarios') }} using (filing)
    where effective_on is not null

)

select {{ onlevel.described_columns() }}
from changes
