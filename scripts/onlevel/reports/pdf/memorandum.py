"""The memorandum of a copy for filing: the result, the data, the methods and the selections."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal
from itertools import groupby

from onlevel.headline import counted
from onlevel.reports.catalog import exhibits
from onlevel.reports.caveats import filters_of, shares_a_limit
from onlevel.reports.filing import TOTAL, Filing, Record
from onlevel.reports.formats import formatted, in_brief
from onlevel.reports.pdf.markdown import block, blocks_of, table
from onlevel.reports.reasons import HEADINGS, owner_of, selections_of

# A segment and a coverage.
Owner = tuple[str, str]

CHANGE = "credibility_weighted_change"
MOST_NAMED = 8
ACTUARY = "responsible actuary"
# The user's sections with these headings close the memorandum, in this order.
CLOSING = ("reliance on data", "limitations", ACTUARY)
HEADING_KINDS = ("h1", "h2", "h3", "h4", "h5", "h6")
RECORDS = {
    "claim_snapshots": "the claims",
    "claim_transactions": "the claim transactions",
    "policy_transactions": "the policy transactions",
    "class_experience": "the experience by class",
    "in_force": "the book in force",
}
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
    "yearly_trend": "The loss trend has a rate for each year",
    "ultimate_selection": "Ultimate losses are a weighted mean of several methods",
    "territory_deviation": "Territories are rated on their credibility-weighted loss costs",
    "class_relativities": "Class relativities are weighted by credibility against the present ones",
    "limited_severities": "Limits and deductibles are priced from the sizes of claims, by layer",
    "glm_relativities": "Class relativities are indicated by a generalized linear model",
    "base_rates": "The base rate is solved by re-rating the book",
}


def memorandum_of(filing: Filing) -> list[Record]:
    own = _sections(blocks_of(filing.paragraphs))
    parts = {
        "Result": _paragraphs(_results(filing)),
        "Data": _paragraphs(
            [" ".join(_data(filing)), *_filters(filing), *_caps(filing), *_unmatched(filing)]
        ),
        "Methods": _paragraphs(_methods(filing)),
        "Selections": _selections(filing),
    } | {name.capitalize(): own[name] for name in CLOSING}
    blocks = own[""]
    for heading, body in parts.items():
        blocks += [block("h1", heading), *body] * bool(body)
    return blocks + [block("signature")] * bool(own[ACTUARY])


def in_words(day: date | None) -> str | None:
    return f"{day.day} {day:%B %Y}" if day else None


def _sections(blocks: list[Record]) -> dict[str, list[Record]]:
    """A closing section runs to the next heading of its rank or above. The rest is under ""."""
    sections, current, rank = defaultdict(list), "", ""
    for each in blocks:
        if each["kind"] in HEADING_KINDS:
            words = "".join(words for words, _ in each["runs"]).lower().strip(" .:")
            if words in CLOSING:
                current, rank = words, each["kind"]
                continue
            current = current if each["kind"] > rank else ""
        sections[current].append(each)
    return sections


def _paragraphs(texts: Iterable[str]) -> list[Record]:
    return [block("p", text) for text in texts if text]


def _listed(names: Iterable[str]) -> str:
    listed = list(dict.fromkeys(names))
    if (more := len(listed) - MOST_NAMED) > 1:
        listed[MOST_NAMED:] = [f"{more:,} more"]
    return " and ".join(filter(None, [", ".join(listed[:-1]), *listed[-1:]]))


def _years(years: Iterable[int]) -> str:
    first, *rest = sorted(set(years))
    if rest[1:] and rest[-1] - first == len(rest):
        return f"the years {first} to {rest[-1]}"
    return f"the year{'s' * bool(rest)} {_listed(map(str, [first, *rest]))}"


def _about(owner: str, words: str) -> str:
    return f"For {owner}, {words}" if owner else words[:1].upper() + words[1:]


def _totals(filing: Filing, name: str) -> list[Record]:
    return [row.values for row in filing.rows.get(name, []) if row.is_total]


def _cited(filing: Filing, name: str) -> str:
    number = name in filing.rows and filing.number_of(name)
    return f" (Exhibit {number})" if number else ""


def _selected(filing: Filing, name: str) -> dict[Owner, list[Record]]:
    found = defaultdict(list)
    for s in filing.selections.values():
        if s["name"] == name and s["basis"] != "default" and s["value"] is not None:
            found[s["segment"], s["coverage"]].append(s)
    return found


def _by_owner(records: Iterable[Record], name: str) -> dict[Owner, Decimal]:
    return {(r["segment"], r["coverage"]): r[name] for r in records if r.get(name) is not None}


def _results(filing: Filing) -> Iterator[str]:
    """A paragraph for each segment, and one on any limit that its coverages share."""
    rates = [row.values for row in filing.rows.get("base_rates", [])]
    territories = [t for t in _totals(filing, "proposed_rates") if t["territory"] == TOTAL]
    # Of the ways to propose a change, the one that is nearest to the filed rates stands.
    proposed = {k: s[0]["value"] for k, s in _selected(filing, "selected_rate_change").items()}
    proposed |= _by_owner([*territories, *rates], "rate_change")
    rerated = _by_owner(rates, "rate_change")
    indicated = _by_owner(filing.indications, CHANGE)
    overall = _by_owner(_totals(filing, "overall_rate_level"), CHANGE)
    averages = _by_owner(filing.indications, "indicated_average_premium")
    averages = {key: premium for key, premium in averages.items() if key not in indicated}
    impacts = {row.values["segment"]: row.values for row in filing.rows.get("rate_impact", [])}
    keys = sorted(
        {*indicated, *averages, *proposed},
        key=lambda k: (filing.order("segment", k[0]), filing.order("coverage", k[1])),
    )
    for segment, group in groupby(keys, lambda key: key[0]):
        own, impact = list(group), impacts.get(segment, {})
        # A figure for the whole segment is given only if it holds every coverage.
        of_all = overall.get((segment, TOTAL)) if indicated.keys() >= {*own} else None
        of_book = impact.get("rate_change") if rerated.keys() >= {*own} else None
        clauses = (
            _figures(filing, "indicated change", own, indicated, of_all),
            _figures(filing, "indicated average premium", own, averages, None),
            _figures(filing, "proposed change", own, proposed, of_book),
        )
        owner = owner_of(filing, segment, "*" if own[1:] else own[0][1])
        words = _about(owner, f"{', and '.join(filter(None, clauses))}.")
        yield f"{words} {_about('', _impact(impact))}" if impact else words
        if shares_a_limit(filing, {"segment": segment}):
            rule = exhibits()["base_rates"].columns["rate_change"].notes_if["shared_limit"]
            yield f"{rule}{_cited(filing, 'base_rates')}."


def _figures(
    filing: Filing, name: str, own: list[Owner], each: dict[Owner, Decimal], whole: Decimal | None
) -> str:
    style = "change1" if name.endswith("change") else "per_unit"
    if own[1:] and whole is not None:
        return f"the {name} is {in_brief(whole, style)} overall"
    figures = [
        in_brief(each[key], style) + f" for {filing.label('coverage', key[1])}" * bool(own[1:])
        for key in own
        if key in each
    ]
    return f"the {name} is {_listed(figures)}" if figures else ""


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
    if years := [r.values["year"] for r in filing.rows.get("rate_level", []) if not r.is_total]:
        yield f"The experience is of {_years(years)}."
    for row in filing.inputs.get("filings", []):
        for words, name in (
            ("The data is valued at", "valuation_date"),
            ("The new rates start on", "effective_date"),
            ("The future average accident date is", "future_accident_date"),
        ):
            if day := in_words(row.values[name]):
                yield f"{words} {day}."
    if cited := _cited(filing, "control_totals"):
        yield f"What is summarised from records is tied to their totals{cited}."


def _filters(filing: Filing) -> Iterator[str]:
    """In the findings' words, without the advice that is for the user."""
    for finding in filters_of(filing):
        if name := RECORDS.get(finding["input"]):
            words = re.sub(r" A blank makes it .*", "", finding["message"])
            words = words.replace(" by keep_if: ", ", as they do not meet the condition ", 1)
            yield f"In {name}, {words}"


