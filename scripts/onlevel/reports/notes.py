"""The notes under a sheet: each formula in its column numbers, and the selections."""

from collections import defaultdict
from collections.abc import Mapping

from onlevel.reports.binding import formula_of, is_rerun
from onlevel.reports.catalog import Column
from onlevel.reports.expressions import Given, Node, Operation, leaves
from onlevel.reports.filing import Figure, Filing, Row
from onlevel.reports.formats import formatted
from onlevel.reports.tokens import Aggregate, applying, pieces_of
from onlevel.reports.trail import MANUAL, RERUN
from onlevel.reports.usage import selection_of

MOST_NAMED = 6


def formula_notes(
    filing: Filing, rows: list[Row], names: Mapping[str, str], above: Mapping[str, str]
) -> list[str]:
    """`names` says how each column is written: as (4), or as a parameter's symbol.

    `above` does the same for the table.column of another exhibit on this sheet.
    """
    assert rows[0].exhibit
    notes = []
    weighted = defaultdict(list)
    for column in rows[0].exhibit.figures:
        figures = [Figure(row, column.name) for row in rows if row.values[column.name] is not None]
        if column.name not in names or column.symbol or not figures:
            continue
        if words := _in_words(filing, figures[0]):
            # Columns that share their words share one note.
            same = [n for n in names if _in_words(filing, Figure(figures[0].row, n)) == words]
            notes.append(f"{', '.join(names[name] for name in same)}: {words}")
            continue
        details = [figure for figure in figures if not figure.row.is_total] or figures[-1:]
        for text in _distinct_formulas(filing, details, {**names, **above}):
            notes.append(f"{names[column.name]} = {text}")  # noqa: PERF401
        notes += _from_the_manual(filing, details, names[column.name])
        if figures[-1] not in details and "mean(" in (column.total or ""):
            weight = str(column.total).split("mean(")[1].split(",")[1].split(")")[0].strip()
            if weight in names:
                weighted[names[weight]].append(names[column.name])
    notes += [f"The total of {', '.join(of)} is weighted by {by}" for by, of in weighted.items()]
    if rows[0].exhibit.is_projected and (day := filing.future_accident_date):
        notes.append(f"The future average accident date is {day.day} {day:%B %Y}")
    if filing.carries_six and rows[0].exhibit.follows_rounding:
        notes.append("The figures carry more places than are printed, and may not foot exactly")
    if filing.for_filing:
        notes = [note.replace("_", " ").replace("`", "") for note in notes]
    return list(dict.fromkeys(notes))


def _from_the_manual(filing: Filing, figures: list[Figure], name: str) -> list[str]:
    """A note of the levels that are a table's values, and so have no formula."""
    if f"records({MANUAL})" not in (figures[0].column.formula or ""):
        return []
    typed = [figure.row for figure in figures if formula_of(filing, figure) is None]
    if len(typed) < len(figures):
        levels = (filing.key_label(row, "level") for row in typed)
        name += f" of {', '.join(levels) if len(typed) <= MOST_NAMED else 'the other levels'}"
    return [f"{name}: From the manual"] if typed else []


def _in_words(filing: Filing, figure: Figure) -> str | None:
    """Words stand for a long formula, but not on a sheet that only copies another's figure."""
    node = formula_of(filing, figure) if " if " in (figure.column.formula or "") else None
    if isinstance(node, Figure) and node.row.table != figure.row.table:
        return None
    return figure.column.note or (RERUN if is_rerun(figure) else None)


def selection_notes(filing: Filing, rows: list[Row], names: Mapping[str, str]) -> list[str]:
    """The reasons given, and what the data indicated where a selection overrides it."""
    assert rows[0].exhibit
    places: dict[tuple[str, str], list[str]] = defaultdict(list)
    for column in rows[0].exhibit.figures:
        is_parameter = names.get(column.name) == column.symbol
        for row in (rows[:1] if is_parameter else rows) if column.name in names else []:
            figure = Figure(row, column.name)
            if text := _why_selected(filing, figure):
                keys = () if is_parameter else rows[0].exhibit.row_keys
                place = " ".join(filing.label(key, row.values[key]) for key in keys)
                places[names[column.name], text].append(place)
    return [
        " ".join(
            filter(None, [name, ", ".join(where) if len(where) <= MOST_NAMED else "as marked"])
        )
        + f": {text}"
        for (name, text), where in places.items()
    ]


