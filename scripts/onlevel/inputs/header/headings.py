"""What one heading of a file says: the columns that it may stand for, and its unit."""

import difflib
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from functools import cache, lru_cache
from pathlib import Path

from onlevel.common.spec import ColumnSpec, InputSpec
from onlevel.project import read_yaml

PERCENT = Decimal("0.01")
CURRENCY = r"(?:(?:us|ca|c|a|nz)?\$|[€£¥]|usd|cad|eur|gbp|chf|aud|nzd|dollars?|euros?|pounds?)"
# A number before the word makes it an amount, as in a limit of $1 million.
NO_NUMBER = r"(?<![0-9])(?<![0-9]\s)(?<!one\s)(?<!per\s)"


def _scale(words: str, letters: str, digits: str) -> re.Pattern[str]:
    return re.compile(
        rf"{NO_NUMBER}\b(?:{words})\b|(?<![\w,.])(?<![0-9]\s){digits}(?![,.]?[0-9])(?:['\u2019]?s)?"
        rf"|(?<![\w,.])1,?{digits}['\u2019]?s\b"
        rf"|(?:\bin |\bx ?|\u00d7 ?){CURRENCY}? ?1,?{digits}(?![,.]?[0-9])"
        rf"|(?<![a-z]){CURRENCY} ?(?:{letters})\b|{NO_NUMBER}\b(?:{letters}) ?{CURRENCY}(?![a-z])"
        rf"|[(\[](?:in )?(?:{letters})[)\]]",
        re.IGNORECASE,
    )


SCALES = {
    Decimal(10**9): _scale("billions?|milliards?", "bn", "000,?000,?000"),
    Decimal(10**6): _scale("millions?|mio", "mm|mn|mln|mil|m", "000,?000"),
    Decimal(1000): _scale("thousands?|milliers?|tsd|teur|tchf|tusd", "k", "000"),
}
PERCENTAGE = re.compile(r"%|\b(?:pct|percent|per cent)\b", re.IGNORECASE)
# What is left of a unit, and says nothing of the column.
FILLER = re.compile(rf"(?<![a-z])(?:{CURRENCY}|omitted)(?![a-z])", re.IGNORECASE)
LOOSE_END = re.compile(r"\b(?:in|en|of)\b(?:\W*\b(?:in|en|of)\b)*\W*$", re.IGNORECASE)


@dataclass(frozen=True)
class Heading:
    text: str
    # Folded, and without its unit.
    name: str
    unit: Decimal | None

    def fits(self, column: ColumnSpec) -> bool:
        """A percentage of premium is not premium."""
        if self.unit is None:
            return True
        if self.unit == PERCENT:
            return column.is_selection or (column.is_numeric and not column.is_amount)
        return column.is_amount or column.kind == "number"


@lru_cache(maxsize=4096)
def fold(name: str) -> str:
    """Letters and digits alone, so that Earned Premium, earnedPremium and earned-premium agree."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKD", name).casefold())


def plain_code(cell: str) -> str:
    """A code without what nobody means by it: case, spacing, invisible marks, or the .0 of 7.0."""
    text = unicodedata.normalize("NFC", " ".join(cell.split()))
    visible = "".join(c for c in text if unicodedata.category(c) not in ("Cf", "Cc"))
    return re.sub(r"^([0-9]+)\.0+$", r"\1", visible.strip().casefold())


def nearest(name: str, names: Iterable[str], cutoff: float = 0.75) -> str | None:
    folded = {fold(candidate): candidate for candidate in names}
    close = difflib.get_close_matches(fold(name)[:100], folded, n=1, cutoff=cutoff)
    if close:
        return folded[close[0]]
    within = [candidate for candidate in folded if len(candidate) > 3 and candidate in fold(name)]
    return folded[max(within, key=len)] if within else None


def scale_in(text: str) -> Decimal | None:
    return next((scale for scale, pattern in SCALES.items() if pattern.search(text)), None)


@lru_cache(maxsize=4096)
def heading(cell: str) -> Heading:
    text = " ".join(cell.split())
    rest = text[:200].replace("_", " ")
    unit = scale_in(rest)
    if unit:
        rest = SCALES[unit].sub(" ", rest)
    elif PERCENTAGE.search(rest):
        unit, rest = PERCENT, PERCENTAGE.sub(" ", rest)
    plain = FILLER.sub(" ", rest)
    if unit or plain != rest:
        plain = LOOSE_END.sub("", plain)
    return Heading(text, fold(plain.replace("&", " and ")), unit)


def named_column(head: Heading, spec: InputSpec) -> ColumnSpec | None:
    own = (c for c in spec.columns if not c.heading)
    return next((c for c in own if fold(c.name) == head.name and head.fits(c)), None)


def usual_meanings(head: Heading, spec: InputSpec) -> list[ColumnSpec]:
    usual = _usual_headings().get(head.name, set())
    return [c for c in spec.columns if {c.name, f"{spec.name}.{c.name}"} & usual and head.fits(c)]


def meanings(head: Heading, spec: InputSpec) -> list[ColumnSpec]:
    named = named_column(head, spec)
    return [named] if named else usual_meanings(head, spec)


@cache
def _usual_headings() -> dict[str, set[str]]:
    listed = read_yaml(Path(__file__).with_name("usual_headings.yml"))
    columns: dict[str, set[str]] = {}
    for column, texts in listed.items():
        for text in texts:
            columns.setdefault(fold(text), set()).add(column)
    return columns
