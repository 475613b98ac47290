"""The proposed manual as input files, which next year's review loads as its present manual."""

import csv
import shutil

from command_line import onlevel, query, write_inputs
from onlevel.output.publish import publish
from printed_manuals import ODD, printed_manuals
from small_filing import together

BOOK = ("filings", "in_force", "class_experience")


def rows_of(manuals, name, filing):
    path = manuals.folder / "proposed_manual" / f"{name}.csv"
    with path.open(encoding="utf-8-sig", newline="") as file:
        return [row for row in csv.DictReader(file) if row["filing"] == filing]


def test_next_years_present_premiums_are_this_years_before_limits(manuals, tmp_path):
    filings = [f for code, f in printed_manuals().items() if code != "no_manual"]
    folder = shutil.copytree(manuals.folder / "proposed_manual", tmp_path / "next")
    inputs = together(filings)
    write_inputs(folder, {name: inputs[name] for name in BOOK})
    with (folder / "assumptions.csv").open("a", encoding="utf-8") as file:
        file.writelines(f"{filing.code},base,*,*,selected_rate_change,0\n" for filing in filings)
    onlevel("build", folder, "--no-reports")

    for mart, key in (("policy_totals", "policy_id"), ("rate_impact", "segment")):
        sql = f"select filing, {key}, {{}} from {mart} order by all"
        proposed = query(manuals.folder.parent, sql.format("uncapped_premium"))
        assert {row[0] for row in proposed} >= {"manual_4", "plain", "small"}
        assert query(folder, sql.format("current_premium")) == proposed
        assert query(manuals.folder.parent, sql.format("current_premium")) != proposed


def test_the_files_hold_the_proposed_rows_alone(manuals):
    rows = rows_of(manuals, "rating_tables", "small")
    charges = {row["area"]: row["value"] for row in rows if row["table_name"] == "charge"}
    assert charges == {"town": "45", "rest": "-4.5"}
    groups = {row["code"]: row["level"] for row in rows_of(manuals, "rating_groups", "small")}
    assert groups == {"007": "town", "K1A": "rest", "": "rest"}
    assert rows_of(manuals, "rating_steps", "plain") == []


def test_a_spreadsheet_takes_no_cell_for_a_formula(manuals):
    assert f" {ODD}" in [row["level"] for row in rows_of(manuals, "rating_factors", "plain")]


def test_the_folder_goes_with_the_manual_unless_it_has_a_file_of_the_users(tmp_path):
    output = tmp_path / "output"

    def build(number, *names):
        scratch = tmp_path / f"scratch_{number}"
        for path in (scratch / "output" / name for name in ("onlevel.duckdb", *names)):
            path.parent.mkdir(parents=True, exist_ok=True)
            path.touch()
        publish(scratch / "output", output, scratch)

    build(1, "proposed_manual/rating_steps.csv")
    build(2)
    assert not (output / "proposed_manual").exists()
    build(3, "proposed_manual/rating_steps.csv")
    (output / "proposed_manual" / "mine.txt").touch()
    build(4)
    assert [path.name for path in (output / "proposed_manual").iterdir()] == ["mine.txt"]
