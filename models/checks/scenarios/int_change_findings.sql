-- Changes that look typed as a factor, or as a percentage without its sign. One finding for a
-- coverage's rate changes, and one for an assumption.
{{ config(materialized='ephemeral') }}
with

changes as (

    select
        filing,
        'base' as scenario,
        'rate_changes' as input,
        'rate_changes' as given_in,
        'rate_change' as column_name,
        line,
        record,
        concat_ws(' ', segment, coverage) as place,
        'The rate change' as name,
        rate_change_text as typed,
        cast(rate_change as decimal(24, 6)) as value,
        0.5 as suspect_from
    from {{ ref('onlevel', 'stg_rate_changes') }}
    union all
    select
        filing,
        scenario,
        input,
        given_in,
        'value' as column_name,
        line,
        record,
        name as place,
        name,
        typed,
        value,
        typed_suspect_from as suspect_from
    from {{ ref('onlevel', 'int_selection_rows') }}
    where typed_suspect_from is not null

),

suspects as (

    select
        *,
        value between 0.7 and 1.5 as may_be_factor,
        count(*) over (partition by filing, scenario, input, place) - 1 as other_count
    from changes
    where abs(value) >= suspect_from and instr(typed, '%') = 0
    -- The latest decision, or else the first row.
    qualify row_number() over (
        partition by filing, scenario, input, place
        order by case when given_in = 'decisions' then line else 0 end desc, line asc, record asc
    ) = 1

)

{% set percent = onlevel.shown('100 * value') %}
{% for rule, condition, reading in [
    ('looks_like_factor', 'may_be_factor', 'If it is a factor, write {' ~ onlevel.shown('100 * value - 100') ~ '}%.'),
    ('looks_like_percentage', 'not may_be_factor', ''),
] %}
    select
        {{ onlevel.finding_of(
            rule,
            '{name} is {typed}, and was used as {' ~ percent ~ '}%. ' ~ reading ~ ' If it is a percentage,
            write {' ~ onlevel.shown('value') ~ '}%. If it is right, write {' ~ percent ~ """}%.{' So too in '
            || cast(nullif(other_count, 0) as string) || ' more row(s).'}""",
            scenario='scenario', input='given_in', line='line', record='record', column='column_name'
        ) }}
    from suspects
    where {{ condition }}
    {% if not loop.last %}union all{% endif %}
{% endfor %}
