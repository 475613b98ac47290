"""A factor that cannot be derived is blamed on the input that should have given it."""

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
    return _missing("cars BI has premium, but no losses")


def no_assumptions(filing):
    filing.with_triangle().drop("assumptions")
    return Outcome(rule="no_indication", words="profit_provision,<value>")


SLIPS = [
    trend_without_date,
    date_without_trend,
    first_age_all_zero,
    losses_under_another_code,
    no_assumptions,
]
