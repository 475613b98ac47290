"""Reads a policy's steps and premiums from the working database."""

from dataclasses import dataclass
from typing import Any

from onlevel.errors import OnlevelError, UsageError
from onlevel.output.database import Connection

MODELS = ("int_policy_steps", "int_class_reproductions", "policy_totals")
NO_BOOK = (
    "No policy is rated in this folder. That needs a manual, and a book with a policy_id: "
    "in_force, class_experience or policy_transactions."
)

Row = dict[str, Any]


@dataclass(frozen=True)
class Choice:
    policy_id: str
    filing: str | None = None
    scenario: str | None = None
    segment: str | None = None


@dataclass(frozen=True)
class RatedPolicy:
    totals: Row
    # Of both manuals, in order: the rows of the book, and then the policy's own.
    steps: list[Row]
    recorded: Row | None


def rated_policies(connection: Connection, choice: Choice) -> list[RatedPolicy]:
    """One for each filing and segment that has the policy."""
    books = _chosen_books(connection, choice)
    query = "from main.policy_totals where policy_id = ? order by filing, segment"
    totals = [row for row in _rows(connection, query, choice.policy_id) if _book(row) in books]
    if not totals:
        raise OnlevelError(_unknown(connection, choice.policy_id, books))
    return [_rated(connection, row) for row in totals]


def _book(row: Row) -> tuple[str, str, str]:
    return row["filing"], row["scenario"], row["segment"]


def _chosen_books(connection: Connection, choice: Choice) -> list[tuple[str, str, str]]:
    query = """
        select distinct filing, scenario, segment from main.policy_totals
        where policy_id is not null order by all
    """
    if not (books := _rows(connection, query)):
        raise OnlevelError(NO_BOOK)
    wanted = {
        "filing": choice.filing,
        "scenario": choice.scenario or "base",
        "segment": choice.segment,
    }
    for key, code in wanted.items():
        if code is not None:
            valid = ", ".join(sorted({book[key] for book in books}))
            books = [book for book in books if book[key].lower() == code.lower()]
            if not books:
                raise UsageError(f'No {key} "{code}" has rated policies. Choose from: {valid}.')
    return [_book(book) for book in books]


def _unknown(connection: Connection, policy_id: str, books: list[tuple[str, str, str]]) -> str:
    query = """
        select policy_id from main.policy_totals
        where policy_id is not null and list_contains($books, [filing, scenario, segment])
        group by policy_id
        order by levenshtein(lower(policy_id), lower($asked)), policy_id limit 3
    """
    given = {"books": [list(book) for book in books], "asked": policy_id}
    nearest = ", ".join(code for (code,) in connection.execute(query, given).fetchall())
    return f'The book that is re-rated has no policy "{policy_id}". The nearest are: {nearest}.'


def _rated(connection: Connection, totals: Row) -> RatedPolicy:
    query = """
        from onlevel_working.int_policy_steps
        where filing = ? and scenario = ? and segment = ? and policy_id = ?
        order by row_place, step, manual
    """
    steps = _rows(connection, query, *_book(totals), totals["policy_id"])
    query = "from onlevel_working.int_class_reproductions where book_id = ? and policy_key = ?"
    recorded = _rows(connection, query, steps[0]["book_id"], steps[0]["policy_key"])
    return RatedPolicy(totals, steps, recorded[0] if recorded else None)


def _rows(connection: Connection, query: str, *parameters: object) -> list[Row]:
    result = connection.execute(query, parameters)
    names = [column[0] for column in result.description]
    return [dict(zip(names, row, strict=True)) for row in result.fetchall()]
