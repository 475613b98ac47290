-- The value that applies at each place: the selected one, else the indicated, else the default.
with

-- A triangle without a pattern takes no tail, so none is listed as assumed.
untailed as (

    select
        filing,
        scenario,
        segment,
        coverage,
        measure || '_tail_factor' as name
    from {{ ref('onlevel', 'development_factors') }}
    where next_age_months is null and tail_age_months is null

)

select
    selected.*,
    indicated.indicated_value,
    indicated.indicated_by,
    indicated.indicated_column,
    indicated.indicated_row,
    indicated.rounding,
    coalesce(selected.selected_value, indicated.indicated_value, selected.default_value) as value
from {{ ref('onlevel', 'int_selected') }} as selected
anti join untailed using (filing, scenario, segment, coverage, name)
left join {{ ref('onlevel', 'int_indicated_factors') }} as indicated
    on
        selected.filing = indicated.filing
        and selected.scenario = indicated.scenario
        and selected.segment = indicated.segment
        and selected.coverage = indicated.coverage
        and selected.year = indicated.year
        and selected.age_months = indicated.age_months
        and selected.name = indicated.name
        and indicated.indicated_territory in ('*', selected.territory)
where
    selected.is_required
    or selected.is_selected
    or selected.text_value is not null
    or coalesce(indicated.indicated_value, selected.default_value) is not null
