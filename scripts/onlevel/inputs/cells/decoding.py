"""Settles a text file's encoding and line ends, a block at a time."""

import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TextIO

from onlevel.inputs import limits
from onlevel.inputs.findings import Report, UnreadableError

BLOCK = 1 << 22
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
SIGNATURES = {
    b"PK\x03\x04": "a workbook or a zip archive",
    b"\xd0\xcf\x11\xe0": "an old Excel workbook",
    b"PAR1": "a Parquet file",
    b"\x1f\x8b": "a gzip archive",
    b"%PDF": "a PDF",
}
# What another code page looks like when read as Windows-1252: odd signs, or a run of accents.
NOT_WESTERN = re.compile(r"[^ -~À-ÿŒœ€£«»°\u00a0\u2013\u2014\u2018\u2019“”…]|[^ -~]{4}")
RESAVE = 'Save it again as "CSV UTF-8".'


@dataclass(frozen=True)
class Text:
    path: Path
    encoding: str
    line_count: int
    # DuckDB can read it where it lies, and will give one row for each line.
    is_plain: bool

    def open(self) -> TextIO:
        return self.path.open(encoding=self.encoding)


def examine(path: Path, report: Report) -> Text:
    encoding = _declared_encoding(path)
    try:
        return _survey(path, encoding)
    except UnicodeError:
        line, sample = _first_undecodable(path, encoding)
    if encoding != "utf-8-sig" or _has_utf8_accents(path):
        message = f"The text is damaged here, or changes its encoding. Retype the line. {RESAVE}"
        raise UnreadableError("bad_encoding", message, line)
    try:
        text = _survey(path, "cp1252")
    except UnicodeError:
        message = f"The text is not UTF-8, UTF-16 or Windows-1252. {RESAVE}"
        raise UnreadableError("bad_encoding", message, line) from None

    # No detector can tell code pages apart on a few accents, so show what was read.
    word = sample.encode("utf-8", "surrogateescape").decode("cp1252", "replace")
    message = (
        f'The text is not UTF-8, so it is read as Windows-1252, which gives "{word}". '
        'If that is wrong, save it as "CSV UTF-8".'
    )
    report.add("assumed_encoding", message, line, is_mild=not NOT_WESTERN.search(word))
    return text


def write_plain(text: Text, skip: int, target: Path) -> None:
    """Copy as UTF-8. An empty line gets a space, or DuckDB would skip it and lose the count."""
    with text.open() as source, target.open("w", encoding="utf-8", newline="\n") as copy:
        for _ in range(skip):
            source.readline()
        for block in _blocks(source):
            filled = ("\n" + block).replace("\n\n", "\n \n").replace("\n\n", "\n \n")
            copy.write(filled[1:].replace("\x1a", " "))


def _blocks(source: TextIO) -> Iterator[str]:
    """Whole lines, many at a time."""
    while block := source.read(BLOCK):
        rest = source.readline(limits.LINE_BYTES)
        if len(rest) == limits.LINE_BYTES:
            raise long_line()
        yield block + rest


def long_line(line: int | None = None) -> UnreadableError:
    size = limits.in_words(limits.LINE_BYTES)
    message = f"A row is longer than the limit of {size}. Look for a quote that is never closed."
    return UnreadableError("too_large", message, line)


def _declared_encoding(path: Path) -> str:
    with path.open("rb") as file:
        start = file.read(4096)
    for signature, kind in SIGNATURES.items():
        if start.startswith(signature):
            message = f"This is {kind}, not text. Give it its true extension, or export it as CSV."
            raise UnreadableError("corrupt_file", message)
    for mark, encoding in MARKS.items():
        if start.startswith(mark):
            return encoding
    # In UTF-16 without a mark, every other byte of the header is zero.
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if 2 * high_bytes.count(0) > len(high_bytes):
            return encoding
    return "utf-8-sig"


def _survey(path: Path, encoding: str) -> Text:
    lines, is_plain, last = 0, encoding == "utf-8-sig", "\n"
    with path.open(encoding=encoding) as source:
        for block in _blocks(source):
            if "\0" in block:
                line = lines + block.count("\n", 0, block.index("\0")) + 1
                message = f"The file is damaged, or is not text. {RESAVE}"
                raise UnreadableError("corrupt_file", message, line)
            lines += block.count("\n")
            is_plain = is_plain and not (block[0] == "\n" or "\n\n" in block or "\x1a" in block)
            last = block[-1]
        is_plain = is_plain and source.newlines in ("\n", "\r\n")
    if lines > limits.ROWS:
        message = f"There are over {limits.ROWS:,} rows. Summarise them, or split the filings."
        raise UnreadableError("too_large", message)
    return Text(path, encoding, lines + (last != "\n"), is_plain)


def _first_undecodable(path: Path, encoding: str) -> tuple[int | None, str]:
    if encoding != "utf-8-sig":
        return None, ""
    lines = 1
    with path.open(encoding=encoding, errors="surrogateescape") as source:
        for block in _blocks(source):
            if bad := re.search("[\udc80-\udcff]", block):
                at = bad.start()
                before = re.split(r"[,;\t\n\"]", block[max(at - 20, 0) : at])[-1]
                after = re.split(r"[,;\t\n\"]", block[at : at + 20])[0]
                return lines + block.count("\n", 0, at), before + after
            lines += block.count("\n")
    return None, ""


def _has_utf8_accents(path: Path) -> bool:
    """Read as Windows-1252, these would silently turn é into Ã©."""
    with path.open("rb") as file:
        while block := file.read(BLOCK):
            if block.startswith(codecs.BOM_UTF8) or re.search(b"\xc3[\x80-\xbf]", block):
                return True
    return False
