"""The first page of a copy for filing: the dates, the change by coverage, and its impact."""

from itertools import groupby

from onlevel.reports.catalog import exhibits
from onlevel.reports.filing import OWNERS, TOTAL, Filing, Record
from onlevel.reports.formats import formatted, places_for, usual
from onlevel.reports.pdf.tables import line, table

# Each has its heading and format.
CHANGES = {
    "indicated_average_premium": ("Indicated average premium", "per_unit"),
    "credibility_weighted_change": ("Indicated change", "change1"),
    "proposed_change": ("Proposed change", "change1"),
    "current_base_rate": ("Present base rate", "per_unit"),
    "proposed_base_rate": ("Proposed base rate", "per_unit"),
}
IMPACT = (
    *("current_premium", "proposed_premium", "premium_change", "rate_change"),
    *("cap_shortfall", "policies", "policies_affected", "largest_change", "smallest_change"),
)


def request_of(filing: Filing) -> list[Record]:
    """Its tables, each with a title."""
    impacts = [row.values for row in filing.rows.get("rate_impact", [])]
    exhibit = exhibits()["rate_impact"]
    columns = {n: (filing.heading(c := exhibit.columns[n]), c.format or "") for n in IMPACT}
    if not any(impact["cap_shortfall"] for impact in impacts):
        del columns["cap_shortfall"]
    found = {
        "The change by coverage": _table(filing, _changes(filing), OWNERS, CHANGES),
        exhibit.title: _table(filing, impacts, OWNERS[:1], columns),
    }
    return [{"title": title, "table": each} for title, each in found.items() if each]


def _changes(filing: Filing) -> list[Record]:
    """Of the ways to propose a change, the nearest to the filed rates comes last, and stands."""
    found: dict[tuple[str, str], Record] = {}

    def add(record: Record, **figures: str) -> None:
        keys = {"segment": record["segment"], "coverage": record.get("coverage", TOTAL)}
        own = found.setdefault((keys["segment"], keys["coverage"]), keys)
        own |= {name: record[c] for name, c in figures.items() if record.get(c) is not None}

    def rows(name: str) -> list[Record]:
        return [row.values for row in filing.rows.get(name, [])]

    for record in (*filing.indications, *rows("overall_rate_level")):
        add(record, **{name: name for name in list(CHANGES)[:2]})
    for record in filing.selections.values():
        if record["name"] == "selected_rate_change" and record["basis"] == "selected":
            add(record, proposed_change="value")
    for record in (r for r in rows("proposed_rates") if r["territory"] == TOTAL):
        add(record, proposed_change="rate_change")
    for record in rows("base_rates"):
        add(record, proposed_change="rate_change", **{name: name for name in list(CHANGES)[3:]})
    ordered = sorted(found, key=lambda keys: list(map(filing.order, OWNERS, keys)))
    impacts = {record["segment"]: record["rate_change"] for record in rows("rate_impact")}
    records = []
    for segment, group in groupby(ordered, lambda keys: keys[0]):
        own = [found[keys] for keys in group if keys[1] != TOTAL]
        total = found.get((segment, TOTAL), {"segment": segment, "coverage": TOTAL})
        # The impact is of the re-rated book, and is no overall change if that lacks a coverage.
        if (
            all("proposed_base_rate" in record for record in own)
            and impacts.get(segment) is not None
        ):
            total["proposed_change"] = impacts[segment]
        records += own + [total] * (len(own) > 1 and bool(total.keys() & CHANGES.keys()))
    return records


def _table(
    filing: Filing,
    records: list[Record],
    owners: tuple[str, ...],
    columns: dict[str, tuple[str, str]],
) -> Record | None:
    names = [name for name in columns if any(r.get(name) is not None for r in records)]
    keys = [key for key in owners if any(filing.name_of(record, key) for record in records)]
    keys = keys or list(owners[-1:])
    places = {
        name: places_for([r[name] for r in records if r.get(name)], "per_unit", is_cut=False)
        for name in names
        if columns[name][1] == "per_unit"
    }
    lines = [
        line(
            ["Overall" if r[key] == TOTAL else filing.label(key, r[key]) for key in keys],
            [
                formatted(
                    usual(r.get(n), columns[n][1]), columns[n][1], least_places=places.get(n, 0)
                )
                for n in names
            ],
            is_total=r.get("coverage") == TOTAL,
        )
        for r in records
    ]
    headings = [("", columns[name][0]) for name in names]
    return table([key.capitalize() for key in keys], headings, lines) if names else None
