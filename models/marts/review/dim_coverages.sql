-- The printed names of segments and coverages, and their order. One row for each coverage that a mart shows.
with

coverages as (

    {% for mart in ['exhibit_cells', 'selections'] %}
        select
            filing,
            segment,
            coverage
        from {{ ref('onlevel', mart) }}
        where coverage != 'total'
        {% if loop.first %}union distinct{% endif %}
    {% endfor %}

),

labels as (

    select
        filing,
        kind,
        lower(code) as folded_code,
        max(label) as label,
        max(position) as position
    from {{ ref('onlevel', 'stg_labels') }}
    group by all

),

labelled as (

    select
        {% for key in ['segment', 'coverage'] %}
            coverages.{{ key }},
            coalesce({{ key }}_labels.label, coverages.{{ key }}) as {{ key }}_label,
            dense_rank() over (
                partition by coverages.filing
                order by
                    {{ key }}_labels.position asc nulls last,
                    {{ onlevel.natural_order('coverages.' ~ key) }} asc,
                    coverages.{{ key }} asc
            ) as {{ key }}_order,
        {% endfor %}
        coverages.filing
    from coverages
    {% for key in ['segment', 'coverage'] %}
        left join labels as {{ key }}_labels
            on
                coverages.filing = {{ key }}_labels.filing
                and {{ key }}_labels.kind = '{{ key }}'
                and lower(coverages.{{ key }}) = {{ key }}_labels.folded_code
    {% endfor %}

)

select {{ onlevel.described_columns() }}
from labelled
