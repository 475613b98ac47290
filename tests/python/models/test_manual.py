"""Manuals against published premiums and a separate rater, and the change to whole policies."""

from collections import Counter, defaultdict
from fractions import Fraction
from functools import cache
from itertools import pairwise
from math import floor
from typing import NamedTuple

import pytest

from faulty_manuals import errors, notes, warnings
from manual_filings import (
    NFIP_PLACES,
    checked_book,
    default_formula,
    extended,
    nfip,
    nfip_published,
    worked_manuals,
)
from random_manuals import DESIGNS, random_manual
from reference.manual import CENT, OPERATIONS, Manual, number, premium_of, to_unit
from reference.rounding import Tie, rounded
from small_filing import together
from warehouse import planned

NFIP, PUBLISHED = nfip(), nfip_published()
BOOKS = [random_manual(seed) for seed in range(len(DESIGNS))]
WORKED = list(worked_manuals())
TWINS = [default_formula("default", as_steps=False), default_formula("written", as_steps=True)]
EXTENDED = [
    extended("one_exposure", "at_least 300"),
    extended("own_exposure", "multiply exposure", "at_least 200"),
]
SOUND = [NFIP, *BOOKS, *WORKED, *TWINS, *EXTENDED, checked_book("reproduced")]
FAULTS = {"error": errors(), "warning": warnings(), "note": notes()}
FAULTY = {fault.filing.code: fault.filing for faults in FAULTS.values() for fault in faults}
INPUTS = together([*SOUND, *FAULTY.values()])
LINES = {id(row): (name, line) for name, rows in INPUTS.items() for line, row in enumerate(rows, 2)}
ASKED = ["P1", "P2", "P3", "P4"]


def each(filings):
    return pytest.mark.parametrize("filing", filings, ids=lambda filing: filing.code)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    return planned(tmp_path_factory.mktemp("manual"), INPUTS, asked=[*PUBLISHED, *ASKED])


def rows_of(built, filing, mart, order="all"):
    query = f"select * from {mart} where filing = ? and scenario = 'base' order by {order}"
    return built.rows(query, filing.code)


def rules(built, filing, severity):
    query = "select rule from findings where filing = ? and severity = ?"
    return {row["rule"] for row in built.rows(query, filing.code, severity)}


def exact(row, *names):
    return tuple(Fraction(row[name]) for name in names)


def total(policies, coverage="*"):
    if coverage == "*":
        return sum(policy.premium for policy in policies.values())
    return sum(policy.coverages.get(coverage, 0) for policy in policies.values())


class Rated(NamedTuple):
    """A book by the separate rater, at the base rates that the build proposes."""

    manual: Manual
    base_rates: dict
    present: dict
    uncapped: dict
    limited: dict

    def premiums(self):
        books = (self.present, self.uncapped, self.limited)
        return {policy: tuple(book[policy].premium for book in books) for policy in self.present}

    def at(self, base_rates, *, limited):
        policies = self.manual.rate(base_rates)
        return self.manual.limit(self.present, policies) if limited else policies


@pytest.fixture(scope="module")
def rated(built):
    @cache
    def rate(filing):
        rows = [row for row in rows_of(built, filing, "base_rates") if not row["is_total"]]
        base_rates = {row["coverage"]: Fraction(row["proposed_base_rate"]) for row in rows}
        manual, present = Manual(filing.inputs, "proposed"), Manual(filing.inputs, "present").rate()
        uncapped = manual.rate(base_rates)
        return Rated(manual, base_rates, present, uncapped, manual.limit(present, uncapped))

    return rate


def steps_of(built, filing, manual):
    """By policy, coverage, unit and step."""
    rows = rows_of(built, filing, "onlevel_working.int_policy_steps")
    rows = [row for row in rows if row["manual"] == manual]
    steps = {(r["policy_id"], r["coverage"], r["unit_id"] or "", r["step"]): r for r in rows}
    assert len(steps) == len(rows)
    return steps


def test_the_separate_rater_gives_the_published_flood_premiums():
    for policy_id, policy in Manual(NFIP.inputs, "present").rate().items():
        runs = {None: policy.steps} | {coverage: run for (coverage, _), run in policy.rows.items()}
        figures = [getattr(runs[c][n - 1], name) if c in runs else 0 for c, n, name in NFIP_PLACES]
        assert figures == PUBLISHED[policy_id]


