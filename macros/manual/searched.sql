{# A base rate has cents, or four significant digits where that is finer. These are doubles. #}
{% macro rate_unit(rate) -%}
    power(10e0, greatest(-12, least(-2, floor(log10(greatest({{ rate }}, 1e-12)) + 1e-9) - 3)))
{%- endmacro %}


{% macro as_rate(rate) -%}
    cast({{ onlevel.rate_as_decimal(rate) }} as double)
{%- endmacro %}


{# A double has too few digits for twelve places of a large rate. #}
{% macro rate_as_decimal(rate) -%}
    {%- set unit = onlevel.rate_unit(rate) -%}
    cast(
        cast(greatest(round(({{ rate }}) * 1.0000000000001e0 / {{ unit }}), 1) as decimal(19, 0))
        * cast({{ unit }} as decimal(13, 12)) as decimal(30, 12)
    )
{%- endmacro %}


{#
    Searches for the base rates at which a book, rated by the proposed steps, comes nearest to its target.
    `searches` has a row for each coverage of each search. All the rates of a search move in proportion to its
    lead_rate. With `is_whole`, the premium is that of whole policies.

    Each turn rates the book at a guess and at the next rate above, which end the search if the target lies
    between them. The next guess is by the secant. From the fourth turn the range that is left is quartered
    too, so that a premium that moves in jumps ends as surely. The result's rate is null if no rate within a
    thousand times the first guess reaches the target.
#}
{% macro searched(shape, searches, is_whole) -%}
{%- set start -%}
    select distinct
        search_id,
        0 as turn,
        target,
        is_fixed,
        lead_rate as guess,
        {{ onlevel.as_rate('lead_rate / 1000') }} as low,
        {{ onlevel.as_rate('least(lead_rate * 1000, 1e12)') }} as high,
        {%- for name in ['low_gap', 'high_gap', 'last_guess', 'last_gap', 'first_premium'] %}
        cast(null as double) as {{ name }},
        {%- endfor %}
        false as is_done
    from {{ searches }}
{%- endset -%}
select
    search_id,
    first_premium,
    case when -low_gap < high_gap - 1e-11 * abs(target) then low when low_gap + high_gap is not null then high end as rate
from (
{% call(open) onlevel.iterate(start) %}
    with

    candidates as (
        select search_id, rate, min(point) as point from (
            select search_id, point, {{ onlevel.as_rate('aim') }} as rate from (
                select
                    search_id,
                    point,
                    least(high, case point
                        when -3 then guess
                        when -2 then guess + {{ onlevel.rate_unit('guess') }}
                        when -1 then guess * 1.01e0
                        else low * power(high / low, point / 4e0)
                    end) as aim
                from {{ open }} as open_searches
                cross join (values (-3), (-2), (-1), (0), (1), (2), (3), (4)) as points (point)
                where point = -3 or not is_fixed and case point
                    when -2 then true
                    when -1 then turn = 0
                    when 0 then turn >= 3 and low_gap is null
                    when 4 then turn >= 3 and high_gap is null
                    else turn >= 3
                end
            ) as aims
        ) as rates
        group by search_id, rate
    ),

    terms as (
        select *, {{ onlevel.as_rate('start_rate * rate / lead_rate') }} as base_rate
        from {{ searches }}
        inner join candidates using (search_id)
    ),

    book as (
        {{ onlevel.rated(
            shape, ref('onlevel', 'int_class_book'), 'terms',
            ['search_id', 'point', 'plan_id', 'policy_key', 'is_whole_policy', 'current_premium', 'coverage_floor', 'coverage_cap'],
            'proposed', arithmetic='double'
        ) }}
    ),

    {#- Only a policy with several rows under a limit need be added up first. #}
    {%- set is_summed = 'not is_whole_policy and coalesce(coverage_floor, coverage_cap) is not null' %}
    coverages as (
        select
            search_id,
            point,
            {{ 'policy_key' if is_whole else 'case when ' ~ is_summed ~ ' then policy_key end as policy_key' }},
            case when {{ is_summed }} then plan_id end as plan_id,
            {{ onlevel.within_limits('sum(premium)', 'sum(lowest)', 'sum(highest)') }} as premium
        from (
            select
                *,
                case when is_whole_policy then {{ onlevel.within_limits('rated', 'present * coverage_floor', 'present * coverage_cap') }} else rated end as premium,
                case when not is_whole_policy then present * coverage_floor end as lowest,
                case when not is_whole_policy then present * coverage_cap end as highest
            from (select *, cast(current_premium as double) as present from book) as priced
        ) as limited
        group by 1, 2, 3, 4
    ),

    {%- if is_whole %}

    wholes as (
        select distinct search_id, book_id, policy_floor, policy_cap from {{ searches }}
    ),

    policy_rows as (
        select *
        from (select search_id, point, policy_key, sum(premium) as coverages from coverages group by 1, 2, 3) as summed
        inner join wholes using (search_id)
        inner join {{ ref('onlevel', 'int_class_present_policies') }} using (book_id, policy_key)
    ),

    policies as (
        {{ onlevel.rated(
            shape, 'policy_rows', onlevel.policy_terms(),
            ['search_id', 'point', 'current_premium', 'policy_floor', 'policy_cap'], 'proposed', 'policy', 'double', 'book_id'
        ) }}
    ),
    {%- endif %}

    totals as (
        select
            search_id,
            point,
            {%- if is_whole %}
            sum({{ onlevel.within_limits(
                'rated', 'cast(current_premium as double) * policy_floor', 'cast(current_premium as double) * policy_cap'
            ) }}) as premium
            {%- else %}
            sum(premium) as premium
            {%- endif %}
        from {{ 'policies' if is_whole else 'coverages' }}
        group by search_id, point
    ),

    measured as (
        select
            search_id,
            max(case when point = -3 then premium end) as guess_premium,
            max(rate) as furthest,
            max_by(premium, rate) - max(target) as furthest_gap,
            {%- for side, extreme, comparison in [('short', 'max', '<'), ('over', 'min', '>=')] %}
            {%- set rate = 'case when premium ' ~ comparison ~ ' target - 1e-11 * abs(target) then rate end' %}
            {{ extreme }}({{ rate }}) as {{ side }}_rate,
            {{ extreme }}_by(premium - target, {{ rate }}) as {{ side }}_gap{{ ',' if loop.first }}
            {%- endfor %}
        from totals
        inner join candidates using (search_id, point)
        inner join (select distinct search_id, target from {{ searches }}) as targets using (search_id)
        group by search_id
    ),

    narrowed as (
        select
            *,
            turn = 0 and not is_fixed and abs(guess_premium - target) <= 1e-11 * abs(target) as is_hit,
            coalesce(short_rate, low) as new_low,
            coalesce(over_rate, high) as new_high,
            coalesce(short_gap, low_gap) as new_low_gap,
            coalesce(over_gap, high_gap) as new_high_gap,
            (guess_premium - target - coalesce(last_gap, furthest_gap)) / nullif(guess - coalesce(last_guess, furthest), 0) as slope
        from {{ open }} as open_searches
        left join measured using (search_id)
    ),

    aimed as (
        select
            *,
            least(
                greatest(case when slope > 0 then guess - (guess_premium - target) / slope else sqrt(new_low * new_high) end, new_low),
                new_high
            ) as aim
        from narrowed
    )

    select
        search_id,
        turn + 1 as turn,
        target,
        is_fixed,
        {{ onlevel.as_rate('greatest(aim - 0.501 * ' ~ onlevel.rate_unit('aim') ~ ', new_low)') }} as guess,
        case when is_hit then guess else new_low end as low,
        case when is_hit then guess else new_high end as high,
        case when is_hit then 0e0 else new_low_gap end as low_gap,
        case when is_hit then 0e0 else new_high_gap end as high_gap,
        guess as last_guess,
        guess_premium - target as last_gap,
        coalesce(first_premium, guess_premium) as first_premium,
        coalesce(
            is_hit or is_fixed or turn >= 40 or new_low >= new_high
            or (new_low_gap + new_high_gap is not null and new_high - new_low < 1.5 * {{ onlevel.rate_unit('new_low') }}),
            true
        ) as is_done
    from aimed
{% endcall %}
) as ended
{%- endmacro %}
