"""The pure premium method, profit, and what else a filing of today does."""

from worked.case import TOTAL, Near, case, printed

NO_RATIOS = ["fixed_expense", "complement_trend", "full_credibility_standard"]


def pure_premium(filing, years, exposures, losses, premiums=None, derive=()):
    filing.experience(years, premium=None, loss=losses, count=None, derive=[*NO_RATIOS, *derive])
    filing.drop("factors", factor="count_development_factor")
    for year, exposure, premium in zip(
        years, exposures, premiums or [""] * len(years), strict=True
    ):
        filing.add("premiums", year=year, earned_exposure=exposure, earned_premium=premium)
    filing.assuming(indication_method="pure_premium", credibility=1)


@case
def exam_pure_premium_without_premium(filing):
    """Casualty Actuarial Society, Exam 5, 2004, question 13."""
    pure_premium(filing, [2003], [100], [2500], derive=["on_level_factor"])
    filing.assume("fixed_expense_per_exposure", 10)
    filing.expect(
        "indications", indicated_average_premium="46.67", credibility_weighted_change=None
    )
    # (0.5 x 25 + 0.5 x 35 + 10 + 5) / 0.75
    for name, value in (("credibility", 0.5), ("complement_pure_premium", 35)):
        filing.assume(name, value, scenario="half")
    filing.assume("catastrophe_per_exposure", 5, scenario="half")
    filing.expect("indications", {"scenario": "half"}, indicated_average_premium=60)


@case
def exam_pure_premium_with_reinsurance(filing):
    """Casualty Actuarial Society, Exam 5, Fall 2018, question 7."""
    years, exposures = [2015, 2016, 2017], [14000, 15000, 17000]
    derive = ["projection_factor", "loss_development_factor"]
    premiums = [950 * exposure for exposure in exposures]
    pure_premium(filing, years, exposures, [8850600, 9256800, 9145000], premiums, derive)
    for year, factor in zip(years, (1, "1.078", "1.22892"), strict=True):
        filing.factor("loss_development_factor", factor, year=year)
    filing.factor("year_weight", 1).dates(effective_date="2019-04-01")
    filing.assuming(loss_trend=0.03, ulae_factor=1.05, variable_expense=0.15, profit_provision=0.12)
    filing.assuming(fixed_expense_per_exposure=21, reinsurance_per_exposure="12.20")
    filing.expect_years("rate_level", "ultimate_loss", [8850600, 9978830, 11238473])
    filing.expect("indications", indicated_average_premium=printed("1094"))
    filing.expect("indications", credibility_weighted_change="0.152")


@case
def the_two_methods_agree(filing):
    """(1,500 x 0.9 + 0.1 x 2,500 + 4 x 50) / 0.75 / 2,500 - 1 = -4%."""
    filing.experience([2021, 2022], premium=[1000, 1500], loss=[600, 900])
    filing.change("premiums", 0, earned_exposure="22").change("premiums", 1, earned_exposure="28")
    filing.assuming(credibility=1, loss_discount_factor=0.9, reinsurance_per_exposure=4)
    filing.assume("indication_method", "pure_premium", scenario="pure")
    for scenario in ("base", "pure"):
        filing.expect("indications", {"scenario": scenario}, credibility_weighted_change="-0.04")
    filing.expect("change_attribution", {"scenario": "pure", "driver": "method"}, effect=0)


@case
def six_places(filing):
    """0.9517 x 7.156% + 0.0483 x 2.337% = 6.92%, and 7.0% if 7.156% is first rounded."""
    filing.experience([2024], premium=1000000, loss=675100, count=980)
    filing.assuming(fixed_expense="0.171429", variable_expense=0.16, complement="0.023374")
    filing.assume("full_credibility_standard", 1082)
    filing.assume("rounding", "six_places", scenario="six")
    filing.expect("indications", credibility_weighted_change="0.07")
    filing.expect("indications", {"scenario": "six"}, credibility_weighted_change=printed("6.92%"))


@case
def six_places_in_every_exhibit(filing):
    derive = ["on_level_factor", "loss_development_factor", "projection_factor"]
    filing.experience([2021, 2022], premium="1000.37", loss=None, derive=derive)
    filing.triangle([[300, 400], [500]], start=2021)
    filing.rate_changes(("2021-04-01", "0.0333"), ("2022-02-01", "0.0777"))
    filing.dates(effective_date="2023-08-01")
    filing.territory("1").territory("2", loss=7001)
    filing.assuming(rounding="six_places", loss_trend="0.04", premium_trend="0.01")
    filing.expect_years("rate_level", "ultimate_loss", [400, "666.67"])
    filing.expect("rate_history", {"effective_on": "2022-02-01"}, rate_level="1.113587")


