{{ onlevel.stage('load_history') }}
