"""What sources.yml can say, and its mistakes. Also archives and folders of Parquet."""

import gzip
import zipfile

import duckdb
import pytest

from saved_files import load, save

EXPORT = "Yr,State,Gross,Fees,Ceded\n2023,NO,10,2,1\n2023,01,20,,5\n2024,1,30,0,0\n"
ENTRY = "- file: a.csv\n  input: premiums\n"
PREMIUM = "year,earned_premium\n2023,5\n"


def test_columns_filters_and_constants(tmp_path):
    sources = f"""{ENTRY}  columns:
    earned_premium: {{add: [Gross, Fees], subtract: [Ceded]}}
    segment: State
  where: {{State: [NO, 01]}}
  values: {{coverage: 010}}
"""
    loaded = load(tmp_path, {"a.csv": EXPORT, "sources.yml": sources})
    rows = loaded.rows("premiums", "segment, coverage, earned_premium")
    assert (rows, loaded.problems) == ([("NO", "010", "11"), ("01", "010", "15")], [])
    assert loaded.places("premiums", "earned_premium")[1] == "a.csv line 3, Gross + Fees - Ceded"
    assert loaded.places("premiums", "coverage")[1] == "sources.yml line 7, coverage"


def test_the_note_on_a_filter_is_short(tmp_path):
    text = "Line,year,earned_premium\n" + "".join(f"L{n},2023,1\n" for n in range(10, 50))
    loaded = load(tmp_path, {"a.csv": text, "sources.yml": ENTRY + "  where: {Line: L49}"})
    assert loaded.messages == "39 of 40 rows are left out, where Line is L10, L11, L12 or 36 more."


@pytest.mark.parametrize(
    ("rest", "line", "words"),
    [
        ("  colums: {year: Yr}", 3, "Did you mean columns?"),
        ("  columns:\n    yeer: Yr", 4, "Did you mean year?"),
        ("  columns:\n    earned_premium: Gros", 4, 'Did you mean "Gross"?'),
        ("  columns:\n    earned_premium: [Gross, Fees]", 4, "add:"),
        ("  columns: {year: {add: [Yr]}}", 3, "Only amounts"),
        ("  columns: {year: Yr}\n  values: {year: 2023}", 4, "twice"),
        ("  columns: {earned_premium: Gross}\n  where: {Stat: x}", 4, 'Did you mean "State"?'),
        ("  columns: {year: Yr}", 1, "No column is earned_premium"),
        ("  sheet: BI", 3, "no workbook"),
        ("  range: B4", 3, "not a range"),
        ("  across: {key: year}", 3, "a key and a figure"),
        ("  scale: lots", 3, "not a scale"),
        ("  incremental: true", 3, "Only triangles"),
        ("  add_up: maybe", 3, "true"),
        ("\tscale: 1", 3, "not valid YAML"),
        ("  columns: {earned_premium: Gross}\n- {file: b.csv}", 4, "no input"),
        ("  columns: {earned_premium: Gross}\n- {file: b.csv, input: losses}", 4, "No file"),
    ],
)
def test_a_mistake_is_named_by_its_line(tmp_path, rest, line, words):
    loaded = load(tmp_path, {"a.csv": EXPORT, "sources.yml": ENTRY + rest})
    assert loaded.problems == [("error", "bad_sources", line, None)]
    assert loaded.finding_places["bad_sources"] == f"sources.yml line {line}"
    assert words in loaded.messages


@pytest.mark.parametrize("file", ["../a.csv", "..\\a.csv", "{outer}/a.csv", "link.csv", "up/a.csv"])
def test_no_file_outside_the_folder_is_read(tmp_path, file):
    folder = tmp_path / "inputs"
    folder.mkdir()
    (tmp_path / "a.csv").write_text(PREMIUM)
    (folder / "link.csv").symlink_to(tmp_path / "a.csv")
    (folder / "up").symlink_to(tmp_path)
    sources = f"- file: {file.format(outer=tmp_path)}\n  input: premiums"
    loaded = load(folder, {"sources.yml": sources})
    assert (loaded.rules, loaded.rows("premiums")) == (["bad_sources"], [])
    assert "outside the folder" in loaded.messages


