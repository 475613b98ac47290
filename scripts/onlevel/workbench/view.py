"""One coverage of one scenario, as the pages ask for it."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache

from markupsafe import Markup

from onlevel.common.known_selections import known_selections
from onlevel.output.database import Connection
from onlevel.reports.charts import (
    Chart,
    loss_ratios,
    tornado,
    trends,
    waterfall,
)
from onlevel.reports.filing import Filing, Record, load_filing, records_of, scenarios
from onlevel.reports.formats import in_brief
from onlevel.reports.sheets import Sheet, sheets_named
from onlevel.reports.tables import Heading, Table, tables_of
from onlevel.workbench.decisions import Row
from onlevel.workbench.edits import Edits
from onlevel.workbench.session import Scope, Session
from onlevel.workbench.words import title_of

CHARTS = {
    "loss_ratios": loss_ratios.charts,
    "trends": trends.charts,
    "waterfall": waterfall.charts,
    "tornado": tornado.charts,
}
COVERAGES_SQL = """
    select segment, coverage, max(credibility_weighted_change) as change,
        max(indicated_average_premium) as rate, max(on_level_earned_premium) as premium,
        max(projected_loss_ratio) as loss_ratio, max(credibility) as credibility
    from (select distinct filing, segment, coverage from onlevel_working.int_selection_places)
    left join (from main.indications where scenario = $2) using (filing, segment, coverage)
    where filing = $1 group by all order by premium desc nulls last, segment, coverage
"""


@dataclass
class View:
    """What the template asks of a coverage."""

    session: Session
    scope: Scope
    filing: Filing
    edits: Edits
    coverages: list[Record]
    scenarios: dict[str, list[str]]

    def sheets(self, *names: str) -> list[Sheet]:
        return [sheet for name in names for sheet in sheets_named(self.filing, name)]

    def brief(self, sheet: Sheet, *names: str) -> Table:
        columns = (sheet.exhibit.columns[name] for name in names)
        headings = [Heading(self.filing.heading(column), "", column) for column in columns]
        return tables_of(self.filing, sheet.exhibit, sheet.rows, headings)[0]

    def charts(self, kind: str) -> list[tuple[Chart, Markup]]:
        return [(chart, drawn(json.dumps(chart.spec))) for chart in CHARTS[kind](self.filing)]

    def assumptions(
        self,
        names: Iterable[str] | None = None,
        keys: Row | None = None,
        coverage: str | None = None,
    ) -> list[Record]:
        """Without keys, only those that this coverage has a place for."""
        keys = (keys or {}) | ({"coverage": coverage} if coverage else {})
        every = [s.name for s in known_selections() if s.input == "assumptions"]
        return [
            {
                "label": title_of({"name": name}),
                "basis": self.edits.standing.selection(name, keys).get("basis", ""),
                "edit": self.edits.typed(name, keys),
            }
            for name in names or every
            if keys or ("*", "*", "*") in self.edits.places[name]
        ]

    def reaches(self) -> dict[str, str]:
        """What a decision can cover beyond this coverage."""
        segments = [row["segment"] for row in self.coverages]
        wider = {}
        if segments.count(self.scope.segment) > 1:
            wider["segment"] = f"All of {self.filing.label('segment', self.scope.segment)}"
        return wider | ({"filing": "The whole filing"} if len(set(segments)) > 1 else {})

    def by_scenario(self) -> list[tuple[str, str]]:
        names = self.scenarios[self.scope.filing]
        return [(n, self.session.indication(self.scope._replace(scenario=n))[0]) for n in names]

    def overall(self) -> dict[str, str]:
        query = """
            select segment, credibility_weighted_change from main.overall_rate_level
            where filing = ? and scenario = ? and is_total
        """
        rows = self.session.connection.execute(query, self.scope[:2]).fetchall()
        return {segment: in_brief(change, "change1") for segment, change in rows}


def view_of(session: Session, asked: Mapping[str, str]) -> View:
    connection: Connection = session.connection
    every = scenarios(connection)
    code = asked["filing"] if asked.get("filing") in every else next(iter(every))
    scenario = asked["scenario"] if asked.get("scenario") in every[code] else "base"
    coverages = records_of(connection, COVERAGES_SQL, code, scenario)
    keys = [(row["segment"], row["coverage"]) for row in coverages] or [("", "")]
    wanted = (asked.get("segment"), asked.get("coverage"))
    scope = Scope(code, scenario, *next((key for key in keys if key == wanted), keys[0]))
    part = {"segment": [scope.segment], "coverage": [scope.coverage]}
    filing = load_filing(connection, code, scenario, for_documents=False, part=part)
    coverages.sort(
        key=lambda c: (
            filing.order("segment", c["segment"]),
            filing.order("coverage", c["coverage"]),
        )
    )
    return View(session, scope, filing, Edits(connection, filing, scope), coverages, every)


@lru_cache(maxsize=64)
def drawn(spec: str) -> Markup:
    # Vega escapes the text that it draws.
    return Markup(Chart("", None, json.loads(spec), "").svg)
