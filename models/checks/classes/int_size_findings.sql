-- Limits and deductibles that the claims cannot price, that are out of order, or that are priced as classes.
{{ onlevel.gathered_in_findings() }}
{% set at = {'scenario': 'scenario', 'record': "concat_ws(' ', segment, coverage)"} %}
{% set coverage = 'filing, scenario, segment, coverage' %}
{% set by_amount = 'partition by plan_id, slot, series order by amount' %}
{% set in_turn = '(' ~ by_amount ~ ')' %}
{% set unpaid = onlevel.shown('unpaid_count')
    ~ " || ' claim(s) are within their deductible, so check that the amounts are not net already.'" %}
{% set words = onlevel.replace_all('lower(variable)', '[^a-z]+', ' ') %}
with

named as (

    select
        *,
        coalesce({{ onlevel.level_amount('level') }}, cast(at_least as decimal(18, 2))) as amount,
        case
            when {{ onlevel.matches(words, '.*(deduct|franchise|retention).*|(.* )?(ded|excess|sir)( .*)?') }}
                then 'loss_elimination'
            when {{ onlevel.matches(words, '.*limit.*|(.* )?(lim|ilf)( .*)?') }} then 'increased_limits'
        end as method_by_name
    from {{ ref('onlevel', 'int_class_levels') }}

),

results as (

    select
        {{ coverage }},
        variable,
        level,
        indicated_relativity,
        selected_relativity
    from {{ ref('onlevel', 'class_relativities') }}

),

levels as (

    select
        *,
        case when is_sized then relativity_method else method_by_name end as size_method
    from named
    inner join results using ({{ coverage }}, variable, level)
    where (is_sized or method_by_name is not null) and amount is not null
    -- A manual that stands as it is has been approved already.
    qualify
        count(*) over (partition by plan_id, slot) > 1
        -- A flag such as has_limit is no amount.
        and max(is_sized or amount > 1) over (partition by plan_id, slot)
        and max(is_sized or selected_relativity != current_relativity) over (partition by plan_id, slot)

),

factors as (

    {% for series in ['selected', 'indicated'] %}
        select
            {{ coverage }},
            plan_id,
            slot,
            variable,
            level,
            at_least is null and below is null and amount < {{ onlevel.unlimited() }} as is_exact,
            size_method = 'increased_limits' as is_limit,
            '{{ series }}' as series,
            cast(amount as double) as amount,
            {{ series }}_relativity as factor,
            selected_input,
            selected_line,
            -- Of the selections that are out of order, the latest decision is the likeliest cause.
            case
                when {{ 'selected_input is not null' if loop.first else 'false' }}
                    then coalesce(selected_line, 0) + case when selected_input = 'decisions' then 1e10 else 0 end
            end as recency
        from levels
        {{ 'union all' if loop.first else 'where is_sized and indicated_relativity is not null' }}
    {% endfor %}

),

layers as (

    select
        *,
        lag(level) over {{ in_turn }} as level_before,
        lag(factor) over {{ in_turn }} as factor_before,
        case when is_limit then 1 else -1 end * cast(factor - lag(factor) over {{ in_turn }} as double) as layer_cost,
        nullif(amount - (lag(amount) over {{ in_turn }}), 0) as width
    from factors

),

judged as (

    select
        *,
        {% for fault, levels_before in [('reversed', 1), ('dearer', 2)] %}
            {% set involved = '(' ~ by_amount ~ ' rows between ' ~ levels_before ~ ' preceding and current row)' %}
            coalesce(max_by(selected_input, recency) over {{ involved }}, 'factors') as {{ fault }}_input,
            coalesce(max_by(selected_line, recency) over {{ involved }}, 0) as {{ fault }}_line,
        {% endfor %}
        layer_cost < 0 as is_reversed,
        -- Factors are rounded to four places.
        is_exact and (lag(layer_cost) over {{ in_turn }}) >= 0
        and (layer_cost - 1e-4) / width > (lag((layer_cost + 1e-4) / width) over {{ in_turn }}) as is_dearer
    from layers

),

unpriced as (

    select
        *,
        min(keeps_present) over (partition by {{ coverage }}, variable) as is_whole
    from {{ ref('onlevel', 'limited_severities') }}

),

indicated as (

    select * from {{ ref('onlevel', 'int_experience') }}
    where summary_loss is null

),

sizes as (

    select
        plan_id,
        nullif(count(case when claim_size <= deductible then 1 end), 0) as unpaid_count,
        sum(cast(least(claim_size, deductible) as double)) as within
    from {{ ref('onlevel', 'int_class_losses') }}
    where claim_size > 0 and deductible > 0
    group by plan_id

)

