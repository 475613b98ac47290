"""Limits and deductibles, from the sizes of claims."""

from math import exp, log

from worked.case import Near, case, printed
from worked.classes import cells, expect_levels, manual
from worked.policy_rows import listed

BANDS = "up_to claim_count loss"


def sized(filing, variable, factors, names=None, rows=()):
    manual(filing, variable, factors)
    method = "increased_limits" if variable == "limit" else "loss_elimination"
    filing.assume("relativity_method", method, variable=variable)
    cells(filing, names or BANDS, rows, "claim_sizes")


def expect_layers(filing, variable, column, values):
    values = [printed(value) if isinstance(value, str) else value for value in values]
    filing.expect_rows("limited_severities", {"variable": variable}, column, values, ("place",))


@case
def werner_modlin_uncensored_limits(filing):
    """Werner and Modlin, Basic Ratemaking, table 11.3. A band lies across 150,000."""
    rows = [(100000, 2324, 117629223), (250000, 1923, 307599929), (500000, 680, 222793514)]
    factors = {100000: 1, 150000: "1.3", 250000: "1.5"}
    sized(filing, "limit", factors, rows=[*rows, (1000000, 73, 43047470)])
    expect_layers(filing, "limit", "limited_severity", [77046, None, 122696])
    expect_levels(filing, "limit", "indicated_relativity", [1, None, "1.59"])
    expect_levels(filing, "limit", "selected_relativity", [1, "1.3000", "1.59"])
    filing.expect_finding("level_unsupported", naming="limit 150000 keeps")
    filing.expect_finding("no_class_experience", count=0)


@case
def werner_modlin_censored_limits(filing):
    """Table 11.6. With a standard of 928, the 232 claims of the top layer are half credible."""
    rows = [(100000, 100000, 2019, 156657898), (250000, 100000, 690, 34903214)]
    rows += [(250000, 250000, 773, 142767479), (500000, 100000, 712, 35768111)]
    rows += [(500000, 250000, 574, 90009422), (500000, 500000, 232, 81092725)]
    factors = {"$500,000": "1.8", "$100,000": 1, "$250,000": "1.5"}
    sized(filing, "limit", factors, f"policy_limit {BANDS}", rows)
    filing.assume("class_credibility_standard", 928, variable="limit")
    filing.add("assumptions", scenario="other", assumption="relativity_method", value="loss_ratio")
    expect_levels(filing, "limit", "indicated_relativity", ["1.776", 1, "1.579"], scenario="other")
    expect_layers(filing, "limit", "layer_severity", [77046, 44575, 15213])
    expect_layers(filing, "limit", "limited_severity", [77046, 121621, 136834])
    expect_layers(filing, "limit", "credibility", [None, 1, "0.5000"])
    # 121,621 / 77,046 x (136,834 / 121,621 + 1.8 / 1.5) / 2
    expect_levels(filing, "limit", "selected_relativity", ["1.8351", 1, "1.5786"])


@case
def werner_modlin_loss_elimination(filing):
    """Table 11.8."""
    rows = [(100, 3200, 240365), (250, 1225, 207588), (500, 1187, 463954), (1000, 1845, 1551938)]
    sized(filing, "deductible", {0: 1, 250: "0.9"}, rows=[*rows, ("", 2543, 11140545)])
    expect_layers(filing, "deductible", "loss_elimination_ratio", [0, "0.135"])
    expect_levels(filing, "deductible", "indicated_relativity", [1, "0.865"])


@case
def exam_loss_elimination_with_a_limit(filing):
    """Casualty Actuarial Society, Exam 5, Spring 2015, question 14.

    A deductible of 1,000 with 3,000 of cover above it eliminates 0.6699: what lies below 1,000,
    and what lies above 4,000.
    """
    rows = [(1000, 120, 75000), (4000, 117, 209000), *((x, 1, x) for x in (5500, 6500, 10000))]
    sized(filing, "limit", {4000: 1, 6000: "1.1"}, rows=rows)
    sized(filing, "deductible", {1000: 1})
    expect_layers(filing, "limit", "limited_severity", ["1233", "1256"])
    below = 195000 / 306000
    expect_layers(filing, "deductible", "loss_elimination_ratio", [Near(below, "0.0000005")])
    above = [Near(0.6699 - below, "0.00005"), Near(4500 / 306000, "0.000005")]
    expect_layers(filing, "limit", "loss_elimination_ratio", above)


def exponential(count, mean):
    """Evenly spread quantiles, whose limited means are the true ones to about 1 / count."""
    return [round(-mean * log(1 - (n + 0.5) / count), 2) for n in range(count)]