@pytest.mark.parametrize("manual", ["present", "proposed"])
def test_the_flood_premiums_tie_step_by_step(built, manual):
    steps = steps_of(built, NFIP, manual)
    for policy_id, published in PUBLISHED.items():
        # A policy without a building has no steps for one.
        figures = [steps.get((policy_id, c, "", n), {name: 0})[name] for c, n, name in NFIP_PLACES]
        assert figures == published, policy_id


def test_the_flood_premiums_tie_in_the_policy_totals(built):
    rows = rows_of(built, NFIP, "policy_totals")
    ours = {row["policy_id"]: (row["current_premium"], row["proposed_premium"]) for row in rows}
    assert ours == {policy_id: (row[-1], row[-1]) for policy_id, row in PUBLISHED.items()}


def test_each_step_names_the_line_of_the_table_that_it_used(built):
    steps = steps_of(built, NFIP, "present")
    for policy_id, policy in Manual(NFIP.inputs, "present").rate().items():
        for place, run in {(None, ""): policy.steps, **policy.rows}.items():
            lines = [step.table_row and LINES[id(step.table_row)][1] for step in run]
            assert [steps[policy_id, *place, step.step]["table_line"] for step in run] == lines


@each([*WORKED, *(filing for filing in FAULTY.values() if filing.expected)])
def test_a_small_manual_gives_what_was_worked_by_hand(built, filing):
    assert filing.misses(built) == []


def test_the_random_manuals_are_hard_enough():
    operations = {row["operation"] for filing in BOOKS for row in filing.inputs["rating_steps"]}
    assert operations == set(OPERATIONS)
    policies = [p for filing in BOOKS for p in Manual(filing.inputs, "present").rate().values()]
    values = [step.value for policy in policies for run in policy.rows.values() for step in run]
    ties = [value for value in values if isinstance(value, Tie)]
    assert sum(tie > 0 for tie in ties) > 100
    assert sum(tie < 0 for tie in ties) > 20
    assert max(values) > 10**7
    assert any(value != rounded(value, 11) for value in values)


@each(BOOKS)
def test_each_step_of_a_row_is_that_of_the_separate_rater(built, rated, filing):
    book = rated(filing)
    for manual, policies in (("present", book.present), ("proposed", book.uncapped)):
        steps = steps_of(built, filing, manual)
        for policy_id in ASKED:
            for place, run in policies[policy_id].rows.items():
                rows = [steps[policy_id, *place, step.step] for step in run]
                ours = [exact(row, "step", "operand_value", "value") for row in rows]
                assert ours[:-1] == [step[:3] for step in run[:-1]], (manual, policy_id, place)
                assert to_unit(ours[-1][-1], CENT) == premium_of(run), (manual, policy_id, place)


@each(BOOKS)
def test_each_policy_agrees_with_the_separate_rater_to_the_cent(built, rated, filing):
    rows = rows_of(built, filing, "policy_totals")
    names = ("current_premium", "uncapped_premium", "proposed_premium")
    assert len(rows) == 25
    assert {row["policy_id"]: exact(row, *names) for row in rows} == rated(filing).premiums()
    for row in rows:
        old, _, new = exact(row, *names)
        assert Fraction(row["rate_change"]) == rounded(new / old - 1, 6)


@each(BOOKS)
def test_the_book_keeps_its_limits(built, filing):
    manual = Manual(filing.inputs, "proposed")
    rows = [row | {"coverage": "*"} for row in rows_of(built, filing, "policy_totals")]
    rows += rows_of(built, filing, "policy_changes")
    assert rows
    for row in rows:
        low, high = manual.limits(row["coverage"])
        old, new = exact(row, "current_premium", "proposed_premium")
        assert low is None or new >= old * (1 + low), row
        assert high is None or new <= old * (1 + high), row


def grid_step(base_rate):
    """A cent, or the fourth significant digit where that is finer."""
    step = CENT
    while base_rate < 1000 * step:
        step /= 10
    return step


def targets(book):
    """The premium to reach: of each coverage, or under * of the whole policies."""
    changes = {c: number(book.manual.assumed("selected_rate_change", c)) for c in book.base_rates}
    own = {c: total(book.present, c) * (1 + change) for c, change in changes.items()}
    is_limited = book.manual.limits("*") != (None, None)
    if not (is_limited or book.manual.steps("*", "policy")):
        return own
    return {"*": total(book.present) * sum(own.values()) / sum(total(book.present, c) for c in own)}


def is_in_reach(book, coverage, target):
    ends = [{c: x * scale for c, x in book.base_rates.items()} for scale in (0, 100)]
    low, high = (total(book.at(base_rates, limited=True), coverage) for base_rates in ends)
    return low < target < high


