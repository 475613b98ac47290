-- Amounts below zero, and zeros that a factor would be divided by.
{{ onlevel.gathered_in_findings() }}
{% set where = {'line': 'line', 'record': "concat_ws(' ', segment, coverage, year)"} %}
with

half_years as (

    select * from {{ ref('onlevel', 'int_half_year_totals') }}

),

amounts as (

    {% for input, columns in {
        'losses': ['reported_loss'],
        'counts': ['reported_count'],
        'premium_levels': ['written_premium', 'earned_premium'],
        'levies': ['levy_per_vehicle', 'unfactored_loss'],
        'half_year_development': ['reported_loss', 'ultimate_loss', 'reported_count', 'ultimate_count'],
        'territory_experience': ['reported_loss', 'reported_count'],
        'industry_experience': ['ultimate_loss', 'ultimate_count'],
    }.items() %}
        {% for column in columns %}
            select
                '{{ input }}' as input,
                '{{ column }}' as column_name,
                filing,
                line,
                record,
                {{ column }} as amount
            from {{ ref('onlevel', 'stg_' ~ input) }}
            {% if not loop.last %}union all{% endif %}
        {% endfor %}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}

)

select
    {{ onlevel.finding(
        'warning', 'negative_amount', '{record} has a negative {column_name}, which was used as given.',
        input='input', line='line', record='record', column='column_name'
    ) }}
from amounts
where amount < 0
union all
select
    {{ onlevel.finding(
        'warning', 'zero_denominator',
        '{record} has no {column_name}, so the factor that follows from it is taken as 1.',
        input='input', line='line', record='record', column='column_name'
    ) }}
from amounts
where amount = 0 and column_name in ('written_premium', 'earned_premium', 'unfactored_loss')
union all
select
    {{ onlevel.finding(
        'warning', 'zero_denominator',
        '{segment} {coverage} {year} has an ultimate value but nothing reported, so its implied
        development is taken as 1.',
        input="'half_year_development'", **where
    ) }}
from half_years
where
    is_complete
    and ((reported_loss = 0 and ultimate_loss != 0) or (reported_count = 0 and ultimate_count != 0))
union all
select
    {{ onlevel.finding(
        'note', 'half_year_left_out',
        """{year} has only one half, and is left out of the development adjustment for:
        {""" ~ onlevel.listing("segment || ' ' || coverage") ~ "}.",
        input="'half_year_development'", line='min(line)', record='year'
    ) }}
from half_years
where not is_complete
group by filing, year
union all
select
    {{ onlevel.finding(
        'note', 'changes_compounded',
        '{record} has {count(*)} changes, which compound to {' ~ onlevel.shown('100 * max(periods.rate_change)') ~ '}%.
        If one replaces another, remove that one.',
        input="'rate_changes'", line='min(line)', record='record', column="'rate_change'"
    ) }}
from {{ ref('onlevel', 'stg_rate_changes') }}
inner join {{ ref('onlevel', 'int_rate_periods') }} as periods
    using (filing, segment, coverage, applies_to, effective_on)
group by filing, record
having count(*) > 1