def test_a_pattern_stacks_files_but_not_copies(tmp_path):
    files = {"x/p 1.csv": PREMIUM, "x/p 2.csv": "Title\nEP,AY\n6,2024\n"}
    loaded = load(tmp_path, {**files, "sources.yml": "- {file: x/p *.csv, input: premiums}"})
    assert loaded.rows("premiums", "year, earned_premium") == [("2023", "5"), ("2024", "6")]
    assert loaded.places("premiums", "year") == ["x/p 1.csv line 2, year", "x/p 2.csv line 3, AY"]
    assert "two_sources" in load(tmp_path, {"x/p 1 - Copy.csv": PREMIUM}).rules


def test_one_sheet_feeds_two_inputs(tmp_path):
    save(tmp_path / "a.xlsx", {"Cover": [["x"]], "BI": [["AY", "EP", "Incurred"], [2023, 9, 4]]})
    entry = "- {file: a.xlsx, sheet: BI, input: %s}\n"
    loaded = load(tmp_path, {"sources.yml": entry % "premiums" + entry % "losses"})
    assert loaded.values("premiums", "earned_premium") == ["9"]
    assert loaded.places("losses", "reported_loss") == ["a.xlsx sheet BI cell C2, Incurred"]


@pytest.mark.parametrize(
    ("month", "expected"),
    [(12, [("2023", "3.3"), ("2024", "4")]), (6, [("2023", "1.1"), ("2024", "6.2")])],
)
def test_months_add_up_to_years(tmp_path, month, expected):
    files = {
        "filings.csv": f"filing,year_end_month\nnl,{month}\n",
        "a.csv": "Month,EP\n2023-06-30,1.1\n2023-07-01,2.2\n2024-01-31,4\n",
        "sources.yml": ENTRY + "  columns: {year: Month}\n  add_up: true",
    }
    assert load(tmp_path, files).rows("premiums", "year, earned_premium") == expected


@pytest.mark.parametrize(
    ("name", "price", "total"),
    [
        ("premiums", "price_per_unit", "earned_premium"),
        ("territory_rates", "base_premium", "written_exposure"),
        ("levies", "levy_per_vehicle", "earned_vehicles"),
    ],
)
def test_a_price_is_not_added_up(tmp_path, name, price, total):
    key = "territory" if name == "territory_rates" else "year"
    rows = f"{key},{price},{total}\n2023,50,1\n2023,50,2\n2024,50,4\n2024,60,8\n"
    sources = f"- {{file: a.csv, input: {name}, add_up: true}}"
    loaded = load(tmp_path, {"a.csv": rows, "sources.yml": sources})
    # Rows of different prices stay apart, for the models to refuse as a duplicate_key.
    assert loaded.rows(name, f"{price}, {total}") == [("50", "3"), ("50", "4"), ("60", "8")]


@pytest.mark.parametrize(
    ("name", "key", "whole", "holed", "finding"),
    [
        ("premiums", {}, "earned_premium", "earned_exposure", ("warning", "blank_cell")),
        (
            "territory_experience",
            {"territory": "1", "reported_count": "1"},
            "reported_loss",
            "earned_exposure",
            ("warning", "blank_cell"),
        ),
        ("class_experience", {}, "exposure", "premium", ("warning", "blank_cell")),
        (
            "claim_snapshots",
            {"claim_id": "A"},
            "paid_loss",
            "case_reserve",
            ("note", "blank_amount"),
        ),
    ],
)
def test_a_blank_in_a_sum_is_told(tmp_path, name, key, whole, holed, finding):
    # 2024's only row is blank too, but stays so for the models to judge.
    rows = [["year", whole, holed, *key]] + [
        [*row.split(","), *key.values()] for row in ("2023,1,5", "2023,2,", "2024,4,")
    ]
    files = {
        "a.csv": "\n".join(map(",".join, rows)),
        "sources.yml": f"- {{file: a.csv, input: {name}, add_up: true}}",
    }
    loaded = load(tmp_path, files)
    assert loaded.rows(name, f"{whole}, {holed}") == [("3", "5"), ("4", None)]
    assert [found[:2] for found in loaded.findings if "blank" in found[1]] == [finding]
    assert loaded.finding_places[finding[1]] == f"a.csv line 3, {holed}"
    assert "Sums with a blank: 1." in loaded.messages


