"""Filings that refine the GLM: one book under each refinement, and the examples of docs/glm.md."""

from hashlib import md5
from random import Random

from worked.case import Case
from worked.classes import cells, manual

# In the order of the manual's rows, which is not that of the amounts.
AGES = {"30": 1, "100": 1.4, "(blank)": 1.1, "5": 0.8, "50": 1.2, "20": 0.9, "40": 1.1}
TRUE_AGES = {"5": 0.7, "20": 1.1, "30": 0.8, "40": 1.5, "50": 1.1, "100": 2, "(blank)": 0.6}
ZONES = {"x": 1, "y": 1.1, "z": 0.9}
NAMES = "policy_id age zone exposure claim_count loss"


def fold_of(policy):
    digest = md5(f"onlevel {policy}".encode()).hexdigest()
    return sum(digest >= bound for bound in ("33", "66", "99", "cc"))


def _rows():
    random = Random(3)
    for policy in range(700):
        age, exposure = random.choice(list(AGES)), random.randint(3, 10) / 10
        zone = random.choice("xyyz" if age in ("5", "20") else "xxyz")
        chance = exposure * TRUE_AGES[age] * (0.2 if zone == "y" else 0.13)
        claims = sum(random.random() < chance for _ in range(5))
        loss = sum(random.gammavariate(2, 700 if zone == "z" else 400) for _ in range(claims))
        yield policy, age, zone, exposure, claims, round(loss, 2)


ROWS = list(_rows())


def book(code, rows=ROWS, shape=None, *, has_losses=True, **assumptions):
    filing = Case(code)
    manual(filing, "age", AGES)
    manual(filing, "zone", ZONES)
    given = [(policy, age.replace("(blank)", ""), *rest) for policy, age, *rest in rows]
    count = 6 if has_losses else 5
    cells(filing, " ".join(NAMES.split()[:count]), [row[:count] for row in given])
    filing.assuming(relativity_method="glm", **assumptions)
    return filing.assume("relativity_shape", shape, variable="age") if shape else filing


def one_way(code, rows, relativities=None, **assumptions):
    filing = Case(code)
    manual(filing, "size", relativities or {row[0]: 1 for row in rows})
    cells(filing, "size exposure claim_count loss", rows)
    filing.assuming(relativity_method="glm", **assumptions)
    return filing


def tables(code, names, shape=None):
    """Ages in three groups, and zones. The table of both is first in the file and by name."""
    filing = Case(code)
    for level, low, high in (("old", 45, ""), ("young", "", 25), ("middle", 25, 45)):
        group = {"level": level, "at_least": low, "below": high}
        filing.add("rating_groups", variable="band", from_column="age", **group)
    bands = {"middle": 1, "old": 1.2, "young": 0.9}
    rows = [("a_both", {"band": b, "zone": z}, 1) for b in bands for z in ZONES]
    rows += [("by_band", {"band": band}, value) for band, value in bands.items()]
    rows += [("by_zone", {"zone": zone}, value) for zone, value in ZONES.items()]
    for name, keys, value in rows:
        if name in names:
            filing.add("rating_tables", table_name=name, value=value, **keys)
    for step, operand in enumerate(["base_rate", *names], 1):
        operation = "multiply" if step > 1 else "start"
        filing.add("rating_steps", step=step, operation=operation, operand=operand)
    cells(filing, NAMES, [row for row in ROWS if row[1] != "(blank)"])
    filing.assuming(relativity_method="glm", base_rate=500)
    return filing.assume("relativity_shape", shape, variable="by_band") if shape else filing


def wide():
    """More levels than are held in a square."""
    filing, random = Case("wide"), Random(4)
    manual(filing, "zone", ZONES)
    manual(filing, "size", dict.fromkeys(range(505), 1))
    rows = [
        (zone, size, random.randint(5, 40), claims := random.randint(1, 9), claims * cost)
        for size in range(505)
        for zone in random.sample("xyz", 2)
        if (cost := random.randint(300, 900))
    ]
    cells(filing, "zone size exposure claim_count loss", rows)
    return filing.assume("relativity_method", "glm")


def too_many(code):
    filing = Case(code)
    for variable in ("size", "age"):
        manual(filing, variable, dict.fromkeys(range(2001), 1))
    cells(filing, "size age exposure claim_count", [(0, 0, 10, 3), (1, 0, 10, 6)])
    return filing.assume("relativity_method", "glm")


def refined_fits():
    yield book("plain")
    yield book("rising_counts", shape="rising", has_losses=False)
    yield book("rising", shape="rising")
    yield book("smooth", shape="smooth")
    yield book("drawn", glm_penalty=25)
    yield book("drawn_rising", shape="rising", has_losses=False, glm_penalty=25)
    yield book("drawn_fully", glm_penalty=999_999_999_999)
    in_other_units = [
        (*row[:3], round(row[3] * 365, 1), row[4], round(row[5] * 100)) for row in ROWS
    ]
    yield book("other_units", in_other_units, glm_penalty=25)
    yield book("validated", glm_penalty="cross_validated")
    other_holdout = [row if fold_of(row[0]) else (*row[:4], 3, 9000 + row[0]) for row in ROWS]
    yield book("other_holdout", other_holdout, glm_penalty="cross_validated")

    yield tables("grouped", ["by_band", "by_zone"], "falling")
    yield tables("interaction", ["a_both", "by_band", "by_zone"])
    yield tables("shaped_interaction", ["a_both", "by_band", "by_zone"], "rising")
    yield wide()
    yield too_many("too_many_levels")
    yield too_many("many_held").factor("variable_held", 1, variable="age")

    dip = [
        (1, 1000, 100, 100_000),
        (2, 200, 30, 36_000),
        (3, 300, 33, 39_000),
        (4, 100, 20, 22_000),
    ]
    yield one_way("pooled", dip).assume("relativity_shape", "rising", variable="size")
    gaps = [(1, 100, 0, 0), (2, 900, 100, 100_000), (3, 100, 30, 30_000), (4, 100, 0, 0)]
    gapped = one_way("gapped", gaps, dict.fromkeys(range(1, 6), 1))
    yield gapped.assume("relativity_shape", "rising", variable="size")
    bent = [(1, 1000, 100, 100_000), (2, 1000, 300, 300_000), (3, 1000, 300, 300_000)]
    yield one_way("line", bent).assume("relativity_shape", "smooth", variable="size")
    thin = [(1, 1000, 100, 100_000), (2, 50, 15, 15_000)]
    yield one_way("thin_drawn", thin, {1: 1, 2: 1.5}, glm_penalty=10)
    yield one_way("thin_plain", thin, {1: 1, 2: 1.5}, glm_penalty="none")

    uneven = [(1, 1000, 100, 100_000), (2, 400, 60, 72_000), (3, 100, 3, 3000)]
    undone = one_way("out_of_shape", uneven, class_credibility_standard=1082)
    yield undone.assume("relativity_shape", "rising", variable="size")
    yield one_way("no_folds", dip, glm_penalty="cross_validated")
    yield one_way("mistyped", dip, glm_penalty="lasso")
    few = ROWS[:60]
    yield book("of_words", few).assume("relativity_shape", "rising", variable="zone")
    yield book("of_held", few, "rising").factor("variable_held", 1, variable="age")
    yield book("of_one_way", few, "rising", glm_penalty=5).assume(
        "relativity_method", "pure_premium", scenario="other"
    )
