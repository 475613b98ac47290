-- Each published figure beside the computed one, at the places that it was printed with.
-- depends_on: {{ ref('onlevel', 'int_published_findings') }}
with

published as (

    select
        *,
        -- A dash is nothing at all, to any number of places.
        case
            when instr(printed_text, '0') = 0 and printed = 0 then 10
            else
                length(regexp_extract(printed_plain, '[.]([0-9]*)', 1))
                - coalesce(try_cast(regexp_extract(printed_plain, '[eE](.*)', 1) as int), 0)
        end as places
    from {{ ref('onlevel', 'stg_published') }}

),

paired as (

    select
        published.*,
        case greatest(published.places, 0)
            {% for places in range(10) %}
                when {{ places }} then cast(round(cells.value, {{ places }}) as decimal(34, 10))
            {% endfor %}
            else cast(cells.value as decimal(34, 10))
        end as computed
    from published
    left join {{ ref('onlevel', 'exhibit_cells') }} as cells
        on
            published.filing = cells.filing
            and published.scenario = cells.scenario
            and published.exhibit = cells.exhibit
            and published.column_name = cells.column_name
            and published.segment is not distinct from cells.segment
            and published.coverage is not distinct from cells.coverage
            and published.territory is not distinct from cells.territory
            and published.period is not distinct from cells.period
            and published.row_key is not distinct from cells.row_key

),

compared as (

    select
        *,
        computed - printed as difference,
        coalesce(abs(computed - printed) <= tolerance, false) as ties
    from paired

)

select {{ onlevel.described_columns() }}
from compared
