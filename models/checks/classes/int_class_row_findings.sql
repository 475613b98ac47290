-- Rows of class experience that make no sense, with their share of the coverage and of the level that has most.
{{ onlevel.gathered_in_findings() }}
{{ config(meta={'needs': 'int_manual_coverages'}) }}
{% set slots = onlevel.level_slots() %}
{% set levels = onlevel.numbered('level', slots) %}
{% set level_id = 'coalesce(' ~ levels ~ ', null) as level_id' %}
with

doubts as (

    select
        kind,
        class_id,
        line,
        {{ levels }},
        figure,
        1 as row_count,
        amount
    from {{ ref('onlevel', 'int_lopsided_rows') }}
    union all
    select
        'repeated' as kind,
        class_id,
        line,
        {{ levels }},
        'exposure' as figure,
        row_count,
        exposure as amount
    from {{ ref('onlevel', 'int_repeated_rows') }}

),

figures as (

    {% for figure in ['claim_count', 'loss', 'exposure'] %}
        select
            class_id,
            {{ levels }},
            '{{ figure }}' as figure,
            cast({{ figure }} as double) as amount
        {% if figure == 'exposure' %}
            from {{ ref('onlevel', 'int_class_exposures') }}
        {% else %}
            from {{ ref('onlevel', 'int_class_rows') }}
            where source = 1 and {{ figure }} > 0
            union all
        {% endif %}
    {% endfor %}

),

doubted as (

    select * from figures
    semi join doubts using (class_id, figure)

),

wholes as (

    select
        class_id,
        figure,
        count(*) as all_rows,
        sum(amount) as all_amount
    from doubted
    group by class_id, figure

),

level_wholes as (

    select
        class_id,
        figure,
        {{ level_id }},
        count(*) as level_rows,
        nullif(greatest(sum(amount), 0), 0) as level_amount
    from doubted
    group by {{ onlevel.each_level('class_id, figure', slots) }}  -- noqa: PRS

),

parts as (

    select
        kind,
        class_id,
        figure,
        min(line) as line,
        sum(row_count) as row_count,
        sum(amount) as amount,
        sum(amount) / nullif(max(all_amount), 0) as share,
        1e0 * sum(row_count) / max(all_rows) as row_share
    from doubts
    inner join wholes using (class_id, figure)
    group by kind, class_id, figure

),

level_parts as (

    select
        kind,
        class_id,
        {{ level_id }},
        sum(row_count) as doubted_rows,
        sum(amount) as doubted_amount
    from doubts
    group by {{ onlevel.each_level('kind, class_id', slots) }}  -- noqa: PRS

),

names as (

    select
        level_id,
        variable || ' ' || level as level_name
    from {{ ref('onlevel', 'int_manual_levels') }}

),

-- Claims closed without payment are ordinary, unless they gather in a level by 10 points and 3.3 standard deviations.
weighed as (

    select
        *,
        doubted_amount / nullif(level_amount, 0) as level_share,
        coalesce(case
            when kind = 'repeated' then true
            when kind = 'nil_loss'
                then
                    doubted_rows >= 5 and doubted_rows > (row_share + 0.1) * level_rows
                    and doubted_rows - row_share * level_rows > 3.3 * sqrt(
                        greatest(level_rows * row_share * (1 - row_share) * (1 - level_rows * row_share / row_count), 0)
                    )
            else share >= 0.01 or (doubted_rows > 1 and doubted_amount >= 0.1 * level_amount)
        end, false) as is_material
    from parts
    left join level_parts using (kind, class_id)
    left join level_wholes using (class_id, figure, level_id)
    left join names using (level_id)
    inner join {{ ref('onlevel', 'int_manual_coverages') }} using (class_id)

),

-- The level that stands out most for its size.
worded as (

    select
        *,
        {{ onlevel.sentence(
            "{" ~ onlevel.percent('share') ~ "} of the {case figure when 'loss' then 'losses' when 'exposure' then figure
            else 'claims' end}{', and ' || " ~ onlevel.percent('level_share') ~ " || ' in ' || level_name}"
        ) }} as worth
    from weighed
    qualify row_number() over (
        partition by kind, class_id
        order by
            is_material desc,
            (doubted_amount - share * level_amount) / sqrt(nullif(greatest(level_amount, 0), 0)) desc nulls last,
            level_id asc
    ) = 1

)

{% for rule, kind, column, words in [
    ('claims_without_exposure', 'no_exposure', 'exposure', 'have claims but no exposure. They hold {worth}, and raise the
        relativities of their levels. Give exposure with its decimals, or remove the rows. If it is on another row, give both
        one policy_id and year.'),
    ('exposure_repeated', 'repeated', 'exposure', 'repeat another, as when policies are joined to their claims. They hold
        {worth}, and lower the relativities of their levels. Give each policy one row with its claims added up. If they are
        separate risks, tell them apart by policy_id and unit_id.'),
    ('claims_without_amounts', 'blank_loss', 'loss', 'have a claim_count and a blank loss. They hold {worth}, and are taken to
        cost nothing. Supply the amounts, or give 0 for a claim that closed without payment.'),
    ('claims_without_amounts', 'nil_loss', 'loss', 'have a claim_count and a loss of 0. They hold {worth}. That is right for
        claims that closed without payment. Otherwise supply the amounts.'),
    ('amounts_without_claims', 'no_count', 'claim_count', 'have a loss and no claim_count. They hold {worth}, which earns no
        credibility and is left out of a GLM. Supply the counts.'),
] %}
    {% for severity in (['warning'] if kind == 'repeated' else ['warning', 'note']) %}
        select
            {{ onlevel.finding_of(
                rule, '{segment} {coverage}: {row_count} row(s) ' ~ words, severity, input="'class_experience'", line='line',
                record="concat_ws(' ', segment, coverage)", column="'" ~ column ~ "'"
            ) }}
        from worded
        where kind = '{{ kind }}' and {{ 'is_material' if loop.first else 'not is_material' }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
    {% if not loop.last %}union all{% endif %}
{% endfor %}
