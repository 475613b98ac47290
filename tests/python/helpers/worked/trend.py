"""Trend fits and trend factors. The book is Werner and Modlin, Basic Ratemaking."""

import random

import numpy as np
from scipy import stats

from worked.case import Near, case, printed, rounded

BOOK_SERIES = {
    "frequency": (
        "0.0587 0.0587 0.0593 0.0587 0.0582 0.0578 0.0565 0.0555 0.0552 0.0553 0.0556 0.056 "
        "0.0559 0.0554 0.0551 0.0549 0.055 0.0549 0.0547 0.0544 "
    ),
    "severity": (
        "1061.45 1076.56 1085.56 1098.02 1102.46 1107.52 1117.71 1123.7 1127.63 1124.01 "
        "1116.42 1109.48 1105.38 1102.61 1096.67 1093.77 1100.67 1108.79 1122.13 1126.46 "
    ),
    "pure_premium": (
        "62.32 63.16 64.33 64.44 64.17 64.04 63.2 62.41 62.24 62.11 62.09 62.19 61.82 61.13 "
        "60.48 60.03 60.49 60.86 61.37 61.28 "
    ),
}
BOOK_FITS = {
    "frequency": "-1.7% -1.3% -0.7% -1.2% -0.9% -1.5%",
    "severity": "0.5% -0.1% -0.2% 1.2% 2.5% 3.3%",
    "pure_premium": "-1.2% -1.4% -0.9% -0.1% 1.6% 1.9%",
}


@case
def book_trend_fits(filing):
    """Table 6.14, whose points are years ending each quarter."""
    filing.assume("trend_point_months", 12)
    for series, values in BOOK_SERIES.items():
        filing.points(series, values.split(), start=2009, per_year=4)
        for points, trend in zip((20, 16, 12, 8, 6, 4), BOOK_FITS[series].split(), strict=True):
            keys = {"series": series.replace("pure_premium", "loss_cost"), "fit": points}
            filing.expect("trend_fits", keys, annual_trend=printed(trend))


@case
def book_two_step_premium_trend(filing):
    """Table 5.29. The dates give its 1.625 years, from the middle of the latest quarter."""
    filing.dates(effective_date="2013-01-01")
    filing.experience([2011], premium=1440788)
    filing.change("premiums", earned_exposure="1947")
    filing.add("trend_points", series="average_premium", year=2011, part="Q4", value=753)
    filing.assuming(premium_trend="-0.01", premium_trend_steps=2)
    # The step to the latest point is no fit.
    filing.factor("trend_point_excluded", 1, year=2011, scenario="out")
    filing.expect("premium_trend", {"scenario": "out"}, premium_trend_factor="1.0011")
    filing.expect(
        "premium_trend",
        {"period": 2011},
        current_trend_factor="1.0176",
        trend_years="1.625",
        projected_trend_factor="0.9838",
        premium_trend_factor="1.0011",
    )
    filing.expect("rate_level", {"period": 2011}, projected_premium=1442373)


@case(
    three_years=(1994, "1997-07-01", "0.2", "1.7280"),
    over_two_leap_days=(1999, "2004-07-01", "0.1", "1.6105"),
    half_a_year=(2023, "2024-01-01", "0.21", "1.1"),
    falling=(2020, "2022-07-01", "-0.1", "0.81"),
    # 1 + 7.5 / 12 years.
    mid_month=(2021, "2023-02-15", "0.2", "1.3448"),
    no_time=(2021, "2021-07-01", "0.2", "1"),
)
def trend_compounds(filing, year, day, trend, factor):
    filing.dates(future_accident_date=day)
    filing.experience([year], derive=["projection_factor"])
    filing.assume("loss_trend", trend)
    filing.expect_years("rate_level", "projection_factor", [factor])


