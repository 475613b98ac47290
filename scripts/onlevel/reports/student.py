"""Student's t, which the standard library lacks, for the trails of a fit's interval."""

from functools import cache
from math import cos, pi, sin, sqrt, tan


@cache
def t_inverse(tails: float, freedom: int) -> float:
    """The value that t exceeds, up or down, with this probability. A spreadsheet's TINV."""
    low, high = 0.0, pi / 2
    for _ in range(60):
        angle = (low + high) / 2
        low, high = (angle, high) if _within(angle, freedom) < 1 - tails else (low, angle)
    return sqrt(freedom) * tan(low)


def _within(angle: float, freedom: int) -> float:
    """The probability that |t| is under sqrt(freedom) * tan(angle), as a finite series."""
    is_odd = freedom % 2
    total, term = 0.0, sin(angle) * cos(angle) ** is_odd
    for power in range(is_odd, freedom - 1, 2):
        total += term
        term *= cos(angle) ** 2 * (power + 1) / (power + 2)
    return 2 / pi * (angle + total) if is_odd else total
