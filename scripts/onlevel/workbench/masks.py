"""What keeps a selection from the results, and the decisions that would clear it."""

from dataclasses import dataclass, field

from onlevel.output.database import Connection
from onlevel.reports.filing import Filing
from onlevel.workbench.decisions import Row
from onlevel.workbench.session import Scope


@dataclass(frozen=True)
class Mask:
    words: str
    rows: list[Row] = field(default_factory=list)


class Masks:
    def __init__(self, connection: Connection, filing: Filing, scope: Scope) -> None:
        self._connection, self._filing, self._scope = connection, filing, scope

    def of(self, name: str, keys: Row) -> list[Mask]:
        return []
