-- Published figures that the exhibits do not give, and for each coverage the first to go wrong in
-- the order of the calculation, from which the others may follow.
{{ onlevel.gathered_in_findings() }}
{% set record = "concat_ws(' ', exhibit, segment, coverage, territory, period, row_key)" %}
{% set where = {
    'scenario': 'scenario', 'input': "'published'", 'line': 'line', 'column': 'column_name', 'record': record,
} %}
{% set difference = "{column_name} is printed as {printed_shown}, but
    {coalesce('comes to ' || computed_shown, 'no exhibit has that figure')}." %}
with

misses as (

    select
        *,
        -- Each is shown to the printed places, with its last zeros.
        {% for name in ['printed', 'computed'] %}
            {% set text = 'cast(cast(' ~ name ~ ' as decimal(34, 6)) as string)' %}
            substr({{ text }}, 1, length({{ text }}) - case when places > 0 then greatest(6 - places, 0) else 7 end)
                as {{ name }}_shown{% if not loop.last %},{% endif %}
        {% endfor %}
    from {{ ref('onlevel', 'tie_out') }}
    where not ties

),

calculation (exhibit, column_name, place) as (

    values {{ onlevel.columns_in_order() }}

),

firsts as (

    select
        *,
        count(*) over (partition by filing, scenario, segment, coverage) as miss_count
    from misses
    inner join calculation using (exhibit, column_name)
    where computed is not null
    qualify
        row_number() over (
            partition by filing, scenario, segment, coverage
            order by place, period = 'total', territory = 'total', period, territory, row_key
        ) = 1
        -- A segment's total follows from its coverages.
        and (coverage != 'total' or min(coverage = 'total') over (partition by filing, scenario, segment))

)

select
    {{ onlevel.finding_of(
        'first_difference',
        'Start here: of {miss_count} figure(s) of this coverage that do not tie, the first is in {' ~ record ~ '}, where '
        ~ difference ~ ' Check the inputs and factors that this column uses.', **where
    ) }}
from firsts
union all
select {{ onlevel.finding_of('published_differs', '{' ~ record ~ '}: ' ~ difference, **where) }}
from misses

{% if (onlevel.input('published').columns.printed or [{}])[0].dtype | lower in ['double', 'float', 'real'] %}
    union all
    select distinct
        {{ onlevel.finding_of(
            'published_as_numbers',
            'printed is a column of numbers, which has lost its last zeros. So 0.200 is read as 0.2, and would tie
            to 0.24. Load it as text, with column_types for a seed.',
            input="'published'", column="'printed'"
        ) }}
    from {{ ref('onlevel', 'tie_out') }}
{% endif %}
