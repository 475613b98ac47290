-- The part of each claim above each cap, by book, accident year and the diagonal where it arises.
with

caps as (

    select * from {{ ref('onlevel', 'int_claim_caps') }}

),

-- Without a cap this join is empty, and the records are not read.
movements as (

    select
        coverage_id,
        claim_id,
        claim_cap,
        steps_back,
        book_id,
        year,
        sum(paid) as paid,
        sum(paid + reserve_change) as reported_loss
    from {{ ref('onlevel', 'int_claim_records') }}
    inner join caps using (coverage_id)
    where not is_after_valuation
    group by all

),

running as (

    select
        *,
        sum(paid) over claim as paid_to_date,
        sum(reported_loss) over claim as reported_loss_to_date
    from movements
    window claim as (
        partition by coverage_id, claim_id, claim_cap
        order by steps_back desc, year asc, book_id asc
    )

),

listed as (

    select
        book_id,
        claim_cap,
        year,
        steps_back,
        until_steps_back,
        sum(greatest(paid_loss - claim_cap, 0)) as paid_above,
        sum(greatest(reported_loss - claim_cap, 0)) as reported_above
    from {{ ref('onlevel', 'int_run_records') }}
    inner join caps using (coverage_id)
    where not is_before_accident
    group by all

)

select
    book_id,
    claim_cap,
    year,
    steps_back,
    {% for measure in ['paid', 'reported_loss'] %}
        sum(
            greatest({{ measure }}_to_date - claim_cap, 0)
            - greatest({{ measure }}_to_date - {{ measure }} - claim_cap, 0)
        ) as excess_{{ measure }}{% if not loop.last %},{% endif %}
    {% endfor %}
from running
group by all
-- Loss runs move as they do in int_claim_movements.
{% for diagonal, sign in [('steps_back', '+'), ('until_steps_back', '-')] %}
    union all
    select
        book_id,
        claim_cap,
        year,
        {{ diagonal }} as steps_back,
        {{ sign }}paid_above as excess_paid,
        {{ sign }}reported_above as excess_reported_loss
    from listed
    where {{ diagonal }} is not null
{% endfor %}
