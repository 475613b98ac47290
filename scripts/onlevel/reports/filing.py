"""One scenario of one filing, read from a built database."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import lru_cache, wraps
from typing import Any, Concatenate, NamedTuple, ParamSpec, TypeVar, cast

from onlevel.common.places import Place, Places
from onlevel.common.spec import input_specs
from onlevel.common.sql import literals
from onlevel.errors import UsageError
from onlevel.output.database import Connection, tables
from onlevel.reports import comparisons
from onlevel.reports.catalog import Column, Exhibit, exhibits
from onlevel.reports.formats import usual

Record = dict[str, Any]
# The codes to keep, by `segment` or `coverage`. Empty for the whole filing.
Part = Mapping[str, Sequence[str]]
# An exhibit's table, and the codes that tell its sheets apart.
SheetKey = tuple[Any, ...]
Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")
TOTAL = "total"
ALL = "all"
OWNERS = ("segment", "coverage")
# What a copy for filing calls a placeholder, where a table must name it.
UNNAMED = {"segment": "Whole book", "coverage": "All coverages"}
# The exhibits of the rate pages. Of one that also has the book's figures, the columns to print.
RATE_PAGES: dict[str, tuple[str, ...]] = {
    "base_rates": (
        *("current_base_rate", "proposed_base_rate", "current_policy_fee", "proposed_policy_fee"),
        *("current_minimum_premium", "proposed_minimum_premium"),
        *("policy_change_cap", "policy_change_floor"),
    ),
    **dict.fromkeys(("manual_steps", "manual_tables", "manual_groups", "worked_premiums"), ()),
}
LONGEST_LABEL = 300
OUT_OF_DATE = "OUT OF DATE: the inputs have changed since these figures were built. Not for filing."
MEASURES = {"loss": "Reported loss", "paid": "Paid loss", "count": "Reported claims"}
# A `part` of a premium is a coverage, with a number if the policy has it twice, or one of these.
LAST_PARTS = ("policy", "premium")


@dataclass(eq=False, slots=True)
class Row:
    """A row of an exhibit, or of an input."""

    table: str
    values: Record
    exhibit: Exhibit | None = None

    @property
    def is_total(self) -> bool:
        return bool(self.values.get("is_total"))


class Figure(NamedTuple):
    """A cell of an exhibit."""

    row: Row
    name: str

    @property
    def column(self) -> Column:
        assert self.row.exhibit
        return self.row.exhibit.columns[self.name]

    @property
    def value(self) -> Decimal | None:
        value: Decimal | None = self.row.values[self.name]
        return value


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
        from onlevel.reports.support import filed_sheets  # noqa: PLC0415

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


def sheet_key(row: Row) -> SheetKey:
    assert row.exhibit
    return (row.exhibit.under or row.table, *(row.values[key] for key in row.exhibit.sheet_keys))


def shortened(label: str) -> str:
    """A longer one would push its row off the page."""
    return (
        label if len(label) <= LONGEST_LABEL else f"{label[:LONGEST_LABEL]}\N{HORIZONTAL ELLIPSIS}"
    )


def scenarios(connection: Connection) -> dict[str, list[str]]:
    """Each filing, with its scenarios."""
    query = "from onlevel_working.int_scenarios order by filing, scenario != 'base', scenario"
    found = defaultdict(list)
    for record in records_of(connection, query):
        found[record["filing"]].append(record["scenario"])
    return dict(found)


def load_filing(
    connection: Connection,
    code: str,
    scenario: str = "base",
    *,
    for_documents: bool = True,
    part: Part | None = None,
    rate_pages: bool = False,
) -> Filing:
    """Unless it is for documents, it has its own comparisons whole, and unused methods too."""
    known = scenarios(connection)
    if scenario not in known.get(code, []):
        raise UsageError(f'The filing "{code}" has no scenario "{scenario}".')
    [facts] = records_of(connection, "from onlevel_working.stg_filings where filing = ?", code)
    labels = records_of(connection, "from onlevel_working.stg_labels where filing = ?", code)
    filing = Filing(
        code,
        scenario,
        facts["insurer"],
        facts["jurisdiction"],
        facts["prepared_on"],
        facts["future_accident_date"],
        labels={(label["kind"], label["code"].lower()): label for label in labels},
        places=Places(connection),
        part=part or {},
        for_documents=for_documents,
        is_rate_pages=rate_pages,
    )
    _load_results(connection, filing, for_documents=for_documents)
    _load_inputs(connection, filing)
    if part or not for_documents:
        filing.documented = _documented(connection, filing)
    if for_documents:
        filing.reasoned = _reasoned(connection, filing)
        if "int_unmatched_years" in tables(connection, "onlevel_working"):
            relation = _within(connection, filing, "onlevel_working.int_unmatched_years")
            query = f"from {relation} where filing = ? and scenario = ?"
            filing.unmatched = records_of(connection, query, code, scenario)
    return filing


def _documented(connection: Connection, filing: Filing) -> list[str]:
    """The exhibits that have a number in the documents of the whole filing."""
    built = tables(connection, "main")
    numbered = {name: e for name, e in exhibits().items() if name in built and not e.under}
    # Only what the loaded rows leave open is asked of the database.
    asked = {
        name: "$2 in ('base', scenario) and effect != 0"
        if exhibit.all_scenarios
        else f"scenario = $2 and {exhibit.shown_if or 'true'}"
        for name, exhibit in numbered.items()
        if name not in filing.rows or exhibit.all_scenarios or exhibit.shown_if
    }
    query = " union all ".join(
        f"(select '{name}' from main.{name} where filing = $1 and {condition} limit 1)"
        for name, condition in asked.items()
    )
    rows = connection.execute(query, [filing.code, filing.scenario]).fetchall() if asked else []
    return [name for name in numbered if name not in asked or (name,) in rows]


def _reasoned(connection: Connection, filing: Filing) -> list[Record]:
    relation = _within(connection, filing, "onlevel_working.int_selection_candidates")
    query = f"from {relation} where filing = ? and scenario = ?"
    return records_of(connection, query, filing.code, filing.scenario)


def _load_results(connection: Connection, filing: Filing, *, for_documents: bool) -> None:
    order = lru_cache(maxsize=None, typed=True)(filing.order)

    def mart(name: str, keys: tuple[str, ...]) -> list[Record]:
        query = (
            f"from {_within(connection, filing, f'main.{name}')} where filing = ? and scenario = ?"
        )
        if for_documents and name in exhibits() and exhibits()[name].all_scenarios:
            records, filing.omissions[name] = _compared(connection, filing, name)
        else:
            records = records_of(connection, query, filing.code, filing.scenario)
        return sorted(records, key=lambda record: [order(k, record[k]) for k in keys])

    built = tables(connection, "main")
    for name, exhibit in exhibits().items():
        records = mart(name, exhibit.sort_keys) if name in built else []
        # Drawn alone, the rate pages have the default steps too.
        if exhibit.shown_if and for_documents and not (filing.is_rate_pages and name in RATE_PAGES):
            records = [record for record in records if record[exhibit.shown_if]]
        if records:
            # A database of an earlier release lacks the newer columns.
            blank = {column.name: column.formerly for column in exhibit.columns.values()}
            filing.rows[name] = [Row(name, blank | record, exhibit) for record in records]
    filing.indications = mart("indications", ("segment", "coverage"))
    for s in mart("selections", ()):
        where = (s["variable"], s["level"]) if s.get("variable") else s["territory"]
        place = (s["name"], s["segment"], s["coverage"], where, s["year"], s["age_months"])
        filing.selections[place] = s
    roundings = (s["text_value"] for s in filing.selections.values() if s["name"] == "rounding")
    filing.carries_six = "six_places" in roundings
    filing.findings = records_of(
        connection,
        """
        with found as (
            select *, ' For example: ' || record || '.' as examples,
                -- Documents are passed around, and name no policy.
                input = 'policy_transactions' and ends_with(message, examples) as names_policies
            from main.findings
            where coalesce(filing, $1) = $1 and scenario in ('base', $2)
        )
        select * exclude (examples, names_policies) replace (
            if(names_policies, null, record) as record,
            if(names_policies, replace(message, examples, ''), message) as message
        )
        from found
        order by severity = 'note', rule, input, line, record, message
        """,
        filing.code,
        filing.scenario,
    )


def _compared(connection: Connection, filing: Filing, name: str) -> tuple[list[Record], list[str]]:
    relation = _within(connection, filing, f"main.{name}")
    query = f"from {relation} where filing = $1 and $2 in ('base', scenario)"
    records = records_of(connection, query, filing.code, filing.scenario)
    return comparisons.shown(records, filing.order)


def _load_inputs(connection: Connection, filing: Filing) -> None:
    staged = tables(connection, "onlevel_working")
    selection_rows = "onlevel_working.int_selection_rows"
    if "given_in" not in connection.sql(f"from {selection_rows}").columns:
        # An earlier release told a decision by its negative line.
        selection_rows = f"""(
            select * replace (abs(line) as line), if(line < 0, 'decisions', input) as given_in
            from {selection_rows}
        )"""
    for name in input_specs():
        if input_specs()[name].holds_selections:
            relation = f"(from {selection_rows} where given_in = '{name}')"
        elif f"stg_{name}" in staged and name not in ("labels", "published"):
            relation = f"onlevel_working.stg_{name}"
        else:
            continue
        query = f"from {_within(connection, filing, relation)} where filing = ? order by line"
        if records := records_of(connection, query, filing.code):
            blank = dict.fromkeys(input_specs()[name].column_names)
            filing.inputs[name] = [Row(name, blank | record) for record in records]


def _within(connection: Connection, filing: Filing, relation: str) -> str:
    """The rows of the filing's part, with those that hold for every part."""
    columns = connection.sql(f"from {relation}").columns if filing.part else []
    conditions = [
        f"list_contains({literals([*codes, '*'])}, {key})"
        for key, codes in filing.part.items()
        if key in columns
    ]
    return f"(from {relation} where {' and '.join(conditions)})" if conditions else relation


def records_of(connection: Connection, query: str, *parameters: object) -> list[Record]:
    result = connection.execute(query, parameters)
    names = [column[0] for column in result.description]
    return [dict(zip(names, row, strict=True)) for row in result.fetchall()]
