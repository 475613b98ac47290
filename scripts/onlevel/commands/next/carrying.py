"""Reads a built review, and gives the inputs that the next one has in place of its own."""

from collections import Counter, defaultdict
from decimal import Decimal

from onlevel.commands.next import selections
from onlevel.commands.next.dates import Asked, Move, Row, moved
from onlevel.commands.next.selections import INDICATED, KEYS, SPENT, deciding
from onlevel.common.spec import input_specs
from onlevel.headline import counted
from onlevel.output.database import Connection
from onlevel.output.proposed_manual import manual_rows

SET_ASIDE = "last_review/set_aside"
# Each is written anew, or is not carried.
REPLACED = (
    *("filings", "factors", "assumptions", "decisions", "rate_changes", "territory_rates"),
    *("published", "comparisons", "prior_review"),
)
COVERAGE = ("filing", "segment", "coverage")
RESTATE = "premium_levels is at the old rates, and gives them until you restate it."

SELECTIONS = f"""
    select filing, scenario, {", ".join(KEYS)}, input, name, reason,
        if(is_cleared, '{INDICATED}', coalesce(text_value, if(typed like '%\\%' escape '\\',
            rtrim(rtrim(cast(value * 100 as varchar), '0'), '.') || '%',
            rtrim(rtrim(cast(value as varchar), '0'), '.')))) as value
    from onlevel_working.int_selection_rows
    where filing = $filing and (is_cleared or text_value is not null or value is not null)
    order by given_in, line
"""
# What the new rates reach may differ from what was aimed at.
CHANGES = """
    with reached as (from main.base_rates where not is_total),
    spread as (from main.proposed_rates where is_total)
    select filing, segment, coverage, credibility_weighted_change as indicated,
        coalesce(reached.rate_change, spread.rate_change) as reached
    from main.indications
    full join reached using (filing, scenario, segment, coverage)
    full join spread using (filing, scenario, segment, coverage)
    where filing = $filing and scenario = $scenario
    order by all
"""
IN_EFFECT = """
    select distinct filing, segment, coverage, name, value, basis, indicated_by
    from main.selections
    where filing = $filing and scenario = $scenario and value is not null
        and name in ('on_level_factor', 'base_rate', 'policy_fee', 'minimum_premium')
    order by all
"""
HELD = """
    select segment from main.policy_totals
    where filing = $filing and scenario = $scenario and uncapped_premium != proposed_premium limit 1
"""
TERRITORIES = """
    select filing, segment, coverage, territory, proposed_base_premium from main.proposed_rates
    where filing = $filing and scenario = $scenario and proposed_base_premium is not null
"""


