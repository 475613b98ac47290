"""A checkout builds wherever it is put."""

from warehouse import Warehouse, build, dbt


def test_a_renamed_checkout_under_a_partition_still_loads_its_seeds(tmp_path):
    assert build(tmp_path / "old", None, "--select", "premiums").status == 0
    (tmp_path / "year=2026").mkdir()
    moved = (tmp_path / "old").rename(tmp_path / "year=2026" / "new")
    process = dbt(moved, "seed", "--select", "premiums")
    assert process.returncode == 0, process.stdout
    assert Warehouse(moved, 0, "").rows(
        "select min(year) as first from onlevel_inputs.premiums"
    ) == [{"first": "2001"}]
