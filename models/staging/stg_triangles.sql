{{ onlevel.stage('triangles') }}
