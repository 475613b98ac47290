-- A row of the class experience, the book or their list of claims that is a total of the others.
{{ config(meta={'needs': 'int_class_tallies'}) }}
{% set amounts = ['exposure', 'premium', 'loss'] %}
{% set coverage = "concat_ws(' ', segment, coverage)" %}
{% set cell = 'split_part(fault, chr(31), 3)' %}
with

codes as (

    select
        *,
        case
            when {{ onlevel.names_a_total(cell) }} then {{ cell }}
            {% for code in ['segment', 'coverage'] %}
                when class_id is null and {{ onlevel.is_bare_total(code) }} then {{ code }}
            {% endfor %}
        end as label
    from {{ ref('onlevel', 'int_class_codes') }}

),

claims as (

    select
        filing,
        concat_ws(' ', segment, coverage, cast(valued_on as string)) as run,
        policy_id is null as is_unnamed,
        case
            {% for key in ['cast(claim_id as string)', 'cast(policy_id as string)'] %}
                when {{ onlevel.is_bare_total(key) }} then {{ key }}
            {% endfor %}
        end as label,
        min(line) as line,
        count(*) as row_count,
        cast(sum({{ onlevel.reported_to_date() }}) as double) as loss
    from {{ ref('onlevel', 'stg_claim_snapshots') }}
    group by all

),

-- A coverage's largest amounts, as if they were one row.
largest as (

    select
        input,
        filing,
        {{ coverage }} as pool,
        max_by(largest_line, coalesce(largest_premium, largest_loss, largest_exposure)) as line,
        sum(row_count) as row_count,
        {% for name in amounts %}
            cast(max(largest_{{ name }}) as double) as largest_{{ name }},
            cast(sum({{ name }}) as double) as {{ name }}{% if not loop.last %},{% endif %}
        {% endfor %}
    from codes
    group by input, filing, segment, coverage

),

unrated as (

    select distinct value_id from {{ ref('onlevel', 'int_class_matches') }}
    where fault is not null

),

-- A total may also pass for a blank, or take the row for all other values.
valued as (

    select
        valued.*,
        filing,
        unrated.value_id is not null as is_refused,
        nullif(trim(replace(typed, chr(31), ' ')), '') as words
    from {{ ref('onlevel', 'int_class_values') }} as valued
    inner join {{ ref('onlevel', 'int_manual_coverages') }} as coverages on valued.class_id = coverages.class_id
    left join unrated on valued.value_id = unrated.value_id
    where source < 3

),

tallies as (

    {% for pool in ["''", "'of ' || " ~ coverage] %}
        select
            input,
            filing,
            {{ pool }} as pool,
            coalesce(fault not like '%extra_digits%', false) or label is not null or segment is null or coverage is null
            or (class_id is null and count(class_id) over (partition by input, filing) > 0) as is_odd,
            true as is_refused,
            label,
            line,
            row_count,
            {% for name in amounts %}
                cast({{ name }} as double) as {{ name }}{% if not loop.last %},{% endif %}
            {% endfor %}
        from codes
        union all
    {% endfor %}
    select
        input,
        filing,
        'policy' as pool,
        true as is_odd,
        true as is_refused,
        total_id as label,
        total_line as line,
        1 as row_count,
        null as exposure,
        null as premium,
        null as loss
    from codes
    where total_id is not null
    union all
    select
        case source when 1 then 'class_experience' else 'in_force' end as input,
        filing,
        concat_ws(' ', 'lookup', cast(class_id as string), cast(slot as string)) as pool,
        is_refused or words is null or lower(words) = 'all' or {{ onlevel.names_a_total('words') }} as is_odd,
        is_refused,
        case when is_refused and {{ onlevel.names_a_total('words') }} then words end as label,
        line,
        row_count,
        {% for name in amounts %}
            cast(value_{{ name }} as double) as {{ name }}{% if not loop.last %},{% endif %}
        {% endfor %}
    from valued
    union all
    select
        'claim_snapshots' as input,
        filing,
        'run ' || run as pool,
        is_unnamed or label is not null as is_odd,
        false as is_refused,
        label,
        line,
        row_count,
        null as exposure,
        null as premium,
        loss
    from claims
    {% for is_odd in [true, false] %}
        union all
        select
            input,
            filing,
            'largest ' || pool as pool,
            {{ is_odd | lower }} as is_odd,
            false as is_refused,
            null as label,
            line,
            {{ '1' if is_odd else 'row_count - 1' }} as row_count,
            {% for name in amounts %}
                {{ name ~ ' -' if not is_odd }} largest_{{ name }} as {{ name }}{% if not loop.last %},{% endif %}
            {% endfor %}
        from largest
    {% endfor %}

)

{{ onlevel.total_findings('tallies', amounts) }}
