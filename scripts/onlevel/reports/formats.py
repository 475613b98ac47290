"""Figures as they are printed."""

from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache

_CONTEXT = Context(prec=60, rounding=ROUND_HALF_UP)
USUAL_PLACES = 4
# Below this, cents bear on what is worked from an amount.
SMALL_AMOUNT = 1000


@dataclass(frozen=True)
class Format:
    places: int
    # A figure with more digits shows up to these, so that the page still foots.
    most_places: int
    is_percent: bool = False
    is_signed: bool = False

    def places_of(self, value: Decimal) -> int:
        scaled = value.scaleb(2, _CONTEXT) if self.is_percent else value
        held = -int(scaled.normalize(_CONTEXT).as_tuple().exponent)
        if held <= self.places:
            return self.places
        # Money shows both of its cents, or neither.
        return self.most_places if self.most_places <= 2 else min(held, self.most_places)


FORMATS = {
    "amount": Format(0, 2),
    "count": Format(0, 2),
    "exposure": Format(0, 6),
    "cents": Format(2, 2),
    "per_unit": Format(2, 12),
    "factor": Format(4, 6),
    "number": Format(0, 6),
    "exact": Format(2, 12),
    "percent1": Format(1, 4, is_percent=True),
    "percent2": Format(2, 4, is_percent=True),
    "change1": Format(1, 4, is_percent=True, is_signed=True),
    "change2": Format(2, 4, is_percent=True, is_signed=True),
}


def usual(value: Decimal | None, name: str | None) -> Decimal | None:
    """At the places of its format, however many more it carries."""
    style = FORMATS[name or "number"]
    if value is None or name in (None, "number", "exposure", "per_unit", "exact"):
        return value
    return value.quantize(Decimal(1).scaleb(-style.places - 2 * style.is_percent), context=_CONTEXT)


def places_for(values: list[Decimal], name: str, *, is_cut: bool) -> int:
    """One number of places for a column. Cut, it has those that a reader needs to foot it."""
    style = FORMATS[name]
    places = max(map(style.places_of, values), default=0)
    if not is_cut or places <= style.places:
        return places
    if name == "amount":
        return places if any(abs(v) < SMALL_AMOUNT and v % 1 for v in values) else 0
    if name == "factor" or style.is_percent:
        return places if places + 2 * style.is_percent <= USUAL_PLACES else style.places
    sizes = [value.adjusted() + 1 for value in values if value]
    smallest, largest = min(sizes), max(sizes)
    # The smallest figure keeps five digits. It gives up one to stay within the usual places, and
    # two so that the largest stays within seven digits.
    wanted = min(5 - smallest, max(USUAL_PLACES, 4 - smallest), max(7 - largest, 3 - smallest))
    return max(style.places, min(places, wanted))


def at_places(value: Decimal, name: str | None, places: int) -> Decimal:
    places += 2 * FORMATS[name or "number"].is_percent
    return value.quantize(Decimal(1).scaleb(-places), context=_CONTEXT)


def in_brief(value: Decimal | None, name: str) -> str:
    """For where nothing has to foot."""
    return formatted(usual(value, name), name)


@lru_cache(maxsize=2**16)
def formatted(
    value: Decimal | None, name: str | None, *, signed: bool = True, least_places: int = 0
) -> str:
    """A null prints as nothing."""
    if value is None:
        return ""
    style = FORMATS[name or "number"]
    places = max(style.places_of(value), least_places)
    scaled = value.scaleb(2, _CONTEXT) if style.is_percent else value
    rounded = scaled.quantize(Decimal(1).scaleb(-places), context=_CONTEXT)
    sign = "-" if rounded < 0 else "+" if style.is_signed and signed else ""
    return f"{sign}{rounded.copy_abs():,f}{'%' if style.is_percent else ''}"