def _caps(filing: Filing) -> Iterator[str]:
    """Coverages with the same cap and load share a sentence."""
    loads, owners = _selected(filing, "excess_loss_factor"), defaultdict(list)
    indicated = {(r["segment"], r["coverage"]) for r in filing.indications}
    exhibit = _cited(filing, "excess_loss")
    for key, (cap, *_) in sorted(_selected(filing, "claim_cap").items()):
        words = f"each claim in the records is capped at {formatted(cap['value'], 'amount')}."
        if key in indicated:
            factors = _listed(in_brief(v, "factor") for v in sorted(s["value"] for s in loads[key]))
            words += (
                f" A load of {factors} puts the excess back into the indication{exhibit}."
                if factors
                else " The indication has no load for the excess."
            )
        owners[words].append(owner_of(filing, *key))
    return (_about(_listed(names), words) for words, names in owners.items())


def _unmatched(filing: Filing) -> Iterator[str]:
    """Coverages whose claims count in the same places share a paragraph."""
    coverages = defaultdict(list)
    for year in filing.unmatched:
        coverages[year["segment"], year["coverage"]].append(year)
    indicated = {(r["segment"], r["coverage"]) for r in filing.indications}
    amounts, caps = defaultdict(list), _selected(filing, "claim_cap")
    for key, years in sorted(coverages.items()):
        count, loss = (
            Decimal(sum(y[f"unmatched_{n}"] or 0 for y in years))
            for n in ("reported_count", "whole_loss")
        )
        fate = "Such claims are left out of any analysis by class."
        kept = [year["year"] for year in years if year["is_in_indication"]]
        if kept and key in indicated:
            those = "They" if len(kept) == len(years) else f"Those of {_years(kept)}"
            fate += f" {those} stay in the losses of the indication, with no premium against them."
        owner = owner_of(filing, *key)
        claims = counted(int(count), "claim") + (owner and f" of {owner}")
        losses = in_brief(loss, "amount") + " before the cap" * (key in caps)
        amounts[fate].append(f"{claims}, with losses of {losses}")
    for fate, found in amounts.items():
        yield f"No policy with that coverage and year was found for {'; '.join(found)}. {fate}"


