-- The whole policies in each band of change, with and without the limits. One row for each band that has any,
-- and the total.
with

bands as (

    {{ onlevel.change_bands(ref('onlevel', 'int_class_totals'), ref('onlevel', 'int_class_segments'), 'book_id') }}

)

select {{ onlevel.described_columns() }}
from bands
inner join {{ ref('onlevel', 'int_class_segments') }} using (book_id)
