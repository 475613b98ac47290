"""Each step of a comparison or a sensitivity, against the indication worked out afresh."""

from collections import defaultdict
from decimal import Decimal
from fractions import Fraction
from functools import cache

import pytest

from filing_builder import FilingBuilder
from reference import calculate
from reference.lines import TOTAL, Key
from reference.rate_level import CHANGE, FACTORS, rate_level
from reference.rounding import rounded
from reference.scenario import Scenario, scenario_names
from review_filings import COMPARED, STEPPED, review_inputs

EXPERIENCE = ("earned_premium", "reported_loss", "reported_count")
# In the documented order, with the operands that the reference knows.
DRIVERS = {
    "experience": EXPERIENCE,
    "premium_level": ("on_level_factor", "premium_adjustment_factor"),
    "development": (
        "loss_development_factor",
        "count_development_factor",
        "product_adjustment_factor",
    ),
    "trend": ("projection_factor",),
    "expenses": ("fixed_expense", "variable_expense"),
    "profit": ("profit_provision",),
    "discounting": ("loss_discount_factor", "premium_discount_factor"),
    "credibility": ("full_credibility_standard",),
    "complement": ("complement_trend",),
}
BY_YEAR = (*EXPERIENCE, *FACTORS)
ASSUMED = [name for names in DRIVERS.values() for name in names if name not in BY_YEAR]
PAIRS = [
    (code, scenario, code, "base")
    for code, inputs in COMPARED.items()
    for scenario in sorted(scenario_names(inputs) - {"base"})
] + [
    (code, row.get("scenario", "base"), row["from_filing"], row.get("from_scenario", "base"))
    for code, inputs in COMPARED.items()
    for row in inputs.get("comparisons", [])
]


@cache
def calculated(code):
    return calculate(COMPARED[code])


@cache
def operands(code, scenario):
    """For each coverage, its operands by year, and its assumptions."""
    years = defaultdict(lambda: defaultdict(dict))
    for cell, value in calculated(code).items():
        is_year = cell[:2] == (scenario, "rate_level") and cell.period != TOTAL
        if is_year and cell.column_name in BY_YEAR:
            years[cell.segment, cell.coverage][cell.period][cell.column_name] = value
    selections = Scenario(COMPARED[code], scenario)
    return {
        key: (dict(lines), {name: selections.assumption(name, Key(*key)) for name in ASSUMED})
        for key, lines in years.items()
    }


def indication(years, assumed):
    filing, key = FilingBuilder("mixed"), {"segment": "s", "coverage": "c"}
    for year, line in years.items():
        earned, loss, count = (line[name] for name in EXPERIENCE)
        filing.experience(key | {"year": year}, earned=earned, loss=loss, count=count)
        for name in FACTORS:
            filing.select(name, line[name], year=year)
    for name, value in assumed.items():
        filing.assume(name, value)
    return dict(rate_level(Scenario(filing.inputs, "base")))[Key("s", "c", None, TOTAL)][CHANGE]


def mixed(earlier, later, taken):
    """The later side's years, with only the operands named in `taken` moved to that side."""

    def mix(old, new):
        return {name: new[name] if name in taken else old[name] for name in new}

    years = {year: mix(earlier[0].get(year, line), line) for year, line in later[0].items()}
    return years, mix(earlier[1], later[1])


@pytest.fixture(scope="module")
def waterfalls(review):
    found = defaultdict(lambda: defaultdict(list))
    for row in review.rows("select * from change_attribution order by step"):
        pair = (row["filing"], row["scenario"], row["from_filing"], row["from_scenario"])
        found[pair][row["segment"], row["coverage"]].append(row)
    return found


@pytest.fixture(scope="module")
def indications(review):
    return {
        (row["filing"], row["scenario"], row["segment"], row["coverage"]): row[CHANGE]
        for row in review.rows("select * from indications")
    }


def test_each_scenario_and_listed_pair_is_compared_and_no_other(waterfalls):
    assert {pair for pair in waterfalls if pair[0] in COMPARED} == set(PAIRS)


def test_effects_add_up_exactly(waterfalls, indications):
    for pair, coverages in waterfalls.items():
        for key, steps in coverages.items():
            difference = indications[*pair[:2], *key] - indications[*pair[2:], *key]
            assert sum(step["effect"] for step in steps) == difference, (pair, key)


