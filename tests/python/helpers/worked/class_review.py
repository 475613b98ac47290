"""What a reviewer asks of a class plan. The examples of docs/class-review.md, worked by hand."""

from worked.case import case
from worked.classes import cells, expect_levels, manual


def drivers(filing, vehicles=(1, "1.5")):
    manual(filing, "driver", {"older": 1, "young": "1.3"})
    manual(filing, "vehicle", dict(zip(("standard", "sports"), vehicles, strict=True)))
    rows = [
        (2022, "young", "standard", 10, 6000),
        (2022, "young", "sports", 40, 43000),
        (2022, "older", "standard", 400, 120000),
        (2022, "older", "sports", 50, 22500),
        (2023, "young", "standard", 20, 12000),
        (2023, "young", "sports", 30, 20000),
        (2023, "older", "standard", 400, 120000),
        (2023, "older", "sports", 50, 22500),
    ]
    cells(filing, "year driver vehicle exposure loss", rows)


@case
def stability_and_association(filing):
    drivers(filing)
    # 49,000 / 70, 32,000 / 65 and 81,000 / 135, each over 300.
    young = {"variable": "driver", "level": "young"}
    filing.expect_rows("class_stability", young, "relativity", ["2.3333", "1.641", 2], ["place"])
    # (70 x 800 - 30 x 100) / root of (100 x 900 x 170 x 830).
    filing.expect("class_associations", cramers_v="0.4703", basis=None)
    # Cells without counts say nothing of single claims.
    filing.expect_finding("one_claim_drives_level", count=0)


def one_large_claim(filing, kind):
    manual(filing, "kind", {"house": 1, "shop": "1.2"})
    rows = [("h", "house", 899, 270, 269700), ("s", "shop", 99, 29, 29700)]
    other = "house" if kind == "shop" else "shop"
    rows += [("large", kind, 1, 1, 60300 if kind == "shop" else 270300), ("o", other, 1, 1, 300)]
    cells(filing, "policy_id kind exposure claim_count loss", rows)


@case
def one_claim_drives_a_level(filing):
    one_large_claim(filing, "shop")
    expect_levels(filing, "kind", "selected_relativity", [1, 3])
    words = "60300 is 67% of the experience of kind shop. Without it, the relativity would be about"
    filing.expect_finding("one_claim_drives_level", naming=f"{words} 0.99, and not 3.00.")
    filing.assume("claim_cap", 5000, scenario="capped")
    filing.assume("class_credibility_standard", 30000, scenario="thin")
    filing.factor("variable_held", 1, variable="kind", scenario="held")
    filing.factor("selected_relativity", 2, variable="kind", level="shop", scenario="chosen")
    for scenario in ("capped", "thin", "held", "chosen"):
        filing.expect_finding("one_claim_drives_level", count=0, scenario=scenario)


@case
def one_claim_drives_the_base_level(filing):
    one_large_claim(filing, "house")
    words = "the base level. Without it, the relativity of shop would be about 1.00, and not 0.50."
    filing.expect_finding("one_claim_drives_level", naming=words)


def one_busy_policy(filing, claims):
    manual(filing, "kind", {"house": 1, "shop": "1.2"})
    rows = [(n, ("house", "shop")[n % 2], 1, 1, 100) for n in range(99)]
    rows += [("busy", "shop", 1, claims, 100 * claims)]
    cells(filing, "policy_id kind exposure claim_count loss", rows)


@case
def one_policy_has_over_a_tenth_of_the_claims(filing):
    one_busy_policy(filing, 12)
    filing.expect_finding("one_policy_drives_claims", naming="12 of the 111 claims")


@case
def one_policy_has_a_tenth_of_the_claims(filing):
    one_busy_policy(filing, 11)
    filing.expect_finding("one_policy_drives_claims", count=0)


@case
def a_variable_is_tried(filing):
    drivers(filing, vehicles=("", ""))
    filing.assuming(base_rate=100, selected_rate_change=0)
    # 108,000 / (100 + 70 x 1.3) over 258,000 / (800 + 30 x 1.3).
    expect_levels(filing, "vehicle", "indicated_relativity", [1, "1.8388"])
    expect_levels(filing, "vehicle", "selected_relativity", [1, 1])
    filing.expect("class_associations", cramers_v="0.4703")
    filing.expect_rows("proposed_manual", {}, "proposed_relativity", [1, "2.5579"], ["place"])
    filing.expect_finding("variable_tried", naming="To adopt it")
    # The book is 2023: 450 + 50 x 1.3 at present, and 450 + 50 x 2.5579 as proposed.
    filing.expect("base_rates", current_premium=51500, proposed_base_rate="89.12")
    # Selected, it is 400 + 50 x 1.5 + (20 + 30 x 1.5) x 2.5579.
    filing.factor("selected_relativity", "1.5", variable="vehicle", level="sports", scenario="in")
    adopted = {"scenario": "in"}
    filing.expect("base_rates", adopted, current_premium=51500, proposed_base_rate="80.31")
    filing.expect("proposed_manual", adopted | {"level": "sports"}, proposed_relativity="1.5")


@case(with_its_step=(True,), without=(False,))
def a_variable_is_tried_in_a_manual_of_steps(filing, has_step):
    drivers(filing, vehicles=("", ""))
    filing.assuming(base_rate=100, selected_rate_change=0)
    steps = [("", "start", "base_rate"), ("", "multiply", "driver")]
    steps += [("" if has_step else "proposed", "multiply", "vehicle"), ("", "multiply", "exposure")]
    rows = [(number, *step) for number, step in enumerate(steps, 1)]
    cells(filing, "step manual operation operand", rows, "rating_steps")
    filing.expect("base_rates", current_premium=51500, proposed_base_rate="89.12")
    expect_levels(filing, "vehicle", "indicated_relativity", [1, "1.8388"] if has_step else [])
    filing.expect_finding("variable_tried", naming="only tried" if has_step else "cannot be tried")
