"""A triangle's ages given as valuations or as lags."""

from worked.case import case

CELLS = [(2021, 1, 100), (2021, 2, 150), (2021, 3, 165), (2022, 1, 200), (2022, 2, 300)]


@case(
    lag=(12, lambda _, lag: {"lag": lag}),
    year=(12, lambda year, lag: {"valued_on": year + lag - 1}),
    date=(12, lambda year, lag: {"valued_on": f"{year + lag - 1}-12-31"}),
    june_year=(6, lambda year, lag: {"valued_on": year + lag - 1}),
    june_date=(6, lambda year, lag: {"valued_on": f"{year + lag - 1}-06-30"}),
    all_three=(
        12,
        lambda year, lag: {"lag": lag, "age_months": 12 * lag, "valued_on": year + lag - 1},
    ),
)
def age_from(filing, year_end_month, age):
    filing.dates(year_end_month=year_end_month)
    for year, lag, amount in CELLS:
        filing.add("triangles", year=year, reported_loss=amount, **age(year, lag))
    # The corners of the square, and a spare row.
    filing.add("triangles", year=2022, **age(2022, 3))
    filing.add("triangles", year=2022, valued_on=2021, reported_loss=0)
    filing.add("triangles", year=2022)
    order = ("year", "age_months")
    filing.expect_rows("development_triangle", {}, "age_months", [12, 24, 36, 12, 24], order)
    filing.expect_years("development_to_ultimate", "loss_development_factor", ["1", "1.1"])


@case
def halves_of_a_june_year_by_valuation(filing):
    """The first half of 2022 is July to December 2021."""
    filing.dates(year_end_month=6, age_step_months=6)
    for part, day, amount in [("H1", "2021-12-31", 10), ("H1", "2022-06-30", 30), ("H2", 2022, 5)]:
        filing.add("triangles", year=2022, part=part, valued_on=day, reported_loss=amount)
    filing.expect("development_triangle", {"age_months": 6}, amount="10")
    filing.expect("development_triangle", {"age_months": 12}, amount="35")
