"""An entry of sources.yml as it is drafted, with a comment on each guess."""

import json
import re
from dataclasses import dataclass, field
from functools import cache

import duckdb

from onlevel.common.sql import identifier
from onlevel.inputs.recipe import quoted

PREAMBLE = (
    "# Drafted by onlevel map. A comment gives the reason for each guess. CHECK marks a doubt.\n"
    "# Edit it freely, and run onlevel map again to see the first rows as they are read.\n"
)
COMMENT_AT = 42


class Sql(str):
    """An expression over the row, in place of a heading."""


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
    # Keys whose value takes several lines, each with its comment.
    blocks: dict[str, list[tuple[str, str]]] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)
    # The headings that are not read, by the reason, and those with none.
    reasons: dict[str, list[str]] = field(default_factory=dict)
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
        lines += [(f"    {name}: {as_yaml(h)}", why) for name, (h, why) in self.columns.items()]
        lines += [(f"    # {offer}", why) for offer, why in dict.fromkeys(self.offers)]
        for key, block in self.blocks.items():
            lines += [(f"  {key}:", ""), *((f"    {text}", why) for text, why in block)]
        remarks = [f"Not read ({why}): {', '.join(heads)}" for why, heads in self.reasons.items()]
        remarks += [f"Not read: {', '.join(self.unread)}"] if self.unread else []
        lines += [(f"  {comment(remark)}", "") for remark in (*self.remarks, *remarks)]
        return "".join(
            f"{text:<{COMMENT_AT}} {comment(why)}\n" if why else f"{text}\n" for text, why in lines
        )


def as_yaml(heads: str | tuple[str, ...]) -> str:
    if isinstance(heads, Sql):
        text = quoted(heads) if '"' in heads else json.dumps(heads, ensure_ascii=False)
        return f"{{sql: {text}}}"
    if isinstance(heads, str):
        return quoted(heads)
    return f"{{add: [{', '.join(map(quoted, heads))}]}}"


def sql_name(heading: str) -> str:
    is_plain = re.fullmatch("[A-Za-z_][A-Za-z0-9_]*", heading)
    return heading if is_plain and heading.lower() not in _keywords() else identifier(heading)


@cache
def _keywords() -> set[str]:
    with duckdb.connect() as connection:
        query = "select keyword_name from duckdb_keywords() where keyword_category != 'unreserved'"
        return {word for (word,) in connection.execute(query).fetchall()}


def comment(text: str) -> str:
    """On one line, whatever a heading or a file's name holds."""
    return "# " + "".join(c if c.isprintable() else " " for c in text)
