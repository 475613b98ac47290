"""Unpacks a compressed text table to a plain file."""

import gzip
import lzma
import shutil
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from io import BufferedIOBase
from pathlib import Path, PurePosixPath
from tempfile import mkdtemp
from typing import IO

from onlevel.inputs import limits
from onlevel.inputs.findings import UnreadableError
from onlevel.inputs.source import TEXT

ARCHIVES = (".gz", ".zip")
# Beside a text table, one of these may be the one that was meant.
OTHER_TABLES = (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods", ".parquet", ".pq", *ARCHIVES)
# How workbooks, Parquet and further archives begin.
NOT_TEXT = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"PAR1", b"\x1f\x8b")
BLOCK_BYTES = 1 << 22
SPARE_DISK_BYTES = 100 * 10**6
MEMBERS_NAMED = 5
UNPACK = "Unpack it, and put what is needed in the folder."

Stream = IO[bytes] | BufferedIOBase


def unpacked(path: Path, work_dir: Path) -> Path:
    """A new file under work_dir. No name from inside the archive reaches the disk."""
    target = Path(mkdtemp(dir=work_dir)) / "unpacked.txt"
    try:
        with _opened(path) as source, target.open("wb") as file:
            _copy(source, file, shutil.disk_usage(work_dir).free - SPARE_DISK_BYTES)
    except BaseException:
        shutil.rmtree(target.parent)
        raise
    return target


@contextmanager
def _opened(path: Path) -> Iterator[Stream]:
    with path.open("rb") as file:
        with _as_refusal():
            if path.suffix.lower() == ".gz":
                source: Stream = gzip.GzipFile(fileobj=file)
            else:
                archive = zipfile.ZipFile(file)
                source = archive.open(_only_table(archive))
        with source:
            yield source


def _only_table(archive: zipfile.ZipFile) -> zipfile.ZipInfo:
    tables = [member for member in archive.infolist() if _is_table(member)]
    if len(tables) > 1:
        names = ", ".join(member.filename for member in tables[:MEMBERS_NAMED])
        more = ", ..." if len(tables) > MEMBERS_NAMED else ""
        message = f"It holds {len(tables):,} tables ({names}{more}), and only one is read. {UNPACK}"
        raise UnreadableError("unsupported_format", message)
    if not tables or not tables[0].filename.lower().endswith(TEXT):
        message = f"It holds no text table ({', '.join(TEXT)}). {UNPACK}"
        raise UnreadableError("unsupported_format", message)
    if tables[0].flag_bits & 1:
        raise UnreadableError("encrypted_file", f"It has a password. {UNPACK}")
    return tables[0]


def _is_table(member: zipfile.ZipInfo) -> bool:
    path = PurePosixPath(member.filename.replace("\\", "/").lower())
    return (
        not member.is_dir()
        and "__macosx" not in path.parts
        and not path.name.startswith((".", "~$", "readme"))
        and path.suffix in TEXT + OTHER_TABLES
    )


def _copy(source: Stream, target: IO[bytes], room: int) -> None:
    """Counts what comes out, since a gzip file does not tell its size."""
    size = 0
    while block := _block(source):
        is_tar = block[257:263] in (b"ustar\0", b"ustar ")
        if not size and (block.startswith(NOT_TEXT) or is_tar):
            message = f"What it holds is not a text table. {UNPACK}"
            raise UnreadableError("unsupported_format", message)
        size += len(block)
        if size > limits.FILE_BYTES:
            message = (
                f"Unpacked, it is over the limit of {limits.in_words(limits.FILE_BYTES)}. "
                "Summarise it, or split the filings."
            )
            raise UnreadableError("too_large", message)
        if size > room:
            message = (
                f"Unpacked, it needs more than the {limits.in_words(max(room, 0))} of disk that "
                "can be spared. Free some space, or save it as Parquet."
            )
            raise UnreadableError("too_large", message)
        target.write(block)


def _block(source: Stream) -> bytes:
    with _as_refusal():
        return source.read(BLOCK_BYTES)


@contextmanager
def _as_refusal() -> Iterator[None]:
    """Only around reading, so that a fault in writing is not blamed on the archive."""
    try:
        yield
    except NotImplementedError as error:
        message = f"It is compressed by a method that is not read, such as Deflate64. {UNPACK}"
        raise UnreadableError("unsupported_format", message) from error
    except (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, OSError, ValueError) as error:
        message = "It is damaged or cut short, or is not what its extension says. Copy it again."
        raise UnreadableError("corrupt_file", message) from error
