{{ onlevel.stage('premiums') }}
