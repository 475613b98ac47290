"""Rating tables that are laid out as a manual prints them."""

import csv

import pytest

from onlevel.commands.drafting.guesses import by_headings
from onlevel.commands.drafting.preview import preview
from onlevel.commands.drafting.tables import Top
from onlevel.inputs.tables.discovery import input_named
from saved_files import load, save

GRID = "Age,Pleasure,Commute,Total loss\n16,1.8,2.05,\n25,1,-,1.3\n"
BY_USE = "across: {key: use, figure: value}"


def entry(*lines, file="grid.csv", name="t"):
    named = (
        [] if any("table_name" in line for line in lines) else [f"values: {{table_name: {name}}}"]
    )
    return "\n  ".join([f"- file: {file}", "input: rating_tables", *named, *lines]) + "\n"


def rows(found):
    """Each as its table, its keys by name and its value."""
    query = "select 'variable_' || slot, lower(variable) from onlevel_inputs.variables"
    names = {"coverage": "coverage"} | dict(found.connection.sql(query).fetchall())
    texts = []
    for row in found.rows("rating_tables"):
        cells = dict(zip(found.columns("rating_tables"), row, strict=True))
        keys = [f"{names[c]}={v}" for c, v in cells.items() if c in names and v]
        keys = sorted(key for key in keys if key != "coverage=*")
        texts.append(" ".join([cells["table_name"], *keys, cells["value"]]))
    return texts


@pytest.mark.parametrize(
    ("grid", "lines", "read"),
    [
        (
            f"Table 4. Age by use\n\n{GRID}",
            [BY_USE],
            [
                "t age=16 use=Pleasure 1.8",
                "t age=25 use=Pleasure 1",
                "t age=16 use=Commute 2.05",
                "t age=25 use=Total loss 1.3",
            ],
        ),
        (
            "Amount,2024,*\n5000,1,2\n",
            ["across: {key: year, figure: value}", "variables: {value: Amount}"],
            ["t value=5000 year=2024 1", "t value=5000 year=* 2"],
        ),
        (
            "age,limit,a\n16,100,2\n25,300,3\n",
            [BY_USE, "variables: [age, limit]"],
            ["t age=16 limit=100 use=a 2", "t age=25 limit=300 use=a 3"],
        ),
        (
            "age,sex,a\n16,F,2\n",
            [BY_USE, "values: {table_name: t, Zone: '01'}"],
            ["t age=16 sex=F use=a zone=01 2"],
        ),
        (
            "coverage,a\nBI,2\nPD,3\n",
            [BY_USE],
            ["t coverage=BI use=a 2", "t coverage=PD use=a 3"],
        ),
        (
            "table_name,age,a\nt,16,2\nt,25,3\n",
            [BY_USE, "columns: {table_name: table_name}"],
            ["t age=16 use=a 2", "t age=25 use=a 3"],
        ),
        (
            "territory,BI,PD\n01,2,3\n",
            ["across: {key: coverage, figure: value}"],
            ["t coverage=BI territory=01 2", "t coverage=PD territory=01 3"],
        ),
        (
            "territory,base,fee\n01,2,3\n",
            ["across: {key: table_name, figure: value}"],
            ["base territory=01 2", "fee territory=01 3"],
        ),
        (
            'Deductible,"$1,000",2%\nFactor,1.1,+5%\n',
            ["across: {key: deductible, figure: value}"],
            ["t deductible=$1,000 1.1", "t deductible=2% +5%"],
        ),
        (
            "share;1.000;0,5;100/300;007\n0,25;1,1;2;3;4\n",
            [BY_USE],
            [f"t share=0.25 use={cells}" for cells in ("1000 1.1", "0.5 2", "100/300 3", "007 4")],
        ),
    ],
)
def test_a_grid_gives_a_row_for_each_cell(tmp_path, grid, lines, read):
    found = load(tmp_path, {"grid.csv": grid, "sources.yml": entry(*lines)})
    assert found.problems == []
    assert rows(found) == read


