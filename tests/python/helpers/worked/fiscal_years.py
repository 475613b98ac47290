"""Years that end in another month than December."""

from worked.case import TOTAL, case, rounded

TRIANGLE = [[500, 800, 950, 1000], [500, 800, 950], [500, 800], [500]]


def june_filing(filing, **dates):
    """Each year has an ultimate of 1,000,000 on a premium of 1,500,000, and is fully credible."""
    derived = ["loss_development_factor", "projection_factor"]
    filing.experience(range(2021, 2025), premium=1_500_000, loss=None, count=500, derive=derived)
    filing.triangle([[1000 * amount for amount in row] for row in TRIANGLE], start=2021)
    filing.assuming(loss_trend="0.1", fixed_expense="0.05")
    filing.dates(effective_date="2025-07-01", **dates)


@case(last_day=("2024-06-30",), morning_after=("2024-07-01",))
def june_years_trend_from_january(filing, valuation):
    june_filing(filing, valuation_date=valuation, year_end_month=6)
    # From 1 January 2024 to 1 July 2026. With their mean, (1.4724 / 1.5 + 0.05) / 0.75 = 1.375.
    factors = [rounded(1.1**years) for years in (5.5, 4.5, 3.5, 2.5)]
    filing.expect_years("loss_projection", "projection_factor", factors)
    filing.expect("rate_level", TOTAL, credibility_weighted_change="0.375")
    filing.expect_finding("valuation_misfit", count=0)


@case(
    june=("2024-06-30", "If years end in month 6, give that as year_end_month"),
    later=("2025-06-30", "is at 2024-12-31, but valuation_date is 2025-06-30"),
)
def a_diagonal_off_the_valuation_date(filing, valuation, words):
    june_filing(filing, valuation_date=valuation)
    filing.expect_finding("valuation_misfit", naming=words)


@case(
    # 1/8 of 2022 and 7/8 of 2023 earn a change made halfway: 1.1 / 1.0125 and 1.1 / 1.0875.
    calendar=("calendar", ["1.0864", "1.0115"]),
    # Half of 2022's policies have it: 1.1 / 1.05.
    policy=("policy", ["1.0476", "1.0000"]),
)
def march_years_parallelogram(filing, basis, factors):
    filing.dates(year_end_month=3)
    filing.assuming(year_basis=basis)
    filing.rate_changes(("2021-10-01", "0.1"))
    filing.expect_years("parallelogram", "on_level_factor", factors)
    filing.expect_years("parallelogram", "year", [2022, 2023])


@case
def june_years_premium_trend(filing):
    """2022 is written on 1 July 2021 on average, and the new rates on 1 July 2023."""
    filing.experience([2021, 2022])
    filing.dates(year_end_month=6, effective_date="2023-01-01")
    filing.assuming(premium_trend="0.1")
    filing.expect_years("premium_trend", "premium_trend_factor", ["1.331", "1.21"])


@case
def june_years_with_a_reform(filing):
    """A fall of a fifth on 1 January 2022, between the halves of the year 2022."""
    filing.experience([2021, 2022, 2023], derive=["projection_factor"])
    filing.dates(year_end_month=6, future_accident_date="2025-01-01")
    filing.assuming(reform_date="2022-01-01", trend_seasonality="no")
    filing.points("loss_cost", [100, 100, 100, 80, 80, 80], start=2021, per_year=2)
    filing.expect_rows("trend_data", {}, "reform_share", [0, 0, 0, 1, 1, 1], ("year", "part"))
    filing.expect_years("loss_projection", "product_adjustment_factor", ["0.8", "0.8944", "1"])
