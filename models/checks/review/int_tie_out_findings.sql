-- Published figures that the exhibits do not give, and for each coverage the first to go wrong in
-- the order of the calculation, from which the others may follow.
{{ onlevel.gathered_in_findings() }}
{% set record = "concat_ws(' ', exhibit, segment, coverage, territory, period, row_key)" %}
{% set where = {
    'scenario': 'scenario', 'input': "'published'", 'line': 'line', 'column': 'column_name', 'record': record,
} %}
{% set difference = "{column_name} is printed as {" ~ onlevel.shown('printed') ~ "}, but
    {coalesce('comes to ' || " ~ onlevel.shown('computed') ~ ", 'no exhibit has that figure')}." %}
with

misses as (

    select * from {{ ref('onlevel', 'tie_out') }}
    where not ties

),

calculation (exhibit, column_name, place) as (

    values {{ onlevel.columns_in_order() }}

),

firsts as (

    select
        *,
        count(*) over (partition by filing, scenario, segment, coverage) as miss_count
    from misses
    inner join calculation using (exhibit, column_name)
    where computed is not null
    qualify
        row_number() over (
            partition by filing, scenario, segment, coverage
            order by place, period = 'total', territory = 'total', period, territory, row_key
        ) = 1
        -- A segment's total follows from its coverages.
        and (coverage != 'total' or min(coverage = 'total') over (partition by filing, scenario, segment))

)

select
    {{ onlevel.finding(
        'warning', 'first_difference',
        'Start here: of {miss_count} figure(s) of this coverage that do not tie, the first is in {' ~ record ~ '}, where '
        ~ difference ~ ' Check the inputs and factors that this column uses.', **where
    ) }}
from firsts
union all
select {{ onlevel.finding('warning', 'published_differs', '{' ~ record ~ '}: ' ~ difference, **where) }}
from misses
