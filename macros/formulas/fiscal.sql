{# The calendar of the records. Each macro reads the columns of int_books. #}

{% macro fiscal_year(day) -%}
    (year({{ day }}) + case when year_end_month = 12 then 0 when month({{ day }}) > year_end_month then 1 else 0 end)
{%- endmacro %}


{% macro first_day_of(year, year_end_month='year_end_month') -%}
    {{ onlevel.months_after('make_date(cast(' ~ year ~ ' as int), 1, 1)', year_end_month ~ ' - 12') }}
{%- endmacro %}


{% macro month_number(day) -%}
    (12 * year({{ day }}) + month({{ day }}) - 1)
{%- endmacro %}


{% macro steps_back(day) -%}
    cast(floor((valuation_month + 1 - 12 * year({{ day }}) - month({{ day }})) / age_step_months) as int)
{%- endmacro %}


{% macro next_renewal(start, day, term) -%}
    {%- set months = onlevel.month_number(day) ~ ' - ' ~ onlevel.month_number(start) -%}
    {%- set whole_terms = term ~ ' * greatest(floor((' ~ months ~ ') / ' ~ term ~ '), 1)' -%}
    case
        when {{ onlevel.months_after(start, whole_terms) }} > {{ day }}
            then {{ onlevel.months_after(start, whole_terms) }}
        else {{ onlevel.months_after(start, whole_terms ~ ' + ' ~ term) }}
    end
{%- endmacro %}
