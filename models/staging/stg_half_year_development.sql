{{ onlevel.stage('half_year_development') }}
