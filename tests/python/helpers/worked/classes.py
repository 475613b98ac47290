"""Relativities and new manuals, from textbooks and examinations."""

from worked.case import TOTAL, Near, case, printed


def manual(filing, variable, relativities):
    for level, relativity in relativities.items():
        filing.add("rating_factors", variable=variable, level=level, relativity=relativity)


def cells(filing, names, rows, name="class_experience"):
    for row in rows:
        filing.add(name, **dict(zip(names.split(), row, strict=True)))


def expect_levels(filing, variable, column, values, **keys):
    values = [printed(value) if isinstance(value, str) else value for value in values]
    keys = {"variable": variable} | keys
    filing.expect_rows("class_relativities", keys, column, values, ("place",))


@case
def werner_modlin_one_way(filing):
    """Werner and Modlin, Basic Ratemaking, chapter 9."""
    manual(filing, "aoi", {"Low": "0.8", "Medium": 1, "High": "1.35"})
    manual(filing, "territory", {1: "0.6", 2: 1, 3: "1.3"})
    exposures = [7, 108, 179, 130, 126, 129, 143, 126, 40]
    losses = [210.93, 4458.05, 10565.98, 6206.12, 8239.95, 12063.68, 8441.25, 10188.7, 4625.34]
    premiums = [335.99, 6479.87, 14498.71, 10399.79, 12599.75, 17414.65, 14871.7, 16379.68, 7019.86]
    levels = (["Low", "Medium", "High"] * 3, sorted([1, 2, 3] * 3))
    rows = zip(*levels, exposures, losses, premiums, strict=True)
    cells(filing, "aoi territory exposure loss premium", rows)
    filing.assume("relativity_method", "pure_premium")
    filing.assume("relativity_method", "loss_ratio", scenario="ratio")
    expect_levels(filing, "aoi", "pure_premium", ["53.065", "63.574", "78.319"])
    expect_levels(filing, "aoi", "indicated_relativity", ["0.835", "1.000", "1.232"])
    # 0.8 x (14,858.30 / 25,607.48) / (22,886.70 / 35,459.30), and likewise.
    expect_levels(filing, "aoi", "selected_relativity", ["0.7192", 1, "1.4642"], scenario="ratio")
    filing.expect_finding("fully_credible")


@case
def exam_adjusted_pure_premium(filing):
    """Casualty Actuarial Society, Exam 5, Spring 2014, question 8."""
    manual(filing, "territory", {1: "0.75", 2: 1, 3: "1.125"})
    manual(filing, "kind", {"a": 1, "b": "0.8"})
    rows = [(1, "a", 180, 11127), (2, "a", 500, 51335), (3, "a", 350, 32983)]
    rows += [(1, "b", 120, 0), (2, "b", 500, 0), (3, "b", 150, 0)]
    cells(filing, "territory kind exposure loss", rows)
    expect_levels(filing, "territory", "adjusted_exposure", [276, 900, 470])
    expect_levels(filing, "territory", "indicated_relativity", ["0.7068", 1, "1.2303"])
    expect_levels(filing, "kind", "selected_relativity", [1, "0.80"])
    filing.expect_finding("level_without_claims", naming="kind b")


@case
def exam_class_credibility(filing):
    """Casualty Actuarial Society, Exam 5, Spring 2017, question 7."""
    manual(filing, "kind", {"A": 1, "B": "1.5", "C": "1.3"})
    rows = [("A", 10500, 512000), ("B", 5200, 740000), ("C", 13100, 632000)]
    cells(filing, "kind exposure loss", rows)
    filing.assuming(class_credibility_basis="exposure", class_credibility_standard=13260)
    filing.assume("base_rate", 1000)
    expect_levels(filing, "kind", "experience_index", ["0.7454", "2.1754", "0.7375"])
    expect_levels(filing, "kind", "credibility", ["0.89", "0.63", "0.99"])
    # Our credibility has four places.
    indices = [Near(index, "0.0001") for index in ("0.7531", "1.8193", "0.7394")]
    expect_levels(filing, "kind", "weighted_index", indices)
    filing.expect_rows(
        "proposed_manual", {}, "rate_change", ["-0.017", "0.584", "-0.257"], ["place"]
    )


@case
def buhlmann_straub(filing):
    """Frees et al., Loss Data Analytics, section 9.6. Its balanced complement is not offered."""
    manual(filing, "kind", {"A": 1, "B": 1})
    years, claims, exposures = (
        [2001, 2002, 2003, 2004],
        [0, 2, 2, 3, 0, 0, 1, 2],
        [1, 2, 2, 2, 0, 2, 3, 4],
    )
    rows = zip("AAAABBBB", years * 2, claims, exposures, strict=True)
    cells(filing, "kind year claim_count exposure", rows)
    filing.assume("class_credibility_basis", "buhlmann_straub")
    expect_levels(filing, "kind", "within_variance", ["0.3667"] * 2)
    # The source has 2.0871, from rounded variances.
    expect_levels(filing, "kind", "credibility_constant", ["2.0873"] * 2)
    expect_levels(filing, "kind", "credibility", ["0.7703", "0.8117"])
    indices = [Near(estimate / 0.625, "0.0002") for estimate in (0.9139, 0.3882)]
    expect_levels(filing, "kind", "weighted_index", indices)


@case
def exam_extension_of_exposures(filing):
    """Casualty Actuarial Society, Exam 5, Fall 2013, question 2. The premium as charged is ours."""
    manual(filing, "kind", {"A": 1, "B": "0.8"})
    cells(filing, "kind year exposure", [("A", 2012, 350), ("B", 2012, 300)])
    filing.experience([2012], premium=315000, loss=200000, derive=["on_level_factor"])
    filing.assuming(base_rate=500, policy_fee=55)
    filing.expect("extension_of_exposures", TOTAL, on_level_earned_premium=330750)
    filing.expect("rate_level", TOTAL, on_level_earned_premium=330750)


