"""Limits on size, well above real use. docs/files.md states them."""

FILE_BYTES = 100 * 10**9
ROWS = 1_000_000_000
WORKBOOK_BYTES = 100 * 10**6
WORKBOOK_EXPANDED_BYTES = 1000 * 10**6
SHEET_ROWS = 1_048_576
XLSB_CELLS = 20_000_000
COLUMNS = 1000
VARIABLES = 100
OPERAND_WORDS = 300
LINE_BYTES = 1_000_000
HEADER_WITHIN_LINES = 100
DATE_SPELLINGS = 200_000
FINDINGS_PER_RULE = 20


def in_words(size: int) -> str:
    return f"{size / 10**9:,.4g} GB" if size >= 10**9 else f"{size / 10**6:,.4g} MB"
