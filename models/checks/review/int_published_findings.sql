-- An error in published stops the tie-out, and no exhibit.
{{ onlevel.gate() }}
with

faults as (

    {{ onlevel.faults_of(['published']) }}

)

{{ onlevel.worded_faults('faults') }}
