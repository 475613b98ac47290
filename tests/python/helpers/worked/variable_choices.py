"""Choices of the class plan that are made for one variable."""

from worked.case import case
from worked.classes import cells, expect_levels, manual


@case
def one_variable_has_its_own_method_and_standard(filing):
    """Use y has 30 + 70 x 2 of adjusted exposure, and x has 80 + 20 x 2."""
    manual(filing, "use", {"x": 1, "y": 1})
    manual(filing, "kind", {"a": 1, "b": 2})
    rows = [("x", "a", 80, 800), ("x", "b", 20, 400), ("y", "a", 30, 600), ("y", "b", 70, 2800)]
    cells(filing, "use kind exposure loss", rows)
    filing.assuming(class_credibility_basis="exposure")
    filing.assume("relativity_method", "pure_premium", variable="Kind")
    filing.assume("class_credibility_standard", 400, variable="use")
    expect_levels(filing, "use", "indicated_relativity", [1, 2])
    expect_levels(filing, "use", "credibility", ["0.5", "0.5"])
    # (3,200 / 90) / (1,400 / 110)
    expect_levels(filing, "kind", "indicated_relativity", [1, "2.7937"])
    filing.expect_finding("fully_credible")


@case(in_millions=(1,), in_dollars=(10**6,))
def relativities_do_not_depend_on_the_unit_of_exposure(filing, unit):
    """(13,104 / 43) / (45,206 / 172) = 1.159492"""
    manual(filing, "kind", {"a": 1, "b": 2})
    cells(filing, "kind exposure loss", [("a", 172 * unit, 45206), ("b", 43 * unit, 13104)])
    for column in ("one_way_relativity", "indicated_relativity", "selected_relativity"):
        expect_levels(filing, "kind", column, [1, "1.1595"])


@case
def a_choice_of_one_scenario_leaves_the_variable_alone_in_others(filing):
    manual(filing, "use", {"x": 1, "y": 1})
    manual(filing, "kind", {"a": 1, "b": 2})
    cells(filing, "use kind exposure loss", [("x", "a", 10, 100), ("y", "b", 10, 400)])
    filing.assume("relativity_method", "pure_premium")
    own = {"assumption": "relativity_method", "value": "adjusted_pure_premium", "variable": "use"}
    filing.add("assumptions", scenario="other", **own)
    expect_levels(filing, "use", "indicated_relativity", [1, 4])
    expect_levels(filing, "use", "indicated_relativity", [1, 2], scenario="other")


@case(line_feed=("\n",), both_breaks=(" \r\n",), two_spaces=("  ",))
def a_run_of_white_space_in_a_key_is_one_space(filing, gap):
    """A decision is kept on one line, so it has a space where the manual has a break."""
    variable, level = f"body{gap}type", f"sports{gap}car"
    manual(filing, variable, {"standard": 1, level: 2})
    for code, loss in [("standard", 100), (level, 300)]:
        filing.add("class_experience", exposure=10, loss=loss, body_type=code)
    keys = {"variable": "body type", "level": "sports car"}
    filing.add("decisions", name="selected_relativity", value="1.2", **keys)
    filing.expect_rows("class_relativities", keys, "selected_relativity", ["1.2"], ["level"])


@case
def a_line_break_in_a_territory_is_one_space(filing):
    filing.experience([2022])
    filing.territory("north\nshore").territory("south")
    filing.assuming(selected_rate_change=0)
    for territory, deviation in (("north shore", "-0.1"), ("south", "0.1")):
        filing.add("decisions", name="selected_deviation", value=deviation, territory=territory)
    keys = {"is_total": False}
    filing.expect_rows("proposed_rates", keys, "deviation", ["-0.1", "0.1"], ["territory"])
