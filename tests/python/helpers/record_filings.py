"""Filings made of policy and claim records: random ones, and small ones with one fault each."""

import random
from datetime import date, timedelta
from functools import cache
from types import SimpleNamespace

from onlevel import synthetic
from small_filing import ASSUMPTIONS, SmallFiling

# The valuation date, the months between ages, and the month in which years end.
RANDOM_BOOKS = {
    "year_end": ("2024-12-31", 12, 12),
    "halves": ("2024-12-31", 6, 12),
    "quarters": ("2024-09-30", 3, 12),
    "fifteen_months": ("2025-03-31", 12, 12),
    "leap_day": ("2024-02-29", 6, 12),
    "mid_month": ("2024-08-15", 12, 12),
    "june_years": ("2024-06-30", 12, 6),
    "february_years": ("2024-12-31", 3, 2),
}
COVERAGES = ("BI", "PD")
CAP = 4000
# Enough to show that a finding gives only a sample.
MANY = 12


class RecordFiling(SmallFiling):
    def __init__(self, code, valuation="2022-12-31", step=12, year_end=12):
        self.code = code
        facts = {"filing": code, "valuation_date": valuation, "age_step_months": str(step)}
        facts["year_end_month"] = str(year_end)
        self.inputs = {"filings": [facts | {"effective_date": "2026-01-01"}]}

    def policy(self, key, start, expiry, premium=1000, exposure=1, **cells):
        cells |= {"effective_on": start, "expires_on": expiry, "written_premium": premium}
        return self.add("policy_transactions", policy_id=key, written_exposure=exposure, **cells)

    def claim(self, key, accident, day, paid=0, reserve=0, **cells):
        cells |= {"accident_on": accident, "transaction_on": day, "reserve_change": reserve}
        return self.add("claim_transactions", claim_id=key, paid=paid, **cells)

    def priced(self):
        """With all that an indication needs, and nothing to trend or on-level."""
        for name, value in (ASSUMPTIONS | {"loss_trend": "0", "complement_trend": "0"}).items():
            self.assume(name, value, coverage="*")
        return self.factor("on_level_factor", 1, coverage="*")

    def rows(self, name, coverage="BI"):
        return [row for row in self.inputs.get(name, []) if row["coverage"] == coverage]


def sound(code, valuation="2022-12-31", **cells):
    """Each of three years earns 1,000, and has one claim of 400 that grows to 600."""
    filing = RecordFiling(code, valuation).priced()
    for year in (2020, 2021, 2022):
        filing.policy(f"P{year}", f"{year}-01-01", f"{year + 1}-01-01", **cells)
        filing.claim(f"C{year}", f"{year}-05-01", f"{year}-06-01", 100, 300, **cells)
        if year < 2022:
            filing.claim(f"C{year}", f"{year}-05-01", f"{year + 1}-12-10", 500, -300, **cells)
    return filing


def _day(rng, first=date(2020, 1, 1), days=1950):
    """Often the first or last of a month, where the mistakes are."""
    day = first + timedelta(rng.randrange(days))
    edge = day.replace(day=1) - timedelta(rng.randrange(2))
    return max(first, edge) if rng.random() < 0.4 else day


def _money(rng, most):
    return f"{rng.randrange(most * 100) / 100:.2f}"


def _add_policies(filing, rng, coverage):
    for n in range(30):
        start = _day(rng)
        days = rng.choice([1, 30, 91, 182, 365, 365, 366, 730, 1096, rng.randrange(1, 500)])
        expiry = start + timedelta(days)
        booked = rng.choice(["", "", start + timedelta(rng.randrange(-60, 200))])
        cells = {"coverage": coverage, "territory": rng.choice("12")}
        amounts = (_money(rng, 9000), _money(rng, 9))
        filing.policy(f"P{n}", start, expiry, *amounts, booked_on=booked, **cells)
        if sign := rng.choice(["", "", "+", "-"]):
            amounts = [(sign + _money(rng, most)).lstrip("+") for most in (900, 1)]
            changed = _day(rng, start, days)
            filing.policy(f"P{n}", changed, expiry, *amounts, policy_effective_on=start, **cells)
    for month in range(1, 13):
        term = (date(2020, month, 15), date(2021, month, 15))
        filing.policy("summary", *term, 50000, 120, coverage=coverage, territory="1")
    for term in (("2020-02-29", "2021-02-28"), ("2023-03-01", "2024-03-01")) * 2:
        filing.policy("leap", *term, coverage=coverage, territory="2")


