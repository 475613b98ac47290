"""An extract of claims that starts within the first year of premium."""

from onlevel import synthetic
from record_filings import synthetic_inputs
from warehouse import planned


def test_it_is_named_and_a_whole_one_is_not(tmp_path):
    inputs = {}
    for code, start in (("whole", "2018-01-01"), ("late", "2018-07-01")):
        for name, rows in synthetic_inputs(synthetic.Book(4000, combinations=1)).items():
            kept = (row for row in rows if row.get("accident_on", start) >= start)
            inputs.setdefault(name, []).extend(row | {"filing": code} for row in kept)
    found = planned(tmp_path, inputs).rows("from findings where rule = 'claims_start_late'")
    assert [row["filing"] for row in found] == ["late"]
    assert "start 6 months after its premium" in found[0]["message"]
