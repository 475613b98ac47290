{{ onlevel.stage('factors') }}
