{{ onlevel.stage('labels') }}
