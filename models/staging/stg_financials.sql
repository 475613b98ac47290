{{ onlevel.stage('financials') }}
