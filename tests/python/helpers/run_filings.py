"""Filings made of loss runs: some cut from books of transactions, and small ones with one fault."""

from collections import defaultdict
from datetime import date
from decimal import Decimal
from functools import cache
from types import SimpleNamespace

from record_filings import (
    CAP,
    RANDOM_BOOKS,
    RecordFiling,
    record_filings,
    synthetic_filing,
    synthetic_inputs,
)
from reference.records import month_end
from small_filing import together

# Their latest diagonals are at the end of a month, as a loss run's is.
CUT_BOOKS = ("year_end", "quarters", "fifteen_months", "june_years")
SYNTHETIC_CAP = 5000


def cut(transactions, days):
    """The loss run at each day: each claim that had a transaction by then, with its sums."""
    keys = ("filing", "segment", "coverage", "territory", "claim_id", "accident_on")
    for day in map(str, days):
        claims = defaultdict(list)
        for row in transactions:
            if row["transaction_on"] <= day:
                claims[tuple(row[key] for key in keys)].append(row)
        for claim, rows in claims.items():
            yield dict(zip(keys, claim, strict=True)) | {
                "valued_on": day,
                "paid_loss": str(sum(Decimal(row["paid"]) for row in rows)),
                "case_reserve": str(sum(Decimal(row["reserve_change"]) for row in rows)),
            }


def as_runs(inputs, code, valuation, step):
    """The same filing under another code, with a run at every age in place of its transactions."""
    copy = {name: [row | {"filing": code} for row in rows] for name, rows in inputs.items()}
    days = [month_end(valuation.year, valuation.month - back) for back in range(0, 120, step)]
    copy["claim_snapshots"] = list(cut(copy.pop("claim_transactions"), days))
    return SimpleNamespace(code=code, inputs=copy)


def _synthetic():
    inputs = synthetic_inputs()
    capped = {"scenario": "capped", "segment": "*", "coverage": "*", "assumption": "claim_cap"}
    inputs["assumptions"].append(capped | {"value": str(SYNTHETIC_CAP)})
    valuation = date.fromisoformat(inputs["filings"][0]["valuation_date"])
    code = "synthetic_capped"
    renamed = {name: [row | {"filing": code} for row in rows] for name, rows in inputs.items()}
    whole = SimpleNamespace(code=code, inputs=renamed)
    return [whole, as_runs(inputs, f"{code}_runs", valuation, 12)]


class RunFiling(RecordFiling):
    def listed(self, key, accident, day, paid=0, reserve=0, **cells):
        cells |= {"accident_on": accident, "valued_on": day, "case_reserve": reserve}
        return self.add("claim_snapshots", claim_id=key, paid_loss=paid, **cells)

    def premiums(self):
        for year in (2020, 2021, 2022):
            self.add("premiums", year=year, earned_premium=1000)
        return self.priced()


def runs(code, years=(2020, 2021, 2022), valuation=""):
    """Each of three years has one claim, of 400 at 12 months, 600 at 24 and 660 at 36."""
    filing = RunFiling(code, valuation)
    for valued in years:
        for year in range(2020, min(valued, 2022) + 1):
            amounts = [(100, 300), (500, 100), (660, 0), (660, 0)][valued - year]
            filing.listed(f"C{year}", f"{year}-05-01", f"{valued}-12-31", *amounts)
    return filing


def _selected():
    factors = runs("one_run_factors", [2022]).premiums().factor("count_development_factor", 1)
    for year, factor in ((2020, 1), (2021, 1.1), (2022, 1.5)):
        factors.factor("loss_development_factor", factor, year=year)
    links = runs("one_run_links", [2022])
    for age, link in ((12, 1.5), (24, 1.2)):
        links.factor("loss_link_ratio", link, age_months=age)
    return [factors, links]


def _odd_claims():
    dropped = runs("dropped").listed("GONE", "2021-03-01", "2021-12-31", 30, 40)
    dropped.listed("BACK", "2020-03-01", "2020-12-31", 5)
    dropped.listed("BACK", "2020-03-01", "2022-12-31", 8)
    moved = runs("moved").listed("M", "2021-01-02", "2021-12-31", 0, CAP + 100)
    moved.listed("M", "2020-12-30", "2022-12-31", 0, CAP + 200)
    moved.assume("claim_cap", CAP, scenario="capped")
    amounts = runs("amounts").listed("ODD", "2022-03-01", "2022-12-31", 10, 20, reported_loss=50)
    amounts.listed("TOTAL_ONLY", "2022-03-01", "2022-12-31", "", "NA", reported_loss=7)
    amounts.listed("CLOSED", "2022-03-01", "2022-12-31", 3, "", reported_loss="NULL")
    amounts.listed("EARLY", "2023-03-01", "2022-12-31", 1000)
    paid_only = runs("paid_only")
    for row in paid_only.inputs["claim_snapshots"]:
        row["case_reserve"] = ""
    return [dropped, moved, amounts, paid_only]


@cache
def run_filings():
    both = runs("both").claim("T", "2022-05-01", "2022-12-01", paid=70)
    both.listed("P", "2021-05-01", "2022-12-31", 9, coverage="PD")
    filings = [
        *(
            as_runs(record_filings()[code].inputs, f"{code}_runs", date.fromisoformat(day), step)
            for code, (day, step, _) in RANDOM_BOOKS.items()
            if code in CUT_BOOKS
        ),
        *_synthetic(),
        *_selected(),
        *_odd_claims(),
        both,
        runs("runs").premiums(),
        runs("premium_gaps").add("premiums", year=2021, earned_premium=1000),
        runs("late_start", [2021, 2022]),
        runs("one_run", [2022]),
        runs("gap", [2020, 2022]),
        runs("stale", [2020, 2021], "2022-12-31"),
        runs("later", [2020, 2021, 2022, 2023], "2022-12-31"),
        runs("off_step").listed("C2021", "2021-05-01", "2022-06-30", 9999),
        runs("window").drop("claim_snapshots", claim_id="C2020", valued_on="2022-12-31"),
    ]
    return {filing.code: filing for filing in filings}


def record_inputs():
    """Every filing of transactions or loss runs, together."""
    return together([*record_filings().values(), *run_filings().values(), synthetic_filing()])
