-- Each place where a calculation needs a factor or an assumption. A key that does not apply is *.
{% set manual = ref('onlevel', 'int_manual_levels') %}
with

experience as (

    select * from {{ ref('onlevel', 'int_experience') }}

),

cells as (

    select * from {{ ref('onlevel', 'int_triangle_cells') }}

),

territories as (

    select * from {{ ref('onlevel', 'int_territory_years') }}

),

industry as (

    select * from {{ ref('onlevel', 'stg_industry_experience') }}

),

-- Without experience to weigh, the territories need no credibility standard.
credible_rates as (

    {% for relation in ['territories', 'industry'] %}
        select
            filing,
            segment,
            coverage
        from {{ ref('onlevel', 'stg_territory_rates') }}
        semi join {{ relation }} using (filing, segment, coverage)
        {% if not loop.last %}union all{% endif %}
    {% endfor %}

),

-- An age is a place for the average only where a row names it.
named_ages as (

    select
        filing,
        try_cast(age_months as int) as age_months
    from {{ ref('onlevel', 'int_selection_rows') }}
    where input = 'assumptions'

),

-- So is a variable, for a choice of the class plan.
named_variables as (

    select
        levels.filing,
        levels.segment,
        levels.coverage,
        levels.variable,
        given.name
    from {{ manual }} as levels
    inner join {{ ref('onlevel', 'int_selection_rows') }} as given
        on
            levels.filing = given.filing and lower(levels.variable) = given.variable
            and given.segment in ('*', levels.segment) and given.coverage in ('*', levels.coverage)

),

-- A yearly trend runs through every year from the first to the latest, and through any later one that a row names.
spans as (

    select
        filing,
        segment,
        coverage,
        min(year) as first_year,
        max(year) as latest_year
    from {{ ref('onlevel', 'int_years') }}
    group by filing, segment, coverage

),

named_years as (

    select
        filing,
        try_cast(year as int) as year
    from {{ ref('onlevel', 'int_selection_rows') }}
    where name = 'yearly_loss_trend'

),

trend_steps as (

    select
        spans.*,
        cast(calendar.year as int) as year
    from spans
    inner join range(0, 10000) as calendar (year) on calendar.year between spans.first_year and spans.latest_year
    union all
    select
        spans.*,
        named_years.year
    from spans
    inner join named_years on spans.filing = named_years.filing and spans.latest_year < named_years.year

),

calculations as (

    {{ onlevel.places('years', 'experience', year='year') }}
    union all
    {{ onlevel.places('counted_years', 'experience', year='year') }}
    where is_counted
    union all
    {{ onlevel.places('paid_years', 'experience', year='year') }}
    where has_paid or is_paid_only
    union all
    {{ onlevel.places('excess_years', 'experience', year='year') }}
    where summary_excess is not null
    union all
    {{ onlevel.places('excess_years', 'cells', year='year') }}
    where is_from_records
    union all
    {{ onlevel.places('trends', ref('onlevel', 'int_years')) }}
    where not is_indicated
    union all
    {{ onlevel.places('trended_years', ref('onlevel', 'int_years'), year='year') }}
    where not is_indicated
    union all
    {{ onlevel.places('indication', 'experience') }}
    union all
    {{ onlevel.places('written', 'experience', year='year') }}
    where is_latest and is_weighted_by_written
    union all
    {{ onlevel.places('half_years', ref('onlevel', 'int_half_year_totals'), year='year') }}
    where is_complete
    union all
    {{ onlevel.places('territories', 'territories', 'territory', 'year') }}
    union all
    {{ onlevel.places('industry', 'industry', 'territory', 'year') }}
    union all
    {{ onlevel.places('classes', ref('onlevel', 'int_manual_coverages')) }}
    union all
    {{ onlevel.places('class_levels', manual, variable='variable', level='level') }}
    union all
    {{ onlevel.places('class_variables', manual, variable='variable') }}
    union all
    {% for name in ['relativity_method', 'relativity_shape', 'class_credibility_standard'] %}
        {{ onlevel.places(name, 'named_variables', variable='variable') }}
        where name = '{{ name }}'
        union all
    {% endfor %}
    {{ onlevel.places('class_years', ref('onlevel', 'int_class_years'), year='year') }}
    union all
    {{ onlevel.places('deviation', 'credible_rates') }}
    union all
    {{ onlevel.places('rates', ref('onlevel', 'stg_territory_rates')) }}
    union all
    {{ onlevel.places('territory_rates', ref('onlevel', 'stg_territory_rates'), 'territory') }}
    union all
    {{ onlevel.places('rate_history', ref('onlevel', 'stg_rate_changes')) }}
    union all
    {{ onlevel.places('open_ended', ref('onlevel', 'int_policy_groups')) }}
    inner join {{ ref('onlevel', 'int_books') }} using (book_id)
    where assumed_term is not null
    union all
    {{ onlevel.places('trend_points', ref('onlevel', 'stg_trend_points')) }}
    union all
    {{ onlevel.places('point_years', ref('onlevel', 'stg_trend_points'), year='year') }}
    union all
    {{ onlevel.places('point_years', ref('onlevel', 'int_years'), year='year') }}
    where earned_exposure > 0
    union all
    {{ onlevel.places('trend_steps', 'trend_steps', year='year') }}
    union all
    {{ onlevel.places('triangle', 'cells') }}
    union all
    {{ onlevel.places('averaged_ages', 'cells', age_months='age_months') }}
    semi join named_ages using (filing, age_months)
    where next_age_months is not null
    union all
    {{ onlevel.places('claims', 'cells') }}
    where is_from_records
    {% for measure in ['loss', 'paid', 'count'] %}
        union all
        {{ onlevel.places(measure ~ '_triangle', 'cells') }}
        where measure = '{{ measure }}'
        union all
        {{ onlevel.places(measure ~ '_ages', ref('onlevel', 'int_pattern_ages'), age_months='age_months') }}
        where measure = '{{ measure }}' and next_age_months is not null
        union all
        {{ onlevel.places(measure ~ '_links', 'cells', year='year', age_months='age_months') }}
        where measure = '{{ measure }}' and has_link
    {% endfor %}

),

uses as (

    select
        input,
        name,
        default_value,
        default_text,
        is_required,
        {{ onlevel.pieces('used_in', "' '") }} as calculation
    from {{ ref('onlevel', 'int_known_selections') }}

)

select distinct
    calculations.filing,
    calculations.segment,
    calculations.coverage,
    calculations.territory,
    calculations.variable,
    calculations.level,
    calculations.year,
    calculations.age_months,
    uses.input,
    uses.name,
    uses.default_value,
    uses.default_text,
    uses.is_required
from calculations
inner join uses using (calculation)
