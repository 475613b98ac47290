"""The workbook, as LibreOffice recalculates it. A filing added to a fixture is tested too."""

import re
from dataclasses import replace
from typing import NamedTuple
from zipfile import ZipFile

import openpyxl
import pytest

from awkward_filings import LABELS
from filing_builder import combined
from onlevel.reports.binding import formula_of, is_rerun
from onlevel.reports.expressions import Given
from onlevel.reports.filing import Row
from onlevel.reports.sheets import sheets_named
from onlevel.reports.usage import is_used
from onlevel.reports.workbook import write_workbook
from onlevel.reports.workbook.grid import Page, page_name
from onlevel.reports.workbook.layout import lay_out
from random_filings import STYLES, random_filing
from spreadsheets import (
    POISON,
    cell_at,
    differences,
    figures_in,
    filings_of,
    poisoned,
    recalculated,
    type_into,
    values_in,
)
from tie_filings import tie_filing
from warehouse import example_inputs, planned
from worked.case import Case

# The input, the row, and its new value.
CHANGES = [
    ("assumptions", {"coverage": "TPL", "assumption": "complement_trend"}, {"value": "0.0815"}),
    (
        "losses",
        {"segment": "taxis", "coverage": "TPL", "year": "2004"},
        {"reported_loss": "900500"},
    ),
    ("factors", {"coverage": "TPL", "factor": "projection_factor"}, {"value": "1.25"}),
    ("territory_experience", {"coverage": "AB", "territory": "2"}, {"reported_loss": "654321"}),
    ("half_year_development", {"coverage": "COLL", "year": "2005"}, {"ultimate_loss": "777777"}),
]


class Drawn(NamedTuple):
    filing: object
    path: object


def changed_example():
    inputs = example_inputs()
    del inputs["published"]
    for name, keys, values in CHANGES:
        next(row for row in inputs[name] if keys.items() <= row.items()).update(values)
    return inputs


def exact_ties(name):
    """Without the cases that fall short of a tie only past the 15 digits of a spreadsheet."""
    return {
        table: [
            row
            for row in rows
            if not (
                row.get("segment") in ("products", "levies") and row["coverage"].endswith(" -1")
            )
        ]
        for table, rows in tie_filing(name).items()
    }


def logarithms_of_zero():
    """A year without claims among the trend points, and a link of 1 in a fitted tail."""
    filing = Case("zeros")
    filing.points("loss_cost", [100, 0, 121, 133])
    filing.triangle([[100, 140, 168, 168], [100, 140, 168], [100, 140], [100]])
    filing.assuming(tail_method="exponential")
    return filing.inputs


@pytest.fixture(scope="module")
def varied(tmp_path_factory):
    """The example with CHANGES made, and filings unlike it."""
    filings = [changed_example(), exact_ties("ties_0"), exact_ties("ties_1"), logarithms_of_zero()]
    filings += [
        random_filing(f"random_{style}", STYLES[style]) for style in ("tiny", "small", "large")
    ]
    warehouse = planned(tmp_path_factory.mktemp("varied"), combined(filings))
    assert warehouse.status == 0, warehouse.console
    return warehouse


@pytest.fixture(scope="module")
def drawn(example, awkward, varied, manuals, tmp_path_factory):
    folder = tmp_path_factory.mktemp("workbooks")
    builds = (example, awkward, varied, manuals)
    filings = [filing for built in builds for filing in filings_of(built)]
    found = [Drawn(filing, folder / f"{index}.xlsx") for index, filing in enumerate(filings)]
    for filing, path in found:
        write_workbook(filing, path)
    return found


@pytest.fixture(scope="module")
def results(drawn, tmp_path_factory):
    return recalculated((path for _, path in drawn), tmp_path_factory.mktemp("office"))


def named(drawn, code, scenario="base"):
    return next(d for d in drawn if (d.filing.code, d.filing.scenario) == (code, scenario))


def test_a_recalculation_matches_the_marts_in_every_cell(drawn, results):
    for (filing, _), values in zip(drawn, results, strict=True):
        assert differences(values, filing) == []
        assert POISON not in values.values()


def test_the_recalculation_starts_from_wrong_results(drawn, tmp_path):
    filing, path = drawn[0]
    values = values_in(poisoned(path, tmp_path / "poisoned.xlsx"))
    computed = [at for figure, at in figures_in(filing).items() if formula_of(filing, figure)]
    assert {values[place] for place in computed} == {POISON}
    assert len(differences(values, filing)) == len(computed)


def test_stored_results_match_the_marts(drawn):
    for filing, path in drawn:
        assert differences(values_in(path), filing) == []


def test_changed_inputs_give_what_a_rebuild_gives(example, varied, tmp_path):
    [filing] = [f for f in filings_of(example) if (f.code, f.scenario) == ("fa_nl_2007", "base")]
    [rebuilt] = [f for f in filings_of(varied) if (f.code, f.scenario) == (filing.code, "base")]
    places = lay_out(filing).places
    changes = {
        places[Given(before, name)]: after.values[name]
        for table, rows in filing.inputs.items()
        for before, after in zip(rows, rebuilt.inputs[table], strict=True)
        for name, value in before.values.items()
        if Given(before, name) in places and value != after.values[name]
    }
    assert len(changes) == len(CHANGES)
    write_workbook(filing, tmp_path / "changed.xlsx")
    type_into(tmp_path / "changed.xlsx", changes)
    [values] = recalculated([tmp_path / "changed.xlsx"], tmp_path)

    assert differences(values, filing, rebuilt) == []
    assert len(differences(values, filing)) > 100
    summary = {value for place, value in values.items() if place.page == "Summary"}
    assert filing.indications != rebuilt.indications
    assert {float(row["credibility_weighted_change"]) for row in rebuilt.indications} <= summary