@case
def a_part_earned_year(filing):
    """The first half of 2025 has its middle 19 months before 1 November 2026."""
    derive = ["on_level_factor", "loss_development_factor", "projection_factor"]
    filing.experience([2024, 2025], loss=None, derive=derive)
    filing.change("premiums", 1, earned_months="6").dates(effective_date="2025-11-01")
    filing.triangle([[100, 500], [120]], start=2024, age=6)
    filing.rate_changes(("2025-01-01", "0.2"))
    filing.assume("loss_trend", "0.140636")
    filing.expect(
        "rate_level", {"year": 2025}, ultimate_loss=300, projection_factor=printed("1.232")
    )
    # A quarter of what those months earn is at the new rates.
    filing.expect("rate_level", {"year": 2025}, on_level_factor="1.1429")
    filing.expect_finding("partial_year", count=0)


@case
def premium_is_trended_without_losses(filing):
    for year, premium in ((2021, 1000), (2022, 1100)):
        filing.add("premiums", year=year, earned_premium=premium, earned_exposure=10)
    filing.dates(effective_date="2023-07-01")
    filing.assuming(premium_trend="0.1", prospective_price_per_unit=121)
    filing.expect_years("premium_trend", "premium_trend_factor", ["1.331", "1.21"])
    filing.expect_years("price_levels", "on_level_factor", ["1.21", "1.1"])
    filing.expect_rows("rate_level", {}, "period", [])


@case
def a_target_return_gives_the_provision(filing):
    """(10% x 0.8 + 1 x 2%) x 2 + 2% = 22%."""
    filing.experience([2022], derive=["profit_provision"])
    filing.assuming(premium_to_surplus=2, investment_yield=0.02, policyholder_funds_ratio=1)
    filing.assuming(tax_rate=0.2, target_return=0.22)
    filing.expect("profit_support", return_on_surplus="0.22", loss_cost_multiplier="1.6667")
    filing.expect("rate_level", TOTAL, profit_provision="0.1", indicated_change=0)
    filing.assume("loss_discount_factor", 0.9, scenario="twice")
    filing.expect_finding("counted_twice", scenario="twice", naming="investment income")
    filing.expect_finding("counted_twice", count=0)


@case
def a_target_return_allows_for_the_reserves_that_profit_saves(filing):
    filing.experience([2022], derive=["profit_provision"])
    amounts = {
        "earned_premium": 100,
        "unearned_premium": 50,
        "unpaid_loss": 180,
        "incurred_loss": 60,
    }
    filing.inputs["financials"] = [
        {"filing": filing.code, "item": item, "amount": amount} for item, amount in amounts.items()
    ]
    filing.assuming(premium_to_surplus=2, investment_yield=0.05, prepaid_expense=0.2)
    filing.assuming(tax_rate=0.2, target_return=0.2)
    # The provision has four places, and moves the return by 1.3 times as much.
    filing.expect("profit_support", return_on_surplus=Near("0.2", "0.00007"))


@case
def a_cost_as_a_ratio_and_per_exposure(filing):
    filing.experience([2022])
    filing.change("premiums", earned_exposure="10")
    filing.assuming(
        fixed_expense_per_exposure=5, catastrophe_per_exposure=1, catastrophe_factor=1.1
    )
    filing.expect_finding("counted_twice", count=2)


@case
def a_blend_is_attributed_to_what_moved_it(filing):
    """A trend moves the Cape Cod ultimate, and is still all of the effect."""
    filing.experience([2021, 2022], loss=[600, 200])
    filing.factor("loss_development_factor", 2, year=2022).factor("reported_cape_cod_weight", 1)
    filing.factor("projection_factor", "1.5", year=2021, scenario="moved")
    filing.assume("credibility", 1).assume("profit_provision", 0, scenario="moved")
    # Projected losses go from 600 + 467 to 900 + 567.
    keys = {"scenario": "moved"}
    filing.expect("change_attribution", keys | {"driver": "development"}, effect=0)
    filing.expect("change_attribution", keys | {"driver": "trend"}, effect="0.266")
