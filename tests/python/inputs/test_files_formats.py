"""What a file's format says of its cells: results of formulas, date systems, scales and zones."""

from datetime import date
from zipfile import ZipFile

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import xlsxwriter

from onlevel.inputs.cells.books.strict import NAMESPACES
from saved_files import load

CLAIMS = "claim_transactions"
UNCOMPUTED = [("error", "uncomputed_formula", 2, "excess_loss")]
ASKS = 'fullCalcOnLoad="1"'


def save_xlsx(path, cell, calculation="", after="", is_strict=False):
    """The XML of the cell C2, and of the settings of calculation, are the caller's."""
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["year", "reported_loss", "excess_loss"])
        sheet.write_row(1, 0, [2024, 900, 7])
        sheet.write("E9", None, book.add_format({"num_format": "yyyy-mm-dd"}))
    changes = {'<c r="C2"><v>7</v></c>': cell, ASKS: calculation}
    changes["</sheetData>"] = f"</sheetData>{after}"
    if is_strict:
        changes |= {usual.decode(): strict.decode() for strict, usual in NAMESPACES.items()}
    with ZipFile(path) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    with ZipFile(path, "w") as archive:
        for name, part in parts.items():
            text = part
            for old, new in changes.items():
                text = text.replace(old, new)
            archive.writestr(name, text)


@pytest.mark.parametrize(
    ("cell", "settings"),
    [
        ("<c><f>B2</f><v>0</v></c>", {"calculation": 'fullCalcOnLoad="true"'}),
        ("<c><f>B2</f><v>0.0</v></c>", {"calculation": "fullCalcOnLoad = '1'"}),
        ("<c><f>B2</f><v>0</v></c>", {"calculation": 'calcCompleted="0"'}),
        ("<c><f>B2</f><v>0</v></c>", {"after": f"<sheetCalcPr {ASKS}/>"}),
        ('<c s="1"><f>B2</f><v>0</v></c>', {"calculation": ASKS}),
        ('<c t="str"><f>B2</f><v></v></c>', {"calculation": ASKS}),
        ('<c r="C2" t="str"><f>B2</f></c>', {}),
        ('<c r="C2" t="str"><f>B2</f></c>', {"is_strict": True}),
        ('<c t="inlineStr"><f>B2</f></c>', {}),
        ('<c><f t="shared" si="0"/><v/></c>', {}),
    ],
)
def test_an_xlsx_formula_without_a_result(tmp_path, cell, settings):
    save_xlsx(tmp_path / "losses.xlsm", cell, **settings)
    assert load(tmp_path).findings == UNCOMPUTED


@pytest.mark.parametrize(
    ("cell", "calculation", "value"),
    [
        ("<c><f>B2</f><v>0</v></c>", 'fullCalcOnLoad="false"', "0"),
        ('<c t="str"><f>B2</f><v></v></c>', "", None),
        ("<c><f>B2</f><v>0.01</v></c>", ASKS, "0.01"),
    ],
)
def test_an_xlsx_formula_with_a_result(tmp_path, cell, calculation, value):
    save_xlsx(tmp_path / "losses.xlsx", cell, calculation)
    loaded = load(tmp_path)
    assert (loaded.findings, loaded.values("losses", "excess_loss")) == ([], [value])


