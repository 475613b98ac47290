"""An entry of sources.yml as it is drafted, with a comment on each guess."""

from dataclasses import dataclass, field

from onlevel.inputs.recipe import quoted

PREAMBLE = (
    "# Drafted by onlevel map. A comment gives the reason for each guess. CHECK marks a doubt.\n"
    "# Edit it freely, and run onlevel map again to see the first rows as they are read.\n"
)
COMMENT_AT = 42


@dataclass
class Entry:
    file: str
    sheet: str | None
    input: str
    why: str
    # Each has its heading, or those that add up to it, and its comment.
    columns: dict[str, tuple[str | tuple[str, ...], str]] = field(default_factory=dict)
    # Each has its value as YAML, and its comment.
    options: dict[str, tuple[str, str]] = field(default_factory=dict)
    # Lines to offer, which do nothing until the # is taken away.
    offers: list[tuple[str, str]] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)
    file_remark: str = ""

    @property
    def headings(self) -> set[str]:
        said = (heads for heads, _ in self.columns.values())
        return {head for heads in said for head in ([heads] if isinstance(heads, str) else heads)}

    def __str__(self) -> str:
        lines = [(f"- file: {quoted(self.file)}", self.file_remark)]
        lines += [(f"  sheet: {quoted(self.sheet)}", "")] if self.sheet else []
        lines += [(f"  input: {self.input}", self.why)]
        lines += [(f"  {key}: {value}", why) for key, (value, why) in self.options.items()]
        lines += [("  columns:", "")] if self.columns or self.offers else []
        lines += [(f"    {name}: {_said(h)}", why) for name, (h, why) in self.columns.items()]
        lines += [(f"    # {offer}", why) for offer, why in self.offers]
        lines += (
            [("  " + comment(f"Not read: {', '.join(self.unread)}"), "")] if self.unread else []
        )
        return "".join(
            f"{text:<{COMMENT_AT}} {comment(why)}\n" if why else f"{text}\n" for text, why in lines
        )


def _said(heads: str | tuple[str, ...]) -> str:
    if isinstance(heads, str):
        return quoted(heads)
    return f"{{add: [{', '.join(map(quoted, heads))}]}}"


def comment(text: str) -> str:
    """On one line, whatever a heading or a file's name holds."""
    return "# " + "".join(c if c.isprintable() else " " for c in text)
