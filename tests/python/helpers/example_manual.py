"""The example of `onlevel init --manual`, as the separate rater takes it.

Run this file to draw the example's book again, with the premiums of its present manual.
"""

import csv
from pathlib import Path
from random import Random

from onlevel.synthetic import MANUAL
from reference.manual import Manual, premium_of

COUNTIES = {
    "Alder": ["10001", "10002", "10010"],
    "Birch": ["10011", "10020", "10021"],
    "Cedar": ["10030", "10031"],
}
POLICIES = 200


def read(path: Path) -> list[dict]:
    with path.open(encoding="utf-8", newline="") as file:
        return [{"segment": "*", "coverage": "*"} | row for row in csv.DictReader(file)]


def inputs_of(folder: Path) -> dict[str, list[dict]]:
    inputs = {path.stem: read(path) for path in folder.glob("*.csv")}
    shared = {"segment": "*", "coverage": "*", "table_name": "age_by_use"}
    inputs["rating_tables"] += [
        shared | {"age_band": row["Age"], "use": use, "value": row[use]}
        for row in inputs["age_by_use"]
        for use in ("Pleasure", "Commute", "Business")
    ]
    return inputs


def drawn_rows(random: Random, policy_id: str):
    county = random.choice(list(COUNTIES))
    vehicles = random.choices([1, 2, 3], [6, 3, 1])[0]
    policy = {
        "county": county,
        "postal_code": random.choice(COUNTIES[county]),
        "multi_car": "yes" if vehicles > 1 else "no",
        "claim_free": random.choices(["yes", "no"], [2, 1])[0],
    }
    limits = {"BI": random.choice([50000, 100000, 250000]), "PD": random.choice([50000, 100000])}
    for unit in range(1, vehicles + 1):
        vehicle = {
            "driver_age": random.randint(18, 78),
            "use": random.choices(["Pleasure", "Commute", "Business"], [5, 4, 1])[0],
            "annual_miles": 500 * round(random.triangular(4, 44, 20)),
            "vehicle_value": 500 * round(random.triangular(10, 120, 30)),
        }
        deductible = random.choice([250, 500, 500, 1000])
        for coverage in ["BI", "PD", "COMP", "COLL"][: random.choices([2, 4], [1, 2])[0]]:
            keys = {"segment": "cars", "policy_id": policy_id, "unit_id": unit}
            terms = {"limit": limits.get(coverage, "")}
            terms["deductible"] = "" if coverage in limits else deductible
            row = keys | {"coverage": coverage, "exposure": 1} | policy | vehicle | terms
            yield {name: str(cell) for name, cell in row.items()}


def write_book() -> None:
    random = Random(1)
    rows = [row for n in range(1, POLICIES + 1) for row in drawn_rows(random, f"P{n:03}")]
    manual = Manual(inputs_of(MANUAL) | {"in_force": rows}, "present")
    base_rates = manual.base_rates()
    for row in rows:
        row["premium"] = str(premium_of(manual.rate_row(row, base_rates[row["coverage"]])))
    with (MANUAL / "in_force.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


if __name__ == "__main__":
    write_book()