def test_every_cell_of_an_array_lacks_its_result(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "losses.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["year", "reported_loss"])
        sheet.write_column("A2", [2022, 2023, 2024])
        sheet.write_array_formula("B2:B3", "{=A2:A3}")
        sheet.write("B4", 0)
    loaded = load(tmp_path)
    assert [finding[1:3] for finding in loaded.findings] == [
        ("uncomputed_formula", 2),
        ("uncomputed_formula", 3),
    ]
    assert loaded.rows("losses", "year, reported_loss") == [("2024", "0")]


@pytest.mark.parametrize(("cell", "line"), [("C1", 1), ("D2", 2)], ids=["heading", "filter"])
def test_a_formula_without_a_result_drops_no_column_or_row(tmp_path, cell, line):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet()
        rows = [
            ["year", "reported_loss", "excess_loss", "line"],
            [2023, 9, 2, "x"],
            [2024, 9, 2, "x"],
        ]
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
        sheet.write_formula(cell, "=Z9")
    loaded = load(tmp_path, {"sources.yml": "- {file: a.xlsx, input: losses, where: {line: x}}"})
    assert [finding[:3] for finding in loaded.problems] == [("error", "uncomputed_formula", line)]


def save_ods(path, headings, cells, ahead="", columns="", writer="LibreOffice/7.4", row=""):
    spaces = {name: name for name in ("office", "table", "text", "style", "meta")}
    declared = " ".join(
        f'xmlns:{prefix}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for prefix, name in (spaces | {"number": "datastyle"}).items()
    )
    header = "".join(f"<table:table-cell><text:p>{h}</text:p></table:table-cell>" for h in headings)
    parts = {
        "meta.xml": f"<meta:generator>{writer}</meta:generator>",
        "content.xml": f'{ahead}<table:table table:name="a">{columns}<table:table-row>{header}'
        f"</table:table-row><table:table-row {row}>{cells}</table:table-row></table:table>",
    }
    with ZipFile(path, "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, f"<office:document {declared}>{part}</office:document>")


def number(value):
    return f'<table:table-cell office:value-type="float" office:value="{value}"/>'


@pytest.mark.parametrize(
    ("attributes", "shown", "writer"),
    [
        ("", "", "LibreOffice/7.4"),
        ('office:value-type="float"', "<text:p/>", "LibreOffice/7.4"),
        ('office:value-type="string"', "", "LibreOffice/7.4"),
        ('office:value-type="float" office:value="0"', "", "LibreOffice/7.4"),
        ('office:value-type="float" office:value="0"', "<text:p>0</text:p>", "ODFPY/1.4.1"),
        ('office:value-type="string"', "<text:p/>", "ODFPY/1.4.1"),
    ],
)
def test_an_ods_formula_without_a_result(tmp_path, attributes, shown, writer):
    cell = f'<table:table-cell table:formula="of:=[.B2]" {attributes}>{shown}</table:table-cell>'
    headings, cells = ["year", "reported_loss", "excess_loss"], number(2024) + number(900) + cell
    save_ods(tmp_path / "losses.ods", headings, cells, writer=writer)
    assert load(tmp_path).findings == UNCOMPUTED


@pytest.mark.parametrize("holder", ["columns", "row"])
def test_an_ods_cell_inherits_its_display_factor(tmp_path, holder):
    styles = """
        <number:number-style style:name="N1"><number:number number:display-factor="1000"/>
        </number:number-style>
        <style:style style:name="k" style:family="table-cell" style:data-style-name="N1"/>
        <style:style style:name="ce1" style:family="table-cell" style:parent-style-name="k"/>
    """
    default = 'table:default-cell-style-name="ce1"'
    held = {"columns": f"<table:table-column/><table:table-column {default}/>", "row": default}
    headings, cells = ["year", "Reported Loss ($000)"], number(2024) + number(700_000)
    save_ods(tmp_path / "losses.ods", headings, cells, styles, **{holder: held[holder]})
    assert [float(loss) for loss in load(tmp_path).values("losses", "reported_loss")] == [700_000]


@pytest.mark.parametrize(("is_1904", "day"), [(True, "2022-06-01"), (False, "2018-05-31")])
def test_a_serial_number_follows_the_date_system_of_its_workbook(tmp_path, is_1904, day):
    with xlsxwriter.Workbook(tmp_path / "rate_changes.xlsx", {"date_1904": is_1904}) as book:
        sheet = book.add_worksheet()
        for line, row in enumerate([["effective_on", "rate_change"], [43251, 0.1], ["43251", 0.1]]):
            sheet.write_row(line, 0, row)
    loaded = load(tmp_path)
    assert loaded.values("rate_changes", "effective_on") == [day, day]
    assert ("counts from 1904" in loaded.messages) == is_1904


def test_an_ods_may_count_from_any_day(tmp_path):
    zero = '<table:null-date table:date-value="1900-01-01"/>'
    cells = number(45290) + number(0.1)
    save_ods(tmp_path / "rate_changes.ods", ["effective_on", "rate_change"], cells, zero)
    # 124 years of 365 days, and 30 leap days.
    assert load(tmp_path).values("rate_changes", "effective_on") == ["2024-01-01"]


def claims_at(times, zone, unit="ns"):
    """Another column has another zone, which must not be taken for this one's."""
    instants = pd.to_datetime(times, format="ISO8601").as_unit(unit).tz_localize(zone)
    other = instants.tz_localize(None).tz_localize("Asia/Tokyo")
    columns = {"accident_on": instants, "transaction_on": other}
    return pd.DataFrame(columns | {"claim_id": "A", "paid": 1, "reserve_change": 0})


def days_on_any_machine(loaded, name, column):
    readings = []
    for zone in ("UTC", "Pacific/Auckland", "America/Denver"):
        loaded.connection.execute(f"set timezone = '{zone}'")
        readings.append(loaded.values(name, column))
    assert readings[0] == readings[1] == readings[2]
    return readings[0]


@pytest.mark.parametrize(
    ("zone", "unit", "is_int96", "has_pandas"),
    [
        ("Europe/Berlin", "ns", False, True),
        ("America/Toronto", "ns", False, False),
        ("+05:30", "ns", False, False),
        (None, "ns", False, True),
        ("Europe/Berlin", "ms", False, False),
        ("Europe/Berlin", "ns", True, True),
        ("America/Toronto", "ns", True, False),
    ],
)
def test_a_timestamp_keeps_the_day_of_its_own_zone(tmp_path, zone, unit, is_int96, has_pandas):
    times = ["2023-12-31 23:59:59.999999999", "2024-01-01 00:00"]
    table = pa.Table.from_pandas(claims_at(times, zone, unit))
    table = table if has_pandas else table.replace_schema_metadata()
    pq.write_table(table, tmp_path / f"{CLAIMS}.parquet", use_deprecated_int96_timestamps=is_int96)
    loaded = load(tmp_path)
    assert loaded.problems == []
    for column in ("accident_on", "transaction_on"):
        assert days_on_any_machine(loaded, CLAIMS, column) == [date(2023, 12, 31), date(2024, 1, 1)]


@pytest.mark.parametrize("is_int96", [True, False])
@pytest.mark.parametrize(("time", "warnings"), [("23:00", 1), ("00:00", 0)])
def test_a_time_of_day_in_utc_is_queried(tmp_path, is_int96, time, warnings):
    claims = claims_at([f"2023-12-31 {time}"], "UTC").assign(transaction_on=date(2024, 1, 5))
    path = tmp_path / f"{CLAIMS}.parquet"
    claims.to_parquet(path, use_deprecated_int96_timestamps=is_int96, store_schema=False)
    loaded = load(tmp_path)
    assert loaded.problems == [("warning", "dates_in_utc", None, None)] * warnings
    assert days_on_any_machine(loaded, CLAIMS, "accident_on") == [date(2023, 12, 31)]


def test_a_timestamp_gives_the_year_of_its_own_zone(tmp_path):
    years = claims_at(["2024-01-01"], "Europe/Berlin")["accident_on"]
    pd.DataFrame({"year": years, "reported_loss": 5}).to_parquet(tmp_path / "losses.parquet")
    assert days_on_any_machine(load(tmp_path), "losses", "year") == ["2024"]


def test_labels_may_leave_out_the_filing(tmp_path):
    loaded = load(tmp_path, {"labels.csv": "kind,code,label\ncoverage,BI,Bodily injury\n"})
    assert loaded.problems == []
    assert loaded.rows("labels", "filing, code") == [("nl", "BI")]
