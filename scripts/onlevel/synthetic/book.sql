-- The inputs of a synthetic book, as views over row numbers. synthetic.py sets the variables.

-- DuckDB's own hash and random may change with its version.
create macro mixed(x) as (xor(x, x >> 16) * 73244475) & 4294967295;

-- From 0 up to 1. Each stream is independent of the others.
create macro draw(n, stream) as
mixed(mixed((n + mixed(getvariable('seed')::bigint * 64 + stream)) & 4294967295)) / 4294967296;

-- Steps of an irrational size cover 0 to 1 evenly, so that a small book is close to its truth.
create macro spread(n, root, start) as n * sqrt(root) + start - floor(n * sqrt(root) + start);

create macro opening() as make_date(getvariable('first_year'), 1, 1);
create macro valuation() as make_date(getvariable('last_year'), 12, 31);
create macro territory_at(u) as case when u < 0.5 then 1 when u < 0.8 then 2 else 3 end;
create macro relativity(territory) as case territory when 1 then 0.9 when 2 then 1.0 else 1.25 end;

-- The city costs more than its rates allow for, so that a deviation is indicated.
create macro true_relativity(territory) as
case territory when 1 then 0.85 when 2 then 1.0 else 1.375 end;

create table combinations as
select
    range as combination,
    getvariable('filing') as filing,
    'fleet_' || (range // 2 + 1) as segment,
    ['BI', 'PD'][range % 2 + 1] as coverage,
    [9000, 3500][range % 2 + 1] * (0.8 + 0.4 * draw(range, 1)) as severity,
    round(severity * (0.13 + 0.03 * draw(range, 2))) as opening_rate
from range(getvariable('combinations'));

-- The level after each change. Number 0 is the opening level.
create table levels as
select
    range as changes,
    make_date(getvariable('first_year') + range - 1, 4, 1) as effective_on,
    case
        when range > 0
            then getvariable('rate_changes')[(range - 1) % len(getvariable('rate_changes')) + 1]
        else 0
    end as rate_change,
    product(1 + rate_change) over (order by range) as rate_level
from range(getvariable('years') + 1);

create table steps as
select unnest(getvariable('steps'), recursive := true);

create view filings as
select
    getvariable('filing') as filing,
    'Synthetic Mutual (invented data)' as insurer,
    make_date(getvariable('last_year') + 1, 7, 1) as effective_date,
    valuation() as valuation_date;

create view labels as
select getvariable('filing') as filing, *
from (
    select distinct 'segment', segment, replace(segment, 'fleet_', 'Synthetic Fleet ')
    from combinations
    union all
    values
        ('coverage', 'BI', 'Bodily Injury'),
        ('coverage', 'PD', 'Property Damage'),
        ('territory', '1', 'Country'),
        ('territory', '2', 'Towns'),
        ('territory', '3', 'City')
) as named (kind, code, label);

create view assumptions as
select getvariable('filing') as filing, 'base' as scenario, '*' as segment, '*' as coverage, *
from (
    values
        ('fixed_expense', '0.08'),
        ('variable_expense', '0.17'),
        ('profit_provision', '0.05'),
        ('policy_term_months', '12'),
        ('interest_rate', '0.03'),
        ('premium_discount_factor', '1'),
        ('credibility_probability', '0.95'),
        ('credibility_tolerance', '0.025'),
        ('territory_credibility_standard', '1082')
) as assumed (assumption, value);

create view rate_changes as
select
    filing, segment, coverage, effective_on,
    rate_change::decimal(6, 3) as rate_change,
    'written' as applies_to
from combinations, levels
where changes > 0;

-- Policies start evenly from a year before the opening, so that the exposure is level.
create view policies as
with numbered as (
    select
        range as n,
        n % getvariable('combinations') as combination,
        n // getvariable('combinations') as i,
        opening() - 365 + floor(
            (i + draw(n, 3)) / getvariable('policies') * (valuation() - opening() + 366)
        )::integer as starts_on,
        case i % 7 when 2 then 6 when 4 then 3 when 6 then 6 else 12 end as months,
        (starts_on + to_months(months))::date as expires_on,
        territory_at(spread(i, 2, draw(combination, 4))) as territory,
        30 + floor(21 * spread(i, 3, draw(combination, 5))) as vehicles,
        greatest(
            0, year(starts_on) - getvariable('first_year') + (month(starts_on) >= 4)::integer
        ) as changes
    from range(getvariable('policies')::bigint * getvariable('combinations'))
)
select *, opening_rate * relativity(territory) * rate_level as rate
from numbered
join combinations using (combination)
join (select changes, rate_level from levels) using (changes);

-- One policy in 11 adds vehicles, and another cancels. What ran before the opening is left out.
create view policy_transactions as
with events as (
    select
        *,
        greatest(
            opening(),
            starts_on + is_change::integer * floor(draw(n, 6) * (expires_on - starts_on))::integer
        ) as effective_on,
        case when not is_change then vehicles when i % 11 = 3 then 5 else -vehicles end
            * months / 12 * (expires_on - effective_on) / (expires_on - starts_on) as exposure
    from policies, (values (false), (true)) as kinds (is_change)
    where not is_change or i % 11 in (3, 8)
)
select
    filing, segment, coverage,
    'P' || lpad((n + 1)::varchar, 9, '0') as policy_id,
    territory::varchar as territory,
    effective_on,
    expires_on,
    (round(exposure, 4) * rate)::decimal(12, 2) as written_premium,
    round(exposure, 4)::decimal(9, 4) as written_exposure,
    starts_on as policy_effective_on
from events
where effective_on < expires_on and effective_on <= valuation();

create view territory_rates as
select
    filing, segment, coverage, territory,
    greatest(0, sum(written_exposure)) as written_exposure,
    (
        any_value(opening_rate) * relativity(territory::integer)
        * (select arg_max(rate_level, changes) from levels)
    )::decimal(9, 2) as base_premium,
    1 as average_differential,
    1 as industry_distribution_factor
from policy_transactions
join combinations using (filing, segment, coverage)
where year(effective_on) = getvariable('last_year')
group by filing, segment, coverage, territory;

create view industry_experience as
select
    filing, segment, coverage,
    code::varchar as territory,
    getvariable('first_year') + elapsed as year,
    50000 as earned_exposure,
    round(4500 * pow(1 + getvariable('frequency_trend'), elapsed))::integer as ultimate_count,
    round(
        ultimate_count * severity * true_relativity(code)
        * pow(1 + getvariable('severity_trend'), elapsed + 0.5)
    )::bigint as ultimate_loss
from combinations, range(1, 4) as codes (code), range(getvariable('years')) as years (elapsed);

create view claims as
with numbered as (
    select
        range as n,
        n % getvariable('combinations') as combination,
        n // getvariable('combinations') as i,
        i % getvariable('lives') as life,
        -- Years since the opening, by inverting the share of all claims that have happened.
        ln(
            1 + (i + draw(n, 7)) / getvariable('claims')
            * (pow(1 + getvariable('frequency_trend'), getvariable('years')) - 1)
        ) / ln(1 + getvariable('frequency_trend')) as elapsed,
        getvariable('first_year') + floor(elapsed)::integer as accident_year,
        make_date(accident_year, 1, 1) + floor(365 * (elapsed - floor(elapsed)))::integer
            as accident_on,
        territory_at(spread(i, 2, draw(combination, 8))) as territory,
        -- A truncated Pareto with a mean near 1. The largest claims are 7.5 times that.
        pow(1.01 - spread(i, 5, draw(combination, 9)), -0.6) / 2.11 as size
    from range(getvariable('claims')::bigint * getvariable('combinations'))
)
select
    *,
    round(
        severity * size * true_relativity(territory) * pow(1 + getvariable('severity_trend'), elapsed)
    )::bigint as cost
from numbered
join combinations using (combination);

create view claim_transactions as
with events as (
    select
        *,
        greatest(accident_on, make_date(accident_year + lag, 1, 1)) as earliest,
        make_date(accident_year + lag, 12, 31) - earliest as days,
        -- The first transaction comes before any other of its year.
        case when step = 0 then 0.1 * draw(n, 10) else 0.1 + 0.9 * draw(n * 8 + step, 11) end
            as wait
    from claims
    join steps using (life)
    where accident_year + lag <= getvariable('last_year')
)
select
    filing, segment, coverage,
    'C' || lpad((n + 1)::varchar, 9, '0') as claim_id,
    territory::varchar as territory,
    accident_on,
    earliest + floor(days * wait)::integer as transaction_on,
    ((cost * paid)::decimal(12, 0) * 0.01)::decimal(12, 2) as paid,
    ((cost * reserve)::decimal(12, 0) * 0.01)::decimal(12, 2) as reserve_change
from events;
