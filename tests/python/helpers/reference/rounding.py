"""Rounding with ties away from zero, which marks the ties that it meets."""

from fractions import Fraction
from math import floor, isqrt

HALF = Fraction(1, 2)


class Tie(Fraction):
    """A result that lay exactly half way before it was rounded."""


def rounded(value: Fraction, places: int) -> Fraction:
    scaled = abs(value) * 10**places
    units = floor(scaled + HALF)
    kind = Tie if units - scaled == HALF else Fraction
    return kind(-units if value < 0 else units, 10**places)


def rounded_root(value: Fraction, places: int) -> Fraction:
    scaled = value * 100**places
    below = isqrt(floor(scaled))
    half_way = (below + HALF) ** 2
    kind = Tie if scaled == half_way else Fraction
    return kind(below if scaled < half_way else below + 1, 10**places)