def _methods(filing: Filing) -> Iterator[str]:
    """A paragraph on the indication, and one on the rates."""
    totals = _totals(filing, "rate_level")
    of_indication = [
        ("The indication is by the loss ratio method", [t for t in totals if t["is_loss_ratio"]]),
        (
            "The indication is by the pure premium method",
            [t for t in totals if not t["is_loss_ratio"]],
        ),
        (
            "It is weighted by credibility against its complement",
            [t for t in totals if t["credibility"] != 1],
        ),
        (
            "Exposure is trended for its inflation",
            [own[0] for own in _selected(filing, "exposure_trend").values()],
        ),
    ]
    derived = [s for s in filing.selections.values() if s["basis"] == "indicated"]
    steps = [("rate_level", words, records) for words, records in of_indication] + [
        (name, words, [s for s in derived if s["indicated_by"] == name])
        for name, words in DERIVATIONS.items()
    ]
    analyses = [
        (name, words, [row.values for row in filing.rows.get(name, [])])
        for name, words in ANALYSES.items()
    ]
    every = _owners([*totals, *(record for _, _, records in analyses for record in records)])
    for paragraph, whole in ((steps, _owners(totals)), (analyses, every)):
        sentences = []
        for name, words, records in paragraph:
            if (owners := _owners(records)) and (exhibit := _cited(filing, name)):
                # A method of some coverages must not read as that of all.
                some = [owner_of(filing, *key) for key in owners] if {*whole} - {*owners} else []
                names = f", for {_listed(n.replace(', ', ' ') for n in some)}" if some else ""
                sentences.append(f"{words}{names}{exhibit}.")
        yield " ".join(sentences)


def _owners(records: Iterable[Record]) -> list[Owner]:
    return sorted({(r["segment"], r["coverage"]) for r in records if r["coverage"] != TOTAL})


def _selections(filing: Filing) -> list[Record]:
    rows = selections_of(filing)
    # A column of blanks says nothing, and nor does one that only says "All coverages".
    kept = [
        i for i in range(len(HEADINGS)) if any(row[i] not in ("", "All coverages") for row in rows)
    ]
    return [table([HEADINGS[i] for i in kept], [[row[i] for i in kept] for row in rows])] * bool(
        rows
    )
