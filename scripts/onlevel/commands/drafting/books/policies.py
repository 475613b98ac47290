"""Finds which column is which in a table with a row for each policy, or each cell of policies."""

import re
from dataclasses import dataclass, field

from onlevel.commands.drafting.books import relations, units
from onlevel.commands.drafting.books.columns import NEARLY_ALL, Column, Flat
from onlevel.commands.drafting.books.drafts import Draft
from onlevel.commands.drafting.entries import Sql, as_yaml, sql_name

LONGEST_YEAR = 366
ISO_DATE = re.compile("[0-9]{4}-[0-9]{2}-[0-9]{2}")


@dataclass(eq=False)
class Policies:
    """The candidates for each column of class_experience."""

    flat: Flat
    logs: set[Column]
    premiums: list[Column] = field(default_factory=list)
    counts: list[Column] = field(default_factory=list)
    losses: list[Column] = field(default_factory=list)
    exposures: list[Column] = field(default_factory=list)
    ids: list[Column] = field(default_factory=list)

    @property
    def years(self) -> list[Column]:
        columns = self.flat.columns
        return [c for c in columns if c.is_year and c.says("year") and not c.says("other_year")]

    @property
    def has_experience(self) -> bool:
        return bool(self.years or self.counts or self.losses)

    @property
    def has_policy_rows(self) -> bool:
        """In cells, claims are the rule. In policies they are the exception."""
        outcomes = self.counts or self.losses
        return any(c.says("policy") for c in self.ids) or any(c.nil > 0.5 for c in outcomes)

    @property
    def amount_in_every_row(self) -> Column | None:
        """Beside counts that are mostly 0, it suggests claims with their policies' columns."""
        if self.losses or not any(count.nil > 0.5 for count in self.counts):
            return None
        named = (c for c in self.flat.columns if c.is_number and c.says("claim") and c.high > 100)
        others = ("not_loss", "premium", "average", "id", "year", "date", "history")
        return next((c for c in named if c.nil < 1 - NEARLY_ALL and not c.says(*others)), None)

    @property
    def is_book(self) -> bool:
        outcomes = self.counts or self.losses
        if self.exposures and outcomes:
            return len(self.exposures) == 1
        if any(column.says("policy") for column in self.ids):
            return bool(outcomes or self.premiums or self.exposures)
        return self.has_policy_rows and any(column.says("claim") for column in outcomes)


def as_policies(flat: Flat) -> Policies:
    found = Policies(flat, relations.logs_in(flat))
    numbers = [c for c in flat.columns if c.is_number and c not in found.logs and c.high > 0]
    figures = [c for c in numbers if not c.says("history")]
    found.premiums = [c for c in figures if c.says("premium") and c.high > 12 and not c.is_date]
    figures = [c for c in figures if not c.says("premium", "exposure")]
    found.counts, found.losses = _outcomes(flat, figures)
    taken = {*found.premiums, *found.counts, *found.losses}
    found.exposures = _exposures(found, [c for c in numbers if c not in taken and not c.is_date])
    ids = [c for c in flat.columns if c.says("id", "policy") and not c.says("claim", "case")]
    ids = [c for c in ids if c not in taken and relations.may_be_id(flat, c)]
    ids = [c for c in ids if c.says("id") or c.distinct > flat.rows / 12]
    found.ids = sorted(ids, key=lambda c: (not c.says("policy"), -c.distinct))
    return found


