"""Stores the marts' descriptions as comments, where a BI tool shows them."""

import re
from collections.abc import Iterator

from onlevel.common.sql import identifier, literal
from onlevel.output.database import Connection
from onlevel.project import PROJECT_DIR, read_yaml

MARTS = PROJECT_DIR / "models" / "marts"
DOC_BLOCK = re.compile(r"{% docs (\w+) %}(.*?){% enddocs %}", re.DOTALL)
DOC_CALL = re.compile(r'{{ doc\("(\w+)"\) }}')

# What only the command's output has, by table and column. A table's own has no column.
ADDED = {
    ("findings", "place"): "Where to look in your files: the file, and its line or cell.",
    ("build_info", None): "The build that made this database, in one row.",
    ("build_info", "product_version"): "The version of onlevel.",
    ("build_info", "output_format_version"): "Goes up when an output is removed or changed.",
    ("build_info", "built_at"): "When the database was built, in UTC.",
    ("build_inputs", None): "What the build read. One row for each file or sheet of each input.",
    ("build_inputs", "input"): "The input that the file gives.",
    ("build_inputs", "file"): "The file's name.",
    ("build_inputs", "sheet"): "The sheet, where the file is a workbook.",
    ("build_inputs", "sha256"): "The SHA-256 hash of the file.",
    ("build_inputs", "row_count"): "The rows that were read from it.",
}


def comment_marts(connection: Connection) -> None:
    comments = [
        f"comment on column main.{identifier(table)}.{identifier(column)} is {literal(text)}"
        if column
        else f"comment on table main.{identifier(table)} is {literal(text)}"
        for (table, column), text in (*_descriptions(), *ADDED.items())
    ]
    connection.execute("; ".join(["begin", *comments, "commit"]))


def _descriptions() -> Iterator[tuple[tuple[str, str | None], str]]:
    blocks = dict(DOC_BLOCK.findall((MARTS / "_keys.md").read_text(encoding="utf-8")))
    for path in MARTS.rglob("*.yml"):
        for model in read_yaml(path)["models"]:
            table = model.get("config", {}).get("meta", {}).get("table", model["name"])
            yield (table, None), model["description"]
            for column in model["columns"]:
                text = DOC_CALL.sub(lambda call: blocks[call[1]], column["description"])
                yield (table, column["name"]), text
