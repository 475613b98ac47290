"""Settles what each table is: what its headings say, a part of a raw book, or not known."""

from collections.abc import Iterator
from dataclasses import replace
from fnmatch import fnmatchcase
from itertools import takewhile
from pathlib import Path, PurePosixPath

from duckdb import DuckDBPyConnection

from onlevel.commands.drafting.books import Book, draft_book, totals_of
from onlevel.commands.drafting.books.claims import Claims, as_claims
from onlevel.commands.drafting.books.columns import Column, Flat, read_flat
from onlevel.commands.drafting.books.policies import as_policies
from onlevel.commands.drafting.entries import Entry, comment
from onlevel.commands.drafting.guesses import BY_YEAR, by_headings, why_no_triangle
from onlevel.commands.drafting.tables import Top
from onlevel.common.spec import AGE_KEYS, input_specs
from onlevel.inputs.findings import UnreadableError

OF_BOOKS = ("class_experience", "in_force")
OF_CLAIMS = ("claim_snapshots", "claim_transactions")
OF_LOSSES = ("losses", "counts", "triangles")
# The columns that make a table records, whatever its values.
OF_RECORDS = {
    "claim_snapshots": {"claim_id", "accident_on", "valued_on"},
    "claim_transactions": {"claim_id", "accident_on", "transaction_on"},
    "policy_transactions": {"policy_id", "effective_on", "expires_on"},
}
SUMMARIES = (*BY_YEAR, "triangles", "load_history", "territory_experience", "industry_experience")
# A summary may be split by something that is not read, such as a branch, but not without end.
MOST_ROWS_FOR_A_KEY = 60


def judge(
    tops: list[Top], connection: DuckDBPyConnection, scratch: Path, held: set[str]
) -> tuple[list[str], Book]:
    """The text for each table. `held` has the inputs that are read already."""
    guesses = [[] if top.problem else by_headings(top) for top in tops]
    tables: dict[int, Claims] = {}
    problems = [top.problem for top in tops]
    for number, (top, guess) in enumerate(zip(tops, guesses, strict=True)):
        if not top.problem and not _is_settled(top, guess):
            try:
                flat = read_flat(top, connection, scratch, f"_flat_{number}")
            except UnreadableError as error:
                problems[number] = (f"Line {error.line}: " if error.line else "") + error.message
                continue
            if flat and not _is_borne_out(table := as_claims(as_policies(flat)), guess):
                tables[number] = table
    settled = [e for n, guess in enumerate(guesses) if n not in tables for e in guess]
    has_claims = bool(held & {*OF_CLAIMS}) or any(
        e.input in OF_CLAIMS and "policy_id" in e.columns for e in settled
    )
    book = draft_book(list(tables.values()), has_records=has_claims)
    entries, texts = [], []
    for number, (top, guess) in enumerate(zip(tops, guesses, strict=True)):
        why = problems[number] or why_no_triangle(top) or "It looks like no input."
        kept = guess
        if found := tables.get(number):
            why = book.refusals.get(found) or _not_known(found)
            is_kept = found not in book.refusals and _is_possible(found.flat, guess)
            kept = [book.entries[found]] if found in book.entries else guess * is_kept
        entries += kept
        texts += [] if kept else [comment(f"{top} is left out. {why}") + "\n"]
    if not {*held, *(entry.input for entry in entries)} & {*OF_CLAIMS, *OF_LOSSES}:
        entries += [total for entry in book.entries.values() for total in totals_of(entry)]
    return [*texts, *map(str, _with_patterns(entries, [top.file for top in tops]))], book


def _is_settled(top: Top, guess: list[Entry]) -> bool:
    """Its layout or its name leaves no doubt, so its rows need not be read."""
    if top.input and top.input not in (*OF_BOOKS, *OF_RECORDS, *BY_YEAR):
        return True
    if not guess:
        return bool(why_no_triangle(top))
    entry = guess[0]
    if entry.input in OF_CLAIMS:
        given = {*entry.columns, *(["valued_on"] if "values" in entry.options else [])}
        return OF_RECORDS[entry.input] <= given
    is_other = entry.input not in (*SUMMARIES, *OF_BOOKS, *OF_RECORDS)
    return "across" in entry.options or (is_other and not entry.offers)


