"""A book whose truth is known: every year reaches 500, 800, 950 and 1,000 thousand, on 1,500."""

from math import exp, log, prod
from statistics import linear_regression

from worked.case import TOTAL, Near, case

YEARS = range(2021, 2025)
PATTERN = [500_000, 800_000, 950_000, 1_000_000]
LOSS = {"measure": "loss"}


def book(filing, *, premium=1_500_000, pattern=PATTERN):
    """Its change is (loss ratio + 5%) / 75% - 1."""
    if pattern:
        filing.triangle(
            [pattern[:n] for n in range(len(pattern), 0, -1)], start=2025 - len(pattern)
        )
    for year in YEARS:
        filing.add("premiums", year=year, earned_premium=premium, earned_exposure=1000)
    filing.factor("on_level_factor", 1).factor("projection_factor", 1)
    filing.assuming(fixed_expense=0.05, variable_expense=0.2, profit_provision=0.05, credibility=1)


def expect_change(filing, change, **keys):
    filing.expect("indications", keys, credibility_weighted_change=change)


@case(alone=(None, "1.0926", "0.038"), before_a_tail=(1.02, "1.1145", "0.057"))
def links_past_the_triangle(filing, tail, factor, change):
    book(filing)
    for age, link in [(48, 1.04), (60, 1.03), (72, 1.02), (108, 1.5)]:
        filing.factor("loss_link_ratio", link, age_months=age)
    if tail:
        filing.factor("loss_tail_factor", tail)
    filing.factor("loss_link_ratio", "indicated", age_months=60, scenario="short")
    filing.expect("development_factors", LOSS | {"age_months": 48}, cumulative_factor=factor)
    expect_change(filing, change)
    ages = [12, 24, 36, 48, 60]
    filing.expect_rows(
        "development_factors", {"scenario": "short"}, "age_months", ages, ["age_months"]
    )
    filing.expect_finding("unused_selection", naming="no gap")
    filing.expect_finding("no_tail", count=0)


@case
def a_tail_from_an_earlier_age(filing):
    book(filing)
    filing.factor("loss_tail_factor", 1.15, age_months=36)
    filing.factor("loss_tail_factor", 1.9, age_months=24)
    filing.factor("loss_tail_factor", 1.02, age_months=36, scenario="low")
    # 1.15 / 1.0526, and then 1.15 x 1.1875 and that x 1.6.
    factors = ["1.0925", "1.15", "1.3656", "2.185"]
    filing.expect_years("rate_level", "loss_development_factor", factors)
    expect_change(filing, "0.038")
    filing.expect_finding("unused_selection", naming="has one tail")
    filing.expect_finding("no_link_ratio", count=0)
    filing.expect_finding("tail_used_up", count=0)
    filing.expect_finding("tail_used_up", scenario="low", naming="from 36 to 48 months")


@case
def a_link_near_one_is_queried_and_can_be_left_out(filing):
    links = [1.5, 1.3, 1.18, 1.108, 1.0001, 1.039]
    book(filing, pattern=[round(400_000 * prod(links[:n])) for n in range(7)])
    filing.assuming(tail_method="exponential")
    filing.factor("loss_tail_point_excluded", 1, age_months=60, scenario="without")
    periods = [1, 2, 3, 4, 6]
    slope, intercept = linear_regression(periods, [log(links[n - 1] - 1) for n in periods])
    tail = prod(1 + exp(intercept + slope * n) for n in range(7, 107))
    keys = {"scenario": "without", "is_total": True}
    filing.expect("tail_fit", keys, tail_factor=Near(tail, "0.00005"))
    filing.expect_finding("tail_point_outlier", naming=f"1.0017 with it and {tail:.4f} without")
    filing.expect_finding("tail_point_outlier", scenario="without", count=0)


@case(weighted=("reported_cape_cod_weight",), as_prior=(None,))
def cape_cod_on_exposure(filing, weight):
    book(filing, premium="")
    filing.assuming(indication_method="pure_premium", fixed_expense=0)
    for year, factor in zip(YEARS, [1, 1.05, 1.25, 2], strict=True):
        filing.factor("loss_development_factor", factor, year=year)
    filing.factor("projection_factor", 1.1, year=2024)
    if weight:
        filing.factor(weight, 1)
    else:
        filing.assuming(prior_method="reported_cape_cod")
    # 1,000 x (1 + 1 / 1.05 + 0.8 + 0.5) is used up by 3,300,000 of trended losses.
    used = {"reported_used_exposure": "3252.380952", "reported_pure_premium": "1014.64"}
    filing.expect("cape_cod", TOTAL, **used)
    # The last is 500,000 + half of 1,000 x 1,014.64 / 1.1.
    ultimates = [1_000_000, 998_316, 1_002_928, 961_200]
    filing.expect_years("rate_level", "ultimate_loss", ultimates)
    filing.expect("indications", indicated_average_premium="1352.85")