@case(
    # From the middle of 2022 to 2024 + half the time in effect + half the term.
    annual=({}, 2.5),
    six_months=({"policy_term_months": 6}, 2.25),
    two_years_in_effect=({"rates_in_effect_months": 24}, 3),
    # A policy year's accidents are half a term later than its policies.
    policy_year=({"year_basis": "policy"}, 2),
    policy_year_of_six_months=({"year_basis": "policy", "policy_term_months": 6}, 2),
)
def trend_period(filing, choices, years):
    filing.dates(effective_date="2024-01-01")
    filing.experience([2020, 2022], derive=["projection_factor"])
    filing.assuming(
        past_loss_trend="0.03", future_loss_trend="0.1", premium_trend="0.02", **choices
    )
    losses = [rounded(1.03**2 * 1.1**years), rounded(1.1**years)]
    filing.expect_years("rate_level", "projection_factor", losses)
    premiums = [rounded(1.02 ** (years + 2)), rounded(1.02**years)]
    filing.expect_years("rate_level", "premium_trend_factor", premiums)


def least_squares(times, values, *, seasons=1, reform=None):
    """The results of one exponential fit, each within our rounding to four places, or to six."""
    logs = np.log(values)
    columns = [times - times[0], *(np.floor(times % 1 * seasons) == n for n in range(seasons))]
    if reform:
        columns.append(times > reform)
    design = np.column_stack(columns)
    slopes = np.linalg.lstsq(design, logs)[0]
    results = {
        "annual_trend": np.expm1(slopes[0]),
        "r_squared": 1 - np.var(logs - design @ slopes) / np.var(logs),
    }
    if reform:
        results["level_shift"] = np.exp(slopes[-1])
    freedom = len(times) - design.shape[1]
    variance = np.sum((logs - design @ slopes) ** 2) / freedom
    error = np.sqrt(variance * np.linalg.inv(design.T @ design)[0, 0])
    lower, upper = np.expm1(stats.t.interval(0.95, freedom, slopes[0], error))
    finer = {
        "standard_error": error * np.exp(slopes[0]),
        "lower_bound": lower,
        "upper_bound": upper,
    }
    return (
        {name: Near(value, 0.00005 + 1e-9) for name, value in results.items()}
        # Half a unit of the sixth place, and as much for the rounding of the sums of squares.
        | {name: Near(value, 0.000001) for name, value in finer.items()}
        | {"degrees_of_freedom": freedom}
    )


@case(
    years=(1, 11, None, (11, 10, 7, 5, 3)),
    halves=(2, 13, None, (13, 12, 8, 6)),
    quarters=(4, 22, None, (22, 20, 16, 12, 8)),
    many_quarters=(4, 50, None, (50,)),
    years_with_reform=(1, 10, ("2021-01-01", 2021), (10, 7, 5)),
    halves_with_reform=(2, 15, ("2019-07-01", 2019.5), (15, 12, 8)),
    quarters_with_reform=(4, 23, ("2019-04-01", 2019.25), (23, 20, 16, 12)),
)
def random_fit(filing, per_year, count, reform, windows):
    chance = random.Random(filing.code)
    day, moment = reform or (None, None)
    times = 2015 + (np.arange(count) + 0.5) / per_year
    seasons = [chance.uniform(0.8, 1.2) for _ in range(per_year)]
    values = [
        round(300 * 1.06 ** (time - 2015) * seasons[n % per_year] * chance.uniform(0.95, 1.05), 2)
        for n, time in enumerate(times)
    ]
    if reform:
        filing.assume("reform_date", day)
        values = np.round(np.where(times > moment, 0.8, 1) * values, 2)
    filing.points("loss_cost", values, per_year=per_year)
    for points in windows:
        fits = {str(points): 1} | ({f"{points} seasonal": per_year} if per_year > 1 else {})
        for fit, kinds in fits.items():
            results = least_squares(times[-points:], values[-points:], seasons=kinds, reform=moment)
            filing.expect("trend_fits", {"series": "loss_cost", "fit": fit}, **results)

    filing.assume("trend_window", 9, scenario="plain")
    filing.assume("trend_seasonality", "no", scenario="plain")
    chosen = {
        "base": least_squares(times, values, seasons=per_year, reform=moment),
        "plain": least_squares(times[-9:], values[-9:], reform=moment),
    }
    filing.factor("trend_point_excluded", 1, year=2016, scenario="without")
    kept = times // 1 != 2016
    chosen["without"] = least_squares(
        times[kept], np.array(values)[kept], seasons=per_year, reform=moment
    )
    filing.expect("trend_fits", {"scenario": "without", "is_chosen": True}, **chosen["without"])
    filing.expect_finding("point_left_out", scenario="without", count=0)
    for scenario, results in chosen.items():
        filing.expect("trend_selection", {"scenario": scenario}, loss_trend=results["annual_trend"])


