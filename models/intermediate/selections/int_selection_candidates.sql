-- Every row of factors or assumptions that fits a place in a scenario. The one of highest
-- precedence decides: the scenario's own, then a named segment, coverage, territory or class, year, age.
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

-- A tail starts from the age that it names, or else from the last.
tails as (

    select
        filing,
        segment,
        coverage,
        measure || '_tail_factor' as name,
        age_months as tail_age,
        next_age_months is not null as must_be_named
    from {{ ref('onlevel', 'int_pattern_ages') }}

),

counted_ages as (

    select distinct
        filing,
        segment,
        coverage,
        counts_years
    from {{ ref('onlevel', 'int_pattern_ages') }}

),

aged as (

    select
        places.*,
        coalesce(cast(coalesce(tails.tail_age, years.year_age) as string), places.age_months) as named_age,
        tails.tail_age,
        tails.must_be_named,
        counted_ages.counts_years
    from places
    left join tails using (filing, segment, coverage, name)
    left join {{ ref('onlevel', 'int_year_ages') }} as years using (filing, segment, coverage, name, year)
    left join counted_ages using (filing, segment, coverage)

),

fits as (

    select
        places.*,
        selection_rows.scenario as selected_in,
        selection_rows.given_in,
        selection_rows.line,
        selection_rows.record,
        selection_rows.value as selected_value,
        selection_rows.text_value as selected_text,
        selection_rows.is_cleared,
        selection_rows.reason,
        case when selection_rows.segment = '*' then 0 else 16 end
        + case when selection_rows.coverage = '*' then 0 else 8 end
        + case when selection_rows.territory = '*' and selection_rows.variable = '*' then 0 else 4 end
        + case when selection_rows.year = '*' then 0 else 2 end
        + case when selection_rows.age_months = '*' then 0 else 1 end as named_keys
    from aged as places
    inner join selection_rows using (filing, input, name)
    where
        selection_rows.segment in ('*', places.segment)
        and selection_rows.coverage in ('*', places.coverage)
        and selection_rows.territory in ('*', places.territory)
        and (
            -- A variable's own choice stands, whatever a scenario chooses for the rest.
            (selection_rows.variable = '*' and (places.variable = '*' or selection_rows.input = 'factors'))
            or (selection_rows.variable = lower(places.variable) and selection_rows.level = lower(places.level))
        )
        and selection_rows.year in ('*', places.year)
        and (
            selection_rows.age_months = places.named_age
            or (selection_rows.age_months = '*' and places.must_be_named is not true)
            or (
                places.counts_years and selection_rows.input = 'factors'
                and 12 * try_cast(selection_rows.age_months as int) = try_cast(places.named_age as int)
            )
        )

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
    first_value(given_in) over place as deciding_given_in,
    first_value(line) over place as deciding_line,
    first_value(record) over place as deciding_record
from candidates
window place as (
    partition by filing, scenario, segment, coverage, territory, variable, level, year, age_months, name
    order by selected_in = 'base' asc, named_keys desc, tail_age desc
)
