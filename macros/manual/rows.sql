{# The rows of one of the manual's inputs, once for each coverage and manual that they fit. Of those with one
   key, the row of the highest precedence applies. #}
{% macro for_each_manual(relation, columns) -%}
    select
        coverages.class_id,
        manuals.manual,
        case when given.segment = '*' then 0 else 4 end + case when given.coverage = '*' then 0 else 2 end
        + case when given.manual is null then 0 else 1 end as precedence,
        given.{{ columns | join(', given.') }}
    from {{ relation }} as given
    inner join {{ ref('onlevel', 'int_manual_coverages') }} as coverages
        on given.filing = coverages.filing and given.segment in ('*', coverages.segment) and given.coverage in ('*', coverages.coverage)
    inner join (values ('present'), ('proposed')) as manuals (manual) on coalesce(given.manual, manuals.manual) = manuals.manual
{%- endmacro %}


{# The name of a table or a step as it is matched: "Age by use" is age_by_use. #}
{% macro name_key(name) -%}
    {{ onlevel.replace_all('lower(' ~ onlevel.plain_code(name) ~ ')', '[ _.-]', '') }}
{%- endmacro %}


{# The number in a cell of the book or a key of a table. A dash is none. #}
{% macro cell_number(text) -%}
    case
        when {{ onlevel.matches(text, '-?[0-9]{1,12}([.][0-9]+)?') }} then try_cast({{ text }} as decimal(22, 10))
        when {{ onlevel.matches(text, '.*[0-9].*') }} then try_cast({{ onlevel.plain_number(text) }} as decimal(22, 10))
    end
{%- endmacro %}


{# A key of a table as it is matched: $1,000 is 1000, but 007 is not 7. #}
{% macro table_key(text, number) -%}
    case
        when {{ number }} is not null and not {{ onlevel.matches(text, '0[0-9].*') }}
            then cast(cast({{ number }} + 2000000000000 as decimal(24, 10)) as string)
        else {{ onlevel.level_key(text) }}
    end
{%- endmacro %}


{# Aggregate: the texts in the order of a whole number, with `separator` between. #}
{% macro in_order(number, text, separator) -%}
    substr({{ onlevel.replace_all(
        onlevel.listing('chr(30) || lpad(cast(' ~ number ~ " as string), 9, '0') || " ~ text), ', \x1e[0-9]{9}', separator
    ) }}, 11)
{%- endmacro %}


{# Marks one key among those of a row, which are listed to be matched. #}
{% macro key_tag(slot) -%}
    chr(30) || cast({{ slot }} as string) || '='
{%- endmacro %}
