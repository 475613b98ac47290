"""An invented manual of 30 steps, and a book in which each policy has four coverages."""

import csv
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from random import Random

import duckdb

from onlevel.common.sql import path_literal

Row = dict[str, object]

BASE_RATES = {"BI": 240, "PD": 150, "COMP": 90, "COLL": 260}
CHANGES = {"BI": "9%", "PD": "6%", "COMP": "-2%", "COLL": "4%"}
# The number of levels of each variable that has a table of its own, named <variable>_factor.
FACTORS = {f"v{n}": k for n, k in enumerate((2, 2, 2, 3, 3, 3, 4, 4, 5, 5, 6, 8, 10, 20), 1)}
# What is added to 1 where the variable is 1, by table.
MODIFIERS = {"multi_car": -0.10, "claim_free": -0.08, "accident": 0.25}
POSTAL_CODES, TERRITORIES, USES = range(10_000, 11_000), 40, 3
AGES = range(15, 85, 10)
VALUES = range(0, 90_000, 10_000)
LEAST_MODIFIER, EXPENSE, LEAST_RATE, LEAST_PREMIUM, CAP = "0.85", 12, 60, 500, "0.15"
FEES = {"present": 25, "proposed": 30}
MULTIPLIED = ["territory_factor", "age_by_use", "value_factor", *(f"{v}_factor" for v in FACTORS)]
REVISED = ("territory_factor", "age_by_use", "v1_factor", "v13_factor")


def write(folder: Path, policies: int) -> None:
    folder.mkdir()
    inputs = {
        "assumptions": _assumptions(),
        "rating_steps": _steps(),
        "rating_tables": _tables(),
        "rating_groups": _groups(),
    }
    for name, made in inputs.items():
        rows = list(made)
        with (folder / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, list(dict.fromkeys(key for row in rows for key in row)))
            writer.writeheader()
            writer.writerows(rows)
    duckdb.execute(f"copy ({_book(policies)}) to {path_literal(folder / 'in_force.parquet')}")


def _assumptions() -> Iterator[Row]:
    for name, values in (("base_rate", BASE_RATES), ("selected_rate_change", CHANGES)):
        for coverage, value in values.items():
            yield {"coverage": coverage, "assumption": name, "value": value}
    yield {"coverage": "*", "assumption": "policy_change_cap", "value": CAP}


def _steps() -> Iterator[Row]:
    steps: list[tuple[object, ...]] = [
        ("start", 1),
        *(("add", f"{name}_modifier") for name in MODIFIERS),
        ("at_least", LEAST_MODIFIER, "", "modifier"),
        ("start", "base_rate"),
        *(("multiply", name, "0.01") for name in [*MULTIPLIED, "modifier"]),
        ("add", EXPENSE),
        ("at_least", LEAST_RATE),
        ("multiply", "exposure", "0.01"),
        ("start", "coverages", "", "", "policy"),
        ("at_least", LEAST_PREMIUM, "", "", "policy"),
    ]
    columns = ("operation", "operand", "round_to", "name", "scope")
    for number, step in enumerate(steps, 1):
        yield {"step": number, **dict(zip(columns, step, strict=False))}
    for manual, fee in FEES.items():
        last = {"step": len(steps) + 1, "manual": manual, "scope": "policy"}
        yield last | {"operation": "add", "operand": fee}


def _tables() -> Iterator[Row]:
    random = Random(1)
    keys: dict[str, list[Row]] = {
        "territory_factor": [{"territory": level} for level in range(TERRITORIES)],
        "age_by_use": [{"age_band": age, "use": use} for age, use in product(AGES, range(USES))],
        "value_factor": [{"vehicle_value": x, "interpolate": "vehicle_value"} for x in VALUES],
    }
    for variable, levels in FACTORS.items():
        keys[f"{variable}_factor"] = [{variable: level} for level in range(levels)]
    for coverage, (name, rows) in product(BASE_RATES, keys.items()):
        for row in rows:
            present = random.uniform(0.8, 1.25)
            named = {"coverage": coverage, "table_name": name} | row
            yield named | {"manual": "", "value": f"{present:.3f}"}
            if name in REVISED:
                proposed = present * random.uniform(0.9, 1.1)
                yield named | {"manual": "proposed", "value": f"{proposed:.3f}"}
    for coverage, (name, value), level in product(BASE_RATES, MODIFIERS.items(), (0, 1)):
        named = {"coverage": coverage, "table_name": f"{name}_modifier", name: level}
        yield named | {"value": f"{value:.2f}" if level else 0}


def _groups() -> Iterator[Row]:
    for code in POSTAL_CODES:
        level = code % TERRITORIES
        yield {"variable": "territory", "from_column": "postal_code", "level": level, "code": code}
    for age in AGES:
        band = {"level": age, "at_least": age, "below": age + AGES.step}
        yield {"variable": "age_band", "from_column": "driver_age", **band}


def _book(policies: int) -> str:
    # Each is drawn evenly, as its first value, its step and its number of values.
    drawn = {
        "postal_code": (POSTAL_CODES.start, 1, len(POSTAL_CODES)),
        "driver_age": (16, 1, 69),
        "vehicle_value": (5000, 500, 140),
        "use": (0, 1, USES),
    } | {name: (0, 1, k) for name, k in (dict.fromkeys(MODIFIERS, 2) | FACTORS).items()}
    variables = ", ".join(
        f'({first} + {step} * (hash(32 * range + {n}) % {count}))::int as "{name}"'
        for n, (name, (first, step, count)) in enumerate(drawn.items())
    )
    return f"""
        select
            'book' as filing, 'cars' as segment, unnest({list(BASE_RATES)}) as coverage,
            range as policy_id, if(range % 5 = 0, 0.5, 1.0) as exposure, {variables}
        from range({policies})
    """
