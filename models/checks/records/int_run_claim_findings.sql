-- Claims in the loss runs that are odd, each kind with its count and two of its keys. A claim that is
-- listed twice is an error, so the first check reads this.
{{ config(materialized='ephemeral') }}
with

-- A run covers the accident years from the first that it lists.
covered as (

    select
        coverage_id,
        steps_back as next_run_steps_back,
        min(year) as next_run_first_year
    from {{ ref('onlevel', 'int_run_amounts') }}
    where not is_before_accident
    group by all

),

runs as (

    select
        coverage_id,
        steps_back,
        filing,
        segment,
        coverage,
        valued_on,
        next_run_on
    from {{ ref('onlevel', 'int_runs') }}

),

-- int_run_change_findings names the cause of these.
renumbered as (

    select
        coverage_id,
        next_run_steps_back,
        true as is_renumbered
    from {{ ref('onlevel', 'int_renumbered_runs') }}

),

listed as (

    select
        *,
        is_dropped and not is_before_accident and (is_renumbered is null or until_steps_back is not null) as is_lost,
        coalesce(year < next_run_first_year, true) as is_uncovered,
        min(is_unreserved) over (partition by coverage_id, steps_back) as has_no_reserves,
        max(not is_unnumbered or steps_back > 0) over (partition by coverage_id) as needs_numbers
    from {{ ref('onlevel', 'int_run_amounts') }}
    left join covered using (coverage_id, next_run_steps_back)
    left join renumbered using (coverage_id, next_run_steps_back)
    inner join runs using (coverage_id, steps_back)

)

{% set places = onlevel.first_few("segment || ' ' || coverage") %}
{% for rule, column, condition, words in [
    ('repeated_claim', 'claim_id', 'is_repeated',
        'row(s) repeat a claim within one run and coverage, first at {min(valued_on)}. Remove the repeats, or if
        they are parts of one claim, add them into one row. If claim_id does not tell the claims of one list
        apart, leave it out'),
    ('blank_cell', 'claim_id', 'is_unnumbered and needs_numbers',
        'row(s) have no claim_id. Only a single list of claims can do without, and then in every row. Fill it in'),
    ('year_differs', 'year', 'has_other_year',
        'row(s) have a year that is not that of their accident_on, and the date is used. To go by the year, as for
        policy years, leave accident_on out'),
    ('claim_dropped', 'claim_id', 'is_lost and not is_uncovered',
        'claim(s) drop out of a later run of {' ~ places ~ '}, first at {min(next_run_on)}. Each keeps its last amounts,
        which come to {' ~ onlevel.shown('sum(reported_loss)') ~ '} reported. List closed claims in every run, and a
        void one with 0'),
    ('claim_dropped', 'accident_on', 'is_lost and is_uncovered',
        'claim(s) drop out of a later run of {' ~ places ~ '}, with all of their accident year:
        {' ~ onlevel.listing('cast(year as string)') ~ '}. Such a year keeps its last amounts, and has no cell at that
        run. List it in every run to develop it further'),
    ('reported_loss_differs', 'reported_loss', 'does_not_add_up',
        'row(s) have a reported_loss that is not paid_loss plus case_reserve. The reported_loss is used. Check
        that the three treat expenses and recoveries alike'),
    ('no_case_reserve', 'case_reserve', 'has_no_reserves',
        'row(s) are in a run with neither case_reserve nor reported_loss, so their reported loss is only what is
        paid. Give one of the two, with a case_reserve of 0 if the claims are closed'),
    ('blank_reserve', 'case_reserve', 'is_unreserved and not has_no_reserves',
        'row(s) have neither case_reserve nor reported_loss, and are taken to have no reserve'),
    ('valued_before_accident', 'accident_on', 'is_before_accident',
        'row(s) are valued before their accident, and are left out. Check the dates'),
    ('two_accident_dates', 'accident_on', 'has_two_dates and not is_repeated',
        'claim(s) change their accident date between runs. Each run is read as it stands, so a claim that
        changes year moves the links of both years'),
    ('two_territories', 'territory', 'has_two_territories and not is_repeated',
        'claim(s) change their territory between runs. Each counts in its latest'),
] %}
    {% set keys = "concat_ws(', ', min(first_key), nullif(max(last_key), min(first_key)))" %}
    select
        {{ onlevel.finding_of(
            rule, '{sum(row_count)} ' ~ words ~ '. For example: {' ~ keys ~ '}.',
            input="'claim_snapshots'", line='min(line)', record=keys, column="'" ~ column ~ "'"
        ) }}
    from listed
    where {{ condition }}
    group by filing
    {% if not loop.last %}union all{% endif %}
{% endfor %}
