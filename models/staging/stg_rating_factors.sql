{{ onlevel.stage('rating_factors') }}
