-- The second check, once factors are derived: what is still missing, and expenses that leave no
-- room for losses. An error stops the build before the exhibits that use them.
{{ config(post_hook='{{ onlevel.stop_on_errors() }}') }}
with

resolved as (

    select * from {{ ref('onlevel', 'int_resolved') }}

),

-- What makes an assumption needless, or turns a default into a request that must be met.
related as (

    select
        filing,
        scenario,
        segment,
        coverage,
        max(name = 'complement') as has_complement,
        max(name = 'credibility_constant') as has_constant,
        max(name = 'complement_method' and text_value = 'trended_present_rates') as wants_present_rates,
        max(name in ('premium_trend', 'premium_trend_steps')) as wants_premium_trend
    from resolved
    where input = 'assumptions'
    group by all

),

-- A selection that could not be read has an error of its own.
needed as (

    select
        *,
        case when name = 'complement_method' then 'complement' else name end as wanted
    from resolved
    left join related using (filing, scenario, segment, coverage)
    where
        case name
            when 'complement_method' then wants_present_rates and not has_complement
            when 'premium_trend_factor' then wants_premium_trend and not is_selected and indicated_value is null
            when 'complement_trend' then value is null and not is_selected and not has_complement
            when 'full_credibility_standard' then value is null and not is_selected and not has_constant
            else is_required and value is null and not is_selected
        end

),

missing as (

    select
        filing,
        scenario,
        input,
        wanted as name,
        concat_ws(' ', segment, coverage, nullif(year, '*')) as record,
        case when min(territory) != '*' then {{ onlevel.listing('territory') }} end as territories,
        case
            when wanted like '%on_level_factor' then 'supply rate_changes or premium_levels'
            when wanted like '%development_factor' then 'supply a triangle with a link for each later age'
            when wanted = 'projection_factor'
                then 'give a loss_trend, and an effective_date or future_accident_date in filings'
            when wanted = 'premium_trend_factor'
                then 'give a premium_trend, an effective_date in filings, and for two steps earned_exposure'
            when wanted = 'industry_distribution_factor' then 'in territory_rates'
            when wanted = 'loss_discount_factor' then 'give an interest_rate and a paid triangle'
            when wanted like '%expense' then 'supply expenses'
            when wanted = 'full_credibility_standard' then 'give credibility_probability and credibility_tolerance'
            when wanted = 'complement_trend' then 'give a loss_trend'
            when wanted = 'complement' then 'give a trend, prior_indicated_change and prior_approved_change'
        end as remedy
    from needed
    group by filing, scenario, input, wanted, segment, coverage, year

),

expenses as (

    select
        filing,
        scenario,
        concat_ws(' ', segment, coverage) as record,
        max(case when name = 'variable_expense' then line end) as line,
        {{ onlevel.selected([
            'premium_discount_factor', 'variable_expense', 'profit_provision',
            'territory_change_floor', 'territory_change_cap',
        ]) }}
    from resolved
    where input = 'assumptions'
    group by filing, scenario, segment, coverage

),

found as (

    select
        {{ onlevel.finding(
            'error', 'missing_selection',
            "{record} has no {name}{' for territory ' || territories}. Give one in {input}{', or ' || remedy}.",
            scenario='scenario', input='input', record='record', column='name'
        ) }}
    from missing
    union all
    select
        {{ onlevel.finding(
            'error', 'no_room_for_losses',
            '{record}: variable_expense ({' ~ onlevel.shown('variable_expense') ~ '}) and
            profit_provision ({' ~ onlevel.shown('profit_provision') ~ '}) take all of
            premium_discount_factor ({' ~ onlevel.shown('premium_discount_factor') ~ '}), and leave
            no room for losses. Write a percentage as 7.22% or 0.0722.',
            scenario='scenario', input="'assumptions'", line='line', record='record', column="'value'"
        ) }}
    from expenses
    where
        {{ onlevel.variable_permissible_loss_ratio(
            'premium_discount_factor', 'variable_expense', 'profit_provision'
        ) }} <= 0
    union all
    select
        {{ onlevel.finding(
            'error', 'floor_above_cap',
            '{record}: territory_change_floor is above territory_change_cap. A fall of 10% is -10%.',
            scenario='scenario', input="'assumptions'", record='record', column="'territory_change_floor'"
        ) }}
    from expenses
    where territory_change_floor > territory_change_cap

)

{{ onlevel.without_repeats('found') }}
