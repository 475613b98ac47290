{{ onlevel.stage('counts') }}