def _add_changes(filing, rng, coverage):
    """Four changes in whole tenths multiply exactly in four places, so no rounding hides a slip."""
    starts = sorted({row["effective_on"] for row in filing.rows("policy_transactions", coverage)})
    for day in rng.sample([start for start in starts if start < "2024"], 4):
        filing.add(
            "rate_changes",
            coverage=coverage,
            effective_on=day,
            rate_change=rng.choice(["0.1", "0.2", "-0.1", "0.3"]),
            applies_to=rng.choice(["written", "written", "in_force"]),
        )


def _add_claims(filing, rng, coverage):
    for n in range(40):
        accident = _day(rng) if n else date(2020, 1, 1)
        cells = {"coverage": coverage, "territory": rng.choice("12")}
        day, reserve = _day(rng, accident, rng.choice([1, 40, 500])), _money(rng, 6000)
        # Reserved, closed, reopened, paid again, and partly recovered.
        life = [(0, reserve), (_money(rng, 7000), f"-{reserve}"), (0, 500), (450, -500), (-300, 0)]
        for paid, change in life[: rng.randint(1, 5)]:
            filing.claim(f"C{n}", accident, day, paid, change, **cells)
            day = _day(rng, day, rng.choice([1, 100, 400]))


def random_book(code):
    rng = random.Random(code)
    filing = RecordFiling(code, *RANDOM_BOOKS[code]).priced().drop("factors")
    for coverage in COVERAGES:
        _add_policies(filing, rng, coverage)
        _add_changes(filing, rng, coverage)
        _add_claims(filing, rng, coverage)
    rng.shuffle(filing.inputs["claim_transactions"])
    return filing.assume("claim_cap", CAP, scenario="capped", coverage="*")


def _territories():
    filing = sound("territories", territory="01").assume("territory_credibility_standard", 100)
    filing.policy("Q", "2021-07-02", "2022-07-02", 730, 365, territory="1")
    filing.claim("D", "2022-02-01", "2022-03-01", 50, 25, territory="1")
    for code in ("01", "1"):
        rates = {"written_exposure": 10, "base_premium": 100, "average_differential": 1}
        filing.add("territory_rates", territory=code, **rates)
    return filing


def _faulty():
    early, backward, twice, late = map(sound, ("early", "backward", "twice", "late"))
    for n in range(MANY):
        early.claim(f"BAD{n:02}", "2022-01-10", "2021-12-20", paid=10)
        backward.policy(f"BAD{n:02}", "2021-06-01", "2021-05-01", 70)
        twice.claim(f"BAD{n:02}", "2021-12-30", "2022-02-01", paid=10)
        twice.claim(f"BAD{n:02}", "2022-01-02", "2022-03-01", paid=5)
        late.claim(f"BAD{n:02}", "2022-12-01", "2023-01-01", paid=10)
    late.policy("LATE", "2022-06-01", "2023-06-01", 70, booked_on="2023-01-01")
    return [early, backward, twice, late]


def _summarised(code, premium, loss):
    filing = sound(code)
    for year, reported in ((2020, 600), (2021, loss), (2022, 400)):
        filing.add("premiums", year=year, earned_premium=premium if year == 2021 else 1000)
        filing.add("losses", year=year, reported_loss=reported)
    return filing


