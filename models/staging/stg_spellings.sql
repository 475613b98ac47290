-- One spelling for each code that a filing types in several cases: the commonest.
with

typed_codes as (

    {% for name in onlevel.input_names() %}
        {%- set source = onlevel.input(name) %}
        select
            '{{ name }}' as input,
            {%- for code in onlevel.code_columns() %}
                {{ onlevel.cell(source, code) }} as {{ code }},
            {%- endfor %}
            count(*) as uses
        from {{ source.relation }}
        group by all
        union all
    {% endfor %}
    select
        input,
        filing,
        null as scenario,
        segment,
        coverage,
        territory,
        row_count as uses
    from {{ ref('onlevel', 'stg_record_codes') }}

),

spellings as (

    {% for code in onlevel.code_columns() %}
        select
            '{{ code }}' as kind,
            coalesce(lower(filing), '') as folded_filing,
            {{ code }} as spelling,
            max(input = 'filings') as is_declared,
            sum(uses) as uses
        from typed_codes
        where {{ code }} is not null
        group by all
        {% if not loop.last %}union all{% endif %}
    {% endfor %}

),

ranked as (

    select
        *,
        lower(spelling) as folded_code,
        row_number() over (
            partition by kind, folded_filing, lower(spelling)
            order by is_declared desc, uses desc, spelling asc
        ) as place
    from spellings

)

select
    kind,
    folded_filing,
    folded_code,
    case
        when folded_code = 'total' or (kind = 'scenario' and folded_code = 'base') then folded_code
        else min_by(spelling, place)
    end as code,
    count(*) as spelling_count,
    {{ onlevel.listing('spelling') }} as spellings
from ranked
group by kind, folded_filing, folded_code