@case
def extension_gives_way_to_a_rate_history_unless_chosen(filing):
    exam_extension_of_exposures(filing)
    filing.expected.clear()
    filing.rate_changes(("2013-01-01", "0.1"))
    filing.assume("on_level_method", "extension_of_exposures", scenario="chosen")
    filing.expect("rate_level", {"year": 2012}, on_level_factor="1.1")
    filing.expect("rate_level", {"year": 2012, "scenario": "chosen"}, on_level_factor="1.05")
    filing.expect_finding("manual_differs", naming="4.8%")


@case
def exam_minimum_premium(filing):
    """Casualty Actuarial Society, Exam 5, Fall 2015, question 11.

    Its answer of 1,666 offsets the minimum in one pass. Solved exactly, it is 1,664.34.
    """
    manual(filing, "aoi", {"low": "0.75", "high": 1})
    manual(filing, "territory", {1: "0.8", 2: 1})
    rows = [("low", 1, 1500), ("low", 2, 4000), ("high", 1, 1500), ("high", 2, 3000)]
    cells(filing, "aoi territory exposure", rows)
    for variable, level, value in (("aoi", "low", 0.5), ("territory", 1, 0.85)):
        filing.factor("selected_relativity", value, variable=variable, level=level)
    filing.assuming(base_rate=1250, selected_rate_change="0.15")
    filing.assume("proposed_minimum_premium", 800, scenario="minimum")
    filing.expect("base_rates", current_premium=10125000, proposed_base_rate="1684.45")
    filing.expect("base_rates", {"scenario": "minimum"}, proposed_base_rate="1664.34")


@case
def exam_base_rate_with_a_fee(filing):
    """Casualty Actuarial Society, Exam 5, Spring 2017, question 10, by the pure premium method."""
    manual(filing, "kind", {"A": "0.85", "B": 1, "C": "1.35"})
    cells(filing, "kind exposure loss", [("A", 150, 45000), ("B", 200, 70000), ("C", 100, 50000)])
    filing.add("premiums", year=2016, earned_exposure=450).add(
        "losses", year=2016, reported_loss=165000
    )
    filing.factor("loss_development_factor", 1).factor("projection_factor", 1)
    filing.assuming(indication_method="pure_premium", credibility=1, ulae_factor=1.16)
    filing.assuming(fixed_expense_per_exposure=50, variable_expense=0.17, profit_provision=0.03)
    filing.assuming(base_rate=435, policy_fee=55, proposed_policy_fee="62.5")
    expect_levels(filing, "kind", "selected_relativity", ["0.857", 1, "1.429"])
    # The indicated average premium is in whole cents.
    filing.expect(
        "base_rates", current_premium="225937.5", proposed_base_rate=Near("507.5", "0.01")
    )
    filing.expect_finding("target_from_average")


@case
def the_manual_takes_the_proposed_territories_once(filing):
    filing.experience([2022])
    filing.territory("1").territory("2")
    manual(filing, "territory", {1: 1, 2: 1})
    cells(filing, "policy_id territory exposure", [("a", 1, 100), ("b", 2, 100)], "in_force")
    for territory, deviation in (("1", "-0.1"), ("2", "0.1")):
        filing.factor("selected_deviation", deviation, territory=territory)
    filing.factor("selected_relativity", 2, variable="territory", level=2)
    filing.assuming(base_rate=100, selected_rate_change="0.2")
    changes = [Near(change, "0.0001") for change in ("0.08", "0.32")]
    filing.expect_rows("policy_changes", {}, "rate_change", changes, ["policy_id"])
    filing.expect_finding("territory_conflict", naming="is not used")


@case
def policy_records_with_a_band_a_cap_and_an_endorsement(filing):
    filing.dates(valuation_date="2021-12-31")
    filing.add("rating_factors", variable="Age", level="young", relativity=2, below=25)
    filing.add("rating_factors", variable="Age", level="old", relativity=1, at_least=25)
    names = "policy_id effective_on expires_on written_premium written_exposure age"
    rows = [
        ("a", "2021-01-01", "2022-01-01", 200, 1, 24),
        ("b", "2021-01-01", "2022-01-01", 100, 1, 40),
    ]
    # Policy a turns 25 with a fifth of its term to run.
    rows += [
        ("a", "2021-10-20", "2022-01-01", -40, -0.2, 24),
        ("a", "2021-10-20", "2022-01-01", 20, 0.2, 25),
    ]
    cells(filing, names, rows, "policy_transactions")
    names = "claim_id policy_id accident_on transaction_on paid reserve_change"
    claims = [(1, "a", "2021-03-01", 900), (2, "a", "2021-11-01", 30), (3, "x", "2021-05-01", 7)]
    rows = [(claim, policy, day, day, paid, 0) for claim, policy, day, paid in claims]
    cells(filing, names, rows, "claim_transactions")
    filing.factor("loss_development_factor", 2).factor("projection_factor", "1.5")
    filing.assuming(claim_cap=100, base_rate=100)
    expect_levels(filing, "Age", "exposure", ["0.800000", "1.200000"])
    expect_levels(filing, "Age", "loss", [300, 90])
    filing.expect_rows("policy_changes", {}, "current_premium", [100, 100])
    filing.expect("class_control_totals", as_read=937, left_out=7)
    filing.expect_finding("claim_without_policy", naming="For example: 3")
