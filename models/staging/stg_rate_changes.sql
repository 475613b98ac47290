-- A row may be for new business, for renewals, or for both with a day for each.
{% set staged %}
{% call(source) onlevel.stage('rate_changes') %}

completed as (

    select
        {% for column in onlevel.input_columns() %}
            {{ column.name }}_text,
            {{ column.name }}_plain,
            {% if column.name not in ('applies_to', 'business') %}{{ column.name }},{% endif %}
        {% endfor %}
        line,
        case when typed.applies_to in ('new', 'renewal') then 'written' else typed.applies_to end as applies_to,
        case
            when typed.applies_to in ('new', 'renewal') then typed.applies_to
            when {{ onlevel.matches('typed.business', 'n|nb|new(_(business|bus[.]?|policies))?') }} then 'new'
            when {{ onlevel.matches('typed.business', 'r|rb|rn|ren|renew(als?|ed|ing)?(_(business|bus[.]?|policies))?') }}
                then 'renewal'
        end as business,
        cast(null as string) as row_fault
    from typed

)

{% endcall %}
{% endset %}
select
    *,
    case when business is distinct from 'renewal' then effective_on end as new_on,
    coalesce(renewal_effective_on, case when business is distinct from 'new' then effective_on end) as renewal_on
from ({{ staged }}) as changes
