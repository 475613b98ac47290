"""Drafts raw policy and claim files, by their values and by how they relate to each other."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from onlevel.commands.drafting.books import coverages, policies, relations
from onlevel.commands.drafting.books.claims import Claims, draft_claims
from onlevel.commands.drafting.books.drafts import Draft
from onlevel.commands.drafting.books.manual import Manual, as_csv, draft_variables
from onlevel.commands.drafting.books.policies import Policies
from onlevel.commands.drafting.entries import Entry
from onlevel.inputs.header.headings import fold

Links = dict[tuple[Claims, Claims], list[relations.Link]]


@dataclass
class Book:
    entries: dict[Claims, Entry] = field(default_factory=dict)
    # Why a table is left out, though it looks like a part of the book.
    refusals: dict[Claims, str] = field(default_factory=dict)
    manual: str = ""


def draft_book(tables: list[Claims], *, has_records: bool) -> Book:
    """`has_records` if some other table holds claims that name their policies."""
    listed, rated, links = _sorted_out(tables)
    lists = {t: Draft(t.flat, "claim_snapshots", "a row for each claim") for t in listed}
    book, drafts, manual = Book(), {}, Manual()
    for table in rated:
        found, is_chief = table.rival, _headings(table) == _headings(rated[0])
        own = {lists[c]: pairs[0] for (c, p), pairs in links.items() if p is table and is_chief}
        has_list = is_chief and (bool(own) or has_records)
        if not (has_list or table.flat.top.input) and (amount := found.amount_in_every_row):
            book.refusals[table] = (
                f'onlevel map does not know what it holds. Every row has a "{amount.heading}", '
                "though most count no claim. If these are claims with their policies' columns, "
                "they lack the exposure of the policies that had none."
            )
            continue
        if table.flat.top.input == "in_force" or not (has_list or found.has_experience):
            draft = Draft(table.flat, "in_force", "CHECK: policies, with no years and no claims")
        elif is_chief:
            kind = "policy" if own or found.has_policy_rows else "cell of policies"
            draft = Draft(table.flat, "class_experience", f"a row for each {kind}")
        else:
            book.refusals[table] = (
                f"It has policies, as {rated[0].flat.top} has, but other columns. The two would be "
                "added together, and not joined."
            )
            continue
        drafts[table] = draft
        _of_policies(found, draft, own, has_list=has_list)
        for name, levels in draft_variables(found, draft).items():
            known = manual.setdefault(name, levels)
            known += [v for v in levels if v not in known and not (v.at_least or v.below)]
    joined = {table: d for table, d in drafts.items() if d.entry.input == "class_experience"}
    for table, draft in lists.items():
        theirs = {joined[p]: pairs for (c, p), pairs in links.items() if c is table and p in joined}
        _join(table, draft, theirs, list(joined.values()))
        draft_claims(table, draft)
    book.entries = {table: draft.finished() for table, draft in (drafts | lists).items()}
    if manual:
        first = next(iter(drafts.values()))
        column = first.roles.get("coverage")
        book.manual = as_csv(manual, sorted(column.levels) if column else first.coverages)
    return book


def _sorted_out(tables: list[Claims]) -> tuple[list[Claims], list[Claims], Links]:
    """The lists of claims, the tables of policies with the fullest first, and what joins them."""
    likely = [t for t in tables if t.is_list or (t.may_be_list and not t.rival.is_book)]
    others = [table for table in tables if table not in likely]
    tried = {(c, p): relations.links(c.flat, p.flat) for c in likely for p in others}
    links = {pair: found for pair, found in tried.items() if found}
    linked = {table for pair in links for table in pair}
    rated = [table for table in others if table.rival.is_book or table in linked]
    rated.sort(key=lambda table: _fullness(table.rival), reverse=True)
    return [table for table in likely if table.is_list or table in linked], rated, links


def _fullness(found: Policies) -> tuple[int, ...]:
    return (
        found.has_experience,
        bool(found.exposures),
        bool(found.premiums),
        len(found.flat.columns),
    )


def _headings(table: Claims) -> set[str]:
    return {fold(column.heading) for column in table.flat.columns}


def _of_policies(
    found: Policies, draft: Draft, ids: dict[Draft, relations.Link], *, has_list: bool
) -> None:
    """`ids` has the columns by which each list of claims names these policies."""
    linked = next((theirs for _, theirs in ids.values()), None)
    policies.draft_keys(found, draft, linked, {claims: own for claims, (own, _) in ids.items()})
    if draft.entry.input == "class_experience":
        if ids and "year" not in {*draft.roles, *draft.given}:
            draft.ask_for("year", "the indication needs the year of these policies")
        policies.draft_outcomes(found, draft, has_list=has_list)
    policies.draft_exposure(found, draft)
    coverages.draft_premium(found, draft, list(ids))


def totals_of(book: Entry) -> Iterator[Entry]:
    """The indication takes premium from policy rows, but their losses only from further entries."""
    keys = {name: book.columns[name] for name in ("coverage", "year") if name in book.columns}
    if "loss" not in book.columns and any(offer.startswith("loss:") for offer, _ in book.offers):
        book.remarks.append(
            "CHECK: for an indication, read that loss and count into losses and counts too, by "
            "year and with add_up. See docs/policy-files.md"
        )
    if book.input != "class_experience" or not {"year", "loss"} <= set(book.columns):
        return
    for name, figure, own in (
        ("losses", "reported_loss", "loss"),
        ("counts", "reported_count", "claim_count"),
    ):
        if own in book.columns:
            columns = {
                n: (head, "") for n, (head, _) in (keys | {figure: book.columns[own]}).items()
            }
            why = "the same rows by year, for the indication"
            yield Entry(book.file, book.sheet, name, why, columns, {"add_up": ("true", "")})


def _join(
    table: Claims,
    draft: Draft,
    links: dict[Draft, list[relations.Link]],
    books: list[Draft],
) -> None:
    flat = table.flat
    if links:
        book, [(own, _), *_] = next(iter(links.items()))
        share = relations.found_in(flat, own, [(b.flat, b.roles["policy_id"]) for b in links])
        missing = round((1 - share) * own.filled) + flat.rows - own.filled
        where = book.flat.top
        why = f"{where} has each of its values"
        if missing:
            why = f"CHECK: {where} has its values, but not those of {missing:,} row(s)"
        draft.take("policy_id", own, why)
    else:
        named = [column for column in table.rival.ids if column.says("policy")]
        why = "CHECK: by its heading alone"
        draft.choose("policy_id", named, why)
        if books and not named:
            draft.entry.remarks.append(
                "CHECK: no column names a policy, so these claims serve only the indication."
            )
    coverages.share_coverages(next(iter(links or books), None), draft)
