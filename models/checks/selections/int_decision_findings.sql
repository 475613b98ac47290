-- The rows that a decision overrides, and what is left to decide of the last review's selections.
{{ onlevel.gathered_in_findings() }}
{% set at_column = {'input': "'decisions'", 'line': 'min(line)', 'column': "'carried_from'"} %}
with

carried as (

    select * from {{ ref('onlevel', 'int_decisions') }}
    where carried_from is not null

),

applied as (

    select
        filing,
        deciding_line as line
    from {{ ref('onlevel', 'int_selection_candidates') }}
    where deciding_given_in = 'decisions' and scenario = 'base'

),

selected_anew as (

    select
        filing,
        name
    from {{ ref('onlevel', 'int_own_selections') }}
    union all
    select
        filing,
        name
    from {{ ref('onlevel', 'int_decisions') }}
    where carried_from is null

)

-- An edit to a row that a decision overrides would otherwise be lost unseen.
select
    {{ onlevel.finding_of(
        'decision_overrides',
        '{record} gives {typed}, but the decision {decision} on line {decision_line} of decisions gives {decided} in its
        place. Withdraw the decision, for this row to apply there again.',
        scenario='scenario', input='input', line='line', record='record', column="'value'"
    ) }}
from {{ ref('onlevel', 'int_overrides') }}
union all
select
    {{ onlevel.finding_of(
        'selection_carried',
        '{count(*)} selection(s) are carried from {min(carried_from)}, and not yet confirmed:
        {' ~ onlevel.listing('name') ~ '}. Save each again in the workbench, change it, or blank its carried_from.',
        **at_column
    ) }}
from carried
semi join applied using (filing, line)
group by filing
union all
select
    {{ onlevel.finding_of(
        'selection_set_aside',
        "Set aside from {min(carried_from)}: {" ~ onlevel.listing('name') ~ "}. {reason || ' '}Select each anew, or
        delete its row to do without it.",
        **at_column
    ) }}
from {{ ref('onlevel', 'stg_decisions') }}
anti join selected_anew using (filing, name)
where carried_from is not null and value is null
group by filing, reason
