{{ config(materialized='view') }}
{{ onlevel.stage_records('claim_snapshots') }}
