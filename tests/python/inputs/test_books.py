"""Every format of workbook gives the cells that xlsx gives."""

import struct
import subprocess
from contextlib import closing
from datetime import date, datetime
from decimal import Decimal
from zipfile import ZipFile

import openpyxl
import pytest
import xlsxwriter
from openpyxl.utils.datetime import MAC_EPOCH

from onlevel.common.spec import ColumnSpec
from onlevel.inputs import limits
from onlevel.inputs.cells.books import open_book
from onlevel.inputs.cells.books.strict import NAMESPACES
from onlevel.inputs.cells.sheets import cell_text
from onlevel.inputs.cells.workbook import Cell
from onlevel.inputs.findings import UnreadableError
from tools import required_tool

DAY = datetime(2024, 1, 5)
SAMPLES = ["book.xlsx", "book.xls", "book.ods", "strict.xlsx", "xls.xlsx", "xlsx.xls"]
SCALED = ["#,##0,", '0.0,,"M";(0.0,,"M")', "$#,##0,", "#,##0"]
FORMATS = [(0.05, "0.0%"), (0.5, '0.0"%"'), (1, "00"), (0.5, "0.000")]


@pytest.fixture(scope="module")
def samples(tmp_path_factory):
    folder = tmp_path_factory.mktemp("books")
    book = openpyxl.Workbook()
    book.epoch = MAC_EPOCH
    sheet = book.active
    sheet.title = "data"
    sheet["B3"], sheet["C3"], sheet["D3"], sheet["E3"] = "a  b", 2020, DAY, "=1+1"
    sheet["B4"], sheet["C4"], sheet["D4"] = "=1/0", "=NA()", '=""'
    for column, (value, shown) in enumerate(FORMATS, 2):
        sheet.cell(5, column, value).number_format = shown
    sheet["B6"], sheet["C7"], sheet["C8"], sheet["C9"], sheet["D9"] = "BI", 1.5, 1.5, 1.5, 1.5
    sheet.merge_cells("B6:B7")
    book.create_sheet("empty")
    results = book.create_sheet("results")
    results.append(["=1-1", "=1>2", '=""', "=2-2", 700_000, -700_000, 400, 700_000, "=E1*0"])
    for column, shown in zip("DEFGH", ["#;-#;", *SCALED], strict=True):
        results[f"{column}1"].number_format = shown
    (folder / "typed").mkdir()
    book.save(folder / "typed" / "book.xlsx")
    command = [required_tool("soffice"), f"-env:UserInstallation={(folder / 'profile').as_uri()}"]
    for suffix in ("xlsx", "xls", "ods"):
        converting = ["--headless", "--convert-to", suffix, "typed/book.xlsx"]
        subprocess.run(command + converting, cwd=folder, check=True, capture_output=True)
    with ZipFile(folder / "book.xlsx") as source, ZipFile(folder / "strict.xlsx", "w") as target:
        for name in source.namelist():
            part = source.read(name)
            for strict, usual in NAMESPACES.items():
                part = part.replace(usual, strict)
            target.writestr(name, part)
    (folder / "xls.xlsx").write_bytes((folder / "book.xls").read_bytes())
    (folder / "xlsx.xls").write_bytes((folder / "book.xlsx").read_bytes())
    return folder


def rows_of(path, sheet="data"):
    with closing(open_book(path)) as book:
        return dict(book.rows(sheet))


def refusal(path):
    with pytest.raises(UnreadableError) as caught:
        rows_of(path)
    return caught.value.rule


@pytest.mark.parametrize("name", SAMPLES)
def test_cells_keep_their_place_value_and_format(samples, name):
    with closing(open_book(samples / name)) as book:
        assert book.sheet_names == ["data", "empty", "results"]
        assert book.top("data")[2][:5] == ["", "a  b", "2020", "2024-01-05 00:00:00", "2"]
        assert list(book.rows("empty")) == []
        rows = dict(book.rows("data"))
    assert list(rows) == [3, 4, 5, 6, 7, 8, 9]
    assert [cell.value for cell in rows[3].values()] == ["a  b", 2020, DAY, 2]
    assert [(c.value, c.is_error) for c in rows[4].values()] == [("#DIV/0!", True), ("#N/A", True)]
    shown = [(c.value, c.number_format.replace("\\%", '"%"')) for c in rows[5].values()]
    assert shown == FORMATS
    assert (rows[7][1].value, rows[7][1].is_carried, rows[6][1].is_carried) == ("BI", True, False)
    assert [list(rows[8]), list(rows[9])] == [[2], [2, 3]]


@pytest.mark.parametrize("name", SAMPLES)
def test_a_calculated_zero_or_empty_text_is_a_result(samples, name):
    cells = rows_of(samples / name, "results")[1]
    assert [place for place, cell in cells.items() if cell.is_uncomputed] == []
    assert [cells[place].value for place in (0, 1, 3, 8)] == [0, False, 0, 0]