def is_selected(filing: Filing, figure: Figure) -> bool:
    selection = selection_of(filing, figure) if figure.value is not None else None
    return bool(selection and selection["basis"] == "selected")


def _why_selected(filing: Filing, figure: Figure) -> str:
    selection = selection_of(filing, figure)
    if not selection or not is_selected(filing, figure):
        return ""
    style = figure.column.format
    indicated = formatted(filing.printed(selection["indicated_value"], style), style)
    differs = indicated and selection["indicated_value"] != selection["value"]
    return " ".join(filter(None, [differs and f"Indicated {indicated}.", selection["reason"]]))


def _distinct_formulas(
    filing: Filing, figures: list[Figure], names: Mapping[str, str]
) -> list[str]:
    texts: dict[str, list[Row]] = {}
    # The rows of a sheet share a formula, but for a few at either end.
    for figure in figures[:3] + figures[-20:]:
        node = formula_of(filing, figure)
        if node is None or not any(isinstance(leaf, Figure) for leaf in leaves(applying(node))):
            continue
        text = _written(filing, figure, _unfolded(filing, figure.row, node), names)
        texts.setdefault(text, []).append(figure.row)
    if (words := figures[0].column.description) in texts:
        # Beside the rule, what it comes to in a first or last row would read as a second rule.
        return [words]
    averages = {
        (f.row.values.get("link_average"), f.row.values.get("uses_latest")) for f in figures
    }
    if len(texts) > 1 and len(averages) > 1:
        ages = {
            text: sorted({r.values["age_months"] for r in rows}) for text, rows in texts.items()
        }
        return [f"{text} at {', '.join(map(str, at))} months" for text, at in ages.items()]
    return [text for text in texts if any(letter.isalpha() or letter == "(" for letter in text)][:3]


def _unfolded(filing: Filing, row: Row, node: Node) -> Node:
    """With the row's working figures, which are not printed, replaced by their own formulas."""
    if isinstance(node, Operation):
        return Operation(node.operator, tuple(_unfolded(filing, row, o) for o in node.operands))
    if (
        isinstance(node, Figure)
        and node.row is row
        and node.column.working
        and not node.column.note
    ):
        inner = formula_of(filing, node)
        return _unfolded(filing, row, inner) if inner else node
    return node


def _written(filing: Filing, owner: Figure, node: Node, names: Mapping[str, str]) -> str:
    if _spans_rows(owner, applying(node)):
        return owner.column.description
    words = []
    for piece in pieces_of(node):
        if isinstance(piece, str):
            words.append(piece)
        elif isinstance(piece, Aggregate):
            return owner.column.description
        elif isinstance(piece, Given):
            words.append(piece.name.replace("_", " "))
        elif piece.row.table != owner.row.table:
            words.append(names.get(f"{piece.row.table}.{piece.name}") or _elsewhere(filing, piece))
        else:
            name = names.get(piece.name) or _lower(filing, piece.column)
            words.append(
                f"total {name}" if piece.row.is_total and piece.row is not owner.row else name
            )
    return "".join(words)


def _spans_rows(owner: Figure, node: Node) -> bool:
    """Whether it adds up rows, or looks to another row, which column numbers cannot say."""
    figures = {leaf for leaf in leaves(node) if isinstance(leaf, Figure)}
    others = [f for f in figures if f.row is not owner.row and not f.row.is_total]
    repeats = len({(f.row.table, f.name) for f in others}) < len(others)
    return repeats or any(f.row.table == owner.row.table for f in others)


def _elsewhere(filing: Filing, figure: Figure) -> str:
    return f"{_lower(filing, figure.column)} in {filing.reference_to(figure.row.table)}"


def _lower(filing: Filing, column: Column) -> str:
    heading = filing.heading(column)
    return heading if heading[:2].isupper() else heading[:1].lower() + heading[1:]