def misses_up_to(target, book, coverage, *, limited):
    """The miss at the proposed base rates, and at each step from them until the target is passed.

    Rounding can leave the premium flat over several steps.
    """
    base_rates, misses = book.base_rates, []
    for _ in range(60):
        misses.append(total(book.at(base_rates, limited=limited), coverage) - target)
        if misses[0] * misses[-1] <= 0:
            return misses
        way = 1 if misses[0] < 0 else -1
        base_rates = {c: x + way * grid_step(x) for c, x in base_rates.items()}
    pytest.fail(f"{coverage} misses its target by {float(misses[0])}")


@each(BOOKS)
def test_no_step_of_the_base_rate_comes_nearer_the_target(built, rated, filing):
    book = rated(filing)
    aims = targets(book)
    in_reach = {coverage: is_in_reach(book, coverage, aim) for coverage, aim in aims.items()}
    assert all(in_reach.values()) == (filing is not BOOKS[-1])
    assert ("target_not_reached" in rules(built, filing, "warning")) == (filing is BOOKS[-1])
    for coverage, target in aims.items():
        limited = in_reach[coverage] and book.manual.assumed("cap_shortfall", "*") != "absorbed"
        misses = misses_up_to(target, book, coverage, limited=limited)
        if coverage == "*":
            # One factor moves all the base rates, and each is then rounded to its own grid.
            allowed = max((abs(after - before) for before, after in pairwise(misses)), default=0)
        else:
            # The target may itself be rounded to the cent.
            allowed = min(map(abs, misses)) + CENT
        assert abs(misses[0]) <= allowed, (coverage, list(map(float, misses)))


@each(BOOKS)
def test_the_rate_impact_sums_the_policies(built, rated, filing):
    premiums = list(rated(filing).premiums().values())
    present, uncapped, proposed = map(sum, zip(*premiums, strict=True))
    [row] = rows_of(built, filing, "rate_impact")
    amounts = {
        "current_premium": present,
        "uncapped_premium": uncapped,
        "proposed_premium": proposed,
        "premium_change": proposed - present,
        "cap_shortfall": uncapped - proposed,
        "policies": len(premiums),
        "policies_affected": sum(old != new for old, _, new in premiums),
    }
    assert {name: Fraction(row[name]) for name in amounts} == amounts
    changes = {
        "rate_change": proposed / present - 1,
        "uncapped_change": uncapped / present - 1,
        "largest_change": max(new / old - 1 for old, _, new in premiums),
        "smallest_change": min(new / old - 1 for old, _, new in premiums),
    }
    for name, change in changes.items():
        assert Fraction(row[name]) in (rounded(change, 4), rounded(change, 6)), name
    is_warned = "new_business_change" in rules(built, filing, "warning")
    assert is_warned == ((uncapped - proposed) / present > Fraction(5, 100))


def band_of(old, new, cap):
    change = rounded(new / old - 1, 6)
    low = 5 * floor(20 * (change - Fraction(1, 10**6) if change == cap else change))
    return "below -50%" if low < -50 else "100% and over" if low >= 100 else f"{low}% to {low + 5}%"


@each(BOOKS)
def test_the_bands_count_the_policies(built, rated, filing):
    book, rows = rated(filing), rows_of(built, filing, "impact_bands")
    _, cap = book.manual.limits("*")
    for name, place in (("uncapped_count", 1), ("policy_count", 2)):
        counts = Counter(band_of(own[0], own[place], cap) for own in book.premiums().values())
        assert {r["row_key"]: r[name] for r in rows if r[name] and not r["is_total"]} == counts
        assert [row[name] for row in rows if row["is_total"]] == [25]


@each(BOOKS)
def test_the_change_by_level_sums_the_policies(built, rated, filing):
    book, sums = rated(filing), defaultdict(list)
    variables = [row["variable"] for row in filing.inputs["impact_variables"]]
    for policy_id, rows in book.manual.book().items():
        own = (1, book.present[policy_id].premium, book.limited[policy_id].premium)
        for variable in variables:
            sums[variable, book.manual.level(variable, rows[0], "*")].append(own)
    ours = {
        (row["variable"], row["level"]): exact(
            row, "policies", "current_premium", "proposed_premium"
        )
        for row in rows_of(built, filing, "impact_by_level")
        if row["variable"] in variables and not row.get("is_total")
    }
    assert ours == {level: tuple(map(sum, zip(*own, strict=True))) for level, own in sums.items()}


