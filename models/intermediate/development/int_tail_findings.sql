-- Tails that were to be fitted, and could not be, and years whose excess is unknown.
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

)

{% for severity, condition in [('warning', "measure != 'count'"), ('note', "measure = 'count'")] %}
    select
        {{ onlevel.finding(
            severity, 'tail_not_fitted',
            """{segment} {coverage}: the {measure} triangle has no fitted tail, and is taken to end at its last age,
            since {case when slope is null then 'fewer than two of the chosen links are above 1'
            when slope >= 0 then 'the curve does not decay' else 'the curve hardly decays' end}. Choose other
            links with tail_from_age and tail_to_age, or select a {measure}_tail_factor in factors.""",
            column="'tail_method'", **where
        ) }}
    from fits
    where tail_factor is null and {{ condition }}
    union all
{% endfor %}
select
    {{ onlevel.finding(
        'warning', 'tail_does_not_end',
        '{segment} {coverage}: the inverse power curve of the {measure} triangle decays too slowly to have a limit,
        so its tail of {' ~ onlevel.shown('tail_factor') ~ '} is only that of the first 100 periods. Choose other
        links, or select a {measure}_tail_factor in factors.',
        column="'tail_method'", **where
    ) }}
from fits
where tail_factor is not null and tail_method = 'inverse_power' and slope >= -1
union all
select
    {{ onlevel.finding(
        'warning', 'excess_missing',
        '{segment} {coverage} has no excess_loss for {' ~ onlevel.listing('case when summary_excess is null then year end') ~ '},
        so that is left out of the excess load. Give 0 where no claim passed the cap.',
        input="'losses'", record="concat_ws(' ', segment, coverage)", column="'excess_loss'"
    ) }}
from {{ ref('onlevel', 'int_experience') }}
where summary_loss is not null
group by filing, segment, coverage
having count(summary_excess) between 1 and count(*) - 1
