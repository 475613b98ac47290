-- What the chosen methods need and lack. An error stops the build before the indications.
{{ onlevel.gate() }}
{% set coverage = 'filing, scenario, segment, coverage' %}
{% set where = {'scenario': 'scenario', 'record': "concat_ws(' ', segment, coverage)"} %}
{% set years = onlevel.listing('year') %}
with

-- Whatever is missing here has an error of its own.
unfinished as (

    select * from {{ ref('onlevel', 'int_missing_findings') }}
    where severity = 'error'
    union all
    select * from {{ ref('onlevel', 'int_input_findings') }}
    where severity = 'error'

),

operands as (

    select
        *,
        count(earned_premium) over (partition by {{ coverage }}) > 0 as has_premium,
        coalesce(fixed_expense_per_exposure, catastrophe_per_exposure, reinsurance_per_exposure) is not null
            as has_loads
    from {{ ref('onlevel', 'int_rate_level_operands') }}

),

ultimates as (

    select * from {{ ref('onlevel', 'ultimate_selection') }}
    anti join unfinished using (filing)
    where is_blended and not is_total

),

empty_methods as (

    {% for method in onlevel.ultimate_methods() %}
        select
            {{ coverage }},
            year,
            '{{ method }}' as method,
            case
                {% if method != 'expected' %}
                    {% set measure = method.split('_')[0] %}
                    when {{ measure }}_loss is null then 'a {{ measure }}_loss, in losses or triangles'
                    {% set factor = ('paid' if measure == 'paid' else 'loss') ~ '_development_factor' %}
                    when {{ factor }} is null then 'a {{ factor }}, in factors or from a triangle'
                {% endif %}
                {% if 'cape_cod' in method %}
                    when true then 'premium, and a year that is not excluded'
                {% else %}
                    when true then 'premium, and an expected_loss_ratio in factors or a prior_method in assumptions'
                {% endif %}
            end as wanted
        from ultimates
        where {{ method }}_weight > 0 and {{ method }} is null
        {% if not loop.last %}union all{% endif %}
    {% endfor %}

),

misread_premiums as (

    select * from unfinished
    where input = 'premiums' and line is not null

),

counted as (

    select * from {{ ref('onlevel', 'int_experience') }}
    where is_counted

),

-- Losses without counts would have no credibility, and the complement would pass for their change.
uncounted as (

    select {{ coverage }}
    from operands
    anti join counted using (filing, segment, coverage)
    anti join unfinished using (filing)
    group by {{ coverage }}
    having max(coalesce(reported_loss, paid_loss)) > 0 and count(selected_credibility) + count(credibility_claims) = 0

),

roundings as (

    select
        filing,
        scenario
    from {{ ref('onlevel', 'int_selected') }}
    where name = 'rounding'
    group by filing, scenario
    having min(text_value) != max(text_value)

),

