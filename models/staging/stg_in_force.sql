{{ config(materialized='view') }}
{{ onlevel.stage_records('in_force', with_variables=true) }}
