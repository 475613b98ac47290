"""A folder's inputs and models in a working database: read, run and review."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from onlevel.common.sql import SCHEMA, identifier, insert_rows, one_row
from onlevel.engine.findings import Finding, Review, errors_in, refusal_of_files, review
from onlevel.engine.keep_going import leave_out_errors
from onlevel.engine.kept import Kept
from onlevel.engine.plan import Plan, plan_for
from onlevel.engine.progress import Progress
from onlevel.engine.runner import Made, Runner
from onlevel.engine.shapes import (
    FURTHER,
    RATING_SHAPE,
    SHAPED,
    RatingShape,
    Shape,
    has_own_manual,
    rating_shape,
    shape_inputs,
)
from onlevel.engine.steps import DIGESTED_ROWS, content_of, digest_of
from onlevel.errors import ModelError, OnlevelError
from onlevel.inputs import load_folder, unrepeatable


class Warehouse:
    def __init__(
        self, folder: Path, kept: Kept, progress: Progress, *, fresh: bool = False
    ) -> None:
        self.connection = kept.connection
        self._folder, self._kept, self._progress = folder, kept, progress
        self._is_fresh = fresh
        self._shape: Shape = {}
        self._plans: dict[str, Plan] = {}

    def compute(self, *, keep_going: bool = False) -> Review:
        """Unless the review has errors, every mart is up to date and every data test passes."""
        if refusal := self.read():
            return refusal
        failures = self.run()
        while keep_going and leave_out_errors(self.connection):
            failures = self.run()
        found = review(self.connection)
        # An error in the inputs explains a failure better than the failure does.
        if failures and not found.count("error"):
            raise ModelError(": ".join(next(iter(failures.items()))))
        return found

    def read(self) -> Review | None:
        """Bring the inputs up to date. If the reader refuses a file, give what it found."""
        self._progress.step("Reading the files")
        load_folder(self._folder, self.connection, self._kept.folder, memory=self._kept.inputs)
        self._check_files()
        shape = shape_inputs(self.connection)
        if shape != self._shape:
            self._shape, self._plans = shape, {}
        return refusal_of_files(self.connection)

    def run(self, wanted: Iterable[str] | None = None) -> dict[str, str]:
        """Bring these models up to date, or all. Give the cause of each failure, by step."""
        return self._run(self._whole_plan(), wanted)

    def run_gates(self, wanted: Iterable[str]) -> tuple[list[Finding], dict[str, str]]:
        """As `run`, and give first the errors that a whole build would find.

        Every error meets a gate before it reaches `findings`, which waits for every model.
        """
        plan = self._whole_plan()
        gates = [step for step in plan.steps.values() if step.is_gate and step.name != "findings"]
        failures = self._run(plan, [*wanted, *(gate.name for gate in gates)])
        built = [str(gate.relation) for gate in gates if gate.name in self._kept.made]
        return errors_in(self.connection, built), failures

    def ask_about(self, policy_ids: Iterable[str]) -> None:
        """Have the next run keep every step of these policies, until the folder is next read."""
        insert_rows(self.connection, f"{SCHEMA}.asked_policies", [(code,) for code in policy_ids])

    def suppose(self, name: str, rows: Sequence[Mapping[str, str]]) -> None:
        """Add rows to an input as if its file had them, until it is next read."""
        relation = f"{SCHEMA}.{name}"
        present = self.connection.table(relation).columns
        if absent := [column for column in rows[0] if column not in present]:
            for column in absent:
                self.connection.execute(f"alter table {relation} add {identifier(column)} varchar")
            shape_inputs(self.connection)
        (last,) = one_row(self.connection, f"select coalesce(max(source_line), 1) from {relation}")
        target = f"{relation} (source_line, {', '.join(map(identifier, rows[0]))})"
        numbered = [
            (n, *(cell or None for cell in row.values())) for n, row in enumerate(rows, last + 1)
        ]
        insert_rows(self.connection, target, numbered)
        self._kept.inputs.memos[name]["key"] = unrepeatable()

    def _whole_plan(self) -> Plan:
        rating = None
        if has_own_manual(self.connection) and not self._run(self._plan(until=RATING_SHAPE)):
            rating = rating_shape(self.connection)
        return self._plan(rating=rating)

    def _plan(self, *, rating: RatingShape | None = None, until: str | None = None) -> Plan:
        if (key := digest_of(rating, until)) not in self._plans:
            self._plans[key] = plan_for(
                self._shape, self._progress, rating=rating, until=until, fresh=self._is_fresh
            )
        return self._plans[key]

    def _run(self, plan: Plan, wanted: Iterable[str] | None = None) -> dict[str, str]:
        steps = plan.leading_to(plan.steps if wanted is None else wanted)
        given = {f"{SHAPED}.{name}": self._content(name) for name in self._shape}
        failures = Runner(self.connection, self._kept.made, self._progress).run(steps, given)
        self._check_files()
        return failures

    def _check_files(self) -> None:
        """A file that changes after it is hashed would be kept under the wrong digest."""
        if changed := self._kept.inputs.changed_files():
            self._kept.inputs.memos.clear()
            self._kept.made.clear()
            raise OnlevelError(f"{changed[0].name} changed while it was read. Build again.")

    def _content(self, name: str) -> str:
        relation = f"{SHAPED}.{name}"
        if name in FURTHER:
            return content_of(self.connection, relation)
        memo = self._kept.inputs.memos[name]
        recipe = digest_of(memo["key"], memo["asked"])
        if (made := self._kept.made.get(relation)) is None or made.recipe != recipe:
            is_digested = memo["is_stored"] and memo["rows"] <= DIGESTED_ROWS
            content = content_of(self.connection, relation) if is_digested else recipe
            made = self._kept.made[relation] = Made(recipe, content)
        return made.content
