-- The rows of the user's own files that a decision replaces, or comes before in the same scenario.
{% set key = 'filing, scenario, segment, coverage, territory, variable, level, year, age_months, name' %}
with

own as (

    select * from {{ ref('onlevel', 'int_own_selections') }}

),

pairs as (

    select
        filing,
        decisions.line as decision_line,
        own.input,
        own.record
    from {{ ref('onlevel', 'int_decisions') }} as decisions
    inner join own using ({{ key }})
    union distinct
    select
        filing,
        deciding_line as decision_line,
        input,
        record
    from {{ ref('onlevel', 'int_selection_candidates') }}
    where deciding_given_in = 'decisions' and given_in != 'decisions' and selected_in = scenario

)

select
    pairs.filing,
    pairs.decision_line,
    own.scenario,
    own.input,
    own.record,
    own.line,
    own.typed,
    decisions.typed as decided,
    decisions.record as decision
from pairs
inner join own
    on pairs.filing = own.filing and pairs.input = own.input and pairs.record = own.record
inner join {{ ref('onlevel', 'int_decisions') }} as decisions
    on pairs.filing = decisions.filing and pairs.decision_line = decisions.line
