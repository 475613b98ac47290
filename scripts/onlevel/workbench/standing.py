"""The selections and decisions that stand in one coverage, and the rows that withdraw them."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from onlevel.output.database import Connection
from onlevel.reports.filing import Filing, Record, records_of
from onlevel.workbench.decisions import PLACE_KEYS, WHOLE_POLICY, Row, as_row, place_of
from onlevel.workbench.session import Scope
from onlevel.workbench.spelling import Spelling

DECISIONS_SQL = """
    select int_decisions.* exclude (filing, record, typed), typed as value, decided_at
    from onlevel_working.int_decisions
    join (select filing, line, decided_at from onlevel_working.stg_decisions) using (filing, line)
    where filing = ? and scenario = ? and name != 'scenario' order by line
"""
# A limit for the coverage * is on the whole policy, and a coverage's own does not hide it.
LIMITS_SQL = """
    select name, (named_keys & 8) = 0 as is_shared, selected_value as value, reason, selected_in,
        given_in as input, line, if(is_cleared, 'default', 'selected') as basis
    from onlevel_working.int_selection_candidates
    where filing = ? and scenario = ? and segment = ? and coverage = ? and list_contains(?, name)
    order by selected_in != 'base', named_keys
"""


class Standing:
    def __init__(self, connection: Connection, filing: Filing, scope: Scope) -> None:
        self._filing, self._scope = filing, scope
        self._selections = {place_of(s): s for s in filing.selections.values()}
        limits = records_of(connection, LIMITS_SQL, *scope, list(WHOLE_POLICY))
        self._limits = {(limit["name"], limit["is_shared"]): limit for limit in limits}
        spelling = Spelling(connection, scope.filing)
        self._decisions = {
            d["line"]: as_row(spelling.of(d))
            for d in records_of(connection, DECISIONS_SQL, *scope[:2])
        }
        query = "select decision_line, input, line, typed from onlevel_working.int_overrides"
        self._overridden = {line: rest for line, *rest in connection.execute(query).fetchall()}

    def selection(self, name: str, keys: Mapping[str, str]) -> Record:
        if name in WHOLE_POLICY:
            return self._limits.get((name, keys.get("coverage") == "*"), {})
        return self._selections.get(place_of({"name": name, **keys}), {})

    def selected(self, name: str) -> list[Record]:
        every = self._selections.values()
        return [s for s in every if s["name"] == name and s["basis"] == "selected"]

    def origin(self, selection: Record) -> str:
        """Where a selection is from, and any row of the user's own that it overrides."""
        if not selection.get("line"):
            return ""
        places = self._filing.places
        text = places.of(selection["input"], selection["line"]).row
        if selection["input"] == "decisions" and selection["line"] in self._overridden:
            name, line, typed = self._overridden[selection["line"]]
            text += f", which overrides {typed} in {places.of(name, line).row}"
        return text + (", of base" if selection["selected_in"] != self._scope.scenario else "")

    def changes(self) -> list[list[Row]]:
        """What stands of each change that reaches this coverage, the latest first."""
        found = defaultdict(list)
        for row in self._decisions.values():
            found[row["decided_at"] or row["line"]].append(row)
        return [rows for rows in reversed(found.values()) if any(map(self._reaches, rows))]

    def decided(self, name: str, keys: Mapping[str, str]) -> list[Row]:
        """The decision of this scenario that holds here, with its copies for other coverages."""
        selection = self.selection(name, keys)
        own = (
            self._decisions.get(selection["line"])
            if selection.get("input") == "decisions"
            else None
        )
        if not own:
            return []
        return [
            row
            for row in self._decisions.values()
            if row is own
            or (row["decided_at"] == own["decided_at"] != "" and place_of(row) == place_of(own))
        ]

    def _reaches(self, row: Row) -> bool:
        scope = self._scope
        return row["segment"] in ("*", scope.segment) and row["coverage"] in ("*", scope.coverage)


def withdrawal(decided: Iterable[Row]) -> list[Row]:
    """Only a blank with a decision's own key withdraws it."""
    return [
        {key: row[key] for key in ("segment", "coverage", *PLACE_KEYS)}
        | {"value": "", "value_before": row["value"]}
        for row in decided
    ]
