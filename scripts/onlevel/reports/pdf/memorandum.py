"""The memorandum of a copy for filing: the data, the methods, the selections and the result."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date

from onlevel.reports.filing import TOTAL, Filing, Record
from onlevel.reports.formats import formatted, in_brief
from onlevel.reports.reasons import UNFILED, as_printed

# Its kind (heading, item or paragraph), and its words.
Block = tuple[str, str]

MOST_NAMED = 6
# What each exhibit does, where a figure of it applies.
DERIVATIONS = {
    "on_level_premium": "Premium is brought to present rates from its amount at those rates",
    "parallelogram": "Premium is brought to present rates by the parallelogram method",
    "price_levels": "Premium is brought to present rates by the average price per unit",
    "extension_of_exposures": "Premium is brought to present rates by extension of exposures",
    "premium_trend": "Premium is trended to the period of the new rates",
    "development_to_ultimate": "Development factors are from the links of the triangles",
    "tail_fit": "The tail is from a curve that is fitted to the links",
    "loss_projection": "Losses are trended to the future average accident date",
    "excess_loss": "Claims are capped, and a load puts back the excess",
    "loss_loads": "Catastrophes and unallocated expense are loaded from their history",
    "loss_discount": "Losses are discounted by their pattern of payment",
    "expense_provision": "Expenses are split into fixed and variable",
    "profit_support": "The profit provision is the one that earns the target return on surplus",
    "credibility_standard": "The standard for full credibility is from limited fluctuation",
}
ANALYSES = {
    "ultimate_selection": "Ultimate losses are a weighted mean of several methods",
    "territory_deviation": "Territories are rated on their credibility-weighted loss costs",
    "class_relativities": "Class relativities are weighted by credibility against the present ones",
    "limited_severities": "Limits and deductibles are priced from the sizes of claims, by layer",
    "glm_relativities": "Class relativities are indicated by a generalized linear model",
    "base_rates": "The base rate is solved by re-rating the book",
}


def memorandum_of(filing: Filing) -> list[Block]:
    parts = {
        "Result": _results(filing),
        "Data": _data(filing),
        "Methods": _methods(filing),
        "Selections": _selections(filing),
    }
    blocks = list(_own_words(filing.paragraphs))
    for heading, items in parts.items():
        if listed := [("item", item) for item in items]:
            blocks += [("heading", heading), *listed]
    return blocks


def in_words(day: date | None) -> str | None:
    return f"{day.day} {day:%B %Y}" if day else None


def _own_words(markdown: str) -> Iterator[Block]:
    """Only headings, items and paragraphs are told apart. All else is text."""
    for block in re.split(r"\n\s*\n|\n(?=#|[-*] )|(?m:^(#.*)$)", markdown.replace("\r\n", "\n")):
        words = " ".join((block or "").split())
        if found := re.match(r"(#+|[-*]) (.*)", words):
            yield "heading" if "#" in found[1] else "item", found[2]
        elif words:
            yield "paragraph", words


def _name(filing: Filing, record: Record) -> str:
    return ", ".join(filing.label(key, record[key]) for key in ("segment", "coverage"))


def _some(names: Iterable[str]) -> str:
    listed = list(dict.fromkeys(names))
    more = len(listed) - MOST_NAMED
    return "; ".join(listed[:MOST_NAMED]) + (f"; and {more:,} more" if more > 0 else "")


def _totals(filing: Filing, table: str) -> list[Record]:
    return [row.values for row in filing.rows.get(table, []) if row.is_total]


def _result(indication: Record) -> str:
    premium = in_brief(indication.get("indicated_average_premium"), "per_unit")
    change = in_brief(indication["credibility_weighted_change"], "change1")
    return change or f"at an average premium of {premium}"


def _results(filing: Filing) -> Iterator[str]:
    for overall in _totals(filing, "overall_rate_level"):
        own = [r for r in filing.indications if r["segment"] == overall["segment"]]
        changes = "; ".join(f"{filing.label('coverage', r['coverage'])} {_result(r)}" for r in own)
        change = in_brief(overall["credibility_weighted_change"], "change1")
        whole = f"a change of {change} is indicated" if change else "the indication is by coverage"
        yield f"{filing.label('segment', overall['segment'])}: {whole} ({changes})."
    for row in filing.rows.get("base_rates", []):
        rate, change = (row.values[name] for name in ("proposed_base_rate", "rate_change"))
        yield (
            f"{_name(filing, row.values)}: the proposed base rate is {in_brief(rate, 'exact')}, "
            f"which changes the book's premium by {in_brief(change, 'change1')}."
        )
    for row in filing.rows.get("rate_impact", []):
        yield f"{filing.label('segment', row.values['segment'])}: {_impact(row.values)}"
    for total in (t for t in _totals(filing, "proposed_rates") if t["territory"] == TOTAL):
        change = in_brief(total["rate_change"], "change1")
        yield f"{_name(filing, total)}: the proposed change is {change}."


def _impact(impact: Record) -> str:
    """What a filing's form asks. A book of cells has no count of policyholders."""
    amount = in_brief(impact["premium_change"], "amount")
    words = (
        f"the premium of whole policies changes by {'+' * (impact['premium_change'] > 0)}{amount}"
    )
    if impact["rate_change"] is not None:
        words += f", or {in_brief(impact['rate_change'], 'change2')} overall"
    if impact["policies"] is not None:
        affected, every = (in_brief(impact[n], "count") for n in ("policies_affected", "policies"))
        words += f", and {affected} of {every} policyholders are affected"
    if impact["largest_change"] is not None:
        most, least = (in_brief(impact[f"{n}_change"], "change1") for n in ("largest", "smallest"))
        words += f". The largest change is {most}, and the smallest is {least}"
    if shortfall := impact["cap_shortfall"]:
        effect = "lower" if shortfall > 0 else "raise"
        amount = formatted(abs(shortfall), "amount")
        words += f". Limits on a policy's change {effect} the proposed premium by {amount}"
    return f"{words}."