LEDGER = "input: premiums, across: {key: coverage, figure: earned_premium}"
BRANCHES = "input: triangles, across: {key: age_months, figure: paid_loss}"


@pytest.mark.parametrize(
    ("entry", "rows", "figure", "sums", "line"),
    [
        (LEDGER, "year,BI,PD 2024,6,2 2024,,1", "earned_premium", ["3", "6"], 3),
        (LEDGER, "year,BI,PD 2024,6,2 2024,0,1", "earned_premium", ["3", "6"], None),
        # No row has the coverage that year, so there is no sum to look whole.
        (LEDGER, "year,BI,PD 2023,,2 2023,,1 2024,6,4", "earned_premium", ["3", "4", "6"], None),
        (BRANCHES, "year,12,24 2023,1, 2023,2,5 2024,4, 2024,4,", "paid_loss", ["3", "5", "8"], 2),
        (BRANCHES, "year,12,24 2023,1,2 2023,2,5 2024,4,", "paid_loss", ["3", "4", "7"], None),
        (
            f"{BRANCHES}, incremental: true",
            "year,12,24 2023,1, 2023,2,5 2024,4,",
            "paid_loss",
            ["3", "4", "8"],
            None,
        ),
    ],
)
def test_a_blank_in_a_sum_across_is_told(tmp_path, entry, rows, figure, sums, line):
    files = {
        "a.csv": rows.replace(" ", "\n"),
        "sources.yml": f"- {{file: a.csv, {entry}, add_up: true}}",
    }
    loaded = load(tmp_path, files)
    name = "premiums" if entry == LEDGER else "triangles"
    assert sorted(total for (total,) in loaded.rows(name, figure)) == sums
    told = [found[:2] for found in loaded.findings if "blank" in found[1]]
    assert told == ([("warning", "blank_cell")] if line else [])
    if line:
        heading = "BI" if entry == LEDGER else "24"
        assert loaded.finding_places["blank_cell"] == f"a.csv line {line}, {heading}"


def test_a_price_is_not_scaled(tmp_path):
    rows = "year,levy_per_vehicle,unfactored_loss\n2023,7.5,2\n"
    sources = "- {file: a.csv, input: levies, scale: 1000}"
    loaded = load(tmp_path, {"a.csv": rows, "sources.yml": sources})
    assert loaded.rows("levies", "levy_per_vehicle, unfactored_loss") == [("7.5", "2000")]


def test_a_table_of_prices_takes_its_unit_only_from_a_heading(tmp_path):
    rows = "territory,written_exposure,Base Premium (000s),average_differential\n1,10,1.5,1\n"
    loaded = load(tmp_path, {"territory_rates.csv": f"Rates in thousands\n{rows}"})
    assert loaded.values("territory_rates", "base_premium") == ["1500"]
    assert "put the unit in the heading" in loaded.messages
    sources = "- {file: territory_rates.csv, input: territory_rates, scale: 1000}"
    assert "scale is for totals of money" in load(tmp_path, {"sources.yml": sources}).messages


def test_claimants_add_up_to_claims(tmp_path):
    rows = ["A,2023-01-05,2023-12-31,1", "A,2023-01-05,2023-12-31,2", "A,2023-01-05,2024-12-31,7"]
    files = {
        "a.csv": "\n".join(["Claim No,Date of Loss,As At,Paid", *rows]),
        "sources.yml": "- {file: a.csv, input: claim_snapshots, add_up: true}",
    }
    assert load(tmp_path, files).values("claim_snapshots", "paid_loss") == ["3", "7"]


