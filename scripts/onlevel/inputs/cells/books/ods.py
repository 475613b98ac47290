"""Reads OpenDocument spreadsheets as a stream. calamine would show their errors as blanks."""

import re
import zipfile
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path
from xml.etree.ElementTree import Element, iterparse

from onlevel.inputs import limits
from onlevel.inputs.cells.books.grid import is_placeholder, top_of, whole
from onlevel.inputs.cells.books.ods_settings import TABLE, Settings
from onlevel.inputs.cells.workbook import (
    UNCOMPUTED,
    Cell,
    Merges,
    Row,
    as_refusal,
    encrypted,
    filled_down,
)
from onlevel.inputs.findings import UnreadableError

OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
MANIFEST = "META-INF/manifest.xml"
SHEET_COLUMNS = 16_384
ERROR = re.compile(r"#[A-Z/0]+[!?]?|Err:[0-9]+")
# Where each type of cell keeps its value.
VALUES = dict.fromkeys(("float", "currency", "percentage"), "value") | {
    kind: f"{kind}-value" for kind in ("boolean", "date", "time", "string")
}
DEFAULT_STYLE = f"{TABLE}default-cell-style-name"
SPACES = {f"{TEXT}s": " ", f"{TEXT}tab": "\t", f"{TEXT}line-break": "\n"}


class OdsBook:
    def __init__(self, path: Path) -> None:
        self._path = path
        with zipfile.ZipFile(path) as archive:
            if MANIFEST in archive.namelist() and b"encryption-data" in archive.read(MANIFEST):
                raise encrypted()
            self._settings = Settings(archive)
        self.serial_zero = self._settings.serial_zero
        # All sheets are in one part, so one pass serves them all.
        self._tops: dict[str, list[Row]] = {}
        for sheet, numbers, element, styles in self._row_elements():
            top = self._tops.setdefault(sheet, [])
            if within := numbers[: max(limits.HEADER_WITHIN_LINES + 1 - numbers.start, 0)]:
                cells, _ = _cells(element, styles, self._settings)
                top += [(number, cells) for number in within if cells]

    def close(self) -> None:
        """Nothing stays open."""

    @property
    def sheet_names(self) -> list[str]:
        return list(self._tops)

    def top(self, name: str) -> list[list[str]]:
        return top_of(self._tops[name])

    def rows(self, name: str) -> Iterator[Row]:
        merges: Merges = {}
        with as_refusal():
            yield from filled_down(self._rows(name, merges), merges)

    def _rows(self, name: str, merges: Merges) -> Iterator[Row]:
        """Adds to the merges as it meets them."""
        for sheet, numbers, element, styles in self._row_elements():
            if sheet == name:
                cells, spans = _cells(element, styles, self._settings)
                for number in numbers if cells else ():
                    if spans:
                        merges[number] = [(place, number + rows - 1) for place, rows in spans]
                    yield number, dict(cells)

    def _row_elements(self) -> Iterator[tuple[str, range, Element, list[str]]]:
        """Each with its sheet, the rows that it stands for, and the styles of the columns."""
        sheet, number, depth = "", 1, 0
        styles: list[str] = []
        with zipfile.ZipFile(self._path) as archive, archive.open("content.xml") as xml:
            for event, element in iterparse(xml, ("start", "end")):
                if element.tag == f"{TABLE}table":
                    depth += 1 if event == "start" else -1
                    if event == "start" and depth == 1:
                        sheet, number, styles = element.get(f"{TABLE}name", ""), 1, []
                elif event == "end" and depth == 1 and element.tag == f"{TABLE}table-column":
                    count = int(element.get(f"{TABLE}number-columns-repeated", 1))
                    count = min(count, SHEET_COLUMNS - len(styles))
                    styles += [element.get(DEFAULT_STYLE, "")] * count
                elif event == "end" and depth == 1 and element.tag == f"{TABLE}table-row":
                    after = number + int(element.get(f"{TABLE}number-rows-repeated", 1))
                    # A link to another file keeps a copy of its cells, under 'file'#sheet.
                    if sheet and not sheet.startswith("'"):
                        yield sheet, range(number, after), element, styles
                    number = after
                    element.clear()


