-- Selections that cannot reach a result, because what they feed is selected too.
{{ onlevel.gathered_in_findings() }}
{% set trends = 'loss_trend past_loss_trend future_loss_trend' %}
with

selections as (

    select * from {{ ref('onlevel', 'int_selections') }}

),

feeds (names, fed) as (

    values
    ('{{ trends }} trend_window reform_date rates_in_effect_months', 'projection_factor'),
    ('loss_trend future_loss_trend premium_trend', 'complement_trend'),
    ('loss_trend', 'past_loss_trend'),
    ('loss_trend', 'future_loss_trend'),
    ('trend_window trend_seasonality reform_date', 'loss_trend'),
    ('reform_date', 'product_adjustment_factor'),
    ('premium_trend premium_trend_steps', 'premium_trend_factor'),
    ('policy_term_months year_basis', 'on_level_factor'),
    ('link_average link_years claim_cap', 'loss_development_factor'),
    ('loss_link_ratio loss_link_excluded loss_tail_factor', 'loss_development_factor'),
    ('count_link_ratio count_link_excluded count_tail_factor', 'count_development_factor'),
    ('link_average link_years loss_link_excluded', 'loss_link_ratio'),
    ('claim_cap excess_year_excluded', 'excess_loss_factor'),
    ('tail_method tail_from_age tail_to_age', 'loss_tail_factor'),
    ('tail_method tail_from_age tail_to_age', 'loss_development_factor'),
    ('prospective_price_per_unit', 'on_level_factor'),
    ('target_return premium_to_surplus investment_yield policyholder_funds_ratio tax_rate', 'profit_provision'),
    ('variable_expense profit_provision target_return', 'permissible_loss_ratio'),
    ('full_credibility_standard credibility_claims credibility_constant', 'credibility'),
    ('interest_rate paid_link_ratio paid_link_excluded paid_tail_factor', 'loss_discount_factor'),
    ('credibility_probability credibility_tolerance credibility_z_score', 'full_credibility_standard'),
    ('credibility_probability', 'credibility_z_score'),
    ('full_credibility_standard credibility_probability credibility_tolerance', 'credibility_constant'),
    ('complement_trend complement_method prior_indicated_change prior_approved_change complement_years', 'complement')

),

pairs as (

    select
        fed,
        {{ onlevel.pieces('names', "' '") }} as name
    from feeds

),

masks as (

    select distinct
        filing,
        scenario,
        segment,
        coverage,
        name as fed
    from selections
    where basis = 'selected' and selected_in = 'base'

),

changes as (

    select * from selections
    where basis = 'selected' and selected_in != 'base'

)

select distinct
    {{ onlevel.finding_of(
        'masked_change',
        '{record} does not reach {fed} where that is selected. Give {fed} the value indicated in this
        scenario, to derive it.',
        scenario='scenario', input='given_in', line='line', record='record', column='name'
    ) }}
from changes
inner join pairs using (name)
inner join masks using (filing, scenario, segment, coverage, fed)
union all
select distinct
    {{ onlevel.finding_of(
        'masked_change',
        '{record} caps the triangle, but not the summary in losses, which is used as it is and with no
        excess load.',
        scenario='scenario', input='given_in', line='line', record='record', column='name'
    ) }}
from selections
semi join {{ ref('onlevel', 'stg_losses') }} using (filing, segment, coverage)
where name = 'claim_cap' and basis = 'selected'
union all
select
    {{ onlevel.finding_of(
        'discount_from_links',
        '{segment} {coverage}: the discount follows the links and tail of the paid triangle, and not the selected
        paid_development_factor. Select a paid_link_ratio or paid_tail_factor to change the pattern, or select the
        loss_discount_factor.',
        scenario='scenario', input="'factors'", record="concat_ws(' ', segment, coverage)",
        column="'paid_development_factor'"
    ) }}
from selections
group by filing, scenario, segment, coverage
having
    max(name = 'loss_discount_factor' and basis = 'indicated')
    and max(name = 'paid_development_factor' and basis = 'selected')
