{{ onlevel.stage('filings') }}
