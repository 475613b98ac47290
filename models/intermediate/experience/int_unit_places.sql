-- The places of each coverage's amounts per exposure. They are cents, unless the unit of exposure is so
-- small that cents would hold under four digits: a premium of 0.02 for each dollar of payroll has seven.
{% set coverage = 'filing, segment, coverage' %}
with

premiums as (

    select * from {{ ref('onlevel', 'int_premium_years') }}

),

diagonal as (

    select * from {{ ref('onlevel', 'int_triangle_cells') }}
    where is_latest and measure != 'count'

),

-- The territories may have another unit than the years.
sizes as (

    {% for part, amount, exposure, relation in [
        ('years', 'earned_premium', 'earned_exposure', 'premiums'),
        ('years', 'coalesce(reported_loss, paid_loss)', 'earned_exposure',
            'premiums inner join ' ~ ref('onlevel', 'stg_losses') ~ ' using (' ~ coverage ~ ', year)'),
        ('years', 'amount', 'earned_exposure', 'premiums inner join diagonal using (' ~ coverage ~ ', year)'),
        ('territories', 'cast(base_premium as double) * average_differential', '1', ref('onlevel', 'stg_territory_rates')),
        ('territories', 'reported_loss', 'earned_exposure', ref('onlevel', 'int_territory_years')),
        ('territories', 'ultimate_loss', 'earned_exposure', ref('onlevel', 'stg_industry_experience')),
    ] %}
        select
            {{ coverage }},
            '{{ part }}' as part,
            sum(case when {{ exposure }} > 0 then cast({{ amount }} as double) end)
            / nullif(sum(cast({{ exposure }} as double)), 0) as size
        from {{ relation }}
        group by {{ coverage }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}

),

parts as (

    select
        {{ coverage }},
        {{ onlevel.places_for('max(size)', 2) }} as places
    from sizes
    group by {{ coverage }}, part

)

select
    {{ coverage }},
    max(places) as unit_places
from parts
group by {{ coverage }}
