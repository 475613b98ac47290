"""Random manuals and their books, in which premium rises with the base rate."""

from itertools import product
from random import Random

from manual_filings import book, group, steps, table
from worked.case import Case

UNITS = ["", "", "0.01", "0.01", "0.05", "0.25", "1", "5"]
# A run that ends in a name, and the step of the main line that reads it.
SIDE_RUNS = [
    (["start 1", "add surcharge", "subtract discount =modifier"], "multiply modifier"),
    (["start 2", "subtract age", "multiply 0.125 0.25 =credit"], "add credit"),
    (["start insured", "at_most basic_limit", "divide 70000 =layer"], "add layer"),
    (["start discount", "multiply -12.5 0.05 =credit"], "subtract credit"),
]
POLICY_STEPS = [
    ["start coverages", "at_least 600", "add fee"],
    ["multiply 1.015 0.25", "add 25"],
    [
        "start coverages =subtotal",
        "multiply -0.025 0.05 =credit",
        "start subtotal",
        "add credit",
        "add fee 1",
    ],
]
# The floor and the cap by coverage, what becomes of the shortfall, and whether there are policy
# steps. The last has a cap below its target.
DESIGNS = [
    ("BI", {}, None, False),
    ("BI PD", {"BI": ("-7%", "12%")}, "recovered", False),
    ("BI PD COLL", {"*": ("-10%", "15%")}, None, False),
    ("BI", {"*": (None, "15%")}, "absorbed", False),
    ("BI PD", {}, None, True),
    ("BI PD COLL", {"*": ("-10%", "15%"), "PD": (None, "12%")}, "recovered", True),
    ("BI", {"*": ("-5%", "10%")}, None, True),
    ("BI PD", {"*": (None, "10%"), "BI": ("-7%", None)}, "absorbed", True),
    ("BI PD COLL", {"BI": (None, "12%"), "COLL": ("-7%", "13%")}, "absorbed", False),
    ("BI PD", {"PD": ("-7%", "12%")}, None, True),
    ("BI PD COLL", {}, None, False),
    ("BI", {"*": (None, "1.5%")}, None, False),
]


def random_steps(random, seed):
    """6 to 14 steps. Every fourth manual rates amounts of insurance, and so in the millions."""
    side, reader = SIDE_RUNS[seed % 4]
    if seed % 4 == 2:
        first = ["start base_rate", "multiply insured", "divide 100"]
    else:
        first = ["start base_rate"]
    others = [
        "multiply basic_rate",
        "multiply deductible_factor",
        "multiply residence",
        "multiply 1.012345678",
        f"divide {random.choice(['0.8', '0.93', '1.6'])}",
        "add charge",
        "subtract 7.125",
    ]
    main = ["multiply zone", "multiply class_factor", reader]
    bounds = ["at_least 120", *["at_most 900"] * (seed % 4 == 1)]
    last = ["multiply exposure"] * (seed % 3 != 1)
    room = 14 - len([*side, *first, *main, *bounds, *last]) - 1
    main += random.sample(others, random.randint(room - 2, room))
    random.shuffle(main)
    return [*side, *first, *(f"{line} {random.choice(UNITS)}" for line in main), *bounds, *last]


def random_tables(filing, random, read, coverages):
    def factor():
        if random.random() < 0.2:
            return f"{random.randint(700_000_000, 1_600_000_000) / 10**9:.9f}"
        return f"{random.randint(28, 64) * 0.025:.3f}"

    def factors(*keys):
        return [(*own, factor()) for own in keys]

    table(filing, "zone", "zone", [("A", 1), *factors("B", "C")])
    rows = factors(("", ""), ("a", "*"), ("a", "work"), ("B", "Farm"), ("c", ""), ("c", "(blank)"))
    table(filing, "class_factor", "kind use", rows)
    table(filing, "class_factor", "kind use", factors(("a", "work")), coverages[-1])
    rows = factors(("c", ""), ("b", "work"))
    table(filing, "class_factor", "kind use", rows, manual="proposed")
    if "basic_rate" in read:
        rows = factors(*product("abc", (100_000, 400_000, 7_400_000, 60_000_000)))
        table(filing, "basic_rate", "kind insured", rows, interpolate="insured")
    if "deductible_factor" in read:
        table(filing, "deductible_factor", "deductible", factors([250], ["500.00"], ["$1,000"]))
    if "basic_limit" in read:
        table(filing, "basic_limit", "use", [("", 12_000_000), ("farm", 25_000_000)])
    if "charge" in read:
        table(filing, "charge", "use", [("", "12.375"), ("farm", "-4.5")])
        table(filing, "charge", "use", [("work", 30)], manual="present")
    if "fee" in read:
        table(filing, "fee", "form", [("paper", "12.5"), ("online", 5)])
        table(filing, "fee", "form", [("paper", 40)], manual="proposed")


