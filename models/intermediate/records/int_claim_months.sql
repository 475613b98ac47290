-- The count and the last day of each month's claim records, by the codes as typed.
{{ config(materialized='ephemeral') }}
with

packed as (

    select
        input,
        lower(filing) as folded_filing,
        {% for code in ['filing', 'segment', 'coverage', 'territory'] %}
            typed_{{ code }} as {{ code }},
        {% endfor %}
        {{ onlevel.pieces('months', "', '") }} as tally
    from {{ ref('onlevel', 'stg_record_codes') }}
    where fault is null or fault like '%extra_digits%'

)

select
    *,
    try_cast(split_part(tally, ' ', 1) as date) as last_on,
    try_cast(split_part(tally, ' ', 2) as bigint) as month_rows,
    try_cast(split_part(tally, ' ', 3) as int) as month_line
from packed
where input != 'policy_transactions'