def _outcomes(flat: Flat, figures: list[Column]) -> tuple[list[Column], list[Column]]:
    whole = [c for c in figures if c.is_whole and c.low >= 0]
    # A claim's own number is never 0, and is large.
    counts = [c for c in whole if c.says("count") and (c.low < 100 or not c.says("id"))]
    amounts = [c for c in figures if c not in counts and not c.is_flag and not c.says("not_loss")]
    amounts = [c for c in amounts if not c.is_date and not c.is_year and not c.says("id")]
    rare = [c for c in amounts if c.nil > 0.5 and (c.high > 50 or not c.is_whole)]
    # With no heading to go by, a count is small, mostly 0, and comes with an amount.
    small = [c for c in whole if c.nil > 0.5 and c.high <= 50]
    counts = counts or [
        c
        for c in small
        if c.says("claim")
        or (c.high > 1 and any(relations.goes_with(flat, amount, c) for amount in rare))
    ]
    counts = [c for c in counts if not c.is_flag] or counts
    paired = [a for a in rare if any(relations.goes_with(flat, a, count) for count in counts)]
    named = [a for a in amounts if a.says("amount", "claim") and (a.high > 50 or not a.is_whole)]
    if any(count.nil > 0.5 for count in counts):
        named = [a for a in named if a.nil > 0.5]
    elif not counts:
        named = [a for a in named if a.says("claim", "paid", "incurred")]
    losses = [a for a in flat.columns if a in paired or a in named]
    for count in counts:
        losses = [
            a for a in losses if not any(relations.is_average(flat, a, b, count) for b in losses)
        ]
    return _narrowed(flat, counts), _narrowed(flat, losses, "incurred", "amount", "claim")


def _narrowed(flat: Flat, columns: list[Column], *signs: str) -> list[Column]:
    if total := relations.total_of(flat, columns):
        return [total[0]]
    for sign in signs:
        columns = [column for column in columns if column.says(sign)] or columns
    return columns


def _exposures(found: Policies, numbers: list[Column]) -> list[Column]:
    if named := [c for c in numbers if c.says("exposure")]:
        return _narrowed(found.flat, named, "earned")
    if found.has_policy_rows:
        timed = [c for c in numbers if c.says("duration") and c.low >= 0 and not c.is_flag]
        return [c for c in timed if _is_part_of_year(c) or _in_a_year(c) > 1]
    return [
        c
        for c in numbers
        for count in found.counts[:1]
        if c.says("volume", "duration")
        and 0.5 < (found.flat.ask(f"corr({c.number}, {count.number})")[0] or 0) <= 1
    ]


def _is_part_of_year(column: Column) -> bool:
    return not column.is_whole and column.low >= 0 and 0.9 < column.high < 1.1


def _in_a_year(column: Column) -> int:
    """Days or months show by the commonest value, which is a whole year's and the largest."""
    is_full = column.is_whole and column.levels[0] == f"{column.high:.0f}"
    if column.is_whole and column.high in (365, LONGEST_YEAR):
        return 365 if column.levels[0] in ("364", "365", "366") or column.says("days") else 1
    return 12 if is_full and column.high == 12 else 1


def draft_keys(found: Policies, draft: Draft, linked: Column | None, lists: units.Lists) -> None:
    flat = found.flat
    policy = linked or next(iter(found.ids), None)
    if draft.entry.input != "in_force":
        _draft_year(found, draft, policy)
    if coverage := flat.headed("coverage"):
        draft.take("coverage", coverage, "CHECK: each of its codes gets an indication of its own")
    elif policy and flat.repeats([policy, draft.roles.get("year")]):
        for column in (c for c in flat.columns if c.says("coverage") and not c.is_number):
            draft.take("coverage", column, "CHECK: a policy has a row for each")
    if not policy:
        return
    key = [policy, draft.roles.get("year"), draft.roles.get("coverage")]
    units.draft_unit(draft, policy, key, lists)
    key.append(draft.roles.get("unit_id"))
    seen = "the claims have its values" if linked else "by its heading"
    within = " in a year" if key[1] else ""
    if spare := flat.repeats(key):
        why = (
            f"CHECK: {seen}, but {spare:,} row(s) repeat a {'unit' if key[3] else 'policy'}{within}"
        )
    else:
        why = f"{seen}, and no row repeats another's{within}"
    draft.take("policy_id", policy, why)
    draft.set_aside("an id", (c for c in found.ids if c.says("id") or not c.says("code")))


