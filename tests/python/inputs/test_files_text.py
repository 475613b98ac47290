"""Text files as people save them: encodings, separators, lines and headers."""

import pytest

from onlevel.inputs import limits
from onlevel.inputs.cells import decoding
from saved_files import PREMIUMS, load

ROWS = ["nl,école,TPL,2005,1200,", "nl,taxis,TPL,2006,1300.5,1400"]
CELLS = [
    ("nl", "école", "TPL", "2005", "1200", None),
    ("nl", "taxis", "TPL", "2006", "1300.5", "1400"),
]


def numbered(*lines):
    return [(line, *cells) for line, cells in zip(lines, CELLS, strict=True)]


@pytest.mark.parametrize(
    ("encoding", "end", "separator"),
    [
        ("utf-8", "\n", ","),
        ("utf-8-sig", "\r\n", ";"),
        ("utf-8", "\r", "|"),
        ("utf-16", "\r\n", "\t"),
        ("utf-16-le", "\n", ","),
        ("utf-16-be", "\n", ","),
        ("cp1252", "\r\n", ";"),
    ],
)
def test_encodings_line_ends_and_separators(tmp_path, encoding, end, separator):
    text = end.join([PREMIUMS, *ROWS]).replace(",", separator)
    loaded = load(tmp_path, {"premiums.csv": text.encode(encoding)})
    assert loaded.rows("premiums") == numbered(2, 3)
    assert loaded.problems == []


@pytest.mark.parametrize("block", [7, decoding.BLOCK])
def test_lines_are_those_of_an_editor(tmp_path, monkeypatch, block):
    monkeypatch.setattr(decoding, "BLOCK", block)
    text = f'sep=,\n"Premiums, by year\n\n{PREMIUMS}\r\n\n\n\n{ROWS[0]}\r,,,\n \n{ROWS[1]}\n\n'
    loaded = load(tmp_path, {"premiums.csv": text})
    assert loaded.rows("premiums") == numbered(8, 11)
    assert loaded.findings == [("note", "title_rows", 1, None)]


@pytest.mark.parametrize("end", ["\n", "\r\n"])
def test_line_breaks_in_cells_are_counted(tmp_path, end):
    text = 'filing,insurer\na,"One\nTwo, ""B""\nThree"\nb,x\n'.replace("\n", end)
    rows = load(tmp_path, {"filings.csv": text}).rows("filings")
    assert rows == [(2, "a", f'One{end}Two, "B"{end}Three'), (5, "b", "x")]


def test_headers_in_any_spelling_and_order(tmp_path):
    text = ',"Earned\nPremium", YEAR ,Notes,Filing,writen_premium\n,5,2005,x,nl,6\n'
    loaded = load(tmp_path, {"premiums.csv": text})
    assert loaded.columns("premiums") == ["source_line", *PREMIUMS.split(",")[:-1]]
    assert loaded.rows("premiums") == [(3, "nl", "all", "all", "2005", "5")]
    assert loaded.findings == [
        ("note", "extra_column", 1, None),
        ("warning", "misspelt_column", 1, "written_premium"),
    ]


def test_a_header_that_comes_again_is_skipped(tmp_path):
    text = "\n".join([PREMIUMS, ROWS[0], PREMIUMS.upper(), ROWS[1]])
    loaded = load(tmp_path, {"premiums.csv": text})
    assert loaded.rows("premiums") == numbered(2, 4)
    assert loaded.findings == [("note", "repeated_header", 3, None)]


@pytest.mark.parametrize("end", ["", "\n", "\n\n"])
def test_a_header_alone_is_an_empty_input(tmp_path, end):
    loaded = load(tmp_path, {"premiums.csv": PREMIUMS + end})
    assert (loaded.rows("premiums"), loaded.findings) == ([], [])


@pytest.mark.parametrize(
    ("rows", "line"),
    [
        (["nl,a,TPL,2005,1,234,9"], 2),
        (["nl,a,TPL,2005,1,234,"], 2),
        (["nl,a,TPL,2004,7,", "nl,a,b,TPL,2005,7,"], 3),
        (["nl,a,TPL,2004,7", "nl,a,TPL,2005,1,234"], 3),
        (["nl,a,TPL,2004,7,", "nl,a,TPL,2005" + ",1" * 30], 3),
    ],
)
def test_shifted_cells_are_never_read(tmp_path, rows, line):
    loaded = load(tmp_path, {"premiums.csv": "\n".join([PREMIUMS, *rows])})
    assert ("error", "ragged_row", line, None) in loaded.findings
    assert line not in [row[0] for row in loaded.rows("premiums")]


