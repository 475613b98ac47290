-- Through one model, since dbt runs a test once any of its parents is built.
select * from {{ ref('onlevel', 'int_unexplained_nulls') }}
