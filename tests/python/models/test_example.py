"""The shipped seeds rebuild the Newfoundland filing, and the build notices when they do not."""

from decimal import Decimal

import pytest

from reference import EXHIBITS
from warehouse import build, example_inputs

FILING = "fa_nl_2007"
TIE_OUT_TEST = "published_figures_tie"


def find(rows, **wanted):
    (row,) = (row for row in rows if wanted.items() <= row.items())
    return row


def misses(warehouse):
    assert warehouse.status != 0
    assert warehouse.statuses()[TIE_OUT_TEST] == "fail", warehouse.console
    return warehouse.rows("select * from tie_out where not ties")


def ancestors(manifest, table):
    # By alias, because a model cannot have the name of a seed and some exhibits do.
    model = find(manifest["nodes"].values(), resource_type="model", alias=table)
    found, waiting = set(), [model["unique_id"]]
    while waiting:
        new = set(manifest["parent_map"][waiting.pop()]) - found
        found |= new
        waiting += new
    return found


def test_every_published_figure_ties(example):
    figures = example.rows("select * from tie_out where filing = ?", FILING)
    assert len(figures) == 2477
    assert all(figure["ties"] for figure in figures)
    assert sum(figure["tolerance"] == 0 == figure["difference"] for figure in figures) == 2465
    assert example.statuses()[TIE_OUT_TEST] == "pass"


def test_taxis_third_party_liability(example):
    rows = example.rows("select * from indications where segment = 'taxis' and coverage = 'TPL'")
    assert sorted((row["scenario"], row["credibility_weighted_change"]) for row in rows) == [
        ("base", Decimal("0.775")),
        ("illustration", Decimal("0.738")),
    ]


def test_interurban_overall(example):
    rows = example.rows("select * from overall_rate_level where scenario = 'base'")
    overall = find(rows, segment="interurban", coverage="total")
    assert overall["credibility_weighted_change"] == Decimal("0.028")


def test_a_segment_without_written_premium_says_that_its_weights_differ(example):
    totals = example.rows("select * from overall_rate_level where is_total and scenario = 'base'")
    assert "written" in find(totals, segment="interurban")["weight_basis"]
    assert "earned" in find(totals, segment="taxis")["weight_basis"]


def test_one_changed_input_turns_the_build_red(tmp_path):
    inputs = example_inputs(FILING)
    loss = find(inputs["losses"], segment="taxis", coverage="TPL", year="2003")
    loss["reported_loss"] = str(int(loss["reported_loss"]) + 1)

    missed = misses(build(tmp_path, inputs))

    assert {(miss["segment"], miss["coverage"]) for miss in missed} == {("taxis", "TPL")}
    assert abs(find(missed, period="total", column_name="reported_loss")["difference"]) == 1


def test_a_published_figure_with_no_computed_one_fails(tmp_path):
    inputs = example_inputs(FILING)
    # Printed as 0, so that taking a missing figure for zero would wrongly tie.
    inputs["published"].append(inputs["published"][0] | {"period": "1990", "printed": "0"})

    (miss,) = misses(build(tmp_path, inputs))

    assert (miss["period"], miss["computed"]) == ("1990", None)


@pytest.mark.parametrize("table", [*EXHIBITS, "indications", "exhibit_cells"])
def test_no_exhibit_reads_the_published_figures(example, table):
    manifest = example.artifact("manifest")
    assert "seed.onlevel.published" in ancestors(manifest, "tie_out")
    assert "seed.onlevel.published" not in ancestors(manifest, table)
