"""One scenario of one filing: its rows, which of them are printed, and what they are called."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import wraps
from typing import Any, Concatenate, ParamSpec, TypeVar, cast

from onlevel.common.places import Place, Places
from onlevel.reports import comparisons
from onlevel.reports.catalog import Column, exhibits
from onlevel.reports.filing.rows import (
    ALL,
    OWNERS,
    RATE_PAGES,
    TOTAL,
    Part,
    Record,
    Row,
    SheetKey,
    sheet_key,
)
from onlevel.reports.formats import usual

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")
# What a copy for filing calls a placeholder, where a table must name it.
UNNAMED = {"segment": "Whole book", "coverage": "All coverages"}
LONGEST_LABEL = 300
OUT_OF_DATE = "OUT OF DATE: the inputs have changed since these figures were built. Not for filing."
MEASURES = {"loss": "Reported loss", "paid": "Paid loss", "count": "Reported claims"}
# A `part` of a premium is a coverage, with a number if the policy has it twice, or one of these.
LAST_PARTS = ("policy", "premium")


@dataclass(eq=False)
class Filing:
    code: str
    scenario: str
    insurer: str | None
    jurisdiction: str | None
    prepared_on: date | None
    future_accident_date: date | None
    labels: dict[tuple[str, str], Record]
    places: Places
    carries_six: bool = False
    part: Part = field(default_factory=dict)
    for_documents: bool = True
    # Which volume this is, in words, where the filing has several.
    volume: str = ""
    # What its documents' names start with, and whether the inputs have changed since the build.
    stem: str = ""
    is_stale: bool = False
    # A copy for the regulator, with the user's own paragraphs for its memorandum.
    for_filing: bool = False
    paragraphs: str = ""
    # The sheets that it prints, if not all. The rows of the others stay, for formulas to read.
    filed: set[SheetKey] | None = None
    is_rate_pages: bool = False
    # By row and column: what formulas read in place of a figure that only passes it on.
    relayed: dict[tuple[Row, str], Any] = field(default_factory=dict)
    # By table name, in printed order. An exhibit or an input without rows is not here.
    rows: dict[str, list[Row]] = field(default_factory=dict)
    # By table name: what its rows here leave out, in words.
    omissions: dict[str, list[str]] = field(default_factory=dict)
    # Each has its `line`. Factors and assumptions have their `value` typed, and all scenarios.
    inputs: dict[str, list[Row]] = field(default_factory=dict)
    indications: list[Record] = field(default_factory=list)
    findings: list[Record] = field(default_factory=list)
    selections: dict[tuple[Any, ...], Record] = field(default_factory=dict)
    # Each place that a row of selections fits, and whether the row `decides` there.
    reasoned: list[Record] = field(default_factory=list)
    # The claims that match no policy, by coverage and year.
    unmatched: list[Record] = field(default_factory=list)
    # The findings that bear on the account of the data, which a copy for filing gives too.
    data_findings: list[Record] = field(default_factory=list)
    # Where other rows are loaded than the documents have: the tables of those, in order.
    documented: list[str] | None = None
    # Whatever is worked out from the filing, kept for the next document.
    cache: dict[Any, Any] = field(default_factory=dict)

    def keep_what_is_filed(self, paragraphs: str) -> None:
        self.for_filing, self.paragraphs, self.findings = True, paragraphs, []
        self.rows = {
            name: rows for name, rows in self.rows.items() if not exhibits()[name].working_paper
        }
        if self.documented:
            self.documented = [n for n in self.documented if not exhibits()[n].working_paper]
        from onlevel.reports.support import filed_sheets, without_empty_years  # noqa: PLC0415

        self.rows = without_empty_years(self)
        self.filed = filed_sheets(self)

    def keep_the_rate_pages(self) -> None:
        self.for_filing, self.findings = True, []
        self.filed = {sheet_key(row) for name in RATE_PAGES for row in self.rows.get(name, [])}

    def printed_rows(self, table: str) -> list[Row]:
        rows = self.rows.get(table, [])
        if self.filed is not None and ("filed", table) not in self.cache:
            self.cache["filed", table] = [row for row in rows if sheet_key(row) in self.filed]
        printed: list[Row] = self.cache.get(("filed", table), rows)
        return printed

    def printed(self, value: Decimal | None, style: str | None) -> Decimal | None:
        """A filing that carries six places prints the usual ones."""
        return usual(value, style) if self.carries_six else value

    def number_of(self, table: str) -> int:
        """An exhibit that is printed under another has that one's number. One not printed has 0."""
        numbered = self.documented
        if numbered is None:
            numbered = [n for n in self.rows if not self.host_of(n) and self.printed_rows(n)]
        host = self.host_of(table) or table
        is_left_out = self.filed is not None and not self.printed_rows(host)
        return numbered.index(host) + 1 if host in numbered and not is_left_out else 0

    def reference_to(self, table: str) -> str:
        number = self.number_of(table)
        return f"Exhibit {number}" if number else "an unprinted exhibit"

    def host_of(self, table: str) -> str | None:
        exhibit = self.rows[table][0].exhibit
        return exhibit.under if exhibit else None

    def label(self, kind: str, code: object) -> str:
        if named := self.labels.get((kind, str(code).lower())):
            return shortened(named["label"])
        if self.for_filing and self.is_placeholder(kind, code):
            return UNNAMED[kind]
        if kind == "part" and self.for_filing and self.is_placeholder("coverage", code):
            return UNNAMED["coverage"]
        if kind in ("segment", "coverage", "territory", "scenario", "level") and code != TOTAL:
            return shortened(str(code))
        if kind == "measure" and code in MEASURES:
            return MEASURES[str(code)]
        if kind == "driver" and code in comparisons.DRIVERS:
            return comparisons.DRIVERS[str(code)]
        if kind == "part" and code and code not in LAST_PARTS:
            coverage, _, number = str(code).rpartition(" ")
            if number.isdigit() and ("coverage", coverage.lower()) in self.labels:
                return f"{self.label('coverage', coverage)} {number}"
            return self.label("coverage", code)
        if isinstance(code, Decimal):
            return f"{code.normalize():f}"
        text = "" if code is None else str(code).replace("_", " ")
        return text[:1].upper() + text[1:]

    def is_placeholder(self, kind: str, code: object) -> bool:
        """The code of a filing's only segment or coverage, where the files name none."""
        is_unnamed = code == ALL and kind in OWNERS and (kind, ALL) not in self.labels
        return is_unnamed and _codes(self, kind) <= {ALL, TOTAL}

    def name_of(self, record: Mapping[str, Any], *kinds: str) -> str:
        """Its segment and coverage, or just those `kinds`. Empty if they are placeholders."""
        codes = ((kind, record.get(kind)) for kind in kinds or OWNERS)
        return ", ".join(self.label(k, c) for k, c in codes if c and not self.is_placeholder(k, c))

    def key_label(self, row: Row, key: str) -> str:
        assert row.exhibit
        column, code = row.exhibit.columns[key], row.values[key]
        if column.prefix:
            return f"{column.prefix} {code}"
        if column.verbatim and not row.is_total:
            return shortened(code or "")
        return self.label(key, code)

    def sheet_labels(self, row: Row) -> dict[str, str]:
        """What the row's sheet is called. A comparison's keys make one label."""
        assert row.exhibit
        labels = {key: self.key_label(row, key) for key in row.exhibit.sheet_keys}
        if self.for_filing:
            labels = {k: v for k, v in labels.items() if not self.is_placeholder(k, row.values[k])}
        if not row.exhibit.all_scenarios:
            return labels
        title = comparisons.title(row.values, lambda name: self.label("scenario", name))
        return {"comparison": title} | {k: labels[k] for k in labels if k not in comparisons.KEYS}

    def place_of(self, finding: Record) -> str:
        """Only the command's own builds have a place already."""
        if "place" in finding or not finding["input"]:
            return finding.get("place") or ""
        return Place(self.places.files_of(finding["input"]), line=finding["line"]).row

    def heading(self, column: Column) -> str:
        named = self.labels.get(("column", column.name))
        return shortened(named["label"]) if named else column.heading or self.label("", column.name)

    def order(self, kind: str, code: object) -> tuple[Any, ...]:
        """Labelled positions first, then codes with their numbers in order, then the total."""
        position = self.labels.get((kind, str(code).lower()), {}).get("position")
        parts = re.split(r"([0-9]+)", str(code))
        natural = [int(part) if index % 2 else part for index, part in enumerate(parts)]
        if isinstance(code, int):
            natural = ["", code]
        is_last = code == TOTAL or (kind == "part" and code in LAST_PARTS)
        return (is_last, position is None, position or 0, natural, str(code))

    def matching(self, rows: list[Row], keys: Mapping[str, object]) -> list[Row]:
        """Those of one table's rows that have these keys."""
        key = (id(rows), *keys)
        if key not in self.cache:
            index = defaultdict(list)
            for row in rows:
                index[tuple([str(row.values[name]) for name in keys])].append(row)
            self.cache[key] = (index, rows)
        found: list[Row] = self.cache[key][0].get(tuple(map(str, keys.values())), [])
        return found


def remembered(
    work: Callable[Concatenate[Filing, Arguments], Result],
) -> Callable[Concatenate[Filing, Arguments], Result]:
    """Does the work once for each filing and arguments, which are given by position."""

    untyped: Callable[..., object] = work

    @wraps(work)
    def recall(filing: Filing, *arguments: object) -> object:
        results = filing.cache.get(work) or filing.cache.setdefault(work, {})
        result = results.get(arguments, results)
        if result is results:
            result = results[arguments] = untyped(filing, *arguments)
        return result

    return cast("Callable[Concatenate[Filing, Arguments], Result]", recall)


@remembered
def _codes(filing: Filing, kind: str) -> set[str]:
    return {r.values[kind] for rows in filing.rows.values() for r in rows if r.values.get(kind)}


def shortened(label: str) -> str:
    """A longer one would push its row off the page."""
    return (
        label if len(label) <= LONGEST_LABEL else f"{label[:LONGEST_LABEL]}\N{HORIZONTAL ELLIPSIS}"
    )
