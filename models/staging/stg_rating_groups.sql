{{ onlevel.stage('rating_groups') }}