def grouped_tables(filing, read):
    if "surcharge" in read:
        names = "level at_least below"
        group(filing, "band", "age", names, [("young", "", 25), ("adult", 25, 65), ("old", 65, "")])
        rows = [("young", "", 21), ("novice", 21, 30), ("adult", 30, 65)]
        group(filing, "band", "age", names, rows, manual="proposed")
        table(filing, "surcharge", "band", [("young", "0.45"), ("adult", 0), ("old", "12.5%")])
        table(filing, "surcharge", "band", [("novice", "0.2")], manual="proposed")
    if "discount" in read:
        rows = [("town", "007", "", ""), ("town", 150, "", ""), ("coast", "", 100, 200)]
        group(filing, "area", "postal", "level code at_least below", [*rows, ("rest", "", "", "")])
        table(filing, "discount", "area", [("town", "0.01"), ("coast", "0.15"), ("rest", "0.07")])
        show_impact_by(filing, "area")


def show_impact_by(filing, variable):
    row = {"filing": filing.code, "segment": "*", "variable": variable}
    filing.inputs.setdefault("impact_variables", []).append(row)


def residence_factors(filing, coverages):
    for coverage in coverages:
        for level, relativity in (("yes", 1), ("no", "1.125")):
            row = {"variable": "residence", "level": level, "relativity": relativity}
            filing.add("rating_factors", coverage=coverage, **row)


def random_policies(filing, random, coverages, exposures):
    for place in range(25):
        policy = {
            "policy_id": f"P{place}",
            "postal": random.choice(["007", 7, 100, 150, 199, 200, "K1A"]),
            "form": random.choice(["paper", "online"]),
            "community": random.choice(["east", "north", "west"]),
        }
        for unit_id in range(1, random.choice([1, 1, 2, 3]) + 1):
            unit = policy | {
                "unit_id": unit_id,
                "exposure": random.choice(exposures),
                "zone": random.choice("ABC"),
                "kind": random.choice("abc"),
                "use": random.choice(["work", "farm", "other", ""]),
                "age": random.choice([17, 21, 24, 25, 29, 30, 47, 64, 65, 80]),
                "insured": random.choice([100_000, 400_000, 60_000_000, *[0] * 6])
                or random.randint(100_000, random.choice([900_000, 60_000_000])),
                "deductible": random.choice([250, 500, 1000]),
                "residence": random.choice(["yes", "no"]),
            }
            bought = [c for c in coverages if c == "BI" or random.random() < 0.7]
            book(filing, " ".join(["coverage", *unit]), [(c, *unit.values()) for c in bought])


def random_manual(seed):
    filing, random = Case(f"manual_{seed}"), Random(seed)
    coverages, limits, shortfall, has_policy_steps = DESIGNS[seed % len(DESIGNS)]
    coverages, lines = coverages.split(), random_steps(random, seed)
    steps(filing, *lines)
    floor = lines.index("at_least 120") + 1
    steps(filing, "multiply 1.025 0.01", step=floor - 0.5, manual="proposed")
    steps(filing, "at_least 135", step=floor, manual="proposed")
    if len(coverages) > 1:
        steps(filing, "at_least 90.5", step=floor, coverage="PD")
    if has_policy_steps:
        steps(filing, *POLICY_STEPS[seed % 3], scope="policy")
    read = {row["operand"] for row in filing.inputs["rating_steps"]}
    random_tables(filing, random, read, coverages)
    grouped_tables(filing, read)
    if "residence" in read:
        residence_factors(filing, coverages)
    random_policies(filing, random, coverages, [1, 1, 0.5, 2.25] if "exposure" in read else [1])
    show_impact_by(filing, "community")
    # Where a named result is added, it is open to doubt whether zone is still multiplied in.
    if "modifier" in read:
        filing.factor("selected_relativity", "1.3", variable="zone", level="B")

    for coverage in coverages:
        units = random.randint(1000, 4000)
        base_rate = units / 10_000 if seed % 4 == 2 else units / 10
        filing.assume("base_rate", base_rate, coverage=coverage)
        change = random.randint(20, 70) if coverage == "BI" else random.randint(-40, 60)
        filing.assume("selected_rate_change", change / 1000, coverage=coverage)
    for coverage, both in limits.items():
        for name, limit in zip(("floor", "cap"), both, strict=True):
            if limit:
                filing.assume(f"policy_change_{name}", limit, coverage=coverage)
    return filing.assume("cap_shortfall", shortfall, coverage="*") if shortfall else filing
