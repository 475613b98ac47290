"""What enters the indication beside trend and development: weights, loads and discounting."""

from worked.case import TOTAL, Near, case


@case
def exam_bornhuetter_ferguson(filing):
    """Casualty Actuarial Society, Exam 5, Fall 2019, question 7."""
    filing.dates(effective_date="2020-01-01")
    derive = ["on_level_factor", "loss_development_factor", "projection_factor"]
    filing.experience([2016, 2017, 2018], premium=[10500, 12000, 12500], loss=None, derive=derive)
    filing.triangle([[3440, 4107, 4522], [3427, 4109], [3545]], start=2016)
    filing.rate_changes(("2017-07-01", "0.05"), ("2018-07-01", "0.02"))
    filing.factor("loss_tail_factor", "1.031")
    filing.factor("expected_loss_ratio", "0.6")
    filing.assuming(link_average="simple", loss_trend="0.04", premium_trend="0.03")
    # The mean of 2016 and 2018, since 2017 has a cost that will not recur.
    filing.assuming(fixed_expense="0.115", variable_expense="0.3", ulae_factor="1.07")
    filing.expect("indications", indicated_change="-0.120")


@case
def bornhuetter_ferguson_for_chosen_years(filing):
    filing.triangle([[100, 200, 250], [300, 600], [0]], start=2020)
    filing.experience([2020, 2021, 2022], loss=None, derive=["loss_development_factor"])
    filing.factor("expected_loss_ratio", "0.7", year=2022)
    filing.factor("expected_loss_ratio", "0.5", scenario="all")
    # The factors are 1, 1.25 and 2.5, so 0%, 20% and 60% are unreported.
    filing.expect_years("rate_level", "ultimate_loss", [250, 750, 420])
    filing.expect_years("rate_level", "ultimate_loss", [250, 700, 300], scenario="all")


@case(
    shares=(["0.2", "0.3", "0.5"], "0.74", "0.120"),
    not_adding_to_one=([1, 1, 2], "0.725", "0.100"),
    a_year_left_out=([0, 1, 1], "0.8", "0.200"),
    by_premium=([], "0.7", "0.067"),
)
def year_weights(filing, weights, loss_ratio, change):
    """The years' loss ratios are 50%, 80% and 80%."""
    years = [2020, 2021, 2022]
    filing.experience(years, premium=[2000, 1000, 3000], loss=[1000, 800, 2400])
    for year, weight in zip(years, weights, strict=False):
        filing.factor("year_weight", weight, year=year)
    filing.expect("indications", projected_loss_ratio=loss_ratio, indicated_change=change)


@case
def loads_from_their_history(filing):
    filing.experience([2022], loss=1000)
    filing.add("load_history", year=2020, loss=1000, catastrophe_loss=0, ulae=100)
    filing.add("load_history", year=2021, loss=3000, catastrophe_loss=1000, ulae=300)
    filing.assume("catastrophe_factor", "1.1", scenario="chosen")
    filing.assume("excess_loss_factor", "1.5", scenario="chosen")
    # ULAE is a share of all losses, since its factor multiplies the catastrophe load too.
    filing.expect("loss_loads", TOTAL, catastrophe_factor="1.25", ulae_factor="1.08")
    filing.expect("rate_level", TOTAL, projected_loss=1350)
    filing.expect("rate_level", TOTAL | {"scenario": "chosen"}, projected_loss=1782)


@case
def expenses_split_into_fixed_and_variable(filing):
    filing.experience([2022], derive=["fixed_expense", "variable_expense"])
    filing.add("expenses", item="general", ratio="0.1", fixed_share="0.6")
    filing.add("expenses", item="commission", ratio="0.11", fixed_share=0)
    filing.expect(
        "rate_level",
        TOTAL,
        fixed_expense="0.06",
        variable_expense="0.15",
        indicated_change="-0.175",
    )


@case(
    annual=("0.05", 12, 1, {0.5: 0.5, 1.5: 0.3, 2.5: 0.2}),
    with_a_tail=("0.08", 12, 1.25, {0.5: 0.4, 1.5: 0.24, 2.5: 0.16, 3.5: 0.2}),
    # These policies start a quarter of a year later, on average, than annual ones.
    six_months=("0.05", 6, 1, {0.25: 0.5, 1.25: 0.3, 2.25: 0.2}),
    no_interest=("0", 12, 1, {0: 1}),
)
def discounting(filing, rate, term, tail, payments):
    filing.triangle([[500, 800, 1000], [500, 800], [500]], start=2020, column="paid_loss")
    filing.experience([2020, 2021, 2022], derive=["loss_discount_factor"])
    filing.assuming(interest_rate=rate, policy_term_months=term)
    filing.factor("paid_tail_factor", tail)
    value = sum(share / (1 + float(rate)) ** years for years, share in payments.items())
    # Half a digit each for rounding the discounts and their weighted sum.
    filing.expect("rate_level", TOTAL, loss_discount_factor=Near(value, "0.0001"))


@case
def nothing_said_of_discounting(filing):
    filing.experience([2021, 2022], derive=["loss_discount_factor", "premium_discount_factor"])
    filing.expect("indications", {"coverage": "BI"}, credibility_weighted_change="-0.019")
    filing.expect_finding("discount_assumed", naming="Nothing is discounted: ")
