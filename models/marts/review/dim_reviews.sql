-- Who files, where and when. One row for each filing and scenario.
-- It follows the exhibits, so that a build which stops before them does not give them its time.
-- depends_on: {{ ref('onlevel', 'exhibit_cells') }}
{#- The plan outlives a build, so the command stamps its own output. #}
{% set built_at = 'null' if var('onlevel_is_plan', false) else run_started_at.strftime("'%Y-%m-%d %H:%M:%SZ'") %}
with

labels as (

    select
        filing,
        lower(code) as folded_scenario,
        max(label) as label
    from {{ ref('onlevel', 'stg_labels') }}
    where kind = 'scenario'
    group by all

),

scenarios as (

    select
        *,
        lower(scenario) as folded_scenario
    from {{ ref('onlevel', 'int_scenarios') }}

),

reviews as (

    select
        *,
        coalesce(label, scenario) as scenario_label,
        cast({{ built_at }} as timestamp) as built_at
    from scenarios
    inner join {{ ref('onlevel', 'stg_filings') }} using (filing)
    left join labels using (filing, folded_scenario)

)

select {{ onlevel.described_columns() }}
from reviews
