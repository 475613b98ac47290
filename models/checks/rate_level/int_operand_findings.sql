-- Amounts and settings that the rate level needs, and that are missing or cannot hold.
{{ onlevel.gathered_in_findings() }}
{% set coverage = 'filing, scenario, segment, coverage' %}
{% set where = {'scenario': 'scenario', 'record': "concat_ws(' ', segment, coverage)"} %}
{% set years = onlevel.listing('year') %}
with

unfinished as (

    select * from {{ ref('onlevel', 'int_earlier_errors') }}

),

operands as (

    select
        *,
        count(earned_premium) over (partition by {{ coverage }}) > 0 as has_premium,
        coalesce(fixed_expense_per_exposure, catastrophe_per_exposure, reinsurance_per_exposure) is not null
            as has_loads
    from {{ ref('onlevel', 'int_rate_level_operands') }}

),

misread_premiums as (

    select * from unfinished
    where input = 'premiums' and line is not null

),

roundings as (

    select
        filing,
        scenario
    from {{ ref('onlevel', 'int_selected') }}
    where name = 'rounding'
    group by filing, scenario
    having min(text_value) != max(text_value)

)

select distinct
    {{ onlevel.finding_of(
        'no_room_for_losses',
        '{segment} {coverage}: adjustment_expense takes all that is left for losses. Write a percentage as 2.5%
        or 0.025.',
        input="'assumptions'", column="'adjustment_expense'", **where
    ) }}
from operands
anti join unfinished using (filing)
where {{ onlevel.available_share() }} <= 0
union all
select
    {{ onlevel.finding_of(
        'key_not_taken', 'rounding holds for a whole filing or scenario. Put * for its segment and coverage.',
        scenario='scenario', input="'assumptions'", column="'rounding'"
    ) }}
from roundings
union all
select distinct
    {{ onlevel.finding_of(
        'part_year_misplaced',
        """{segment} {coverage} {year} has earned_months, which {case when is_latest
        then 'has no meaning for a policy year' else 'only the latest year may have' end}. Leave it blank.""",
        input="'premiums'", line='premium_line', column="'earned_months'", **where
    ) }}
from {{ ref('onlevel', 'int_periods') }}
where earned_months is not null and (not is_latest or year_basis = 'policy')
{% for column, condition, why in [
    ('earned_premium', "indication_method = 'loss_ratio'",
        'Give it, or for a rate from exposure alone give indication_method the value pure_premium.'),
    ('earned_premium', "indication_method = 'pure_premium' and has_premium",
        'The present average premium needs it for every year, or for none.'),
    ('earned_premium', "indication_method = 'pure_premium' and not has_premium and fixed_expense != 0",
        'So fixed_expense is a share of nothing. Give it as 0, and give fixed_expense_per_exposure.'),
    ('earned_premium', "indication_method = 'pure_premium' and not has_premium and expected_loss_ratio is not null",
        'So expected_loss_ratio is a share of nothing. Take it out.'),
    ('earned_exposure', "indication_method = 'pure_premium' or has_loads",
        'The pure premium method, and any load per exposure, need it for every year.'),
] %}
    union all
    select
        {{ onlevel.finding_of(
            'amount_missing', '{segment} {coverage} has no ' ~ column ~ ' for {' ~ years ~ '}. ' ~ why,
            input="'premiums'", column="'" ~ column ~ "'", **where
        ) }}
    from operands
    anti join misread_premiums using (filing)
    where {{ column }} is null and ({{ condition }})
    group by {{ coverage }}
{% endfor %}