@case
def a_level_shift_adjusts_the_years_before_it(filing):
    filing.dates(future_accident_date="2021-07-01")
    filing.experience([2017, 2018, 2019], derive=["projection_factor"])
    # 10% a year, halved from 2018.
    filing.points("loss_cost", [1000, 1100, 1210, 665.5, 732.05])
    filing.assume("reform_date", "2018-01-01")
    filing.expect_years("rate_level", "product_adjustment_factor", ["0.5", "1", "1"])
    filing.expect_years("rate_level", "projection_factor", ["1.4641", "1.331", "1.21"])


@case
def frequency_and_severity_compound(filing):
    filing.points("frequency", ["0.1", "0.09", "0.081"])
    filing.points("severity", [1000, 1200, 1440])
    filing.expect("trend_selection", loss_trend="0.08")


@case
def a_missing_year_keeps_its_place_in_time(filing):
    for year, value in ((2015, 100), (2016, 110), (2019, 146.41)):
        filing.add("trend_points", series="loss_cost", year=year, value=value)
    filing.expect("trend_selection", loss_trend="0.1")


@case
def a_flat_series_has_no_trend(filing):
    filing.points("loss_cost", [123.45] * 5)
    filing.expect("trend_selection", loss_trend="0")


@case
def the_experience_gives_its_own_trend(filing):
    filing.dates(future_accident_date="2023-07-01")
    losses, counts = [1000, 2200, 4840], [10, 20, 40]
    filing.experience([2020, 2021, 2022], loss=losses, count=counts, derive=["projection_factor"])
    for index, exposure in enumerate(("100", "200", "400")):
        filing.change("premiums", index, earned_exposure=exposure)
    filing.expect_years("trend_experience", "frequency", ["0.1"] * 3)
    filing.expect_years("trend_experience", "severity", [100, 110, 121])
    filing.expect_years("rate_level", "projection_factor", ["1.331", "1.21", "1.1"])
    # Average premium halves each year, but nobody asked for a premium trend.
    filing.expect_years("rate_level", "projected_premium", [1000] * 3)


@case(one=([100], 1), one_quarter=([100], 4))
def too_few_points(filing, values, per_year):
    filing.points("loss_cost", values, per_year=per_year)
    filing.expect_finding("too_few_points")


@case(
    whole=(["loss_trend"],),
    both=(["past_loss_trend", "future_loss_trend"],),
)
def a_selected_trend_needs_no_points(filing, names):
    filing.experience([2016], derive=["projection_factor"])
    filing.dates(future_accident_date="2018-07-01")
    filing.points("frequency", [100, 110])
    filing.points("severity", [100, 110])
    filing.assuming(**dict.fromkeys(names, "0.05"))
    filing.expect_finding("too_few_points", count=0)


@case(selected=(True, ["1.5"]), cleared=(False, ["1.44"]))
def a_new_trend_under_projection_factors(filing, is_masked, factors):
    filing.dates(future_accident_date="2024-07-01")
    filing.experience([2022], derive=["projection_factor", "complement_trend"])
    filing.factor("projection_factor", "1.5")
    filing.assume("loss_trend", "0.1")
    filing.assume("loss_trend", "0.2", scenario="high")
    if not is_masked:
        filing.factor("projection_factor", "indicated", scenario="high")
    filing.expect_years("rate_level", "projection_factor", ["1.5"])
    filing.expect_years("rate_level", "projection_factor", factors, scenario="high")
    count = int(is_masked)
    filing.expect_finding("masked_change", count=count, scenario="high", naming="projection_factor")
    filing.expect_finding("masked_change", count=0)
