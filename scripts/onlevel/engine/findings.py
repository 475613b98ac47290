"""Reads a build's findings, and places each in the file that the user has."""

import re
from collections import defaultdict
from dataclasses import astuple, dataclass, replace

from onlevel.common.places import Place, Places
from onlevel.common.rules import rules
from onlevel.common.spec import input_specs
from onlevel.common.sql import insert_rows
from onlevel.headline import SEVERITIES
from onlevel.output.database import Connection, tables

FILE_FINDINGS = "onlevel_inputs.file_findings"
COLUMNS = "filing, scenario, severity, rule, input, line, record, column_name, message"
UNREAD_RULES = ("missing_input", "missing_column", "repeated_column")
# Errors that say nothing new while one of these inputs cannot be read. None stands for any.
FOLLOWS_FROM = {
    "loss_without_premium": {"premiums", "losses", "counts"},
    "unknown_filing": {"filings"},
    "no_filings": {"filings"},
    "missing_selection": None,
    "no_losses": None,
    "no_counts": None,
    "method_without_figure": None,
    "amount_missing": {"premiums"},
}
# No exhibit reads these, so no selection goes missing for want of them.
INERT_INPUTS = {"labels", "published"}
# The warnings of these topics and rules judge a result, and a filing with an error has none.
TOPICS_OF_RESULTS = {"indication", "implausible", "territories", "review"}
OF_RESULTS = {
    "selection_differs",
    "masked_change",
    "premium_not_trended",
    "no_target",
    "manual_differs",
}
# Warnings that only echo an error of one of these rules, or in one of these inputs.
ECHOES = {
    "coverage_without_claims": {"no_losses"},
    "claims_without_premium": {"loss_without_premium", "premiums", "policy_transactions"},
    "unused_selection": {
        "no_losses",
        "no_counts",
        "loss_without_premium",
        "premiums",
        "policy_transactions",
    },
    "years_without_claims": {"no_losses"},
    "too_few_points": {"no_losses", "losses", "trend_points"},
    "point_left_out": {"no_losses", "losses"},
    "triangle_hole": {"not_a_number", "out_of_range", "error_cell", "uncomputed_formula"},
}
# A file that was passed over may hold whatever is missing.
PASSED_OVER = ("unknown_file", "unknown_sheet")
WANTING = ("missing_input", "missing_selection", "loss_without_premium", "no_losses", "no_counts")
# The codes of a filing that names none. Before a word they may be the start of one, as all perils.
IMPLIED_CODES = r'(?<![\w"])all all(?: (?=[0-9*]|territory )|(?=[:,.]|$| (?:{})\b))'


@dataclass(frozen=True)
class Finding:
    filing: str | None
    scenario: str | None
    severity: str
    rule: str
    input: str | None
    line: int | None
    record: str | None
    column_name: str | None
    message: str
    # In words: the user's file, line or cell, and heading.
    place: str = ""


@dataclass(frozen=True)
class Review:
    findings: list[Finding]
    # False if some checks could not run, so that mending these findings may bring out others.
    is_complete: bool

    def count(self, severity: str) -> int:
        return sum(finding.severity == severity for finding in self.findings)


def review(connection: Connection) -> Review:
    is_built = "findings" in tables(connection, "main")
    findings = _read(connection, ["main.findings"] if is_built else _built_checks(connection))
    query = "select input from onlevel_inputs.files where not is_readable"
    unread = {name for (name,) in connection.execute(query).fetchall()}
    unread |= {f.input for f in findings if f.rule in UNREAD_RULES}
    about_files = set(_read(connection, [FILE_FINDINGS]))
    # A workbook that cannot be opened may hold any input, and so may a faulty entry.
    if any(f.severity == "error" and f.input in (None, "sources") for f in about_files):
        unread |= set(input_specs())
        findings = [f for f in findings if f.rule != "missing_input"]

    if any(f.severity == "error" for f in findings):
        kept = {f for f in findings if f in about_files or not _is_noise(f, unread)}
        for error, warnings in explanations(
            [f for f in findings if f in kept or f.severity == "warning"]
        ).items():
            # Beside an input that is unread, only a warning about the error's own can be trusted.
            kept |= {f for f in warnings if f.input == error.input and f.input not in unread}
        findings = without_echoes([f for f in findings if f in kept])
    # The reader says it better, since it has seen the file's other columns.
    told = {f.input for f in about_files if f.rule == "missing_column"}
    findings = [
        f for f in findings if f in about_files or f.rule != "missing_column" or f.input not in told
    ]
    places = Places(connection)
    findings = [_placed(finding, places) for finding in findings]
    return Review(findings, is_complete=is_built and not unread)


def without_echoes(findings: list[Finding]) -> list[Finding]:
    """Leave out the warnings and notes that may only follow from an error of their filing."""
    causes: dict[str | None, set[str | None]] = defaultdict(set)
    for error in (f for f in findings if f.severity == "error"):
        causes[error.filing] |= {error.rule, error.input}

    def is_echo(finding: Finding) -> bool:
        own = causes[finding.filing] | causes[None]
        if finding.rule in OF_RESULTS or rules()[finding.rule].topic in TOPICS_OF_RESULTS:
            return bool(own)
        return bool(own & ECHOES.get(finding.rule, set()))

    return [f for f in findings if f.severity == "error" or not is_echo(f)]


