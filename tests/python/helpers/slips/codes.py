"""Codes that are subtotals, left blank under the first of their group, or mistyped."""

from slips.amounts import copy_coverage, of_a_year
from slips.clean import RIGHT, Outcome


def with_subtotal(filing):
    label = filing.random.choice(["Cars Total", "Total cars", "All coverages", "cars - subtotal"])
    copy_coverage(filing, "PD")
    copy_coverage(filing, label)
    return Outcome(rule="total_row", words=label)


def pivot_subtotal(filing):
    return with_subtotal(filing.with_triangle())


def subtotal_in_records(filing):
    rows = filing.with_claims().inputs["claim_transactions"]
    rows.append(filing.random.choice(rows) | {"coverage": "Cars Total", "claim_id": "all"})
    return Outcome(rule="total_row", words="Cars Total")


def subtotal_without_later_keys(filing):
    filing.with_triangle().add("premiums", coverage="BI Total", year="", earned_premium=1)
    return Outcome(rule="total_row", words="BI Total")


def clean_coverages_named_like_totals(filing):
    filing.with_triangle()
    for code in ("Total Loss", "All Perils", "Total Disability"):
        copy_coverage(filing, code)
    return Outcome(rule="earned_weights")


def code_on_first_row_only(filing):
    for row in filing.with_triangle().inputs["premiums"][1:]:
        row.update(segment="", coverage="")
    return Outcome(rule="blank_cell", words="repeat each code")


def numbered(filing):
    """Seeds have no order but that of this column, which the command supplies."""
    for name in ("factors", "assumptions"):
        for line, row in enumerate(filing.inputs[name], 2):
            row["source_line"] = str(line)


def scenario_blank_below(filing):
    first, second = filing.random.sample(filing.years, 2)
    filing.with_triangle().factor("premium_adjustment_factor", 1.1, scenario="high", year=first)
    numbered(filing.factor("premium_adjustment_factor", 1.2, scenario="", year=second))
    return Outcome(rule="blank_below_code", words="scenario is blank under high")


def territory_blank_below(filing):
    first, second = filing.random.sample(filing.years, 2)
    filing.with_triangle().factor("product_adjustment_factor", 1.1, territory="north", year=first)
    numbered(filing.factor("product_adjustment_factor", 1.2, year=second))
    return Outcome(rule="blank_below_code", words="territory is blank under north")


def clean_base_always_blank(filing):
    rows = filing.with_triangle().inputs["assumptions"]
    for row in rows:
        row["scenario"] = ""
    high = {"scenario": "high", "assumption": "profit_provision", "value": "0.06"}
    rows.insert(filing.random.randrange(len(rows)), rows[0] | high)
    numbered(filing)
    return Outcome(RIGHT)


def scenario_misspelt(filing):
    typed = filing.random.choice(["hgih", "hig", "highh"])
    filing.with_triangle().assume("profit_provision", 0.06, scenario="high")
    filing.assume("fixed_expense", 0.06, scenario="high")
    filing.assume("variable_expense", 0.21, scenario=typed)
    return Outcome(RIGHT, "similar_scenario", f"{typed} is named only here")


def base_misspelt(filing):
    filing.with_triangle().assume("fixed_expense", 0.06, scenario="bse")
    return Outcome(RIGHT, "similar_scenario", "one letter from base")


def clean_series_of_scenarios(filing):
    filing.with_triangle()
    for name in ("s1", "s2", "trend_4", "trend_5", "plan_a", "plan_b", "up+1", "up-1", "a", "b"):
        filing.assume("fixed_expense", 0.06, scenario=name)
    return Outcome(RIGHT)


def invisible_character(filing):
    [row] = of_a_year(filing.with_triangle(), "premiums")
    row["coverage"] += filing.random.choice("\u200b\ufeff\u00ad")
    return Outcome(RIGHT, "lookalike_codes", "BI")


SLIPS = [
    pivot_subtotal,
    subtotal_in_records,
    subtotal_without_later_keys,
    clean_coverages_named_like_totals,
    code_on_first_row_only,
    scenario_blank_below,
    territory_blank_below,
    clean_base_always_blank,
    scenario_misspelt,
    base_misspelt,
    clean_series_of_scenarios,
    invisible_character,
]
