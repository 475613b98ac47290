-- A book of single vehicles with rating variables. It runs after book.sql, and replaces its records.

create view true_levels as
from (
    values
        ('driver_age', 'under 25', 1.3, 1.8, 1.1, null, 25),
        ('driver_age', '25 to 59', 1.0, 1.0, 1.0, 25, 60),
        ('driver_age', '60 and over', 1.0, 0.8, 1.0, 60, null),
        ('vehicle', 'standard', 1.0, 1.0, 1.0, null, null),
        ('vehicle', 'sports', 1.5, 1.2, 1.25, null, null),
        ('territory', '1', 0.9, 0.8, 1.0, null, null),
        ('territory', '2', 1.0, 1.0, 1.0, null, null),
        ('territory', '3', 1.25, 1.3, 1.0, null, null)
) as levels (variable, level, relativity, frequency, severity, at_least, below);

create view one_book as select filing, segment, coverage from combinations where combination = 0;

create view rating_factors as
select one_book.*, variable, level, relativity, at_least, below from one_book, true_levels;

-- Young drivers have most of the sports cars, which is what misleads a one-way analysis.
create table vehicles as
with drawn as (
    select
        range as n,
        make_date(getvariable('last_year') - 3, 1, 1) + floor(1461 * draw(n, 20))::integer as starts_on,
        (starts_on + to_months(12))::date as expires_on,
        18 + floor(55 * pow(draw(n, 21), 1.4))::integer as driver_age,
        case when draw(n, 22) < case when driver_age < 25 then 0.7 else 0.1 end
            then 'sports' else 'standard' end as vehicle,
        territory_at(draw(n, 23))::varchar as territory
    from range(getvariable('vehicles'))
)
select
    drawn.*,
    ages.relativity * kinds.relativity * places.relativity as relativity,
    0.2 * ages.frequency * kinds.frequency * places.frequency as frequency,
    2000 * ages.severity * kinds.severity * places.severity as severity
from drawn
join true_levels as ages on ages.variable = 'driver_age'
    and driver_age >= coalesce(ages.at_least, 0) and driver_age < coalesce(ages.below, 200)
join true_levels as kinds on kinds.variable = 'vehicle' and kinds.level = vehicle
join true_levels as places on places.variable = 'territory' and places.level = territory;

create or replace view policy_transactions as
select
    one_book.*,
    'P' || lpad((n + 1)::varchar, 9, '0') as policy_id,
    starts_on as effective_on,
    expires_on,
    (560 * relativity + 40)::decimal(12, 2) as written_premium,
    1 as written_exposure,
    driver_age,
    vehicle,
    territory
from one_book, vehicles;

-- Each month of a policy may have a claim, which is paid at once.
create or replace view claim_transactions as
select
    one_book.*,
    'C' || lpad((12 * n + month + 1)::varchar, 9, '0') as claim_id,
    'P' || lpad((n + 1)::varchar, 9, '0') as policy_id,
    territory,
    starts_on + floor((month + draw(12 * n + month, 25)) * 365 / 12)::integer as accident_on,
    accident_on as transaction_on,
    greatest(
        1, -severity / 2 * ln((1 - draw(12 * n + month, 26)) * (1 - draw(12 * n + month, 27)))
    )::decimal(12, 2) as paid,
    0 as reserve_change
from one_book, vehicles, range(12) as months (month)
where draw(12 * n + month, 24) < frequency / 12 and accident_on <= valuation();

create or replace view assumptions as
select getvariable('filing') as filing, 'base' as scenario, '*' as segment, '*' as coverage, *
from (
    values
        ('fixed_expense', '0.08'),
        ('variable_expense', '0.17'),
        ('profit_provision', '0.05'),
        ('loss_trend', '0'),
        ('full_credibility_standard', '1082'),
        ('base_rate', '560'),
        ('policy_fee', '40'),
        ('policy_change_cap', '0.3'),
        ('class_credibility_standard', '1082')
) as assumed (assumption, value);
