{# The places at which a calculation uses its selections: one for each row of the relation. #}
{% macro places(calculation, relation, territory="'*'", year="'*'", age_months="'*'", variable="'*'", level="'*'") -%}
    select distinct
        '{{ calculation }}' as calculation,
        filing,
        segment,
        coverage,
        {{ territory }} as territory,
        {{ variable }} as variable,
        {{ level }} as level,
        cast({{ year }} as string) as year,
        cast({{ age_months }} as string) as age_months
    from {{ relation }}
{%- endmacro %}


{# Of a row of factors or decisions: its keys territory, variable and level, with * where one does not
   apply. A row that names a variable is of no territory, and capitals do not tell classes apart. #}
{% macro territory_or_class() -%}
    case when coalesce(variable, '*') = '*' then territory else '*' end as territory,
    coalesce(lower(variable), '*') as variable,
    case when variable is null then '*' else coalesce(lower(level), '*') end as level
{%- endmacro %}
