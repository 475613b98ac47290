"""The time zone of a Parquet timestamp. The column holds UTC, and its zone is in the metadata."""

import json
import re
from base64 import b64decode
from contextlib import suppress
from pathlib import Path

import duckdb

from onlevel.inputs.sql import literal, path_literal

OFFSET = re.compile(r"(?:UTC)?([-+])([0-9]{2}):([0-9]{2})")
# A string in an Arrow schema follows its length, in four bytes.
ARROW_STRING = re.compile(rb"(?<=[\x03-\x28]\0\0\0)[-+:/\w]{3,40}(?=\0)")


def zone_of(path: Path, heading: str, connection: duckdb.DuckDBPyConnection) -> str | None:
    """As pandas recorded it for the column, else the one zone that the Arrow schema names."""
    query = f"select key, value from parquet_kv_metadata({path_literal(path)})"
    metadata = dict(connection.execute(query).fetchall())
    names: list[str] = []
    with suppress(LookupError, TypeError, ValueError):
        columns = json.loads(metadata[b"pandas"])["columns"]
        names = [str(c["metadata"]["timezone"]) for c in columns if c["field_name"] == heading]
    with suppress(LookupError, ValueError):
        schema = b64decode(metadata[b"ARROW:schema"])
        names = names or [name.decode() for name in ARROW_STRING.findall(schema)]
    known = {
        name for (name,) in connection.execute("select name from pg_timezone_names()").fetchall()
    }
    zones = {name for name in names if name in known or OFFSET.fullmatch(name)}
    return zones.pop() if len(zones) == 1 else None


def local_time(cell: str, zone: str | None) -> str:
    """A plain cast would depend on the time zone of the machine that builds."""
    universal = f"make_timestamp(epoch_us({cell}))"
    if zone in (None, "UTC"):
        return universal
    if offset := OFFSET.fullmatch(str(zone)):
        sign, hours, minutes = offset.groups()
        return f"({universal} {sign} to_minutes({60 * int(hours) + int(minutes)}))"
    return f"timezone({literal(str(zone))}, {cell})"
