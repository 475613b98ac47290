-- Claims and transactions whose levels the policy records do not settle.
{{ onlevel.gathered_in_findings() }}
{% set slots = onlevel.level_slots() %}
{% set record = "concat_ws(' ', segment, coverage)" %}
{% set taken = "case when max(has_experience) then 'those with the most exposure' else 'the last to be added' end" %}
{% set first_claim = 'coalesce(min_by(claim_id, claim_line), min(claim_id))' %}
{% set by_unit = "case when min(has_unit) then 'Their unit_id does not tell the rows apart.'"
    ~ " else 'Give each vehicle or building a unit_id, on its claims too.' end" %}
{% set days = onlevel.day_number('expires_on') ~ ' - ' ~ onlevel.day_number('effective_on') %}
with

-- The exposure of a day or two may round to nothing.
{% for name, condition in [
    ('changes', 'exposure <= 0 and ' ~ days ~ ' > case when exposure = 0 then 2 else 0 end'), ('hosts', 'exposure > 0'),
] %}
    {{ name }} as (

        select
            class_id,
            policy_id,
            line,
            effective_on,
            expires_on,
            concat_ws(' ', {{ onlevel.numbered('level', slots) }}) as levels
        from {{ ref('onlevel', 'int_class_rows') }}
        where source = 3 and {{ condition }}

    ),

{% endfor %}
unmatched as (

    select
        changes.class_id,
        changes.policy_id,
        changes.effective_on,
        changes.levels,
        min(changes.line) as line
    from changes
    inner join hosts on changes.class_id = hosts.class_id and changes.policy_id = hosts.policy_id
    where changes.effective_on >= hosts.effective_on and changes.effective_on < hosts.expires_on
    group by all
    having not max(changes.levels = hosts.levels)

),

policies as (

    select
        class_id,
        policy_id,
        sum(added_exposure) as added_exposure,
        min(running_line) as running_line
    from {{ ref('onlevel', 'int_class_terms') }}
    group by all

),

swollen as (

    select
        class_id,
        policy_id,
        min(running_line) as running_line
    from {{ ref('onlevel', 'int_class_book_sums') }}
    inner join policies using (class_id, policy_id)
    group by class_id, policy_id
    having sum(exposure) > 5 * max(added_exposure) and sum(exposure) > 2

)

select
    {{ onlevel.finding_of(
        'claim_level_in_doubt',
        '{count(*)} claim(s) of {segment} {coverage}, with losses of {' ~ onlevel.shown('sum(loss)') ~ '}, are on a policy with
        several sets of levels in force, and take {' ~ taken ~ '}. For example: {' ~ first_claim ~ '}.
        {' ~ by_unit ~ '} If its levels change within a year, give policy_transactions.',
        input='claim_input', line='min(claim_line)', column="'policy_id'", record=record
    ) }}
from {{ ref('onlevel', 'int_class_claims') }}
inner join {{ ref('onlevel', 'int_class_coverages') }} using (class_id)
where status = 'used' and has_other_levels
group by filing, segment, coverage, claim_input
union all
select
    {{ onlevel.finding_of(
        'unmatched_change',
        '{count(*)} transaction(s) of {segment} {coverage} add no exposure, and have levels that their policy lacks. The
        policy keeps its levels, and a return comes off the others. Give a change as a return at the old levels and a
        row at the new.', input="'policy_transactions'", line='min(line)', record=record
    ) }}
from unmatched
inner join {{ ref('onlevel', 'int_class_coverages') }} using (class_id)
group by filing, segment, coverage
{% for relation, words in [
    (ref('onlevel', 'int_class_terms'), 'policy term(s) of {segment} {coverage} are over, but have a transaction still
        running, which is left out of the book to re-rate. That is right for an audit. Otherwise mend
        policy_effective_on, or give policy_term_months.'),
    ('swollen', 'policy(s) of {segment} {coverage} are in the book to re-rate with over five times the exposure that they
        were written for, since a short transaction stands for a whole term. Give an audit the dates of its term, or
        supply in_force.'),
] %}
    union all
    select
        {{ onlevel.finding_of(
            'book_in_doubt', '{count(*)} ' ~ words,
            input="'policy_transactions'", line='min(running_line)', record=record
        ) }}
    from {{ relation }}
    inner join {{ ref('onlevel', 'int_class_coverages') }} using (class_id)
    {% if loop.first %}where has_ended{% endif %}
    group by filing, segment, coverage
{% endfor %}
union all
select
    {{ onlevel.finding_of(
        'book_in_doubt',
        'Most terms of {segment} {coverage} in the book to re-rate are shorter than {max(term_months)} months. If they come in
        pieces, give each piece the policy_effective_on of its term. Otherwise give policy_term_months.',
        input="'policy_transactions'", column="'expires_on'", record=record
    ) }}
from {{ ref('onlevel', 'int_class_terms') }}
inner join {{ ref('onlevel', 'int_class_coverages') }} using (class_id)
group by filing, segment, coverage
having 2 * count(case when term_days < 27 * term_months then 1 end) > count(*)
