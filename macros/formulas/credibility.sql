{% macro square_root_credibility(claims, standard, places=4) -%}
    {{ onlevel.root_of_ratio('greatest(0, least(' ~ claims ~ ', ' ~ standard ~ '))', standard, places) }}
{%- endmacro %}


{% macro credibility_weighted(credibility, experience, complement, places=3) -%}
    {{ onlevel.rounded(
        onlevel.product(['coalesce(' ~ experience ~ ', 0)', credibility])
        ~ ' + ' ~ onlevel.product([complement, '1 - (' ~ credibility ~ ')']),
        places
    ) }}
{%- endmacro %}


{% macro three_way_blend(credibility, experience, industry_credibility, industry, present) -%}
    {%- set industry_weight = 'least(' ~ industry_credibility ~ ', 1 - (' ~ credibility ~ '))' -%}
    (
        {{ onlevel.product([credibility, 'coalesce(' ~ experience ~ ', 0)']) }}
        + {{ onlevel.product([industry_weight, 'coalesce(' ~ industry ~ ', 0)']) }}
        + {{ onlevel.product(['1 - (' ~ credibility ~ ') - ' ~ industry_weight, present]) }}
    )
{%- endmacro %}


{% macro buhlmann_credibility(claims, constant, places=4) -%}
    {{ onlevel.ratio('greatest(0, ' ~ claims ~ ')', 'greatest(0, ' ~ claims ~ ') + ' ~ constant, places) }}
{%- endmacro %}


{% macro full_credibility_standard(z_score, tolerance) -%}
    {{ onlevel.ratio(onlevel.product([z_score, z_score]), onlevel.product([tolerance, tolerance]), 0) }}
{%- endmacro %}


{% macro trended_present_rates(prior_indicated, prior_approved, trend, years, places=4) -%}
    {{ onlevel.from_double(
        onlevel.growth(prior_indicated, 1) ~ ' / ' ~ onlevel.growth(prior_approved, 1)
        ~ ' * ' ~ onlevel.growth(trend, years) ~ ' - 1', places
    ) }}
{%- endmacro %}
