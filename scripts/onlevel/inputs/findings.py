"""What the readers have to say about a file."""

from dataclasses import dataclass, field, replace

from onlevel.common.rules import severity_of


@dataclass(frozen=True)
class Finding:
    rule: str
    input: str | None
    message: str
    line: int | None = None
    column: str | None = None
    # The line is one of sources.yml, and not of the file that is being read.
    is_of_entry: bool = False
    # It has the lesser of its rule's two severities.
    is_mild: bool = False

    @property
    def severity(self) -> str:
        return severity_of(self.rule, is_mild=self.is_mild)


class UnreadableError(Exception):
    """A file cannot be read at all, for a reason that its author can mend."""

    def __init__(self, rule: str, message: str, line: int | None = None) -> None:
        super().__init__(message)
        self.rule, self.message, self.line = rule, message, line


class RefusedError(Exception):
    """Reading stops here, and the report says why."""


@dataclass
class Report:
    """Collects the findings about one input."""

    input: str | None
    findings: list[Finding] = field(default_factory=list)
    is_readable: bool = True

    def add(
        self,
        rule: str,
        message: str,
        line: int | None = None,
        column: str | None = None,
        *,
        is_mild: bool = False,
    ) -> None:
        self.findings.append(Finding(rule, self.input, message, line, column, is_mild=is_mild))

    def refuse(
        self, rule: str, message: str, line: int | None = None, column: str | None = None
    ) -> None:
        """Withhold the input's rows, but let the other checks of the file go on."""
        self.add(rule, message, line, column)
        self.is_readable = False

    def refuse_entry(self, line: int, message: str) -> None:
        self.findings.append(Finding("bad_sources", self.input, message, line, is_of_entry=True))
        self.is_readable = False

    @property
    def errors(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.severity == "error"]

    def absorb(self, other: "Report", *, has_lines: bool = True) -> None:
        self.findings += [
            f if has_lines or f.is_of_entry else replace(f, line=None) for f in other.findings
        ]
        self.is_readable &= other.is_readable
