"""The outputs of earlier releases still open.

Each archive in releases/ is what the commit of that name built from SmallFiling("old"), with the
scenarios `low` (no profit) and `high` (a projection factor of 1.5, and 10% profit). That of 0a0bf55
has its inputs too: the 10% is a decision, and the counts are an export that sources.yml describes.
"""

import tarfile
from pathlib import Path

import pytest

from command_line import onlevel, query, squeezed, write_inputs
from formula_check import disagreements, filings_of
from onlevel.commands.compare.prior import record_prior
from small_filing import SmallFiling


@pytest.fixture(params=["6eb8a76", "0a0bf55"])
def folder(request, tmp_path):
    with tarfile.open(Path(__file__).with_name("releases") / f"{request.param}.tar.xz") as packed:
        packed.extractall(tmp_path, filter="data")
    return tmp_path


def test_report_and_explain(folder):
    assert onlevel("report", folder).count("Wrote") == 3
    assert onlevel("report", folder, "--for-filing").count("Wrote") == 2
    trail = onlevel("explain", folder, "cars", "BI")
    assert "= -1.9%" in trail
    assert "losses.csv line 2" in trail
    assert "The inputs have changed" not in trail
    filings = filings_of(folder / "output" / "onlevel.duckdb")
    assert [miss for filing in filings for miss in disagreements(filing)] == []


def test_compare(folder):
    # -12.5% becomes +25% with the trend, and +42.9% with the profit. Each has half the weight.
    lines = squeezed(onlevel("compare", folder, "low", "high"))
    assert {"Trend +18.8%", "Profit +9.0%"} <= set(lines)


def test_compare_with_a_folder_of_today(folder, tmp_path_factory):
    new = SmallFiling("old").assume("catastrophe_factor", "1.25")
    later = write_inputs(tmp_path_factory.mktemp("later"), new.inputs)
    record_prior(folder, later)
    onlevel("build", later, "--no-reports")
    # The load takes -6.7% to (0.75 + 0.1) / 0.75 - 1 = +13.3%, at half the weight.
    lines = squeezed(onlevel("compare", folder, later))
    assert "Loads +10.1%" in lines
    assert not [line for line in lines if line.startswith("Development +")]
    assert query(later, "select name, is_now from selection_changes") == [
        ("catastrophe_factor", "1.25")
    ]
