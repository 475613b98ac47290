"""One scenario of one filing, read from a built database."""

from onlevel.reports.filing.contents import OUT_OF_DATE, Filing, remembered, shortened
from onlevel.reports.filing.loading import load_filing, records_of, scenarios
from onlevel.reports.filing.rows import (
    ALL,
    OWNERS,
    RATE_PAGES,
    TOTAL,
    Figure,
    Record,
    Row,
    SheetKey,
    sheet_key,
)

__all__ = [
    "ALL",
    "OUT_OF_DATE",
    "OWNERS",
    "RATE_PAGES",
    "TOTAL",
    "Figure",
    "Filing",
    "Record",
    "Row",
    "SheetKey",
    "load_filing",
    "records_of",
    "remembered",
    "scenarios",
    "sheet_key",
    "shortened",
]
