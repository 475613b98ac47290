"""Reads a filing from a built database."""

from collections import defaultdict
from functools import lru_cache

from onlevel.common.places import Places
from onlevel.common.spec import input_specs
from onlevel.common.sql import literals
from onlevel.errors import UsageError
from onlevel.output.database import Connection, tables
from onlevel.reports import comparisons
from onlevel.reports.catalog import exhibits
from onlevel.reports.filing.contents import Filing
from onlevel.reports.filing.rows import (
    RATE_PAGES,
    Part,
    Record,
    Row,
)

DATA_RULES = ("rows_filtered", "cells_only")


def scenarios(connection: Connection) -> dict[str, list[str]]:
    """Each filing, with its scenarios."""
    query = "from onlevel_working.int_scenarios order by filing, scenario != 'base', scenario"
    found = defaultdict(list)
    for record in records_of(connection, query):
        found[record["filing"]].append(record["scenario"])
    return dict(found)


def load_filing(
    connection: Connection,
    code: str,
    scenario: str = "base",
    *,
    for_documents: bool = True,
    part: Part | None = None,
    rate_pages: bool = False,
) -> Filing:
    """Unless it is for documents, it has its own comparisons whole, and unused methods too."""
    known = scenarios(connection)
    if scenario not in known.get(code, []):
        raise UsageError(f'The filing "{code}" has no scenario "{scenario}".')
    [facts] = records_of(connection, "from onlevel_working.stg_filings where filing = ?", code)
    labels = records_of(connection, "from onlevel_working.stg_labels where filing = ?", code)
    filing = Filing(
        code,
        scenario,
        facts["insurer"],
        facts["jurisdiction"],
        facts["prepared_on"],
        facts["future_accident_date"],
        labels={(label["kind"], label["code"].lower()): label for label in labels},
        places=Places(connection),
        part=part or {},
        for_documents=for_documents,
        is_rate_pages=rate_pages,
    )
    _load_results(connection, filing, for_documents=for_documents)
    _load_inputs(connection, filing)
    if part or not for_documents:
        filing.documented = _documented(connection, filing)
    if for_documents:
        filing.data_findings = [f for f in filing.findings if f["rule"] in DATA_RULES]
        filing.reasoned = _reasoned(connection, filing)
        if "int_unmatched_years" in tables(connection, "onlevel_working"):
            relation = _within(connection, filing, "onlevel_working.int_unmatched_years")
            query = f"from {relation} where filing = ? and scenario = ?"
            filing.unmatched = records_of(connection, query, code, scenario)
    return filing


def _documented(connection: Connection, filing: Filing) -> list[str]:
    """The exhibits that have a number in the documents of the whole filing."""
    built = tables(connection, "main")
    numbered = {name: e for name, e in exhibits().items() if name in built and not e.under}
    # Only what the loaded rows leave open is asked of the database.
    asked = {
        name: "$2 in ('base', scenario) and effect != 0"
        if exhibit.all_scenarios
        else f"scenario = $2 and {exhibit.shown_if or 'true'}"
        for name, exhibit in numbered.items()
        if name not in filing.rows or exhibit.all_scenarios or exhibit.shown_if
    }
    query = " union all ".join(
        f"(select '{name}' from main.{name} where filing = $1 and {condition} limit 1)"
        for name, condition in asked.items()
    )
    rows = connection.execute(query, [filing.code, filing.scenario]).fetchall() if asked else []
    return [name for name in numbered if name not in asked or (name,) in rows]


def _reasoned(connection: Connection, filing: Filing) -> list[Record]:
    relation = _within(connection, filing, "onlevel_working.int_selection_candidates")
    query = f"from {relation} where filing = ? and scenario = ?"
    return records_of(connection, query, filing.code, filing.scenario)