def _draft_year(found: Policies, draft: Draft, policy: Column | None) -> None:
    flat, years = found.flat, found.years
    if policy and flat.repeats([policy]):
        others = [c for c in flat.columns if c.is_year and c is not policy and c.distinct < 50]
        years = [c for c in years or others if not flat.repeats([policy, c])] or years
    why = "its values are years"
    if any(year.says("written") for year in years):
        why = "CHECK: if these are policy years, a claim may fall in the year after its row's"
    draft.choose("year", years, why)
    if not years:
        _stand_in_for_year(draft, policy)


def _stand_in_for_year(draft: Draft, policy: Column | None) -> None:
    flat = draft.flat
    if draft.year_from_name():
        return
    for start in [c for c in flat.columns if c.is_date and c.says("start")][:1]:
        draft.offer("year", start, "CHECK: if the row's year is that of this date, take away the #")
    for period in (c for c in flat.columns if c.says("year") and not c.says("other_year")):
        if not policy or flat.repeats([policy, period]) < flat.repeats([policy]):
            why = f'CHECK: "{period.heading}" may number the years, but holds no calendar year'
            draft.entry.offers.append(("year: {sql: EXPRESSION}", why))
            draft.set_aside("may be the year", [period])


def draft_exposure(found: Policies, draft: Draft) -> None:
    why = "by its heading"
    if not any(column.says("exposure") for column in found.exposures):
        why = "CHECK: by its heading and values"
    column = draft.choose("exposure", found.exposures, why)
    if column and (parts := _in_a_year(column)) > 1:
        why = f"CHECK: it seems to be in {'days' if parts > 12 else 'months'}"
        draft.entry.columns["exposure"] = Sql(f"{sql_name(column.heading)} / {parts}"), why
    if not found.exposures:
        draft.give("exposure", "1", "no column is plainly exposure, so each row is a whole year")
        _offer_exposures(found, draft)


def _offer_exposures(found: Policies, draft: Draft) -> None:
    for column in (c for c in draft.free if c.is_number and c not in found.logs):
        if _is_part_of_year(column) or (column.says("duration") and not column.is_whole):
            draft.offer("exposure", column, "CHECK: it could be the years on risk")
    dates = [c for c in found.flat.columns if c.is_date and ISO_DATE.fullmatch(c.levels[0])]
    starts, ends = ([sql_name(c.heading) for c in dates if c.says(s)] for s in ("start", "end"))
    if starts and ends:
        term = as_yaml(Sql(f"({ends[0]}::date - {starts[0]}::date) / 365"))
        draft.entry.offers.append((f"exposure: {term}", "CHECK: if these bound the row's term"))


def draft_outcomes(found: Policies, draft: Draft, *, has_list: bool) -> None:
    if has_list:
        draft.set_aside("the list of claims gives these", [*found.counts, *found.losses])
        return
    count = draft.choose("claim_count", found.counts, "whole numbers, by its heading")
    if count and count.is_flag:
        draft.take("claim_count", count, "CHECK: only 0 or 1, so two claims may count as one")
    elif count and not count.says("count"):
        draft.take("claim_count", count, "CHECK: small whole numbers, mostly 0")
    loss = draft.choose("loss", found.losses, "CHECK: by its heading alone")
    if loss and count and relations.goes_with(found.flat, loss, count):
        mark = "" if loss.says("amount", "claim") else "CHECK: "
        draft.take("loss", loss, f"{mark}it has amounts only where there are claims")
    if loss and count and loss.says("average"):
        product = Sql(f"{sql_name(loss.heading)} * {sql_name(count.heading)}")
        draft.entry.columns["loss"] = product, "CHECK: its heading says that it is an average"
    for name, columns in (("claim_count", found.counts), ("loss", found.losses)):
        if columns and name not in draft.roles:
            added = as_yaml(tuple(column.heading for column in columns))
            draft.entry.offers.append((f"{name}: {added}", "CHECK: or all, if each is a part"))
        elif not columns and (found.counts or found.losses):
            draft.entry.offers.append((f"{name}: HEADING", "CHECK: no column was found for it"))
