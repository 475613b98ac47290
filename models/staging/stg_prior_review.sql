{{ onlevel.stage('prior_review') }}
