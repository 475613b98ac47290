"""The shipped seeds rebuild the Newfoundland filing."""

from decimal import Decimal

import pytest

from reference import EXHIBITS

FILING = "fa_nl_2007"
TIE_OUT_TEST = "published_figures_tie"


def find(rows, **wanted):
    (row,) = (row for row in rows if wanted.items() <= row.items())
    return row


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


@pytest.mark.parametrize("table", [*EXHIBITS, "indications", "exhibit_cells"])
def test_no_exhibit_reads_the_published_figures(example, table):
    manifest = example.artifact("manifest")
    assert "seed.onlevel.published" in ancestors(manifest, "tie_out")
    assert "seed.onlevel.published" not in ancestors(manifest, table)
