{% macro month_position(day) -%}
    cast(
        12 * year({{ day }}) + month({{ day }}) - 1
        + {{ onlevel.ratio('day(' ~ day ~ ') - 1', 'day(last_day(' ~ day ~ '))', 6) }}
        as decimal(12, 6)
    )
{%- endmacro %}


{% macro years_between(from_month, to_month, places=4) -%}
    {{ onlevel.ratio('(' ~ to_month ~ ') - (' ~ from_month ~ ')', 12, places) }}
{%- endmacro %}


{% macro months_in(part) -%}
    case substr({{ part }}, 1, 1) when 'q' then 3 when 'h' then 6 else 12 end
{%- endmacro %}

{% macro months_before(part) -%}
    (coalesce(try_cast(substr({{ part }}, 2) as int), 1) - 1) * {{ onlevel.months_in(part) }}
{%- endmacro %}


{% macro start_month(year, year_end_month='year_end_month') -%}
    (12 * {{ year }} - 12 + {{ year_end_month }})
{%- endmacro %}


{% macro end_of_month(day) -%}
    (12 * year({{ day }}) + month({{ day }}))
{%- endmacro %}


{% macro month_end_date(month) -%}
    last_day(make_date(cast(floor(({{ month }} - 1) / 12) as int), cast(({{ month }} - 1) % 12 + 1 as int), 1))
{%- endmacro %}
