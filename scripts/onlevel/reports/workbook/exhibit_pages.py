"""A worksheet for an exhibit, with its sheets one under another."""

from dataclasses import replace

from onlevel.reports.binding import formula_of, is_rerun
from onlevel.reports.filing import Figure, Filing
from onlevel.reports.sheets import Sheet, workings_of
from onlevel.reports.tables import Cell, Table
from onlevel.reports.workbook.checks import Checks
from onlevel.reports.workbook.grid import Entry, Formula, Page
from onlevel.reports.workbook.styles import Style, number_code, shown

# A table that must carry its own headings repeats them after this many lines, to fit a page.
LINES_TO_A_PAGE = 25
PARAMETER_SPAN = 3
AS_BUILT = (
    "The figures on this worksheet are as built, and do not follow edits to the workbook. "
    "To renew them, change the input files and build again."
)


def fill_exhibit(page: Page, filing: Filing, sheets: list[Sheet], checks: Checks) -> None:
    blocks = [(sheet, _with_workings(filing, sheet)) for sheet in sheets]
    tables = [table for _, own in blocks for table in own]
    keys = len(tables[0].key_headings) if tables else 0
    page.as_built = sheets[0].exhibit.as_built
    if page.as_built:
        page.paragraph(AS_BUILT, "strong")
        page.add()
    # Headings that every table shares are written once, where they stay in view.
    is_shared = len({(table.caption, *_headings(table)) for table in tables}) == 1
    if is_shared:
        _head(page, tables[0])
        printed = keys + sum(not heading.column.working for heading in tables[0].headings)
        printed += len(tables[0].text_headings)
        page.printed_columns = printed if printed > PARAMETER_SPAN else None
    page.freeze(keys)
    for sheet, own in blocks:
        if sheet is not sheets[0]:
            page.section()
        page.paragraph(
            " \N{MIDDLE DOT} ".join([f"Sheet {sheet.number}", *sheet.labels.values()]), "band"
        )
        for index, table in enumerate(own):
            if index:
                page.add()
            _table(page, filing, table, checks, has_headings=not is_shared)
        _parameters(page, filing, sheet, checks)
        _notes(page, sheet)


def _with_workings(filing: Filing, sheet: Sheet) -> list[Table]:
    """The printed tables, and after them the columns that only formulas need."""
    extra = workings_of(filing, sheet)
    if sheet.exhibit.across or not extra or not sheet.tables:
        return [*sheet.tables, *extra]
    *tables, last = sheet.tables
    for table in extra:
        pairs = zip(last.lines, table.lines, strict=True)
        lines = [replace(line, cells=line.cells + more.cells) for line, more in pairs]
        last = replace(last, headings=last.headings + table.headings, lines=lines)
    return [*tables, last]


def _headings(table: Table) -> list[tuple[str, str, str]]:
    keys, texts = (
        [("", text, "key heading") for text in own]
        for own in (table.key_headings, table.text_headings)
    )
    figures = [
        (heading.number, heading.text, "working heading" if heading.column.working else "heading")
        for heading in table.headings
    ]
    return keys + figures + texts


def _head(page: Page, table: Table) -> None:
    if table.caption:
        page.paragraph(table.caption, "strong")
    headings = _headings(table)
    page.add(*(Entry(text, Style(role)) for _, text, role in headings))
    if any(number for number, _, _ in headings):
        page.add(*(Entry(number, Style(role)) for number, _, role in headings))


def _table(page: Page, filing: Filing, table: Table, checks: Checks, *, has_headings: bool) -> None:
    for index, line in enumerate(table.lines):
        # A total never starts a page alone.
        if has_headings and index % LINES_TO_A_PAGE == 0 and not (index and line.is_total):
            if index:
                page.section()
            _head(page, table)
        entries = [Entry(label, Style(is_total=line.is_total)) for label in line.labels]
        for cell in line.cells:
            if cell is None:
                entries.append(Entry(None, Style(is_total=line.is_total)))
                continue
            page.place(cell.figure, len(entries))
            style = Style("selected" if cell.is_selected else "text", _code(cell), line.is_total)
            entries.append(_figure(filing, cell.figure, style, checks))
        page.add(*entries, *(Entry(text, Style()) for text in line.texts))


def _code(cell: Cell) -> str:
    """With the places that the other documents print."""
    places = len(cell.text.removesuffix("%").partition(".")[2])
    return number_code(cell.figure.column.format, places)


def _parameters(page: Page, filing: Filing, sheet: Sheet, checks: Checks) -> None:
    if sheet.parameters:
        page.add()
    for parameter in sheet.parameters:
        figure = parameter.cell.figure
        # One cell serves every row.
        for row in sheet.rows:
            if row.table == figure.row.table and row.values[figure.name] == figure.value:
                page.place(Figure(row, figure.name), PARAMETER_SPAN)
        style = Style("selected" if parameter.cell.is_selected else "text", _code(parameter.cell))
        page.add(
            Entry(f"{parameter.heading} ({parameter.symbol})", Style(), PARAMETER_SPAN),
            _figure(filing, figure, style, checks),
        )


def _notes(page: Page, sheet: Sheet) -> None:
    if sheet.notes or sheet.selection_notes:
        page.add()
    for note in sheet.notes:
        page.paragraph(note, "quiet")
    for note in sheet.selection_notes:
        page.paragraph(f"Selected {note}", "selected")


def _figure(filing: Filing, figure: Figure, style: Style, checks: Checks) -> Entry:
    text = shown(figure.value, style.number_format)
    node = formula_of(filing, figure)
    if is_rerun(figure):
        return Entry(figure.value, style, shown=text)
    if node is None:
        return Entry(figure.value, style._replace(role="input"), shown=text)
    return Entry(Formula(checks.formula(figure, node), figure.value), style, shown=text)
