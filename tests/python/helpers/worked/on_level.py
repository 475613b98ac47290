"""The parallelogram method. The book is Werner and Modlin, Basic Ratemaking, chapter 5."""

import random
from calendar import monthrange
from datetime import date, timedelta
from decimal import Decimal

import numpy as np

from worked.case import Near, case, rounded

BOOK = [("2010-07-01", "0.05"), ("2011-01-01", "0.1"), ("2012-04-01", "-0.01")]


def year_of(year):
    return {"period": year, "level_group": "total"}


@case(
    annual=({}, 2011, "1.0963", "1.0431"),
    six_months=({"policy_term_months": 6}, 2011, "1.1288", "1.0130"),
    policy_year=({"year_basis": "policy"}, 2012, "1.1464", "0.9975"),
)
def book_parallelogram(filing, choices, year, average, factor):
    filing.rate_changes(*BOOK)
    filing.assuming(**choices)
    filing.expect(
        "parallelogram",
        year_of(year),
        current_rate_level="1.1435",
        average_rate_level=average,
        on_level_factor=factor,
    )


@case
def book_law_change(filing):
    filing.rate_changes(*BOOK, ("2011-07-01", "-0.05", "in_force"))
    # Only here does the book divide by an unrounded average, which moves the last digit.
    factor = Near("1.0171", "0.0001")
    filing.expect(
        "parallelogram", year_of(2011), current_rate_level="1.0863", on_level_factor=factor
    )


@case(
    # 6 + 14/31 months are gone, so (1 - 0.53763)^2 / 2 of 2021 is earned at the new level.
    july=("2021-07-15", 2021, ["1.0884", "1.0133", "1.0000"]),
    # 1 + 14/28 months: the averages are 1.0383 and 1.0992.
    february=("2021-02-15", 2021, ["1.0594", "1.0007", "1.0000"]),
    # 1 + 28/29 months: 1.0350 and 1.0987.
    leap_day=("2020-02-29", 2020, ["1.0628", "1.0012", "1.0000"]),
    # 11 + 30/31 months: 1.0000 and 1.0503.
    year_end=("2021-12-31", 2021, ["1.1000", "1.0473", "1.0000"]),
    after_the_years=("2024-03-01", 2021, ["1.1000"] * 3),
    the_day_after_the_years=("2024-01-01", 2021, ["1.1000"] * 3),
    long_after_the_years=("2031-08-17", 2021, ["1.1000"] * 3),
    before_the_years=("2015-05-05", 2021, ["1.0000"] * 3),
)
def ten_percent(filing, day, first_year, factors):
    filing.experience(range(first_year, first_year + 3), derive=["on_level_factor"])
    filing.rate_changes((day, "0.1"))
    filing.expect_years("parallelogram", "on_level_factor", factors)
    filing.expect_years("rate_level", "on_level_factor", factors)


@case
def both_kinds_on_one_day(filing):
    filing.experience([2020, 2021, 2022], derive=["on_level_factor"])
    filing.rate_changes(("2021-07-01", "0.1", "written"), ("2021-07-01", "-0.2", "in_force"))
    # 2021 is 0.5 x 1 + 0.375 x 0.8 + 0.125 x 0.88, and 2022 is 0.125 x 0.8 + 0.875 x 0.88.
    filing.expect_years("parallelogram", "average_rate_level", ["1", "0.91", "0.87"])
    filing.expect_years("rate_level", "on_level_factor", ["0.88", "0.9670", "1.0115"])


@case
def a_selected_on_level_factor_wins(filing):
    filing.experience([2021, 2022], derive=["on_level_factor"])
    filing.rate_changes(("2021-07-15", "0.1"))
    filing.factor("on_level_factor", "1.2", year=2021)
    filing.factor("on_level_factor", "indicated", scenario="cleared")
    filing.expect_years("rate_level", "on_level_factor", ["1.2", "1.0133"])
    filing.expect_years("rate_level", "on_level_factor", ["1.0884", "1.0133"], scenario="cleared")


def time_of(day: date) -> float:
    return day.year + (day.month - 1 + (day.day - 1) / monthrange(day.year, day.month)[1]) / 12


class Index:
    """The rate level of one kind of change, as a step function of time."""

    def __init__(self, changes, kind):
        self.steps, self.current = [], Decimal(1)
        for day, change, _ in sorted(row for row in changes if row[2] == kind):
            level = rounded(self.current * (1 + change))
            self.steps.append((time_of(day), float(level - self.current)))
            self.current = level

    def at(self, times):
        return 1 + sum(rise * (times >= time) for time, rise in self.steps)

    def mean(self, starts, term):
        shares = ((rise, (starts + term - time) / term) for time, rise in self.steps)
        return 1 + sum(rise * np.clip(share, 0, 1) for rise, share in shares)


def integrated_level(written, in_force, year, term, basis):
    """By the midpoint rule over the year's moments of earning, or of writing."""
    times = year + (np.arange(200_000) + 0.5) / 200_000
    if basis == "calendar":
        return np.mean(in_force.at(times) * written.mean(times - term, term))
    return np.mean(written.at(times) * in_force.mean(times, term))


TERMS = (1, 3, 6, 7, 12, 18, 24, 36)


