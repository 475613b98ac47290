"""Reads sources.yml. It works on YAML's nodes, so every scalar stays text and keeps its line."""

import re
from collections.abc import Iterable
from decimal import Decimal

import yaml

from onlevel.common.spec import RATED, InputSpec
from onlevel.inputs.expressions.guard import expression
from onlevel.inputs.header.headings import fold, nearest, plain_code
from onlevel.inputs.recipe import Area, Expression, Parts, Recipe, RecipeError, Said

KEYS = (
    *("file", "input", "sheet", "range", "columns", "variables", "where", "values", "across"),
    *("keep_if", "scale", "incremental", "add_up"),
)
AREA = re.compile(r"([A-Z]{1,3})([1-9][0-9]{0,6}):([A-Z]{1,3})([1-9][0-9]{0,6})?")
FLAGS = {"true": True, "yes": True, "false": False, "no": False}
EXAMPLE = 'Each entry starts with "- file: NAME", and has "  input: NAME" under it.'


def is_another_tools(text: str) -> bool:
    """Such as dbt's. It goes by the words, since ours may have a mistake that stops its parsing."""
    text = re.sub(r"(?m)^\s*#.*", "", text)
    has_input = re.search(r"(?i)\binput\W?\s*:", text)
    has_table = re.search(r"(?i)\bfile\W?\s*:.*\.(csv|tsv|txt|xls|ods|parquet|gz|zip)", text)
    if re.search(r"(?m)^version\s*:", text):
        return not (has_input and has_table)
    return bool(text.strip()) and not (has_input or has_table)


def parse_sources(text: str, specs: dict[str, InputSpec]) -> tuple[list[Recipe], list[RecipeError]]:
    """The sound entries, and the first mistake of each other one."""
    try:
        root = _compose(text)
    except RecipeError as error:
        return [], [error]
    if root is None:
        return [], []
    if not isinstance(root, yaml.SequenceNode):
        return [], [RecipeError(_line(root), f"It must be a list of entries. {EXAMPLE}")]
    recipes, errors = [], []
    for node in root.value:
        try:
            recipes.append(_recipe(node, specs))
        except RecipeError as error:
            errors.append(error)
    return recipes, errors


def _compose(text: str) -> yaml.Node | None:
    try:
        root: yaml.Node | None = yaml.compose(text, yaml.BaseLoader)
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark
        if error.context_mark and "block" not in (error.context or ""):
            mark = error.context_mark
        message = (
            f"It is not valid YAML: {error.problem}. Indent with spaces, and put single quotes "
            "around text that starts with * or holds : # or a comma."
        )
        raise RecipeError(mark.line + 1 if mark else 1, message) from None
    except yaml.reader.ReaderError as error:
        line = text.count("\n", 0, error.position) + 1
        raise RecipeError(line, "The line holds a control character. Retype it.") from None
    except (RecursionError, ValueError, OverflowError):
        raise RecipeError(1, f"It is not valid YAML. {EXAMPLE}") from None
    return root


def _recipe(node: yaml.Node, specs: dict[str, InputSpec]) -> Recipe:
    entry = _named(node, KEYS, "key")
    for key in ("file", "input"):
        if key not in entry:
            raise RecipeError(_line(node), f"The entry has no {key}. {EXAMPLE}")
    spec = specs[_one_of(_said(entry["input"]), specs, "input")]
    what = f"column of {spec.name}"
    hint = " A rating variable goes under variables." if spec.name in RATED else ""
    columns = _named(entry.get("columns"), spec.column_names, what, hint)
    keys = _keys(entry.get("values"), spec)
    values = _named(entry.get("values"), [*spec.column_names, *(k.text for k in keys)], what)
    key_values = {key: _said(values.pop(key.text)) for key in keys}
    across = _named(entry.get("across"), ("key", "figure", "columns"), "key of across")
    listed = across.pop("columns", None)
    if "across" in entry and len(across) < 2:
        example = "{key: age_months, figure: reported_loss}"
        raise RecipeError(_line(entry["across"]), f"across needs a key and a figure: {example}.")
    turned = {role: _turned(role, _said(n), spec) for role, n in across.items()}
    given = [*columns.items(), *values.items(), *((turned[r], n) for r, n in across.items())]
    for place, (name, said) in enumerate(given):
        if name in dict(given[:place]):
            raise RecipeError(_line(said), f"{name} is given twice in this entry. Keep one.")

    recipe = Recipe(
        spec.name,
        file=_said(entry["file"]),
        sheet=_said(entry["sheet"]) if "sheet" in entry else None,
        area=_area(_said(entry["range"])) if "range" in entry else None,
        columns={name: _terms(terms, name, spec) for name, terms in columns.items()},
        variables=_variables(entry.get("variables"), spec),
        where={key: _list(kept, may_be_blank=True) for key, kept in _pairs(entry.get("where"))},
        keep_if=_condition(entry["keep_if"]) if "keep_if" in entry else None,
        values={name: _said(value) for name, value in values.items()},
        key_values=key_values,
        across_key=Said(turned["key"], _line(across["key"])) if across else None,
        across_figure=turned.get("figure"),
        across_columns=_across_columns(listed, turned, spec) if listed else {},
        scale=_scale(_said(entry["scale"])) if "scale" in entry else None,
        incremental=_flag(entry.get("incremental")),
        add_up=_flag(entry.get("add_up")),
    )
    _check_options(recipe, spec, entry)
    return recipe


