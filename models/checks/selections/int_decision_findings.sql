-- An edit to a row that a decision overrides would otherwise be lost unseen.
{{ onlevel.gathered_in_findings() }}
select
    {{ onlevel.finding_of(
        'decision_overrides',
        '{record} gives {typed}, but the decision {decision} on line {decision_line} of decisions gives {decided} in its
        place. Withdraw the decision, for this row to apply there again.',
        scenario='scenario', input='input', line='line', record='record', column="'value'"
    ) }}
from {{ ref('onlevel', 'int_overrides') }}