@pytest.mark.parametrize("name", SAMPLES)
def test_an_amount_that_is_only_shown_in_thousands_is_not_multiplied(samples, name):
    cells = rows_of(samples / name, "results")[1]
    column = ColumnSpec("reported_loss", "money", unit=Decimal(1000))
    thousands = [Decimal(cell_text(cells[place], column)[1:]) for place in range(4, 8)]
    assert thousands == [700, -700, Decimal("0.4"), 700_000]


@pytest.mark.parametrize("name", SAMPLES)
def test_a_workbook_tells_its_date_system(samples, name):
    with closing(open_book(samples / name)) as book:
        assert book.serial_zero == date(1904, 1, 1)


@pytest.mark.parametrize("name", ["book.xls", "book.ods", "strict.xlsx"])
def test_damage_and_size_are_refused(samples, tmp_path, monkeypatch, name):
    (tmp_path / name).write_bytes((samples / name).read_bytes()[:1500])
    assert refusal(tmp_path / name) == "corrupt_file"
    monkeypatch.setattr(limits, "WORKBOOK_BYTES", 1500)
    assert refusal(samples / name) == "too_large"


def test_a_web_page_named_xls_and_a_password_are_named(tmp_path):
    (tmp_path / "page.xls").write_text("<html><table></table></html>")
    assert refusal(tmp_path / "page.xls") == "unsupported_format"
    with ZipFile(tmp_path / "locked.ods", "w") as archive:
        archive.writestr("content.xml", b"\x93\x01")
        archive.writestr("META-INF/manifest.xml", "<manifest:encryption-data/>")
    assert refusal(tmp_path / "locked.ods") == "encrypted_file"