def test_files_and_ranges_of_different_keys_make_one_input(tmp_path):
    sheet = [
        ["Territory by share"],
        ["Terr", 1.035, (7, "000")],
        [(1, "00"), "1,25", "1,5"],
        [],
        ["Amount", "Frame", "Brick"],
        [100000, 2.5, None],
    ]
    save(tmp_path / "manual.xlsx", {"Rates": sheet})
    share = ["range: A2:C3", "across: {key: share, figure: value}", "variables: {territory: Terr}"]
    walls = ["range: A5:C6", "across: {key: walls, figure: value}"]
    files = {
        "rating_tables.csv": "table_name,walls,value\nplain,Brick,3\n",
        "sources.yml": entry(*share, file="manual.xlsx")
        + entry(*walls, file="manual.xlsx", name="u"),
    }
    found = load(tmp_path, files)
    assert found.problems == []
    assert rows(found) == [
        "t share=1.035 territory=01 1.25",
        "t share=007 territory=01 1.5",
        "u amount=100000 walls=Frame 2.5",
        "plain walls=Brick 3",
    ]
    assert "C3" in found.places("rating_tables", "value")[1]


@pytest.mark.parametrize(
    ("grid", "lines", "advice"),
    [
        (GRID, [], "add across: {key: KEY, figure: value}"),
        (GRID, ["across: {key: age, figure: value}"], "age runs down the side"),
        (GRID.removeprefix("Age"), [BY_USE], "The first column has no heading"),
        (GRID, [BY_USE, "variables: {age: Aeg}"], 'There is no column "Aeg"'),
        (GRID, [BY_USE, "variables: {use: Age}"], "The key use is given twice"),
        (GRID, [BY_USE, "variables: {'*': Age}"], "needs a letter or a digit"),
        ("age;1.000\n16;2\n", [BY_USE], '"1.000" may be a fraction or thousands'),
        ("age\n16\n", [BY_USE], "No heading reads as use"),
    ],
)
def test_a_grid_in_doubt_is_refused(tmp_path, grid, lines, advice):
    found = load(tmp_path, {"grid.csv": grid, "sources.yml": entry(*lines)})
    assert {finding[0] for finding in found.problems} == {"error"}
    assert advice in found.messages


@pytest.mark.parametrize("grid", [GRID, "Amount,1000,2500,5000\n100,1,2,3\n"])
def test_the_error_for_a_bare_grid_gives_an_entry_that_reads_it(tmp_path, grid):
    found = load(tmp_path, {"rating_tables.csv": grid})
    assert [finding[0] for finding in found.problems] == ["error"]
    line = found.messages.partition("the capitals: ")[2].partition("\n")[0]
    mended = load(tmp_path, {"sources.yml": line.replace("KEY", "use")})
    assert mended.problems == []
    assert rows(mended)[0].startswith("NAME a")


@pytest.mark.parametrize(
    ("heading", "is_unit"), [("Vehicle No.", True), ("Bldg Num", True), ("Vehicle", False)]
)
def test_a_unit_is_known_by_its_usual_heading(tmp_path, heading, is_unit):
    found = load(tmp_path, {"in_force.csv": f"Policy No,{heading},exposure\nP,2,1\n"})
    assert found.problems == []
    assert ("unit_id" in found.columns("in_force")) == is_unit


def test_a_level_split_at_its_comma_is_reported(tmp_path):
    found = load(tmp_path, {"grid.csv": "age,500,1,000\n16,2,3\n", "sources.yml": entry(BY_USE)})
    assert [finding[1] for finding in found.problems] == ["split_number"]


def test_map_drafts_tables_and_grids(tmp_path):
    (tmp_path / "rating_tables.csv").write_text(GRID)
    (tmp_path / "more.csv").write_text("table_name,age,value\nt,16,2\n")
    (tmp_path / "levels.csv").write_text("variable,level,Rel\nuse,a,2\n")
    tops = [
        Top(
            path.name,
            None,
            list(csv.reader(path.read_text().splitlines())),
            input=input_named(path),
        )
        for path in sorted(tmp_path.iterdir())
    ]
    levels, *tables = (str(entry) for top in tops for entry in by_headings(top))
    assert "input: rating_factors" in levels
    (tmp_path / "levels.csv").unlink()
    found = load(tmp_path, {"sources.yml": "".join(tables).replace("KEY", "use")})
    assert rows(found)[:2] == ["t age=16 2", "NAME age=16 use=Pleasure 1.8"]
    assert ["value", "Age", "use", "from"] in [
        line.split()[-4:] for line in preview(found.connection)
    ]
