-- Every policy of the book, now and under the new manual.
select {{ onlevel.described_columns() }}
from {{ ref('onlevel', 'int_class_policies') }}
inner join {{ ref('onlevel', 'int_class_plans') }} using (plan_id)
