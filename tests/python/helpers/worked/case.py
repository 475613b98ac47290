"""A filing that states its own expected results."""

from collections.abc import Callable
from decimal import ROUND_HALF_UP, Decimal
from functools import cache, partial

from small_filing import ASSUMPTIONS, FACTORS, SmallFiling

CASES: dict[str, Callable[[], "Case"]] = {}


def case(function=None, /, **instances):
    """Register a function that fills a Case: once, or for each named tuple of arguments."""
    if function is None:
        return partial(case, **instances)

    @cache
    def filled(code, name):
        filing = Case(code)
        function(filing, *instances.get(name, ()))
        assert filing.expected or filing.rules, f"{code} expects nothing"
        return filing

    for name in instances or [""]:
        code = f"{function.__name__}_{name}".rstrip("_")
        assert code not in CASES, code
        CASES[code] = partial(filled, code, name)
    return function


def rounded(value, places=4) -> Decimal:
    return Decimal(str(value)).quantize(Decimal(10) ** -places, ROUND_HALF_UP)


class Near:
    """Equal to any number within `slack`. Each use says where its slack comes from."""

    def __init__(self, value, slack):
        self.value, self.slack = Decimal(str(value)), Decimal(str(slack))

    def __eq__(self, other):
        return other is not None and abs(other - self.value) <= self.slack

    __hash__ = None

    def __repr__(self):
        return f"{self.value} within {self.slack}"


def printed(text: str) -> Near:
    """A figure that its source gives to fewer places than we do."""
    value = Decimal(text[:-1]).scaleb(-2) if text.endswith("%") else Decimal(text)
    return Near(value, Decimal("0.5").scaleb(value.as_tuple().exponent))


class Case(SmallFiling):
    """It starts with no inputs."""

    def __init__(self, code: str):
        self.code = code
        self.inputs = {"filings": [{"filing": code}]}
        self.expected = []
        self.rules = []

    def dates(self, **cells: str) -> None:
        self.change("filings", **cells)

    def assuming(self, **values: object) -> None:
        for name, value in values.items():
            self.assume(name, value)

    def rate_changes(self, *changes: tuple) -> None:
        for change in changes:
            names = ("effective_on", "rate_change", "applies_to")
            self.add("rate_changes", **dict(zip(names, change, strict=False)))

    def triangle(self, rows, *, start=2015, age=12, step=12, column="reported_loss") -> None:
        """Cumulative rows, oldest first. None is a hole."""
        for year, row in enumerate(rows, start):
            for index, amount in enumerate(row):
                if amount is not None:
                    self.add(
                        "triangles", year=year, age_months=age + index * step, **{column: amount}
                    )

    def points(self, series: str, values, *, start=2015, per_year=1) -> None:
        for index, value in enumerate(values):
            year, part = divmod(index, per_year)
            label = {1: "", 2: f"H{part + 1}", 4: f"Q{part + 1}"}[per_year]
            self.add("trend_points", series=series, year=start + year, part=label, value=value)

    def experience(self, years, *, premium=1000, loss=600, count=25, derive=()) -> None:
        """What a small filing's indication needs, but for the selections to `derive`."""
        amounts = [
            ("premiums", "earned_premium", premium),
            ("losses", "reported_loss", loss),
            ("counts", "reported_count", count),
        ]
        for table, column, amount in amounts:
            for index, year in enumerate(years if amount is not None else ()):
                value = amount[index] if isinstance(amount, list) else amount
                self.add(table, year=year, **{column: value})
        for name in FACTORS:
            if name not in derive:
                self.factor(name, 1)
        self.assuming(**{name: text for name, text in ASSUMPTIONS.items() if name not in derive})

    def expect(self, mart: str, keys: dict | None = None, /, **values: object) -> None:
        """The values of the one row with these keys. Text is an exact decimal."""
        for column, value in values.items():
            self.expect_rows(mart, keys or {}, column, [value])

    def expect_rows(self, mart: str, keys: dict, column: str, values, order=()) -> None:
        """The values of all the rows with these keys, sorted by the columns in `order`."""
        values = [Decimal(value) if isinstance(value, str) else value for value in values]
        self.expected.append((mart, {"scenario": "base"} | keys, column, order, values))

    def expect_years(self, mart: str, column: str, values, **keys: object) -> None:
        keys = ({"level_group": "total"} if mart == "parallelogram" else {"is_total": False}) | keys
        self.expect_rows(mart, keys, column, values, ("period",))

    def expect_finding(self, rule: str, *, count=1, scenario="base", naming="") -> None:
        self.rules.append((scenario, rule, naming, count))

    def misses(self, warehouse) -> list[str]:
        @cache
        def rows_of(mart):
            return warehouse.rows(f"from {mart} where filing = ?", self.code)

        misses = []
        for mart, keys, column, order, values in self.expected:
            rows = [row for row in rows_of(mart) if all(str(row[k]) == str(keys[k]) for k in keys)]
            found = [row[column] for row in sorted(rows, key=lambda row: [row[k] for k in order])]
            if values != found:
                misses.append(f"{mart} {keys} {column}: {list(map(str, found))}, not {values}")
        for scenario, rule, naming, count in self.rules:
            messages = [
                row["message"]
                for row in rows_of("findings")
                if (row["scenario"], row["rule"]) == (scenario, rule)
            ]
            if len(messages) != count or not all(naming in message for message in messages):
                misses.append(f"{scenario} {rule}: {messages}, not {count} naming {naming!r}")
        return misses


TOTAL = {"period": "total"}
