"""Has LibreOffice recalculate workbooks, and compares what it gets with the marts."""

import re
import subprocess
from collections.abc import Iterable, Mapping
from pathlib import Path
from zipfile import ZipFile

import duckdb
import openpyxl

from onlevel.reports.filing import Figure, Filing, load_filing, scenarios
from onlevel.reports.workbook.grid import Place
from onlevel.reports.workbook.layout import lay_out
from tools import required_tool
from warehouse import Warehouse

# Replaces every stored result, so that no comparison can pass on one.
POISON = -987654321
STORED_RESULT = re.compile(rb"</f>(<v>[^<]*</v>|<v ?/>)?")
ALWAYS_RECALCULATE = """<?xml version="1.0" encoding="UTF-8"?>
<oor:items xmlns:oor="http://openoffice.org/2001/registry">
  <item oor:path="/org.openoffice.Office.Calc/Formula/Load">
    <prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop>
  </item>
</oor:items>
"""

Values = dict[Place, object]


def filings_of(warehouse: Warehouse) -> list[Filing]:
    """Every scenario of every filing."""
    with duckdb.connect(warehouse.folder / "onlevel.duckdb", read_only=True) as connection:
        return [
            load_filing(connection, code, scenario)
            for code, names in scenarios(connection).items()
            for scenario in names
        ]


def values_in(path: Path) -> Values:
    """With each formula's stored result."""
    workbook = openpyxl.load_workbook(path, data_only=True, read_only=True)
    values = {
        Place(sheet.title, cell.row - 1, cell.column - 1): cell.value
        for sheet in workbook
        for row in sheet.iter_rows()
        for cell in row
        if cell.value is not None
    }
    workbook.close()
    return values


def cell_at(workbook: openpyxl.Workbook, place: Place):
    return workbook[place.page].cell(place.row + 1, place.column + 1)


def type_into(path: Path, changes: Mapping[Place, object]) -> None:
    workbook = openpyxl.load_workbook(path)
    for place, value in changes.items():
        cell_at(workbook, place).value = value
    workbook.save(path)


def recalculated(paths: Iterable[Path], folder: Path) -> list[Values]:
    """Starting LibreOffice is most of the cost, so pass many workbooks at once."""
    program = required_tool("soffice")
    settings = folder / "profile" / "user" / "registrymodifications.xcu"
    settings.parent.mkdir(parents=True, exist_ok=True)
    settings.write_text(ALWAYS_RECALCULATE, encoding="utf-8")
    copies = [poisoned(path, folder / f"poisoned_{n}.xlsx") for n, path in enumerate(paths)]
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    converting = ["--headless", "--convert-to", "xlsx", "--outdir", folder / "recalculated"]
    subprocess.run(
        [program, profile, *converting, *copies], check=True, capture_output=True, timeout=600
    )
    return [values_in(folder / "recalculated" / copy.name) for copy in copies]


def poisoned(path: Path, copy: Path) -> Path:
    with ZipFile(path) as source, ZipFile(copy, "w") as target:
        for name in source.namelist():
            target.writestr(name, STORED_RESULT.sub(b"</f><v>%d</v>" % POISON, source.read(name)))
    return copy


def figures_in(filing: Filing) -> dict[Figure, Place]:
    return {cell: at for cell, at in lay_out(filing).places.items() if isinstance(cell, Figure)}


def key_of(figure: Figure) -> tuple[object, ...]:
    keys = (figure.row.values[key] for key in figure.row.exhibit.keys)
    return (figure.row.table, *keys, figure.name)


def differences(values: Values, drawn: Filing, rebuilt: Filing | None = None) -> list[str]:
    """Where the workbook of `drawn` differs from its marts, or from those of `rebuilt`."""
    expected = {
        key_of(figure): figure.value
        for table, own in drawn.rows.items()
        for row in (own if own[0].exhibit.as_built else (rebuilt or drawn).rows[table])
        for figure in (Figure(row, column.name) for column in row.exhibit.figures)
    }
    return [
        f"{drawn.code} {drawn.scenario} {key_of(figure)} at {tuple(place)}: {found}, not {wanted}"
        for figure, place in figures_in(drawn).items()
        if not agrees(figure, found := values.get(place), wanted := expected[key_of(figure)])
    ]


def agrees(figure: Figure, found: object, wanted) -> bool:
    """To a spreadsheet's 15 digits, or to the last place that the mart keeps of a working."""
    if not isinstance(found, int | float) or wanted is None:
        return False
    slack = 10.0 ** wanted.as_tuple().exponent / 2 if figure.column.working else 1e-12
    return abs(found - float(wanted)) <= slack + 1e-14 * abs(found)
