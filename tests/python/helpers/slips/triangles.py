"""Slips in supplied triangles, and in the selections that are made on them."""

from decimal import Decimal

from slips.clean import LAST_YEAR, RIGHT, Outcome


def cell(filing, year, age, amount, **keys):
    filing.add("triangles", year=year, age_months=age, reported_loss=amount, **keys)


def undated(filing):
    return filing.change("filings", valuation_date="")


def square(filing, future):
    filing.with_triangle()
    for year in filing.years:
        for lag in range(LAST_YEAR - year + 1, len(filing.years)):
            cell(filing, year, 12 * lag + 12, future(lag))


def at_age(filing, months):
    """On straight lines between the year ends."""
    lag, into = divmod(months, 12)
    return filing.amount(lag - 1) + (filing.amount(lag) - filing.amount(lag - 1)) * into // 12


def future_dashes(filing):
    square(filing, lambda _: filing.random.choice("-0"))
    return Outcome(RIGHT, "cells_after_valuation", "zeros or dashes")


def future_dashes_undated(filing):
    square(undated(filing), lambda _: filing.random.choice("-0"))
    return Outcome(RIGHT, "cells_after_valuation", "after 2024-12-31")


def full_square(filing):
    square(filing, lambda lag: filing.amount(lag) * 13 // 10)
    return Outcome(RIGHT, "cells_after_valuation", "left out")


def full_square_undated(filing):
    square(undated(filing), lambda lag: filing.amount(lag) * 13 // 10)
    return Outcome(rule="diagonal_out_of_line", words="full square")


def one_cell_ahead_undated(filing):
    year = filing.random.choice(filing.years[1:])
    cell(undated(filing).with_triangle(), year, 12 * (LAST_YEAR - year + 2), filing.ultimate * 2)
    return Outcome(rule="diagonal_out_of_line", words=f"2025-12-31 in {year}")


def fiscal_years_unsaid(filing):
    month, day = filing.random.choice([(3, 31), (6, 30), (9, 30)])
    filing.with_triangle().change("filings", valuation_date=f"{LAST_YEAR}-{month:02}-{day}")
    return Outcome(RIGHT, "valuation_misfit", f"If years end in month {month}")


def ages_in_years(filing):
    for year, lag in filing.cells():
        cell(filing, year, lag + 1, filing.amount(lag) if lag or year == LAST_YEAR else 1)
    filing.factor("loss_link_ratio", "1.6", age_months=filing.random.choice([1, 12]))
    return Outcome(RIGHT, "ages_not_months", "read as years")


def increments(filing):
    for year, lag in filing.cells():
        cell(filing, year, 12 * lag + 12, filing.amount(lag) - filing.amount(lag - 1))
    return Outcome(rule="looks_incremental", words="cars BI")


def negative_cell(filing):
    row = filing.random.choice(filing.with_triangle().inputs["triangles"])
    row["reported_loss"] = "-20000"
    return Outcome(rule="negative_amount", words=f"{row['year']} at {row['age_months']}")


def off_cycle_diagonal(filing):
    month, day = filing.random.choice([(3, 31), (6, 30), (9, 30)])
    filing.change("filings", valuation_date=f"{LAST_YEAR}-{month:02}-{day}")
    for year, lag in filing.cells():
        age = 12 * lag + (month if year + lag == LAST_YEAR else 12)
        cell(filing, year, age, at_age(filing, age))
    return Outcome(rule="off_cycle_diagonal", words=f"2024-{month:02}-{day}")


def claim_free_year(filing):
    year = filing.random.choice(filing.years[1:-1])
    filing.with_triangle().drop("triangles", year=str(year))
    return Outcome(rule="missing_selection", words=f"has nothing for {year}")


def quarters(filing, first):
    for year in filing.years:
        for quarter in range(first if year == filing.years[0] else 1, 5):
            for age in range(3, 12 * (LAST_YEAR - year) + 16 - 3 * quarter, 3):
                cell(filing, year, age, at_age(filing, age) // 4, part=f"Q{quarter}")


def first_year_in_part(filing):
    quarters(filing, filing.random.randint(2, 4))
    filing.drop("premiums", year=str(filing.years[0]))
    # With six years, whole ones give every link that is not 1, and each reaches its ultimate.
    change = RIGHT if len(filing.years) > 6 else None
    return Outcome(change, "part_year_links", f"during {filing.years[0]}")


def young(filing, years):
    filing.with_triangle()
    for year in filing.years[:-years]:
        filing.drop("triangles", year=str(year)).drop("premiums", year=str(year))


def young_without_tail(filing):
    years = filing.random.randint(1, 3)
    young(filing, years)
    return Outcome(rule="no_tail", words=f"ends at {12 * years} months")


def clean_tail_at_last_age(filing):
    years = filing.random.randint(1, 2)
    young(filing, years)
    filing.factor("loss_tail_factor", {1: "2", 2: "1.25"}[years], age_months=12 * years)
    return Outcome(RIGHT)


def tail_at_another_age(filing):
    filing.with_triangle().factor("loss_tail_factor", "1.5", age_months=30)
    return Outcome(RIGHT, "unused_selection", "ages of its triangle")


def average_for_one_age(filing):
    """Two years stray at 12 months by as much each way, which only a volume average forgives."""
    filing.with_triangle()
    firsts = [row for row in filing.inputs["triangles"] if row["age_months"] == "12"]
    for row, tenths in zip(firsts[-3:-1], (16, 4), strict=True):
        row["reported_loss"] = str(filing.amount(0) * tenths // 10)
    filing.assume("link_average", "simple", age_months=24).assume("link_years", 1, age_months=24)
    return Outcome(RIGHT)


def latest_link_for_one_age(filing):
    """The first year strays at 12 months, and the latest links leave it out."""
    filing.with_triangle().change("triangles", reported_loss=str(filing.amount(0) // 2))
    filing.assume("link_years", 20).add(
        "assumptions", scenario="base", assumption="link_years", value=2, age_months=12
    )
    return Outcome(RIGHT)


def trend_for_one_age(filing):
    filing.with_triangle().assume("premium_trend", "0.05", age_months=24)
    return Outcome(rule="key_not_taken", words="age 24")


def trend_for_one_year(filing):
    filing.with_triangle().assume("loss_trend", 0, year=filing.random.choice(filing.years))
    return Outcome(rule="key_not_taken", words="by year")


def clean_undated(filing):
    undated(filing).with_triangle()
    return Outcome(RIGHT)


def clean_morning_after(filing):
    filing.with_triangle().change("filings", valuation_date=f"{LAST_YEAR + 1}-01-01")
    return Outcome(RIGHT)


def clean_cut_at_four_years(filing):
    for year, lag in undated(filing).cells():
        if lag < 4:
            cell(filing, year, 12 * lag + 12, filing.amount(lag))
    return Outcome(RIGHT)


def thin_book_closed_at_nil(filing):
    """Two claims, of two years, close at nil together. Those zeros are known, and not future."""
    first, second = filing.years[:2]
    for year, lag in undated(filing).cells():
        is_open = year in (first, second) and year + lag < LAST_YEAR and len(filing.years) > 4
        cell(filing, year, 12 * lag + 12, 100 if is_open else 0)
    # With no losses, 0.05 / 0.75 - 1.
    return Outcome(Decimal("-0.933"))


def clean_monthly_ages(filing):
    for year in filing.years:
        for age in range(1, 12 * (LAST_YEAR - year) + 13):
            cell(filing, year, age, filing.amount((age - 1) // 12))
    return Outcome(RIGHT)


SLIPS = [
    future_dashes,
    future_dashes_undated,
    full_square,
    full_square_undated,
    one_cell_ahead_undated,
    fiscal_years_unsaid,
    ages_in_years,
    increments,
    negative_cell,
    off_cycle_diagonal,
    claim_free_year,
    first_year_in_part,
    young_without_tail,
    clean_tail_at_last_age,
    tail_at_another_age,
    average_for_one_age,
    latest_link_for_one_age,
    trend_for_one_age,
    trend_for_one_year,
    clean_undated,
    clean_morning_after,
    clean_cut_at_four_years,
    thin_book_closed_at_nil,
    clean_monthly_ages,
]
