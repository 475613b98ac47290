{{ onlevel.stage('comparisons') }}
