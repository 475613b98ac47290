{{ onlevel.stage('trend_points') }}