@case(net=("net_of_deductible",), whole=("ground_up",))
def true_factors_come_back_from_cut_claims(filing, basis):
    """Sizes are exponential with a mean of 2,000, so they are that above any deductible too.

    High deductibles have more claims, which a class relativity would charge for. The slack is
    for the few claims, and for those just above a limit, which a higher deductible brings under it.
    """
    rows, claims = [], []
    for limit in (4000, 8000, 10**6):
        for deductible, count in ((0, 60), (500, 80), (1000, 100)):
            policy = f"{limit}-{deductible}"
            rows.append((2024, policy, 1, 10**5, limit, deductible))
            kept = deductible * (basis == "ground_up")
            claims += [(2024, policy, min(x, limit) + kept) for x in exponential(count, 2000)]
    names = "year policy_id exposure premium limit deductible"
    listed(filing, rows, claims, row_names=names, has_manual=False)
    sized(filing, "limit", {4000: 1, 8000: 1, 10**6: 1})
    sized(filing, "deductible", {0: 1, 500: 1, 1000: 1})
    filing.assume("claim_amounts", basis)
    limited = [1 - exp(-limit / 2000) for limit in (4000, 8000, 10**6)]
    factors = [Near(value / limited[0], "0.01") for value in limited]
    expect_levels(filing, "limit", "indicated_relativity", factors)
    left = [Near(exp(-deductible / 2000), "0.005") for deductible in (0, 500, 1000)]
    expect_levels(filing, "deductible", "indicated_relativity", left)
    filing.expect_finding(
        "ground_up_in_indication", count=int(basis == "ground_up"), naming="420000 before"
    )
    filing.expect_finding("factors_reversed", count=0)


def two_deductibles(filing):
    """Kind b has all of the higher deductible, and the same claims from the ground up."""
    rows = [(2024, "1", 1, 1000, "a", 100), (2024, "2", 1, 1000, "b", 300)]
    claims = [(2024, "1", 100), (2024, "1", 400), (2024, "2", 200)]
    listed(filing, rows, claims, row_names="year policy_id exposure premium kind deductible")


@case(adjusted=("adjusted_pure_premium",), plain=("pure_premium",), by_premium=("loss_ratio",))
def a_deductible_is_held_while_the_others_are_measured(filing, method):
    """From 100 to 300 it takes 300 of 500, so it is 0.4, and leaves nothing to the kind."""
    two_deductibles(filing)
    sized(filing, "deductible", {100: 1, 300: "0.9"})
    filing.assuming(claim_amounts="net_of_deductible", base_rate=500)
    filing.add("assumptions", scenario="base", assumption="relativity_method", value=method)
    expect_levels(filing, "deductible", "selected_relativity", [1, "0.4000"])
    expect_levels(filing, "kind", "indicated_relativity", [1, "1.0000"])


@case
def claims_are_trended_from_the_ground_up(filing):
    """200 and 500 become 400 and 1,000, so the layer takes 400 of 1,200."""
    two_deductibles(filing)
    filing.drop("factors", factor="projection_factor").factor("projection_factor", 2)
    sized(filing, "deductible", {100: 1, 300: "0.9"})
    filing.assume("claim_amounts", "net_of_deductible")
    expect_layers(filing, "deductible", "loss_elimination_ratio", [0, "0.333333"])


@case
def a_deductible_that_is_priced_as_a_class(filing):
    manual(filing, "Deduct", {500: 1, 50000: "0.6"})
    cells(filing, "Deduct exposure loss", [(500, 1, 100), (50000, 1, 137)])
    filing.expect_finding("priced_as_class", naming="loss_elimination")
    filing.expect_finding("factors_reversed", naming="50000 has a selected factor of 1.37")


@case
def selected_limits_are_checked_too(filing):
    sized(filing, "limit", {100: 1, 200: "1.2", 300: "1.3"}, rows=[(200, 1, 200), (300, 1, 300)])
    filing.factor("selected_relativity", "1.1", variable="limit", level=200)
    filing.expect_finding("layer_costs_more", naming="the layer up to 300")


@case
def sizes_that_nothing_reads(filing):
    manual(filing, "kind", {"a": 1})
    cells(filing, BANDS, [(100, 2, 150)], "claim_sizes")
    filing.expect_finding("sizes_unused")


@case
def what_a_glm_holds_it_does_not_measure(filing):
    manual(filing, "kind", {"a": 1, "b": 2})
    cells(filing, "kind exposure claim_count loss", [("a", 10, 2, 100), ("b", 10, 3, 500)])
    filing.assume("relativity_method", "glm").factor("variable_held", 1, variable="kind")
    for column in ("experience_value", "indicated_relativity", "credibility"):
        expect_levels(filing, "kind", column, [None, None])
    expect_levels(filing, "kind", "selected_relativity", [1, 2])


@case
def a_deductible_that_is_priced_as_a_limit(filing):
    manual(filing, "deductible", {100: 1})
    filing.assume("relativity_method", "increased_limits", variable="deductible")
    filing.expect_finding("size_method_in_doubt", naming="suggests loss_elimination")
