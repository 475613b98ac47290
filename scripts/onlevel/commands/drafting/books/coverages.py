"""Drafts premium, and matches the policies' coverages to those of the claims."""

import re

from onlevel.commands.drafting.books import relations
from onlevel.commands.drafting.books.columns import MOST_LEVELS, Column, Flat
from onlevel.commands.drafting.books.drafts import Draft
from onlevel.commands.drafting.books.policies import Policies
from onlevel.commands.drafting.entries import as_yaml
from onlevel.inputs.header.headings import fold
from onlevel.inputs.recipe import quoted

PREMIUM = re.compile(r"(?i)(earned|written)?[\W_]*(prem(iums?)?|primes?)")
Matches = dict[str, list[Column]]


def draft_premium(found: Policies, draft: Draft, lists: list[Draft]) -> None:
    total, parts = _total_and_parts(found)
    matched = [(claims, *best) for claims in lists if (best := _coverage_of(claims.flat, parts))]
    has_losses = lists or found.counts or found.losses
    if parts and "coverage" not in draft.roles and (matched or not has_losses):
        matches = {code: columns for *_, some in matched for code, columns in some.items()}
        _across(draft, parts, matches or {_stem(part): [part] for part in parts})
        for claims, column, own in matched:
            claims.take("coverage", column, "its codes are like the headings of the premiums")
            _keep_those_with_premium(claims, column, own)
        draft.set_aside("the total of the coverages", [total] if total else [])
    elif total:
        draft.take("premium", total, f"the sum of {len(parts)} other columns")
    elif parts:
        why = "CHECK: each is taken for a part of the premium"
        draft.entry.columns["premium"] = tuple(part.heading for part in parts), why
        draft.used |= set(parts)
    else:
        earned = [column for column in found.premiums if column.says("earned")]
        why = "by its heading" if earned else "CHECK: taken as earned in the row's year"
        draft.choose("premium", earned or found.premiums, why)
    draft.set_aside("other premium", found.premiums)


def _total_and_parts(found: Policies) -> tuple[Column | None, list[Column]]:
    premiums = found.premiums
    if summed := relations.total_of(found.flat, premiums):
        return summed
    are_parts = all(_stem(c) and not c.says("basis", "total") for c in premiums)
    return None, premiums if are_parts and len(premiums) > 1 else []


def _stem(column: Column) -> str:
    return PREMIUM.sub("", column.heading).strip(" _-.:()")


def _coverage_of(claims: Flat, parts: list[Column]) -> tuple[Column, Matches] | None:
    """The column with the most codes that are like the parts' headings, if two are, or half."""
    coded = [c for c in claims.columns if not c.is_number and 0 < c.distinct < MOST_LEVELS]
    tried = [(column, _matches(column.levels, parts)) for column in coded]
    good = [(c, m) for c, m in tried if len(m) > 1 or 2 * len(m) >= c.distinct]
    return max(good, key=lambda pair: len(pair[1]), default=None)


def _matches(codes: list[str], parts: list[Column]) -> Matches:
    matches: Matches = {}
    for part in parts:
        stem = fold(_stem(part))
        like = [code for code in codes if fold(code) == stem] or [
            code for code in codes if len(stem) >= 3 and fold(code).startswith(stem[:3])
        ]
        if len(like) == 1:
            matches.setdefault(like[0], []).append(part)
    return matches


def _across(draft: Draft, parts: list[Column], matches: Matches) -> None:
    lines = [("key: coverage", "0 or a blank is not bought"), ("figure: premium", "")]
    lines += [("columns:", "")]
    for code, columns in matches.items():
        is_clear = [fold(_stem(column)) for column in columns] == [fold(code)]
        heads = tuple(column.heading for column in columns)
        why = "" if is_clear else "CHECK: matched to the claims' code by its first letters"
        lines.append((f"  {quoted(code)}: {as_yaml(heads if heads[1:] else heads[0])}", why))
        draft.used |= set(columns)
    for part in (part for part in parts if part not in draft.used):
        why = "CHECK: left out, as no code of the claims is like it"
        lines.append((f"  # {quoted(_stem(part) or part.heading)}: {quoted(part.heading)}", why))
    draft.entry.blocks["across"] = lines
    draft.set_aside("in doubt above", parts)
    draft.coverages = list(matches)


def _keep_those_with_premium(claims: Draft, column: Column, matches: Matches) -> None:
    if others := [code for code in column.levels if code not in matches]:
        why = f"CHECK: leaves out the claims of {', '.join(others)}, for which no premium was found"
        kept = f"{{{quoted(column.heading)}: [{', '.join(map(quoted, matches))}]}}"
        claims.entry.options["where"] = kept, why


def share_coverages(book: Draft | None, claims: Draft) -> None:
    """Claims are split by coverage only as the policies are, or they would not meet premium."""
    flat, own = claims.flat, claims.flat.headed("coverage")
    if "coverage" in claims.roles:
        return
    if not book:
        claims.choose("coverage", [own] if own else [], "its own name")
    elif theirs := book.roles.get("coverage"):
        coded = [c for c in claims.free if not c.is_number or c.says("coverage")]
        same = [c for c in coded if relations.found_in(flat, c, [(book.flat, theirs)]) > 0.5]
        claims.choose("coverage", same, "the policies have its codes")
        if not same:
            why = f'CHECK: needed, as the policies have "{theirs.heading}". No column has its codes'
            claims.entry.offers.append(("coverage: HEADING", why))
    elif own:
        for draft in (claims, book):
            if not draft.coverages:
                draft.give("coverage", "all", "the premium is not split as the claims are")
                draft.coverages = ["all"]
