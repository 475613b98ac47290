{{ onlevel.stage('rating_steps') }}
