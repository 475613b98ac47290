"""A national book: 50 million claim transactions, and a tenth of that."""

import re
import shutil
import sys
import time
from collections import defaultdict
from datetime import date
from pathlib import Path

import duckdb

from benchmarks.projects import build_again, build_from_nothing, run, select
from benchmarks.timing import Comparison, Run, Series
from onlevel import synthetic
from onlevel.common.sql import path_literal

CLAIM_TRANSACTIONS = 50_000_000
BAD_ROW = CLAIM_TRANSACTIONS * 3 // 5
HERE = Path(__file__).parent
RECORD_MODELS = (
    "stg_record_(?:summary|codes)|int_claim_(?:tallies|counts|nils|excess)|int_policy_groups"
)
FINISHED = re.compile(rf"OK created (?:{RECORD_MODELS}) in ([0-9.]+)s")

# The largest share by which any coverage differs. Chainladder does not round its factors.
DIFFERENCES = {
    "chainladder": (
        0.001,
        """
        select
            max(greatest(abs(ultimate_loss / loss - 1), abs(ultimate_count / "count" - 1))),
            count(*)
        from built.development_to_ultimate
        inner join read_csv($path) using (segment, coverage)
        where is_total
        """,
    ),
    "by_hand": (
        1e-6,
        """
        select
            max(greatest(
                abs(reported_loss / loss - 1), abs(reported_count / claims - 1),
                abs(earned_premium / earned - 1), abs(on_level_earned_premium / on_level_earned - 1)
            )),
            count(*)
        from (
            select segment, coverage, sum(columns('loss|claims|earned'))
            from read_parquet($path)
            group by all
        )
        inner join (from built.development_to_ultimate where is_total) using (segment, coverage)
        inner join (from built.premium_earning where is_total) using (segment, coverage)
        """,
    ),
}
COMBINATIONS = 200


def measure(scratch: Path, runs: int) -> list[Comparison]:
    large, small, spoiled = scratch / "large", scratch / "small", scratch / "spoiled"
    for folder, size in ((large, CLAIM_TRANSACTIONS), (small, CLAIM_TRANSACTIONS // 10)):
        write_book(folder, size)
    _spoil_one_row(large, spoiled)
    build_from_nothing(small)

    taken: dict[str, list[Run]] = defaultdict(list)
    for number in range(runs):
        taken["onlevel, 2 GB limit"].append(build_from_nothing(large, "--memory-limit", "2GB"))
        taken["onlevel, one bad row"].append(build_from_nothing(spoiled))
        taken["onlevel"].append(build_from_nothing(large))
        taken["models that read the records"].append(Run(_seconds_in_records(large), 0))
        select(large, "loss_trend", 0.03 + number / 1000)
        taken["onlevel, after a selection"].append(build_again(large))
        taken["chainladder"].append(
            run(scratch, sys.executable, HERE / "with_chainladder.py", large)
        )
        taken["query by hand"].append(_by_hand(large))
        taken["onlevel, a tenth of the records"].append(build_from_nothing(small))
    _check_answers(large)
    _check_bad_row(spoiled)

    def seconds(label: str) -> Series:
        return Series(label, [each.seconds for each in taken[label]])

    def memory(label: str) -> Series:
        return Series(label, [each.gigabytes for each in taken[label]], "GB")

    return [
        Comparison(seconds("onlevel"), seconds("chainladder"), 0.65),
        Comparison(memory("onlevel"), memory("chainladder"), 0.33),
        Comparison(seconds("models that read the records"), seconds("query by hand"), 1.7),
        Comparison(seconds("onlevel, one bad row"), seconds("onlevel"), 1.5),
        Comparison(seconds("onlevel, after a selection"), seconds("onlevel"), 0.3),
        Comparison(seconds("onlevel"), seconds("onlevel, a tenth of the records"), 10),
        Comparison(seconds("onlevel, 2 GB limit"), seconds("onlevel"), None),
        Comparison(memory("onlevel, 2 GB limit"), memory("onlevel"), None),
    ]


def write_book(folder: Path, size: int) -> None:
    """The assumptions are CSV, as someone who edits them has them."""
    synthetic.write(folder, synthetic.Book(size, COMBINATIONS, years=10), "parquet")
    assumptions = folder / "assumptions.parquet"
    duckdb.read_parquet(str(assumptions)).write_csv(str(assumptions.with_suffix(".csv")))
    assumptions.unlink()


def _spoil_one_row(sound: Path, spoiled: Path) -> None:
    """A placeholder for a date is only a warning, so the build does all its work."""
    shutil.copytree(sound, spoiled)
    name = "claim_transactions.parquet"
    duckdb.execute(f"""
        copy (
            select * exclude (file_row_number) replace (
                if(file_row_number + 1 = {BAD_ROW}, date '2099-12-31', transaction_on)
                as transaction_on
            )
            from read_parquet({path_literal(sound / name)}, file_row_number = true)
        ) to {path_literal(spoiled / name)}
    """)


def _check_bad_row(folder: Path) -> None:
    findings = path_literal(folder / "output" / "findings.parquet")
    query = f"select line from {findings} where rule = 'placeholder_date'"
    if duckdb.execute(query).fetchall() != [(BAD_ROW,)]:
        raise SystemExit("The bad row was not found at its line.")


def _by_hand(folder: Path) -> Run:
    """Only the query is timed, as only the models are."""
    query = (HERE / "by_hand.sql").read_text(encoding="utf-8")
    values = {"folder": str(folder), "valuation": date(synthetic.LAST_YEAR, 12, 31)}
    with duckdb.connect() as connection:
        connection.execute("set enable_progress_bar = false")
        start = time.perf_counter()
        connection.execute(f"create table summaries as {query}", values)
        seconds = time.perf_counter() - start
        connection.table("summaries").write_parquet(str(folder.with_suffix(".by_hand.parquet")))
    return Run(seconds, 0)


def _seconds_in_records(folder: Path) -> float:
    """They run one at a time."""
    log = (folder / ".onlevel" / "dbt.log").read_text(encoding="utf-8")
    return sum(map(float, FINISHED.findall(log)))


def _check_answers(folder: Path) -> None:
    with duckdb.connect() as connection:
        database = str(folder / "output" / "onlevel.duckdb").replace("'", "''")
        connection.execute(f"attach '{database}' as built (read_only)")
        for name, (allowed, query) in DIFFERENCES.items():
            [path] = folder.parent.glob(f"{folder.name}.{name}.*")
            [(difference, compared)] = connection.execute(query, {"path": str(path)}).fetchall()
            if compared != COMBINATIONS or difference > allowed:
                raise SystemExit(f"{name} differs by {difference} in {compared} coverages.")
            print(f"The answers agree with {name}, to {difference:.1e}.", flush=True)
