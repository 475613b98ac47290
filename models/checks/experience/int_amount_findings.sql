-- Amounts below zero, blanks that count as zero, and zeros that a factor would be divided by.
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
                segment,
                coverage,
                line,
                record,
                {{ column }} as amount
            from {{ ref('onlevel', 'stg_' ~ input) }}
            {% if not loop.last %}union all{% endif %}
        {% endfor %}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}

),

by_row as (

    select
        {{ onlevel.finding_of(
            'negative_amount', '{record} has a negative {column_name}, which was used as given.',
            input='input', line='line', record='record', column='column_name'
        ) }},
        concat_ws(' ', segment, coverage) as place
    from amounts
    where amount < 0
    union all
    select
        {{ onlevel.finding_of(
            'zero_denominator',
            '{record} has no {column_name}, so the factor that follows from it is taken as 1.',
            input='input', line='line', record='record', column='column_name'
        ) }},
        concat_ws(' ', segment, coverage) as place
    from amounts
    where amount = 0 and column_name in ('written_premium', 'earned_premium', 'unfactored_loss')
    union all
    select
        {{ onlevel.finding_of(
            'zero_denominator',
            '{segment} {coverage} {year} has an ultimate value but nothing reported, so its implied
            development is taken as 1.',
            input="'half_year_development'", **where
        ) }},
        concat_ws(' ', segment, coverage) as place
    from half_years
    where
        is_complete
        and ((reported_loss = 0 and ultimate_loss != 0) or (reported_count = 0 and ultimate_count != 0))

)

{{ onlevel.once_for_each_place('by_row') }}
union all
select
    {{ onlevel.finding_of(
        'half_year_left_out',
        """{year} has only one half, and is left out of the development adjustment for:
        {""" ~ onlevel.listing("segment || ' ' || coverage") ~ "}.",
        input="'half_year_development'", line='min(line)', record='year'
    ) }}
from half_years
where not is_complete
group by filing, year
{% for column in ['catastrophe_loss', 'ulae'] %}
    union all
    select
        {{ onlevel.finding_of(
            'blank_load',
            '{segment} {coverage} has no ' ~ column ~ ' for {' ~ onlevel.listing('case when ' ~ column ~ ' is null then year end')
            ~ '}. It counts as 0 against the losses, which lowers the load. Give the amount, or 0 to confirm it, or
            remove the row.',
            input="'load_history'", line='min(case when ' ~ column ~ ' is null then line end)',
            record="concat_ws(' ', segment, coverage)", column="'" ~ column ~ "'"
        ) }}
    from {{ ref('onlevel', 'stg_load_history') }}
    group by filing, segment, coverage
    having count({{ column }}) between 1 and count(*) - 1
{% endfor %}
