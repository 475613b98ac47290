{{ onlevel.stage('assumptions') }}
