"""Writes an expression afresh from its tree, and refuses whatever is not listed here.

A folder may come from anyone, so the text of sources.yml is never run.
"""

import re
from collections.abc import Sequence

import duckdb

from onlevel.inputs.expressions.parsing import TOO_DEEP, Node, NotAllowedError, Parser
from onlevel.inputs.header.headings import nearest
from onlevel.inputs.recipe import Expression, RecipeError, Said, Use

# What each takes, the last repeating: a number, text, a date, a literal, or (=) any like values.
FUNCTIONS = {
    name: takes
    for takes, names in {
        "n": "+ - * / // % ^ ** abs sign round floor ceil ceiling trunc sqrt exp ln log10 pow power"
        " make_date to_days to_months to_years",
        "t": "|| ~~ !~~ ~~* !~~* concat lower upper trim ltrim rtrim length contains starts_with"
        " ends_with strpos position regexp_matches regexp_full_match",
        "tn": "left right substr substring",
        "ttn": "split_part regexp_extract",
        "tl": "replace strptime",
        "d": "year quarter month day last_day",
        "ld": "date_part date_trunc date_diff datediff date_sub",
        "=": "least greatest nullif if",
    }.items()
    for name in names.split()
}
OPERATORS = {
    "COMPARE_EQUAL": "=",
    "COMPARE_NOTEQUAL": "!=",
    "COMPARE_LESSTHAN": "<",
    "COMPARE_GREATERTHAN": ">",
    "COMPARE_LESSTHANOREQUALTO": "<=",
    "COMPARE_GREATERTHANOREQUALTO": ">=",
    "COMPARE_DISTINCT_FROM": "is distinct from",
    "COMPARE_NOT_DISTINCT_FROM": "is not distinct from",
}
FORMS = {
    "OPERATOR_NOT": "(not {0})",
    "OPERATOR_IS_NULL": "({0} is null)",
    "OPERATOR_IS_NOT_NULL": "({0} is not null)",
    "OPERATOR_COALESCE": "coalesce({all})",
    "COMPARE_IN": "({0} in ({rest}))",
    "COMPARE_NOT_IN": "({0} not in ({rest}))",
}
TYPES = {
    "n": r"int|integer|bigint|double|(decimal|numeric)(\([0-9, ]+\))?",
    "t": "varchar|text|string",
    "d": "date",
    "": "bool|boolean|interval",
}
REFUSED = {"SUBQUERY": "a subquery", "STAR": "* or columns()", "WINDOW": "a window"}
# DuckDB would give infinity or null for these faults, and a comparison would then hide them.
BY_ZERO, INFINITE = "It divides by zero", "It has no finite value"
UNBOUNDED = ("ln", "log10", "sqrt", "exp", "pow", "power", "^", "**")
# DuckDB writes the arguments of these out more than once, and so does this module.
COPYING = ("nullif", "split_part", "CONJUNCTION", "BETWEEN", *UNBOUNDED)
ISO_DAY, DAY = "[0-9]{4}-[0-9]{2}-[0-9]{2}", "[0-9]+[-/.][0-9]+[-/.][0-9]+"
NUMBER = "-?[0-9]+([.][0-9]+)?"
MOST_NODES = 20_000


def expression(said: Said) -> Expression:
    try:
        with duckdb.connect(config={"enable_external_access": False, "threads": 1}) as connection:
            parser = Parser(connection)
            writer = _Writer(parser)
            sql = writer.sql(parser.tree(said.text))
    except NotAllowedError as error:
        raise RecipeError(said.line, f"The expression cannot be used. {error}") from None
    except (RecursionError, duckdb.Error):
        raise RecipeError(
            said.line, "The expression cannot be read. Write it more simply."
        ) from None
    return Expression(" ".join(said.text.split()), said.line, sql, tuple(writer.uses))


def failure(words: str) -> str:
    """try() cannot hold error(), and the planner would trip over a constant that fails."""
    return f"cast('{words} on line ' || source_line as int)"


