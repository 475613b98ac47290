-- Every published figure is computed, and agrees. Outside the checkout, a miss is only a finding.
{{ config(enabled=onlevel.uses_examples()) }}
select * from {{ ref('onlevel', 'tie_out') }}
where not ties
