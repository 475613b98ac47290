-- Loss ratio indication. One row for each coverage and year, and its total. The columns are worked
-- out in int_rate_level, beside the trials behind change_attribution and sensitivity.
select {{ onlevel.described_columns() }}
from {{ ref('onlevel', 'int_rate_level') }}
where trial = ''
