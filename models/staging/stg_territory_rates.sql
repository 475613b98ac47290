{{ onlevel.stage('territory_rates') }}