@pytest.mark.parametrize("pair", PAIRS, ids=" ".join)
def test_each_step_is_the_indication_of_the_mixed_operands(waterfalls, pair):
    later, earlier = operands(*pair[:2]), operands(*pair[2:])
    assert waterfalls[pair].keys() == later.keys() & earlier.keys()
    for key, steps in waterfalls[pair].items():
        assert [step["driver"] for step in steps] == list(DRIVERS)
        taken, before = set(), indication(*earlier[key])
        for step in steps:
            taken.update(DRIVERS[step["driver"]])
            after = indication(*mixed(earlier[key], later[key], taken))
            figures = [Fraction(step[name]) for name in ("change_before", "change_after", "effect")]
            assert figures == [before, after, after - before], (key, step["driver"])
            before = after


@pytest.mark.parametrize("pair", PAIRS, ids=" ".join)
def test_each_part_of_a_driver_is_the_indication_of_its_own_mix(waterfalls, pair):
    later, earlier = operands(*pair[:2]), operands(*pair[2:])
    for key, (experience, _, development, *others) in waterfalls[pair].items():
        old, new = earlier[key], later[key]
        shared = {year: line for year, line in new[0].items() if year in old[0]}, new[1]
        start, end = indication(*old), indication(*mixed(old, new, EXPERIENCE))
        if shared[0]:
            kept, moved = (indication(*mixed(old, shared, names)) for names in ((), EXPERIENCE))
            expected = [kept - start, moved - kept, end - moved]
        else:
            expected = [None, 0, end - start]
        names = ("years_dropped", "shared_years", "years_added")
        assert [experience[f"{name}_effect"] for name in names] == expected, key
        taken = {*EXPERIENCE, *DRIVERS["premium_level"], *DRIVERS["development"]}
        developed = indication(*mixed(old, new, taken - {"product_adjustment_factor"}))
        before, after = (Fraction(development[f"change_{at}"]) for at in ("before", "after"))
        expected = [developed - before, after - developed, 0]
        names = ("development", "product_adjustment", "loads")
        assert [development[f"{name}_effect"] for name in names] == expected, key
        assert {row["shared_years_effect"] for row in (development, *others)} == {None}


def overall_side(code, scenario):
    """By the reference: each coverage's weight and change, and each segment's overall change."""
    found = defaultdict(dict)
    for cell, value in calculated(code).items():
        if cell[:2] == (scenario, "overall_rate_level"):
            found[cell.segment, cell.coverage][cell.column_name] = value
    return found


@pytest.mark.parametrize("pair", PAIRS, ids=" ".join)
def test_the_overall_change_moves_by_the_mix_and_then_by_each_driver(waterfalls, pair):
    later, earlier = overall_side(*pair[:2]), overall_side(*pair[2:])
    sides = operands(*pair[2:]), operands(*pair[:2])

    def overall(segment, taken):
        """At the later weights. A coverage that the earlier side lacks has its one change."""
        total = weights = 0
        for key in (key for key in sides[1] if key[0] == segment):
            if key not in sides[0]:
                change = later[key][CHANGE]
            elif taken:
                change = indication(*mixed(sides[0][key], sides[1][key], taken))
            else:
                change = earlier[key][CHANGE]
            total, weights = total + later[key]["weight"] * change, weights + later[key]["weight"]
        return rounded(total / weights, 3)

    for segment in {key[0] for key in waterfalls[pair]}:
        rows = [row for key, own in waterfalls[pair].items() if key[0] == segment for row in own]
        start, end = (side[segment, TOTAL].get(CHANGE) for side in (earlier, later))
        assert {(row["from_overall_change"], row["overall_change"]) for row in rows} == {
            (start, end)
        }
        taken, before = set(), overall(segment, ())
        assert sum(row["mix_effect"] for row in rows) == before - start
        for driver, names in DRIVERS.items():
            taken.update(names)
            after = overall(segment, taken)
            effects = [row["overall_effect"] for row in rows if row["driver"] == driver]
            assert sum(effects) == after - before, (segment, driver)
            before = after
        assert before == end
        for row in rows:
            share = later[segment, row["coverage"]]["weight"] / later[segment, TOTAL]["weight"]
            slack = Fraction("0.001") if row["effect"] else 0
            assert abs(Fraction(row["overall_effect"]) - share * Fraction(row["effect"])) <= slack


def test_the_mix_moves_only_with_the_weights(waterfalls):
    def mix(*pair):
        return sum(row["mix_effect"] for rows in waterfalls[pair].values() for row in rows)

    assert mix("later_0", "base", "earlier_0", "base") != 0
    assert mix("later_0", "costly", "later_0", "base") == 0


def test_the_sample_moves_every_driver(waterfalls):
    steps = [step for pair in PAIRS for steps in waterfalls[pair].values() for step in steps]
    assert {step["driver"] for step in steps if step["effect"]} == set(DRIVERS)


