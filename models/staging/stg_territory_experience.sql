{{ onlevel.stage('territory_experience') }}
