-- Every finding has a rule and a severity that int_rules.yml declares, and so a line in the manual.
select
    rule,
    severity
from {{ ref('onlevel', 'findings') }}
anti join {{ ref('onlevel', 'int_rules') }} using (rule, severity)
