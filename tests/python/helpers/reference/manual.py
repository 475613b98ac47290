"""A rater in exact fractions, to check the SQL against.

It follows the written rules and shares nothing with the models. It takes one filing of one segment,
in its base scenario, and expects clean inputs.
"""

import operator
import re
from collections import defaultdict
from fractions import Fraction
from functools import cache
from math import ceil, floor, inf
from typing import NamedTuple

from reference.rounding import Tie, rounded

CENT, FINEST = Fraction(1, 100), Fraction(1, 10**12)
OPERATIONS = {
    "start": lambda _, operand: operand,
    "multiply": operator.mul,
    "divide": operator.truediv,
    "add": operator.add,
    "subtract": operator.sub,
    "at_least": max,
    "at_most": min,
}
NOT_KEYS = {"filing", "segment", "coverage", "manual", "table_name", "value", "interpolate"}


class Step(NamedTuple):
    step: Fraction
    operand_value: Fraction
    value: Fraction
    table_row: dict | None


class Policy(NamedTuple):
    """`rows` has the steps of each coverage and unit, and `steps` the policy's own."""

    rows: dict[tuple[str, str], list[Step]]
    coverages: dict[str, Fraction]
    steps: list[Step]
    premium: Fraction


@cache
def number(text) -> Fraction | None:
    """None for a code, such as 007."""
    plain = re.sub("[$,]", "", str(text))
    if not re.fullmatch(r"[+-]?(0|[1-9]\d*)(\.\d+)?%?", plain):
        return None
    return Fraction(plain.rstrip("%")) / (100 if plain.endswith("%") else 1)


@cache
def key(text):
    value = number(text)
    return (text.lower() or "(blank)") if value is None else value


def to_unit(value: Fraction, unit: Fraction) -> Fraction:
    units = rounded(value / unit, 0)
    return (Tie if isinstance(units, Tie) else Fraction)(units * unit)


def premium_of(steps: list[Step]) -> Fraction:
    return to_unit(steps[-1].value, CENT)


def keys_of(row: dict) -> dict:
    cells = {name: text for name, text in row.items() if name not in {*NOT_KEYS, "description"}}
    return {name: key(text) for name, text in cells.items() if text not in ("", "*")}


def bounds_of(row: dict) -> tuple:
    low, high = row.get("at_least"), row.get("below")
    return number(low) if low else -inf, number(high) if high else inf


def is_band(row: dict) -> bool:
    return bounds_of(row) != (-inf, inf)


def in_band(row: dict, text: str) -> bool:
    low, high = bounds_of(row)
    return is_band(row) and number(text) is not None and low <= number(text) < high


