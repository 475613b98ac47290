-- Territories that lack exposure, experience or rates.
{{ onlevel.gathered_in_findings() }}
{% set record = "concat_ws(' ', segment, coverage, territory)" %}
{% set in_rates = {'scenario': 'scenario', 'input': "'territory_rates'", 'record': record} %}
with

deviations as (

    select
        *,
        count(claims) over same_coverage > 0 as has_experience,
        count(industry_claims) over same_coverage > 0 as has_industry
    from {{ ref('onlevel', 'territory_deviation') }}
    window same_coverage as (partition by filing, scenario, segment, coverage)

),

experience as (

    {% for name, model in [
        ('territory_experience', 'int_territory_years'), ('industry_experience', 'stg_industry_experience')
    ] %}
        select
            '{{ name }}' as input,
            filing,
            segment,
            coverage,
            territory,
            line,
            concat_ws(' ', segment, coverage, territory, cast(year as string)) as record,
            earned_exposure
        from {{ ref('onlevel', model) }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}

),

by_row as (

    select
        {{ onlevel.finding_of(
            'zero_exposure',
            '{record} has no exposure, so no loss cost. Any losses still count in the totals.',
            input='input', line='line', record='record', column="'earned_exposure'"
        ) }},
        concat_ws(' ', segment, coverage) as place,
        0 as kind
    from experience
    where earned_exposure = 0
    union all
    select
        {{ onlevel.finding_of(
            'territory_without_rates',
            '{segment} {coverage} territory {territory} has no row in territory_rates, so no deviation.',
            input='input', line='min(line)', record=record
        ) }},
        concat_ws(' ', segment, coverage) as place,
        0 as kind
    from experience
    semi join {{ ref('onlevel', 'stg_territory_rates') }} using (filing)
    anti join {{ ref('onlevel', 'stg_territory_rates') }} using (filing, segment, coverage, territory)
    group by filing, input, segment, coverage, territory
    {% for rule, condition, message in [
        ('territory_without_exposure', 'loss_cost is null and has_experience',
            'has no earned exposure, so its own experience has no credibility.'),
        ('territory_without_exposure', 'written_exposure = 0',
            'has no written exposure, so no weight in the averages.'),
        ('territory_without_industry', 'industry_loss_cost is null and has_industry',
            'has no industry experience, so that has no credibility.'),
        ('territory_without_industry', 'industry_loss_cost is not null and latest_industry_loss_cost is null',
            'has no industry experience in the latest year.'),
        ('no_relativity', 'loss_cost is not null and loss_cost_relativity is null',
            'has no loss cost relativity, since the average loss cost is not above zero.'),
        ('no_relativity', 'industry_loss_cost is not null and industry_relativity is null',
            'has no industry relativity, since the average loss cost is not above zero.'),
        ('no_deviation', 'indicated_deviation is null',
            'has no deviation, for want of written exposure or premium to compare it with.'),
    ] %}
        union all
        select
            {{ onlevel.finding_of(
                rule, '{segment} {coverage} territory {territory} ' ~ message, **in_rates
            ) }},
            concat_ws(' ', segment, coverage) as place,
            {{ loop.index }} as kind
        from deviations
        where not is_total and {{ condition }}
    {% endfor %}

)

{{ onlevel.once_for_each_place('by_row', 'kind') }}
{% for rule, flag, input in [
    ('territory_without_exposure', 'has_experience', 'territory_experience'),
    ('territory_without_industry', 'has_industry', 'industry_experience'),
] %}
    union all
    select
        {{ onlevel.finding_of(
            rule,
            '{segment} {coverage} has no ' ~ input ~ ' in any territory, so that has no credibility.',
            scenario='scenario', input="'" ~ input ~ "'", record="concat_ws(' ', segment, coverage)"
        ) }}
    from deviations
    where is_total and not {{ flag }}
{% endfor %}
