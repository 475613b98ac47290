-- The first check. An error in the inputs stops the build here, before any exhibit.
{{ onlevel.gate() }}
with

found as (

    select * from {{ ref('onlevel', 'int_cell_findings') }}
    union all
    select * from {{ ref('onlevel', 'int_key_findings') }}
    union all
    select * from {{ ref('onlevel', 'int_subtotal_findings') }}
    union all
    select * from {{ ref('onlevel', 'int_scenario_findings') }}
    union all
    select * from {{ ref('onlevel', 'int_change_findings') }}
    union all
    select * from {{ ref('onlevel', 'int_selection_row_findings') }}
    union all
    select * from {{ ref('onlevel', 'int_run_claim_findings') }}
    union all
    select * from {{ ref('onlevel', 'int_claim_list_findings') }}
    union all
    select * from {{ ref('onlevel', 'int_manual_findings') }}
    union all
    select * from {{ ref('onlevel', 'int_step_findings') }}
    union all
    select * from {{ ref('onlevel', 'int_table_findings') }}
    union all
    select * from {{ ref('onlevel', 'int_lookup_findings') }}
    union all
    select * from {{ ref('onlevel', 'int_record_total_findings') }}
    union all
    select * from {{ ref('onlevel', 'int_class_total_findings') }}
    {% if var('onlevel_file_findings', none) %}
        -- What the onlevel command found while it read the files.
        union all
        select * from {{ var('onlevel_file_findings') }}
    {% endif %}

),

distilled as (

    {{ onlevel.without_faults_of_totals('found', [
        'class_experience', 'in_force', 'claim_snapshots', 'claim_transactions', 'policy_transactions',
    ]) }}

)

{{ onlevel.without_repeats('distilled') }}