def _exported():
    """As systems export them. Each policy earns 1 a day, if it gets the term that it should."""
    endless = RecordFiling("endless", "").assume("policy_term_months", 6, coverage="PD")
    endless.assume("policy_term_months", 3, coverage="*", scenario="short")
    for n, expiry in enumerate(("", "9999-12-31", "2099-12-31", "NULL")):
        endless.policy(f"P{n}", "2023-10-01", expiry, 366, booked_on="n/a")
    six_months = {"coverage": "PD", "policy_effective_on": "2022-08-31"}
    endless.policy("HALF", "2023-12-01", "", 90, **six_months)
    blanks = RecordFiling("blanks").claim("E", "2022-01-05", "2022-02-01", "", 100, segment="NA")
    blanks.claim("E", "2022-01-05", "2022-03-01", 7, "", segment="NA")
    return [endless, blanks]


def _terms():
    inclusive, inherited, flat = (
        RecordFiling(code, "2024-12-31") for code in ("inclusive", "start_inherited", "flat")
    )
    inclusive.change("filings", expiry_day="inclusive")
    inclusive.policy("A", "2023-07-01", "2024-06-30", 366_000)
    inherited.add("rate_changes", effective_on="2023-04-01", rate_change="0.2")
    inherited.policy("A", "2022-01-01", "2023-01-01").policy("A", "2024-01-01", "2025-01-01", 500)
    inherited.policy("A", "2023-01-01", "2024-01-01", 3650)
    inherited.policy("A", "2023-07-01", "2024-01-01", -1840, -1)
    inherited.policy("B", "2023-01-01", "2024-01-01", policy_effective_on="2023-01-01")
    flat.policy("A", "2023-07-01", "2024-07-01", 1200).policy("B", "2023-01-01", "2024-01-01", 5000)
    return [inclusive, inherited, flat.policy("A", "2023-07-01", "2023-07-01", -1200, -1)]


def _nil_claims():
    """One claim is reserved and closes at nil, one never has an amount, and one is paid."""
    counted, left_out, runs = map(RecordFiling, ("nil_counted", "nil_left_out", "nil_runs"))
    accident = "2021-03-01"
    for key, paid, reserve in (("A", 0, 50), ("B", 0, 0), ("C", 70, 0)):
        for filing in (counted, left_out):
            filing.claim(key, accident, "2021-04-01", paid, reserve)
            if reserve:
                filing.claim(key, accident, "2022-04-01", 0, -reserve)
        for day, held in (("2021-12-31", reserve), ("2022-12-31", 0)):
            cells = {"accident_on": accident, "valued_on": day, "case_reserve": held}
            runs.add("claim_snapshots", claim_id=key, paid_loss=paid, **cells)
    return [counted, *(f.change("filings", nil_claims="left_out") for f in (left_out, runs))]


@cache
def record_filings():
    zeros = RecordFiling("zeros").claim("A", "2019-03-01", "2020-03-01", paid=100)
    zeros.claim("A", "2019-03-01", "2021-03-01", paid=-100).claim("B", "2021-03-01", "2021-04-01")
    zeros.claim("B", "2021-03-01", "2022-04-01", paid=-40)
    cases = sound("cases").policy("P", "2022-01-01", "2023-01-01", coverage="bi", segment="Cars")
    cases.claim("C2022", "2022-05-01", "2022-07-01", paid=30, coverage="bi")
    unvalued = RecordFiling("unvalued", "").policy("P", "2023-07-01", "2026-07-01", 1096)
    filings = [
        *map(random_book, RANDOM_BOOKS),
        *_faulty(),
        *_exported(),
        *_terms(),
        *_nil_claims(),
        *(zeros, cases, unvalued, _territories(), sound("sound"), sound("undated", "")),
        sound("no_days").policy("FLAT", "2021-06-01", "2021-06-01", 70),
        _summarised("summary_agrees", 1000, 600),
        _summarised("summary_differs", 1100, 650),
    ]
    return {filing.code: filing for filing in filings}


def synthetic_inputs(book=None):
    return {
        name: [dict(zip(header, row, strict=True)) for row in rows]
        for name, (header, *rows) in synthetic.tables(book or synthetic.Book()).items()
    }


def synthetic_filing():
    return SimpleNamespace(inputs=synthetic_inputs())
