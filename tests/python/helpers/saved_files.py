"""Saves files in a folder and loads them, without dbt."""

from dataclasses import dataclass
from pathlib import Path
from tempfile import mkdtemp

import duckdb
import xlsxwriter

from onlevel.common.places import Places
from onlevel.inputs import load_folder
from onlevel.output import database

PREMIUMS = "filing,segment,coverage,year,earned_premium,written_premium"


@dataclass
class Loaded:
    connection: duckdb.DuckDBPyConnection

    def rows(self, name, columns="*"):
        query = f"select {columns} from onlevel_inputs.{name} order by source_line"
        return self.connection.sql(query).fetchall()

    def values(self, name, column):
        return [value for (value,) in self.rows(name, column)]

    def columns(self, name):
        return self.connection.table(f"onlevel_inputs.{name}").columns

    def places(self, name, column):
        places = Places(self.connection)
        return [str(places.of(name, line, column)) for line in self.values(name, "source_line")]

    @property
    def finding_places(self):
        places = Places(self.connection)
        query = "select rule, input, line, column_name from onlevel_inputs.file_findings"
        rows = self.connection.sql(query).fetchall()
        return {rule: str(places.of(*where)) for rule, *where in rows if where[0]}

    @property
    def rules(self):
        return [finding[1] for finding in self.findings]

    def file(self, name):
        (row,) = self.connection.sql(f"from onlevel_inputs.files where input = '{name}'").fetchall()
        return row

    @property
    def findings(self):
        query = "select severity, rule, line, column_name from onlevel_inputs.file_findings"
        return self.connection.sql(query).fetchall()

    @property
    def problems(self):
        return [finding for finding in self.findings if finding[0] != "note"]

    @property
    def messages(self):
        rows = self.connection.sql("select message from onlevel_inputs.file_findings").fetchall()
        return "\n".join(message for (message,) in rows)


def load(folder, files=None, with_filings=True):
    files = ({"filings.csv": "filing\nnl\n"} if with_filings else {}) | (files or {})
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    # On disk as in a build, where DuckDB stores fewer types than it does in memory.
    connection = database.connect(
        Path(mkdtemp(dir=next(p for p in folder.parents if "?" not in str(p)))), None
    )
    load_folder(folder, connection, folder / "output")
    return Loaded(connection)


def save(path, sheets):
    """A cell is a value, or a value with its number format."""
    with xlsxwriter.Workbook(path) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for row, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    value, pattern = cell if isinstance(cell, tuple) else (cell, "General")
                    sheet.write(row, column, value, book.add_format({"num_format": pattern}))