found as (

    select
        {{ onlevel.finding_of(
            'method_without_figure',
            '{segment} {coverage} gives weight to {method} in {' ~ years ~ '}, which needs {wanted}. Supply that, or
            take its weight away.',
            input="'factors'", column="method || '_weight'", **where
        ) }}
    from empty_methods
    group by {{ coverage }}, method, wanted
    union all
    select
        {{ onlevel.finding_of(
            'method_without_figure',
            '{segment} {coverage} gives every method a weight of 0 in {' ~ years ~ '}. Give one of them more. To leave
            a year out of the indication, use year_weight.',
            input="'factors'", **where
        ) }}
    from ultimates
    where all_weight = 0
    group by {{ coverage }}
    union all
    select
        {{ onlevel.finding_of(
            'method_without_figure',
            '{segment} {coverage} has no {prior_method} to be its prior. It needs premium, losses of that kind, and a
            year that is not excluded.',
            input="'assumptions'", column="'prior_method'", **where
        ) }}
    from {{ ref('onlevel', 'cape_cod') }}
    anti join unfinished using (filing)
    where is_total and prior_method != 'expected_loss_ratio' and coalesce(prior_loss_ratio, prior_pure_premium) is null
    {% for column, condition, why in [
        ('earned_premium', "indication_method = 'loss_ratio'",
            'Give it, or for a rate from exposure alone give indication_method the value pure_premium.'),
        ('earned_premium', "indication_method = 'pure_premium' and has_premium",
            'The present average premium needs it for every year, or for none.'),
        ('earned_premium', "indication_method = 'pure_premium' and not has_premium and fixed_expense != 0",
            'So fixed_expense is a share of nothing. Give it as 0, and give fixed_expense_per_exposure.'),
        ('earned_premium', "indication_method = 'pure_premium' and not has_premium and expected_loss_ratio is not null",
            'So expected_loss_ratio is a share of nothing. Take it out.'),
        ('earned_exposure', "indication_method = 'pure_premium' or has_loads",
            'The pure premium method, and any load per exposure, need it for every year.'),
    ] %}
        union all
        select
            {{ onlevel.finding_of(
                'amount_missing', '{segment} {coverage} has no ' ~ column ~ ' for {' ~ years ~ '}. ' ~ why,
                input="'premiums'", column="'" ~ column ~ "'", **where
            ) }}
        from operands
        anti join misread_premiums using (filing)
        where {{ column }} is null and ({{ condition }})
        group by {{ coverage }}
    {% endfor %}
    {% for join, words, record in [
        ('anti', 'There are no claim counts at all', 'null'),
        ('semi', '{segment} {coverage} has losses but no claim counts', where.record),
    ] %}
        union all
        select distinct
            {{ onlevel.finding_of(
                'no_counts',
                words ~ ', and credibility needs them. Supply counts, or give credibility_claims or a credibility in
                assumptions.',
                scenario='scenario', input="'counts'", record=record
            ) }}
        from uncounted
        {{ join }} join counted using (filing)
    {% endfor %}
    union all
    select
        {{ onlevel.finding_of(
            'missing_selection',
            '{segment} {coverage} has a credibility of {' ~ onlevel.shown('credibility') ~ '}, and no
            complement_pure_premium for the rest. Give one in assumptions, in money, or give credibility as 1.',
            input="'assumptions'", column="'complement_pure_premium'", **where
        ) }}
    from {{ ref('onlevel', 'rate_level') }}
    anti join unfinished using (filing)
    where not is_loss_ratio and credibility < 1 and complement_pure_premium is null and earned_exposure is not null
    union all
    select
        {{ onlevel.finding_of(
            'missing_selection',
            '{segment} {coverage} has no premium in the years that count, so its change is the complement alone, and
            it has none. Give a complement in assumptions.',
            input="'assumptions'", column="'complement'", **where
        ) }}
    from {{ ref('onlevel', 'rate_level') }}
    anti join unfinished using (filing)
    where is_loss_ratio and credibility = 0 and complement is null and projected_loss + earned_premium is not null
    union all
    select distinct
        {{ onlevel.finding_of(
            'no_room_for_losses',
            '{segment} {coverage}: adjustment_expense takes all that is left for losses. Write a percentage as 2.5%
            or 0.025.',
            input="'assumptions'", column="'adjustment_expense'", **where
        ) }}
    from operands
    anti join unfinished using (filing)
    where {{ onlevel.available_share() }} <= 0
    union all
    select
        {{ onlevel.finding_of(
            'key_not_taken', 'rounding holds for a whole filing or scenario. Put * for its segment and coverage.',
            scenario='scenario', input="'assumptions'", column="'rounding'"
        ) }}
    from roundings
    union all
    select distinct
        {{ onlevel.finding_of(
            'part_year_misplaced',
            """{segment} {coverage} {year} has earned_months, which {case when is_latest
            then 'has no meaning for a policy year' else 'only the latest year may have' end}. Leave it blank.""",
            input="'premiums'", line='premium_line', column="'earned_months'", **where
        ) }}
    from {{ ref('onlevel', 'int_periods') }}
    where earned_months is not null and (not is_latest or year_basis = 'policy')

),

-- A method fails for want of an amount, and a credibility is 0 for want of either, or of counts.
{% set own = '(partition by filing, scenario, record)' %}
causes as (

    select * from found
    qualify case rule
        when 'method_without_figure'
            then not max(rule = 'amount_missing' and column_name = 'earned_premium') over {{ own }}
        when 'missing_selection'
            then
                not max(rule in ('amount_missing', 'method_without_figure')) over {{ own }}
                and not max(rule = 'no_counts') over (partition by filing, scenario)
        else true
    end

)

{{ onlevel.without_repeats('causes') }}
