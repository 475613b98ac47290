{{ onlevel.stage('levies') }}
