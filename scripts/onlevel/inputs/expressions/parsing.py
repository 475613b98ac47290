"""Has DuckDB's own parser make a tree of one expression. Nothing is bound or run."""

import json
import re
from typing import Any

import duckdb

from onlevel.inputs import limits

Node = dict[str, Any]
TOO_DEEP = "It is nested too deeply. Write it more simply."
QUOTES = "Put double quotes around a heading that has a space or is a word of SQL."


class NotAllowedError(Exception):
    """It says what is wrong with an expression."""


class Parser:
    def __init__(self, connection: duckdb.DuckDBPyConnection) -> None:
        self._connection = connection
        self._plain = self._statement("null")

    def tree(self, text: str) -> Node:
        _check_size(text)
        statement = self._statement(text)
        items = statement.get("select_list", [])
        if len(items) != 1 or items[0].get("alias") or _frame(statement) != _frame(self._plain):
            raise NotAllowedError(f"It must be one expression, and no more. {QUOTES}")
        return dict(items[0])

    def printed(self, constant: Node) -> str:
        """The trees of constants and types differ between releases, and their SQL does not."""
        document = {"statements": [{"node": self._plain | {"select_list": [constant]}}]}
        return self._call("json_deserialize_sql", json.dumps(document)).removeprefix("SELECT ")

    def type_of(self, cast: Node) -> str:
        printed = self.printed(cast | {"child": self._plain["select_list"][0]})
        return printed.partition(" AS ")[2][:-1].replace('"', "").lower()

    def _statement(self, text: str) -> Node:
        parsed = json.loads(self._call("json_serialize_sql", f"select {text}"))
        if parsed["error"]:
            problem = parsed["error_message"].partition("\n")[0]
            if "depth" in problem:
                raise NotAllowedError(TOO_DEEP)
            raise NotAllowedError(f"It is not valid SQL: {problem}. {QUOTES}")
        return dict(parsed["statements"][0]["node"])

    def _call(self, function: str, text: str) -> str:
        return str(
            self._connection.execute(f"select {function}(?::varchar)", [text]).fetchall()[0][0]
        )


def _frame(statement: Node) -> str:
    """All of a query but what it selects."""
    rest = json.dumps(statement | {"select_list": None})
    return re.sub(r'"query_location\w*": [0-9]+', "", rest)


def _check_size(text: str) -> None:
    """The parser copies the X of `case X when` for each branch, so nesting there has no bound."""
    if len(text) > limits.EXPRESSION_CHARACTERS:
        raise NotAllowedError(f"It has over {limits.EXPRESSION_CHARACTERS:,} characters.")
    # The parser takes these for spaces. Other letters become one byte, as positions count bytes.
    spaced = re.sub(r"[^\S\0-\x7f]|[\u200b-\u200d\u2060\ufeff]", " ", text)
    plain = re.sub(r"[^\0-\x7f]", "_", spaced).lower()
    depth, is_in_head = 0, False
    for start, _ in duckdb.tokenize(plain):
        token = "".join(re.findall(r"^(?:[\w$]+|.)", plain[start : start + 6]))
        depth += (token in ("(", "[", "{", "case")) - (token in (")", "]", "}", "end"))
        if token == ";":
            raise NotAllowedError("It must be one expression, with no semicolon.")
        if depth > limits.EXPRESSION_DEPTH or (token == "case" and is_in_head):
            raise NotAllowedError(TOO_DEEP)
        is_in_head = token == "case" or (is_in_head and token != "when")
