-- Every filing has the scenario base, and each other one that a selection names.
with

filings as (

    select distinct filing from {{ ref('onlevel', 'stg_filings') }}

),

named as (

    select
        filing,
        'base' as scenario
    from filings
    union distinct
    select
        filing,
        scenario
    from {{ ref('onlevel', 'int_selection_rows') }}
    union distinct
    select
        filing,
        scenario
    from {{ ref('onlevel', 'int_decisions') }}

)

select named.*
from named
inner join filings on named.filing = filings.filing
