{{ onlevel.stage('rate_changes') }}
