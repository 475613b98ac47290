{{ onlevel.stage('expenses') }}
