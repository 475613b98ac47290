-- Policy years that are still earning. Their losses are developed to the whole year.
{{ onlevel.gathered_in_findings() }}
with

ages as (

    select
        filing,
        segment,
        coverage,
        cast(year as int) as year,
        min(year_age) as age_months
    from {{ ref('onlevel', 'int_year_ages') }}
    group by filing, segment, coverage, year

),

years as (

    select
        *,
        greatest(1 - power(12 + policy_term_months - age_months, 2) / (24 * policy_term_months), 0.5) as earned_share,
        nullif(coalesce(cast(earned_exposure as double), cast(earned_premium as double)), 0) as volume
    from {{ ref('onlevel', 'int_periods') }}
    inner join ages using (filing, segment, coverage, year)
    where year_basis = 'policy'

),

-- Beside the growth of the years before, is the year nearer to its earned share than to the whole?
{% set in_turn = '(partition by filing, scenario, segment, coverage order by year)' %}
judged as (

    select
        *,
        earned_share < 0.95 and volume / (lag(volume) over {{ in_turn }})
        / coalesce((lag(volume) over {{ in_turn }}) / (lag(volume, 2) over {{ in_turn }}), 1)
        < (1 + earned_share) / 2 as has_fallen
    from years

)

{% for severity, condition in [('warning', 'has_fallen'), ('note', 'has_fallen is not true')] %}
    select
        {{ onlevel.finding_of(
            'policy_year_unearned',
            'The policy year {year} of {segment} {coverage} is only {age_months} months old, and is still earning. Its
            losses are developed to the whole year, so give its premium and exposure as they will be once earned.',
            scenario='scenario', input="'premiums'", line='premium_line', column="'earned_premium'",
            record="concat_ws(' ', segment, coverage, year)", severity=severity
        ) }}
    from judged
    where age_months < 12 + policy_term_months and {{ condition }}
    {% if not loop.last %}union all{% endif %}
{% endfor %}
