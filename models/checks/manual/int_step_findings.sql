-- Steps that cannot be worked, could mean two things, or have no effect.
{{ config(meta={'needs': 'int_manual_coverages'}) }}
{% set at = {'input': "'rating_steps'", 'line': 'line'} %}
{% set words = onlevel.rating_shape().words %}
{% set step = 'Step {' ~ onlevel.shown('step') ~ '}' %}
with

steps as (

    select
        *,
        max(is_used and (kind = 'coverages' or (position = 1 and operation != 'start'))) over same_steps
            as reads_coverages,
        max(kind = 'unknown') over same_steps as has_unknown,
        max(not is_used) over (
            partition by class_id, manual, scope order by position rows between 1 following and 1 following
        ) as is_next_unused,
        case when name_key is not null then min(position) over (partition by class_id, manual, scope, name_key) end
            as first_named
    from {{ ref('onlevel', 'int_step_roles') }}
    inner join {{ ref('onlevel', 'int_manual_coverages') }} using (class_id)
    where not is_default
    window same_steps as (partition by class_id, manual, scope)

),

columns_read as (

    select
        class_id,
        {% for slot in words %}
            count(variable_{{ slot }}) > 0 and count(try_cast(
                translate(variable_{{ slot }}, ',$', '') as double
            )) = count(nullif(trim(variable_{{ slot }}), '')) as is_number_{{ slot }},
        {% endfor %}
        source
    from {{ ref('onlevel', 'int_class_given') }}
    where {{ 'true' if words else 'false' }}
    group by class_id, source

),

numeric_words as (

    select distinct
        class_id,
        manual,
        scope,
        position,
        true as is_column
    from {{ ref('onlevel', 'int_doubtful_words') }}
    inner join columns_read using (class_id)
    where cast({{ onlevel.pick('word_slot', 'is_number', words) }} as boolean)

),

meanings as (

    select
        *,
        concat_ws(
            ' and ',
            case when named_position is not null then 'an earlier step' end,
            case when table_slot is not null then 'a table' end,
            case when is_column or reserved = 'exposure' then 'a column of the book' end,
            case when reserved = 'base_rate' and scope = 'coverage' then 'the base rate' end,
            case when reserved = 'coverages' and scope = 'policy' then 'the sum of the coverages' end
        ) as meant
    from steps
    left join numeric_words using (class_id, manual, scope, position)
    where prefix = '' and number is null

)

select distinct
    {{ onlevel.finding_of(
        'two_meanings',
        step ~ ': {word} is {meant}. Rename one, or write column:{word}, table:{word} or step:{word}.',
        column="'operand'", **at
    ) }}
from meanings
where meant like '% and %'
{% for rule, column, condition, text in [
    ('two_meanings', 'name', 'position > first_named', 'has the name {name}, as an earlier step has. Rename one.'),
    ('too_large', 'step', 'position = 101',
        'is past the limit of 100 steps in a scope. Put factors that are multiplied together into one table.'),
    ('bad_step', 'operation', "position = 1 and scope = 'coverage' and operation != 'start'",
        'is the first of the {manual} manual for {coverage}, so it must be start.'),
    ('bad_step', 'operand', "kind = 'unknown' and prefix = '' and reserved is not null",
        'cannot read {word}. Only a coverage step reads base_rate, and only a policy step reads coverages.'),
    ('bad_step', 'operand', "is_last and scope = 'policy' and not reads_coverages and not has_unknown",
        'ends the policy steps, whose result does not include the coverages. Start them from coverages, or add that.'),
    ('unknown_operand', 'operand', "kind = 'unknown' and (prefix != '' or reserved is null)",
        'reads {operand}, which is no number, earlier step or table of the {manual} manual for {coverage}. Mend it.'),
    ('signed_relativity', 'operand', "kind = 'number' and operation in ('multiply', 'divide') and operand like '+%'",
        'has {operand} as a factor. Write a surcharge of 40% as 1.40, or add it to 1 in a step of its own.'),
    ('step_unused', 'step', 'not is_used and not coalesce(is_next_unused, false) and step_count <= 100 and not has_unknown',
        'has no effect, since the next step starts afresh and none reads its result. Name it and use it, or delete it.'),
] %}
    union all
    select
        {{ onlevel.finding_of(rule, step ~ ' ' ~ text, column="'" ~ column ~ "'", **at) }}
    from steps
    where {{ condition }}
    qualify row_number() over (partition by filing, line, step order by class_id, manual) = 1
{% endfor %}
