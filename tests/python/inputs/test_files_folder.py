"""Which files are read, and Parquet."""

import hashlib
from datetime import date
from decimal import Decimal

import duckdb
import pytest

from onlevel.common.spec import input_specs
from onlevel.inputs import limits
from onlevel.project import PROJECT_DIR
from saved_files import PREMIUMS, load

TEXT = f"{PREMIUMS}\nnl,taxis,TPL,2005,1200,\n"


def parquet(path, query):
    duckdb.sql(query).write_parquet(str(path))


def test_the_seeds_load_as_they_are(tmp_path):
    seeds = sorted((PROJECT_DIR / "seeds").glob("*.csv"))
    loaded = load(tmp_path, {seed.name: seed.read_bytes() for seed in seeds})
    assert loaded.findings == []
    for seed in seeds:
        expected = duckdb.read_csv(str(seed), all_varchar=True, header=True).fetchall()
        rows = loaded.rows(seed.stem, "columns(lambda name: name != 'source_header')")
        assert rows == [(line, *row) for line, row in enumerate(expected, 2)]
        digest = hashlib.sha256(seed.read_bytes()).hexdigest()
        assert loaded.file(seed.stem) == (seed.stem, seed.name, None, digest, len(expected), True)


def test_an_empty_folder_has_every_input_empty(tmp_path):
    loaded = load(tmp_path, with_filings=False)
    assert loaded.findings == [("error", "missing_input", None, None)]
    for name, spec in input_specs().items():
        header = ["source_header"] * (name in ("factors", "assumptions", "decisions"))
        assert loaded.columns(name) == ["source_line", *spec.column_names, *header]


@pytest.mark.parametrize(
    "name", ["Premium Levels.CSV", "premium-levels.tsv", "PremiumLevels.csv.txt"]
)
def test_file_names(tmp_path, name):
    ignored = dict.fromkeys(["~$premiums.xlsx", ".premiums.csv", "README.txt", "notes.md"], "x")
    header = ",".join(input_specs()["premium_levels"].column_names)
    cells = ",".join(["1200"] * (header.count(",") + 1))
    loaded = load(tmp_path, {name: f"{header}\n{cells}\n", **ignored})
    assert loaded.values("premium_levels", "earned_premium") == ["1200"]
    assert loaded.findings == []


def test_a_stray_file_suggests_the_nearest_input(tmp_path):
    loaded = load(tmp_path, {"premuims.csv": TEXT})
    assert loaded.findings == [("warning", "unknown_file", None, None)]
    assert "If it holds premiums" in loaded.messages


@pytest.mark.parametrize(
    ("files", "rule"),
    [
        ({"premiums.csv": TEXT, "Premiums.txt": TEXT}, "two_sources"),
        ({"premiums.xls": TEXT}, "unsupported_format"),
        ({"premiums.parquet": TEXT}, "corrupt_file"),
        ({"premiums.xlsx": TEXT}, "corrupt_file"),
        ({"premiums.xlsx": b"\xd0\xcf\x11\xe0"}, "encrypted_file"),
    ],
)
def test_refusals(tmp_path, files, rule):
    loaded = load(tmp_path, files)
    assert loaded.findings == [("error", rule, None, None)]
    assert loaded.file("premiums")[-2:] == (0, False)


@pytest.mark.parametrize(("limit", "value"), [("FILE_BYTES", 50), ("ROWS", 2), ("COLUMNS", 5)])
def test_limits(tmp_path, monkeypatch, limit, value):
    monkeypatch.setattr(limits, limit, value)
    loaded = load(tmp_path, {"premiums.csv": TEXT + TEXT})
    assert [finding[:2] for finding in loaded.findings] == [("error", "too_large")]


def test_parquet_is_a_view_with_its_own_types(tmp_path):
    parquet(
        tmp_path / "losses.parquet",
        "select 'nl' as Filing, 7::double as segment, 2005 as year, 12.50 as \"Reported Loss\"",
    )
    parquet(
        tmp_path / "filings.parquet",
        "select 'nl' as filing, '16/02/2008' as prepared_on, "
        "timestamptz '2008-02-16 00:00:00+00' as future_accident_date",
    )
    loaded = load(tmp_path, with_filings=False)
    assert loaded.rows("losses") == [(1, "nl", "7", "all", 2005, Decimal("12.50"))]
    assert loaded.rows("filings") == [(1, "nl", "2008-02-16", date(2008, 2, 16))]
    views = loaded.connection.sql("select view_name from duckdb_views() where not internal")
    assert sorted(views.fetchall()) == [("filings",), ("losses",)]


def test_paths_stay_text(tmp_path):
    folders = {"nl": tmp_path / "O'Bé {{ x }} [1]*?" / "filing=x"}
    folders["decoy"] = tmp_path / "O'Bé {{ x }} 1ab" / "filing=x"
    for filing, folder in folders.items():
        folder.mkdir(parents=True)
        query = f"select '{filing}' as filing, 2005 as year, 1 as reported_loss"
        parquet(tmp_path / "saved.parquet", query)
        (tmp_path / "saved.parquet").rename(folder / "losses.parquet")
        (folder / "filings.csv").write_text(f"filing\n{filing}\n")
    loaded = load(folders["nl"], with_filings=False)
    assert loaded.rows("losses", "source_line, filing, year") == [(1, "nl", 2005)]
    assert loaded.rows("filings") == [(2, "nl")]
