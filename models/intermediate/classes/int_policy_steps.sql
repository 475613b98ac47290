-- Every step of those policies under both manuals, with its operand, its value and the row of its table. The
-- policy's own steps come last, with no coverage, and are those before any limit.
{% set shape = onlevel.rating_shape() %}
{% set rows = ref('onlevel', 'int_traced_rows') %}
with

proposed_rows as (

    {{ onlevel.rated(shape, rows, onlevel.coverage_terms('proposed'), ['book_id', 'policy_key'], 'proposed') }}

),

steps as (

    select
        plan_id,
        manual,
        scope,
        position,
        {% if shape.is_default %}
            -- The default SQL has a step for every variable, even one that the coverage lacks.
            {% set last = shape.lookups | length %}
            case kind
                when 'table' then slot + 1 when 'policy_fee' then {{ last + 2 }}
                when 'minimum_premium' then {{ last + 3 }} when 'exposure' then {{ last + 4 }} else position
            end as traced_position,
        {% else %}
            position as traced_position,
        {% endif %}
        kind,
        slot
    from {{ ref('onlevel', 'int_rating_steps') }}
    inner join {{ ref('onlevel', 'int_class_plans') }} using (class_id)

),

sums as (

    select
        book_id,
        policy_key,
        cast(sum({{ onlevel.cents_of_units('rated') }}) as decimal(18, 2)) as proposed_coverages
    from proposed_rows
    group by all

),

{% for manual in ['present', 'proposed'] %}
    {{ manual }}_policies as (

        select
            *,
            {{ 'current' if loop.first else manual }}_coverages as coverages,
            book_id as plan_id,
            null as unit_id,
            1000000 as row_place
        from sums
        inner join {{ ref('onlevel', 'int_class_present_policies') }} using (book_id, policy_key)

    ),

{% endfor %}
traced as (

    {% for manual, scope in shape.programs %}
        {% set slots = onlevel.read_slots(shape, manual, scope) %}
        {% set kept = ['plan_id', 'book_id', 'policy_key', 'unit_id', 'row_place', 'line'] %}
        {% set positions = range(1, shape.programs[(manual, scope)].values() | map('length') | max | default(0) + 1) %}
        select
            plan_id,
            book_id,
            policy_key,
            cast(unit_id as string) as unit_id,
            row_place,
            line as book_line,
            manual,
            scope,
            position,
            case when kind in ('table', 'column') then {{ onlevel.pick('slot', 'entry', slots) }} end as entry_id,
            {% for name in ['operand', 'value'] %}
                {{ onlevel.decimal_of_units(onlevel.pick('traced_position', name, positions)) }}
                    as {{ name }}_number{% if loop.first %},{% endif %}
            {% endfor %}
        from ({{ onlevel.rated(
            shape, rows if scope == 'coverage' else manual ~ '_policies',
            onlevel.coverage_terms(manual) if scope == 'coverage' else onlevel.policy_terms(),
            kept + ([onlevel.numbered('entry', slots)] if slots else []), manual, scope,
            key='plan_id' if scope == 'coverage' else 'book_id', traced=true
        ) }}) as rated_rows
        inner join steps using (plan_id)
        where manual = '{{ manual }}' and scope = '{{ scope }}'
        {% if not loop.last %}union all{% endif %}
    {% endfor %}

),

entries as (

    {% for manual in ['present', 'proposed'] %}
        select
            entry_id,
            '{{ manual }}' as manual,
            case
                when {{ manual }}_row_id < 0 then 'rating_factors'
                when {{ manual }}_row_id > 0 then 'rating_tables'
            end as table_input,
            {{ manual }}_level as table_row,
            {{ manual }}_line as table_line,
            {{ manual }}_other_line as next_table_line,
            {{ manual }}_value as typed_value
        from {{ ref('onlevel', 'int_class_entries') }}
        {% if loop.first %}union all{% endif %}
    {% endfor %}

),

plans as (

    select
        plan_id,
        class_id,
        filing,
        scenario,
        segment,
        coverage
    from {{ ref('onlevel', 'int_class_plans') }}

)

select
    filing,
    scenario,
    segment,
    case when scope = 'coverage' then coverage end as coverage,
    book_id,
    policy_key,
    case when policy_key not like chr(31) || '%' then policy_key end as policy_id,
    unit_id,
    row_place,
    book_line,
    manual,
    scope,
    step,
    position,
    is_last,
    is_on_line,
    is_default,
    operation,
    operand,
    round_to,
    name,
    description,
    operand_number as operand_value,
    value_number as value,
    table_input,
    table_row,
    table_line,
    next_table_line,
    coalesce(typed_value != operand_number, false) as is_selected
from traced
inner join plans using (plan_id)
inner join {{ ref('onlevel', 'int_step_roles') }} using (class_id, manual, scope, position)
left join entries using (entry_id, manual)
