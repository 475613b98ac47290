"""An exhibit whose sheets run on, in a copy for filing: what they share is printed once."""

import json
from collections import defaultdict
from itertools import groupby

from onlevel.reports.filing import Record
from onlevel.reports.sheets import Sheet

SEPARATOR = " \N{MIDDLE DOT} "
# What a sheet prints, apart from its name.
CONTENT = ("tables", "notes", "parameters", "reasons", "charts")


def run_on(sheets: list[Sheet], drawn: list[Record]) -> Record:
    """Sheets keep their numbers, which are those of the workbook too."""
    alike = defaultdict(list)
    for sheet, own in zip(sheets, drawn, strict=True):
        others = [label for key, label in sheet.labels.items() if key != "coverage"]
        alike[json.dumps([others, *(own[name] for name in CONTENT)])].append((sheet, own))
    merged = [_merged(group) for group in alike.values()]
    if len(merged) == 1:
        return {"sheets": merged}
    parameters = [p for p in merged[0]["parameters"] if all(p in s["parameters"] for s in merged)]
    for own in merged:
        own["parameters"] = [p for p in own["parameters"] if p not in parameters]
    shared = {
        "reference": f"Exhibit {sheets[0].exhibit_number}",
        "groups": _take_shared(merged, "notes"),
        "reasons": [
            f"{group['title']}. {reason}" if group["title"] else reason
            for group in _take_shared(merged, "reasons")
            for reason in group["notes"]
        ],
        "parameters": parameters,
        "has_selections": any(own["has_selections"] for own in merged),
    }
    return {"sheets": merged, "shared": shared}


def named(numbers: list[int]) -> str:
    """Such as "Sheets 1 to 4, 7"."""
    runs = []
    for _, run in groupby(enumerate(sorted(numbers)), lambda pair: pair[1] - pair[0]):
        first, *rest = (str(number) for _, number in run)
        runs += [f"{first} to {rest[-1]}"] if rest[1:] else [first, *rest]
    return f"Sheet{'s' * (len(numbers) > 1)} {', '.join(runs)}"


def _merged(group: list[tuple[Sheet, Record]]) -> Record:
    """Sheets that differ only in their coverage, as one."""
    first, own = group[0]
    numbers = [sheet.number for sheet, _ in group]
    labels = dict(first.labels)
    if "coverage" in labels:
        labels["coverage"] = ", ".join(sheet.labels["coverage"] for sheet, _ in group)
    name, subtitle = named(numbers), SEPARATOR.join(labels.values())
    return own | {
        "numbers": numbers,
        "name": name,
        "subtitle": subtitle,
        "reference": f"Exhibit {first.exhibit_number}, {name}",
        "bookmark": f"{name}. {subtitle}".strip(),
    }


def _take_shared(sheets: list[Record], kind: str) -> list[Record]:
    """Takes out the notes that several sheets have. Those of all come first, with no title."""
    holders = defaultdict(list)
    for index, sheet in enumerate(sheets):
        for note in dict.fromkeys(sheet[kind]):
            holders[note].append(index)
    groups = defaultdict(list)
    for note, own in holders.items():
        if own[1:]:
            groups[tuple(own)].append(note)
    for sheet in sheets:
        sheet[kind] = [note for note in sheet[kind] if not holders[note][1:]]
    return [
        {
            "title": named([number for index in own for number in sheets[index]["numbers"]])
            if len(own) < len(sheets)
            else "",
            "notes": groups[own],
        }
        for own in sorted(groups, key=len, reverse=True)
    ]