@case(runs=(YEARS,), one_run=([2024],))
def the_excess_load_is_taken_at_ultimate(filing, valuations):
    """Each year has one claim that grows to 600,000, and two that grow to 200,000."""
    book(filing, pattern=None)
    filing.dates(valuation_date="2024-12-31")
    filing.assuming(claim_cap=250_000)
    claims = [[300, 480, 570, 600], [100, 160, 190, 200], [100, 160, 190, 200]]
    for year in YEARS:
        for valued in (valued for valued in valuations if valued >= year):
            for number, amounts in enumerate(claims):
                dates = {"accident_on": f"{year}-06-01", "valued_on": f"{valued}-12-31"}
                paid = 1000 * amounts[valued - year]
                filing.add("claim_snapshots", claim_id=f"{year}.{number}", paid_loss=paid, **dates)
    if len(valuations) > 1:
        filing.expect_rows("excess_loss", {}, "excess_loss_factor", ["1.5385"] * 5)
        expect_change(filing, "-0.044")
    else:
        filing.factor("loss_development_factor", 1.2).factor("count_development_factor", 1)
        filing.expect("excess_loss", TOTAL, excess_loss_factor="1.4130")
    filing.expect_finding("excess_undeveloped", count=int(len(valuations) == 1))


@case(fitted=(None,), selected=(0.1,))
def a_trend_under_a_cap_is_queried(filing, trend):
    """Each year has one claim over the cap and one under it, and both grow by 10%."""
    book(filing, pattern=None)
    filing.dates(valuation_date="2024-12-31", effective_date="2025-07-01")
    filing.drop("factors", factor="projection_factor").assuming(claim_cap=250_000)
    if trend:
        filing.assuming(loss_trend=trend)
    for year in YEARS:
        for valued in range(year, 2025):
            for amount in (200_000, 400_000):
                dates = {"accident_on": f"{year}-06-01", "valued_on": f"{valued}-12-31"}
                paid = round(amount * 1.1 ** (year - 2024))
                filing.add("claim_snapshots", claim_id=f"{year}.{amount}", paid_loss=paid, **dates)
    filing.factor("year_weight", 1, year=2024, scenario="latest")
    filing.expect_finding("excess_of_other_years", count=0)
    filing.expect_finding("excess_of_other_years", scenario="latest", naming="too low")
    filing.expect_finding("trend_under_cap", count=int(not trend), naming="by about 10% a year")


@case(half_earned=(750_000, "2024-12-31", 1), whole=(1_500_000, "2025-12-31", 0))
def policy_years(filing, premium, valuation, count):
    book(filing, pattern=None)
    filing.change("premiums", 3, earned_premium=str(premium), earned_exposure=str(premium // 1500))
    filing.dates(valuation_date=valuation)
    paid = [
        [600_000, 1_000_000, 1_000_000, 1_000_000, 1_000_000][: n + 1 - count] for n in (4, 3, 2, 1)
    ]
    filing.triangle(paid, start=2021, column="paid_loss")
    filing.assuming(year_basis="policy", interest_rate=0.05, premium_discount_factor=1)
    filing.factor("paid_development_factor", 2, age_months=24 - 12 * count, scenario="by_age")
    # The average policy starts at six months: 0.6 + 0.4 / 1.05.
    filing.expect("loss_discount", {"is_total": True}, loss_discount_factor="0.9810")
    filing.expect_finding("policy_year_unearned", count=count, naming="2024 of cars BI is only 12")
    filing.expect_finding("discount_from_links", scenario="by_age")


@case(cut=(6, 1), whole=(12, 0))
def a_last_run_is_cut_short(filing, last_month, count):
    for valued in (2023, 2024):
        for year in range(2023, valued + 1):
            for month in range(1, (last_month if year == 2024 else 12) + 1):
                for day in (5, 20):
                    accident = f"{year}-{month:02}-{day:02}"
                    dates = {"accident_on": accident, "valued_on": f"{valued}-12-31"}
                    filing.add("claim_snapshots", claim_id=accident, paid_loss=100, **dates)
    filing.expect_finding("claims_end_early", count=count, naming="no accident after 2024-06-20")


@case
def territories_under_a_cap(filing):
    filing.dates(valuation_date="2024-12-31")
    filing.assuming(claim_cap=500)
    for code in "AB":
        dates = {"effective_on": "2024-01-01", "expires_on": "2025-01-01"}
        written = {"written_premium": 1000, "written_exposure": 1}
        filing.add("policy_transactions", policy_id=code, territory=code, **dates, **written)
        dates = {"accident_on": "2024-06-01", "transaction_on": "2024-12-01"}
        filing.add("claim_transactions", claim_id=code, territory=code, paid=600, **dates)
    filing.expect_finding("territories_capped")


@case(cut_by_a_tenth=(0.9, 1), within_its_noise=(0.99, 0))
def the_latest_diagonal_is_valued_otherwise(filing, kept, count):
    pattern = [500, 800, 950, 1000, 1000, 1000]
    rows = [[amount + 5 * (n % 2) for amount in pattern[:n]] for n in range(6, 0, -1)]
    filing.triangle([[*row[:-1], round(row[-1] * kept)] for row in rows])
    filing.expect_finding("diagonal_unusual", count=count, naming="is 10% away")
