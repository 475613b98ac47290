"""The worksheets of a filing, in order, and the place of every figure and input on them."""

from dataclasses import dataclass, field
from itertools import groupby

from onlevel.common.spec import input_specs
from onlevel.reports.expressions import Given
from onlevel.reports.filing import OUT_OF_DATE, Figure, Filing
from onlevel.reports.reasons import TITLE, reasons_of
from onlevel.reports.sheets import sheets_of
from onlevel.reports.workbook.checks import Checks
from onlevel.reports.workbook.exhibit_pages import fill_exhibit
from onlevel.reports.workbook.grid import Page, Place, page_name
from onlevel.reports.workbook.input_pages import fill_input
from onlevel.reports.workbook.styles import AMBER, GREY, NAVY
from onlevel.reports.workbook.summary_pages import fill_findings, fill_reasons, fill_summary


@dataclass
class Book:
    pages: list[Page] = field(default_factory=list)
    places: dict[Figure | Given, Place] = field(default_factory=dict)
    checks: dict[Figure | Given, Place] = field(default_factory=dict)


def lay_out(filing: Filing) -> Book:
    named: list[Page] = []
    checks = Checks(filing)

    def start(name: str, title: str, colour: str) -> Page:
        page = Page(page_name(name, named), title, colour)
        page.paragraph(f"{OUT_OF_DATE} {title}" if filing.is_stale else title, "title")
        page.paragraph(_subtitle(filing), "quiet")
        page.add(checks.alarm)
        named.append(page)
        return page

    summary = start("Summary", "Summary of indications", GREY)
    findings = [] if filing.for_filing else [start("Findings", "Findings", GREY)]
    for page in findings:
        fill_findings(page, filing)

    exhibits = []
    for number, group in groupby(sheets_of(filing), lambda sheet: sheet.exhibit_number):
        sheets = list(group)
        exhibit = sheets[0].exhibit
        name = f"{number} {filing.label('', exhibit.name)}"
        exhibits.append(start(name, f"Exhibit {number}. {exhibit.title}", NAVY))
        fill_exhibit(exhibits[-1], filing, sheets, checks)

    read, inputs = checks.read, []
    tables_read = {cell.row.table for cell in read}
    # Selections first, since they are what a reviewer changes. Records that are only summarised
    # stay out: there may be millions.
    for spec in sorted(input_specs().values(), key=lambda spec: not spec.holds_selections):
        has_selections = spec.holds_selections and spec.name in filing.inputs
        if spec.name in tables_read or (has_selections and not filing.for_filing):
            name = filing.label("", spec.name)
            files = "" if filing.for_filing else f", from {filing.places.files_of(spec.name)}"
            inputs.append(start(name, f"Input: {name.lower()}{files}", AMBER))
            fill_input(inputs[-1], filing, spec, read)

    checked = start("Checks", "Checks on edits", GREY)
    checks.fill(checked)
    pages = [*inputs, *exhibits, checked, *findings]
    if reasons := reasons_of(filing):
        pages.append(start("Reasons", TITLE, GREY))
        pages[-1].as_built = True
        fill_reasons(pages[-1], reasons)
    places = {cell: place for page in [*inputs, *exhibits] for cell, place in page.places.items()}
    fill_summary(summary, filing, places, pages)
    return Book([summary, *pages], places, checked.places)


def _subtitle(filing: Filing) -> str:
    facts = (
        filing.insurer,
        filing.jurisdiction,
        f"Filing {filing.code}",
        filing.volume and f"Volume {filing.volume}",
        None if filing.for_filing else f"Scenario {filing.label('scenario', filing.scenario)}",
        filing.prepared_on and f"Prepared {filing.prepared_on}",
    )
    return " \N{MIDDLE DOT} ".join(fact for fact in facts if fact)
