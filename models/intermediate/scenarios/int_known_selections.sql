-- The factors and assumptions that the YAML file beside this one declares, as rows.
-- int_selected lets the discount factors be 1 where nothing is said of discounting.
with

known (input, name, kind, otherwise, choices, used_in, typed_suspect_from) as (

    values
    {% for name, known in onlevel.known_selections().items() %}
        {% set words = known.choices or known.words %}
        (
            '{{ known.input }}', '{{ name }}', '{{ known.kind }}', '{{ known.get("otherwise", "optional") }}',
            {{ "'" ~ words | join(' ') ~ "'" if words else 'null' }}, '{{ known.used_in | join(" ") }}',
            {{ known.typed_suspect_from or onlevel.declared('kinds')[known.kind].typed_suspect_from or 'null' }}
        ){% if not loop.last %},{% endif %}
    {% endfor %}

),

kinds (kind, lowest, highest, range_in_words, suspect_from, places) as (

    values
    {% for name, kind in onlevel.declared('kinds').items() %}
        (
            '{{ name }}', {{ kind.get('range', ['null', 'null']) | join(', ') }},
            {{ "'" ~ kind.words ~ "'" if kind.words else 'null' }}, {{ kind.get('suspect_from', 'null') }},
            {{ kind.get('places', 6) }}
        ){% if not loop.last %},{% endif %}
    {% endfor %}

)

select
    *,
    otherwise = 'required' as is_required,
    try_cast(otherwise as decimal(24, 6)) as default_value,
    case when otherwise != 'unset' then split_part(choices, ' ', 1) end as default_text
from known
inner join kinds using (kind)