select
    {{ onlevel.finding_of(
        'factors_reversed',
        """{segment} {coverage}: {variable} {min_by(level, amount)} has a {series} factor of
        {""" ~ onlevel.shown('min_by(factor, amount)') ~ """}, and {min_by(level_before, amount)} has
        {""" ~ onlevel.shown('min_by(factor_before, amount)') ~ """}, so less cover would cost more{case when count(*) > 1
        then ', as it would at ' || cast(count(*) - 1 as string) || ' other level(s)' end}. Select factors that
        {case when is_limit then 'rise with the limit' else 'fall as the deductible rises' end}.""",
        input='min_by(reversed_input, amount)', line='nullif(min_by(reversed_line, amount), 0)', **at
    ) }}
from judged
where is_reversed
group by {{ coverage }}, variable, series, is_limit
{% for series, severity in [('selected', 'warning'), ('indicated', 'note')] %}
    {% set first = "case when series = '" ~ series ~ "' then amount end" %}
    union all
    select
        {{ onlevel.finding_of(
            'layer_costs_more',
            '{segment} {coverage}: by the ' ~ series ~ ' factors of {variable}, each dollar of the layer up to
            {' ~ onlevel.first_few('case when series = \'' ~ series ~ '\' then level end') ~ '} costs more than one of the layer
            below, though fewer claims reach it. Select factors that move more slowly as the amount rises.',
            severity, input='min_by(dearer_input, ' ~ first ~ ')', line='nullif(min_by(dearer_line, ' ~ first ~ '), 0)',
            **at
        ) }}
    from judged
    where is_dearer
    group by {{ coverage }}, variable
    having max(series) = '{{ series }}'
{% endfor %}
union all
select distinct
    {{ onlevel.finding_of(
        'priced_as_class',
        '{segment} {coverage}: {variable} looks like a limit or a deductible, but is priced as a class, which measures who
        chooses it and not what it covers. Give it the relativity_method {size_method}, or hold it. If it is a class,
        name its method for it.', input="'assumptions'", column="'relativity_method'", **at
    ) }}
from levels
where not is_sized and not is_held and own_method is null and (has_losses or has_counts)
qualify
    count(coalesce(selected_value, typed_relativity)) over (partition by plan_id, slot)
    < count(*) over (partition by plan_id, slot) - 1
union all
select distinct
    {{ onlevel.finding_of(
        'size_method_in_doubt',
        '{segment} {coverage}: {variable} is priced by {relativity_method}, but its name suggests {method_by_name}. Change
        the method, or rename the variable.', input="'assumptions'", column="'relativity_method'", **at
    ) }}
from named
where is_sized and relativity_method != method_by_name
union all
select
    {{ onlevel.finding_of(
        'level_unsupported',
        """{segment} {coverage}: {case when not is_whole then variable || ' ' || """ ~ onlevel.first_few('level') ~ """
        || ' keeps its present factor. A level must be an amount that no band lies across, with claims that reach its layer
        on policies that let it be seen.' when max(is_supported) then 'every level of ' || variable || ' keeps its present
        factor, since the claims do not support its base level, ' || max(base_level) || '.' else 'every level of ' || variable
        || ' keeps its present factor, for want of sizes. Give claim_sizes, or list the claims with their policy_id and
        leave loss out of class_experience. The levels must be amounts.' end}""", input="'rating_factors'", **at
    ) }}
from unpriced
where keeps_present
group by {{ coverage }}, variable, is_whole
union all
select distinct
    {{ onlevel.finding_of(
        'fully_credible',
        '{segment} {coverage}: every layer of {variable} is taken as fully credible. Give it a class_credibility_standard,
        in claims.', input="'assumptions'", **at
    ) }}
from unpriced
where class_credibility_standard is null and credibility is not null
union all
select
    {{ onlevel.finding_of(
        'ground_up_in_indication',
        'The claims of {segment} {coverage} are from the ground up. The class plan takes off their deductibles,
        {' ~ onlevel.shown('round(within)') ~ '} before trend, but the indication counts them whole. Give what was paid, as with
        greatest(Amount - Deductible, 0) in sources.yml, and net_of_deductible. {' ~ unpaid ~ '}',
        input="'assumptions'", column="'claim_amounts'", **at
    ) }}
from sizes
inner join {{ ref('onlevel', 'int_class_plans') }} using (plan_id)
semi join indicated using (filing, segment, coverage)
where claim_amounts = 'ground_up'
union all
select
    {{ onlevel.finding_of(
        'sizes_unused',
        'No variable of {segment} {coverage} is priced from these sizes. Give one the relativity_method increased_limits or
        loss_elimination.', input="'claim_sizes'", line='min(line)', record=at.record
    ) }}
from {{ ref('onlevel', 'stg_claim_sizes') }}
anti join unpriced using (filing, segment, coverage)
group by filing, segment, coverage