def _is_key(said: Said, spec: InputSpec) -> bool:
    return spec.has_own_keys and fold(said.text) not in ("", *map(fold, spec.column_names))


def _keys(node: yaml.Node | None, spec: InputSpec) -> list[Said]:
    return [name for name, _ in _pairs(node) if _is_key(name, spec)]


def _turned(role: str, said: Said, spec: InputSpec) -> str:
    if role == "key" and _is_key(said, spec):
        return said.text
    return _one_of(said, spec.column_names, f"column of {spec.name}")


def _across_columns(node: yaml.Node, turned: dict[str, str], spec: InputSpec) -> dict[Said, Parts]:
    if spec.has_own_keys:
        raise RecipeError(_line(node), "A rating table takes its levels from its headings.")
    listed: dict[Said, Parts] = {}
    for key, terms in _pairs(node):
        if plain_code(key.text) in [plain_code(other.text) for other in listed]:
            raise RecipeError(key.line, f"{key.text} is given twice. Keep one.")
        listed[key] = _terms(terms, turned["figure"], spec)
    if not listed:
        raise RecipeError(_line(node), "columns names no heading.")
    return listed


def _check_options(recipe: Recipe, spec: InputSpec, entry: dict[str, yaml.Node]) -> None:
    if recipe.incremental and spec.name != "triangles":
        message = "Only triangles can be incremental. A claim's movements are claim_transactions."
        raise RecipeError(_line(entry["incremental"]), message)
    if recipe.add_up and not any(column.is_summed for column in spec.columns):
        raise RecipeError(_line(entry["add_up"]), f"{spec.name} has no amounts to add up.")
    if recipe.scale and not any(column.is_scaled for column in spec.columns):
        message = (
            f"scale is for totals of money, and {spec.name} has none. Put the unit in the heading "
            "of each column that has it, as in (000s)."
        )
        raise RecipeError(_line(entry["scale"]), message)


def _variables(node: yaml.Node | None, spec: InputSpec) -> dict[Said, Said | Expression]:
    """Whether the manual has them is known only once it is read."""
    if isinstance(node, yaml.SequenceNode) and spec.has_own_keys:
        node = yaml.MappingNode(node.tag, [(item, item) for item in node.value], node.start_mark)
    names = {fold(name.text): name for name, _ in _pairs(node)}
    if "" in names:
        raise RecipeError(names[""].line, "A variable's name needs a letter or a digit.")
    if node and names and spec.name not in RATED:
        raise RecipeError(_line(node), f"Only {', '.join(RATED)} have rating variables.")
    named = _named(node, names, "variable")
    return {names[name]: _expression(said) or _said(said) for name, said in named.items()}


def _expression(node: yaml.Node) -> Expression | None:
    """Of {sql: ...}."""
    pairs = _pairs(node) if isinstance(node, yaml.MappingNode) else []
    if "sql" not in [fold(key.text) for key, _ in pairs]:
        return None
    if len(pairs) > 1:
        message = 'sql stands alone. Put quotes around one with a comma: {sql: "round(A, 2)"}.'
        raise RecipeError(_line(node), message)
    return expression(_said(pairs[0][1]))


def _condition(node: yaml.Node) -> Expression:
    return _expression(node) or expression(_said(node))


