"""Puts a message that was written for the input files into the words of the page."""

import re
from functools import cache

from onlevel.common.known_selections import known_selections
from onlevel.common.spec import input_specs
from onlevel.engine.findings import worded_for_user
from onlevel.reports.catalog import exhibits

# In order. A sentence about the layout of a file is left out, with all that follows it.
ADVICE = (
    (r"(?s) (?:The first line of \w+ must|First add the column|Paste into \w+:).*", ""),
    (
        r"(?s)Nothing is derived, so put a value in place of indicated.*",
        "Nothing is indicated, so it needs a value.",
    ),
    (r"Give (\w+) the value indicated\b", r"Clear the selected \1"),
    (r"\bGive (\w+) the value\b", r"Set \1 to"),
    (r"\bgive (\w+) the value\b", r"set \1 to"),
    (r"\bAdd (?:it|a row) to assumptions\b", "Set it on the Assumptions page"),
    (r"\badd (?:it|a row) to assumptions\b", "set it on the Assumptions page"),
    (r"\bGive (one|that|them) in (?:assumptions|factors)\b", r"Select \1"),
    (r"(?<!belongs)(?<!only),? in (?:assumptions|factors)\b(?! or from)", ""),
    (r"\bin factors or from\b", "selected or from"),
    (r"(it so|to glm), or remove the row\b", r"\1, or clear it"),
    (r"\bfor that age_months\b", "at that age"),
    (r"\bon line [0-9]+ of decisions ", ""),
    # The keys that a row leaves open, ahead of its name.
    (r"(?<!\S)(?<!Put )(?<!with )(?<!or )\* ", ""),
)
# What is in quotes is the user's own text.
NAME = re.compile(r'"[^"]*"|(?<![\w./])[a-z]+(?:_[a-z]+)+(?!\w|\.\w)')
CAPITALS = re.compile(r"\b(?:bf|glm|ulae)\b")


def worded(message: str, record: str | None = None) -> str:
    # A reason is the user's own text too.
    message, *reason = worded_for_user(message, record).partition(" Reason: ")
    for pattern, words in ADVICE:
        message = re.sub(pattern, words, message)
    return NAME.sub(_label, message) + "".join(reason)


def _label(found: re.Match[str]) -> str:
    if found[0] not in _code_names():
        return found[0]
    label = CAPITALS.sub(lambda word: word[0].upper(), found[0].replace("_", " "))
    starts_sentence = not found.start() or found.string.endswith(". ", 0, found.start())
    return label[0].upper() + label[1:] if starts_sentence else label


@cache
def _code_names() -> set[str]:
    """An input keeps its name, which is that of the user's file."""
    names = {word for known in known_selections() for word in (known.name, *known.choices)}
    return (names | set(exhibits())) - set(input_specs())
