-- A cell's age is given as such, or follows from its valuation or its lag.
{% set filings = ref('onlevel', 'stg_filings') %}
{% set figures = onlevel.triangle_measures().values() | list %}
{% call(source) onlevel.stage('triangles') %}

year_ends as (

    select
        filing,
        max(year_end_month) as year_end_month
    from {{ filings }}
    group by filing

),

valued as (

    select
        typed.*,
        coalesce(year_ends.year_end_month, 12) as year_end_month,
        coalesce(typed.valued_on, last_day(make_date(
            {{ onlevel.bare_year('typed.valued_on_text') }}, coalesce(year_ends.year_end_month, 12), 1
        ))) as valuation_on
    from typed
    left join year_ends on typed.filing = year_ends.filing
    {% if figures | select('in', source.columns) | list %}
        -- A triangle laid out as a square has rows without figures.
        where coalesce(typed.{{ figures | join('_text, typed.') }}_text) is not null
    {% endif %}

),

-- Ages 1, 2, 3 count periods where, as months, they would end before the latest period began.
counted_ages as (

    select
        filing,
        segment,
        coverage,
        max({{ onlevel.months_in('part') }}) as age_unit
    from valued
    group by filing, segment, coverage
    having
        count(coalesce(valued_on_text, lag_text)) = 0
        and min(age_months) = 1 and max(age_months) > 1 and count(distinct age_months) * 2 > max(age_months)
        and max(age_months) <= least(
            100, max(12 * year + {{ onlevel.months_before('part') }}) - min(12 * year + {{ onlevel.months_before('part') }})
        )

),

ages as (

    select
        *,
        12 * lag as lag_age,
        cast(
            {{ onlevel.end_of_month('valuation_on') }} - {{ onlevel.start_month('year') }}
            - {{ onlevel.months_before('part') }} as int
        ) as valued_age
    from valued
    left join counted_ages using (filing, segment, coverage)

),

completed as (

    select
        {% for column in onlevel.input_columns() %}
            {{ column.name }}_text,
            {{ column.name }}_plain,
            {% if column.name not in ('age_months', 'valued_on') %}{{ column.name }},{% endif %}
        {% endfor %}
        line,
        valuation_on as valued_on,
        case
            when age_months_text is not null then age_months * coalesce(age_unit, 1)
            when valued_age between 1 and 1200 then valued_age
            else lag_age
        end as age_months,
        case
            {% if 'valued_on' in source.columns or 'lag' in source.columns %}
                when coalesce(age_months_text, valued_on_text, lag_text) is null
                    then {{ onlevel.fault('age_months', 'no_age') }}
            {% endif %}
            when lag is not null and part is not null then {{ onlevel.fault('lag', 'lag_of_part') }}
            when valuation_on != last_day(valuation_on) then {{ onlevel.fault('valued_on', 'not_a_month_end') }}
            when valued_age not between 1 and 1200
                then concat_ws(chr(31), 'valued_on', 'impossible_age', valued_on_text, cast(valued_age as string))
            when least(ages.age_months, valued_age, lag_age) != greatest(ages.age_months, valued_age, lag_age)
                then concat_ws(chr(31), 'age_months', 'ages_disagree', '', concat_ws(
                    ', ',
                    cast(ages.age_months as string) || ' months by age_months',
                    cast(valued_age as string) || ' months by valued_on',
                    cast(lag_age as string) || ' months by lag'
                ))
        end as row_fault
    from ages
    -- Laid out by valuation, a year may show zeros before it began.
    where not coalesce(
        valued_age < 1 and age_months_text is null
        {% for figure in figures %}
            and ({{ figure }}_text is null or {{ figure }} = 0)
        {% endfor %},
        false
    )

)

{% endcall %}
