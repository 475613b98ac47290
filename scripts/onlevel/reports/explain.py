"""Finds a figure by its keys, and prints its trail down to the inputs."""

from collections.abc import Iterable, Iterator, Mapping

from onlevel.errors import UsageError
from onlevel.reports.filing import TOTAL, Figure, Filing
from onlevel.reports.tokens import Aggregate
from onlevel.reports.trail import step_of
from onlevel.reports.usage import is_used

HEADLINE = "credibility_weighted_change"
KEYS = ("segment", "coverage", "territory", "period", "row_key")


def choose(kind: str, wanted: str | None, valid: Iterable[str], default: str | None = None) -> str:
    """The wanted one in any case, else the default, else the only one."""
    options = list(dict.fromkeys(valid))
    found = [option for option in options if option.lower() == (wanted or default or "").lower()]
    if found or (wanted is None and len(options) == 1):
        return (found or options)[0]
    problem = f'There is no {kind} "{wanted}" here.' if wanted else f"Name the {kind}."
    raise UsageError(f"{problem} Choose from: {', '.join(options) or 'nothing'}.")


def find_figure(
    filing: Filing, exhibit: str | None, keys: Mapping[str, str | None], column: str | None
) -> Figure:
    """Without an exhibit or a column, it is the indication of a coverage, or of a segment."""
    if not filing.rows:
        raise UsageError(f"The filing {filing.code} has no exhibits, so no figures to explain.")
    is_overall = keys["segment"] and (keys["coverage"] or TOTAL).lower() == TOTAL
    default = "overall_rate_level" if is_overall else "rate_level"
    table = choose("exhibit", exhibit, filing.rows, default)
    rows = filing.rows[table]
    for key in KEYS:
        codes = [row.values[key] for row in rows if row.values.get(key) is not None]
        if codes:
            code = choose(key.replace("_", " "), keys[key], codes, TOTAL)
            rows = [row for row in rows if row.values[key] == code]
        elif keys[key]:
            raise UsageError(f"{table} has no {key.replace('_', ' ')}. Leave it out.")
    row = rows[0]
    assert row.exhibit
    names = [
        figure.name
        for figure in row.exhibit.figures
        if row.values[figure.name] is not None
        and (figure.name == column or is_used(filing, table, figure))
    ]
    blank = [figure.name for figure in row.exhibit.figures if row.values[figure.name] is None]
    if column and column.lower() in blank:
        raise UsageError(f"{column} is blank in this row. Choose from: {', '.join(names)}.")
    default = HEADLINE if HEADLINE in names else "indicated_average_premium"
    return Figure(row, choose("column", column, names, default))


def trail_lines(filing: Filing, figure: Figure, depth: int | None = None) -> Iterator[str]:
    """Each figure is worked out once, under the first figure that uses it."""
    shown: set[Figure | Aggregate] = set()

    def visit(current: Figure | Aggregate, above: str, level: int) -> Iterator[str]:
        step, indent = step_of(filing, current), "  " * level
        place = "" if step.place in ("", above) else f"  [{step.place}]"
        if current in shown:
            yield f"{indent}{step.heading} = {step.value}{place}, as above"
            return
        shown.add(current)
        formula = "".join(token.text for token in step.tokens) if len(step.tokens) > 1 else ""
        yield f"{indent}{step.heading}: {f'{formula} = ' if formula else ''}{step.value}{place}"
        if step.source:
            yield f"{indent}  {step.source}"
        if depth is None or level < depth:
            for token in dict.fromkeys(step.tokens):
                if token.figure:
                    yield from visit(token.figure, step.place, level + 1)
                elif token.source:
                    yield f"{indent}  {token.text} is from {token.source}."

    return visit(figure, "", 0)
