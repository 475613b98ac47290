-- Premium and exposure from the records, by book, the year written and the year earned. The part
-- of a term before a change to rates in force is on-levelled for that change too.
with

policy_groups as (

    select *
    from {{ ref('onlevel', 'int_policy_groups') }}
    inner join {{ ref('onlevel', 'int_books') }} using (book_id)
    where not is_after_valuation and not is_reversed

),

in_force as (

    select
        filing,
        segment,
        coverage,
        on_level_factor as in_force_factor,
        starts_on,
        ends_on
    from {{ ref('onlevel', 'int_rate_periods') }}
    where applies_to = 'in_force'

),

pieces as (

    select
        policy_groups.*,
        in_force.in_force_factor,
        years.year,
        {{ onlevel.day_number('greatest(' ~ onlevel.first_day_of('years.year') ~ ', in_force.starts_on)') }}
            as from_day,
        {{ onlevel.day_number('least(' ~ onlevel.first_day_of('years.year + 1') ~ ', in_force.ends_on)') }}
            as until_day
    from policy_groups
    inner join range(1800, 2300) as years (year)
        on years.year between policy_groups.start_year and policy_groups.end_year
    inner join in_force using (filing, segment, coverage)

),

valued as (

    select
        *,
        -- least() passes over a valuation date that is null.
        greatest(from_day, least(until_day, {{ onlevel.day_number('valuation_date') }} + 1)) as valued_day
    from pieces
    where from_day < until_day

),

amounts as (

    select
        book_id,
        start_year as written_year,
        cast(year as int) as earned_year,
        on_level_factor,
        in_force_factor,
        {% for measure in ['premium', 'exposure'] %}
            {% for basis, day in [('written', 'until_day'), ('earned', 'valued_day')] %}
                {{ onlevel.from_twelfth_places(
                    'sum(' ~ onlevel.earned_before(day, measure)
                    ~ ' - ' ~ onlevel.earned_before('from_day', measure) ~ ')'
                ) }} as {{ basis }}_{{ measure }},
            {% endfor %}
        {% endfor %}
        count(*) as piece_count
    from valued
    group by all

),

factored as (

    select
        *,
        {{ onlevel.product(['on_level_factor', 'in_force_factor']) }} as factor
    from amounts

)

select
    book_id,
    written_year,
    earned_year,
    sum({{ onlevel.product(['factor', 'written_premium']) }}) as on_level_written_premium,
    sum({{ onlevel.product(['factor', 'earned_premium']) }}) as on_level_earned_premium,
    {{ onlevel.totalled(['written_premium', 'earned_premium', 'written_exposure', 'earned_exposure']) }}
from factored
group by all
