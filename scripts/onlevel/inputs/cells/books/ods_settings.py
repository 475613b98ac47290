"""What an OpenDocument spreadsheet says ahead of its cells, and they cannot be read without."""

import re
from datetime import date
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from onlevel.inputs.cells.date_text import SERIAL_ZERO

TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
NUMBER = "{urn:oasis:names:tc:opendocument:xmlns:datastyle:1.0}"
META = "{urn:oasis:names:tc:opendocument:xmlns:meta:1.0}"
SPREADSHEET_PROGRAMS = re.compile(
    "office|collabora|gnumeric|calligra|kspread|google", re.IGNORECASE
)


class Settings:
    def __init__(self, archive: ZipFile) -> None:
        self.serial_zero = SERIAL_ZERO
        # The format has no mark for formulas that await calculation, but it names its writer.
        self.is_pending = False
        self._styles: dict[str, Element] = {}
        self._formats: dict[str, Element] = {}
        for part in ("meta.xml", "styles.xml", "content.xml"):
            if part in archive.namelist() and archive.getinfo(part).file_size:
                with archive.open(part) as xml:
                    for event, element in iterparse(xml, ("start", "end")):
                        if element.tag == f"{TABLE}table" and part == "content.xml":
                            break
                        if event == "end":
                            self._note(element)
        # By style of cell: what its numbers are divided by on the screen.
        self.display_factors = {name: self._display_factor(name) for name in self._styles}

    def _note(self, element: Element) -> None:
        name = element.get(f"{STYLE}name")
        if name and element.get(f"{STYLE}family") == "table-cell":
            self._styles[name] = element
        elif name and element.tag.startswith(NUMBER):
            self._formats[name] = element
        elif element.tag == f"{TABLE}null-date" and (day := element.get(f"{TABLE}date-value")):
            self.serial_zero = date.fromisoformat(day[:10])
        elif element.tag == f"{META}generator" and element.text:
            self.is_pending = not SPREADSHEET_PROGRAMS.search(element.text)

    def _display_factor(self, name: str) -> float:
        seen = set()
        while name in self._styles and name not in seen:
            seen.add(name)
            style = self._styles[name]
            if (shown := self._formats.get(style.get(f"{STYLE}data-style-name", ""))) is not None:
                # A format in sections keeps that for positive numbers in a style of its own.
                maps = shown.iterfind(f"{STYLE}map")
                sections = [self._formats.get(m.get(f"{STYLE}apply-style-name", "")) for m in maps]
                for section in (*sections, shown):
                    if section is not None and (n := section.find(f"{NUMBER}number")) is not None:
                        return float(n.get(f"{NUMBER}display-factor", 1)) or 1
                break
            name = style.get(f"{STYLE}parent-style-name", "")
        return 1
