"""A filing as a workbook: its inputs are values, and whatever is computed is a live formula."""

from pathlib import Path

from onlevel.reports.filing import Filing
from onlevel.reports.workbook.layout import lay_out
from onlevel.reports.workbook.writer import write_book


def write_workbook(filing: Filing, path: Path) -> None:
    write_book(filing, lay_out(filing), path)
