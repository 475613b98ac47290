"""Ultimates by several methods, fitted tails and diagnostics."""

from worked.case import TOTAL, Near, case, printed

YEARS = [2020, 2021, 2022]
REPORTED = [[100, 200, 250], [300, 600], [200]]
PAID = [[50, 100, 200], [100, 200], [100]]
TAYLOR_ASHE = [
    [357848, 1124788, 1735330, 2218270, 2745596, 3319994, 3466336, 3606286, 3833515, 3901463],
    [352118, 1236139, 2170033, 3353322, 3799067, 4120063, 4647867, 4914039, 5339085],
    [290507, 1292306, 2218525, 3235179, 3985995, 4132918, 4628910, 4909315],
    [310608, 1418858, 2195047, 3757447, 4029929, 4381982, 4588268],
    [443160, 1136350, 2128333, 2897821, 3402672, 3873311],
    [396132, 1333217, 2180715, 2985752, 3691712],
    [440832, 1288463, 2419861, 3483130],
    [359480, 1421128, 2864498],
    [376686, 1363294],
    [344014],
]


def both_triangles(filing):
    """Reported factors are 1, 1.25 and 2.5, and paid ones 1, 2 and 4."""
    for year, reported, paid in zip(YEARS, REPORTED, PAID, strict=True):
        for lag, amounts in enumerate(zip(reported, paid, strict=True), 1):
            cells = dict(zip(("reported_loss", "paid_loss"), amounts, strict=True))
            filing.add("triangles", year=year, age_months=12 * lag, **cells)
    filing.experience(YEARS, loss=None, derive=["loss_development_factor"])


@case
def every_method_with_weights_by_year(filing):
    both_triangles(filing)
    filing.factor("expected_loss_ratio", "0.7")
    filing.factor("paid_chain_ladder_weight", 1, year=2021)
    filing.factor("reported_benktander_weight", 1, year=2022)
    filing.factor("expected_weight", 3, year=2022)
    # Cape Cod is 1,050 / 2,200 on reported losses, and 500 / 1,750 on paid.
    latest = {"reported_chain_ladder": 500, "paid_chain_ladder": 400, "reported_bf": 620}
    latest |= {"paid_bf": 625, "reported_cape_cod": 486, "paid_cape_cod": 314}
    latest |= {"reported_benktander": 572, "expected": 700}
    for method, ultimate in latest.items():
        filing.expect("ultimate_methods", {"year": 2022, "method": method}, ultimate_loss=ultimate)
    filing.expect("ultimate_methods", {"year": 2022, "method": "expected"}, weight="0.75")
    filing.expect_years("rate_level", "ultimate_loss", [250, 400, 668])


@case(cape_cod=("reported_cape_cod", "0.619048", 479), mean=("mean_ratio", "0.575", 459))
def a_prior_is_restated_to_its_year(filing, method, prior, ultimate):
    """Cape Cod is 2,600 / (2,000 + 1,600 + 600), and the mean of 2021 that of 75% and 40%.

    Either is restated to 2022 by 1.5 / 2, and 60% of that is unreported.
    """
    both_triangles(filing)
    filing.drop("factors", factor="on_level_factor").drop("factors", factor="projection_factor")
    for year, level, trend in zip(YEARS, (2, 2, "1.5"), (4, 2, 2), strict=True):
        filing.factor("on_level_factor", level, year=year)
        filing.factor("projection_factor", trend, year=year)
    filing.assume("prior_method", method)
    filing.factor("mean_year_excluded", 1).factor("mean_year_excluded", 0, year=2021)
    filing.expect("cape_cod", TOTAL, prior_loss_ratio=prior)
    filing.expect("rate_level", {"year": 2022}, ultimate_loss=ultimate)


@case
def friedland_cape_cod(filing):
    """Friedland, Estimating Unpaid Claims Using Basic Techniques, 2010, chapter 10, Exhibit I."""
    premium = [68574209, 68544981, 68907977, 72544955, 79228887]
    premium += [86643542, 91763523, 94115312, 95272279, 95176240]
    reported = [47742304, 51185767, 54837929, 56299562, 58592712]
    reported += [57565344, 56976657, 56786410, 54641339, 48853563]
    factors = [1, 1, 1.001, 1.003, 1.006, 1.011, 1.023, 1.051, 1.11, 1.292]
    years = range(1998, 2008)
    filing.dates(valuation_date="2007-12-31")
    filing.experience(years, premium=premium, loss=reported, derive=["loss_development_factor"])
    for lag, factor in enumerate([1, *factors][::-1], 1):
        filing.factor("loss_development_factor", factor, age_months=12 * lag)
    filing.factor("reported_cape_cod_weight", 1)
    filing.expect("cape_cod", TOTAL, reported_ratio=printed("0.695"))
    # The book does not round its ratio. Ours has six places, on 39.3 million of unused premium.
    filing.expect("rate_level", TOTAL, ultimate_loss=Near(570800677, 20))
    filing.expect_finding("unused_selection", count=0)


@case(triangle=(True,), by_year=(False,))
def paid_losses_alone(filing, has_triangle):
    filing.experience(YEARS, loss=None, derive=["loss_development_factor"])
    filing.change("premiums", 2, earned_exposure="10")
    if has_triangle:
        filing.triangle(PAID, start=2020, column="paid_loss")
    for year, row, factor in zip([] if has_triangle else YEARS, PAID, (1, 2, 4), strict=False):
        filing.add("losses", year=year, paid_loss=row[-1])
        filing.factor("paid_development_factor", factor, year=year)
    filing.expect_years("rate_level", "ultimate_loss", [200, 400, 400])
    filing.expect("trend_experience", loss_cost=40)
    filing.expect_finding("paid_only")
    filing.expect_finding("premium_without_loss", count=0)


@case(exponential=("exponential", "1.029499"), inverse_power=("inverse_power", "1.29243"))
def taylor_ashe_tail(filing, method, tail):
    """As the user guide of chainladder prints them, from links that it does not round."""
    filing.triangle(TAYLOR_ASHE, start=2001)
    filing.assuming(tail_method=method, rounding="six_places")
    filing.expect("development_factors", {"age_months": 120}, tail_factor=Near(tail, "0.000005"))


@case
def a_link_below_one_keeps_the_others_in_their_periods(filing):
    """Growth halves in each period, so the tail is (1 + 0.05)(1 + 0.025)... = 1.1034."""
    filing.triangle([[1000, 1800, 1620, 1944, 2138.4]])
    filing.assume("tail_method", "exponential")
    filing.expect("development_factors", {"age_months": 60}, tail_factor="1.1034")
    filing.assume("tail_from_age", 48, scenario="short")
    filing.expect_finding("tail_not_fitted", scenario="short", naming="fewer than two")


@case
def a_tail_that_does_not_decay(filing):
    filing.triangle([[1000, 1100, 1320]])
    filing.assume("tail_method", "inverse_power")
    filing.expect("development_factors", {"age_months": 36}, tail_factor=1)
    filing.expect_finding("tail_not_fitted", naming="does not decay")


@case
def diagnostics(filing):
    both_triangles(filing)
    filing.change("triangles", 4, reported_loss="630", reported_count="")
    filing.expect("development_diagnostics", {"year": 2022}, paid_to_reported="0.5")
    # Only 2020's link of 2 was known a year ago.
    keys = {"measure": "loss", "year": 2021}
    filing.expect("emergence", keys, expected_emergence=300, actual_emergence=330, difference=30)
