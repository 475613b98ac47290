"""Compares the formula that describes each figure with the value that SQL gave it."""

from decimal import Decimal

import duckdb

from onlevel.reports.binding import formula_of, formula_text, is_rerun
from onlevel.reports.expressions import evaluate
from onlevel.reports.filing import Figure, load_filing, scenarios
from onlevel.reports.trail import place_of
from onlevel.reports.usage import is_used

# What is carried unrounded is stored to 10 places.
STORED = Decimal("1e-9")


def filings_of(database):
    with duckdb.connect(database, read_only=True) as connection:
        return [
            load_filing(connection, code, scenario)
            for code, names in scenarios(connection).items()
            for scenario in names
        ]


def disagreements(filing):
    for table, rows in filing.rows.items():
        for column in rows[0].exhibit.figures:
            for row in rows if is_used(filing, table, column) else []:
                figure = Figure(row, column.name)
                node = formula_of(filing, figure)
                is_leaf = is_rerun(figure) or (node is None and "records(" in formula_text(figure))
                if figure.value is None or is_leaf:
                    continue
                value = evaluate(node) if node else None
                if value is None or abs(value - figure.value) > STORED * max(1, abs(value) / 10**6):
                    place = place_of(filing, row)
                    yield f"{filing.code} {place} {column.name}: {figure.value}, not {value}"
