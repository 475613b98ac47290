"""What `check` and `build` show on the console."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import BarColumn, TaskProgressColumn, TextColumn, TimeElapsedColumn
from rich.progress import Progress as Bar
from rich.text import Text

from onlevel.commands.impacts import impact_lines
from onlevel.engine.findings import Finding, Review, explanations
from onlevel.engine.progress import Progress
from onlevel.headline import NO_INDICATIONS, SEVERITIES, counted, indication_tables
from onlevel.output.database import Connection

ROWS_FOR_A_RULE = 20
WARNINGS_FOR_AN_ERROR = 10
SCENARIOS_SHOWN = 5
STYLES = {"error": "bold red", "warning": "yellow", "note": "dim"}


class Display(Progress):
    def __init__(
        self, *, show_all: bool = False, verbose: bool = False, quiet: bool = False
    ) -> None:
        self._show_all = show_all
        self._verbose = verbose
        self._console = Console(quiet=quiet)
        stderr = Console(stderr=True)
        self._progress = Bar(
            TextColumn("{task.description}"),
            BarColumn(),
            TaskProgressColumn(),
            TimeElapsedColumn(),
            console=stderr,
            transient=True,
            disable=quiet or not stderr.is_terminal,
        )
        self._task = self._progress.add_task("", total=None)

    @contextmanager
    def working(self) -> Iterator[None]:
        with self._progress:
            yield

    def step(self, description: str, done: int = 0, total: int | None = None) -> None:
        self._progress.update(self._task, description=description, completed=done, total=total)

    def log(self, line: str) -> None:
        if self._verbose:
            self._progress.console.print(Text(line), soft_wrap=True)

    def say(self, line: str) -> None:
        # Text, because rich would read [b] in a path as markup. Unwrapped, to be copied whole.
        self._console.print(Text(line), soft_wrap=True)

    def indications(self, connection: Connection) -> None:
        query = """
            select filing, scenario from main.indications where scenario != 'base'
            group by filing, scenario
            qualify row_number() over (partition by filing order by scenario) > ?
        """
        further = [] if self._show_all else connection.execute(query, [SCENARIOS_SHOWN]).fetchall()
        tables = list(indication_tables(connection, set(further)))
        for table in tables:
            self._console.print(table, "")
        if further:
            self.say(f"... and {counted(len(further), 'more scenario')}. --all prints them.")
        if not tables:
            self.say(NO_INDICATIONS)

    def impacts(self, connection: Connection) -> None:
        for line in impact_lines(connection, None if self._show_all else SCENARIOS_SHOWN):
            self.say(line)

    def ties(self, connection: Connection) -> None:
        query = "select count(*) filter (ties), count(*) from main.tie_out"
        [(tied, published)] = connection.execute(query).fetchall()
        if published:
            self.say(f"Published figures: {tied:,} of {published:,} tie.")

    def findings(self, review: Review) -> None:
        seen: Counter[tuple[str, str]] = Counter()
        beside, told = explanations(review.findings), set()
        for finding in review.findings:
            if finding in told:
                continue
            seen[finding.severity, finding.rule] += 1
            if self._show_all or seen[finding.severity, finding.rule] <= ROWS_FOR_A_RULE:
                self._finding(finding.severity, _worded(finding))
                for warning in beside.get(finding, [])[:WARNINGS_FOR_AN_ERROR]:
                    self._finding(warning.severity, _worded(warning), indent="  ")
                    told.add(warning)
        for (severity, rule), count in seen.items():
            if not self._show_all and count > ROWS_FOR_A_RULE:
                more = count - ROWS_FOR_A_RULE
                self._finding(severity, f"... and {more:,} more of {rule}. --all lists them.")
        summary = ", ".join(counted(review.count(severity), severity) for severity in SEVERITIES)
        self.say(f"Findings: {summary}.")
        if not review.is_complete:
            self.say("Some checks could not run, so more may appear once these are mended.")

    def _finding(self, severity: str, text: str, indent: str = "") -> None:
        line = Text.assemble(indent, (severity, STYLES[severity]), "  ", text)
        self._console.print(line, soft_wrap=True)


def _worded(finding: Finding) -> str:
    text = f"{finding.place}: {finding.message}" if finding.place else finding.message
    # A line says which filing it is about.
    scope = [finding.filing] if finding.filing and not finding.line else []
    if finding.scenario and finding.scenario != "base":
        scope.append(f"scenario {finding.scenario}")
    # A row to paste ends its line, so that nothing is copied with it.
    if scope and finding.rule in ("missing_selection", "no_indication"):
        return f"{finding.place} [{', '.join(scope)}]: {finding.message}"
    return f"{text} [{', '.join(scope)}]" if scope else text
