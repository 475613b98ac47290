"""onlevel map drafts a sources.yml that reads the files, and never overwrites one."""

import shutil
from importlib.util import find_spec
from pathlib import Path

import pytest
import xlsxwriter
import yaml

from command_line import hashes, onlevel
from onlevel.commands.drafting import map_folder
from saved_files import load

CHAINLADDER = Path(find_spec("chainladder").origin).parent / "utils" / "data"
RUN = "Claim No,Date of Loss,As At,Total Paid,Outstanding\n1,2023-01-05,{}-12-31,5,3\n"


def drafted(folder):
    console = "\n".join(map_folder(folder))
    return yaml.load((folder / "sources.yml").read_text("utf-8"), yaml.BaseLoader), console


def test_each_triangle_of_a_sheet_is_an_entry(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "Review #2.xlsx") as book:
        sheet = book.add_worksheet("BI, dev")
        sheet.write("A1", "In $000s")
        for top, title, first in [(2, "Incurred", 5), (9, "Paid", 3), (16, "Link ratios", 1)]:
            rows = [[title], ["AY", 12, 24], [2023, first, 8], [2024, first], ["Total", 9, 8]]
            for number, row in enumerate(rows):
                sheet.write_row(top + number, 1, row)

    entries, console = drafted(tmp_path)

    assert [(e["range"], e["across"]["figure"], e["scale"]) for e in entries] == [
        ("B4:D6", "reported_loss", "1000"),
        ("B11:D13", "paid_loss", "1000"),
    ]
    assert "Review #2.xlsx sheet BI, dev cell C5" in console
    rows = load(tmp_path).rows("triangles", "year, age_months, reported_loss, paid_loss")
    assert rows[0] == ("2023", "12", "5000", "3000")


def test_loss_runs_that_are_alike_make_a_pattern(tmp_path):
    (tmp_path / "exports").mkdir()
    for year in (2023, 2024):
        (tmp_path / "exports" / f"Loss run {year}.csv").write_text(RUN.format(year))
    [entry], _ = drafted(tmp_path)
    assert (entry["file"], entry["input"]) == ("exports/Loss run *.csv", "claim_snapshots")
    assert load(tmp_path).values("claim_snapshots", "valued_on") == ["2023-12-31", "2024-12-31"]


BORDEREAU = (
    "Claim Reference,Date of Loss,Reporting Period (End Date),Reserve,{}\n"
    "1,2023-01-05,2024-12-31,9,{}\n"
)


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Paid This Period,Previously Paid", "3,4"),
        (
            'Paid this month - Fees,"Paid this month, Loss",Prior Paid Fees,Prior Paid Loss',
            "1,2,3,1",
        ),
        ("Paid YTD,Indemnity Paid To Date", "3,7"),
    ],
)
def test_paid_is_drafted_to_date(tmp_path, headings, cells):
    (tmp_path / "bordereau.csv").write_text(BORDEREAU.format(headings, cells))
    drafted(tmp_path)
    [(day, paid)] = load(tmp_path).rows("claim_snapshots", "valued_on, paid_loss")
    assert (day, float(paid)) == ("2024-12-31", 7)


def test_the_payments_for_a_period_alone_are_left_to_the_user(tmp_path):
    (tmp_path / "bordereau.csv").write_text(BORDEREAU.format("Paid in Quarter", 3))
    [entry], console = drafted(tmp_path)
    assert "paid_loss" not in entry["columns"]
    assert '"Paid in Quarter" is for the period' in console


def test_a_valuation_is_taken_from_the_name(tmp_path):
    (tmp_path / "run 2024-12-31.csv").write_text("Claim No,Date of Loss,Total Paid\n1,2023-01-05,5")
    [entry], _ = drafted(tmp_path)
    assert entry["values"] == {"valued_on": "2024-12-31"}


def test_a_heading_with_two_meanings_is_left_to_the_user(tmp_path):
    (tmp_path / "book.csv").write_text("Year,Premium\n2023,1500\n2024,2050\n")
    [entry], console = drafted(tmp_path)
    assert (entry["input"], entry["columns"]) == ("premiums", {"year": "Year"})
    assert "# earned_premium: Premium" in console
    assert "may be earned_premium or written_premium" in console


@pytest.mark.parametrize(
    ("file", "rows"),
    [
        ("prism.csv", {"claim_transactions": 34_244}),
        ("friedland_us_industry_auto.csv", {"triangles": 55, "premiums": 10}),
        ("clrd2025.csv", {"triangles": 71_650, "premiums": 7_165}),
    ],
)
def test_real_files(tmp_path, file, rows):
    shutil.copy(CHAINLADDER / file, tmp_path)
    drafted(tmp_path)
    loaded = load(tmp_path)
    assert {name: len(loaded.rows(name)) for name in rows} == rows
    assert loaded.problems == []


def test_it_never_overwrites(tmp_path):
    (tmp_path / "run.csv").write_text(RUN.format(2024))
    (tmp_path / "rates.csv").write_text("Effective Date,Rate Change (%)\n2023-01-01,5\n")
    (tmp_path / "sources.yml").write_text("- {file: run.csv, input: claim_snapshots}\n")
    before = hashes(tmp_path)

    console = onlevel("map", tmp_path)

    assert hashes(tmp_path) == before
    assert "- file: rates.csv" in console
    assert "claim_snapshots: 1 row(s) from run.csv" in console


def test_files_that_are_read_already_need_no_entry(tmp_path):
    (tmp_path / "premiums.csv").write_text("year,earned_premium\n2024,100\n")
    assert "premiums: 1 row(s)" in "\n".join(map_folder(tmp_path))
    assert not (tmp_path / "sources.yml").exists()


def test_a_triangle_of_ratios_is_left_out_for_its_title(tmp_path):
    (tmp_path / "triangles.csv").write_text("Incurred Loss Ratio\nAY,12,24\n2023,.5,.8\n2024,.6\n")
    entries, console = drafted(tmp_path)
    assert not entries
    assert "its title or name is of another figure" in console