def _cells(
    row: Element, styles: list[str], settings: Settings
) -> tuple[dict[int, Cell], list[tuple[int, int]]]:
    """The filled cells, and the position and height of each that is merged."""
    cells, spans, start = {}, [], 0
    for element in row:
        places = range(start, start + int(element.get(f"{TABLE}number-columns-repeated", 1)))
        start = places.stop
        # A covered cell may keep what it held before it was merged, which nobody sees.
        if element.tag == f"{TABLE}table-cell" and (cell := _cell(element, settings)):
            if places.stop > SHEET_COLUMNS:
                raise UnreadableError("too_large", "A sheet is too wide. Clear its far columns.")
            own = element.get(f"{TABLE}style-name") or row.get(DEFAULT_STYLE)
            for place in places:
                style = own or (styles[place] if place < len(styles) else "")
                factor = settings.display_factors.get(style, 1)
                cells[place] = cell if factor == 1 else _cell(element, settings, factor) or cell
            if (height := int(element.get(f"{TABLE}number-rows-spanned", 1))) > 1:
                spans += [(place, height) for place in places]
    return cells, spans


def _cell(element: Element, settings: Settings, factor: float = 1) -> Cell | None:
    kind, formula = element.get(f"{OFFICE}value-type"), element.get(f"{TABLE}formula")
    paragraphs = element.findall(f"{TEXT}p")
    shown = "\n".join(map(_text, paragraphs))
    if "error" in (kind, element.get(f"{CALC}value-type")) or (formula and ERROR.fullmatch(shown)):
        return Cell(shown or "an error", is_error=True)
    if formula and _lacks_result(element, shown if paragraphs else None, settings):
        return UNCOMPUTED
    if kind in ("float", "currency", "percentage"):
        number = float(element.attrib[f"{OFFICE}value"])
        if shown in ("TRUE", "FALSE"):
            return Cell(bool(number))
        pattern = _format(number / factor, shown, is_percentage=kind == "percentage")
        if factor > 1:
            # In xlsx, a comma after the digits divides by a thousand.
            pattern = (pattern if pattern.startswith("0") else "0") + ","
        return Cell(whole(number), pattern)
    if kind == "boolean":
        return Cell(element.get(f"{OFFICE}boolean-value") == "true")
    if kind == "date":
        stored = element.attrib[f"{OFFICE}date-value"]
        try:
            return Cell(datetime.fromisoformat(stored), "")
        except ValueError:
            return Cell(stored, "")
    text = element.get(f"{OFFICE}string-value") or shown or element.get(f"{OFFICE}time-value")
    return Cell(text) if text else None


def _lacks_result(element: Element, shown: str | None, settings: Settings) -> bool:
    """A program that calculates stores a value of the cell's type, and the text that shows it."""
    kind = element.get(f"{OFFICE}value-type", "string")
    stored = element.get(f"{OFFICE}{VALUES.get(kind, 'string-value')}")
    if kind == "string":
        if stored is None and shown is None:
            return True
        return settings.is_pending and is_placeholder(stored or shown or "")
    if not stored:
        return True
    is_empty = stored == "false" or is_placeholder(stored)
    return is_empty and (settings.is_pending or shown is None)


def _text(element: Element) -> str:
    if element.tag in SPACES:
        return SPACES[element.tag] * min(int(element.get(f"{TEXT}c", 1)), limits.COLUMNS)
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)


def _format(number: float, shown: str, *, is_percentage: bool) -> str:
    """The format that would show the number as the file does."""
    if not shown:
        return "0%" if is_percentage else ""
    if re.fullmatch("0[0-9]+", shown):
        return "0" * len(shown)
    figure = abs(number) * (100 if is_percentage else 1)
    pattern = "0"
    if fraction := re.search(r"[.,]([0-9]+)[^0-9]*$", shown):
        places = len(fraction[1])
        # The mark in 1,500 is a decimal one only if the number is 1.5.
        if abs(int(re.sub("[^0-9]", "", shown)) - figure * 10**places) <= 1:
            pattern += "." + "0" * places
    if is_percentage:
        return pattern + "%"
    if "%" in shown:
        return pattern + '"%"'
    return "General" if pattern == "0" else pattern
