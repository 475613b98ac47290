-- Changes from one loss run to the next that claims do not make: new numbers, paid to date that falls,
-- reserves that vanish, and accidents that stop or thin out.
{{ onlevel.gathered_in_findings() }}
{% set of_runs = {'input': "'claim_snapshots'", 'record': "concat_ws(' ', segment, coverage)"} %}
with

runs as (

    select
        coverage_id,
        steps_back,
        next_run_steps_back,
        filing,
        segment,
        coverage,
        valued_on,
        next_run_on
    from {{ ref('onlevel', 'int_runs') }}
    where status = 'used'

),

falls_found as (

    select *
    from {{ ref('onlevel', 'int_falling_runs') }}
    inner join runs using (coverage_id, next_run_steps_back)

),

latest_years as (

    select
        coverage_id,
        steps_back,
        max(last_accident_on) as last_accident_on,
        sum(row_count) as claim_count
    from {{ ref('onlevel', 'int_run_amounts') }}
    where not is_before_accident
    group by coverage_id, steps_back, year
    qualify year = max(year) over (partition by coverage_id, steps_back)

),

endings as (

    select
        *,
        {{ onlevel.day_number('valued_on') }} - {{ onlevel.day_number('last_accident_on') }} as quiet_days
    from latest_years
    inner join runs using (coverage_id, steps_back)

),

-- Late reports leave every run a quiet end, so the last must be far quieter, and miss about ten claims.
cut_short as (

    select * from endings
    qualify
        steps_back = 0 and quiet_days between 30 and 364 and claim_count * quiet_days >= 10 * (365 - quiet_days)
        and quiet_days > 2 * (max(case when steps_back > 0 then quiet_days end) over (partition by coverage_id))

),

-- A run that is cut short has its cause named already.
thinned as (

    select *
    from {{ ref('onlevel', 'int_thin_runs') }}
    inner join runs using (coverage_id)
    anti join cut_short using (coverage_id)
    where steps_back = 0

),

coverages as (

    select
        filing,
        segment,
        coverage,
        {% for name in [
            'valued_on', 'next_run_on', 'line', 'falling_key', 'falling_count', 'paying_count', 'fallen_loss'
        ] %}
            min_by(falls_found.{{ name }}, falls_found.valued_on) as {{ name }},
        {% endfor %}
        count(*) as run_count,
        -- The payments for a period would fall on most claims, and not on some.
        count(*) filter (where is_widespread) > 1
        or (max(is_widespread) and 5 * sum(period_like_count) >= 4 * sum(falls_found.falling_count)) as is_period_like
    from falls_found
    group by filing, segment, coverage

)

{% for rule, condition, cause in [
    ('paid_in_period', 'is_period_like', 'It seems to hold the payments for the period, and is used as paid to date.
        Add the column of earlier payments to it, with add in sources.yml, or give claim_transactions instead.
        If it is paid to date, check that every run treats recoveries and expenses alike.'),
    ('paid_falls', 'not is_period_like', 'Paid to date seldom falls so far or so widely, and is used as given.
        Check that both runs treat recoveries, reinsurance, deductibles, expenses and units alike, and that neither
        holds only the payments for the period.'),
] %}
    select
        {{ onlevel.finding_of(
            rule,
            """paid_loss falls on {falling_count} of the {paying_count} paid claims of {segment} {coverage} from
            {valued_on} to {next_run_on}, by {cast(round(fallen_loss) as bigint)} in
            all{', and in ' || cast(nullif(run_count - 1, 0) as string) || ' later run(s)'}.
            For example: {falling_key}. """ ~ cause,
            line='line', column="'paid_loss'", **of_runs
        ) }}
    from coverages
    where {{ condition }}
    union all
{% endfor %}
select
    {{ onlevel.finding_of(
        'reserves_vanish',
        "The case reserves of {segment} {coverage} fall from
        {cast(round(min_by(previous_reserve, valued_on)) as bigint)} to
        {cast(round(min_by(open_reserve, valued_on)) as bigint)} in the run at {min(valued_on)}{', and in '
        || cast(nullif(count(*) - 1, 0) as string) || ' later run(s)'}. Claims seldom settle so fast or so cheaply, so
        the run seems to have lost its reserves. It is used as given, and its reported loss and its links may be far
        off. Check that its case_reserve is filled in, and in the same unit as in the other runs.",
        line='min(line)', column="'case_reserve'", **of_runs
    ) }}
from {{ ref('onlevel', 'int_unreserved_runs') }}
inner join runs using (coverage_id, steps_back)
group by filing, segment, coverage
union all
select
    {{ onlevel.finding_of(
        'claims_renumbered',
        'The claims of {segment} {coverage} seem to be renumbered at {' ~ onlevel.listing('cast(next_run_on as string)') ~ '}:
        {sum(leaver_count)} drop out, and {sum(matched_count)} new claim(s) have their accident dates. For example:
        {min(example)}. The old numbers keep their last amounts, {' ~ onlevel.shown('sum(leaver_loss)') ~ '} reported,
        so such claims count twice. Give each claim one claim_id in every run.',
        line='min(line)', column="'claim_id'", **of_runs
    ) }}
from {{ ref('onlevel', 'int_renumbered_runs') }}
inner join runs using (coverage_id, next_run_steps_back)
group by filing, segment, coverage
union all
select
    {{ onlevel.finding_of(
        'claims_end_early',
        'The run of {segment} {coverage} at {valued_on} has no accident after {last_accident_on}, though the earlier runs
        reach much nearer to their dates. That time counts as having no claim. If the extract is cut short, make it again.',
        column="'accident_on'", **of_runs
    ) }}
from cut_short
union all
select
    {{ onlevel.finding_of(
        'last_run_thin',
        'The run of {segment} {coverage} at {valued_on} seems to lack some of its newest claims. It has {last_count}
        from its last {age_step_months} months in {last_year}, where earlier runs suggest about
        {cast(round(expected_count) as bigint)} for a book of this size. They are used as given, so the change may be
        too low. Check that the extract has the same filters as the earlier ones.',
        column="'claim_id'", **of_runs
    ) }}
from thinned
where is_few
union all
select
    {{ onlevel.finding_of(
        'last_run_thin',
        'The run of {segment} {coverage} at {valued_on} seems to lack its largest new claims. Of the {last_count}
        from its last {age_step_months} months in {last_year}, none is over
        {' ~ onlevel.shown('round(largest, 2)') ~ '},
        though {larger_count} of {earlier_count} were at that age in earlier runs. They are used as given, so the change
        may be too low. Check that large claims are not listed apart, capped or still without a reserve.',
        column="'reported_loss'", **of_runs
    ) }}
from thinned
where is_small
union all
select
    {{ onlevel.finding_of(
        'last_run_swollen',
        'The run of {segment} {coverage} at {valued_on} has {last_count} claims from its last {age_step_months} months in
        {last_year}, where earlier runs suggest about {cast(round(expected_count) as bigint)} for a book of this size.
        They are used as given, so the change may be too high. Look for claims that are repeated under other numbers,
        for a catastrophe, or for exposure that is missing.',
        column="'claim_id'", **of_runs
    ) }}
from thinned
where is_many
