-- The policies in each band of a coverage's change, with and without the limits. One row for each band that
-- has any, and the total.
with

bands as (

    {{ onlevel.change_bands(ref('onlevel', 'int_class_policies'), ref('onlevel', 'int_class_plans'), 'plan_id') }}

)

select {{ onlevel.described_columns() }}
from bands
inner join {{ ref('onlevel', 'int_class_plans') }} using (plan_id)
