"""Measures onlevel against its speed targets. Exits with 1 if a target is missed."""

import argparse
import os
import platform
from collections.abc import Callable
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import (
    book,
    classes,
    documents,
    edit,
    on_spark,
    rating,
    scenarios,
    selecting,
    text,
    volumes,
    warm_build,
)
from benchmarks.timing import Comparison

# A measure takes an empty folder and the number of timed runs.
MEASURES: dict[str, Callable[[Path, int], list[Comparison]]] = {
    "warm-build": warm_build.measure,
    "edit": edit.measure,
    "documents": documents.measure,
    "scenarios": scenarios.measure,
    "book": book.measure,
    "classes": classes.measure,
    "rating": rating.measure,
    "workbench": selecting.measure,
    "volumes": volumes.measure,
    "csv": text.measure,
    "spark": on_spark.measure,
}


def parse_arguments() -> argparse.Namespace:
    names = ", ".join(MEASURES)
    parser = argparse.ArgumentParser(prog="scripts/benchmark", description=__doc__)
    parser.add_argument("measures", nargs="*", metavar="MEASURE", help=f"{names} (default: all)")
    parser.add_argument("--runs", type=int, default=3, help="timed runs of each side (default: 3)")
    arguments = parser.parse_args()
    # Checked here because `choices` refuses an empty list before Python 3.12.
    for name in arguments.measures:
        if name not in MEASURES:
            parser.error(f"there is no measure named {name}. Choose from: {names}")
    if arguments.runs < 1:
        parser.error("--runs must be at least 1")
    return arguments


def machine() -> str:
    packages = ", ".join(f"{name} {version(name)}" for name in ("dbt-core", "dbt-duckdb", "duckdb"))
    hardware = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    return f"{hardware}, Python {platform.python_version()}, {packages}"


def main() -> int:
    arguments = parse_arguments()
    print(machine())
    all_met = True
    for name in arguments.measures or MEASURES:
        print(f"\n{name}: median of {arguments.runs}", flush=True)
        with TemporaryDirectory(prefix="onlevel-benchmark-") as scratch:
            comparisons = MEASURES[name](Path(scratch), arguments.runs)
        print(*comparisons, sep="\n\n", flush=True)
        all_met &= all(comparison.meets_target for comparison in comparisons)
    return 0 if all_met else 1


if __name__ == "__main__":
    raise SystemExit(main())
