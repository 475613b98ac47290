{{ onlevel.stage('impact_variables') }}