def _terms(node: yaml.Node, name: str, spec: InputSpec) -> Parts:
    if isinstance(node, yaml.ScalarNode):
        return [(_said(node), 1)]
    if formula := _expression(node):
        return [(formula, 1)]
    if not spec.column(name).is_amount:
        message = (
            f"{name} takes one heading, or {{sql: ...}}. Only amounts can be added and subtracted."
        )
        raise RecipeError(_line(node), message)
    if isinstance(node, yaml.SequenceNode):
        raise RecipeError(_line(node), "To add columns, write {add: [First, Second]}.")
    parts = _named(node, ("add", "subtract", "sql"), "key")
    terms: Parts = [
        (said, 1 if k == "add" else -1) for k, part in parts.items() for said in _list(part)
    ]
    if not terms:
        raise RecipeError(_line(node), f"{name} names no heading.")
    for place, (said, _) in enumerate(terms):
        if said.text in [other.text for other, _ in terms[:place]]:
            raise RecipeError(said.line, f'"{said.text}" is in {name} twice. Keep one.')
    return terms


def _area(said: Said) -> Area:
    from openpyxl.utils import column_index_from_string  # noqa: PLC0415  (slow to load)

    if found := AREA.fullmatch(said.text.upper().replace("$", "").replace(" ", "")):
        first, last = (column_index_from_string(letters) - 1 for letters in (found[1], found[3]))
        area = Area(int(found[2]), first, int(found[4]) if found[4] else None, last)
        if first <= last and area.first_row <= (area.last_row or area.first_row):
            return area
    message = f'"{said.text}" is not a range. Write B4:L14, or B4:L to read to the last row.'
    raise RecipeError(said.line, message)


def _scale(said: Said) -> Decimal:
    text = said.text.replace("_", "")
    if re.fullmatch(r"[1-9][0-9]{0,2}(,[0-9]{3}){1,3}|[0-9]{1,10}(\.[0-9]{1,6})?|1e[0-9]", text):
        scale = Decimal(text.replace(",", ""))
        if scale:
            return scale
    raise RecipeError(said.line, f'"{said.text}" is not a scale. Write a number, such as 1000.')


def _flag(node: yaml.Node | None) -> bool:
    return node is not None and FLAGS[_one_of(_said(node), FLAGS, "answer")]


def _named(
    node: yaml.Node | None, names: Iterable[str], what: str, hint: str = ""
) -> dict[str, yaml.Node]:
    named = {}
    for key, value in _pairs(node):
        name = _one_of(key, names, what, hint)
        if name in named:
            message = f"{name} is given twice. Keep one, or start a new entry with a dash."
            raise RecipeError(key.line, message)
        named[name] = value
    return named


def _pairs(node: yaml.Node | None) -> list[tuple[Said, yaml.Node]]:
    if node is None or (isinstance(node, yaml.ScalarNode) and not node.value):
        return []
    if not isinstance(node, yaml.MappingNode):
        raise RecipeError(
            _line(node), 'Pairs of "name: value" belong here, with a space after ":".'
        )
    return [(_said(key), value) for key, value in node.value]


def _one_of(said: Said, names: Iterable[str], what: str, hint: str = "") -> str:
    for name in names:
        if fold(name) == fold(said.text):
            return name
    meant = nearest(said.text, names)
    mend = f"Did you mean {meant}?" if meant else f"Choose from: {', '.join(names)}."
    raise RecipeError(said.line, f'There is no {what} named "{said.text}". {mend}{hint}')


def _list(node: yaml.Node, *, may_be_blank: bool = False) -> list[Said]:
    items = node.value if isinstance(node, yaml.SequenceNode) and node.value else [node]
    return [_said(item, may_be_blank=may_be_blank) for item in items]


def _said(node: yaml.Node, *, may_be_blank: bool = False) -> Said:
    if not isinstance(node, yaml.ScalarNode):
        message = "One value belongs here. Put quotes around text that starts with [ or {."
        raise RecipeError(_line(node), message)
    text = node.value.strip()
    if not text and not (may_be_blank and node.style):
        raise RecipeError(_line(node), "The value is missing. Put quotes around one with a #.")
    if re.search("[\0\ud800-\udfff]", text):
        raise RecipeError(_line(node), "A backslash here is read as an escape. Use single quotes.")
    return Said(text, _line(node))


def _line(node: yaml.Node) -> int:
    return node.start_mark.line + 1
