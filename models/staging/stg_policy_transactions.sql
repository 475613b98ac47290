{{ config(materialized='view') }}
{{ onlevel.stage_records('policy_transactions', with_variables=true) }}
