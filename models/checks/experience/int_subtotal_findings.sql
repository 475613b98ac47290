-- Codes such as "Taxis Total", which would count the rows beside them twice. Such a code with none
-- beside it is only a name.
{{ config(materialized='ephemeral') }}
{% set territorial = ['territory_experience', 'industry_experience', 'territory_rates'] %}
{% set total = '(grand |sub ?)?totals?' %}
{% set every = '(all )?(coverages?|covers|segments?|territories|regions|lines|classes)( combined)?' %}
with

books as (

    {% for name in territorial + [
        'premiums', 'losses', 'counts', 'triangles', 'premium_levels', 'levies', 'half_year_development',
        'rate_changes', 'trend_points', 'expenses', 'load_history',
    ] %}
        select
            '{{ name }}' as input,
            filing,
            segment,
            coverage,
            {{ 'territory' if name in territorial else 'cast(null as string) as territory' }},
            min(line) as line
        from {{ ref('onlevel', 'stg_' ~ name) }}
        where instr(faults, 'total_row') = 0
        group by filing, segment, coverage{{ ', territory' if name in territorial }}
        union all
    {% endfor %}
    select
        input,
        filing,
        segment,
        coverage,
        territory,
        line
    from {{ ref('onlevel', 'int_record_books') }}

),

codes as (

    {% for kind, parent in [
        ('segment', 'filing'), ('coverage', 'segment'), ('territory', "segment || ' ' || coverage")
    ] %}
        select
            input,
            filing,
            '{{ kind }}' as kind,
            {{ kind }} as code,
            {{ parent }} as parent,
            min(line) as line
        from books
        where {{ kind }} is not null
        group by input, filing, {{ kind }}, {{ parent }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}

),

worded as (

    select
        *,
        trim({{ onlevel.replace_all('lower(code)', '[ _:,()-]+', ' ') }}) as words,
        count(*) over (partition by input, filing, kind, parent) - 1 as other_count
    from codes

),

labels as (

    select
        *,
        {{ onlevel.replace_all('words', '^(' ~ total ~ '|all) (for |of )?| ' ~ total ~ '$', '') }} as subject
    from worded
    where other_count > 0 and not {{ onlevel.is_bare_total('code') }}

),

named as (

    select distinct
        filing,
        words
    from worded

),

judged as (

    select
        labels.*,
        named.words is not null and labels.subject != labels.words as names_a_code
    from labels
    left join named
        on labels.filing = named.filing and labels.subject = named.words

),

-- Segments are never added together, so a total among them may be meant.
subtotals as (

    select
        *,
        names_a_code and kind != 'segment' and other_count > 1 and words like '%total%'
        and instr(' ' || lower(parent) || ' ', ' ' || subject || ' ') > 0 as is_certain
    from judged
    where
        names_a_code
        or {{ onlevel.matches('words', '.* ' ~ total ~ '|overall|combined|(total )?all|(total|all) ' ~ every) }}
    qualify row_number() over (
        partition by filing, kind, code order by is_certain desc, input = 'premiums' desc, input asc, line asc
    ) = 1

)

{% for severity, condition, verb in [('error', 'is_certain', 'marks'), ('warning', 'not is_certain', 'looks like')] %}
    select
        {{ onlevel.finding_of(
            'total_row',
            '"{code}" ' ~ verb ~ ' a total of the rows beside it, which would then count twice. Totals are
            computed, so delete its rows from every input, or rename the {kind} if it is one.',
            input='input', line='line', record='code', column='kind', severity=severity
        ) }}
    from subtotals
    where {{ condition }}
    {% if not loop.last %}union all{% endif %}
{% endfor %}
