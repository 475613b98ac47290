-- Each coverage that has a manual: those of rating_factors, and those of a book that steps fit. class_id
-- stands for a coverage while policies are rated.
{% set codes = ['filing', 'segment', 'coverage'] %}
with

books as (

    select {{ codes | join(', ') }} from {{ ref('onlevel', 'int_class_tallies') }}
    union all
    select {{ codes | join(', ') }} from {{ ref('onlevel', 'int_record_books') }}
    where input = 'policy_transactions'

),

spelt as (

    select
        {% for code in codes %}
            coalesce(
                {{ code }}_spelling.code,
                min(books.{{ code }}) over (partition by lower(books.filing), lower(books.{{ code }}))
            ) as {{ code }}{% if not loop.last %},{% endif %}
        {% endfor %}
    from books
    {% for code in codes %}
        left join {{ ref('onlevel', 'stg_spellings') }} as {{ code }}_spelling
            on
                {{ code }}_spelling.kind = '{{ code }}' and {{ code }}_spelling.folded_filing = lower(books.filing)
                and {{ code }}_spelling.folded_code = lower(books.{{ code }})
    {% endfor %}

),

coverages as (

    select spelt.* from spelt
    semi join {{ ref('onlevel', 'stg_rating_steps') }} as steps
        on
            spelt.filing = steps.filing and steps.scope = 'coverage'
            and steps.segment in ('*', spelt.segment) and steps.coverage in ('*', spelt.coverage)
    union distinct
    select {{ codes | join(', ') }} from {{ ref('onlevel', 'stg_rating_factors') }}
    where variable is not null and level is not null

)

select
    *,
    cast(row_number() over (order by filing, segment, coverage) as int) as class_id
from coverages
