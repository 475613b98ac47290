"""Manuals with one fault each, and the finding that each must raise."""

from typing import NamedTuple

from manual_filings import (
    book,
    checked_book,
    fee_for_each_vehicle,
    group,
    halved_level,
    priced,
    steps,
    surcharged,
    table,
    target_above_the_cap,
    zoned,
)
from worked.case import Case
from worked.classes import cells, manual

SOUND = ("start base_rate", "multiply zone")


class Fault(NamedTuple):
    filing: Case
    rule: str
    # The finding names the line of one of these rows, if there are any.
    rows: list[dict]


def fault(filing, **places):
    """A filing's code is its rule, and then any `__variant`. Places are indices, by input."""
    rows = [filing.inputs[name][index] for name, indices in places.items() for index in indices]
    return Fault(filing, filing.code.partition("__")[0], rows)


def along(code, rows, interpolate="age"):
    filing = zoned(code, *SOUND, "multiply basic_rate")
    return table(filing, "basic_rate", "age", rows, interpolate=interpolate)


def banded(code, rows, column="age", names="level at_least below"):
    filing = group(zoned(code, *SOUND, "add charge"), "band", column, names, rows)
    return table(filing, "charge", "band", [("low", 5), ("high", 10)])


def with_policy_steps(code, *lines, **more):
    return steps(zoned(code), *lines, scope="policy", **more)


def table_errors():
    yield fault(zoned("no_table_row").change("in_force", 1, zone="C"), in_force=[1])

    tie = zoned("table_tie", *SOUND, "multiply class_factor")
    table(tie, "class_factor", "kind use", [("", "", 1), ("b", "", "1.2"), ("", "farm", "0.9")])
    yield fault(tie, in_force=[1], rating_tables=[-2, -1])

    yield fault(along("beyond_table__above", [(30, 1), (69, 2)]), in_force=[2])
    yield fault(along("beyond_table__below", [(31, 1), (70, 2)]), in_force=[0])
    yield fault(along("bad_table__no_key", [(0, 1), (99, 2)], "insured"), rating_tables=[-2, -1])
    yield fault(along("bad_table__text", [(0, 1), (99, 2), ("old", 3)]), rating_tables=[-1])

    yield fault(banded("no_group", [("low", 0, 50), ("high", 51, "")]), in_force=[1])
    yield fault(
        banded("group_tie__bands", [("low", 0, 45), ("high", 40, "")]), rating_groups=[0, 1]
    )
    rows = [("low", "a"), ("low", "b"), ("high", "b")]
    yield fault(banded("group_tie__code", rows, "kind", "level code"), rating_groups=[1, 2])

    for variant, typed in (("percent", "+40%"), ("money", "$25")):
        filing = zoned(f"signed_relativity__{variant}").change("rating_tables", 1, value=typed)
        yield fault(filing, rating_tables=[1])
    signed = surcharged("signed_relativity__factors")
    manual(signed, "kind", {"clean": 1, "accident": "+40%"})
    manual(signed, "use", {"no": 1, "towing": "+$25"})
    yield fault(signed, rating_factors=[1])
    yield fault(signed, rating_factors=[3])


