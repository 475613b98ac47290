"""With --keep-going, one coverage's errors do not stop the others."""

from decimal import Decimal

import pytest

from command_line import onlevel, query, write_inputs
from small_filing import YEARS, SmallFiling, together


def with_coverages(code, *places):
    """Each coverage is a copy of cars BI, whose change is -1.9%."""
    filing = SmallFiling(code).for_all_coverages()
    for row in filing.inputs["factors"] + filing.inputs["assumptions"]:
        row["segment"] = "*"
    for segment, coverage in places:
        for year in YEARS:
            keys = {"segment": segment, "coverage": coverage, "year": year}
            filing.add("premiums", earned_premium=1000, **keys)
            filing.add("losses", reported_loss=600, **keys).add("counts", reported_count=25, **keys)
    return filing


def filings():
    typo = with_coverages("typo", ("cars", "BI excess"), ("vans", "BI"))
    typo.change("losses", 2, reported_loss="6OO")
    gap = with_coverages("gap", ("cars", "PD"))
    gap.drop("factors", factor="projection_factor").factor("projection_factor", 1)
    shared = with_coverages("shared", ("cars", "PD")).change("assumptions", value="lots")
    records = with_coverages("records")
    claim = {"claim_id": 1, "accident_on": "never", "transaction_on": "2022-05-01", "paid": 1}
    records.add("claim_transactions", coverage="PD", reserve_change=0, **claim)
    return together([typo, gap, shared, records])


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = write_inputs(tmp_path_factory.mktemp("keep_going"), filings())
    return folder, onlevel("build", folder, "--keep-going", status=1)


def test_the_sound_coverages_are_built(built):
    sql = "select filing, segment, coverage, credibility_weighted_change from indications"
    sound = [("gap", "cars"), ("records", "cars"), ("typo", "cars"), ("typo", "vans")]
    assert sorted(query(built[0], sql)) == [(*key, "BI", Decimal("-0.019")) for key in sound]


def test_only_a_whole_segment_has_an_overall_change(built):
    sql = "select filing, segment from overall_rate_level where is_total"
    assert query(built[0], sql) == [("typo", "vans")]


def test_the_others_are_listed_with_their_causes(built):
    folder, console = built
    listed = console.partition("are not in the output:\n")[2].splitlines()
    assert [line.strip() for line in listed] == [
        "gap: cars PD",
        "records: cars PD",
        "shared: cars BI",
        "shared: cars PD",
        "typo: cars BI excess",
    ]
    sql = "select place, message from findings where filing = 'typo' and rule = 'coverage_left_out'"
    [(place, message)] = query(folder, sql)
    assert place == "losses.csv line 4, reported_loss"
    assert '"6OO" is not a number' in message
    assert "cars BI excess is left out" in (folder / "output" / "typo.html").read_text("utf-8")


def test_errors_that_leave_nothing_write_nothing(tmp_path):
    filing = SmallFiling("a").change("losses", reported_loss="lots")
    console = onlevel("build", write_inputs(tmp_path, filing.inputs), "--keep-going", status=1)
    assert '"lots" is not a number' in console
    assert not (tmp_path / "output").exists()
