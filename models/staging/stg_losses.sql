{{ onlevel.stage('losses') }}
