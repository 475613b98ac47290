{{ onlevel.stage('published') }}
