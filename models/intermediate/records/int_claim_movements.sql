-- What each diagonal adds to a book's accident year, from transactions or from loss runs.
{{ config(materialized='ephemeral') }}
select
    book_id,
    year,
    steps_back,
    paid as paid_loss,
    reported_loss,
    0 as reported_count
from {{ ref('onlevel', 'int_claim_amounts') }}
where not is_after_valuation
union all
select
    book_id,
    year,
    steps_back,
    0 as paid_loss,
    0 as reported_loss,
    reported_count
from {{ ref('onlevel', 'int_claim_counts') }}
union all
-- A claim that closes at nil counts until it closes.
select
    book_id,
    year,
    steps_back,
    0 as paid_loss,
    0 as reported_loss,
    -nil_count as reported_count
from {{ ref('onlevel', 'int_claim_nils') }}
-- A row of a run is added at its own diagonal, and taken off where the claim's next row is added.
{% for diagonal, sign in [('steps_back', '+'), ('until_steps_back', '-')] %}
    union all
    select
        book_id,
        year,
        {{ diagonal }} as steps_back,
        {{ sign }}paid_loss as paid_loss,
        {{ sign }}reported_loss as reported_loss,
        {{ sign }}(row_count - case when leaves_nil_out then nil_count else 0 end) as reported_count
    from {{ ref('onlevel', 'int_run_amounts') }}
    inner join {{ ref('onlevel', 'int_books') }} using (book_id)
    where not is_before_accident and {{ diagonal }} is not null
{% endfor %}
