{{ onlevel.stage('decisions') }}
