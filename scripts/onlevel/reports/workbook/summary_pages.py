"""The first worksheet, with the indications and contents, and those of findings and reasons."""

from collections.abc import Mapping

from onlevel.reports.explain import HEADLINE
from onlevel.reports.expressions import Given
from onlevel.reports.filing import TOTAL, Figure, Filing, Record, Row
from onlevel.reports.reasons import HEADINGS, Reason
from onlevel.reports.workbook.grid import Entry, Formula, Link, Page, Place
from onlevel.reports.workbook.styles import Style, number_format, shown

Places = Mapping[Figure | Given, Place]

KEYS = ("segment", "coverage")
MESSAGE_SPAN = 8
LEGEND = (
    ("input", "Input", "A value. Change it, and every figure that depends on it follows."),
    ("text", "Formula", "Computed, and rounded where the filing rounds."),
    ("selected", "Selected", "Linked to the actuary's selection. Change it on its input sheet."),
)
GUIDE = (
    "Columns headed Working are needed by formulas, but are not part of the filed exhibit.",
    "An inner ROUND to many places clears binary error, so that an exact half rounds away from "
    "zero. A spreadsheet holds 15 digits, so a longer figure may recalculate a unit apart.",
    "Rows and notes are as built. To add a year, a territory or a selection, or to fill "
    "an empty cell, change the input files and build again.",
    "An error such as #N/A or #DIV/0! means that a build would give no figure there, or would "
    "reach it in another way. The worksheet Checks says which edit cannot be followed.",
)


def fill_summary(page: Page, filing: Filing, places: Places, pages: list[Page]) -> None:
    page.freeze()
    if filing.indications:
        _indications(page, filing, places)
    page.section()
    page.paragraph("How to use this workbook", "band")
    for role, name, meaning in LEGEND:
        page.add(Entry(name, Style(role)), Entry(meaning, Style(), span=0))
    for text in GUIDE:
        page.paragraph(text, "quiet")
    page.section()
    page.paragraph("Contents", "band")
    for other in pages:
        link = Entry(Link(other.name), Style("link"), shown=other.name)
        caveat = " (as built: it does not follow edits)" if other.as_built else ""
        page.add(link, Entry(other.title + caveat, Style(), span=0))


def fill_findings(page: Page, filing: Filing) -> None:
    headings = ("Severity", "Rule", "Where", "Finding")
    page.add(
        *(
            Entry(text, Style("key heading"), MESSAGE_SPAN if text == "Finding" else 1)
            for text in headings
        )
    )
    page.freeze()
    for finding in filing.findings:
        where = filing.place_of(finding)
        page.add(
            *(Entry(text, Style()) for text in (finding["severity"], finding["rule"], where)),
            Entry(finding["message"], Style(), span=MESSAGE_SPAN),
        )
    if not filing.findings:
        page.paragraph("There are no findings.")


def fill_reasons(page: Page, reasons: list[Reason]) -> None:
    spans = (1, 1, 1, MESSAGE_SPAN)
    headings = zip(HEADINGS, spans, strict=True)
    page.add(*(Entry(text, Style("key heading"), span) for text, span in headings))
    page.freeze()
    for reason in reasons:
        page.add(*(Entry(text, Style(), span) for text, span in zip(reason, spans, strict=True)))


def _indications(page: Page, filing: Filing, places: Places) -> None:
    names = [
        name
        for name in filing.indications[0]
        if name not in ("filing", "scenario", HEADLINE, *KEYS)
        and any(record[name] is not None for record in filing.indications)
    ] + [HEADLINE]
    lines = []
    for index, record in enumerate(filing.indications):
        lines.append((record, _sources(filing, record, names, places)))
        following = filing.indications[index + 1 : index + 2]
        if not following or following[0]["segment"] != record["segment"]:
            lines += _segment_total(filing, record, names, places)
    columns = {name: figure.column for _, found in lines[::-1] for name, figure in found.items()}
    page.add(
        *(Entry(filing.label("", key), Style("key heading")) for key in KEYS),
        *(
            Entry(
                filing.heading(columns[n]) if n in columns else filing.label("", n),
                Style("heading"),
            )
            for n in names
        ),
    )
    styles = {name: columns[name].format if name in columns else None for name in names}
    codes = {
        name: number_format(style, (filing.printed(r.get(name), style) for r, _ in lines))
        for name, style in styles.items()
    }
    for record, found in lines:
        is_total = record["coverage"] == TOTAL
        entries = [Entry(filing.label(key, record[key]), Style(is_total=is_total)) for key in KEYS]
        for name in names:
            value = record.get(name)
            role = "strong" if name == names[-1] else "text"
            style = Style(
                role if name in found or value is None else "input", codes[name], is_total
            )
            content = Formula(found[name], value) if name in found else value
            entries.append(Entry(content, style, shown=shown(value, codes[name])))
        page.add(*entries)
        if is_total and record is not lines[-1][0]:
            page.section()


def _totals(filing: Filing, segment: str, coverage: str) -> list[Row]:
    keys = {"segment": segment, "coverage": coverage, "is_total": True}
    tables = (rows for rows in filing.rows.values() if keys.keys() <= rows[0].values.keys())
    return [row for rows in tables for row in filing.matching(rows, keys)]


def _sources(filing: Filing, record: Record, names: list[str], places: Places) -> dict[str, Figure]:
    """The figures that an indication repeats, from the total row that holds most of them."""

    def held(row: Row) -> dict[str, Figure]:
        return {
            name: Figure(row, own)
            for name in names
            # Its own name wins over a longer one, as complement_trend is for complement.
            for own in sorted(row.values, key=len, reverse=True)
            if f"{own}_".startswith(f"{name}_")
            and Figure(row, own) in places
            and row.values[own] == record[name]
        }

    return max(
        map(held, _totals(filing, record["segment"], record["coverage"])), key=len, default={}
    )


def _segment_total(
    filing: Filing, record: Record, names: list[str], places: Places
) -> list[tuple[Record, dict[str, Figure]]]:
    """The indication for all coverages. Its exhibit's other totals may mean something else."""
    for row in _totals(filing, record["segment"], TOTAL):
        if (figure := Figure(row, names[-1])) in places:
            total = {"segment": record["segment"], "coverage": TOTAL, figure.name: figure.value}
            return [(total, {figure.name: figure})]
    return []
