"""Sorts the last review's selections into those that are carried and those that are not."""

from collections import defaultdict

from onlevel.commands.next.dates import Row

# In the order of their precedence.
KEYS = ("segment", "coverage", "territory", "variable", "level", "year", "age_months")
RANKS = (16, 8, 4, 4, 0, 2, 1)
INDICATED = "indicated"
# For the coverage *, these limit the whole policy, and not each of its coverages.
WHOLE_POLICY = ("policy_change_cap", "policy_change_floor")
HELD = (
    "Last year's limits held policies away from the manual that is now the present one. The new "
    "impact and limits are measured from that manual, and not from what those policies pay."
)

# The new inputs have what these led to.
SPENT = (
    *("selected_rate_change", "selected_relativity", "selected_deviation"),
    *("base_rate", "policy_fee", "minimum_premium", "proposed_policy_fee"),
    *("proposed_minimum_premium", "prior_indicated_change", "prior_approved_change"),
    "complement_years",
)
TO_OLD_RATES = (
    "They were to the old rates. If they are derived now, rate_changes needs the whole history."
)
TO_OLD_DATES = "They were for the old effective date."
OF_OLD_YEARS = "They were for the years and ages of the old data."
TIED = {
    **dict.fromkeys(
        ("on_level_factor", "written_on_level_factor", "prospective_price_per_unit"), TO_OLD_RATES
    ),
    **dict.fromkeys(
        ("projection_factor", "premium_trend_factor", "complement", "complement_pure_premium"),
        TO_OLD_DATES,
    ),
    "credibility_claims": OF_OLD_YEARS,
}
# What these say of a year does not change as it ages.
LASTING = ("_link_excluded", "trend_point_excluded", "yearly_loss_trend")

Key = tuple[str, ...]


def as_base(rows: list[Row], scenario: str) -> list[Row]:
    """Rows of one scenario that select what this one did, together with `base`."""
    named: dict[str, list[Row]] = defaultdict(list)
    for row in rows:
        named[row["name"]].append(row)
    return [row for group in named.values() for row in _merged(group, scenario)]


def why_tied(row: Row) -> str | None:
    name = row["name"]
    is_of_year = row["year"] != "*" and not name.endswith(LASTING)
    return TIED.get(name, OF_OLD_YEARS if is_of_year else None)


def deciding(rows: list[Row], name: str, segment: str, coverage: str) -> Row | None:
    """The row that selects an assumption for a coverage."""
    place = (segment, coverage, *"*" * len(KEYS[2:]))
    fitting = [row for row in rows if row["name"] == name and _meet(row, place) == place]
    row = max(fitting, key=lambda row: _rank(_key(row)), default=None)
    return row if row and row["value"] != INDICATED else None


def _merged(rows: list[Row], scenario: str) -> list[Row]:
    """A scenario's row beats any of base. Within one scenario it must name more keys to do so."""
    own = [row for row in rows if row["scenario"] == scenario != "base"]

    def over(key: Key) -> list[Row]:
        return [row for row in own if _meet(row, key) == key]

    merged = {_key(r): r for r in rows if r["scenario"] == "base" and not over(_key(r))}
    merged |= {_key(row): row for row in own}
    waiting = list(own)
    while waiting:
        row = waiting.pop()
        for other in list(merged):
            key = _meet(row, other)
            if key and key not in merged and _rank(other) > _rank(_key(row)):
                winner = max(over(key), key=lambda row: _rank(_key(row)))
                merged[key] = winner | dict(zip(KEYS, key, strict=True))
                waiting.append(merged[key])
    return list(merged.values())


def _key(row: Row) -> Key:
    return tuple(row[key] for key in KEYS)


def _rank(key: Key) -> int:
    return sum(rank for rank, code in zip(RANKS, key, strict=True) if code != "*")


def _meet(row: Row, key: Key) -> Key | None:
    """The key of the places that both fit."""
    pairs = list(zip(_key(row), key, strict=True))
    # A variable's own choice stands, whatever a scenario chooses for the rest.
    if row["input"] == "assumptions" and row["variable"] != key[KEYS.index("variable")]:
        return None
    if row["name"] in WHOLE_POLICY and row["coverage"] != key[KEYS.index("coverage")]:
        return None
    if any("*" not in pair and pair[0] != pair[1] for pair in pairs):
        return None
    return tuple(other if own == "*" else own for own, other in pairs)
