-- Tails that could not be fitted or look wrong.
{{ onlevel.gathered_in_findings() }}
{% set where = {'scenario': 'scenario', 'input': "'assumptions'", 'record': "concat_ws(' ', segment, coverage)"} %}
with

selected as (

    select
        *,
        split_part(name, '_', 1) as measure
    from {{ ref('onlevel', 'int_selected') }}
    where name like '%tail_factor' and is_selected

),

fits as (

    select * from {{ ref('onlevel', 'tail_fit') }}
    anti join selected using (filing, scenario, segment, coverage, measure)
    where is_total

),

-- Each link beside the line through the others.
{% set triangle = 'filing, scenario, segment, coverage, measure' %}
others as (

    select
        {{ triangle }},
        points.age_months,
        points.link_ratio,
        points.link_period,
        points.tail_method,
        fits.last_period,
        fits.tail_factor,
        regr_slope(cast(rest.log_growth as double), cast(rest.curve_time as double)) as slope,
        regr_intercept(cast(rest.log_growth as double), cast(rest.curve_time as double)) as intercept
    from {{ ref('onlevel', 'tail_fit') }} as points
    inner join {{ ref('onlevel', 'tail_fit') }} as rest using ({{ triangle }})
    inner join fits using ({{ triangle }})
    where
        points.link_ratio < 1.01 and points.age_months != rest.age_months
        and points.log_growth + rest.log_growth is not null
    group by all
    having count(*) > 1

),

-- The logarithm of a link that hardly grows lies far below the rest, and pulls the line to it.
outliers as (

    select
        {{ triangle }},
        age_months,
        link_ratio,
        tail_factor,
        exp(least(sum(ln(1 + {{ onlevel.tail_growth('last_period + periods.ahead') }})), 7)) as tail_without
    from others
    cross join range(1, 101) as periods (ahead)
    where slope < 0 and 10 * cast(link_ratio - 1 as double) < {{ onlevel.tail_growth('link_period') }}
    group by {{ triangle }}, age_months, link_ratio, tail_factor

)

{% for severity, condition in [('warning', "measure != 'count'"), ('note', "measure = 'count'")] %}
    select
        {{ onlevel.finding_of(
            'tail_not_fitted',
            """{segment} {coverage}: the {measure} triangle has no fitted tail, and is taken to end at its last age,
            since {case when slope is null then 'fewer than two of the chosen links are above 1'
            when slope >= 0 then 'the curve does not decay' else 'the curve hardly decays' end}. Choose other
            links with tail_from_age and tail_to_age, or select a {measure}_tail_factor in factors.""",
            column="'tail_method'", severity=severity, **where
        ) }}
    from fits
    where tail_factor is null and {{ condition }}
    union all
{% endfor %}
select
    {{ onlevel.finding_of(
        'tail_does_not_end',
        '{segment} {coverage}: the inverse power curve of the {measure} triangle decays too slowly to have a limit,
        so its tail of {' ~ onlevel.shown('tail_factor') ~ '} is only that of the first 100 periods. Choose other
        links, or select a {measure}_tail_factor in factors.',
        column="'tail_method'", **where
    ) }}
from fits
where tail_factor is not null and tail_method = 'inverse_power' and slope >= -1
union all
select
    {{ onlevel.finding_of(
        'tail_point_outlier',
        '{segment} {coverage}: the {measure} link of {' ~ onlevel.shown('link_ratio') ~ '} at {age_months} months is so
        near 1 that it takes over the fitted tail, which is {' ~ onlevel.shown('coalesce(tail_factor, 1)') ~ '} with it
        and {' ~ onlevel.shown('round(tail_without, 4)') ~ '} without. To leave it out, give
        {measure}_tail_point_excluded the value 1 at that age, in factors.',
        column="'tail_method'", **where
    ) }}
from outliers
where abs(tail_without - coalesce(cast(tail_factor as double), 1)) > 0.005
union all
select
    {{ onlevel.finding_of(
        'tail_used_up',
        '{segment} {coverage}: the {measure} links from {tail_age_months} to {min(age_months)} months grow by more than
        the tail that starts there, so older years are developed downward. Select a larger tail, or a later age.',
        scenario='scenario', input="'factors'", record="concat_ws(' ', segment, coverage)",
        column="measure || '_tail_factor'"
    ) }}
from {{ ref('onlevel', 'development_factors') }}
where growth_in_tail > 1 and cumulative_factor < 1
group by {{ triangle }}, tail_age_months
