"""A build on a Spark cluster in ANSI mode, against DuckDB's, and a host project without it."""

from collections import Counter
from decimal import Decimal
from importlib.util import find_spec

import pytest

from awkward_filings import label
from benchmarks.cluster import WORKERS, running_cluster
from class_filings import random_book
from command_line import onlevel
from faulty_manuals import banded
from filing_builder import combined
from host_project import built_host
from manual_filings import checked_book, extended, nfip
from onlevel import synthetic
from random_filings import STYLES, random_filing
from random_manuals import random_manual
from record_filings import synthetic_inputs
from review_filings import BOOKS, COMPARED, STEPPED, questioned
from small_filing import SmallFiling
from spoiled_records import spoiled_book
from tie_filings import tie_filing
from tools import missing, required_tool
from warehouse import PROJECT, build, example_inputs
from worked import CASES

pytestmark = pytest.mark.spark

AWKWARD_TEXT = "O'Brien's ${x} ${env:HOME} 100% \\n \"Côte\"; --"
MARTS = sorted(path.stem for path in (PROJECT / "models" / "marts").rglob("*.sql"))
# The GLM is a Python model, which Spark does not run.
MARTS = [mart for mart in MARTS if not mart.startswith("glm_")]


def awkward_filing():
    filing = SmallFiling("awkward").territory("007")
    label(filing, "territory", "007", AWKWARD_TEXT)
    return filing.inputs


def capped_book():
    inputs = synthetic_inputs(synthetic.Book(4000, combinations=2))
    cap = {"scenario": "capped", "assumption": "claim_cap", "value": "4000"}
    inputs["assumptions"].append(inputs["assumptions"][0] | {"segment": "*", "coverage": "*"} | cap)
    return inputs


def manuals():
    """Each shape of steps lengthens the SQL, so these are few."""
    extension = extended("extended", "multiply exposure", "at_least 200")
    grouped = banded("grouped", [("low", "", 40), ("high", 40, "")])
    checked = checked_book("checked", "1.51")
    return nfip(), random_manual(5), random_manual(10), checked, extension, grouped


def fits_a_glm(filing):
    return any(row["value"] == "glm" for row in filing.inputs.get("assumptions", []))


def seeds():
    small = (*(filled() for filled in CASES.values()), *BOOKS.values(), *STEPPED, *questioned())
    small += (*manuals(), spoiled_book(0, is_mild=True)[0])
    small += tuple(random_book(seed, most_rows=3 if seed < 6 else 1) for seed in range(10))
    return combined(
        [
            example_inputs("fa_nl_2007"),
            example_inputs("wm_appendix_a"),
            example_inputs("tx_auto_2025"),
            # The compared filings have the lower numbers.
            *(random_filing(f"{name}_{n}", STYLES[name]) for name in STYLES for n in (4, 5)),
            *(tie_filing(f"ties_{n}") for n in range(2)),
            *COMPARED.values(),
            # A misprint would fail the tie-out.
            *(f.inputs for f in small if not f.inputs.get("published") and not fits_a_glm(f)),
            awkward_filing(),
            capped_book(),
        ]
    )


@pytest.fixture(scope="module", autouse=True)
def needs_spark():
    required_tool("java")
    if find_spec("pyspark") is None or find_spec("dbt.adapters.spark") is None:
        missing("the extra `spark` (ONLEVEL_EXTRAS=spark scripts/setup)")


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    """The cluster, already stopped, and the project and the host that it built."""
    with running_cluster(tmp_path_factory.mktemp("cluster")) as cluster:
        own = build(tmp_path_factory.mktemp("spark"), seeds(), "--target", "spark", ansi=True)
        # Past the indication, a host runs the same SQL as the project.
        return cluster, own, built_host(tmp_path_factory, "--target", "spark", "-s", "+served")


@pytest.fixture(scope="module")
def spark(finished):
    _, warehouse, _ = finished
    assert warehouse.status == 0, warehouse.console
    return warehouse


@pytest.fixture(scope="module")
def duck(tmp_path_factory):
    warehouse = build(tmp_path_factory.mktemp("duck"), seeds())
    assert warehouse.status == 0, warehouse.console
    return warehouse


@pytest.fixture(scope="module")
def tables(spark, duck):
    """Gives a model's rows on Spark and on DuckDB. Spark's tables are folders of Parquet."""
    nodes = spark.artifact("manifest")["nodes"]

    def rows(model):
        node = nodes[f"model.onlevel.{model}"]
        schema, name = node["schema"], node["alias"]
        files = spark.folder / "onlevel.spark" / "warehouse" / f"{schema}.db" / name / "*.parquet"
        return duck.rows("from read_parquet(?)", str(files)), duck.rows(f"from {schema}.{name}")

    return rows


def test_every_node_and_data_test_passes(spark, duck):
    assert spark.artifact("manifest")["metadata"]["adapter_type"] == "spark"
    assert "spark.sql.ansi.enabled=true" in spark.console
    assert set(spark.statuses().values()) == {"success", "pass", "warn", "no-op"}
    # Spark makes tables of the checks that DuckDB inlines.
    assert (spark.statuses() | {"int_glm_fit": "success"}).items() >= duck.statuses().items()
    # As agate gives for a column type that names no column of a seed.
    assert "RuntimeWarning" not in spark.console


def test_the_published_figures_tie(spark, tables):
    figures, _ = tables("tie_out")
    assert sum(row["ties"] for row in figures if row["filing"] == "fa_nl_2007") == 2477
    assert spark.statuses()["published_figures_tie"] == "pass"


@pytest.mark.parametrize("mart", MARTS)
def test_a_mart_is_identical_on_both_engines(tables, mart):
    on_spark, on_duckdb = (
        Counter(tuple((row | {"built_at": 0}).items()) for row in rows) for rows in tables(mart)
    )
    assert on_duckdb, "the seeds give this mart no rows to compare"
    assert list(on_spark - on_duckdb)[:3] == list(on_duckdb - on_spark)[:3] == []


def test_the_records_are_capped(tables):
    rows, _ = tables("excess_loss")
    assert (synthetic.FILING, "capped") in {(row["filing"], row["scenario"]) for row in rows}


def test_text_arrives_as_typed(tables):
    rows, _ = tables("stg_labels")
    assert [(row["code"], row["label"]) for row in rows if row["filing"] == "awkward"] == [
        ("007", AWKWARD_TEXT)
    ]


def test_both_workers_ran_tasks(finished):
    cluster, *_ = finished
    assert all(cluster.tasks_finished(worker) for worker in WORKERS)


def test_spark_leaves_its_files_in_one_folder(spark):
    assert (spark.folder / "onlevel.spark" / "metastore_db").is_dir()
    for name in ("metastore_db", "derby.log", "spark-warehouse"):
        assert not (spark.folder / name).exists()


def test_the_documents_are_drawn_from_the_warehouse(spark):
    warehouse = spark.folder / "onlevel.spark" / "warehouse"
    trail = onlevel("explain", warehouse, "taxis", "TPL", "--filing", "fa_nl_2007", "--depth", "0")
    assert "+77.5%" in trail
    onlevel("report", warehouse, "--filing", "tx_auto_2025", "--output", spark.folder / "drawn")
    assert "+116.2%" in (spark.folder / "drawn" / "tx_auto_2025.html").read_text(encoding="utf-8")


def test_a_host_project_builds(finished, duck):
    *_, host = finished
    files = host.folder / "onlevel.spark" / "warehouse" / "main_onlevel.db" / "indications"
    [served] = duck.rows("from read_parquet(?)", str(files / "*.parquet"))
    assert served["credibility_weighted_change"] == Decimal("-0.019")
