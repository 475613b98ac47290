-- One spelling for each code that a filing types in several cases, or in forms that look alike: the
-- commonest.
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
        {% for code in onlevel.code_columns() %}
            {{ onlevel.tidy('null' if code == 'scenario' else 'typed_' ~ code) }} as {{ code }},
        {% endfor %}
        row_count as uses
    from {{ ref('onlevel', 'stg_record_codes') }}

),

forms as (

    {% for code in onlevel.code_columns() %}
        select
            '{{ code }}' as kind,
            filing,
            {{ code }} as form,
            input,
            uses
        from typed_codes
        {% if not loop.last %}union all{% endif %}
    {% endfor %}

),

plain as (

    select
        *,
        coalesce(lower({{ onlevel.plain_code('filing') }}), '') as folded_filing,
        {{ onlevel.plain_code('form') }} as spelling
    from forms

),

spellings as (

    select
        kind,
        folded_filing,
        spelling,
        max(input = 'filings') as is_declared,
        sum(uses) as uses,
        count(distinct form) > 1 as has_lookalikes
    from plain
    where spelling is not null
    group by kind, folded_filing, spelling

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
    max(has_lookalikes) as has_lookalikes,
    {{ onlevel.listing('spelling') }} as spellings
from ranked
group by kind, folded_filing, folded_code