@pytest.mark.parametrize(
    ("scenario", "drivers"),
    [
        ("loss_development up", {"development"}),
        ("loss_trend up", {"trend", "complement"}),
        ("fixed_expense up", {"expenses"}),
        ("variable_expense down", {"expenses"}),
        ("profit_provision up", {"profit"}),
        ("loss_discount_factor down", {"discounting"}),
        ("credibility_standard down", {"credibility"}),
        ("complement up", {"complement"}),
    ],
)
def test_a_driver_that_did_not_change_has_no_effect(waterfalls, scenario, drivers):
    steps = waterfalls["own_steps", scenario, "own_steps", "base"]["cars", "BI"]
    assert {step["driver"] for step in steps if step["effect"] != 0} == drivers


def test_a_step_without_a_result_passes_its_effect_on(waterfalls):
    steps = waterfalls["no_room", "swap", "no_room", "base"]["cars", "BI"]
    # The indicated change goes from 0.7 / 0.3 - 1 to 0.7 / 0.35 - 1, at a credibility of a half.
    assert {step["driver"]: step["effect"] for step in steps if step["effect"] != 0} == {
        "profit": Decimal("0.515") - Decimal("0.682")
    }


@pytest.mark.parametrize("code", [filing.code for filing in STEPPED])
def test_each_sensitivity_is_a_real_scenario_with_that_step(review, indications, code):
    rows = review.rows("select * from sensitivity where filing = ? and scenario = 'base'", code)
    assert len(rows) == 8
    base = indications[code, "base", "cars", "BI"]
    for row in rows:
        for direction in ("down", "up"):
            scenario = f"{row['assumption']} {direction}"
            real = indications[code, scenario, "cars", "BI"]
            figures = (row["change"], row[f"change_{direction}"], row[f"effect_{direction}"])
            assert figures == (base, real, real - base), scenario


def test_a_trend_step_trends_the_losses_again_under_selected_factors(review):
    (row,) = review.rows("""
        select * from sensitivity
        where filing = 'fa_nl_2007' and scenario = 'base' and segment = 'taxis'
            and coverage = 'TPL' and assumption = 'loss_trend'
    """)
    assert (row["step"], row["change"]) == (Decimal("0.0376"), Decimal("0.775"))
    # Moving only the complement would give 74.8%.
    assert round(row["change_down"], 2) == Decimal("0.60")


def test_a_selected_permissible_ratio_is_as_sensitive_as_the_same_one_derived(review):
    query = "select assumption, change_down, change_up from sensitivity where filing = ? order by 1"
    derived = review.rows(query, "derived_ratio")
    assert len(derived) == 8
    assert review.rows(query, "selected_ratio") == derived


@pytest.mark.parametrize(("column", "step"), [("change_down", -0.01), ("change_up", 0.01)])
def test_texas_needs_more_when_its_costs_rise(example, column, step):
    rows = example.rows("select * from sensitivity where filing = 'tx_auto_2025'")
    found = {row["assumption"]: float(row[column]) for row in rows}
    # The filing selects a permissible ratio of 58.8%, and takes 2.5% of adjustment expense off it.
    room = 0.588 - 0.025
    loss_ratio = (1 + float(rows[0]["change"])) * room
    expected = {
        "fixed_expense": (loss_ratio + step) / room - 1,
        "variable_expense": loss_ratio / (room - step) - 1,
        "profit_provision": loss_ratio / (room - step) - 1,
        "loss_discount_factor": loss_ratio * (1 + step) / room - 1,
    }
    # The loss ratio, the permissible ratio and the change are each rounded to six places.
    assert {name: found[name] for name in expected} == pytest.approx(expected, abs=4e-6)


def test_no_working_row_is_a_scenario_in_any_mart(review):
    inputs = review_inputs()
    real = {(row["filing"], "base") for row in inputs["filings"]}
    real |= {(row["filing"], row["scenario"]) for row in inputs["factors"] + inputs["assumptions"]}
    columns = review.rows("""
        select table_name, column_name from duckdb_columns()
        where schema_name = 'main' and column_name in ('scenario', 'trial')
    """)
    assert {row["column_name"] for row in columns} == {"scenario"}
    tables = {row["table_name"] for row in columns}
    assert tables >= {"rate_level", "indications", "exhibit_cells", "sensitivity", "findings"}
    for table in tables:
        rows = review.rows(f"select distinct filing, scenario from {table} where scenario notnull")
        assert {(row["filing"], row["scenario"]) for row in rows} <= real, table
    # A trial could also hide as a second row under a real scenario's name.
    assert not review.rows("""
        select filing, scenario, segment, coverage from rate_level
        where is_total group by all having count(*) > 1
    """)
