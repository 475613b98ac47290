{{ config(materialized='view') }}
{{ onlevel.stage_records('class_experience', with_variables=true) }}
