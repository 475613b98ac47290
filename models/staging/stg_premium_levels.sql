{{ onlevel.stage('premium_levels') }}