def explanations(findings: list[Finding]) -> dict[Finding, list[Finding]]:
    """Each warning that bears on an error, under the first error about its coverage or its file."""
    first: dict[tuple[str | None, ...], Finding] = {}
    for error in (f for f in findings if f.severity == "error"):
        for topic in _topics(error):
            first.setdefault(topic, error)
    beside: dict[Finding, list[Finding]] = {}
    for warning in (f for f in findings if f.severity == "warning"):
        if (topic := _topics(warning)[0]) in first and warning.rule != "published_differs":
            beside.setdefault(first[topic], []).append(warning)
    return beside


def _topics(finding: Finding) -> list[tuple[str | None, ...]]:
    """What it is about, the narrowest first."""
    topics: list[tuple[str | None, ...]] = []
    if finding.record:
        coverage = re.split(r" (?:\*|[0-9]{4}\b)", finding.record)[0]
        topics.append(("coverage", finding.filing, coverage))
    if finding.rule not in PASSED_OVER:
        topics += [("file", finding.filing, finding.input), ("file", None, finding.input)]
    return topics + [("wanting",)] * (finding.rule in (*PASSED_OVER, *WANTING))


def refusal_of_files(connection: Connection) -> Review | None:
    """A file that cannot be read at all is reported without waiting for the models."""
    findings = _read(connection, [FILE_FINDINGS])
    errors = {finding.input for finding in findings if finding.severity == "error"}
    query = "select input from onlevel_inputs.files where not is_readable"
    unread = {name for (name,) in connection.execute(query).fetchall()}
    if not errors & {None, "sources", *unread}:
        return None
    places = Places(connection)
    return Review([_placed(finding, places) for finding in findings], is_complete=False)


def errors_in(connection: Connection, relations: list[str]) -> list[Finding]:
    errors = [f for f in _read(connection, [FILE_FINDINGS, *relations]) if f.severity == "error"]
    places = Places(connection)
    return [_placed(error, places) for error in errors]


def place_marts(connection: Connection) -> None:
    """Give the marts the lines of the user's own files, for the models' numbers of rows."""
    places = Places(connection)
    rows = [astuple(_placed(f, places)) for f in _read(connection, ["main.findings"])]
    connection.execute("delete from main.findings")
    connection.execute("alter table main.findings add column place varchar")
    insert_rows(connection, "main.findings", rows)
    query = "select distinct input, line from main.selections where line is not null"
    lines = [
        (name, n, places.of(name, n, "value").line)
        for name, n in connection.execute(query).fetchall()
    ]
    if moved := [row for row in lines if row[1] != row[2]]:
        connection.execute("create temp table moved (input varchar, number int, line int)")
        insert_rows(connection, "moved", moved)
        connection.execute("""
            update main.selections set line = moved.line from moved
            where selections.input = moved.input and selections.line = moved.number;
            drop table moved
        """)


def _placed(finding: Finding, places: Places) -> Finding:
    name = finding.input
    place = places.of(name, finding.line, finding.column_name) if name else Place("")

    def first_row(found: re.Match[str]) -> str:
        first = places.of(name or "", int(found[1]))
        is_near = (first.file, first.heading) == (place.file, None)
        return f"(first on line {first.line})" if is_near else f"(first in {first})"

    message = worded_for_user(finding.message, finding.record)
    if finding.rule == "duplicate_key":
        message = re.sub(r"\(first on line ([0-9]+)\)(?=\. Keep)", first_row, message)
    return replace(finding, line=place.line, message=message, place=str(place))


def worded_for_user(message: str, record: str | None = None) -> str:
    words = r"\w+" if record == "all all" else "has|is|and|in|at"
    return re.sub(IMPLIED_CODES.format(words), _without_codes, message)


def _without_codes(found: re.Match[str]) -> str:
    if found[0].endswith(" "):
        return ""
    return "the filing" if found.start() else "The filing"


def _is_noise(finding: Finding, unread: set[str]) -> bool:
    """Whether a finding merely follows from an error that is reported."""
    if finding.severity != "error":
        return bool(unread - INERT_INPUTS)
    causes = FOLLOWS_FROM.get(finding.rule, set())
    return bool(unread - INERT_INPUTS if causes is None else unread & causes)


def _built_checks(connection: Connection) -> list[str]:
    """What there is to go on where a model failed before `findings` was built."""
    return [FILE_FINDINGS] + [
        f"onlevel_working.{name}"
        for name in tables(connection, "onlevel_working")
        if name.startswith("int_") and name.endswith("_findings")
    ]


def _read(connection: Connection, relations: list[str]) -> list[Finding]:
    union = " union ".join(f"select {COLUMNS} from {relation}" for relation in relations)
    query = f"""
        select * from ({union})
        order by
            list_position(?, severity), input nulls first, line nulls first,
            filing, scenario, record, column_name, message
    """
    return [Finding(*row) for row in connection.execute(query, [list(SEVERITIES)]).fetchall()]
