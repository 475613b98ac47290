-- Cramér's V of each pair of variables, by exposure. One row for each pair. The work is cells times pairs, so where
-- that is large the cells are sampled, in proportion to their exposure.
-- depends_on: {{ ref('onlevel', 'int_class_plan_findings') }}
{% set slots = onlevel.level_slots() %}
{% set levels = onlevel.numbered('level', slots) %}
{% set pair = 'class_id, slot, other_slot' %}
{% set prime = 2147483647 %}
with

manuals as (

    select
        class_id,
        min(level_id) as first_level,
        greatest(10000, least(200000, 4e7 / nullif(count(distinct slot) * (count(distinct slot) - 1), 0)))
            as most_cells
    from {{ ref('onlevel', 'int_manual_levels') }}
    group by class_id
    having count(distinct slot) > 1

),

-- A cell with less exposure than the stride is drawn by chance, and then stands for a whole stride.
strides as (

    select
        class_id,
        first_level,
        case when count(*) > most_cells then cast(sum(abs(exposure)) as double) / most_cells else 0 end as stride
    from {{ ref('onlevel', 'int_class_exposures') }}
    inner join manuals using (class_id)
    group by class_id, first_level, most_cells

),

-- The draw is a hash of the cell's year, exposure and levels, in arithmetic that every engine does alike.
hashed as (

    select
        class_id,
        {{ levels }},
        stride,
        cast(exposure as double) as exposure,
        (
            cast(coalesce(year, 1) as bigint) * 1103515245
            + cast(round(abs(cast(exposure as double)) * 1e6) as bigint) % {{ prime }} * 69621
            {% for slot in slots %}
                + cast(coalesce(level_{{ slot }} - first_level, 0) as bigint) * {{ 48271 ** (loop.index + 2) % prime }}
            {% endfor %}
        ) % {{ prime }} as seed
    from {{ ref('onlevel', 'int_class_exposures') }}
    inner join strides using (class_id)

),

cells as (

    select
        class_id,
        {{ levels }},
        stride > 0 as is_sampled,
        sum(sign(exposure) * greatest(abs(exposure), stride)) as weight,
        sum(stride * greatest(stride - abs(exposure), 0)) as sampling_variance
    from hashed
    where seed * seed % {{ prime }} * seed % {{ prime }} * stride < abs(exposure) * {{ prime }}
    group by all

),

numbered as (

    select
        *,
        row_number() over (order by class_id, {{ levels }}) as cell_id
    from cells
    where weight > 1e-9

),

cell_levels as (

    select
        class_id,
        cell_id,
        is_sampled,
        weight,
        sampling_variance,
        level_id
    from numbered
    unpivot (level_id for heading in ({{ levels }}))  -- noqa: PRS

),

crossed as (

    select
        one.level_id,
        other.level_id as other_id,
        max(one.is_sampled) as is_sampled,
        sum(one.weight) as weight,
        sum(one.sampling_variance) as sampling_variance
    from cell_levels as one
    inner join cell_levels as other on one.cell_id = other.cell_id
    where one.level_id < other.level_id
    group by one.level_id, other.level_id

),

margins as (

    select
        crossed.*,
        one.class_id,
        one.slot,
        one.variable,
        other.slot as other_slot,
        other.variable as other_variable,
        sum(weight) over (partition by crossed.level_id, other.slot) as row_weight,
        sum(weight) over (partition by other_id, one.slot) as column_weight,
        sum(weight) over (partition by one.class_id, one.slot, other.slot) as all_weight
    from crossed
    inner join {{ ref('onlevel', 'int_manual_levels') }} as one on crossed.level_id = one.level_id
    inner join {{ ref('onlevel', 'int_manual_levels') }} as other on crossed.other_id = other.level_id

),

-- The second term takes out what sampling alone would add to chi-squared.
pairs as (

    select
        {{ pair }},
        variable,
        other_variable,
        max(is_sampled) as is_sampled,
        least(count(distinct level_id), count(distinct other_id)) - 1 as freedom,
        sum(
            weight * weight / (row_weight * column_weight)
            - sampling_variance * (1 / row_weight - 1 / all_weight) * (1 / column_weight - 1 / all_weight)
        ) - 1 as phi_squared
    from margins
    group by {{ pair }}, variable, other_variable

),

measured as (

    select
        *,
        {{ onlevel.from_double('sqrt(greatest(phi_squared, 0) / nullif(freedom, 0))', 4) }} as cramers_v
    from pairs
    where freedom > 0

),

ranked as (

    select
        *,
        row_number() over (partition by class_id order by cramers_v desc, slot asc, other_slot asc) as place
    from measured

),

figures as (

    select
        *,
        variable || ': ' || other_variable as row_key,
        false as is_total,
        place <= 30 as is_shown,
        case when is_sampled then 'From a sample of the cells' end as basis
    from ranked
    inner join {{ ref('onlevel', 'int_class_plans') }} using (class_id)

)

select {{ onlevel.described_columns() }}
from figures