class Manual:
    """The `present` or the `proposed` manual of a filing."""

    def __init__(self, inputs: dict, name: str):
        self.inputs, self.name, self._rows = inputs, name, {}

    def rows(self, input_name: str, coverage: str, identify, **having: str) -> list[dict]:
        """The rows that apply. A row gives way to a more exact one that shares an identity."""

        def exactness(row):
            return row["segment"] != "*", row["coverage"] != "*", bool(row.get("manual"))

        asked = (input_name, coverage, *having.items())
        if asked not in self._rows:
            rows = [
                (row, identify(row))
                for row in self.inputs.get(input_name, [])
                if row["coverage"] in ("*", coverage)
                and row.get("manual", "") in ("", self.name)
                and row.get("scenario", "base") == "base"
                and all(row.get(column, "") == text for column, text in having.items())
            ]
            self._rows[asked] = [
                row
                for row, own in rows
                if not any(own & its and exactness(other) > exactness(row) for other, its in rows)
            ]
        return self._rows[asked]

    def assumed(self, name: str, coverage: str) -> str | None:
        rows = self.rows("assumptions", coverage, lambda _: {name}, assumption=name)
        return rows[0]["value"] if rows else None

    def steps(self, coverage: str, scope: str = "coverage") -> list[dict]:
        def place(row):
            return row.get("scope") or "coverage", number(row["step"])

        rows = self.rows("rating_steps", coverage, lambda row: {place(row)})
        own = sorted((row for row in rows if place(row)[0] == scope), key=place)
        return own if own or scope == "policy" else self.default_steps(coverage)

    def default_steps(self, coverage: str) -> list[dict]:
        def amount(name):
            proposed = self.name == "proposed" and self.assumed(f"proposed_{name}", coverage)
            return proposed or self.assumed(name, coverage) or "0"

        factors = self.rows("rating_factors", coverage, lambda _: set())
        variables = dict.fromkeys(row["variable"] for row in factors)
        steps = [("start", "base_rate"), *(("multiply", variable) for variable in variables)]
        steps += [("add", amount("policy_fee")), ("at_least", amount("minimum_premium"))]
        return [
            {"step": place, "operation": operation, "operand": operand}
            for place, (operation, operand) in enumerate([*steps, ("multiply", "exposure")], 1)
        ]

    def level(self, variable: str, risk: dict, coverage: str) -> str:
        """What a group makes of the risk, or else its own cell."""

        def identify(row):
            return {row["level"], bounds_of(row)} if is_band(row) else {(key(row.get("code", "")),)}

        rows = self.rows("rating_groups", coverage, identify, variable=variable)
        if not rows:
            return risk.get(variable, "")
        text = risk.get(rows[0]["from_column"], "")
        [row] = (
            [row for row in rows if row.get("code") and key(row["code"]) == key(text)]
            or [row for row in rows if in_band(row, text)]
            or [row for row in rows if not row.get("code") and not is_band(row)]
        )
        return row["level"]

    def selected(self, variable: str, level: str, coverage: str, present: str) -> Fraction:
        where = {"factor": "selected_relativity", "variable": variable, "level": level}
        rows = self.name == "proposed" and self.rows("factors", coverage, lambda _: {1}, **where)
        return number(rows[0]["value"] if rows else present)

    def look_up(self, rows: list[dict], risk: dict, coverage: str) -> tuple[Fraction, dict | None]:
        along = rows[0].get("interpolate")
        fitting = defaultdict(list)
        for row in rows:
            keys = {name: own for name, own in keys_of(row).items() if name != along}
            if all(own == key(self.level(name, risk, coverage)) for name, own in keys.items()):
                fitting[len(keys)].append(row)
        best = fitting[max(fitting)]
        if along:
            x = number(risk[along])
            points = [(number(row[along]), number(row["value"])) for row in best]
            x0, y0 = max(point for point in points if point[0] <= x)
            x1, y1 = min(point for point in points if point[0] >= x)
            return to_unit(y0 + (y1 - y0) * (x - x0) / (x1 - x0 or 1), FINEST), None
        [row] = best
        variables = sorted({name for row in rows for name in keys_of(row)})
        level = " / ".join(row[name] if name in keys_of(row) else "(other)" for name in variables)
        return self.selected(row["table_name"], level, coverage, row["value"]), row

    def operand(self, text: str, known: dict, risk: dict, coverage: str) -> tuple:
        """Its value, and the table's row if it has one."""
        kind, _, word = text.rpartition(":")
        if number(text) is not None:
            return number(text), None
        if kind in ("", "step") and word in known:
            return known[word], None
        table = self.rows(
            "rating_tables",
            coverage,
            lambda row: {frozenset(keys_of(row).items())},
            table_name=word,
        )
        if kind in ("", "table") and table:
            return self.look_up(table, risk, coverage)
        levels = self.rows("rating_factors", coverage, lambda _: set(), variable=word)
        if kind != "column" and levels:
            cell = self.level(word, risk, coverage)
            [row] = [row for row in levels if in_band(row, cell) or key(row["level"]) == key(cell)]
            return self.selected(word, row["level"], coverage, row["relativity"]), None
        return number(risk[word]), None

    def work(self, steps: list[dict], known: dict, risk: dict, coverage: str) -> list[Step]:
        worked, value = [], None
        for step in steps:
            operand, row = self.operand(step["operand"], known, risk, coverage)
            unit = number(step["round_to"]) if step.get("round_to") else FINEST
            value = to_unit(OPERATIONS[step["operation"]](value, operand), unit)
            if step.get("name"):
                known[step["name"]] = value
            worked.append(Step(number(step["step"]), operand, value, row))
        return worked

    def rate_row(self, row: dict, base_rate: Fraction | None) -> list[Step]:
        coverage = row["coverage"]
        return self.work(self.steps(coverage), {"base_rate": base_rate}, row, coverage)

    def rate_policy(self, rows: list[dict], coverages: dict) -> tuple[list[Step], Fraction]:
        total = sum(coverages.values())
        own = self.steps("*", "policy")
        if own and own[0]["operation"] != "start":
            own = [{"step": 0, "operation": "start", "operand": "coverages"}, *own]
        steps = self.work(own, {"coverages": total}, rows[0], "*")
        return steps, premium_of(steps) if steps else total

    def book(self) -> dict[str, list[dict]]:
        policies = defaultdict(list)
        for row in self.inputs["in_force"]:
            policies[row["policy_id"]].append(row)
        return policies

    def base_rates(self) -> dict[str, Fraction | None]:
        """The present ones."""
        coverages = dict.fromkeys(row["coverage"] for row in self.inputs["in_force"])
        return {coverage: number(self.assumed("base_rate", coverage)) for coverage in coverages}

    def rate(self, base_rates: dict | None = None) -> dict[str, Policy]:
        """Every policy, before any cap or floor."""
        base_rates, policies = base_rates or self.base_rates(), {}
        for policy_id, rows in self.book().items():
            worked, coverages = {}, defaultdict(Fraction)
            for row in rows:
                steps = self.rate_row(row, base_rates[row["coverage"]])
                worked[row["coverage"], row.get("unit_id", "")] = steps
                coverages[row["coverage"]] += premium_of(steps)
            policies[policy_id] = Policy(
                worked, dict(coverages), *self.rate_policy(rows, coverages)
            )
        return policies

    def limits(self, coverage: str) -> tuple[Fraction | None, Fraction | None]:
        """The floor and the cap of one coverage, or for * those of the whole policy."""
        given = {
            row["assumption"]: number(row["value"])
            for row in self.inputs.get("assumptions", [])
            if row["coverage"] == coverage
        }
        return given.get("policy_change_floor"), given.get("policy_change_cap")

    def within(self, coverage: str, present: Fraction, premium: Fraction) -> Fraction:
        low, high = self.limits(coverage)
        if low is not None:
            premium = max(premium, ceil(present * (1 + low) / CENT) * CENT)
        if high is not None:
            premium = min(premium, floor(present * (1 + high) / CENT) * CENT)
        return premium

    def limit(self, present: dict[str, Policy], uncapped: dict[str, Policy]) -> dict[str, Policy]:
        """Each coverage within its limits, then the policy's steps, then the policy's limits."""
        policies = {}
        for policy_id, rows in self.book().items():
            old, new = present[policy_id], uncapped[policy_id]
            coverages = {c: self.within(c, old.coverages[c], x) for c, x in new.coverages.items()}
            steps, premium = self.rate_policy(rows, coverages)
            premium = self.within("*", old.premium, premium)
            policies[policy_id] = Policy(new.rows, coverages, steps, premium)
        return policies