@each([filing for filing in BOOKS if not Manual(filing.inputs, "proposed").steps("*", "policy")])
def test_without_policy_steps_the_coverages_add_up_to_the_policy(built, filing):
    sums = "sum(current_premium) as a, sum(uncapped_premium) as b, sum(proposed_premium) as c"
    query = f"select policy_id, {sums} from {{}} where filing = ? group by all order by all"
    rows = built.rows(query.format("policy_changes"), filing.code)
    assert len(rows) == 25
    assert rows == built.rows(query.format("policy_totals"), filing.code)


@each(BOOKS)
def test_the_steps_of_an_extreme_change_add_up_to_it(built, filing):
    rows = rows_of(built, filing, "largest_change_steps")
    totals = {row["extreme"]: row["effect"] for row in rows if row["is_total"]}
    assert len(totals) >= 2
    for extreme, effect in totals.items():
        parts = [row["effect"] for row in rows if row["extreme"] == extreme and not row["is_total"]]
        assert parts
        assert sum(parts) == effect


@pytest.mark.parametrize(
    ("mart", "columns"),
    [
        ("policy_totals", "policy_id, current_premium, proposed_premium"),
        ("policy_changes", "policy_id, exposure, current_premium, proposed_premium"),
        ("class_relativities", "variable, level, adjusted_exposure, selected_relativity"),
        ("extension_of_exposures", "period, on_level_earned_premium, on_level_factor"),
        ("base_rates", "current_premium, proposed_premium, proposed_base_rate"),
    ],
)
def test_the_default_formula_written_as_steps_changes_nothing(built, mart, columns):
    query = f"select scenario, {columns} from {mart} where filing = ? order by all"
    default, written = (built.rows(query, filing.code) for filing in TWINS)
    assert {row["scenario"] for row in default} == {"base", "ratio"}
    assert written == default


@each(EXTENDED)
def test_exposures_are_extended_by_the_coverage_steps(built, filing):
    manual, years = Manual(filing.inputs, "present"), defaultdict(Fraction)
    reads_exposure = any(step["operand"] == "exposure" for step in manual.steps("BI"))
    for row in filing.inputs["class_experience"]:
        premium = premium_of(manual.rate_row(row, Fraction(400)))
        years[int(row["year"])] += premium * (1 if reads_exposure else number(row["exposure"]))
    rows = [row for row in rows_of(built, filing, "extension_of_exposures") if not row["is_total"]]
    assert {row["year"]: Fraction(row["on_level_earned_premium"]) for row in rows} == years


def test_the_premium_check_names_a_mistyped_level_first(built):
    rows = rows_of(built, FAULTY["premium_not_reproduced"], "premium_check", "place")
    assert [(row["policies"], row["missed"]) for row in rows if row["is_total"]] == [(24, 6)]
    first = next(row for row in rows if not row["is_total"])
    assert [first[name] for name in ("variable", "level", "policies", "missed")] == [
        "zone",
        "C",
        6,
        6,
    ]


def test_a_manual_that_is_typed_rightly_misses_no_premium(built):
    query = "select policies, missed from premium_check where filing = 'reproduced' and is_total"
    assert built.rows(query) == [{"policies": 24, "missed": 0}]


@pytest.mark.parametrize(
    ("rule", "severity", "fault"),
    [(fault.rule, severity, fault) for severity, faults in FAULTS.items() for fault in faults],
    ids=[fault.filing.code for faults in FAULTS.values() for fault in faults],
)
def test_a_fault_is_named_with_its_line_and_no_other_error(built, rule, severity, fault):
    findings = built.rows("from findings where filing = ?", fault.filing.code)
    found = [row for row in findings if (row["rule"], row["severity"]) == (rule, severity)]
    assert found, findings
    if fault.rows:
        lines = {LINES[id(row)] for row in fault.rows}
        assert lines & {(row["input"], row["line"]) for row in found}, (lines, found)
    assert rules(built, fault.filing, "error") <= {rule}, findings


@each(SOUND)
def test_a_sound_manual_raises_no_error_and_no_warning_about_itself(built, filing):
    assert rules(built, filing, "error") == set()
    unwanted = {fault.rule for fault in FAULTS["warning"]}
    if filing in BOOKS:
        # Whether their limits earn these is tested above.
        unwanted -= {"new_business_change", "target_not_reached", "coverage_off_target"}
        # They may have rows that no policy takes, and the postal code K1A among bands.
        unwanted -= {"proposed_row_unused", "band_missed"}
    if filing.code.startswith("cap_"):
        unwanted -= {"new_business_change"}
    assert rules(built, filing, "warning") & unwanted == set()