def printed_rows(filing, table):
    """A sheet that several coverages share is printed once."""
    rows = filing.rows[table]
    if rows[0].exhibit.once_for:
        return [row for sheet in sheets_named(filing, table) for row in sheet.rows]
    return rows


def test_every_figure_of_a_used_column_is_there(drawn):
    for filing, _ in drawn:
        wanted = {
            (row, column.name)
            for table, rows in filing.rows.items()
            for column in rows[0].exhibit.figures
            for row in printed_rows(filing, table)
            if row.values[column.name] is not None and is_used(filing, table, column)
        }
        assert set(figures_in(filing)) == wanted


def test_computed_cells_are_formulas_and_inputs_look_like_inputs(drawn):
    for filing, path in drawn:
        workbook = openpyxl.load_workbook(path)
        for source, place in lay_out(filing).places.items():
            cell = cell_at(workbook, place)
            is_computed = not isinstance(source, Given) and formula_of(filing, source) is not None
            assert (cell.data_type == "f") == is_computed, place
            if not isinstance(source, Given):
                is_input = not is_computed and not is_rerun(source)
                assert (cell.font.color.rgb == "FF0000FF") == is_input, place
        # Nothing on the summary is a number typed in.
        cells = (cell for row in workbook["Summary"].iter_rows() for cell in row)
        assert {cell.data_type for cell in cells if cell.value is not None} <= {"s", "f"}


def test_the_example_has_no_figure_without_a_formula(drawn):
    filing = named(drawn, "fa_nl_2007").filing
    assert all(formula_of(filing, figure) or is_rerun(figure) for figure in figures_in(filing))


def test_sums_of_many_rows_use_ranges(drawn):
    with ZipFile(named(drawn, "large").path) as file:
        text = "".join(file.read(name).decode() for name in file.namelist())
    assert re.search(r"ROUND\(SUMPRODUCT\(\w+:\w+\*\w+:\w+\)/SUM\(\w+:\w+\)", text)
    assert max(map(len, re.findall("<f>(.*?)</f>", text))) < 8192


def test_labels_stay_text(drawn, results):
    odd = named(drawn, "../odd")
    cells = [c for sheet in openpyxl.load_workbook(odd.path) for r in sheet.iter_rows() for c in r]
    for label in LABELS:
        assert {cell.data_type for cell in cells if cell.value == label} == {"s"}
        assert label in results[drawn.index(odd)].values()


@pytest.mark.parametrize("label", ["<r>a & b</r>", "{=1+1}", "mailto:someone", "007"])
def test_text_that_the_writer_could_mistake_stays_text(drawn, tmp_path, label):
    filing = named(drawn, "../odd").filing
    labels = filing.labels | {("segment", "cars"): {"label": label}}
    write_workbook(replace(filing, labels=labels, cache={}), tmp_path / "odd.xlsx")
    assert label in values_in(tmp_path / "odd.xlsx").values()


def test_a_selection_that_does_not_apply_is_set_apart(drawn):
    for scenario, applied, apart in (("base", 0.03, 0.05), ("high", 0.05, 0.03)):
        sheet = openpyxl.load_workbook(named(drawn, "../odd", scenario).path)["Assumptions"]
        rows = list(sheet.iter_rows(values_only=True))
        [band] = [n for n, row in enumerate(rows) if str(row[0]).startswith("Not applied")]
        [above], [below] = (
            [row for row in part if "complement_trend" in row]
            for part in (rows[:band], rows[band:])
        )
        assert applied in above
        assert apart in below


def test_every_worksheet_is_ready_to_scroll_and_to_print(drawn):
    workbook = openpyxl.load_workbook(drawn[0].path)
    assert workbook.sheetnames[0] == "Summary"
    for sheet in workbook:
        assert all((sheet.freeze_panes, sheet.print_area, sheet.print_title_rows)), sheet.title
        assert sheet.sheet_properties.pageSetUpPr.fitToPage
    assert any(sheet.row_breaks.brk for sheet in workbook)


def test_exhibits_laid_out_as_matrices_recalculate(drawn, tmp_path):
    def as_matrix(rows):
        exhibit = rows[0].exhibit
        if len(exhibit.row_keys) > 1:
            exhibit = replace(exhibit, across=exhibit.row_keys[-1])
        return [Row(row.table, row.values, exhibit) for row in rows]

    filing = drawn[0].filing
    matrices = replace(filing, rows={n: as_matrix(r) for n, r in filing.rows.items()}, cache={})
    write_workbook(matrices, tmp_path / "matrices.xlsx")
    [values] = recalculated([tmp_path / "matrices.xlsx"], tmp_path)
    assert len(figures_in(matrices)) == len(figures_in(filing))
    assert differences(values, matrices) == []


def test_worksheet_names_are_short_and_distinct():
    pages = []
    for wanted in ("History", "a/b: [c]", "x" * 40, "X" * 41):
        pages.append(Page(page_name(wanted, pages), "", ""))
    assert [page.name for page in pages] == ["History 2", "a b   c", "x" * 31, "X" * 27 + " 2"]
