-- The order of calculation, present beside proposed. One row for each step of each coverage. The coverage
-- `policy` has the steps that follow once for each policy.
with

steps as (

    select
        *,
        {{ onlevel.step_in_words() }} as words
    from {{ ref('onlevel', 'int_rating_steps') }}
    inner join {{ ref('onlevel', 'int_rate_pages') }} using (class_id)
    where scope = 'coverage' or is_first

),

paired as (

    select
        filing,
        scenario,
        segment,
        is_detailed,
        scope,
        case when scope = 'policy' then 'policy' else coverage end as part,
        step,
        max(case when manual = 'present' then words end) as present_step,
        max(case when manual = 'proposed' then words end) as proposed_step,
        max_by(description, case when description is not null then manual end) as description
    from steps
    group by all

),

marked as (

    select
        *,
        false as is_total,
        part || ' ' || {{ onlevel.shown('step') }} as row_key,
        row_number() over (partition by filing, scenario, segment order by scope, part, step) as place,
        {{ onlevel.change_mark('present_step', 'proposed_step') }} as change
    from paired

)

select {{ onlevel.described_columns() }}
from marked