class _Writer:
    def __init__(self, parser: Parser) -> None:
        self._parser = parser
        self.uses: list[Use] = []
        self._copies, self._nodes = 1, 0

    def sql(self, node: Node, wanted: str = "", texts: tuple[str, ...] = ()) -> str:
        """`wanted` and `texts` are as in Use."""
        self._nodes += self._copies
        if self._nodes > MOST_NODES:
            raise NotAllowedError(TOO_DEEP)
        if node["class"] == "COLUMN_REF":
            self.uses.append(Use(".".join(node["column_names"]), wanted, texts))
            return f"\0{len(self.uses) - 1}\0"
        before = self._copies
        self._copies *= (
            2 if node.get("function_name", "").lower() in COPYING or node["class"] in COPYING else 1
        )
        sql = self._operation(node, wanted)
        self._copies = before
        return sql

    def _operation(self, node: Node, wanted: str) -> str:
        match node["class"]:
            case "CONSTANT" if "\0" not in (constant := self._parser.printed(node)):
                return f"({constant})"
            case "COMPARISON" if sign := OPERATORS.get(node["type"]):
                sides = self._alike([node["left"], node["right"]], "<" * (sign[0] in "<>"))
                return f"({sides[0]} {sign} {sides[1]})"
            case "BETWEEN":
                sides = self._alike([node["input"], node["lower"], node["upper"]], "<")
                return "({} between {} and {})".format(*sides)
            case "OPERATOR" if form := FORMS.get(node["type"]):
                parts = self._alike(
                    node["children"],
                    "?" if "NULL" in node["type"] else wanted * ("COALESCE" in node["type"]),
                )
                return form.format(*parts, all=", ".join(parts), rest=", ".join(parts[1:]))
            case "CONJUNCTION":
                # From left to right, so that `B != 0 and A / B > 1` never divides by zero.
                word, end = ("and", "false") if "AND" in node["type"] else ("or", "true")
                parts = [self.sql(child) for child in node["children"]]
                ends = "".join(f"when {part} = {end} then {end} " for part in parts[:-1])
                return f"(case {ends}else {f' {word} '.join(parts)} end)"
            case "CASE":
                tests = [check["when_expr"] for check in node["case_checks"]]
                results = [check["then_expr"] for check in node["case_checks"]]
                return self._case(tests, [*results, node["else_expr"]], wanted)
            case "CAST":
                return self._cast(node)
            case "FUNCTION":
                sql = self._function(node, wanted)
                finite = f"(case when not isfinite({sql}) then {failure(INFINITE)} else {sql} end)"
                return finite if node["function_name"].lower() in UNBOUNDED else sql
        what = REFUSED.get(node["class"], node["type"].lower().replace("_", " "))
        raise NotAllowedError(f"It may work only on the cells of its row, and not use {what}.")

    def _cast(self, node: Node) -> str:
        kind, takes = self._type(node)
        value = self.sql(node["child"], takes)
        # A double would round its halves to even.
        if kind in ("int", "integer", "bigint"):
            value = f"cast({value} as decimal(38, 10))"
        return f"try(cast({value} as {kind}))" if node["try_cast"] else f"cast({value} as {kind})"

    def _case(self, tests: list[Node], results: list[Node], wanted: str) -> str:
        conditions = [self.sql(test) for test in tests]
        *thens, other = self._alike(results, wanted)
        whens = "".join(f"when {a} then {b} " for a, b in zip(conditions, thens, strict=True))
        return f"(case {whens}else {other} end)"

    def _alike(self, nodes: Sequence[Node], wanted: str) -> list[str]:
        """A heading is read as what it is compared with, or may be replaced by."""
        known = [kind for kind in map(self._kind, nodes) if kind]
        texts = [kind[1:-1] for kind in known if kind.startswith("'")]
        if kinds := [kind for kind in known if not kind.startswith("'")]:
            return [self.sql(node, kinds[0]) for node in nodes]
        if wanted == "<" and texts:
            if any(re.fullmatch(DAY, text) and not re.fullmatch(ISO_DAY, text) for text in texts):
                raise NotAllowedError("Write a date as '2020-01-31'.")
            # As text, '9' would come after '10'.
            headings = [node for node in nodes if node["class"] == "COLUMN_REF"]
            if len(headings) + sum(bool(re.fullmatch(NUMBER, t)) for t in texts) == len(nodes):
                return [self.sql(n, "n") if n in headings else self._kind(n)[1:-1] for n in nodes]
        texts.sort(key=lambda text: bool(re.fullmatch(ISO_DAY, text)))
        return [self.sql(node, wanted, tuple(texts)) for node in nodes]

    def _kind(self, node: Node) -> str:
        """As far as the tree shows it. A text constant gives itself, in quotes."""
        if node["class"] == "CAST":
            return self._type(node)[1]
        if node["class"] != "CONSTANT":
            return "n" if node.get("function_name") in ("*", "/") else ""
        printed = self._parser.printed(node)
        return printed if printed.startswith("'") else "n" * (printed != "NULL")

    def _is_interval(self, node: Node) -> bool:
        if node["class"] == "CAST":
            return self._type(node)[0] == "interval"
        return node.get("function_name") in ("to_days", "to_months", "to_years")

    def _type(self, cast: Node) -> tuple[str, str]:
        kind = self._parser.type_of(cast)
        for takes, pattern in TYPES.items():
            if re.fullmatch(pattern, kind):
                return kind, takes
        raise NotAllowedError("Cast only to integer, bigint, decimal, double, text or date.")

    def _function(self, node: Node, wanted: str) -> str:
        name, arguments = _call(node)
        if name == "if" and len(arguments) == 3:
            return self._case(arguments[:1], arguments[1:], wanted)
        takes = FUNCTIONS[name].ljust(len(arguments), FUNCTIONS[name][-1])
        if name in ("+", "-") and any(map(self._is_interval, arguments)):
            takes = "d" * len(arguments)
        if takes[0] == "=":
            parts = self._alike(arguments, wanted)
        else:
            parts = [self.sql(node, kind) for node, kind in zip(arguments, takes, strict=False)]
        texts = [
            self._kind(node) for node, kind in zip(arguments, takes, strict=False) if kind == "l"
        ]
        if not all(text.startswith("'") and "%z" not in text.lower() for text in texts):
            raise NotAllowedError(f"{name} needs its text in single quotes, with no time zone.")
        if name == "replace" and texts and len(texts[-1].encode()) > len(texts[0].encode()):
            raise NotAllowedError("replace may not make text longer. Use case, or ||.")
        if name[0].isalpha():
            return f'"{name}"({", ".join(parts)})'
        if name in ("/", "//", "%") and len(parts) == 2:
            self._copies *= 2
            divisor = self.sql(arguments[1], "n")
            parts[1] = f"(case when {divisor} = 0 then {failure(BY_ZERO)} else {parts[1]} end)"
        return f"({name} {parts[0]})" if len(parts) == 1 else f"({f' {name} '.join(parts)})"


def _call(node: Node) -> tuple[str, list[Node]]:
    name = node["function_name"].lower()
    if name not in FUNCTIONS:
        words = sorted(known for known in FUNCTIONS if known[0].isalpha())
        meant = nearest(name, words, cutoff=0.8)
        mend = f"Did you mean {meant}?" if meant else f"Choose from: {', '.join(words)}."
        raise NotAllowedError(f"{name} is not among the functions that it may use. {mend}")
    # From DuckDB 2.0, arguments stand beside their names.
    named = node.get("arguments") or [{"expression": child} for child in node.get("children", [])]
    extras = [node.get(key) for key in ("catalog", "distinct", "filter", "export_state")]
    extras += [node["order_bys"]["orders"], node.get("schema") not in (None, "", "main")]
    extras += [one.get("name") or one["expression"].get("alias") for one in named]
    if any(extras) or not named:
        raise NotAllowedError(f"Call {name} plainly, with only its values in the brackets.")
    return name, [one["expression"] for one in named]
