-- An error in published stops the tie-out, and no exhibit.
{{ config(post_hook='{{ onlevel.stop_on_errors() }}') }}
with

faults as (

    {{ onlevel.faults_of(['published']) }}

)

{{ onlevel.worded_faults('faults') }}
