"""5 million claim transactions on a standalone Spark cluster, with one worker and with two."""

import json
import shutil
import sysconfig
from datetime import datetime
from pathlib import Path

import duckdb

from benchmarks.cluster import WORKERS, running_cluster
from benchmarks.projects import build_from_nothing, copy_of_onlevel, run
from benchmarks.timing import Comparison, Series
from onlevel import synthetic
from onlevel.common.sql import path_literal

BOOK = synthetic.Book(5_000_000, combinations=20, years=10)
RECORD_MODELS = (
    *("stg_record_summary", "stg_record_codes"),
    *("int_claim_tallies", "int_claim_counts", "int_policy_groups"),
)


def measure(scratch: Path, _runs: int) -> list[Comparison]:
    """Once each, since a build takes minutes."""
    book = scratch / "book"
    synthetic.write(book, BOOK, "parquet")
    build_from_nothing(book)
    whole, records = [], []
    for count, label in ((2, "two workers"), (1, "one worker")):
        project = copy_of_onlevel(scratch / f"project_{count}")
        whole.append(Series(label, [_build(project, book, count)]))
        records.append(Series(f"the records, {label}", [_seconds_in_records(project)]))
        _check_figures(project, book)
    return [Comparison(whole[0], whole[1], None), Comparison(records[0], records[1], None)]


def _build(project: Path, book: Path, workers: int) -> float:
    tables = {f"onlevel_{path.stem}": f"parquet.`{path}`" for path in book.glob("*.parquet")}
    variables = json.dumps(tables | {"onlevel_examples": False})
    dbt = Path(sysconfig.get_path("scripts")) / "dbt"
    folder = project / "cluster"
    folder.mkdir()
    with running_cluster(folder, WORKERS[:workers]):
        seconds = run(project, dbt, "build", "--target", "spark", "--vars", variables).seconds
    shutil.rmtree(folder, ignore_errors=True)
    return seconds


def _seconds_in_records(project: Path) -> float:
    """From the start of the first to the end of the last, less any gap between them."""
    results = json.loads((project / "target" / "run_results.json").read_bytes())["results"]
    spans = sorted(
        [
            datetime.fromisoformat(result["timing"][-1][end])
            for end in ("started_at", "completed_at")
        ]
        for result in results
        if result["unique_id"].split(".")[2] in RECORD_MODELS
    )
    seconds, reached = 0.0, spans[0][0]
    for start, end in spans:
        seconds += max(0, (end - max(start, reached)).total_seconds())
        reached = max(reached, end)
    return seconds


def _check_figures(project: Path, book: Path) -> None:
    table = project / "onlevel.spark" / "warehouse" / "main.db" / "exhibit_cells"
    duck = f"from {path_literal(book / 'output' / 'exhibit_cells.parquet')}"
    spark = f"from read_parquet([{', '.join(map(path_literal, table.glob('*.parquet')))}])"
    query = f"({spark} except all {duck}) union all ({duck} except all {spark})"
    if differences := duckdb.execute(query).fetchall():
        raise SystemExit(f"{len(differences)} figures differ, such as {differences[0]}.")
    print(
        f"All {len(duckdb.execute(duck).fetchall()):,} figures are the same as DuckDB's.",
        flush=True,
    )
