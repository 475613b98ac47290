"""Documents grow in proportion to a variable's levels, and a long table goes to a file."""

import csv
import json
from decimal import Decimal
from zipfile import ZipFile

import pytest
from pypdf import PdfReader

from browser import filing_in
from command_line import onlevel, write_inputs
from onlevel.reports import documents, long_tables
from onlevel.reports.explain import trail_lines
from onlevel.reports.filing import Figure
from onlevel.reports.pdf import document_of
from onlevel.reports.web import write_web
from onlevel.reports.web.steps import Steps
from onlevel.reports.workbook import write_workbook
from warehouse import Warehouse

LEVELS = {"few": 50, "many": 200, "long": long_tables.MOST_ROWS + 1}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """Level n has an exposure of n, and the relativity 2 if n is even. The first is named =1."""
    inputs = {"filings": [], "rating_factors": [], "class_experience": [], "assumptions": []}
    for code, levels in LEVELS.items():
        own = {"filing": code}
        inputs["filings"].append(own)
        inputs["assumptions"].append(own | {"assumption": "class_credibility_standard", "value": 9})
        for n in range(1, levels + 1):
            level = f"z{n}" if n > 1 else "=1"
            factor = {"variable": "zone", "level": level, "relativity": 2 - n % 2}
            cell = {"zone": level, "exposure": n, "claim_count": 1, "loss": 100 + n}
            inputs["rating_factors"].append(own | factor)
            inputs["class_experience"].append(own | cell)
    folder = write_inputs(tmp_path_factory.mktemp("size"), inputs)
    onlevel("build", folder, "--no-reports")
    return Warehouse(folder / "output", 0, "")


def sizes_of(filing, folder):
    write_web(filing, folder / "a.html")
    write_workbook(filing, folder / "a.xlsx")
    with ZipFile(folder / "a.xlsx") as book:
        cells = sum(part.file_size for part in book.infolist())
    steps = Steps(filing)
    for row in filing.rows["class_relativities"]:
        steps.number(Figure(row, "current_index"))
    return {
        "web": (folder / "a.html").stat().st_size,
        "workbook": cells,
        "pdf": len(json.dumps(document_of(filing))),
        "trails": len(json.dumps(steps.data())),
    }


def test_four_times_the_levels_give_about_four_times_the_size_at_most(built, tmp_path):
    few, many = (sizes_of(filing_in(built, code), tmp_path) for code in ("few", "many"))
    # Larger numbers have more digits. Growth with the square would be near 16.
    assert {kind: many[kind] / few[kind] for kind in few if many[kind] > 4.5 * few[kind]} == {}


def test_a_long_sum_is_one_operand_and_has_a_step_of_its_own(built):
    filing = filing_in(built, "few")
    figure = Figure(filing.rows["class_relativities"][0], "mean_current")
    first, weighted, exposure = trail_lines(filing, figure, depth=1)
    # 1 + ... + 50 is 1,275, and the even ones, which count twice, come to 650.
    assert ": 1,925 / 1,275 = 1.509804" in first
    assert weighted.startswith("  Sum of 50 terms: 1 \N{MULTIPLICATION SIGN} 1.0000 + 2 ")
    assert exposure == f"  Sum of 50 terms: {' + '.join(map(str, range(1, 51)))} = 1,275"


def test_a_long_table_is_in_a_file_that_the_documents_name(built, tmp_path):
    order = documents.Order(str(built.folder / "onlevel.duckdb"), str(tmp_path), "long")
    drawn = documents.draw([order])
    assert drawn.failures == []
    assert sorted(drawn.names) == sorted(path.name for path in tmp_path.iterdir())
    assert all(map(order.covers, drawn.names))
    files = [name for name in drawn.names if name.endswith(".csv")]
    pdf = "".join("".join(p.extract_text().split()) for p in PdfReader(tmp_path / "long.pdf").pages)
    web = (tmp_path / "long.html").read_text(encoding="utf-8")
    assert all(name in pdf and name in web for name in files)
    assert len(web) < 500_000

    with (tmp_path / files[0]).open(encoding="utf-8-sig", newline="") as file:
        headings, *rows = csv.reader(file)
    column = headings.index("(1) Exposure")
    expected = {f"z{n}": n for n in range(2, 1002)} | {" =1": 1}
    assert {row[column - 1]: Decimal(row[column]) for row in rows} == expected
    assert "The first 10 of 1,001 rows." in web
