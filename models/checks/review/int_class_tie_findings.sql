-- Where the class plan and the indication do not hold the same claims.
{{ onlevel.gathered_in_findings() }}
{% set coverage = 'filing, segment, coverage' %}
{% set place = 'filing, scenario, segment, coverage' %}
{% set record = "concat_ws(' ', segment, coverage)" %}
with

unmatched as (

    select
        {{ coverage }},
        claim_input,
        count(*) as claim_count,
        sum(loss) as loss,
        min(given.line) as line,
        coalesce(min_by(claim_id, given.line), min(claim_id)) as claim_id,
        case when count(*) > 1 and min(year) = max(year) then min(year) end as only_year,
        count(policy_id) as named_count,
        case when max(is_beside_rows) then 'with exposure in their year' else 'in force on the day of the accident' end
            as sought
    from {{ ref('onlevel', 'int_unmatched_claims') }} as given
    group by {{ coverage }}, claim_input

),

worth as (

    select
        {{ coverage }},
        max(case when trial = '' then result end) as with_them,
        max(case when trial = 'matched claims' then result end) as without_them
    from {{ ref('onlevel', 'int_trial_results') }}
    where scenario = 'base'
    group by {{ coverage }}

),

class_years as (

    select
        plan_id,
        year,
        sum(capped_loss) as class_loss
    from {{ ref('onlevel', 'int_class_losses') }}
    where capped_loss is not null
    group by plan_id, year

),

indicated_years as (

    select
        {{ place }},
        year,
        cast(reported_loss as double) as indicated_loss
    from {{ ref('onlevel', 'rate_level') }}
    semi join {{ ref('onlevel', 'int_class_years') }} using ({{ coverage }}, year)
    where reported_loss is not null

),

tied as (

    select
        {{ place }},
        max(claim_cap) is not null as is_capped,
        {{ onlevel.listing('cast(year as string)') }} as years,
        count(*) as year_count,
        sum(indicated_loss) as indicated_loss,
        sum(coalesce(class_loss, 0)) as class_loss,
        sum(coalesce(cast(unmatched_reported_loss as double), 0)) as unmatched_loss
    from indicated_years
    inner join {{ ref('onlevel', 'int_class_plans') }} using ({{ place }})
    semi join class_years as with_losses using (plan_id)
    left join class_years using (plan_id, year)
    left join {{ ref('onlevel', 'int_unmatched_years') }} using ({{ place }}, year)
    group by {{ place }}

),

differences as (

    select
        *,
        -- Rows with their own losses may well hold the claims that the list cannot place.
        least(abs(class_loss + unmatched_loss - indicated_loss), abs(class_loss - indicated_loss)) as gap
    from tied

),

own_counts as (

    select
        class_id,
        sum(claim_count) as own_count
    from {{ ref('onlevel', 'int_class_codes') }}
    where input = 'class_experience'
    group by class_id

),

listed_counts as (

    select
        class_id,
        sum(claim_count) as listed_count
    from {{ ref('onlevel', 'int_class_claims') }}
    where status = 'used'
    group by class_id

)

select
    {{ onlevel.finding_of(
        'claim_without_policy',
        """{claim_count} claim(s) of {segment} {coverage}, with losses of {""" ~ onlevel.shown('loss') ~ """}, match no
        policy {sought}. They are left out of the class plan{case when with_them is not null
        then ', but stay in the indication' end}{', which is ' || """ ~ onlevel.shown_change('with_them') ~ """
        || ' with them and ' || """ ~ onlevel.shown_change('without_them') ~ """ || ' without'}.{' All are of ' || only_year || '.'}
        {case when named_count = 0
        then 'They have no policy_id. Give it.'
        else 'For example: ' || claim_id || '. Mend their policy_id, add their policies, or remove them.' end}""",
        input='claim_input', line='line', column="'policy_id'", record=record
    ) }}
from unmatched
left join worth using ({{ coverage }})
{% for severity, condition in [('warning', '>'), ('note', '<=')] %}
    union all
    select
        {{ onlevel.finding_of(
            'class_losses_differ',
            '{segment} {coverage}: for {years} the class plan holds losses of {' ~ onlevel.shown('round(class_loss)') ~ '},
            and the indication {' ~ onlevel.shown('round(indicated_loss)') ~ '}, both before development and trend. The
            difference is {' ~ onlevel.shown('round(class_loss - indicated_loss)') ~ """}{case when unmatched_loss != 0
            then ', and claims without a policy come to ' || """ ~ onlevel.shown('round(unmatched_loss)') ~ """ end}. Check
            that both are of one book and one valuation. {case when is_capped then 'To cap each claim alone in both, list
            the claims with their policy_id, and leave loss out of class_experience.' end}""",
            scenario='scenario', input="'class_experience'", column="'loss'", record=record, severity=severity
        ) }}
    from differences
    where gap > year_count and gap {{ condition }} abs(indicated_loss) / 50
{% endfor %}
union all
select
    {{ onlevel.finding_of(
        'class_counts_differ',
        '{segment} {coverage}: the rows count {' ~ onlevel.shown('own_count') ~ '} claim(s), but the list has
        {' ~ onlevel.shown('coalesce(listed_count, 0)') ~ '} for them. The list is used. If it lacks claims that have a cost,
        the indication and the relativities lack them too. Add them, or leave claim_count out.',
        input="'class_experience'", column="'claim_count'", record=record
    ) }}
from own_counts
inner join {{ ref('onlevel', 'int_class_coverages') }} using (class_id)
left join listed_counts using (class_id)
where takes_listed_claims and abs(own_count - coalesce(listed_count, 0)) > own_count / 50
