"""The plan gives what `dbt build` gives, and work that is kept is never stale."""

import csv
import os
import shutil
from collections import Counter
from random import Random

import duckdb
import pytest

from class_filings import policies
from command_line import ENVIRONMENT, onlevel, write_inputs
from filing_builder import combined
from onlevel import synthetic
from onlevel.api import OnlevelError, build
from onlevel.engine.plan import plan_for
from onlevel.engine.progress import Progress
from onlevel.engine.shapes import usual_shape
from onlevel.engine.steps import content_of
from random_filings import STYLES, random_filing
from record_filings import record_filings, synthetic_inputs
from run_filings import run_filings
from small_filing import SmallFiling
from warehouse import build as dbt_build

RECORD_MODELS = (
    "stg_record_summary",
    "stg_record_codes",
    "int_claim_tallies",
    "int_claim_counts",
    "int_claim_excess",
    "int_policy_groups",
)


@pytest.fixture(scope="module")
def varied(example, tmp_path_factory):
    filings = [random_filing(f"{name}_9", style) for name, style in STYLES.items()]
    # The synthetic books are large, and dbt is slow to load a seed.
    books = record_filings() | run_filings()
    filings += [book.inputs for code, book in books.items() if not code.startswith("synthetic")]
    filings += [synthetic_inputs(synthetic.Book(3000)), policies("classes", size=60).inputs]
    inputs = combined(filings)
    warehouse = dbt_build(example.copy_to(tmp_path_factory.mktemp("varied")), inputs)
    assert warehouse.status == 0, warehouse.console
    return warehouse


def bag(rows, columns):
    return Counter(tuple(row[name] for name in columns) for row in rows)


@pytest.mark.parametrize("name", ["example", "varied"])
def test_every_mart_equals_that_of_dbt_build(request, tmp_path, name):
    warehouse = request.getfixturevalue(name)
    for seed in (warehouse.folder / "seeds").rglob("*.csv"):
        shutil.copy(seed, tmp_path)
    result = build(tmp_path)
    assert result.errors == []
    query = "select table_name as name from duckdb_tables() where schema_name = 'main'"
    marts = {row["name"] for row in warehouse.rows(query)}
    assert marts == set(result.marts) - {"build_info", "build_inputs"}
    for mart in marts:
        theirs, ours = warehouse.rows(f"from {mart}"), result.rows(mart)
        columns = [name for name in (theirs or ours or [{}])[0] if name != "built_at"]
        if mart == "findings":
            # The reader adds its own, and only it knows the header for a row to paste.
            ours = [
                row for row in ours if row["filing"] or row["rule"] in {r["rule"] for r in theirs}
            ]
        assert bag(ours, columns) == bag(theirs, columns), mart


def contents(result):
    marts = {name: Counter(mart.fetchall()) for name, mart in result.marts.items()}
    marts["dim_reviews"] = Counter(row[:-1] for row in marts.get("dim_reviews", []))
    return Counter(result.findings), marts | {"build_info": None}


def models_run(folder):
    log = (folder / ".onlevel" / "dbt.log").read_text(encoding="utf-8")
    return [line.split()[2] for line in log.splitlines() if line.startswith("OK created")]


def rewrite(path, change):
    """The file keeps its times, so that only its content can tell."""
    before = path.stat()
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    change(rows)
    write_inputs(path.parent, {path.stem: rows})
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


def assume(folder, name, value, **keys):
    def change(rows):
        row = rows[0] | {"segment": "*", "coverage": "*", "assumption": name, "value": value} | keys
        rows[:] = [r for r in rows if (r["assumption"], r["scenario"]) != (name, row["scenario"])]
        rows.append(row)

    rewrite(folder / "assumptions.csv", change)


def edit_cell(folder, random, name, column, value):
    if (folder / f"{name}.csv").exists():
        rewrite(folder / f"{name}.csv", lambda rows: random.choice(rows).update({column: value}))


def swap_amounts(folder, random):
    def change(rows):
        one, other = random.sample(rows, 2)
        one["written_premium"], other["written_premium"] = (
            row["written_premium"] for row in (other, one)
        )

    rewrite(folder / "policy_transactions.csv", change)


def hide_or_restore(folder, _):
    names = [folder / "rate_changes.csv", folder / ".hidden"]
    source, target = names if names[0].exists() else names[::-1]
    source.rename(target)


def switch_format(folder, _):
    text, parquet = folder / "claim_transactions.csv", folder / "claim_transactions.parquet"
    source, target = (text, parquet) if text.exists() else (parquet, text)
    duckdb.execute(f"copy (from '{source}') to '{target}'")
    source.unlink()


def drop_filing_codes(folder, random):
    """The records then take their filing from the other inputs, which name a new one."""
    code = f"renamed_{random.randrange(99)}"
    for path in folder.glob("*.csv"):
        is_records = "transactions" in path.name
        rewrite(
            path, lambda rows, no=is_records: [r.update(filing="" if no else code) for r in rows]
        )


