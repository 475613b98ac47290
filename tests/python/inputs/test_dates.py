"""Serial numbers, months and SAS timestamps as dates."""

from datetime import date

import pytest

from onlevel.inputs.cells.dates import read_date
from saved_files import load

CLAIMS = "claim_transactions"
POLICIES = "policy_transactions"


def load_claims(folder, accidents, transactions=None):
    pairs = zip(accidents, transactions or ["2024-12-31"] * len(accidents), strict=True)
    lines = ["filing,segment,coverage,claim_id,accident_on,transaction_on,paid,reserve_change"]
    lines += [f"nl,auto,BI,A,{accident},{transaction},1,0" for accident, transaction in pairs]
    return load(folder, {f"{CLAIMS}.csv": "\n".join(lines)})


def test_serial_numbers_are_read_from_1980_to_2099(tmp_path):
    left = ["29220", "73051", "23380", "2020"]
    loaded = load_claims(tmp_path, ["45296", "45296.99", "29221", "73050", "23380", "2020"])
    days = ["2024-01-05", "2024-01-05", "1980-01-01", "2099-12-31", *left[2:]]
    assert loaded.values(CLAIMS, "accident_on") == days
    assert loaded.findings == [("note", "date_serial", 2, "accident_on")]
    assert '"45296" is 2024-01-05' in loaded.messages
    assert [read_date(text, month_end=False) for text in left] == [None] * 4


@pytest.mark.parametrize(
    "month", ["202402", "2024-02", "2024M02", "2/2024", "Feb 2024", "FEB2024", "févr. 2024"]
)
def test_a_month_starts_an_accident_and_ends_a_transaction(tmp_path, month):
    loaded = load_claims(tmp_path, [month], [month])
    assert loaded.rows(CLAIMS, "accident_on, transaction_on") == [("2024-02-01", "2024-02-29")]
    assert [finding[:2] for finding in loaded.findings] == [("note", "month_as_date")] * 2


@pytest.mark.parametrize("cells", [["201112", "201125"], ["41910", "121510"]])
def test_a_day_in_six_digits_is_not_taken_for_a_month_or_a_serial(tmp_path, cells):
    loaded = load_claims(tmp_path, cells)
    assert loaded.findings == [("error", "ambiguous_date", 2, "accident_on")]
    assert loaded.rows(CLAIMS) == []


def test_serials_that_all_spell_days_are_a_warning(tmp_path):
    loaded = load_claims(tmp_path, ["70120", "70121"])
    assert loaded.findings == [("warning", "date_serial", 2, "accident_on")]


def test_sas_timestamps(tmp_path):
    loaded = load_claims(tmp_path, ["05JAN2024", "05JAN2024:00:00:00", "05OCT24:13:05:00.000"])
    assert loaded.values(CLAIMS, "accident_on") == ["2024-01-05", "2024-01-05", "2024-10-05"]
    assert loaded.findings == [("warning", "two_digit_year", 4, "accident_on")]


def test_one_column_may_be_iso_and_another_american(tmp_path):
    loaded = load_claims(tmp_path, ["2008-01-22", "2008-01-02"], ["4/19/2010", "10/8/2010"])
    assert loaded.values(CLAIMS, "transaction_on") == ["2010-04-19", "2010-10-08"]
    assert loaded.problems == []


def test_a_selected_number_stays_a_number(tmp_path):
    values = ["45296", "45296.5", "201112", "2011.12"]
    lines = [f"nl,*,*,claim_cap,{value}" for value in values]
    header = "filing,segment,coverage,assumption,value"
    loaded = load(tmp_path, {"assumptions.csv": "\n".join([header, *lines])})
    assert loaded.values("assumptions", "value") == values
    assert loaded.findings == []


@pytest.mark.parametrize(
    ("expiry", "problems"),
    [("2025-01", []), ("2024-12", [("warning", "expiry_month", 2, "expires_on")])],
)
def test_a_term_one_month_short_is_a_warning(tmp_path, expiry, problems):
    text = (
        "filing,segment,coverage,policy_id,effective_on,expires_on,written_premium,written_exposure"
        f"\nnl,auto,BI,A,2024-01,{expiry},100,1\nnl,auto,BI,A,2024-08,{expiry},10,0"
    )
    loaded = load(tmp_path, {f"{POLICIES}.csv": text})
    assert loaded.values(POLICIES, "expires_on") == [f"{expiry}-01"] * 2
    assert loaded.problems == problems


@pytest.mark.parametrize(
    "text", ["12/31/2020", "31/12/2020", "Dec-20", "202012", " 2020-12-31 00:00:00", "44196"]
)
def test_a_heading_is_a_date(text):
    assert read_date(text, month_end=True) == date(2020, 12, 31)


@pytest.mark.parametrize(
    "text", ["03/04/2020", "2020", "12", "12-24", "2012-13", "2011.1", "Age 12", "Total", ""]
)
def test_a_heading_is_no_date_or_has_two_readings(text):
    assert read_date(text, month_end=True) is None
