"""A factor that cannot be derived is blamed on the input that should have given it."""

from noise import noise, spoilt
from slips.clean import Outcome


def _missing(words):
    return Outcome(rule="missing_selection", words=words)


def trend_without_date(filing):
    filing.with_triangle().change("filings", effective_date="")
    return _missing("There is a trend, but no date")


def date_without_trend(filing):
    filing.with_triangle().drop("assumptions", assumption="loss_trend")
    return _missing("has no loss_trend")


def first_age_all_zero(filing):
    for row in filing.with_triangle().inputs["triangles"]:
        if row["age_months"] == "12":
            row["reported_loss"] = "0"
    return _missing("no link from 12 to 24 months, so 2024 cannot be developed. Every year")


def losses_under_another_code(filing):
    for row in filing.with_triangle().inputs["triangles"]:
        row["coverage"] = "Bodily"
    return Outcome(rule="no_losses", words="cars BI has premium, but no losses")


def triangle_without_any_premium(filing):
    filing.with_triangle().drop("premiums")
    return Outcome(rule="loss_without_premium", words="no premium at all")


def coverage_without_premium(filing):
    filing.with_triangle().add(
        "triangles", coverage="PD", year=2024, age_months=12, reported_loss=5
    )
    return Outcome(rule="loss_without_premium", words="cars PD has losses but no premium")


def no_assumptions(filing):
    filing.with_triangle().drop("assumptions")
    return Outcome(rule="no_indication", words="profit_provision,<value>")


def noise_for_numbers_and_dates(filing):
    """The models' own parsers must not fail the build that the other slips share."""
    for number in range(60):
        texts = noise(filing.random), spoilt(filing.random, "2023-01-31")
        change, day = ("".join(filter(str.isprintable, text)) for text in texts)
        filing.add("rate_changes", coverage=f"C{number}", effective_on=day, rate_change=change)
    return Outcome(rule="not_a_number")


SLIPS = [
    noise_for_numbers_and_dates,
    trend_without_date,
    date_without_trend,
    first_age_all_zero,
    losses_under_another_code,
    triangle_without_any_premium,
    coverage_without_premium,
    no_assumptions,
]
