"""The time zone of a Parquet timestamp. The column holds UTC, and its zone is in the metadata."""

import json
import re
import struct
from base64 import b64decode
from contextlib import suppress
from pathlib import Path

import duckdb

from onlevel.common.sql import literal, one_row, path_literal

OFFSET = re.compile(r"(?:UTC)?([-+])([0-9]{2}):?([0-9]{2})")
UTC = re.compile(r"(Etc/)?(UTC|GMT)|(UTC)?[-+]00:?00")
ARROW_TIMESTAMP = 10


def zone_of(path: Path, heading: str, connection: duckdb.DuckDBPyConnection) -> str | None:
    """The zone other than UTC that Arrow, or else pandas, recorded for the column."""
    query = f"select key, value from parquet_kv_metadata({path_literal(path)})"
    metadata = dict(connection.execute(query).fetchall())
    zones: dict[str, str] = {}
    with suppress(LookupError, TypeError, ValueError):
        columns = json.loads(metadata[b"pandas"])["columns"]
        column = {c["field_name"]: c for c in columns}[heading]
        zones[heading] = str(column["metadata"]["timezone"])
    with suppress(LookupError, ValueError, struct.error):
        zones |= _arrow_zones(b64decode(metadata[b"ARROW:schema"]))
    zone = zones.get(heading)
    if not zone or UTC.fullmatch(zone):
        return None
    query = f"select count(*) from pg_timezone_names() where name = {literal(zone)}"
    return zone if OFFSET.fullmatch(zone) or one_row(connection, query)[0] else None


def local_time(cell: str, zone: str | None) -> str:
    """A plain cast would depend on the time zone of the machine that builds."""
    universal = f"make_timestamp(epoch_us({cell}))"
    if not zone:
        return universal
    if offset := OFFSET.fullmatch(zone):
        sign, hours, minutes = offset.groups()
        return f"({universal} {sign} to_minutes({60 * int(hours) + int(minutes)}))"
    return f"timezone({literal(zone)}, make_timestamptz(epoch_us({cell})))"


def without_nanoseconds(cell: str) -> str:
    """A cast rounds, and would move the last instant of a year into the next."""
    count = f"epoch_ns({cell})"
    return f"make_timestamp({count} // 1000 - ({count} % 1000 < 0)::int)"


def _arrow_zones(message: bytes) -> dict[str, str]:
    """The message is a FlatBuffer, laid out by Arrow's Message.fbs and Schema.fbs."""

    def number(form: str, at: int) -> int:
        return int(struct.unpack_from(f"<{form}", message, at)[0])

    def followed(at: int) -> int:
        return at + number("I", at)

    def member(table: int, index: int) -> int:
        slots, slot = table - number("i", table), 4 + 2 * index
        if slot >= number("H", slots) or not number("H", slots + slot):
            raise LookupError(index)
        return table + number("H", slots + slot)

    def text(table: int, index: int) -> str:
        at = followed(member(table, index))
        return message[at + 4 : at + 4 + number("I", at)].decode()

    root = followed(8 if message.startswith(b"\xff" * 4) else 4)
    fields = followed(member(followed(member(root, 2)), 1))
    zones = {}
    for index in range(number("I", fields)):
        field = followed(fields + 4 + 4 * index)
        with suppress(LookupError):
            if number("B", member(field, 2)) == ARROW_TIMESTAMP:
                zones[text(field, 0)] = text(followed(member(field, 3)), 1)
    return zones