def step_errors():
    filing = zoned("two_meanings__step", "start 5 =age", *SOUND, "add age")
    yield fault(filing, rating_steps=[3])
    filing = steps(priced("two_meanings__table"), "start base_rate", "add zone")
    book(table(filing, "zone", "zone", [(1, 10), (2, 20)]), "zone", [(1,), (2,)])
    yield fault(filing, rating_steps=[1])

    yield fault(zoned("unknown_operand", *SOUND, "multiply zome"), rating_steps=[2])
    filing = zoned("unknown_operand__later", *SOUND, "add net", "add 1 =net")
    yield fault(filing, rating_steps=[2])

    yield fault(zoned("bad_step__first", "multiply base_rate", "multiply zone"), rating_steps=[0])
    filing = with_policy_steps("bad_step__coverage", "start coverages", coverage="BI")
    yield fault(filing, rating_steps=[-1])
    filing = with_policy_steps("bad_step__base_rate", "start coverages", "add base_rate")
    yield fault(filing, rating_steps=[-1])
    filing = with_policy_steps("bad_step__no_coverages", "start 100", "add 5")
    yield fault(filing, rating_steps=[-2, -1])

    filing = with_policy_steps("policy_rows_disagree", "start coverages", "add fee")
    table(filing, "fee", "use", [("work", 10), ("farm", 20)])
    filing.change("in_force", 1, unit_id="1").change("in_force", 2, policy_id="P2", unit_id="2")
    yield fault(filing, in_force=[1, 2])

    filing = steps(priced("policy_steps_need_policies"), "start coverages", "add 5", scope="policy")
    manual(filing, "kind", {"a": 1, "b": 2})
    cells(filing, "kind exposure loss", [("a", 40, 3000), ("b", 10, 1500)])
    yield fault(filing)

    yield fault(zoned("step_fails", *SOUND, "divide insured"), in_force=[2], rating_steps=[2])
    filing = zoned("not_a_number", *SOUND, "add insured").change("in_force", 1, insured="lots")
    yield fault(filing, in_force=[1])
    yield fault(zoned("too_large", *SOUND, *["add 1"] * 99))


def errors():
    return [*table_errors(), *step_errors()]


def warnings():
    # The cap holds the first policy to 115, so the second must pay 185, and so would new business.
    recovered = halved_level("new_business_change", 0, (1, 1))
    recovered.expect("rate_impact", proposed_premium=300, uncapped_premium=370, cap_shortfall=70)
    absent = zoned("column_absent", *SOUND, "add charge")
    table(absent, "charge", "garage", [("", 0), ("none", 5)])
    incomplete = priced("policy_incomplete", base_rate=None)
    for coverage in ("BI", "PD"):
        incomplete.add(
            "rating_factors", coverage=coverage, variable="kind", level="a", relativity=1
        )
        book(incomplete, "coverage kind", [(coverage, "a")])
    misspelt = table(zoned("proposed_row_unused"), "zone", "zone", [("BB", 2)], manual="proposed")
    bands = [("high", "", 40), ("high", 60, ""), ("low", "", "")]
    lost = banded("band_missed__lost", bands)
    group(lost, "band", "age", "level at_least below", [("high", "", 45)], manual="proposed")
    # The policies pay 350, so new fees of 30 take over 8% off the coverage.
    fees = with_policy_steps("coverage_off_target", "start coverages", "add 10", manual="proposed")
    return [
        fault(fees),
        fault(misspelt, rating_tables=[-1]),
        fault(banded("band_missed__text", bands).change("in_force", 2, age="70y")),
        fault(lost),
        fault(absent),
        fault(incomplete.assume("base_rate", 100, coverage="BI")),
        fault(zoned("negative_premium", *SOUND, "subtract 120"), in_force=[0]),
        fault(fee_for_each_vehicle()),
        fault(target_above_the_cap()),
        fault(recovered),
        fault(zoned("exposure_not_rated").change("in_force", 1, exposure="3")),
        fault(zoned("step_unused", "start 1", "add 0.2", *SOUND), rating_steps=[0, 1]),
        fault(table(zoned("table_unused"), "charge", "use", [("work", 5)]), rating_tables=[-1]),
        fault(zoned("fee_not_in_steps").assume("policy_fee", 25)),
        fault(checked_book("premium_not_reproduced", typed="1.51")),
    ]


def notes():
    regrouped = zoned("levels_regrouped", *SOUND, "multiply class_factor")
    table(regrouped, "class_factor", "kind", [("", 1), ("a", "1.1")])
    return [
        fault(table(regrouped, "class_factor", "kind", [("b", "1.2")], manual="proposed")),
        fault(zoned("default_row_used").change("rating_tables", 1, zone="")),
        fault(checked_book("premium_reproduced")),
    ]