def test_a_separator_that_ends_every_row_is_harmless(tmp_path):
    loaded = load(tmp_path, {"premiums.csv": f"{PREMIUMS}\n{ROWS[0]},\n{ROWS[1]},\n"})
    assert (loaded.rows("premiums"), loaded.findings) == (numbered(2, 3), [])


@pytest.mark.parametrize(
    ("content", "rule", "line"),
    [
        (b"", "empty_file", None),
        (ROWS[0], "no_header", None),
        (f"{PREMIUMS},Year\n{ROWS[0]},2005", "repeated_column", 1),
        (f'{PREMIUMS}\n{ROWS[0]}\nnl,"taxis,TPL\n{ROWS[1]}\n', "bad_quotes", 3),
        (f'{PREMIUMS}\nnl,"a"b,TPL,2005,1,\n', "bad_quotes", 2),
        (f"{PREMIUMS}\n{ROWS[0]}\n".encode() + ROWS[0].encode("cp1252"), "bad_encoding", 3),
        (PREMIUMS.encode("utf-16")[:-1], "bad_encoding", None),
        (f"{PREMIUMS}\n\0\0", "corrupt_file", 2),
        (b"PK\x03\x04", "corrupt_file", None),
        pytest.param("x" * limits.LINE_BYTES, "too_large", None, id="long line"),
    ],
)
def test_refusals(tmp_path, content, rule, line):
    loaded = load(tmp_path, {"premiums.csv": content})
    assert [finding[:3] for finding in loaded.problems] == [("error", rule, line)]
    assert loaded.rows("premiums") == []
    assert loaded.file("premiums")[-1] is False


def test_lines_stay_right_in_a_file_that_duckdb_reads_in_parallel(tmp_path):
    filler = "x" * 200
    rows = (f'{line},"{filler}"' if line % 1000 else "" for line in range(2, 200_000))
    loaded = load(tmp_path, {"filings.csv": "\n".join(["filing,insurer", *rows])})
    query = "select count(*) from onlevel_inputs.filings where source_line = filing::int"
    assert loaded.connection.sql(query).fetchall() == [(199_998 - 199,)]


@pytest.mark.parametrize(
    ("insurer", "encoding", "severity"),
    [
        ("Société", "cp1252", "note"),
        ("Société", "mac_roman", "warning"),
        ("基亨", "gbk", "warning"),
    ],
)
def test_an_assumed_code_page_is_reported(tmp_path, insurer, encoding, severity):
    loaded = load(tmp_path, {"filings.csv": f"filing,insurer\nnl,{insurer}\n".encode(encoding)})
    assert loaded.findings == [(severity, "assumed_encoding", 2, None)]


def test_a_markdown_fence_is_not_a_filing(tmp_path):
    loaded = load(tmp_path, {"filings.csv": "```csv\nfiling\nnl\n```\n"})
    assert loaded.rows("filings") == [(3, "nl")]


@pytest.mark.parametrize(
    ("name", "header", "sound", "split"),
    [
        ("assumptions", "assumption,value,reason", "a,1,2019 study", "b,1,082"),
        ("factors", "year,factor,value,reason", "2004,a,1.05,3", "2005,b,1,05"),
        ("premiums", "year,earned_premium,written_premium", "2004,120,0", "2005,120,000"),
    ],
)
def test_a_number_that_spills_into_an_optional_column(tmp_path, name, header, sound, split):
    loaded = load(tmp_path, {f"{name}.csv": f"{header}\n{sound}\n{split}\n"})
    assert loaded.problems == [("warning", "split_number", 3, None)]


@pytest.mark.parametrize(
    ("title", "is_scaled"),
    [
        ("Earned premium ($000s),,,", True),
        ("Premium (000's)", True),
        ("In thousands of dollars", True),
        ("Primes (k$)", True),
        ('"Limit of $1,000,000"', False),
        ("Limite de 200 000 $ depuis 2000", False),
    ],
)
def test_a_title_that_scales_the_amounts(tmp_path, title, is_scaled):
    loaded = load(tmp_path, {"premiums.csv": "\n".join([title, PREMIUMS, *ROWS])})
    assert loaded.problems == [("warning", "scaled_amounts", 1, None)] * is_scaled
