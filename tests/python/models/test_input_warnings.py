"""Inputs that give a result and a finding, and numbers as people type them."""

from decimal import Decimal
from fractions import Fraction

import pytest

from small_filing import SmallFiling, together
from warehouse import planned

SPELLINGS = {
    "1,234": "1234",
    "100,000.00": "100000",
    "$1,200": "1200",
    "(350)": "-350",
    "$(1,350.25)": "-1350.25",
    "-$5": "-5",
    "\N{MINUS SIGN}7": "-7",
    "-": "0",
    "$ -": "0",
    "1\N{NO-BREAK SPACE}234 $": "1234",
    "1.5E+3": "1500",
    " .5 ": "0.5",
    "999,999,999,999.99": "999999999999.99",
    "0.004999": "0",
    "5e-3": "0.01",
    "6e-9": "0",
}

# code: (change, rule, the indication worked by hand)
CASES = {
    # 1,200 / 1,000: (1.2 + 0.1) / 0.75 - 1 = 0.733, and 0.5 x 0.733 + 0.015 = 0.3815.
    "zero_year": (lambda f: f.change("premiums", earned_premium="0"), "zero_premium", "0.382"),
    "zero_all": (
        lambda f: f.change("premiums", earned_premium="0").change(
            "premiums", 1, earned_premium="-"
        ),
        "no_premium",
        "0.03",
    ),
    # 600 / 2,000: 0.4 / 0.75 - 1 = -0.467, and -0.2335 + 0.015 = -0.2185.
    "no_loss_row": (lambda f: f.drop("losses", year="2021"), "premium_without_loss", "-0.219"),
    # 0 / 2,000: 0.1 / 0.75 - 1 = -0.867, and -0.4335 + 0.015 = -0.4185.
    "negative": (lambda f: f.change("losses", reported_loss="(600)"), "negative_amount", "-0.419"),
    "no_claims": (
        lambda f: f.drop("counts").change("losses", reported_loss="0").drop("losses", year="2022"),
        "no_claims",
        "0.03",
    ),
    "fits_nothing": (
        lambda f: f.factor("projection_factor", 2, year=1999),
        "unused_selection",
        "-0.019",
    ),
    "no_segment": (
        lambda f: f.assume("fixed_expense", 0.3, segment="vans"),
        "unused_selection",
        "-0.019",
    ),
    # -0.0335 + 0.5 x 3 = 1.4665.
    "percentage": (lambda f: f.assume("complement_trend", "3"), "looks_like_percentage", "1.467"),
    # 48 / 2,000: 0.124 / 0.75 - 1 = -0.835, and -0.4175 + 0.015 = -0.4025.
    "rate_for_factor": (lambda f: f.change("factors", 2, value="4%"), "unusual_value", "-0.403"),
    "tiny_standard": (
        lambda f: f.assume("full_credibility_standard", "1.082"),
        "unusual_value",
        "-0.067",
    ),
    "stale": (
        lambda f: (
            f.for_all_coverages()
            .add("premiums", coverage="PD", year=2019, earned_premium=1)
            .add("losses", coverage="PD", year=2019, reported_loss=0)
        ),
        "latest_years_differ",
        "-0.019",
    ),
    "rate_change": (
        lambda f: f.add("rate_changes", effective_on="2021-07-01", rate_change=5),
        "looks_like_percentage",
        "-0.019",
    ),
    "partial": (
        lambda f: f.add("triangles", year=2022, age_months=6, reported_loss=600),
        "partial_year",
        "-0.019",
    ),
    "past_date": (
        lambda f: f.assume("loss_trend", 0).change("filings", future_accident_date="2012-07-01"),
        "unusual_trend_period",
        "-0.019",
    ),
    # The year without claims has a row of zeros, and so a factor: 600 / 2,000 again.
    "first_year_clean": (
        lambda f: (
            f.drop("losses")
            .drop("factors", factor="loss_development_factor")
            .add(
                "claim_transactions",
                claim_id=1,
                accident_on="2022-03-01",
                transaction_on="2022-12-01",
                paid=600,
                reserve_change=0,
            )
        ),
        "valuation_assumed",
        "-0.219",
    ),
    "proposed_change": (
        lambda f: f.change("filings", effective_date="2024-01-01").add(
            "rate_changes", effective_on="2024-01-01", rate_change="5%"
        ),
        "future_rate_change",
        "-0.019",
    ),
    "no_policy_start": (
        lambda f: f.add("rate_changes", effective_on="2021-07-01", rate_change="5%").add(
            "policy_transactions",
            policy_id=1,
            effective_on="2021-10-01",
            expires_on="2022-01-01",
            written_premium=10,
            written_exposure=0,
        ),
        "policy_start_assumed",
        "-0.019",
    ),
    "digits": (lambda f: f.change("factors", value="1.00000004"), "extra_digits", "-0.019"),
    "cents": (lambda f: f.change("losses", reported_loss="600.001"), "extra_digits", "-0.019"),
    "cases": (lambda f: f.change("losses", coverage="bi"), "mixed_case", "-0.019"),
    "hidden": (
        lambda f: f.factor("projection_factor", 2, segment="*", year=2021),
        "hidden_selection",
        "-0.019",
    ),
    "differs": (
        lambda f: f.add(
            "premium_levels",
            year=2021,
            written_premium=1000,
            on_level_written_premium=1000,
            earned_premium=100000,
            on_level_earned_premium=100100,
        ),
        "selection_differs",
        "-0.019",
    ),
    "no_exposure": (
        lambda f: f.territory("A").territory("B", exposure=0),
        "territory_without_exposure",
        "-0.019",
    ),
    "no_industry": (
        lambda f: f.territory("A").territory("B", loss=15000, industry=False),
        "territory_without_industry",
        "-0.019",
    ),
    "no_losses": (
        lambda f: f.territory("A", loss=0).territory("B", loss=0),
        "no_relativity",
        "-0.019",
    ),
}


