-- The second check, once factors are derived: what is still missing, and expenses that leave no
-- room for losses. An error stops the build before the exhibits that use them.
{{ onlevel.gate() }}
{% set keys = ['scenario', 'segment', 'coverage', 'territory'] %}
with

headers as (

    {{ onlevel.header_of('assumptions', 'assumption,value') }}
    union all
    {{ onlevel.header_of('factors', 'year,factor,value') }}

),

filings as (

    select count(*) as filing_count from {{ ref('onlevel', 'stg_filings') }}

),

headed as (

    select
        *,
        case
            when has_rows or filing_count > 1 then header
            when max(needs_{{ keys | join(' or needs_') }}) over (partition by input)
                then header
            else coalesce(shortest_header, header)
        end as file_header
    from {{ ref('onlevel', 'int_missing_selections') }}
    inner join headers using (input)
    cross join filings
    where cause is null

),

-- Without its keys, the row would also take the place of what is derived elsewhere.
widened as (

    select
        *,
        case when instr(file_header, ';') > 0 then ';' else ',' end as mark,
        nullif(concat_ws(
            ',',
            {% for key in keys %}
                case when needs_{{ key }} and not {{ onlevel.header_has('file_header', key) }} then '{{ key }}' end
                {{- ',' if not loop.last }}
            {% endfor %}
        ), '') as new_columns
    from headed

),

missing as (

    select
        *,
        {{ onlevel.row_under("file_header || coalesce(mark || replace(new_columns, ',', mark), '')", {
            'filing': 'filing', 'scenario': 'scenario', 'segment': 'segment', 'coverage': 'coverage',
            'territory': 'territory', 'year': 'year', 'age_months': "'*'",
            'factor': 'name', 'assumption': 'name', 'value': "'<value>'",
        }) }} as row_to_paste,
        case
            when name like '%on_level_factor'
                then 'supply rate_changes or premium_levels. It is 1 if rates never changed'
            when name like '%development_factor' then 'supply a triangle of it, under the same codes'
            when name = 'projection_factor'
                then 'give a loss_trend in assumptions, and an effective_date or future_accident_date in filings'
            when name = 'premium_trend_factor'
                then 'give a premium_trend, an effective_date in filings, and for two steps earned_exposure'
            when name = 'industry_distribution_factor' then 'in territory_rates'
            when name = 'loss_discount_factor' then 'give an interest_rate and a paid triangle. 1 is no discounting'
            when name like '%expense' then 'supply expenses'
            when name = 'profit_provision' then 'derive it from a target_return, with all that profit_support needs'
            when name = 'full_credibility_standard'
                then 'give credibility_probability and credibility_tolerance' || case
                    when has_claims then ''
                    else '. With no claim counts, give credibility_claims as well, or a credibility'
                end
            when name = 'loss_trend' then 'supply trend_points to fit it, or give each projection_factor. 0 is no trend'
            when name = 'complement_trend' then 'give a loss_trend'
            when name = 'complement' then 'give a trend, prior_indicated_change and prior_approved_change'
        end as remedy,
        case
            when not has_rows then ' The first line of ' || input || ' must be the header ' || file_header || '.'
        end as header_advice,
        ' First add the column(s) ' || new_columns || ' at the end, with * in every row'
        || case when needs_scenario then ', or base for a scenario.' else '.' end as column_advice
    from widened

),

expenses as (

    select
        filing,
        scenario,
        concat_ws(' ', segment, coverage) as record,
        coalesce(max(case when name = 'variable_expense' then given_in end), 'assumptions') as given_in,
        max(case when name = 'variable_expense' then line end) as line,
        {{ onlevel.selected([
            'premium_discount_factor', 'variable_expense', 'profit_provision', 'adjustment_expense',
            'permissible_loss_ratio', 'territory_change_floor', 'territory_change_cap',
        ]) }}
    from {{ ref('onlevel', 'int_resolved') }}
    where input = 'assumptions'
    group by filing, scenario, segment, coverage

),

found as (

    select
        {{ onlevel.finding_of(
            'missing_selection',
            """{coalesce(nullif(record, 'all all'), 'The filing')} has no {name}{' for territory ' || territories}.
            Give one in {input}{', or ' || remedy}.{coalesce(
                ' Nothing is derived, so put a value in place of indicated in the row ' || clearing_record || '.',
                concat_ws('', header_advice, column_advice, ' Paste into ', input, ': ', row_to_paste)
            )}""",
            scenario='scenario', input='given_in', line='line', record='record', column='name'
        ) }}
    from missing
    union all
    select * from {{ ref('onlevel', 'int_cause_findings') }}
    union all
    select * from {{ ref('onlevel', 'int_absent_findings') }}
    union all
    select
        {{ onlevel.finding_of(
            'no_room_for_losses',
            '{record}: variable_expense ({' ~ onlevel.shown('variable_expense') ~ '}) and
            profit_provision ({' ~ onlevel.shown('profit_provision') ~ '}) take all of
            premium_discount_factor ({' ~ onlevel.shown('premium_discount_factor') ~ '}), and leave
            no room for losses. Write a percentage as 7.22% or 0.0722.',
            scenario='scenario', input='given_in', line='line', record='record', column="'value'"
        ) }}
    from expenses
    where
        {{ onlevel.variable_permissible_loss_ratio(
            'premium_discount_factor', 'variable_expense', 'profit_provision'
        ) }} <= 0
    union all
    select
        {{ onlevel.finding_of(
            'floor_above_cap',
            '{record}: territory_change_floor is above territory_change_cap. A fall of 10% is -10%.',
            scenario='scenario', input="'assumptions'", record='record', column="'territory_change_floor'"
        ) }}
    from expenses
    where territory_change_floor > territory_change_cap

)

{{ onlevel.without_repeats('found') }}
