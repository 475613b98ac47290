-- The factors and assumptions that are neither given nor derived. One row for each row that the
-- user has to add, with * for the keys of one that is missing everywhere. `cause` marks those that
-- another input should have given.
{{ config(materialized='ephemeral') }}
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
        max(name = 'credibility_claims') as has_credibility_claims,
        max(name = 'credibility') as has_credibility,
        max(name = 'credibility' and coalesce(value, 1) = 1) as is_fully_credible,
        max(name = 'permissible_loss_ratio') as has_permissible,
        max(name = 'fixed_expense_per_exposure') as has_fixed_amount,
        coalesce(max(text_value = 'pure_premium'), false) as is_pure_premium,
        max(name = 'complement_method' and text_value = 'trended_present_rates') as wants_present_rates,
        max(name in ('premium_trend', 'premium_trend_steps', 'exposure_trend')) as wants_premium_trend,
        max(name = 'count_development_factor') as has_counts,
        max(name in ('loss_trend', 'yearly_loss_trend'))
        or (max(name = 'past_loss_trend') and max(name = 'future_loss_trend')) as has_loss_trend,
        max(name = 'projection_factor' and selected_in is not null) as has_projection
    from resolved
    group by all

),

triangles as (

    select distinct
        filing,
        segment,
        coverage,
        measure || '_development_factor' as name,
        true as has_triangle
    from {{ ref('onlevel', 'int_triangle_cells') }}

),

experience as (

    select
        filing,
        segment,
        coverage,
        max(is_paid_only) as is_paid_only,
        max(is_indicated and earned_premium is not null) as needs_on_level
    from {{ ref('onlevel', 'int_years') }}
    group by filing, segment, coverage

),

-- A year that only the class plan has takes what factors there are, with a finding.
class_years as (

    select
        filing,
        segment,
        coverage,
        cast(year as string) as year,
        true as is_class_year
    from {{ ref('onlevel', 'int_class_years') }}
    anti join {{ ref('onlevel', 'int_experience') }} using (filing, segment, coverage, year)

),

filings as (

    select
        filing,
        coalesce(effective_date, future_accident_date) is not null as has_date
    from {{ ref('onlevel', 'stg_filings') }}

),

books as (

    select
        filing,
        count(distinct segment) as segment_count,
        count(distinct coverage) as coverage_count
    from resolved
    group by filing

),

-- A selection that could not be read has an error of its own.
judged as (

    select
        *,
        selected_in is not null and not is_selected and name != 'complement_method' as is_cleared,
        case name
            when 'on_level_factor' then needs_on_level
            when 'projection_factor' then is_class_year is null
            when 'loss_development_factor'
                then territory != '*' or (not coalesce(is_paid_only, false) and is_class_year is null)
            when 'paid_development_factor' then is_paid_only
            when 'fixed_expense' then not (has_permissible or has_fixed_amount or is_pure_premium)
            when 'variable_expense' then not has_permissible
            when 'profit_provision' then not has_permissible
            when 'full_credibility_standard' then not has_credibility
            when 'complement_trend' then not (is_fully_credible or is_pure_premium)
            else true
        end and case name
            when 'complement_method' then wants_present_rates and not has_complement
            when 'premium_trend_factor' then wants_premium_trend and not is_selected and indicated_value is null
            when 'complement_trend' then value is null and not is_selected and not has_complement
            when 'full_credibility_standard' then value is null and not is_selected and not has_constant
            else is_required and value is null and not is_selected
        end as is_missing,
        case
            when has_triangle then 'triangle'
            when name = 'projection_factor' and has_loss_trend and not has_date then 'no_date'
            when name = 'premium_trend_factor' and not has_date then 'no_date'
        end as cause,
        -- With a date, one trend gives every year's factor, and the complement's trend too.
        has_date and not has_loss_trend and not has_projection
        and name in ('projection_factor', 'complement_trend')
        and max(name = 'projection_factor') over (partition by filing, scenario, segment, coverage) as wants_trend
    from resolved
    inner join related using (filing, scenario, segment, coverage)
    inner join filings using (filing)
    left join triangles using (filing, segment, coverage, name)
    left join experience using (filing, segment, coverage)
    left join class_years using (filing, segment, coverage, year)
    left join {{ ref('onlevel', 'int_coverage_inputs') }} using (filing, segment, coverage)
    -- Losses that are absent have an error of their own, and might have given these.
    where not (
        coalesce(lacks_losses, false) and territory = '*'
        and (name like '%development_factor' or name in ('projection_factor', 'complement_trend'))
    )

),

-- Most factors differ from year to year, and one row for all would be bad advice.
scoped as (

    select
        *,
        (input = 'assumptions' or name like '%on_level_factor' or wants_trend or coalesce(cause = 'no_date', false))
        and min(coalesce(is_missing, false) and not is_cleared) over (partition by filing, scenario, name)
        and min(wants_trend) over (partition by filing, scenario, name)
        = max(wants_trend) over (partition by filing, scenario, name)
        and count(cause) over (partition by filing, scenario, name)
        in (0, count(*) over (partition by filing, scenario, name)) as is_everywhere,
        max(scenario = 'base' and is_missing) over (
            partition by filing, segment, coverage, territory, variable, level, year, age_months, name
        ) as is_missing_in_base,
        -- Premium is trended at present rates, so its trend may come with the on-level factor.
        name = 'premium_trend_factor' and cause is null and max(name = 'on_level_factor' and is_missing) over (
            partition by filing, scenario, segment, coverage
        ) as awaits_on_level
    from judged

),

keyed as (

    select
        filing,
        scenario,
        cause,
        case when wants_trend then 'assumptions' else input end as input,
        case when wants_trend then 'loss_trend' when name = 'complement_method' then 'complement' else name end as name,
        case when is_everywhere then '*' else segment end as segment,
        case when is_everywhere then '*' else coverage end as coverage,
        case when name = 'industry_distribution_factor' then territory else '*' end as territory,
        case when is_everywhere or wants_trend or name = 'industry_distribution_factor' then '*' else year end as year,
        case when is_cleared then record end as clearing_record,
        case when is_cleared and given_in != 'decisions' then line end as own_line,
        case when is_cleared and given_in = 'decisions' then line end as decision_line,
        concat_ws(' ', segment, coverage) as place,
        territory as wanting_territory,
        has_counts or has_credibility_claims as has_claims
    from scoped
    -- The row that mends base mends its scenarios too.
    where
        is_missing and (scenario = 'base' or not is_missing_in_base) and not (wants_trend and input = 'assumptions')
        and not coalesce(awaits_on_level, false)

)

select
    filing,
    scenario,
    input,
    name,
    segment,
    coverage,
    territory,
    year,
    cause,
    max(clearing_record) as clearing_record,
    case when count(own_line) = 0 and count(decision_line) > 0 then 'decisions' else input end as given_in,
    coalesce(max(own_line), min(decision_line)) as line,
    case when min(place) = max(place) then concat_ws(' ', min(place), nullif(year, '*')) end as record,
    case when min(wanting_territory) != '*' then {{ onlevel.listing('wanting_territory') }} end as territories,
    min(has_claims) as has_claims,
    scenario != 'base' as needs_scenario,
    segment != '*' and max(segment_count) > 1 as needs_segment,
    coverage != '*' and max(coverage_count) > 1 as needs_coverage,
    territory != '*' as needs_territory
from keyed
inner join books using (filing)
group by filing, scenario, input, name, segment, coverage, territory, year, cause
