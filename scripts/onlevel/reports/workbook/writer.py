"""Writes laid-out worksheets to a file, with their formulas, stored results and print set-up."""

from collections.abc import Callable, Mapping
from datetime import date
from decimal import Decimal
from functools import cache
from io import BytesIO
from itertools import pairwise
from pathlib import Path

from xlsxwriter import Workbook
from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

from onlevel.reports.expressions import Given
from onlevel.reports.filing import Figure, Filing
from onlevel.reports.workbook.formulas import Translator
from onlevel.reports.workbook.grid import Content, Formula, Link, Page, Place
from onlevel.reports.workbook.layout import Book
from onlevel.reports.workbook.styles import FONT, Style

# In points: what fits within the margins on both Letter and A4, in landscape.
PAGE_WIDTH, PAGE_HEIGHT = 770, 500
POINTS_TO_A_CHARACTER = 5.25
# Frozen columns wider than this would leave a small screen no room to scroll.
WIDEST_FROZEN = 70


def write_book(filing: Filing, book: Book, path: Path) -> None:
    file = BytesIO()
    workbook = Workbook(file, {"in_memory": True, "default_format_properties": FONT})
    workbook.set_properties({"title": filing.code, "company": filing.insurer or ""})
    formats = cache(lambda style: workbook.add_format(style.properties()))
    places = book.places | book.checks
    for page in book.pages:
        worksheet = workbook.add_worksheet(page.name)
        widths = page.widths()
        _write_cells(worksheet, places, page, len(widths), formats)
        _set_up(worksheet, page, widths)
    workbook.close()
    # So that a locked file or a full disk is an OSError, as it is for the other documents.
    path.write_bytes(file.getvalue())


def _write_cells(
    worksheet: Worksheet,
    places: Mapping[Figure | Given, Place],
    page: Page,
    columns: int,
    formats: Callable[[Style], Format],
) -> None:
    spilled: list[Place] = []

    def spill(formula: str, value: object) -> Place:
        # To the right of what is printed.
        place = Place(page.name, page.frozen_rows + 1 + len(spilled), columns + 1)
        worksheet.write_string(page.frozen_rows, place.column, "Parts of long formulas")
        worksheet.write_formula(place.row, place.column, formula, None, _stored(value))
        spilled.append(place)
        return place

    translator = Translator(places, page.name, spill)
    for row, entries in enumerate(page.rows):
        column = 0
        for content, style, span, _ in entries:
            look, last = (
                formats(style),
                column + span - 1 if span else (page.printed_columns or columns) - 1,
            )
            if last > column:
                worksheet.merge_range(row, column, row, last, "", look)
            if isinstance(content, Formula):
                formula = translator.formula(content.node)
                worksheet.write_formula(row, column, formula, look, _stored(content.result))
            else:
                _write_value(worksheet, row, column, content, look)
            column += span


def _stored(value: object) -> object:
    if value is None:
        return ""
    return float(value) if isinstance(value, Decimal) else value


def _write_value(
    worksheet: Worksheet, row: int, column: int, content: Content, look: Format
) -> None:
    """Never with `write`, which would take a user's text for a formula or an address."""
    if isinstance(content, Link):
        worksheet.write_url(row, column, f"internal:'{content.page}'!A1", look, content.page)
    elif isinstance(content, date):
        worksheet.write_datetime(row, column, content, look)
    elif isinstance(content, Decimal | int):
        worksheet.write_number(row, column, float(content), look)
    elif not isinstance(content, str) or not content:
        worksheet.write_blank(row, column, None, look)
    elif content.startswith("<r>") and content.endswith("</r>"):
        # XlsxWriter would copy such a string into the file as markup.
        worksheet.write_rich_string(row, column, content[0], content[1], content[2:], look)
    else:
        worksheet.write_string(row, column, content, look)


def _set_up(worksheet: Worksheet, page: Page, widths: list[float]) -> None:
    heights = page.heights(widths)
    for column, width in enumerate(widths):
        worksheet.set_column(column, column, width)
    for row, height in enumerate(heights):
        worksheet.set_row(row, height)
    fits = sum(widths[: page.frozen_columns]) <= WIDEST_FROZEN
    worksheet.freeze_panes(page.frozen_rows, page.frozen_columns if fits else 0)
    worksheet.set_tab_color(page.tab_colour)
    worksheet.hide_gridlines(2)
    # Codes such as 01 are text on purpose.
    worksheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})

    worksheet.set_landscape()
    worksheet.set_margins(left=0.5, right=0.5, top=0.5, bottom=0.7)
    worksheet.set_footer("&L&8&A&R&8Page &P of &N")
    printed = widths[: page.printed_columns]
    worksheet.print_area(0, 0, len(heights) - 1, len(printed) - 1)
    worksheet.repeat_rows(0, page.frozen_rows - 1)
    worksheet.fit_to_pages(1, 0)
    shrink = max(1, sum(printed) * POINTS_TO_A_CHARACTER / PAGE_WIDTH)
    room = PAGE_HEIGHT * shrink - sum(heights[: page.frozen_rows])
    worksheet.set_h_pagebreaks(_breaks(page, heights, room))


def _breaks(page: Page, heights: list[float], room: float) -> list[int]:
    """Before each section that would not fit on what is left of a printed page."""
    breaks, used = [], 0.0
    for start, end in pairwise([page.frozen_rows, *page.sections, len(heights)]):
        height = sum(heights[start:end])
        if used + height > room and start > page.frozen_rows:
            breaks.append(start)
            used = 0
        used += height
    return breaks