def _is_borne_out(table: Claims, guess: list[Entry]) -> bool:
    if not guess or guess[0].input in (*OF_BOOKS, *OF_CLAIMS):
        return False
    flat, entry, found = table.flat, guess[0], table.rival
    if entry.input in OF_RECORDS:
        has_year = any(column.is_year and not column.says("other_year") for column in table.years)
        is_whole = OF_RECORDS[entry.input] <= set(entry.columns)
        return is_whole and not (has_year or found.counts or found.losses)
    if entry.input == "triangles":
        ages = [_column(flat, entry, name) for name in AGE_KEYS]
        return (
            "year" in entry.columns
            and not table.ids
            and any(age and _is_development(age) for age in ages)
        )
    is_of_records = table.ids or any(column.says("policy") for column in found.ids)
    return not is_of_records and not flat.repeats(_key(flat, entry))


def _is_development(age: Column) -> bool:
    """A column headed Age may be a driver's."""
    in_quarters = all(level.isdecimal() and int(level) % 3 == 0 for level in age.levels)
    in_years = age.is_whole and age.low <= 1 and age.high <= 15
    return age.says("development") or in_quarters or in_years


def _is_possible(flat: Flat, guess: list[Entry]) -> bool:
    """Whether the headings' guess may stand, for a table that is no part of a book."""
    if not guess or flat.top.input or guess[0].input in OF_RECORDS:
        return True
    if guess[0].input in ("triangles", *OF_BOOKS):
        return False
    year = _column(flat, guess[0], "year")
    keys = flat.rows - flat.repeats(_key(flat, guess[0]))
    is_misdated = year and ((year.is_number and not year.is_year) or year.says("other_year"))
    return not is_misdated and flat.rows <= MOST_ROWS_FOR_A_KEY * keys


def _column(flat: Flat, entry: Entry, name: str) -> Column | None:
    head, _ = entry.columns.get(name, ("", ""))
    return flat.headed(head) if head and isinstance(head, str) else None


def _key(flat: Flat, entry: Entry) -> list[Column | None]:
    return [_column(flat, entry, c.name) for c in input_specs()[entry.input].columns if c.key]


def _not_known(table: Claims) -> str:
    found = table.rival
    candidates = {
        "policy_id": found.ids,
        "year": table.years,
        "accident_on": table.dates,
        "exposure": found.exposures,
        "premium": found.premiums,
        "claim_count": found.counts,
        "loss": found.losses or table.amounts,
    }
    said = "; ".join(
        f"{name} from {' or '.join(column.heading for column in columns)}"
        for name, columns in candidates.items()
        if columns
    )
    why = "onlevel map does not know what it holds."
    if (found.counts or found.losses) and not found.exposures:
        why += " Policies or cells need an exposure, and a list of claims needs ids or dates."
    return f"{why} It might give {said}." if said else why


def _with_patterns(entries: list[Entry], files: list[str]) -> Iterator[Entry]:
    """Loss runs that are alike but for their names make one entry, which takes later runs too."""
    groups: dict[str, list[Entry]] = {}
    for number, entry in enumerate(entries):
        path = PurePosixPath(entry.file)
        likeness = str(replace(entry, file=f"{path.parent}/{path.suffix}"))
        groups.setdefault(
            likeness if input_specs()[entry.input].is_records else str(number), []
        ).append(entry)
    for group in groups.values():
        names = [entry.file for entry in group]
        start = "".join(
            cs[0] for cs in takewhile(lambda cs: len(set(cs)) == 1, zip(*names, strict=False))
        )
        pattern = start.rstrip("0123456789-") + "*" + PurePosixPath(names[0]).suffix
        if len(names) > 1 and {file for file in files if fnmatchcase(file, pattern)} == set(names):
            yield replace(group[0], file=pattern, file_remark=f"{len(names)} files alike")
        else:
            yield from group
