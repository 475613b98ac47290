-- What credibility needs and lacks: claim counts, or a complement.
{{ onlevel.gathered_in_findings() }}
{% set coverage = 'filing, scenario, segment, coverage' %}
{% set where = {'scenario': 'scenario', 'record': "concat_ws(' ', segment, coverage)"} %}
with

unfinished as (

    select * from {{ ref('onlevel', 'int_earlier_errors') }}

),

counted as (

    select * from {{ ref('onlevel', 'int_experience') }}
    where is_counted

),

-- Losses without counts would have no credibility, and the complement would pass for their change.
uncounted as (

    select {{ coverage }}
    from {{ ref('onlevel', 'int_rate_level_operands') }}
    anti join counted using (filing, segment, coverage)
    anti join unfinished using (filing)
    group by {{ coverage }}
    having max(coalesce(reported_loss, paid_loss)) > 0 and count(selected_credibility) + count(credibility_claims) = 0

)

{% for join, words, record in [
    ('anti', 'There are no claim counts at all', 'null'),
    ('semi', '{segment} {coverage} has losses but no claim counts', where.record),
] %}
    select distinct
        {{ onlevel.finding_of(
            'no_counts',
            words ~ ', and credibility needs them. Supply counts, or give credibility_claims or a credibility in
            assumptions.',
            scenario='scenario', input="'counts'", record=record
        ) }}
    from uncounted
    {{ join }} join counted using (filing)
    union all
{% endfor %}
select
    {{ onlevel.finding_of(
        'missing_selection',
        '{segment} {coverage} has a credibility of {' ~ onlevel.shown('credibility') ~ '}, and no
        complement_pure_premium for the rest. Give one in assumptions, in money, or give credibility as 1.',
        input="'assumptions'", column="'complement_pure_premium'", **where
    ) }}
from {{ ref('onlevel', 'rate_level') }}
anti join unfinished using (filing)
where not is_loss_ratio and credibility < 1 and complement_pure_premium is null and earned_exposure is not null
union all
select
    {{ onlevel.finding_of(
        'missing_selection',
        '{segment} {coverage} has no premium in the years that count, so its change is the complement alone, and
        it has none. Give a complement in assumptions.',
        input="'assumptions'", column="'complement'", **where
    ) }}
from {{ ref('onlevel', 'rate_level') }}
anti join unfinished using (filing)
where is_loss_ratio and credibility = 0 and complement is null and projected_loss + earned_premium is not null
