-- The second check, once factors are derived: what is still missing, and expenses that leave no
-- room for losses. An error stops the build before the exhibits that use them.
{{ config(post_hook='{{ onlevel.stop_on_errors() }}') }}
with

resolved as (

    select * from {{ ref('onlevel', 'int_resolved') }}

),

-- A selection that could not be read has an error of its own.
missing as (

    select
        filing,
        scenario,
        input,
        name,
        concat_ws(' ', segment, coverage, nullif(year, '*')) as record,
        case
            when min(territory) != '*' then {{ onlevel.listing('territory') }}
        end as territories,
        case name
            when 'on_level_factor' then ', or supply premium_levels'
            when 'written_on_level_factor' then ', or supply premium_levels'
            when 'industry_distribution_factor' then ', or in territory_rates'
        end as remedy
    from resolved
    where value is null and not is_selected
    group by filing, scenario, input, name, segment, coverage, year

),

expenses as (

    select
        filing,
        scenario,
        concat_ws(' ', segment, coverage) as record,
        max(case when name = 'variable_expense' then line end) as line,
        {{ onlevel.selected(['premium_discount_factor', 'variable_expense', 'profit_provision']) }}
    from resolved
    where input = 'assumptions'
    group by filing, scenario, segment, coverage

),

found as (

    select
        {{ onlevel.finding(
            'error', 'missing_selection',
            "{record} has no {name}{' for territory ' || territories}. Give one in {input}{remedy}.",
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

)

{{ onlevel.without_repeats('found') }}
