"""How columns follow from one another, within a table and between two."""

import re
from collections.abc import Iterator, Sequence
from itertools import combinations

from onlevel.commands.drafting.books.columns import NEARLY_ALL, Column, Flat
from onlevel.common.sql import one_row
from onlevel.inputs.header.headings import fold

LARGEST_LOG = 30
# An age or a score can fill a shorter range evenly.
FEWEST_SERIALS = 200
# A column of the claims, and that of the policies which has its values.
Link = tuple[Column, Column]


def total_of(flat: Flat, columns: Sequence[Column]) -> tuple[Column, list[Column]] | None:
    """The column that is the sum of the others, or of all but one, and those parts."""
    for total in sorted(columns, key=lambda column: -column.high)[:2]:
        others = [column for column in columns if column is not total]
        for size in (n for n in (len(others), len(others) - 1) if n > 1):
            for parts in combinations(others, size):
                added = " + ".join(f"coalesce({part.number}, 0)" for part in parts)
                if _agree(flat, total, added):
                    return total, list(parts)
    return None


def is_average(flat: Flat, column: Column, total: Column, count: Column) -> bool:
    is_same = flat.share(f"{column.number} = {total.number}", f"{total.number} != 0") == 1
    return not is_same and _agree(flat, total, f"{column.number} * {count.number}")


def _agree(flat: Flat, column: Column, figure: str) -> bool:
    is_near = f"abs({column.number} - ({figure})) <= 1 + 0.002 * abs({column.number})"
    return flat.share(is_near, f"{column.number} != 0") >= NEARLY_ALL


def logs_in(flat: Flat) -> set[Column]:
    """To any base, and of the other column in any unit."""
    numbers = [column for column in flat.columns if column.is_number and column.distinct > 2]
    logs = {column for column in numbers if column.says("log")}
    for column in numbers:
        others = [other for other in numbers if other is not column]
        if others and not column.is_whole and column.high < LARGEST_LOG:
            fits = ", ".join(
                f"corr({column.number}, ln(case when {o.number} > 0 then {o.number} end)) "
                "between greatest(0.9999, "
                f"corr({column.number}, {o.number}) filter ({o.number} > 0) + 1e-6) and 2"
                for o in others
            )
            query = f"select {fits} from (from {flat.relation} limit 20000)"
            logs |= {column} if any(one_row(flat.connection, query)) else set()
    return logs


def goes_with(flat: Flat, amount: Column, count: Column) -> bool:
    """It has an amount only where there are claims, and in most such rows."""
    has_amount, has_claims = f"{amount.number} > 0", f"{count.number} > 0"
    return (
        flat.share(has_claims, has_amount) >= NEARLY_ALL
        and flat.share(has_amount, has_claims) > 0.5
    )


def flag_sets(flat: Flat, columns: Sequence[Column]) -> Iterator[list[Column]]:
    """Runs of 0/1 columns that add to 1, or that are named alike and lack only the base level."""
    flags = [column for column in columns if column.is_flag]
    while flags:
        run, low = flags[:1], 0
        for flag in flags[1:]:
            added = " + ".join(f"coalesce({c.number}, 0)" for c in (*run, flag))
            least, most = flat.ask(f"min({added})", f"max({added})")
            if most > 1 or low == 1:
                break
            run, low = [*run, flag], least
        while low < 1 and len(run) > 1 and len(shared_start(run)) < 2:
            run.pop()
        if len(run) > 1:
            yield run
        flags = flags[len(run) :]


def shared_start(columns: Sequence[Column]) -> str:
    """The whole words with which their headings all begin."""
    heads = [column.heading for column in columns]
    cut = r"(?<=[\W_])(?=.)|(?<=[a-z])(?=[A-Z])|(?<=[^\W\d])(?=\d)"
    ends = set.intersection(*({m.start() for m in re.finditer(cut, head)} for head in heads))
    shared = (end for end in ends if len({head[:end] for head in heads}) == 1)
    return heads[0][: max(shared, default=0)]


def found_in(flat: Flat, column: Column, others: Sequence[tuple[Flat, Column]]) -> float:
    """The share of its rows whose value another table has."""
    theirs = " union ".join(f"select {c.code} from {other.relation}" for other, c in others)
    return flat.share(f"{column.code} in ({theirs})", f"{column.text} is not null")


def links(claims: Flat, policies: Flat) -> list[Link]:
    """Each column of the claims whose values are ids in the policies, the likeliest first."""
    pairs = [
        (own, theirs)
        for theirs in policies.columns
        if may_be_id(policies, theirs)
        for own in claims.columns
        if _are_alike(own, theirs) and found_in(claims, own, [(policies, theirs)]) >= 0.5
    ]
    return sorted(pairs, key=lambda p: (not p[1].says("policy"), -p[1].distinct, -p[0].distinct))


def may_be_id(flat: Flat, column: Column) -> bool:
    is_named = column.says("id", "policy")
    is_figure = column.says("premium", "amount", "exposure", "count") or column.is_date
    return (
        not is_figure
        and (column.is_whole or not column.is_number)
        and column.filled >= NEARLY_ALL * flat.rows
        and column.distinct > flat.rows / (50 if is_named else 12)
        and not (column.is_year and column.says("year"))
    )


def is_serial(flat: Flat, column: Column) -> bool:
    """Numbers that were handed out, and not measured, whatever their heading.

    A measure bunches, and is often round. These fill their range evenly, or are all long and alike.
    """
    is_many = column.distinct >= max(FEWEST_SERIALS, flat.rows / 12)
    if not (is_many and column.is_whole and column.low >= 0):
        return False
    shares, span = [tenth / 10 for tenth in range(1, 10)], column.high - column.low
    cuts, round_share = flat.ask(
        f"quantile_cont(distinct {column.number}, {shares})",
        f"avg(({column.number} % 10 = 0)::int)",
    )
    is_even = all(
        abs((cut - column.low) / span - share) < 0.1
        for cut, share in zip(cuts, shares, strict=True)
    )
    is_long = column.low >= 10_000 and column.high < 2 * column.low
    return round_share < 0.2 and (is_long or (is_even and span < 10 * column.distinct))


def _are_alike(own: Column, theirs: Column) -> bool:
    """Any whole number is found among ids that count from 1, so numbers need a heading too."""
    if own.is_number and theirs.is_number and fold(own.heading) != fold(theirs.heading):
        return own.says("id", "policy") and not own.says("claim", "case")
    return True
