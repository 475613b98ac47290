"""Premium and triangles from records, the slow and plain way: day by day, in fractions."""

from collections import Counter, defaultdict
from datetime import date, timedelta
from fractions import Fraction
from itertools import count, pairwise
from math import prod

DAY = timedelta(days=1)


def day_in(row, name, default=None):
    return date.fromisoformat(row.get(name) or row[default])


def month_end(year, months):
    """The last day of a year's first `months` months."""
    return date(year + months // 12, months % 12 + 1, 1) - DAY


def year_of(day, year_end):
    """The first year that ends on or after the day."""
    return next(year for year in count(day.year) if day <= month_end(year, year_end))


def premium_by_year(policies, changes, valuation, year_end=12):
    """Each column of `premium_earning` but the unearned, by year and in total, unrounded."""
    steps = [
        (row["applies_to"], day_in(row, "effective_on"), 1 + Fraction(row["rate_change"]))
        for row in changes
    ]
    years = defaultdict(Counter)

    def add(year, column, amount):
        years[str(year)][column] += amount
        years["total"][column] += amount

    for row in policies:
        if valuation and day_in(row, "booked_on", "effective_on") > valuation:
            continue
        start, expiry = day_in(row, "effective_on"), day_in(row, "expires_on")
        rated_on = day_in(row, "policy_effective_on", "effective_on")
        days = (expiry - start).days
        premium = Fraction(row["written_premium"]) / days
        exposure = Fraction(row["written_exposure"]) / days
        for day in (start + n * DAY for n in range(days)):
            factor = prod(
                step for kind, on, step in steps if on > (day if kind == "in_force" else rated_on)
            )
            amounts = {"{}_premium": premium, "on_level_{}_premium": premium * factor}
            for column, amount in (amounts | {"{}_exposure": exposure}).items():
                add(year_of(start, year_end), column.format("written"), amount)
                if not valuation or day <= valuation:
                    add(year_of(day, year_end), column.format("earned"), amount)
    return years


def claims_at(transactions, day, year_end=12):
    """The transactions up to a day, by accident year and then by claim."""
    years = defaultdict(lambda: defaultdict(list))
    for row in transactions:
        if day_in(row, "transaction_on") <= day:
            years[year_of(day_in(row, "accident_on"), year_end)][row["claim_id"]].append(row)
    return years


def measures(claims, cap=None):
    paid = [sum(Fraction(row["paid"]) for row in rows) for rows in claims.values()]
    reserves = [sum(Fraction(row["reserve_change"]) for row in rows) for rows in claims.values()]
    losses = [a + b for a, b in zip(paid, reserves, strict=True)]
    return {
        "loss": sum(min(amount, cap or amount) for amount in losses),
        "paid": sum(min(amount, cap or amount) for amount in paid),
        "count": len(claims),
    }


def triangle(transactions, valuation, step, cap=None, year_end=12):
    """By measure, year and age. The ages count back from the month of the valuation."""
    cells = {}
    first = min(claims_at(transactions, valuation, year_end))
    for year in range(first, year_of(valuation, year_end) + 1):
        latest = next(age for age in count(1) if month_end(year - 1, year_end + age) >= valuation)
        for age in range(latest, 0, -step):
            day = min(valuation, month_end(year - 1, year_end + age))
            claims = claims_at(transactions, day, year_end)[year]
            cells |= {(name, year, age): value for name, value in measures(claims, cap).items()}
    return cells


def developed(cells):
    """All years' losses at the last age, by the chain ladder, each to the whole unit."""
    losses = {key[1:]: amount for key, amount in cells.items() if key[0] == "loss"}
    ages = sorted({age for _, age in losses})
    factors = {ages[-1]: Fraction(1)}
    for age, later in reversed(list(pairwise(ages))):
        years = [year for year, at in losses if at == later and (year, age) in losses]
        before, after = (sum(losses[year, at] for year in years) for at in (age, later))
        factors[age] = factors[later] * (after / before if before else 1)
    latest = dict(sorted(losses))
    return sum(round(losses[year, age] * round(factors[age], 6)) for year, age in latest.items())
