"""Finds the vehicle or building that tells a policy's rows apart, in policies and claims."""

from collections.abc import Sequence

from onlevel.commands.drafting.books import relations
from onlevel.commands.drafting.books.columns import MOST_LEVELS, NEARLY_ALL, Column, Flat
from onlevel.commands.drafting.books.drafts import Draft
from onlevel.commands.drafting.entries import Sql, as_yaml, sql_name
from onlevel.common.sql import one_row
from onlevel.inputs.recipe import quoted

# Each list of claims, with the column by which it names its policies.
Lists = dict[Draft, Column]
# Some claims name a unit that this file of policies lacks, and some numbers are skipped.
MOST = 0.9


def draft_unit(draft: Draft, policy: Column, key: Sequence[Column | None], lists: Lists) -> None:
    """`key` would have one row, if a policy had one unit."""
    flat, spare = draft.flat, draft.flat.repeats(key)
    if not spare:
        return
    filled = (c for c in draft.free if c is not policy and c.filled >= NEARLY_ALL * flat.rows)
    left = {c: flat.repeats([*key, c]) for c in filled if c.is_whole or not c.is_number}
    telling = sorted((c for c in left if left[c] < spare), key=left.__getitem__)
    shared = {c: own for c in telling if (own := _in_claims(flat, policy, c, lists))}
    # Claims may repeat a rating variable too, and a change within the year tells rows apart.
    units = [c for c in shared if _is_id(flat, policy, c)] or [
        c for c in telling if c.says("unit") and c.says("id") and 2 * left[c] < spare
    ]
    if not units:
        for column, own in shared.items():
            if 2 * left[column] < spare:
                _offer(draft, column, own)
        return
    unit, own = units[0], shared.get(units[0], {})
    why = "it tells a policy's rows apart"
    if left[unit]:
        why = f"CHECK: it tells a policy's rows apart, but for {left[unit]:,}"
    draft.take("unit_id", unit, why + ", and the claims have its values" * bool(own))
    for claims in lists:
        if claims in own:
            claims.take("unit_id", own[claims], "as in the policies")
        else:
            why = f'CHECK: no column has the values of the policies\' "{unit.heading}"'
            claims.entry.offers.append(("unit_id: HEADING", why))
    rest = (c for c in shared if left[unit] and own and shared[c].keys() == own.keys())
    if second := next((c for c in rest if not flat.repeats([*key, unit, c])), None):
        why = "CHECK: this tells every row apart. Use it in place of the other, in both entries"
        pairs = {draft: (unit, second)} | {d: (own[d], shared[second][d]) for d in own}
        for each, columns in pairs.items():
            joined = " || ' ' || ".join(f"{sql_name(c.heading)}::text" for c in columns)
            each.entry.offers.append((f"unit_id: {as_yaml(Sql(joined))}", why))


def _offer(draft: Draft, column: Column, own: Lists) -> None:
    why = "CHECK: it tells a policy's rows apart. If it is a unit, take away the # in both entries"
    for each, named in ({draft: column} | own).items():
        each.entry.offers.append((f"unit_id: {quoted(named.heading)}", why))


def _is_id(flat: Flat, policy: Column, column: Column) -> bool:
    if column.is_date or column.is_year or column.says("premium", "amount", "exposure", "count"):
        return False
    is_text = not column.is_number and column.distinct >= MOST_LEVELS and not column.says("code")
    return (
        column.says("id")
        or (is_text and relations.may_be_id(flat, column))
        or relations.is_serial(flat, column)
        or _counts_within(flat, policy, column)
    )


def _counts_within(flat: Flat, policy: Column, column: Column) -> bool:
    """Each policy numbers its own from 1, as 1, 2, 3 or V01, V02."""
    number = f"try_cast(regexp_extract({column.code}, '^[^0-9]*([0-9]+)$', 1) as bigint)"
    counted = f"""
        select min({number}) = 1 and max({number}) = count(distinct {column.code}) as is_counted
        from {flat.relation} group by {policy.code}
    """
    query = f"select avg(coalesce(is_counted, false)::int) from ({counted})"
    return bool(one_row(flat.connection, query)[0] >= MOST)


def _in_claims(flat: Flat, policy: Column, column: Column, lists: Lists) -> Lists:
    """The column of each list that has, for a claim's policy, one of that policy's values."""
    policies = f"select {policy.code} from {flat.relation}"
    pairs = f"select {policy.code} || chr(31) || {column.code} from {flat.relation}"
    found = {}
    for claims, named in lists.items():
        same = claims.flat.headed(column.heading)
        # Small numbers agree by chance, so they need a heading too.
        is_plain = column.is_number and column.distinct < MOST_LEVELS
        alike = [
            c
            for c in claims.flat.columns
            if c is not named
            and c.is_number == column.is_number
            and (not is_plain or (c.says("unit") and column.says("unit")))
        ]
        for own in [same] if same else alike:
            holds = f"{named.code} || chr(31) || {own.code} in ({pairs})"
            among = f"{own.text} is not null and {named.code} in ({policies})"
            if claims.flat.share(holds, among) >= (0.5 if same else MOST):
                found[claims] = own
                break
    return found
