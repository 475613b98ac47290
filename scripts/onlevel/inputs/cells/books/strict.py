"""Lets openpyxl read Strict xlsx, whose cells differ from the usual only in their namespaces."""

import shutil
import zipfile
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO

STRICT = b"http://purl.oclc.org/ooxml/"
USUAL = b"http://schemas.openxmlformats.org/"
NAMESPACES = {
    STRICT + b"spreadsheetml/main": USUAL + b"spreadsheetml/2006/main",
    STRICT + b"officeDocument/relationships": USUAL + b"officeDocument/2006/relationships",
}
# A sheet declares its namespaces in its first tag.
HEAD_BYTES = 1 << 20


def open_transitional(path: Path) -> IO[bytes]:
    """The workbook itself, or a temporary copy with the usual namespaces if it is Strict."""
    with zipfile.ZipFile(path) as source, ExitStack() as stack:
        if "_rels/.rels" not in source.namelist() or STRICT not in source.read("_rels/.rels"):
            return path.open("rb")
        copy = stack.enter_context(TemporaryFile())
        with zipfile.ZipFile(copy, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target:
            for name in source.namelist():
                with source.open(name) as old, target.open(name, "w") as new:
                    head = old.read(HEAD_BYTES)
                    for strict, usual in NAMESPACES.items():
                        head = head.replace(strict, usual)
                    new.write(head)
                    shutil.copyfileobj(old, new)
        stack.pop_all()
        return copy
