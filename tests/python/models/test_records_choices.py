"""Inclusive expiries, rows that take their policy's start or term, nil claims and time zones."""

from datetime import date, datetime
from zoneinfo import ZoneInfo

import duckdb
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from onlevel.inputs.cells.zones import local_time, zone_of


def by_year(records, code, column):
    rows = records.rows("from premium_earning where filing = ? and scenario = 'base'", code)
    return {row["period"]: row[column] for row in rows}


def test_an_inclusive_expiry_earns_its_last_day(records):
    earned = by_year(records, "inclusive", "earned_premium")
    assert (earned["2023"], earned["2024"]) == (184_000, 182_000)


def test_a_cancellation_takes_the_start_of_the_term_that_contains_it(records):
    on_level = by_year(records, "start_inherited", "on_level_earned_premium")
    assert on_level["2023"] == (3650 - 1840 + 1000) * 12 // 10
    assert on_level["2024"] == 500


def test_a_flat_cancellation_undoes_its_policy(records):
    earned = by_year(records, "flat", "earned_premium")
    assert (earned["2023"], earned.get("2024", 0)) == (5000, 0)


@pytest.mark.parametrize(
    ("code", "expected"), [("nil_counted", [3, 3]), ("nil_left_out", [2, 1]), ("nil_runs", [2, 1])]
)
def test_claims_closed_at_nil(records, code, expected):
    query = "from development_triangle where filing = ? and measure = 'count' and period = '2021'"
    assert [row["amount"] for row in records.rows(f"{query} order by age_months", code)] == expected


@pytest.mark.parametrize("zone", ["America/Toronto", "Europe/Berlin", "-05:00", "+05:30"])
@pytest.mark.parametrize("writer", ["pandas", "arrow"])
def test_a_zoned_timestamp_keeps_its_day(tmp_path, writer, zone):
    path = tmp_path / "claims.parquet"
    times = pd.to_datetime(["2023-12-31 23:30", "2024-01-01 00:00"]).tz_localize(zone)
    if writer == "pandas":
        elsewhere = datetime(2024, 1, 1, tzinfo=ZoneInfo("Asia/Tokyo"))
        pd.DataFrame({"day": times, "other": elsewhere}).to_parquet(path)
    else:
        pq.write_table(pa.table({"day": pa.array(times)}), path)
    connection = duckdb.connect()
    time = local_time("day", zone_of(path, "day", connection))
    days = connection.execute(f"select cast({time} as date) from read_parquet(?)", [str(path)])
    assert days.fetchall() == [(date(2023, 12, 31),), (date(2024, 1, 1),)]
