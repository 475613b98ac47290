"""Rates by year, exposure trend, and selections against a fit's interval."""

import numpy as np

from worked.case import TOTAL, Near, case, printed, rounded
from worked.trend import least_squares

YEARS = [2021, 2022, 2023, 2024]
RATES = {2021: 0.035, 2022: 0.1, 2023: 0.05, 2024: 0.05}


@case(
    # The rates given, the other trends, and the rates that then apply from 2021 to 2025.
    the_last_runs_on=(RATES, {}, [0.035, 0.1, 0.05, 0.05, 0.05]),
    past_a_loss_trend=(RATES, {"loss_trend": 0.2}, [0.035, 0.1, 0.05, 0.05, 0.05]),
    until_the_future=(RATES, {"future_loss_trend": 0.02}, [0.035, 0.1, 0.05, 0.05, 0.02]),
    later_years=(RATES | {2025: 0.08}, {}, [0.035, 0.1, 0.05, 0.05, 0.08]),
    one_odd_year=({2022: 0.1}, {"loss_trend": 0.03}, [0.03, 0.1, 0.03, 0.03, 0.03]),
    early_years=({2021: 0.1, 2022: 0.04}, {}, [0.1, 0.04, 0.04, 0.04, 0.04]),
)
def a_rate_for_each_year(filing, rates, trends, applied):
    filing.dates(effective_date="2025-07-01")
    filing.experience(YEARS, derive=["projection_factor", "complement_trend"])
    filing.assuming(**trends)
    for year, rate in rates.items():
        filing.factor("yearly_loss_trend", rate, year=year)
    factors = [rounded(round(np.prod(np.add(applied[n:], 1)), 12)) for n in range(4)]
    filing.expect_years("rate_level", "projection_factor", factors)
    filing.expect("rate_level", TOTAL, complement=rounded(applied[-1]))
    filing.expect_finding("trend_unused", count=0)
    filing.expect("trend_selection", {}, uses_loss_trend=min(rates) > YEARS[0])


@case
def a_change_is_proposed_without_any_rates(filing):
    filing.experience(YEARS)
    filing.assume("selected_rate_change", "-10%")
    filing.expect("selections", {"name": "selected_rate_change"}, value="-0.1")


@case
def yearly_rates_cross_a_missing_year_and_stop_at_the_date(filing):
    filing.dates(future_accident_date="2024-01-01")
    filing.experience([2020, 2022], derive=["projection_factor"])
    for year, rate in {2020: 0.1, 2021: 0.2, 2022: 0.05, 2023: 0.21, 2024: 0.25}.items():
        filing.factor("yearly_loss_trend", rate, year=year)
    # 1.1 x 1.2 x 1.05, and half a year of 21%.
    filing.expect_years("rate_level", "projection_factor", ["1.5246", "1.155"])
    filing.expect_finding("trend_unused", naming="2024")


def payroll(filing, *, has_premium=True):
    """Wages, premium and losses rise by 3% a year, so 2.00 and 1.40 for each unit never move."""
    units = [500000, 515000, 530450]
    filing.dates(effective_date="2025-07-01")
    for year, exposure in zip(YEARS[1:], units, strict=True):
        premium = {"earned_premium": 2 * exposure} if has_premium else {}
        filing.add("premiums", year=year, earned_exposure=exposure, **premium)
        filing.add("losses", year=year, reported_loss=exposure * 14 // 10)
    filing.factor("on_level_factor", 1)
    filing.assuming(variable_expense="0.2", profit_provision="0.05", credibility=1)
    filing.assume("exposure_trend", "0.03")
    return units


@case(
    selected=({"loss_trend": "0.03", "premium_trend": "0.03", "fixed_expense": "0.05"},),
    fitted=({"fixed_expense": "0.05"},),
    two_steps=({"premium_trend_steps": 2, "fixed_expense": "0.05"},),
    a_load_per_unit=({"fixed_expense_per_exposure": "0.1"},),
)
def wages_move_no_rate(filing, assumptions):
    units = payroll(filing)
    filing.factor("loss_development_factor", 1)
    filing.assuming(**assumptions)
    filing.assume("indication_method", "pure_premium", scenario="rate")
    rate = TOTAL | {"scenario": "rate"}
    exposures = [n * rounded(1.03**years) for n, years in zip(units, (4, 3, 2), strict=True)]
    filing.expect_years("rate_level", "projected_exposure", exposures, scenario="rate")
    # (1.40 + 0.10) / 0.75. Factors of four places leave the fourth in doubt.
    filing.expect("rate_level", rate, indicated_average_premium=printed("2.00"))
    for keys in (TOTAL, rate):
        filing.expect("rate_level", keys, credibility_weighted_change=0)
    filing.expect("complement_of_credibility", one_year_trend=0)
    for rule in ("selection_differs", "trend_outside_interval", "premium_not_trended"):
        filing.expect_finding(rule, count=0)


@case
def cape_cod_on_payroll(filing):
    """Half of the latest year is reported. The prior restores the 1.40 of every year."""
    payroll(filing, has_premium=False)
    filing.change("losses", 2, reported_loss="371315")
    for year, factor in zip(YEARS[1:], (1, 1, 2), strict=True):
        filing.factor("loss_development_factor", factor, year=year)
    filing.factor("reported_cape_cod_weight", 1)
    filing.assuming(indication_method="pure_premium", fixed_expense_per_exposure="0.1")
    filing.expect("cape_cod", TOTAL, reported_pure_premium="1.4")
    # The year's pure premium has five places.
    filing.expect("ultimate_selection", {"period": 2024}, ultimate_loss=Near(742630, 3))
    filing.expect("rate_level", TOTAL, indicated_average_premium=printed("2.00"))


@case
def a_selection_is_judged_by_the_interval(filing):
    values = np.array([100, 106, 109, 117, 121, 128])
    filing.dates(future_accident_date="2023-07-01")
    filing.experience([2020], derive=["projection_factor"])
    filing.points("loss_cost", values)
    fit = least_squares(2015.5 + np.arange(6), values)
    lower, upper = (rounded(fit[name].value) for name in ("lower_bound", "upper_bound"))
    filing.expect("trend_selection", loss_lower_bound=lower, loss_upper_bound=upper)
    filing.assuming(past_loss_trend=upper, future_loss_trend="0.08")
    filing.assume("future_loss_trend", lower, scenario="inside")
    filing.assume("future_loss_trend", "0.01", scenario="low")
    filing.assume("exposure_trend", "0.001", scenario="same")
    rule = "trend_outside_interval"
    filing.expect_finding(rule, naming=": The future loss trend of 8% is above the 95% interval. A")
    filing.expect_finding(rule, scenario="low", naming="of 1% is below")
    for scenario in ("inside", "same"):
        filing.expect_finding(rule, scenario=scenario, count=0)


@case
def a_window_reaches_past_a_year_that_is_left_out(filing):
    filing.points("loss_cost", [500, 100, 110, 70, 133.1])
    filing.factor("trend_point_excluded", 1, year=2018)
    filing.assume("trend_window", 3)
    filing.expect("trend_selection", loss_trend="0.1")
    filing.expect_years("trend_data", "fitted_value", [None, 100, 110, None, "133.1"])
