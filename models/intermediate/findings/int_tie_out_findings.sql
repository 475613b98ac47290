-- Published figures that the exhibits do not give.
{{ config(materialized='ephemeral') }}
select
    {{ onlevel.finding(
        'warning', 'published_differs',
        "{exhibit} {concat_ws(' ', segment, coverage, territory, period, row_key)}: {column_name} is
        printed as {" ~ onlevel.shown('printed') ~ "}, but
        {coalesce('comes to ' || " ~ onlevel.shown('computed') ~ ", 'no exhibit has that figure')}.",
        scenario='scenario', input="'published'", line='line', column='column_name',
        record="concat_ws(' ', exhibit, segment, coverage, territory, period, row_key)"
    ) }}
from {{ ref('onlevel', 'tie_out') }}
where not ties
