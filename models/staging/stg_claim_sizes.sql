{{ onlevel.stage('claim_sizes') }}
