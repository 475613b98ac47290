-- The trials whose ultimates are a blend of methods. The rest need no Cape Cod ratio.
select * from {{ ref('onlevel', 'int_trials') }}
qualify {{ onlevel.is_blended('filing, scenario, trial, segment, coverage') }}
