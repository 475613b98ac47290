"""Finds which column is which in a list of claims."""

import re
from dataclasses import dataclass
from itertools import combinations
from math import prod

from onlevel.commands.drafting.books import relations
from onlevel.commands.drafting.books.columns import NEARLY_ALL, Column, Flat
from onlevel.commands.drafting.books.drafts import Draft
from onlevel.commands.drafting.books.policies import Policies
from onlevel.commands.drafting.books.words import CLAIM, words_of
from onlevel.common.spec import input_specs
from onlevel.inputs.cells.date_text import readings
from onlevel.inputs.header.headings import heading, meanings

# With fewer rows than this for each year or date, a table of amounts is a summary.
ROWS_IN_A_PERIOD = 5
LARGEST_COUNT = 10_000


@dataclass(eq=False)
class Claims:
    """The candidates for each column of claim_snapshots."""

    # The same table, judged as policies.
    rival: Policies
    amounts: list[Column]
    ids: list[Column]
    dates: list[Column]
    years: list[Column]

    @property
    def flat(self) -> Flat:
        return self.rival.flat

    @property
    def may_be_list(self) -> bool:
        rival = self.rival
        has_own_sign = self.ids or any(c.says("accident", "claim") for c in self.dates)
        counts_one = all(c.levels[0] == "1" and c.nil < 0.1 for c in rival.counts)
        is_plain = counts_one and not (rival.exposures or rival.premiums)
        return bool(self.amounts and (is_plain or has_own_sign))

    @property
    def is_list(self) -> bool:
        """Even with no policies beside it."""
        flat = self.flat
        is_of_claims = any(c.says("claim", "accident", "incurred") for c in flat.columns)
        is_named = re.search(CLAIM, words_of(f"{flat.top.file} {flat.top.sheet or ''}"))
        if not self.may_be_list or not (is_of_claims or is_named):
            return False
        if self.ids or any(column.says("policy") for column in self.rival.ids):
            return True
        return any(map(_is_daily, self.dates)) or any(
            flat.rows >= ROWS_IN_A_PERIOD * period.distinct and not _is_grid(flat, period)
            for period in (*self.dates, *self.years)
        )


def _is_daily(dates: Column) -> bool:
    """A summary is dated at the turn of a month."""
    days = [[day.day for day in readings(cell).values()] for cell in dates.levels]
    return sum(bool(some) and all(1 < day < 28 for day in some) for some in days) > len(days) / 3


def as_claims(rival: Policies) -> Claims:
    flat = rival.flat
    columns = [c for c in flat.columns if c not in rival.logs and not c.says("history")]
    dates = [c for c in columns if c.is_date and not c.says("other_year", "start", "policy")]
    plain = [c for c in dates if re.fullmatch("date|day", words_of(c.heading))]
    ids = [
        c
        for c in columns
        if c.says("claim", "case")
        and (c.says("id") or (not c.is_number and c.distinct > 0.9 * flat.rows > 9))
        and (c.is_whole or not c.is_number)
        and not (c.is_date or c.says("prose"))
        and (c.distinct > flat.rows / 3 or c.low > LARGEST_COUNT)
        and (c.low > 0 or not c.is_number or c.distinct == flat.rows)
    ]
    amounts = [
        c
        for c in columns
        if c.is_number
        and c.says("amount", "claim")
        and not c.says("not_loss", "premium", "average", "id", "year")
        and not (c.is_date or c.is_flag or c in ids or (c.is_whole and c in rival.counts))
        and (c.high > 100 or not c.is_whole or c.says("amount"))
    ]
    return Claims(
        rival,
        amounts if any(c.nil < (0.9 if ids else 0.5) for c in amounts) else [],
        ids,
        [c for c in dates if c.says("accident")] or [c for c in dates if c.says("claim")] or plain,
        [c for c in rival.years if c.says("accident", "claim")] or rival.years,
    )


def _is_grid(flat: Flat, year: Column) -> bool:
    """Cells have one row for nearly every combination of their codes."""
    codes = [c for c in flat.columns if c is not year and 1 < c.distinct <= flat.rows / 2][:12]
    keys = ([year, *some] for size in (1, 2, 3) for some in combinations(codes, size))
    return any(
        flat.rows <= prod(c.distinct for c in key) <= 2 * flat.rows and not flat.repeats(key)
        for key in keys
    )


def draft_claims(found: Claims, draft: Draft) -> None:
    """The policy and the coverage, which depend on the policies, are drafted first."""
    if found.dates:
        draft.choose("accident_on", found.dates, "dates, by its heading")
    elif found.years:
        draft.choose("year", found.years, "no column dates the accident, and these are years")
    elif not draft.year_from_name():
        for column in (c for c in draft.free if c.is_date):
            draft.offer("accident_on", column, "CHECK: is this the date of the accident?")
        draft.ask_for("year", "needed, as no column is plainly the accident's date or year")
    spec = input_specs()["claim_snapshots"]
    for column in draft.free:
        if column.is_date and meanings(heading(column.heading), spec) == [spec.column("valued_on")]:
            draft.take("valued_on", column, "a usual heading")
    _draft_amounts(found, draft)
    _draft_id(found, draft)
    for count in found.rival.counts:
        if count not in found.ids and count.high > 1:
            (several,) = found.flat.ask(f"count(*) filter ({count.number} > 1)")
            draft.entry.why = (
                f'CHECK: each row is read as one claim, but "{count.heading}" is above 1 in '
                f"{several:,}. If it counts claims, read the file into losses and counts instead, "
                "with add_up"
            )


def _draft_amounts(found: Claims, draft: Draft) -> None:
    flat = found.flat
    incurred = [c for c in found.amounts if c.says("incurred")]
    paid = [c for c in found.amounts if c not in incurred]
    reserves = [c for c in draft.free if c.is_number and c.says("reserve")]
    paid = [c for c in paid if c.says("paid")] or paid
    paid, incurred, reserves = (
        [total[0]] if (total := relations.total_of(flat, some)) else some
        for some in (paid, incurred, reserves)
    )
    if not paid:
        draft.choose("paid_loss", incurred, "CHECK: the only amount, so reserves count as paid")
        return
    why = "the claim's amount, by its heading"
    if len(paid) == 1 and not paid[0].says("paid"):
        why = "CHECK: the claim's amount, taken as all paid"
    draft.choose("paid_loss", paid, why)
    if incurred:
        draft.choose("reported_loss", incurred, "by its heading")
    else:
        draft.choose("case_reserve", reserves, "by its heading")
    if not incurred and not reserves:
        draft.give("# case_reserve", "0", "take away the # if the claims are closed")


def _draft_id(found: Claims, draft: Draft) -> None:
    flat, roles = found.flat, draft.roles
    free = [column for column in found.ids if column in draft.free]
    for column in sorted(free, key=lambda c: -c.distinct)[:1]:
        key = [column, roles.get("coverage"), roles.get("valued_on")]
        spare = flat.repeats(key)
        if not spare and column.filled >= NEARLY_ALL * flat.rows:
            draft.take("claim_id", column, "no row repeats another's")
            return
        copies = flat.copies()
        draft.offer(
            "claim_id",
            column,
            f"CHECK: {spare:,} row(s) repeat an earlier row's number, {copies:,} of them in every "
            "column. They may be further payments, claimants or copies. Without it, each row "
            "counts as one claim",
        )
