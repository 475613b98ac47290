"""No slip at all."""

from slips.clean import RIGHT, Outcome


def clean_triangle(filing):
    filing.with_triangle()
    return Outcome(RIGHT)


def clean_claims(filing):
    filing.with_claims()
    return Outcome(RIGHT)


SLIPS = [clean_triangle, clean_claims]
