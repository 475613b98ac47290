"""What the PDF says before its exhibits: the cover, the summary and the findings."""

from collections import Counter
from itertools import groupby

from onlevel.headline import SEVERITIES, counted
from onlevel.reports.filing import OUT_OF_DATE, TOTAL, Filing, Record
from onlevel.reports.formats import formatted
from onlevel.reports.pdf.memorandum import in_words, memorandum_of
from onlevel.reports.pdf.request import request_of
from onlevel.reports.pdf.running import SEPARATOR
from onlevel.reports.pdf.tables import line, table
from onlevel.reports.reasons import HEADINGS, TITLE, reasons_of

# The columns of the mart `indications`, which is no exhibit: their headings and formats.
INDICATIONS = {
    "on_level_earned_premium": ("On-level earned premium", "amount"),
    "projected_loss_ratio": ("Projected loss ratio", "percent2"),
    "indicated_change": ("Change from experience", "change1"),
    "credibility": ("Credibility", "factor"),
    "complement": ("Complement", "percent2"),
    "indicated_average_premium": ("Indicated average premium", "per_unit"),
    "credibility_weighted_change": ("Credibility-weighted change", "change1"),
}
SUBJECTS = ("Rate indications and supporting exhibits", "Rate filing", "Rate pages")
ROUNDED = (
    "Some figures are rounded for print, so a result worked from the page may differ in its last "
    "digits. The workbook holds every place."
)
OVERALL = "overall_rate_level"
FINDINGS_FOR_A_RULE = 25


def front_of(filing: Filing) -> Record:
    scenario = None if filing.for_filing else filing.label("scenario", filing.scenario)
    prepared = in_words(filing.prepared_on)
    dates = next((row.values for row in filing.inputs.get("filings", [])), {})
    is_request = filing.for_filing and not filing.is_rate_pages
    facts = {
        "Filing": filing.code,
        "Volume": filing.volume,
        "Scenario": scenario,
        "Prepared": prepared,
        "New rates start": filing.for_filing and in_words(dates.get("effective_date")),
        "Data valued at": is_request and in_words(dates.get("valuation_date")),
        "Future average accident date": not filing.is_rate_pages
        and in_words(filing.future_accident_date),
    }
    insurer = filing.insurer or filing.code
    severities = Counter(finding["severity"] for finding in filing.findings)
    counts = [counted(severities[name], name) for name in SEVERITIES if severities[name]]
    return {
        "insurer": insurer,
        "warning": OUT_OF_DATE if filing.is_stale else None,
        "jurisdiction": filing.jurisdiction,
        "name": SEPARATOR.join(filter(None, [insurer, filing.jurisdiction])),
        "scenario": scenario,
        "footer": SEPARATOR.join(filter(None, [filing.code, prepared and f"Prepared {prepared}"])),
        "facts": [(name, fact) for name, fact in facts.items() if fact],
        "memorandum": memorandum_of(filing) if is_request else None,
        "rounding_note": ROUNDED,
        "is_filed": filing.for_filing,
        "subject": SUBJECTS[filing.for_filing + filing.is_rate_pages],
        "request": request_of(filing) if is_request else [],
        "summary": _summary(filing),
        "summary_note": _summary_note(filing),
        "findings_count": f"The checks gave {' and '.join(counts) or 'no findings'}.",
        "findings": _findings(filing),
        "reasons": {"title": TITLE, "headings": HEADINGS, "rows": reasons_of(filing)},
    }


def _summary(filing: Filing) -> Record | None:
    last = list(INDICATIONS)[-1]
    overall = {
        row.values["segment"]: {last: row.values[last]}
        for row in filing.rows.get(OVERALL, [])
        if row.values["coverage"] == TOTAL
    }
    names = [n for n in INDICATIONS if any(r.get(n) is not None for r in filing.indications)]

    def figures(record: Record) -> list[str]:
        styles = ((record.get(name), INDICATIONS[name][1]) for name in names)
        return [formatted(filing.printed(value, style), style) for value, style in styles]

    lines = []
    for segment, records in groupby(filing.indications, lambda record: record["segment"]):
        name = filing.label("segment", segment)
        lines += [
            line([name, filing.label("coverage", r["coverage"])], figures(r), is_total=False)
            for r in records
        ]
        if segment in overall:
            lines.append(line([name, "Overall"], figures(overall[segment]), is_total=True))
    headings = [("", INDICATIONS[name][0]) for name in names]
    return table(["Segment", "Coverage"], headings, lines) if lines else None


def _summary_note(filing: Filing) -> str:
    if not filing.indications:
        return "This filing has no rate level indications. They need premiums and losses."
    note = "The experience takes the credibility as its weight, and the complement the rest."
    if OVERALL in filing.rows:
        number = filing.number_of(OVERALL)
        note += f" The overall change weights the coverages by their premium in Exhibit {number}."
    return note


def _findings(filing: Filing) -> list[tuple[str, str, str, str]]:
    """Each as its severity, rule, source and message."""
    listed = []
    for (severity, rule), group in groupby(filing.findings, lambda f: (f["severity"], f["rule"])):
        found = list(group)
        texts = [(filing.place_of(f), f["message"]) for f in found[:FINDINGS_FOR_A_RULE]]
        if more := len(found) - len(texts):
            texts.append(("", f"And {more:,} more. The findings table of the database lists them."))
        listed += [(severity.capitalize(), rule, source, text) for source, text in texts]
    return listed