def test_escapes_are_decoded(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        book.add_worksheet("data").write_row(0, 0, ["a\r\nb", "BI\r", "_x0041_", "\x011"])
    expected = ["a\nb", "BI\n", "_x0041_", "1"]
    assert [cell.value for cell in rows_of(tmp_path / "a.xlsx")[1].values()] == expected
    with closing(open_book(tmp_path / "a.xlsx")) as book:
        assert book.top("data") == [expected]


def record(kind, body=b""):
    head = bytes([kind]) if kind < 128 else bytes([kind & 0x7F | 0x80, kind >> 7])
    return head + bytes([len(body)]) + body


def wide(text):
    return struct.pack("<I", len(text)) + text.encode("utf-16-le")


def row(number):
    return record(0, struct.pack("<I13x", number - 1))


def cell(kind, place, value, style=0):
    return record(kind, struct.pack("<II", place, style) + value)


def real(place, value, style=0):
    return cell(5, place, struct.pack("<d", value), style)


def save_xlsb(path, cells, after=b"", flags=0x6A):
    """No free program writes xlsb. Its dates count from 1904, and its styles are 0, % and date."""
    sheets = record(156, struct.pack("<II", 0, 1) + wide("r1") + wide("data"))
    calculation = record(157, struct.pack("<IIIdiH", 191029, 1, 100, 0.001, 1, flags))
    styles = b"".join(record(47, struct.pack("<HH12x", 0, shown)) for shown in (0, 164, 14))
    parts = {
        "_rels/workbook.bin.rels": b'<Relationships><Relationship Id="r1" Type="/worksheet" '
        b'Target="worksheets/sheet1.bin"/></Relationships>',
        "workbook.bin": record(153, struct.pack("<I8x", 1))
        + sheets
        + record(144)
        + calculation
        + record(132),
        "styles.bin": record(615, struct.pack("<I", 1))
        + record(44, struct.pack("<H", 164) + wide("0.0%"))
        + record(617, struct.pack("<I", 3))
        + styles,
        "worksheets/sheet1.bin": record(148, bytes(16)) + record(145) + cells + record(146) + after,
    }
    with ZipFile(path, "w") as archive:
        for name, part in parts.items():
            archive.writestr(f"xl/{name}", part)
    return path


def test_xlsb_shows_errors_formats_and_merges(tmp_path):
    cells = row(3) + cell(6, 1, wide("BI")) + real(2, 2020) + real(3, 0.05, 1) + real(4, 43834, 2)
    cells += row(4) + cell(3, 2, b"\x2a") + cell(11, 3, b"\x07" + bytes(10))
    path = save_xlsb(tmp_path / "a.xlsb", cells, record(176, struct.pack("<4I", 2, 3, 1, 1)))
    assert rows_of(path) == {
        3: {1: Cell("BI"), 2: Cell(2020), 3: Cell(0.05, "0.0%"), 4: Cell(DAY, "mm-dd-yy")},
        4: {
            1: Cell("BI", is_carried=True),
            2: Cell("#N/A", is_error=True),
            3: Cell("#DIV/0!", is_error=True),
        },
    }
    with closing(open_book(path)) as book:
        assert [cells[:3] for cells in book.top("data")[:3]] == [[], [], ["", "BI", "2020"]]
        assert book.serial_zero == date(1904, 1, 1)


@pytest.mark.parametrize(("flags", "places"), [(0x6A, []), (0x6B, [0, 1, 2]), (0x7A, [0, 1, 2])])
def test_xlsb_that_awaits_calculation_has_no_empty_results(tmp_path, flags, places):
    results = [(9, bytes(8)), (8, wide("")), (10, b"\0"), (9, struct.pack("<d", 2)), (5, bytes(8))]
    cells = b"".join(cell(kind, n, value + bytes(10)) for n, (kind, value) in enumerate(results))
    found = rows_of(save_xlsb(tmp_path / "a.xlsb", row(1) + cells, flags=flags))[1]
    assert [place for place, cell in found.items() if cell.is_uncomputed] == places


def biff(kind, body=b""):
    return struct.pack("<HH", kind, len(body)) + body


def save_xls(path, results, flags, settings, in_sheet):
    """A row of formulas, in the one stream of a compound file of 512-byte sectors."""
    start = biff(0x809, struct.pack("<HH12x", 0x600, 5)) + settings
    start += biff(0xE0, struct.pack("<HHH14x", 0, 0, 0xFFF5)) * 16
    sheet = b"\0\0\x04\0data"
    start += biff(0x85, struct.pack("<I", len(start) + 12 + len(sheet)) + sheet) + biff(0x0A)
    start += biff(0x809, struct.pack("<HH12x", 0x600, 0x10)) + in_sheet
    for place, result in enumerate(results):
        start += biff(6, struct.pack("<3H8sH4xH", 0, place, 0, result, flags, 3) + b"\x1e\x01\0")
    head = bytes.fromhex("d0cf11e0a1b11ae1") + struct.pack("<16x5H6x", 0x3E, 3, 0xFFFE, 9, 6)
    head += struct.pack("<118i", 0, 1, 1, 0, 4096, -2, 0, -2, 0, 0, *[-1] * 108)
    sectors = struct.pack("<128i", -3, -2, *range(3, 10), -2, *[-1] * 118)
    entries = b"".join(
        struct.pack(
            "<64sHBB3i36xiQ", name.encode("utf-16-le"), 2 * len(name) + 2, kind, 1, -1, -1, *rest
        )
        for name, kind, *rest in [("Root Entry", 5, 1, -2, 0), ("Workbook", 2, -1, 2, 4096)]
    )
    stream = (start + biff(0x0A)).ljust(4096, b"\0")
    path.write_bytes(head + sectors + entries.ljust(512, b"\0") + stream)
    return path


ENGINE = biff(0x1C1, struct.pack("<HHI", 0x1C1, 0, 191029))
NO_TEXT, ZERO, TWO = b"\x03\0\0\0\0\0\xff\xff", bytes(8), struct.pack("<d", 2)


@pytest.mark.parametrize(
    ("results", "flags", "settings", "in_sheet", "places"),
    [
        pytest.param([NO_TEXT, NO_TEXT], 0, b"", b"", [0, 1], id="as xlwt writes"),
        pytest.param([ZERO, TWO], 3, b"", b"", [0], id="flagged by a library"),
        pytest.param([ZERO, TWO], 0, ENGINE, biff(0x5E, bytes(2)), [0], id="pending"),
        pytest.param([ZERO, NO_TEXT], 2, ENGINE, b"", [], id="calculated"),
        pytest.param([ZERO, TWO], 0, b"", b"", [], id="calculated by no named engine"),
    ],
)
def test_xls_that_nothing_calculated(tmp_path, results, flags, settings, in_sheet, places):
    found = rows_of(save_xls(tmp_path / "a.xls", results, flags, settings, in_sheet))[1]
    assert [place for place, cell in found.items() if cell.is_uncomputed] == places


@pytest.mark.parametrize(
    ("cells", "rule"),
    [
        (row(1) + real(0, 1) + row(1_000_000) + real(16_000, 1), "too_large"),
        (row(1) + real(0, 1) + record(16, bytes(12)), "unsupported_format"),
        (row(1) + cell(7, 0, struct.pack("<I", 99)), "corrupt_file"),
    ],
    ids=["stray cell", "short cell", "lost string"],
)
def test_xlsb_that_calamine_would_mishandle_is_refused(tmp_path, cells, rule):
    assert refusal(save_xlsb(tmp_path / "a.xlsb", cells)) == rule
