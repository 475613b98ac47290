-- Each year of the later side of a comparison, with its operands beside the earlier side's. A year
-- that the earlier side lacks brings its own factors, and so counts wholly as experience.
{% set operands = onlevel.rate_level_operands() %}
{% set assumptions = onlevel.rate_level_assumptions() %}
with

operands as (

    select
        *,
        lower(segment) as folded_segment,
        lower(coverage) as folded_coverage
    from {{ ref('onlevel', 'int_rate_level_operands') }}

),

earlier_years as (

    select
        comparisons.comparison,
        operands.*
    from {{ ref('onlevel', 'int_comparisons') }} as comparisons
    inner join operands
        on comparisons.from_filing = operands.filing and comparisons.from_scenario = operands.scenario

),

earlier_coverages as (

    select
        comparison,
        folded_segment,
        folded_coverage,
        {% for name in assumptions %}
            max({{ name }}) as {{ name }},
        {% endfor %}
        count(*) as year_count
    from earlier_years
    group by all

)

select
    comparison,
    later.filing,
    later.scenario,
    later.segment,
    later.coverage,
    later.year,
    {% for name in operands %}
        later.{{ name }},
        {% if name in assumptions %}
            earlier_coverages.{{ name }} as earlier_{{ name }},
        {% else %}
            case when earlier_years.year is null then later.{{ name }} else earlier_years.{{ name }} end
                as earlier_{{ name }},
        {% endif %}
    {% endfor %}
    earlier_years.year is null as is_added,
    earlier_coverages.year_count as earlier_year_count,
    earlier_years.year is null
    or earlier_coverages.year_count != count(*) over (partition by comparison, later.segment, later.coverage)
        as has_other_years
from operands as later
inner join {{ ref('onlevel', 'int_comparisons') }} using (filing, scenario)
inner join earlier_coverages using (comparison, folded_segment, folded_coverage)
left join earlier_years using (comparison, folded_segment, folded_coverage, year)
