-- Ties the records as they were read to the summaries that the exhibits use.
-- depends_on: {{ ref('onlevel', 'int_input_findings') }}
with

claims as (

    select *
    from {{ ref('onlevel', 'int_claim_amounts') }}
    inner join {{ ref('onlevel', 'int_books') }} using (book_id)

),

policies as (

    select *
    from {{ ref('onlevel', 'int_policy_groups') }}
    inner join {{ ref('onlevel', 'int_books') }} using (book_id)

),

listed as (

    select *
    from {{ ref('onlevel', 'int_run_amounts') }}
    inner join {{ ref('onlevel', 'int_books') }} using (book_id)

),

-- Amounts to date do not add up over runs, so the amounts read are those of the last run.
runs as (

    select
        *,
        is_last_given and status != 'superseded' as is_read,
        status = 'used' and steps_back = 0 as is_latest
    from {{ ref('onlevel', 'int_runs') }}

),

amounts as (

    {% set books = ref('onlevel', 'int_record_books') %}
    {% set triangles = ref('onlevel', 'int_record_triangles') %}
    {% set of_claims, of_policies = "input = 'claim_transactions'", "input = 'policy_transactions'" %}
    {% set reversed = 'is_reversed and not is_after_valuation' %}
    {% set of_runs = [
        ('claim_snapshots', 'in_records', 'row_count', books, "input = 'claim_snapshots'"),
        ('claim_snapshots', 'after_valuation', 'row_count', 'runs', "status = 'after_valuation'"),
        ('claim_snapshots', 'left_out', 'row_count', 'runs', "status in ('off_step', 'superseded')"),
        ('claim_snapshots', 'left_out', 'row_count', 'listed', 'is_before_accident'),
        ('claim_snapshots', 'in_exhibits', 'row_count', 'listed', 'not is_before_accident'),
    ] %}
    {% set years = ref('onlevel', 'int_claim_years') %}
    {% for input in ['claim_transactions', 'claim_snapshots'] %}
        {% set left_out = "is_left_out and claim_input = '" ~ input ~ "'" %}
        {% do of_runs.extend([
            (input, 'left_out', 'row_count', years, left_out),
            (input, 'in_exhibits', '-row_count', years, left_out),
        ]) %}
    {% endfor %}
    {% for loss in ['paid_loss', 'reported_loss'] %}
        {% do of_runs.extend([
            (loss, 'in_records', loss, 'runs', 'is_read'),
            (loss, 'after_valuation', loss, 'runs', 'is_read'),
            (loss, 'after_valuation', '-' ~ loss, 'runs', 'is_latest'),
            (loss, 'left_out', loss, 'listed', 'is_before_accident and steps_back = 0'),
            (loss, 'carried_forward', loss, 'listed', 'is_dropped and until_steps_back is null and not is_before_accident'),
        ]) %}
    {% endfor %}
    {% for row_key, side, amount, relation, condition in of_runs + [
        ('claim_transactions', 'in_records', 'row_count', books, of_claims),
        ('claim_transactions', 'after_valuation', 'row_count', 'claims', 'is_after_valuation'),
        ('claim_transactions', 'in_exhibits', 'row_count', 'claims', 'not is_after_valuation'),
        ('paid_loss', 'in_records', 'paid', books, of_claims),
        ('paid_loss', 'after_valuation', 'paid', 'claims', 'is_after_valuation'),
        ('paid_loss', 'in_exhibits', 'paid_loss', triangles, 'is_latest'),
        ('reported_loss', 'in_records', 'paid + reserve_change', books, of_claims),
        ('reported_loss', 'after_valuation', 'reported_loss', 'claims', 'is_after_valuation'),
        ('reported_loss', 'in_exhibits', 'reported_loss', triangles, 'is_latest'),
        ('paid_loss', 'left_out', 'paid_loss', years, 'is_left_out'),
        ('reported_loss', 'left_out', 'reported_loss', years, 'is_left_out'),
        ('policy_transactions', 'in_records', 'row_count', books, of_policies),
        ('policy_transactions', 'after_valuation', 'row_count', 'policies', 'is_after_valuation'),
        ('policy_transactions', 'left_out', 'row_count', 'policies', reversed),
        ('policy_transactions', 'in_exhibits', 'row_count', 'policies', 'not (is_after_valuation or is_reversed)'),
        ('written_premium', 'in_records', 'written_premium', books, of_policies),
        ('written_premium', 'after_valuation', 'premium', 'policies', 'is_after_valuation'),
        ('written_premium', 'left_out', 'premium', 'policies', reversed),
        ('written_premium', 'in_exhibits', 'written_premium', ref('onlevel', 'int_record_premiums'), 'true'),
    ] %}
        select
            filing,
            segment,
            coverage,
            '{{ row_key }}' as row_key,
            '{{ side }}' as side,
            cast({{ amount }} as decimal(24, 2)) as amount
        from {{ relation }}
        where {{ condition }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}

),

totals as (

    select
        filing,
        segment,
        coverage,
        row_key,
        {% for side in ['in_records', 'after_valuation', 'left_out', 'in_exhibits'] %}
            sum(case when side = '{{ side }}' then amount else 0 end) as {{ side }},
        {% endfor %}
        sum(case when side = 'carried_forward' then amount end) as carried_forward,
        sum(case when side in ('in_records', 'carried_forward') then amount else -amount end) as difference
    from amounts
    group by all

),

by_scenario as (

    select
        *,
        false as is_total
    from totals
    inner join {{ ref('onlevel', 'int_scenarios') }} using (filing)

)

select {{ onlevel.described_columns() }}
from by_scenario
