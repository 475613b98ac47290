"""That manual in the Python rating engine acturate, which prices one policy at a time.

It works in doubles, and cannot round between steps. The exposure and the policy's own steps are
plain Python.
"""

import csv
import time
from collections import defaultdict
from functools import reduce
from itertools import pairwise
from pathlib import Path
from typing import Any

import duckdb
from acturate.rating_engine.model import Model

from benchmarks import rating_inputs as inputs

Node = dict[str, Any]
# Of a table, by the keys of each row.
Values = dict[tuple[str, ...], float]
NOT_KEYS = ("coverage", "table_name", "manual", "value", "interpolate")


def rate(
    folder: Path, base_rates: dict[str, dict[str, float]], policies: int
) -> tuple[float, dict[str, list[float]]]:
    """The seconds that the pricing alone takes, and each manual's premiums before the cap."""
    book = duckdb.read_parquet(str(folder / "in_force.parquet"))
    book = book.filter(f"coverage = 'BI' and policy_id < {policies}").order("policy_id")
    quotes = [dict(zip(book.columns, row, strict=True)) for row in book.fetchall()]
    for quote in quotes:
        quote["exposure"] = float(quote["exposure"])
        quote["territory"] = quote["postal_code"] % inputs.TERRITORIES
    models = {manual: _model(folder, manual, rates) for manual, rates in base_rates.items()}

    start = time.perf_counter()
    premiums = {
        manual: [_premium(model, quote) + inputs.FEES[manual] for quote in quotes]
        for manual, model in models.items()
    }
    return time.perf_counter() - start, premiums


def _premium(model: Model, quote: dict[str, Any]) -> float:
    coverages: float = sum(model.price(quote).values()) * quote["exposure"]
    return max(coverages, inputs.LEAST_PREMIUM)


def _model(folder: Path, manual: str, base_rates: dict[str, float]) -> Model:
    tables: dict[str, dict[str, Values]] = defaultdict(lambda: defaultdict(dict))
    with (folder / "rating_tables.csv").open(encoding="utf-8", newline="") as file:
        # A proposed row comes after the row whose place it takes.
        for row in csv.DictReader(file):
            if row["manual"] in ("", manual):
                keys = tuple(cell for name, cell in row.items() if cell and name not in NOT_KEYS)
                tables[row["coverage"]][row["table_name"]][keys] = float(row["value"])
    model = Model()
    model.load_model_from_dict(
        {
            coverage: {"rate": _rate(tables[coverage], rate), "min": _fixed(inputs.LEAST_RATE)}
            for coverage, rate in base_rates.items()
        }
    )
    return model


def _rate(tables: dict[str, Values], base_rate: float) -> Node:
    ages = {f"[{age}, {age + inputs.AGES.step})": age for age in inputs.AGES}
    age_and_use = _worked("concat", _banded("driver_age", ages), _given("use"))
    modifiers = [_coded(_given(name), tables[f"{name}_modifier"]) for name in inputs.MODIFIERS]
    rate = _worked(
        "*",
        _fixed(base_rate),
        _coded(age_and_use, tables["age_by_use"]),
        _interpolated("vehicle_value", tables["value_factor"]),
        *(_coded(_given(v), tables[f"{v}_factor"]) for v in ["territory", *inputs.FACTORS]),
        _at_least(_worked("+", _fixed(1), *modifiers), float(inputs.LEAST_MODIFIER)),
    )
    return _worked("+", rate, _fixed(inputs.EXPENSE))


def _fixed(value: float) -> Node:
    return {"type": "fixed", "value": value}


def _given(name: str) -> Node:
    return {"type": "input", "value": name}


def _worked(operator: str, *operands: Node) -> Node:
    node = {"type": "operation", "operator": operator}
    return reduce(lambda a, b: node | {"first_value": a, "second_value": b}, operands)


def _at_least(node: Node, least: float) -> Node:
    return _worked("or", _worked("and", _worked("<", node, _fixed(least)), _fixed(least)), node)


def _coded(key: Node, values: Values) -> Node:
    codes = [" - ".join(keys) for keys in values]
    return {"type": "categorical", "value": key, "categories": codes, "beta": [*values.values()]}


def _banded(name: str, values: dict[str, Any]) -> Node:
    bands = {"intervals": list(values), "beta": list(values.values())}
    return {"type": "numerical", "value": _given(name)} | bands


def _interpolated(name: str, values: Values) -> Node:
    slopes, intercepts = {}, {}
    for (x0, y0), (x1, y1) in pairwise((int(x), y) for (x,), y in values.items()):
        band = f"[{x0}, {x1})"
        slopes[band] = (y1 - y0) / (x1 - x0)
        intercepts[band] = y0 - slopes[band] * x0
    rise = _worked("*", _banded(name, slopes), _given(name))
    return _worked("+", _banded(name, intercepts), rise)
