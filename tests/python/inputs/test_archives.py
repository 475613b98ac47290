"""A compressed table is unpacked whole, or not at all."""

import gzip
import io
import tarfile
from zipfile import ZIP_DEFLATED, ZipFile

import pytest

from onlevel.inputs import limits
from onlevel.inputs.cells import archives
from onlevel.inputs.findings import UnreadableError

TABLE = b"year,reported_loss\n" + b"2020,100\n" * 500


def zipped(*names):
    buffer = io.BytesIO()
    with ZipFile(buffer, "w", ZIP_DEFLATED) as archive:
        for name in names:
            archive.writestr(name, TABLE if "losses" in name.lower() else b"other")
    return buffer.getvalue()


def altered(offset, value):
    """With one byte of its entry in the zip's directory changed."""
    content = bytearray(zipped("losses.csv"))
    content[content.index(b"PK\x01\x02") + offset] ^= value
    return bytes(content)


def tarred():
    return gzip.compress(tarfile.TarInfo("losses.csv").tobuf())


def unpack(folder, name, content):
    (folder / "work").mkdir()
    (folder / name).write_bytes(content)
    return archives.unpacked(folder / name, folder / "work")


READ = {
    "a.csv.GZ": gzip.compress(TABLE),
    "joined.gz": gzip.compress(TABLE[:50]) + gzip.compress(TABLE[50:]),
    "mac.zip": zipped("d/", "d/Losses.CSV", "__MACOSX/d/x.csv", "README.txt", "notes.pdf"),
    "upward.zip": zipped("../losses.csv"),
}
REFUSED = {
    "cut.gz": (gzip.compress(TABLE)[:-6], "corrupt_file", "cut short"),
    "plain.gz": (TABLE, "corrupt_file", "extension"),
    "plain.zip": (TABLE, "corrupt_file", "extension"),
    "checksum.zip": (altered(16, 1), "corrupt_file", "damaged"),
    "locked.zip": (altered(8, 1), "encrypted_file", "password"),
    "deflate64.zip": (altered(10, 1), "unsupported_format", "Deflate64"),
    "two.zip": (zipped("a.csv", "b.xlsx"), "unsupported_format", "a.csv, b.xlsx"),
    "none.zip": (zipped("README.txt", "b.xlsx"), "unsupported_format", "no text table"),
    "a.tar.gz": (tarred(), "unsupported_format", "not a text table"),
    "a.xlsx.gz": (gzip.compress(zipped("a")), "unsupported_format", "not a text table"),
}


@pytest.mark.parametrize("name", READ)
def test_the_one_table_is_unpacked_in_the_work_folder(tmp_path, name):
    path = unpack(tmp_path, name, READ[name])
    assert path.read_bytes() == TABLE
    assert path.is_relative_to(tmp_path / "work")
    assert {file for file in tmp_path.rglob("*") if file.is_file()} == {path, tmp_path / name}


@pytest.mark.parametrize("name", REFUSED)
def test_a_refusal_names_its_cause_and_leaves_nothing(tmp_path, name):
    content, rule, words = REFUSED[name]
    with pytest.raises(UnreadableError, match=words) as caught:
        unpack(tmp_path, name, content)
    assert caught.value.rule == rule
    assert list((tmp_path / "work").iterdir()) == []


@pytest.mark.parametrize(
    ("module", "limit", "value", "words"),
    [(limits, "FILE_BYTES", 1000, "limit"), (archives, "SPARE_DISK_BYTES", 10**18, "disk")],
)
def test_unpacking_stops_at_a_limit(tmp_path, monkeypatch, module, limit, value, words):
    monkeypatch.setattr(module, limit, value)
    with pytest.raises(UnreadableError, match=words):
        unpack(tmp_path, "a.gz", gzip.compress(TABLE))
