"""What the readers have to say about a file."""

from dataclasses import dataclass, field
from typing import Literal

Severity = Literal["error", "warning", "note"]


@dataclass(frozen=True)
class Finding:
    severity: Severity
    rule: str
    input: str | None
    message: str
    line: int | None = None
    column: str | None = None


class UnreadableError(Exception):
    """A file cannot be read at all, for a reason that its author can mend."""

    def __init__(self, rule: str, message: str, line: int | None = None) -> None:
        super().__init__(message)
        self.rule, self.message, self.line = rule, message, line


@dataclass
class Report:
    """Collects the findings about one input."""

    input: str | None
    findings: list[Finding] = field(default_factory=list)
    is_readable: bool = True

    def add(
        self,
        severity: Severity,
        rule: str,
        message: str,
        line: int | None = None,
        column: str | None = None,
    ) -> None:
        self.findings.append(Finding(severity, rule, self.input, message, line, column))

    def refuse(
        self, rule: str, message: str, line: int | None = None, column: str | None = None
    ) -> None:
        """Withhold the input's rows, but let the other checks of the file go on."""
        self.add("error", rule, message, line, column)
        self.is_readable = False