def _load_results(connection: Connection, filing: Filing, *, for_documents: bool) -> None:
    order = lru_cache(maxsize=None, typed=True)(filing.order)

    def mart(name: str, keys: tuple[str, ...]) -> list[Record]:
        query = (
            f"from {_within(connection, filing, f'main.{name}')} where filing = ? and scenario = ?"
        )
        if for_documents and name in exhibits() and exhibits()[name].all_scenarios:
            records, filing.omissions[name] = _compared(connection, filing, name)
        else:
            records = records_of(connection, query, filing.code, filing.scenario)
        return sorted(records, key=lambda record: [order(k, record[k]) for k in keys])

    built = tables(connection, "main")
    for name, exhibit in exhibits().items():
        records = mart(name, exhibit.sort_keys) if name in built else []
        # Drawn alone, the rate pages have the default steps too.
        if exhibit.shown_if and for_documents and not (filing.is_rate_pages and name in RATE_PAGES):
            records = [record for record in records if record[exhibit.shown_if]]
        if records:
            # A database of an earlier release lacks the newer columns.
            blank = {column.name: column.formerly for column in exhibit.columns.values()}
            filing.rows[name] = [Row(name, blank | record, exhibit) for record in records]
    filing.indications = mart("indications", ("segment", "coverage"))
    for s in mart("selections", ()):
        where = (s["variable"], s["level"]) if s.get("variable") else s["territory"]
        place = (s["name"], s["segment"], s["coverage"], where, s["year"], s["age_months"])
        filing.selections[place] = s
    roundings = (s["text_value"] for s in filing.selections.values() if s["name"] == "rounding")
    filing.carries_six = "six_places" in roundings
    filing.findings = records_of(
        connection,
        r"""
        with found as (
            select * replace (
                    regexp_replace(message, ' For example: a claim of policy .+?\.( |$)', '\1')
                    as message
                ),
                ' For example: ' || record || '.' as examples,
                -- Documents are passed around, and name no policy.
                input = 'policy_transactions' and ends_with(message, examples) as names_policies
            from main.findings
            where coalesce(filing, $1) = $1 and scenario in ('base', $2)
        )
        select * exclude (examples, names_policies) replace (
            if(names_policies, null, record) as record,
            if(names_policies, replace(message, examples, ''), message) as message
        )
        from found
        order by severity = 'note', rule, input, line, record, message
        """,
        filing.code,
        filing.scenario,
    )


def _compared(connection: Connection, filing: Filing, name: str) -> tuple[list[Record], list[str]]:
    relation = _within(connection, filing, f"main.{name}")
    query = f"from {relation} where filing = $1 and $2 in ('base', scenario)"
    records = records_of(connection, query, filing.code, filing.scenario)
    return comparisons.shown(records, filing.order)


def _load_inputs(connection: Connection, filing: Filing) -> None:
    staged = tables(connection, "onlevel_working")
    selection_rows = "onlevel_working.int_selection_rows"
    if "given_in" not in connection.sql(f"from {selection_rows}").columns:
        # An earlier release told a decision by its negative line.
        selection_rows = f"""(
            select * replace (abs(line) as line), if(line < 0, 'decisions', input) as given_in
            from {selection_rows}
        )"""
    for name in input_specs():
        if input_specs()[name].holds_selections:
            relation = f"(from {selection_rows} where given_in = '{name}')"
        elif f"stg_{name}" in staged and name not in ("labels", "published"):
            relation = f"onlevel_working.stg_{name}"
        else:
            continue
        query = f"from {_within(connection, filing, relation)} where filing = ? order by line"
        if records := records_of(connection, query, filing.code):
            blank = dict.fromkeys(input_specs()[name].column_names)
            filing.inputs[name] = [Row(name, blank | record) for record in records]


def _within(connection: Connection, filing: Filing, relation: str) -> str:
    """The rows of the filing's part, with those that hold for every part."""
    columns = connection.sql(f"from {relation}").columns if filing.part else []
    conditions = [
        f"list_contains({literals([*codes, '*'])}, {key})"
        for key, codes in filing.part.items()
        if key in columns
    ]
    return f"(from {relation} where {' and '.join(conditions)})" if conditions else relation


def records_of(connection: Connection, query: str, *parameters: object) -> list[Record]:
    result = connection.execute(query, parameters)
    names = [column[0] for column in result.description]
    return [dict(zip(names, row, strict=True)) for row in result.fetchall()]
