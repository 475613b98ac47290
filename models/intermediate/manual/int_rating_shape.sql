-- What the macro rating_shape reads, to write the rating SQL. No value of a table or a step is in it.
-- A step past the limit is left out, and is an error.
select distinct
    'step' as part,
    manual,
    scope,
    program,
    position,
    operation,
    kind,
    slot,
    null as variable_slot,
    cast(cast(round_to as decimal(18, 6)) * 1000000 as bigint) as round_to
from {{ ref('onlevel', 'int_rating_steps') }}
where position <= case when is_default then 104 else 100 end
union all
select distinct
    'lookup' as part,
    {% for name in ['manual', 'scope', 'program', 'position', 'operation'] %}
        null as {{ name }},
    {% endfor %}
    case when kind = 'impact' then kind end as kind,
    slot,
    column_slot as variable_slot,
    null as round_to
from {{ ref('onlevel', 'int_rating_lookups') }}
union all
select distinct
    'word' as part,
    {% for name in ['manual', 'scope', 'program', 'position', 'operation', 'kind', 'slot'] %}
        null as {{ name }},
    {% endfor %}
    word_slot as variable_slot,
    null as round_to
from {{ ref('onlevel', 'int_doubtful_words') }}
