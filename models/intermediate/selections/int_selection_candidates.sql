-- Every row of factors or assumptions that fits a place in a scenario. The one of highest
-- precedence decides: the scenario's own, then a named segment, coverage, territory, year, age.
with

places as (

    select * from {{ ref('onlevel', 'int_selection_places') }}

),

selection_rows as (

    select * from {{ ref('onlevel', 'int_selection_rows') }}

),

scenarios as (

    select * from {{ ref('onlevel', 'int_scenarios') }}

),

fits as (

    select
        places.*,
        selection_rows.scenario as selected_in,
        selection_rows.line,
        selection_rows.record,
        selection_rows.value as selected_value,
        selection_rows.text_value as selected_text,
        selection_rows.is_cleared,
        selection_rows.reason,
        case when selection_rows.segment = '*' then 0 else 16 end
        + case when selection_rows.coverage = '*' then 0 else 8 end
        + case when selection_rows.territory = '*' then 0 else 4 end
        + case when selection_rows.year = '*' then 0 else 2 end
        + case when selection_rows.age_months = '*' then 0 else 1 end as named_keys
    from places
    inner join selection_rows using (filing, input, name)
    where
        selection_rows.segment in ('*', places.segment)
        and selection_rows.coverage in ('*', places.coverage)
        and selection_rows.territory in ('*', places.territory)
        and selection_rows.year in ('*', places.year)
        and selection_rows.age_months in ('*', places.age_months)

),

candidates as (

    select
        fits.*,
        scenarios.scenario
    from fits
    inner join scenarios using (filing)
    where fits.selected_in = 'base'
    union all
    select
        *,
        selected_in as scenario
    from fits
    where selected_in != 'base'

)

select
    *,
    row_number() over place = 1 as decides,
    first_value(named_keys) over place as deciding_keys,
    first_value(line) over place as deciding_line,
    first_value(record) over place as deciding_record
from candidates
window place as (
    partition by filing, scenario, segment, coverage, territory, year, age_months, name
    order by selected_in = 'base' asc, named_keys desc
)
