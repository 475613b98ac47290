{{ onlevel.stage('industry_experience') }}
