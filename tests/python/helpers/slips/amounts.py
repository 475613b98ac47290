"""Amounts in another unit or cut short, and changes typed in another form."""

from decimal import Decimal

from slips.clean import RIGHT, Outcome

UNITS = Outcome(rule="implausible_result", words="in thousands")


def in_thousands(rows, column):
    for row in rows:
        row[column] = str(Decimal(row[column]) / 1000)


def of_a_year(filing, name):
    year = str(filing.random.choice(filing.years))
    return [row for row in filing.inputs[name] if row["year"] == year]


def copy_coverage(filing, code):
    """Repeats BI under another code, and returns the new rows."""
    copies = {}
    for name in ("premiums", "triangles", "claim_transactions"):
        rows = filing.inputs.get(name, [])
        copies[name] = [row | {"coverage": code} for row in rows if row["coverage"] == "BI"]
        rows += copies[name]
    filing.for_all_coverages()
    return copies


def losses_in_thousands(filing):
    in_thousands(filing.with_triangle().inputs["triangles"], "reported_loss")
    return UNITS


def premium_in_thousands(filing):
    in_thousands(filing.with_claims().inputs["premiums"], "earned_premium")
    return UNITS


def one_year_of_losses_in_thousands(filing):
    in_thousands(of_a_year(filing.with_triangle(), "triangles"), "reported_loss")
    return UNITS


def one_year_of_premium_in_thousands(filing):
    in_thousands(of_a_year(filing.with_triangle(), "premiums"), "earned_premium")
    return UNITS


def one_coverage_in_thousands(filing):
    copies = copy_coverage(filing.with_triangle(), "PD")
    in_thousands(copies["premiums"], "earned_premium")
    in_thousands(copies["triangles"], "reported_loss")
    # Claims of 5,000 each.
    filing.assume("credibility_claims", filing.ultimate * len(filing.years) // 5000, coverage="PD")
    return Outcome(rule="implausible_result", words="this coverage in thousands")


def paid_in_thousands(filing):
    for row in filing.with_triangle().inputs["triangles"]:
        row["paid_loss"] = str(int(row["reported_loss"]) // 2000)
    return UNITS


def development_of_forty(filing):
    for row in filing.with_triangle().inputs["triangles"]:
        if row["age_months"] == "12":
            row["reported_loss"] = str(filing.ultimate // 40)
    return Outcome(RIGHT, "implausible_result", "loss_development_factor = 40")


def amount_scientific(filing):
    [row] = of_a_year(filing.with_triangle(), "premiums")
    row["earned_premium"] = f"{int(row['earned_premium']):.2E}"
    return Outcome(rule="digits_lost", words=row["earned_premium"])


def clean_exponent_from_r(filing):
    for row in filing.with_triangle().inputs["premiums"]:
        row["earned_premium"] = "3e+06"
    for row in filing.inputs["triangles"]:
        row["reported_loss"] = str(int(row["reported_loss"]) * 2_000_000 // filing.ultimate)
    return Outcome(RIGHT)


def with_rate_change(filing, typed):
    day = f"{filing.random.choice(filing.years)}-07-01"
    filing.with_triangle().drop("factors").add("rate_changes", effective_on=day, rate_change=typed)


def rate_change_as_factor(filing):
    change = filing.random.choice([-12, -5, 5, 20])
    with_rate_change(filing, 1 + Decimal(change) / 100)
    return Outcome(rule="looks_like_factor", words=f"factor, write {change}%")


def rate_change_as_bare_percentage(filing):
    typed = filing.random.choice(["-0.5", "0.8", "5"])
    with_rate_change(filing, typed)
    rule = "looks_like_factor" if typed == "0.8" else "looks_like_percentage"
    return Outcome(rule=rule, words=f"percentage, write {typed}%")


def decrease_as_bare_percentage(filing):
    with_rate_change(filing, "-5")
    return Outcome(rule="out_of_range", words="write -5%")


def trend_as_factor(filing):
    change = filing.random.choice([-2, 4])
    filing.with_triangle().assume("loss_trend", 1 + Decimal(change) / 100)
    return Outcome(rule="looks_like_factor", words=f"factor, write {change}%")


def clean_large_change_with_its_sign(filing):
    filing.with_triangle().add("rate_changes", effective_on="2005-01-01", rate_change="80%")
    return Outcome(RIGHT)


SLIPS = [
    losses_in_thousands,
    premium_in_thousands,
    one_year_of_losses_in_thousands,
    one_year_of_premium_in_thousands,
    one_coverage_in_thousands,
    paid_in_thousands,
    development_of_forty,
    amount_scientific,
    clean_exponent_from_r,
    rate_change_as_factor,
    rate_change_as_bare_percentage,
    decrease_as_bare_percentage,
    trend_as_factor,
    clean_large_change_with_its_sign,
]