EDITS = [
    lambda f, r: assume(f, "loss_trend", r.choice(["0.02", "0.07", "indicated"])),
    lambda f, r: assume(
        f, "claim_cap", r.randrange(2000, 9000), scenario=r.choice(["base", "cap"])
    ),
    lambda f, r: assume(f, "link_average", r.choice(["simple", "geometric"])),
    lambda f, r: assume(f, "policy_term_months", r.choice([6, 12])),
    lambda f, r: edit_cell(f, r, "claim_transactions", "paid", r.choice([-1, 0, 777])),
    lambda f, r: edit_cell(f, r, "rate_changes", "rate_change", r.choice([0.01, 0.09])),
    lambda f, r: edit_cell(f, r, "filings", "year_end_month", r.choice([6, 12])),
    lambda f, r: edit_cell(f, r, "filings", "valuation_date", r.choice(["2024-12-31", ""])),
    swap_amounts,
    hide_or_restore,
    hide_or_restore,
    drop_filing_codes,
    drop_filing_codes,
]


@pytest.fixture
def book(tmp_path):
    folder = tmp_path / "book"
    synthetic.write(folder, synthetic.Book(3000, combinations=2), "csv")
    assert build(folder).errors == []
    return folder


def test_after_any_edits_a_build_equals_one_from_nothing(book, tmp_path):
    random = Random(12)
    edits = [*random.sample(EDITS, len(EDITS)), switch_format, *random.sample(EDITS[:4], 2)]
    pairs, built = list(zip(edits[::2], edits[1::2], strict=True)), 0
    for number, (one, other) in enumerate(pairs):
        one(book, random)
        other(book, random)
        ignored = shutil.ignore_patterns(".onlevel", "output")
        copy = shutil.copytree(book, tmp_path / str(number) / "book", ignore=ignored)
        result = build(book)
        assert contents(result) == contents(build(copy)), number
        built += not result.errors
    assert built > len(pairs) / 2


def test_only_what_an_edit_reaches_runs_again(book):
    build(book)
    assert models_run(book) == []

    assume(book, "loss_trend", "0.09")
    build(book)
    assert "rate_level" in models_run(book)
    assert [name for name in models_run(book) if name.startswith(RECORD_MODELS)] == []

    assume(book, "claim_cap", "5000")
    assert build(book).rows("excess_loss")
    assert "int_claim_excess" in models_run(book)


def test_a_kept_database_that_was_changed_is_not_trusted(tmp_path):
    folder = write_inputs(tmp_path, SmallFiling("a").inputs)
    right = contents(build(folder))
    with duckdb.connect(folder / ".onlevel" / "kept" / "onlevel.duckdb") as connection:
        connection.execute("update indications set credibility_weighted_change = 0.5")
    assert contents(build(folder)) == right


def test_fresh_compiles_and_runs_everything_and_the_cache_holds_no_data(tmp_path):
    folder = write_inputs(tmp_path / "filing", SmallFiling("a_secret_code").inputs)
    build(folder)
    everything = sorted(models_run(folder))
    environment = ENVIRONMENT | {"ONLEVEL_CACHE": str(tmp_path / "cache")}
    onlevel("build", folder, "--no-reports", "--fresh", env=environment)
    assert sorted(models_run(folder)) == everything
    [plan] = (tmp_path / "cache").glob("*.json")
    assert b"secret" not in plan.read_bytes()
    assert str(tmp_path).encode() not in plan.read_bytes()


def test_a_subject_without_data_is_given_the_columns_that_it_would_have_had(awkward, tmp_path):
    database = shutil.copy(awkward.folder / "onlevel.duckdb", tmp_path)
    idle = [step for step in plan_for(usual_shape(), Progress()).steps.values() if step.needs]
    assert {"int_claim_counts", "int_class_rows", "glm_fits", "stg_levies"} <= {
        s.name for s in idle
    }
    with duckdb.connect(database) as connection:
        connection.execute("use onlevel_working")
        for step in idle:
            if step.language == "sql" and not connection.sql(f"from {step.needs}").fetchall():
                worked, given = connection.sql(step.sql), connection.sql(step.columns)
                assert (worked.columns, worked.types) == (given.columns, given.types), step.name
                assert worked.fetchall() == [], step.name


def test_a_table_that_changes_only_its_types_has_changed():
    tables = [
        f"(select 1::{kind} as x {rows})" for kind in ("int", "bigint") for rows in ("", "limit 0")
    ]
    with duckdb.connect() as connection:
        assert len({content_of(connection, table) for table in tables}) == 4


def test_a_refused_file_is_reported_without_a_plan(tmp_path):
    folder = write_inputs(tmp_path / "filing", SmallFiling("a").inputs)
    (folder / "losses.csv").write_text('year,reported_loss\n2021,"6"0"\n')
    environment = ENVIRONMENT | {"ONLEVEL_CACHE": str(tmp_path / "cache")}
    assert "error  losses.csv" in onlevel("build", folder, status=1, env=environment)
    assert not (tmp_path / "cache").exists()


def test_python_gets_errors_as_findings_and_no_marts(tmp_path, capsys):
    filing = SmallFiling("a").change("losses", reported_loss="lots")
    result = build(write_inputs(tmp_path, filing.inputs))
    assert [error.place for error in result.errors] == ["losses.csv line 2, reported_loss"]
    assert result.marts == {}
    with pytest.raises(OnlevelError, match="lots"):
        result.rows("indications")
    assert capsys.readouterr() == ("", "")


def test_a_model_waits_for_a_gate_only_if_it_reads_its_rows():
    steps = plan_for(usual_shape(), Progress()).steps
    assert steps["int_input_findings"].is_gate
    assert "int_input_findings" not in steps["int_selected"].reads
    assert "int_input_findings" in steps["int_missing_findings"].reads
    gates = {name for name, step in steps.items() if step.is_gate}
    assert gates - {"findings"} <= set(steps["findings"].reads)