def _data(filing: Filing) -> Iterator[str]:
    years = [r.values["year"] for r in filing.rows.get("rate_level", []) if not r.is_total]
    if years:
        yield f"The experience is of the years {min(years)} to {max(years)}."
    for row in filing.inputs.get("filings", []):
        for words, name in (
            ("It is valued at", "valuation_date"),
            ("The new rates start on", "effective_date"),
            ("Their average accident date is", "future_accident_date"),
        ):
            if day := in_words(row.values[name]):
                yield f"{words} {day}."
    for row in filing.rows.get("control_totals", [])[:1]:
        yield f"It is summarised from records, as Exhibit {filing.number_of(row.table)} ties out."


def _methods(filing: Filing) -> Iterator[str]:
    for is_loss_ratio, method in ((True, "loss ratio"), (False, "pure premium")):
        if any(total["is_loss_ratio"] == is_loss_ratio for total in _totals(filing, "rate_level")):
            number = filing.number_of("rate_level")
            yield f"The indication is by the {method} method (Exhibit {number})."
    applied = {s["indicated_by"] for s in filing.selections.values() if s["basis"] == "indicated"}
    for table, words in (DERIVATIONS | ANALYSES).items():
        if table in filing.rows and (table in applied or table in ANALYSES):
            yield f"{words} (Exhibit {filing.number_of(table)})."


def _selections(filing: Filing) -> Iterator[str]:
    """Those of one name and reason together. Many values are left to the exhibits."""
    groups: dict[tuple[str, str, str], list[Record]] = defaultdict(list)
    typed = {
        (r.table, r.values["record"]): r.values["typed"]
        for name in ("factors", "assumptions", "decisions")
        for r in filing.inputs.get(name, [])
    }
    for selection in filing.selections.values():
        if selection["basis"] == "selected" and not selection["name"].startswith(UNFILED):
            variable = selection.get("variable") or ""
            groups[selection["name"], variable, selection["reason"] or ""].append(selection)
    for (name, variable, reason), selections in sorted(groups.items()):
        values = {as_printed(name, typed[s["input"], s["record"]]) for s in selections}
        value = values.pop() if len(values) == 1 else "as marked in the exhibits"
        owners = sorted({_name(filing, selection) for selection in selections})
        scope = f" ({_some(owners)})" if len(owners) < len(filing.indications) else ""
        levels = sorted({s["level"] for s in selections if s.get("level")})
        place = f" of {variable} {_some(levels) if levels else ''}".rstrip() if variable else ""
        yield f"{filing.label('', name)}{place}{scope}: {value}. {reason}".strip()
