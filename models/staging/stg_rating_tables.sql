{{ onlevel.stage('rating_tables', with_variables=true) }}
