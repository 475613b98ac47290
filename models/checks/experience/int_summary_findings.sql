-- Where a summary and what lies behind it are both given, and differ.
{{ onlevel.gathered_in_findings() }}
{% set premiums = ref('onlevel', 'int_record_premiums') %}
{% set territories = ref('onlevel', 'int_record_territories') %}
with

pairs as (

    {% for input, behind, relation, keys, columns in [
        ('premiums', 'policy_transactions', premiums, [], ['earned_premium', 'written_premium']),
        ('premium_levels', 'policy_transactions', premiums, [],
            ['written_premium', 'on_level_written_premium', 'earned_premium', 'on_level_earned_premium']),
        ('territory_experience', 'the transactions', territories, ['territory'],
            ['earned_exposure', 'reported_loss', 'reported_count']),
    ] %}
        {% for column in columns %}
            select
                filing,
                segment,
                coverage,
                '{{ input }}' as input,
                '{{ behind }}' as behind,
                '{{ column }}' as column_name,
                summary.line,
                summary.record,
                cast(summary.{{ column }} as decimal(24, 6)) as given,
                cast(detail.{{ column }} as decimal(24, 6)) as derived
            from {{ ref('onlevel', 'stg_' ~ input) }} as summary
            inner join {{ relation }} as detail
                using ({{ (['filing', 'segment', 'coverage', 'year'] + keys) | join(', ') }})
            union all
        {% endfor %}
    {% endfor %}
    {% for input, measure, column in [('losses', 'loss', 'reported_loss'), ('counts', 'count', 'reported_count')] %}
        select
            filing,
            segment,
            coverage,
            '{{ input }}' as input,
            'the latest diagonal' as behind,
            '{{ column }}' as column_name,
            summary.line,
            summary.record,
            cast(summary.{{ column }} as decimal(24, 6)) as given,
            cast(cells.amount as decimal(24, 6)) as derived
        from {{ ref('onlevel', 'stg_' ~ input) }} as summary
        inner join {{ ref('onlevel', 'int_triangle_cells') }} as cells using (filing, segment, coverage, year)
        where cells.is_latest and cells.measure = '{{ measure }}'
        union all
    {% endfor %}
    select
        filing,
        segment,
        coverage,
        'triangles' as input,
        claim_input as behind,
        measure as column_name,
        null as line,
        concat_ws(' ', segment, coverage, cast(year as string), cast(age_months as string)) as record,
        cast(amount as decimal(24, 6)) as given,
        cast(recorded_amount as decimal(24, 6)) as derived
    from {{ ref('onlevel', 'int_triangle_cells') }}

),

by_row as (

    select
        {{ onlevel.finding_of(
            'summary_differs',
            '{record}: {column_name} is {' ~ onlevel.shown('given') ~ '} here, but {' ~ onlevel.shown('derived') ~ '}
            from {behind}, a difference of {' ~ onlevel.shown('given - derived') ~ '}. The summary is used.',
            input='input', line='line', record='record', column='column_name'
        ) }},
        concat_ws(' ', segment, coverage) as place
    from pairs
    -- A summary in whole dollars is only rounded.
    where given != derived and given != round(derived, 0)

)

{{ onlevel.once_for_each_place('by_row') }}