@case(
    **{f"{basis}_{months}": (basis, months) for basis in ("calendar", "policy") for months in TERMS}
)
def random_parallelogram(filing, basis, months):
    chance = random.Random(filing.code)
    years = range(2019, 2024)
    changes = [
        (date(2017, 1, 1) + timedelta(days), Decimal(chance.randint(-120, 180)) / 1000, kind)
        for kind, count in (("written", chance.randint(2, 6)), ("in_force", chance.randint(1, 3)))
        for days in chance.sample(range(8 * 365), count)
    ]
    filing.experience(years, derive=["on_level_factor"])
    filing.assuming(policy_term_months=months, year_basis=basis)
    filing.rate_changes(*changes)
    written, in_force = Index(changes, "written"), Index(changes, "in_force")
    current = rounded(written.current * in_force.current)
    levels = [integrated_level(written, in_force, year, months / 12, basis) for year in years]
    # Half a digit each for rounding a group's level and the average, and a little for the grid.
    slack = 0.000105
    filing.expect_years("parallelogram", "current_rate_level", [current] * len(years))
    filing.expect_years("parallelogram", "average_rate_level", [Near(x, slack) for x in levels])
    factors = [Near(float(current) / x, float(current) / x**2 * slack + 0.00005) for x in levels]
    filing.expect_years("rate_level", "on_level_factor", factors)


@case
def written_premium_is_levelled_by_its_date(filing):
    filing.rate_changes(("2021-04-01", "0.1"), ("2022-10-01", "0.2"))
    # 0.25 x 1 + 0.75 x 1.1, and 0.75 x 1.1 + 0.25 x 1.32.
    filing.expect_years("parallelogram", "average_written_rate_level", ["1.075", "1.155", "1.32"])
    filing.expect_years("parallelogram", "written_on_level_factor", ["1.2279", "1.1429", "1"])


@case(
    two=(["5%", "2%"], "0.071", "1.071"),
    # 1.0525 x 0.9875 x 1.0333 = 1.073953897
    three=(["5.25%", "-1.25%", "3.33%"], "0.073954", "1.074"),
)
def changes_on_one_day(filing, changes, compounded, level):
    filing.rate_changes(*(("2021-01-01", change) for change in changes))
    filing.expect("rate_history", rate_change=compounded, rate_level=level)
    # Half of the year is earned at each level.
    filing.expect("parallelogram", year_of(2021), average_rate_level=(1 + Decimal(level)) / 2)
    filing.expect_finding("changes_compounded", naming=f"{len(changes)} changes")


APRIL, JULY = {"effective_on": "2021-04-01"}, {"effective_on": "2021-07-01"}
SHARE = {"renewal_share": "80%"}


@case(
    one_row=([APRIL | SHARE | {"renewal_effective_on": "2021-07-01"}],),
    business=([APRIL | {"business": "New Business"}, JULY | SHARE | {"business": "Renewals"}],),
    applies_to=([APRIL | SHARE | {"applies_to": "new"}, JULY | {"applies_to": "Renewal"}],),
)
def one_change_with_two_dates(filing, rows):
    for row in rows:
        filing.add("rate_changes", rate_change="12%", **row)
    filing.expect_rows("rate_history", {}, "rate_level", ["1.024", "1.12"], ("effective_on",))
    # 2021 earns 0.75^2 / 2 of new business at the new level, and 0.5^2 / 2 of renewals:
    # 1 + 0.12 x (0.2 x 0.28125 + 0.8 x 0.125) = 1.01875.
    filing.expect(
        "parallelogram",
        year_of(2021),
        current_rate_level="1.12",
        average_rate_level=Near("1.01875", "0.00005"),
    )
    for rule in ("change_repeated", "renewal_share_assumed", "unknown_business"):
        filing.expect_finding(rule, count=0)


@case(next_year=("2022-02-01", 0), mistyped=("2012-02-01", 1))
def a_renewal_date_is_years_away(filing, renewal_on, count):
    dates = {"effective_on": "2021-10-17", "renewal_effective_on": renewal_on}
    filing.add("rate_changes", rate_change="10%", **dates)
    filing.expect_finding("renewal_date_far", count=count)


@case
def new_business_and_renewals_change_by_different_amounts(filing):
    filing.add("rate_changes", rate_change="10%", business="new", **APRIL)
    filing.add("rate_changes", rate_change="4%", business="renewal", **APRIL)
    filing.add("rate_changes", rate_change="5%", business="Fleet", **JULY)
    # (1.1 + 1.04) / 2, and that times 1.05.
    filing.expect_rows("rate_history", {}, "rate_level", ["1.07", "1.1235"], ("effective_on",))
    filing.expect_rows("rate_history", {}, "rate_change", ["0.07", "0.05"], ("effective_on",))
    filing.expect_finding("renewal_share_assumed")
    filing.expect_finding("unknown_business", naming="Fleet")
    filing.expect_finding("changes_compounded", count=0)


@case
def transactions_between_two_dates_take_the_mean_level(filing):
    filing.add(
        "rate_changes", rate_change="12%", renewal_effective_on="2021-07-01", **APRIL, **SHARE
    )
    for month, premium in ((2, 100), (5, 1024), (8, 10)):
        term = {"effective_on": f"2021-0{month}-01", "expires_on": f"2022-0{month}-01"}
        filing.add(
            "policy_transactions",
            policy_id=month,
            written_premium=premium,
            written_exposure=1,
            **term,
        )
    # 100 x 1.12 + 1,024 x 1.12 / 1.024 + 10.
    filing.expect("premium_earning", {"period": "total"}, on_level_written_premium="1242")


@case(
    weeks_apart=(["2021-10-01", "2021-11-15"], 1),
    half_a_year_apart=(["2021-01-01", "2021-07-01"], 0),
    next_quarter=(["2021-10-01", "2022-01-01"], 0),
    every_month=(["2021-01-01", "2021-02-01", "2021-03-01", "2021-04-01"], 0),
)
def the_same_change_again(filing, days, findings):
    filing.rate_changes(*((day, "2%") for day in days))
    filing.expect_finding(
        "change_repeated", count=findings, naming="2% on 2021-10-01 and 2021-11-15"
    )
