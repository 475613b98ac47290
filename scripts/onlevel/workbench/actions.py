"""What the page can ask for."""

import re
import secrets
from collections import OrderedDict
from typing import Any

from onlevel.errors import OnlevelError
from onlevel.reports.filing import scenarios
from onlevel.reports.web.steps import Steps
from onlevel.workbench import pages, queries
from onlevel.workbench.decisions import PLACE_KEYS, Row, history
from onlevel.workbench.documents import Job
from onlevel.workbench.scenarios import copy_of
from onlevel.workbench.session import OvertakenError, Scope, Session

Asked = dict[str, Any]

NAMES = ("state", "view", "trails", "decide", "scenario", "undo", "redo", "build")
LONGEST_TEXT = 1000
VIEWS_KEPT = 8
BREAKS = r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]"
ROW_KEYS = (*PLACE_KEYS, "segment", "coverage", "value", "value_before", "reason")
REACHES = {"": {}, "segment": {"coverage": "*"}, "filing": {"segment": "*", "coverage": "*"}}


class Actions:
    def __init__(self, session: Session) -> None:
        self._session, self.job = session, Job(session.folder, session.memory_limit)
        self._trails: OrderedDict[str, Steps | None] = OrderedDict()

    def state(self, _: Asked) -> Asked:
        return {"revision": self._session.revision(), "job": self.job.state}

    def view(self, asked: Asked) -> Asked:
        with self._session.lock:
            state, steps = pages.render(self._session, {k: _key(v) for k, v in asked.items()})
            self._trails[name := secrets.token_hex(8)] = steps
            if len(self._trails) > VIEWS_KEPT:
                self._trails.popitem(last=False)
        return state | {"view": name}

    def trails(self, asked: Asked) -> Asked:
        with self._session.lock:
            if steps := self._trails.get(_key(asked["view"])):
                return steps.data()
        raise OvertakenError("The page was out of date. Select the figure again.")

    def decide(self, asked: Asked) -> Asked:
        """`answered` names the queries that the user has seen."""
        scope, answered = _scope(asked), asked.get("answered", [])
        shared = scope._asdict() | REACHES[asked.get("reach", "")] | {"value": ""}
        shared |= {"reason": asked.get("reason", "")}
        rows: list[Row] = []
        for row in asked["rows"]:
            own = {key: row[key] for key in ROW_KEYS if key in row}
            rows.append({key: _line(text) for key, text in (shared | own).items()})
        if not rows:
            raise OnlevelError("There is nothing to save.")
        if "slip" not in answered:
            queries.query_slips(rows)
        checks = [queries.refuse_idle] + [queries.query_narrower] * ("narrower" not in answered)
        return self._saved(
            scope, self._session.decide(scope, rows, asked["revision"], checks=checks)
        )

    def scenario(self, asked: Asked) -> Asked:
        scope, name = _scope(asked), _line(asked["name"])
        with self._session.lock:
            self._session.refresh()
            taken = scenarios(self._session.connection).get(scope.filing, [])
            if name.casefold() in ("", *map(str.casefold, taken)):
                raise OnlevelError("Give a name that no scenario has yet.")
            rows = copy_of(self._session.connection, scope, name, _line(asked.get("reason", "")))
            return self._saved(scope, self._session.decide(scope, rows, asked["revision"]))

    def undo(self, asked: Asked) -> Asked:
        scope = _scope(asked)
        return self._saved(scope, self._session.take_back("undo", scope, asked["revision"]))

    def redo(self, asked: Asked) -> Asked:
        scope = _scope(asked)
        return self._saved(scope, self._session.take_back("redo", scope, asked["revision"]))

    def build(self, asked: Asked) -> Asked:
        self.job.start(_scope(asked), self._session.revision())
        return self.state(asked)

    def _saved(self, scope: Scope, indication: str) -> Asked:
        """The header's two figures change together, ahead of the page."""
        changes = history(self._session.folder)
        return {"indication": indication, "moved": pages.last_change(scope, changes, indication)}


def _scope(asked: Asked) -> Scope:
    return Scope(*(_key(asked.get(key, "")) for key in Scope._fields))


def _key(value: object) -> str:
    if not isinstance(value, str) or len(value) > LONGEST_TEXT:
        raise OnlevelError(f"Give text of at most {LONGEST_TEXT:,} characters.")
    return value


def _line(value: object) -> str:
    """So that a row of decisions.csv is a line of it. Other spaces may be part of a code."""
    return " ".join(filter(None, re.split(BREAKS, _key(value)))).strip()
