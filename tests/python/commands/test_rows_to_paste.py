"""The row that a missing selection asks for mends it, in the file as its user has it."""

import pytest

from warehouse import build

# No claim counts, no factors, and expenses for one coverage only. The assumptions are as the
# command hands over a file of "value,note,assumption", with the columns that it lacks.
COVERAGES = ("BI", '"PD, other"')
INPUTS = {
    "filings": "filing,future_accident_date\nf,2024-07-01\n",
    "premiums": "filing,segment,coverage,year,earned_premium\n"
    + "".join(f"f,cars,{coverage},2022,1000\n" for coverage in COVERAGES),
    "triangles": "filing,segment,coverage,year,lag,reported_loss\n"
    + "".join(f"f,cars,{coverage},2022,1,600\n" for coverage in COVERAGES),
    "expenses": "filing,segment,coverage,item,ratio,fixed_share\nf,cars,BI,all,0.3,0\n",
    "factors": "factor,filing,year,coverage,segment,value,reason\n",
    "assumptions": "value,assumption,filing,segment,coverage,source_header\n"
    + "".join(
        f'{row},f,*,*,"value,note,assumption"\n' for row in ("0,loss_trend", "0.2,variable_expense")
    ),
}


@pytest.fixture(scope="module")
def messages(example, tmp_path_factory):
    folder = example.copy_to(tmp_path_factory.mktemp("paste"))
    warehouse = build(folder, INPUTS, "--select", "+int_missing_findings")
    rows = warehouse.rows("from findings where rule = 'missing_selection'")
    found = {row["column_name"]: row["message"] for row in rows}
    assert len(found) == len(rows), "What is missing everywhere is reported once"
    return found


def test_only_what_cannot_be_assumed_is_asked_for(messages):
    assert set(messages) == {
        "on_level_factor",
        "fixed_expense",
        "profit_provision",
        "full_credibility_standard",
    }


def test_the_row_has_the_files_own_columns(messages):
    assert messages["profit_provision"] == (
        "The filing has no profit_provision. Give one in assumptions, or derive it from a "
        "target_return, with all that profit_support needs. "
        "Paste into assumptions: <value>,,profit_provision"
    )


def test_a_file_without_rows_is_given_its_header(messages):
    assert messages["on_level_factor"].endswith(
        "header factor,filing,year,coverage,segment,value,reason. "
        "Paste into factors: on_level_factor,f,*,*,*,<value>,"
    )


def test_a_row_for_one_coverage_does_not_hide_what_another_derives(messages):
    assert messages["fixed_expense"].endswith(
        "add the column(s) coverage at the end, with * in every row. "
        'Paste into assumptions: <value>,,fixed_expense,"PD, other"'
    )


def test_a_filing_without_counts_is_led_to_credibility_claims(messages):
    assert "give credibility_claims as well" in messages["full_credibility_standard"]
