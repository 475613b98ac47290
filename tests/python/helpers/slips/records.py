"""Slips in claim transactions, loss runs and policy transactions."""

from collections import defaultdict
from decimal import Decimal

from slips.clean import LAST_YEAR, RIGHT, Outcome


def _claims(filing):
    return filing.with_claims().inputs["claim_transactions"]


def _keep(filing, is_kept):
    filing.inputs["claim_transactions"] = list(filter(is_kept, _claims(filing)))


def _claim(filing, key, accident, day, paid, reserve=0):
    cells = {"accident_on": accident, "transaction_on": day, "reserve_change": reserve}
    filing.add("claim_transactions", claim_id=key, paid=paid, **cells)


def _runs(filing):
    for year, lag in filing.cells():
        for number in range(10):
            dates = {"accident_on": f"{year}-03-01", "valued_on": f"{year + lag}-12-31"}
            amounts = {"paid_loss": filing.amount(lag) // 10, "case_reserve": 0}
            filing.add("claim_snapshots", claim_id=f"C{year}-{number}", **dates, **amounts)
    return filing.inputs["claim_snapshots"]


def _policy(filing, key, start, expiry, premium):
    cells = {"effective_on": start, "expires_on": expiry, "written_premium": premium}
    filing.add("policy_transactions", policy_id=key, written_exposure=1, **cells)


def _policies(filing, expiry="{next}-01-01"):
    """The premium of the clean filing, as one policy a year."""
    filing.with_claims()
    for row in filing.inputs.pop("premiums"):
        year = int(row["year"])
        end = expiry.format(year=year, next=year + 1)
        _policy(filing, f"P{year}", f"{year}-01-01", end, row["earned_premium"])


def claim_id_scientific(filing):
    for row in filing.random.sample(_claims(filing), 5):
        row["claim_id"] = "2.02401E+11"
    return Outcome(rule="digits_lost", words="claim_id as the like of 2.02401E+11")


def record_amount_scientific(filing):
    filing.random.choice(_claims(filing))["paid"] = "1.23457E+06"
    return Outcome(rule="digits_lost", words="amounts are used as cut")


def claims_missing_for_premium_years(filing):
    year = str(filing.random.choice(filing.years))
    _keep(filing, lambda row: not row["accident_on"].startswith(year))
    return Outcome(rule="years_without_claims", words=f"no claim in {year},")


def runs_without_the_latest_year(filing):
    rows = _runs(filing)
    rows[:] = [row for row in rows if row["accident_on"] < str(LAST_YEAR)]
    return Outcome(rule="years_without_claims", words=str(LAST_YEAR))


def coverage_in_no_run(filing):
    _runs(filing)
    filing.add("premiums", coverage="PD", year=LAST_YEAR, earned_premium=1000)
    return Outcome(rule="coverage_without_claims", words="cars PD")


def claims_start_late(filing):
    years = filing.years
    filing.years = range(years[0] - filing.random.randint(1, 3), years.stop)
    _keep(filing, lambda row: row["transaction_on"] > str(years[0]))
    return Outcome(RIGHT, "claims_start_late", f"{years[0] - 1} seem to be missing")


def claims_end_early(filing):
    _keep(filing, lambda row: row["transaction_on"] < str(LAST_YEAR))
    return Outcome(rule="claims_end_early", words=f"stop on {LAST_YEAR - 1}-12-15")


def a_small_book_ends_a_year_early(filing):
    filing.with_claims(1).change("filings", valuation_date=f"{LAST_YEAR + 1}-12-31")
    return Outcome(rule="claims_end_early", words=f"stop on {LAST_YEAR}-12-15")


def a_small_book_lacks_a_diagonal(filing):
    year = filing.random.choice(filing.years[1:-1])
    rows = filing.with_claims(1).inputs["claim_transactions"]
    rows[:] = [row for row in rows if row["transaction_on"] != f"{year}-12-15"]
    return Outcome(rule="empty_diagonal", words=f"1 whole diagonal(s) after {year - 1}-12-15")


def claims_renumbered(filing):
    year = filing.random.choice(filing.years[1:])
    for row in _runs(filing):
        if row["valued_on"] > str(year):
            row["claim_id"] = f"N{row['claim_id']}"
    count = 10 * (year - filing.years[0])
    return Outcome(
        rule="claims_renumbered", words=f"at {year}-12-31: {count} drop out, and {count} new"
    )


def paid_for_the_period(filing):
    for row in _runs(filing):
        lag = int(row["valued_on"][:4]) - int(row["accident_on"][:4])
        row["paid_loss"] = str((filing.amount(lag) - filing.amount(lag - 1)) // 10)
    return Outcome(rule="paid_in_period", words="the payments for the period")


def last_run_net_of_reinsurance(filing):
    for row in _runs(filing):
        if row["valued_on"] > str(LAST_YEAR):
            row["paid_loss"] = str(int(row["paid_loss"]) // 2)
    return Outcome(rule="paid_falls", words=f"from {LAST_YEAR - 1}-12-31 to {LAST_YEAR}-12-31")


def clean_runs_with_recoveries(filing):
    """Two claims of the oldest year recover half, and two others pay as much."""
    last = [row for row in _runs(filing) if row["valued_on"] > str(LAST_YEAR)]
    for row, halves in zip(last, (1, 1, 3, 3), strict=False):
        row["paid_loss"] = str(int(row["paid_loss"]) * halves // 2)
    return Outcome(RIGHT)


def stray_future_transaction(filing):
    row = filing.random.choice(_claims(filing))
    day = f"{filing.random.randint(2025, 2060)}-03-15"
    _claim(filing, row["claim_id"], row["accident_on"], day, 10)
    filing.change("filings", valuation_date="")
    return Outcome(RIGHT, "stray_date", day)


def stray_future_run(filing):
    rows = _runs(filing)
    rows.append(filing.random.choice(rows) | {"valued_on": "2042-12-31"})
    filing.change("filings", valuation_date="")
    return Outcome(RIGHT, "stray_date", "2042-12-31")


def placeholder_accident_1900(filing):
    _claim(
        filing.with_claims(), "CX", "1900-01-01", f"{filing.random.choice(filing.years)}-12-15", 9
    )
    return Outcome(RIGHT, "stray_accident_year", "in 1900")


def placeholder_policy_start(filing):
    _policies(filing)
    filing.random.choice(filing.inputs["policy_transactions"])["policy_effective_on"] = "1900-01-01"
    return Outcome(rule="placeholder_date", words="policy_effective_on")


def stray_accident_in_a_run(filing):
    rows = _runs(filing)
    day = f"{filing.random.randint(1950, 2005)}-01-01"
    rows.append(rows[-1] | {"claim_id": "CX", "accident_on": day})
    return Outcome(RIGHT, "stray_accident_year", "CX")


def placeholder_expiry_2099(filing):
    _policies(filing)
    filing.random.choice(filing.inputs["policy_transactions"])["expires_on"] = "2099-12-31"
    return Outcome(RIGHT, "open_ended_expiry")


def snapshots_as_movements(filing):
    to_date = defaultdict(Decimal)
    for row in _claims(filing):
        to_date[row["claim_id"]] += Decimal(row["paid"])
        row["paid"] = str(to_date[row["claim_id"]])
    return Outcome(rule="balances_as_movements", words="paid to date")


def reserves_as_movements(filing):
    for row in _claims(filing):
        lag = int(row["transaction_on"][:4]) - int(row["accident_on"][:4])
        row["reserve_change"] = str(300 - 100 * lag)
    return Outcome(rule="balances_as_movements", words="reserve outstanding")


def inclusive_expiry(filing):
    _policies(filing, "{year}-12-31")
    return Outcome(rule="expiry_day_misfit", words="a day short")


def zero_day_cancellation(filing):
    _policies(filing)
    start = f"{LAST_YEAR}-{filing.random.randint(2, 12):02}-01"
    _policy(filing, "X", start, start.replace(str(LAST_YEAR), str(LAST_YEAR + 1)), filing.ultimate)
    _policy(filing, "X", start, start, -filing.ultimate)
    return Outcome(RIGHT, "flat_cancellation", "X")


def zero_day_return(filing):
    _policies(filing)
    _policy(filing, f"P{LAST_YEAR}", f"{LAST_YEAR}-05-01", f"{LAST_YEAR}-05-01", -100)
    return Outcome(rule="zero_day_return", words=f"P{LAST_YEAR}")


def clean_runs_with_a_hidden_character(filing):
    filing.random.choice(_runs(filing))["claim_id"] += "\u200b"
    return Outcome(RIGHT)


def clean_inclusive_expiry(filing):
    _policies(filing, "{year}-12-31")
    filing.change("filings", expiry_day="inclusive")
    return Outcome(RIGHT)


def clean_fees_before_a_settlement(filing):
    for row in list(_claims(filing)):
        if row["transaction_on"][:4] == row["accident_on"][:4]:
            key, day = f"F{row['claim_id']}", row["accident_on"]
            for paid, reserve in ((1, 90), (2, -2), (87, -88)):
                _claim(filing, key, day, day, paid, reserve)
            row["paid"] = str(Decimal(row["paid"]) - 90)
    return Outcome(RIGHT)


SLIPS = [
    claim_id_scientific,
    record_amount_scientific,
    claims_missing_for_premium_years,
    runs_without_the_latest_year,
    coverage_in_no_run,
    claims_start_late,
    claims_end_early,
    a_small_book_ends_a_year_early,
    a_small_book_lacks_a_diagonal,
    claims_renumbered,
    paid_for_the_period,
    last_run_net_of_reinsurance,
    clean_runs_with_recoveries,
    stray_future_transaction,
    stray_future_run,
    placeholder_accident_1900,
    stray_accident_in_a_run,
    placeholder_expiry_2099,
    placeholder_policy_start,
    snapshots_as_movements,
    reserves_as_movements,
    inclusive_expiry,
    zero_day_cancellation,
    zero_day_return,
    clean_runs_with_a_hidden_character,
    clean_inclusive_expiry,
    clean_fees_before_a_settlement,
]
