"""How each kind of cell looks."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Any, NamedTuple

from onlevel.reports.formats import FORMATS

NAVY, GREY, AMBER = "#1F3552", "#5F6873", "#E0A800"
FONT = {"font_name": "Arial", "font_size": 10}
DATE = "yyyy-mm-dd"

_HEADING = {"bold": True, "font_color": "#FFFFFF", "bg_color": NAVY, "valign": "bottom"}
_HEADING |= {"left": 1, "left_color": "#FFFFFF"}
ROLES: dict[str, dict[str, Any]] = {
    "text": {},
    "title": {"bold": True, "font_size": 14, "font_color": NAVY},
    "band": {"bold": True, "font_size": 11, "font_color": NAVY, "bg_color": "#E4EAF2"},
    "strong": {"bold": True},
    "quiet": {"font_color": GREY},
    "link": {"font_color": NAVY, "underline": 1},
    "key heading": _HEADING,
    "heading": _HEADING | {"align": "right"},
    "working heading": _HEADING | {"align": "right", "bg_color": GREY},
    # Blue on yellow is the custom for a cell that may be typed over.
    "input": {"font_color": "#0000FF", "bg_color": "#FFF9DB"},
    "selected": {"italic": True, "font_color": "#1B6B3A"},
}


class Style(NamedTuple):
    role: str = "text"
    # Without a number format, the cell is text.
    number_format: str = ""
    is_total: bool = False

    @property
    def scale(self) -> float:
        return float(ROLES[self.role].get("font_size", 10)) / 10

    def properties(self) -> dict[str, Any]:
        kind: dict[str, Any] = {"align": "left", "text_wrap": True}
        if self.number_format:
            kind = {"align": "right", "num_format": self.number_format}
        elif self.role not in ("heading", "working heading"):
            # Keeps text clear of a number to its left.
            kind["indent"] = 1
        total = {"bold": True, "top": 1} if self.is_total else {}
        return {"valign": "top"} | kind | ROLES[self.role] | total


def number_format(name: str | None, values: Iterable[Decimal | None]) -> str:
    """One for a whole column, with the most places that any of its figures prints."""
    style = FORMATS[name or "number"]
    held = (style.places_of(value) for value in values if value is not None)
    return number_code(name, max(held, default=style.places))


def number_code(name: str | None, places: int) -> str:
    style = FORMATS[name or "number"]
    digits = "#,##0" + ("." + "0" * places) * bool(places) + "%" * style.is_percent
    return f"+{digits};-{digits}" if style.is_signed else digits


def shown(value: Decimal | None, code: str) -> str:
    """Text as long as the cell's, under a code from `number_format`."""
    places = code.split(";", maxsplit=1)[0].partition(".")[2].count("0")
    return f"{value or 0:{'+' * ('+' in code)},.{places}{'%' if '%' in code else 'f'}}"