@pytest.mark.parametrize(
    ("month", "text", "expected"),
    [
        (12, "AY,12,24,36\n2022,5,,2\n2023,3,-,\n2024,1,-,-", [5, 5, 7, 3, 3, 1]),
        (3, "AY,2023-09-30,2024-09-30\n2024,5,2\n2025,,-", [5, 7, 0]),
    ],
)
def test_increments_are_cumulated(tmp_path, month, text, expected):
    files = {
        "filings.csv": f"filing,year_end_month\nnl,{month}\n",
        "a.csv": text,
        "sources.yml": "- {file: a.csv, input: triangles, incremental: true}",
    }
    rows = load(tmp_path, files).rows("triangles", "year, reported_loss::int")
    assert [loss for _, loss in sorted(rows)] == expected


@pytest.mark.parametrize(
    ("text", "is_late"),
    [
        ("AY,12,24\n2022,5,2\n2023,,1\n2024,3,", True),
        ("AY,2023-12-31,2024-12-31\n2022,2,1\n2023,5,2\n2024,,6", True),
        ("AY,2023-12-31,2024-06-30\n2023,5,2\n2024,,6", False),
        ("year,part,age_months,paid_loss\n2023,Q1,12,5\n2023,Q4,12,6", False),
    ],
)
def test_increments_that_start_late_are_a_warning(tmp_path, text, is_late):
    sources = "- {file: a.csv, input: triangles, incremental: true}"
    loaded = load(tmp_path, {"a.csv": text, "sources.yml": sources})
    assert [rule for _, rule, *_ in loaded.problems] == ["increments_start_late"] * is_late


def test_codes_across(tmp_path):
    sources = ENTRY + "  across: {key: coverage, figure: earned_premium}"
    loaded = load(tmp_path, {"a.csv": "year,BI,PD,Total\n2023,1,2,3\n", "sources.yml": sources})
    assert loaded.rows("premiums", "coverage, earned_premium") == [("BI", "1"), ("PD", "2")]


def test_archives(tmp_path):
    with zipfile.ZipFile(tmp_path / "losses.zip", "w") as archive:
        archive.writestr("export.csv", "year,reported_loss\n2023,4\n")
    loaded = load(tmp_path, {"premiums.csv.gz": gzip.compress(PREMIUM.encode())})
    assert loaded.values("premiums", "earned_premium") == ["5"]
    assert (loaded.values("losses", "reported_loss"), loaded.findings) == (["4"], [])


def test_a_folder_of_parquet_stays_a_view(tmp_path):
    duckdb.sql(f"""
        copy (
            select range as "Claim No", date '2023-01-05' as "Date of Loss", 2 as "Paid ($000)",
                date '2023-12-31' as "As At", if(range < 10, 'BI', '01') as coverage
            from range(30)
        ) to '{tmp_path}/claim_snapshots' (format parquet, partition_by (coverage))
    """)
    loaded = load(tmp_path)
    query = "select coverage, sum(paid_loss) from onlevel_inputs.claim_snapshots group by 1"
    assert dict(loaded.connection.sql(query).fetchall()) == {"BI": 20_000, "01": 40_000}
    views = loaded.connection.sql("select view_name from duckdb_views() where not internal")
    assert (views.fetchall(), loaded.problems) == ([("claim_snapshots",)], [])


@pytest.mark.parametrize(("further", "has_id"), [("Adjuster", False), ("As Of", True)])
def test_nothing_is_guessed_of_a_list_of_claims_unless_it_has_a_valuation(
    tmp_path, further, has_id
):
    claims = f"Claim No,Year,Paid,{further}\n7,2023,5,2023-12-31\n"
    sources = "- file: a.csv\n  input: claim_snapshots\n  columns: {paid_loss: Paid}\n"
    loaded = load(tmp_path, {"a.csv": claims, "sources.yml": sources})
    [row] = loaded.rows("claim_snapshots", "* exclude (source_line)")
    assert ("7" in row, "2023" in map(str, row), loaded.problems) == (has_id, True, [])