@pytest.fixture(scope="module")
def warehouse(tmp_path_factory):
    filings = [change(SmallFiling(code)) for code, (change, *_) in CASES.items()]
    filings += [
        SmallFiling(f"spelling_{index}").change("losses", reported_loss=text)
        for index, text in enumerate(SPELLINGS)
    ]
    filings.append(SmallFiling("sound").assume("profit_provision", "5.00%"))
    filings.append(SmallFiling("dated").change("filings", prepared_on="16/Feb/2008"))
    largest = SmallFiling("largest").factor("product_adjustment_factor", "999.999999")
    largest.change("factors", 1, value="999.999999").change("factors", 2, value="9.999999")
    largest.change("losses", reported_loss="999,999,999,999.99")
    filings.append(largest.change("premiums", earned_premium="1000000"))
    built = planned(tmp_path_factory.mktemp("warnings"), together(filings))
    assert built.status == 0, built.console
    return built


def indication(warehouse, code):
    [row] = warehouse.rows("select * from indications where filing = ? and coverage = 'BI'", code)
    return row["credibility_weighted_change"]


@pytest.mark.parametrize("code", CASES)
def test_there_is_a_result_and_a_finding(warehouse, code):
    _, rule, expected = CASES[code]
    assert indication(warehouse, code) == Decimal(expected)
    assert warehouse.rows("select * from findings where filing = ? and rule = ?", code, rule)


def test_a_sound_filing_has_only_notes(warehouse):
    assert indication(warehouse, "sound") == Decimal("-0.019")
    severities = warehouse.rows("select distinct severity from findings where filing = 'sound'")
    assert severities == [{"severity": "note"}]


@pytest.mark.parametrize(("index", "text"), list(enumerate(SPELLINGS)))
def test_numbers_are_read_as_people_mean_them(warehouse, index, text):
    query = "select reported_loss from rate_level where filing = ? and year = 2021"
    assert warehouse.rows(query, f"spelling_{index}") == [
        {"reported_loss": Decimal(SPELLINGS[text])}
    ]


def test_a_date_may_name_its_month(warehouse):
    query = (
        "select prepared_on::text as day from onlevel_working.stg_filings where filing = 'dated'"
    )
    assert warehouse.rows(query) == [{"day": "2008-02-16"}]


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("no_exposure", ["0", "0"]),
        ("no_losses", ["0", "0"]),
        # Own relativities 0.5 and 1.5 at half weight. The other half is 1 for both.
        ("no_industry", ["-0.25", "0.25"]),
    ],
)
def test_a_territory_without_data_leans_on_what_there_is(warehouse, code, expected):
    rows = warehouse.rows(
        "select * from territory_deviation where filing = ? and not is_total order by territory",
        code,
    )
    assert [row["indicated_deviation"] for row in rows] == [Decimal(text) for text in expected]


def test_a_segment_without_written_premium_says_what_weights_it(warehouse):
    [total] = warehouse.rows("select * from overall_rate_level where filing = 'sound' and is_total")
    assert (total["weight_basis"], total["weight"]) == ("on_level_earned_premium", 1000)
    assert total["credibility_weighted_change"] == Decimal("-0.019")


def test_the_largest_inputs_give_exact_amounts(warehouse):
    [row] = warehouse.rows("select * from rate_level where filing = 'largest' and year = 2021")
    ultimate = round(Fraction("999999999999.99") * Fraction("999.999999") ** 2)
    assert row["ultimate_loss"] == ultimate
    assert row["projected_loss"] == round(ultimate * Fraction("9.999999"))