class Carried:
    """`inputs` has the rows of each file to write, and `lines` says what was done."""

    def __init__(
        self, connection: Connection, scenarios: dict[str, str], asked: Asked, origin: str
    ) -> None:
        self._connection, self._origin = connection, origin
        self.inputs: dict[str, list[Row]] = defaultdict(list, {name: [] for name in REPLACED})
        self.lines: list[str] = []
        manual = manual_rows(connection, scenarios, every=True)
        rates = manual.pop("assumptions")
        if any(manual.values()):
            self.inputs |= manual
        for filing, scenario in scenarios.items():
            self._scope = {"filing": filing, "scenario": scenario}
            move = moved(self._staged("filings")[0], asked)
            self.inputs["filings"].append(move.filing)
            self.lines += [f"{filing}, from the scenario {scenario}:"]
            self._say(f"Dates: {'; '.join(move.lines)}.")
            every = self._rows(SELECTIONS)
            rows = selections.as_base(every, scenario)
            self._change_rates(rows, move)
            self._move_territories()
            self._move_manual([rate for rate in rates if rate["filing"] == filing])
            self._carry([*rows, *self._rerated(rows)])
            others = [row for row in every if row["scenario"] not in ("base", scenario)]
            self._set_aside("Other scenarios, not carried", others, "scenario")
            for name in ("published", "comparisons"):
                if count := len(self._staged(name)):
                    self._say(f"Not carried: {counted(count, 'row')} of {name}.")

    def _change_rates(self, rows: list[Row], move: Move) -> None:
        history = self._staged("rate_changes")
        self.inputs["rate_changes"] += [
            row | {name: _percent(row[name]) for name in ("rate_change", "renewal_share")}
            for row in history
        ]
        blank, added = dict.fromkeys(input_specs()["rate_changes"].column_names), []
        for found in self._rows(CHANGES):
            place, own = (
                {key: found[key] for key in COVERAGE},
                (found["segment"], found["coverage"]),
            )
            selected = deciding(rows, "selected_rate_change", *own)
            changes = (
                found["reached"],
                selected and _number(selected["value"]),
                found["indicated"],
            )
            change = next((change for change in changes if change is not None), None)
            shown = "no change" if not change else f"{(change * 100).normalize():+f}%"
            added.append(f"{' '.join(code for code in own if code != 'all')} {shown}".strip())
            if change:
                step = {"effective_on": move.took_effect, "rate_change": _percent(change)}
                self.inputs["rate_changes"].append(blank | place | step)
            method = deciding(rows, "complement_method", *own)
            if method and method["value"] == "trended_present_rates":
                for name, value in (
                    ("prior_indicated_change", _percent(found["indicated"])),
                    ("prior_approved_change", _percent(change or Decimal(0))),
                    ("complement_years", round(Decimal(move.months) / 12, 4)),
                ):
                    self._assume(place, name, value, f"From the review {self._origin}")
                self._say(f"The complement of {' '.join(own)} now starts from that review.")
        self._say(f"Added to rate_changes on {move.took_effect}: {', '.join(added)}.")

    def _move_territories(self) -> None:
        key = (*COVERAGE, "territory")
        proposed = {tuple(row[k] for k in key): row for row in self._rows(TERRITORIES)}
        rows = self._staged("territory_rates")
        for row in rows:
            if rate := proposed.get(tuple(row[k] for k in key)):
                row["base_premium"] = rate["proposed_base_premium"]
        self.inputs["territory_rates"] += rows
        if rows:
            self._say(
                f"territory_rates has the proposed rate in {len(proposed)} of {len(rows)} rows."
            )

    def _move_manual(self, rates: list[Row]) -> None:
        for rate in rates:
            self._assume(rate, rate["assumption"], rate["value"], f"Proposed in {self._origin}")
        scope = "filing = $filing and scenario = $scenario"
        pages = self._rows(f"""
            select filing, segment, coverage, is_total is not null as is_rated
            from onlevel_working.int_rate_pages
            left join main.base_rates using (filing, scenario, segment, coverage)
            where {scope} order by all
        """)
        if any(page["is_rated"] for page in pages):
            self._say("The proposed manual, with its base rates and fees, is now the present one.")
        for page in (page for page in pages if not page["is_rated"]):
            self._say(
                f"{page['segment']} {page['coverage']} had no book to re-rate, so its manual stays "
                "as it was. Put in the approved rates."
            )
            for row in self._rows(IN_EFFECT):
                is_own = all(row[key] == page[key] for key in COVERAGE)
                if is_own and row["name"] in SPENT and row["basis"] == "selected":
                    self._assume(row, row["name"], row["value"], f"As in {self._origin}")

    def _rerated(self, rows: list[Row]) -> list[Row]:
        """A rate history would come before re-rating, though it may hold only the one change."""
        places = {
            (row["segment"], row["coverage"])
            for row in self._rows(IN_EFFECT)
            if row["indicated_by"] == "extension_of_exposures" and row["basis"] != "selected"
        }
        method = {"name": "on_level_method", "value": "extension_of_exposures"}
        return [
            dict.fromkeys(KEYS, "*")
            | method
            | {"segment": segment, "coverage": coverage}
            | {"reason": "The last review re-rated the history by the manual"}
            for segment, coverage in sorted(places)
            if (deciding(rows, method["name"], segment, coverage) or {}).get("value")
            != method["value"]
        ]

    def _carry(self, rows: list[Row]) -> None:
        spent = [row for row in rows if row["name"] in SPENT]
        held = dict.fromkeys(selections.WHOLE_POLICY if self._rows(HELD) else (), selections.HELD)

        def why_tied(row: Row) -> str | None:
            return held.get(row["name"]) or selections.why_tied(row)

        tied = [row for row in rows if row["name"] not in SPENT and why_tied(row)]
        rest = [row for row in rows if row["name"] not in SPENT and not why_tied(row)]
        # To clear a selection means nothing once that selection is gone.
        names = {row["name"] for row in rest if row["value"] != INDICATED}
        carried = [row for row in rest if row["name"] in names]
        tied = [row for row in tied if row["value"] != INDICATED]
        reasons = {row["name"]: why_tied(row) for row in tied}
        if self._staged("premium_levels"):
            reasons |= dict.fromkeys(("on_level_factor", "written_on_level_factor"), RESTATE)
        # A row without a value selects nothing, and keeps the question among the findings.
        open_questions = [
            dict.fromkeys(KEYS, "*") | {"name": name, "value": None, "reason": reason}
            for name, reason in reasons.items()
        ]
        self.inputs["decisions"] += [
            self._written(row) | {"carried_from": self._origin} for row in open_questions + carried
        ]
        if carried:
            self._say(f"Carried in decisions.csv, to confirm or change: {_tally(carried, 'name')}.")
        self._set_aside("Set aside, to select anew", tied, "name")
        if held:
            self._say(selections.HELD)
        self._set_aside("Now in the rates, or replaced", spent, "name")

    def _set_aside(self, why: str, rows: list[Row], by: str) -> None:
        self.inputs[SET_ASIDE] += [
            self._written(row) | {"scenario": row["scenario"], "why": why} for row in rows
        ]
        if rows:
            self._say(f"{why}: {_tally(rows, by)}.")

    def _written(self, row: Row) -> Row:
        keys = {key: row[key] if key in COVERAGE or row[key] != "*" else None for key in KEYS}
        rest = {key: row[key] for key in ("name", "value", "reason")}
        return {"filing": self._scope["filing"]} | keys | rest

    def _assume(self, place: Row, name: str, value: object, reason: str) -> None:
        if value is not None:
            own = {"assumption": name, "value": value, "reason": reason}
            self.inputs["assumptions"].append({key: place[key] for key in COVERAGE} | own)

    def _say(self, line: str) -> None:
        self.lines.append(f"  {line}")

    def _staged(self, name: str) -> list[Row]:
        columns = ", ".join(input_specs()[name].column_names)
        return self._rows(
            f"select {columns} from onlevel_working.stg_{name} where filing = $filing order by line"
        )

    def _rows(self, query: str) -> list[Row]:
        asked = {name: code for name, code in self._scope.items() if f"${name}" in query}
        result = self._connection.execute(query, asked)
        columns = [column[0] for column in result.description]
        return [dict(zip(columns, row, strict=True)) for row in result.fetchall()]


def _percent(value: Decimal | None) -> str | None:
    return None if value is None else f"{(value * 100).normalize():f}%"


def _number(text: str) -> Decimal:
    return Decimal(text.rstrip("%")) / (100 if text.endswith("%") else 1)


def _tally(rows: list[Row], by: str) -> str:
    counts = Counter(row[by] for row in rows)
    return ", ".join(name + f" ({count})" * (count > 1) for name, count in sorted(counts.items()))
