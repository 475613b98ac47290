-- Losses or premium that an indication wholly lacks. One error for the filing, or else for each coverage.
{{ config(materialized='ephemeral') }}
with

-- What seems to be absent may be in a row that could not be read.
misread as (

    select filing as misread_filing from {{ ref('onlevel', 'int_input_findings') }}
    where
        severity = 'error'
        and input in ('premiums', 'losses', 'triangles', 'policy_transactions', 'claim_transactions', 'claim_snapshots')

),

indicated as (

    select filing from {{ ref('onlevel', 'int_requests') }}
    anti join misread on filing = coalesce(misread_filing, filing)
    where is_indicated

),

coverages as (

    select
        *,
        concat_ws(' ', segment, coverage) as record,
        count(loss_input) over (partition by filing) > 0 as filing_has_losses,
        max(has_premium) over (partition by filing) as filing_has_premium,
        max(has_premium) over (partition by filing, segment) as segment_has_premium
    from {{ ref('onlevel', 'int_coverage_inputs') }}
    semi join indicated using (filing)

)

select distinct
    {{ onlevel.finding_of(
        'no_losses',
        'There are no losses at all. Supply losses, triangles, claim_transactions or claim_snapshots.',
        input="'losses'"
    ) }}
from coverages
where not filing_has_losses
union all
select
    {{ onlevel.finding_of(
        'no_losses',
        '{record} has premium, but no losses, triangle or claims under those codes and years. Supply them, or mend the
        codes. If it had no claims, give rows of 0 in losses and a loss_development_factor of 1.',
        input="'premiums'", record='record'
    ) }}
from coverages
where filing_has_losses and lacks_losses
union all
select distinct
    {{ onlevel.finding_of(
        'loss_without_premium',
        'There is no premium at all. Supply premiums, or a whole year of policy_transactions.',
        input="'premiums'"
    ) }}
from coverages
where not filing_has_premium
{% for severity, condition, effect in [
    ('error', 'segment_has_premium', 'the overall change would leave it out'),
    ('warning', 'filing_has_premium and not segment_has_premium', 'it has no indication'),
] %}
    union all
    select
        {{ onlevel.finding_of(
            'loss_without_premium',
            '{record} has losses but no premium, so ' ~ effect ~ '. Supply its premium, mend its codes, or take it out.',
            severity=severity, input='loss_input', record='record'
        ) }}
    from coverages
    where not has_premium and {{ condition }}
{% endfor %}
