"""Numbers for the arithmetic that reading needs: units, scales and sums of columns.

The forms are those of the macro plain_number, less percentages, and with -- as a dash too.
A test keeps the two alike.
"""

from decimal import Decimal

from onlevel.common.sql import matches, trimmed

TYPE = "decimal(28, 12)"
PREFIX = "([$€£] *)?"
DIGITS = "(([0-9]+|[1-9][0-9]{0,2}((,[0-9]{3})+|( [0-9]{3})+))([.][0-9]*)?|[.][0-9]+)"
BODY = f"{DIGITS}( ?[$€£]|[eE][-+]?[0-9]{{1,3}})?"
MINUS = "[-\u2212]"
POSITIVE = f"([+] ?{PREFIX}|{PREFIX}[+]?){BODY}|{PREFIX}{BODY} *DR"
NEGATIVE = (
    f"({MINUS} ?{PREFIX}|{PREFIX}{MINUS}){BODY}|{PREFIX}[(] ?{PREFIX}{BODY} ?[)]"
    f"|{PREFIX}{BODY} *({MINUS}|CR)"
)
DASH = f"{PREFIX}[-\u2013\u2014\u2212]+"
NOTHING = "(?i)|#?n/?a|null|nan"


def tidied(cell: str) -> str:
    return f"translate({trimmed(f'cast({cell} as varchar)')}, '\u00a0\u202f\u2009', '   ')"


def is_nothing(cell: str) -> str:
    return f"coalesce({matches(tidied(cell), NOTHING)}, true)"


def is_dash(cell: str) -> str:
    return f"coalesce({matches(tidied(cell), DASH)}, false)"


def number(cell: str) -> str:
    """Null for anything else."""
    return f"try_cast({plain(cell)} as {TYPE})"


def plain(cell: str) -> str:
    """The text of a number, as a cast takes it."""
    text = tidied(cell)
    digits = f"translate(regexp_extract({text}, '[.0-9][0-9,. ]*([eE][-+]?[0-9]+)?'), ', ', '')"
    return f"""case
        when {matches(cell, "-?[0-9]+([.][0-9]+)?")} then {cell}
        when {matches(text, POSITIVE)} then {digits}
        when {matches(text, NEGATIVE)} then '-' || {digits}
        when {matches(text, DASH)} then '0'
    end"""


def scaled(value: str, unit: Decimal | None) -> str:
    return f"cast({value} as {TYPE}) * {unit:f}" if unit else value


def as_text(value: str) -> str:
    return f"regexp_replace(cast({value} as varchar), '[.]0*$|([.][0-9]*[1-9])0+$', '\\1')"
