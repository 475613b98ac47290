"""Loss runs whose reserves vanish or whose paid falls, and ordinary ones that look like them."""

from worked.case import case

LAST = 2024


def fill(filing, amounts, count, years=range(2021, LAST + 1)):
    """`amounts(number, lag, valued)` gives the paid and the reserve of each claim in each run."""
    for year in years:
        for valued in range(year, LAST + 1):
            for number in range(count):
                paid, reserve = amounts(number, valued - year, valued)
                dates = {"accident_on": f"{year}-12-15", "valued_on": f"{valued}-12-31"}
                cells = {"paid_loss": paid, "case_reserve": reserve}
                filing.add("claim_snapshots", claim_id=f"{year}.{number}", **dates, **cells)


def slow(lag):
    return [(3000, 2000), (4000, 1000), (4500, 500), (5000, 0)][lag]


@case(
    last=(2024, 0, "from 42000 to 0 in the run at 2024-12-31"),
    nearly=(2024, 0.05, "from 42000 to 2100 in"),
    earlier=(2023, 0, "from 36000 to 0 in the run at 2023-12-31"),
)
def reserves_vanish(filing, run, kept, words):
    def amounts(_number, lag, valued):
        paid, reserve = slow(lag)
        return paid, round(reserve * kept) if valued == run else reserve

    fill(filing, amounts, 12)
    filing.expect_finding("reserves_vanish", naming=words)


@case
def reserves_vanish_from_three_claims(filing):
    fill(filing, lambda _, lag, run: (slow(lag)[0], 2000 * (run < LAST)), 3, [2023, 2024])
    filing.expect_finding("reserves_vanish", naming="from 6000 to 0")


@case(few=(4,), many=(12,))
def reserves_vanish_though_the_old_ones_were_paid(filing, claims):
    fill(filing, lambda _, lag, run: (9000, 0) if lag else (0, 5000 * (run < LAST)), claims)
    filing.expect_finding("reserves_vanish", naming=f"from {5000 * claims} to 0")


@case
def reserves_are_blank_in_the_last_run(filing):
    fill(filing, lambda _, lag, run: slow(lag) if run < LAST else (slow(lag)[0], ""), 12)
    filing.expect_finding("no_case_reserve", naming="48 row(s)")
    filing.expect_finding("reserves_vanish", count=0)


@case
def reserves_are_blank_but_for_one_zero(filing):
    def amounts(number, lag, valued):
        return slow(lag) if valued < LAST else (slow(lag)[0], "" if number or lag else 0)

    fill(filing, amounts, 12)
    filing.expect_finding("reserves_vanish", naming="from 42000 to 0")


@case(paid=(30, 4500, 0), few_unpaid=(4, 3000, 0), many_unpaid=(30, 3000, 1))
def a_run_off_closes(filing, claims, paid, count):
    fill(filing, lambda _, _lag, run: (3000, 2000) if run < LAST else (paid, 0), claims, [2022])
    filing.expect_finding("reserves_vanish", count=count)


@case(few=(3, 0), many=(12, 1))
def every_claim_is_settled(filing, claims, count):
    """Even the newest, which every earlier run had open."""
    fill(filing, lambda _, lag, run: slow(lag) if run < LAST else (5000, 0), claims)
    filing.expect_finding("reserves_vanish", count=count)


@case
def the_last_run_is_net_of_reinsurance(filing):
    """A tenth of the claims, 9 in all, fall by 30,000 each."""

    def amounts(number, _lag, valued):
        return (5000 if number % 10 else 40_000 if valued < LAST else 10_000), 0

    fill(filing, amounts, 30)
    filing.expect_finding("paid_falls", naming="to 2024-12-31, by 270000 in all")


@case
def some_claims_lose_their_payments(filing):
    fill(filing, lambda n, lag, _: (0 if lag and n < 5 else 6000, 0), 21, [2023, 2024])
    filing.expect_finding("paid_falls", naming="on 5 of the 21 paid claims")
    filing.expect_finding("paid_in_period", count=0)


@case(
    in_every_run=(lambda n, lag, _: (2000 if lag and n % 5 == 0 else 6000, 0),),
    # Beside the largest, 2 claims fall in each run and 7 in the last: 4% and 15% of 240,000 paid.
    uneven=(
        lambda n, lag, run: (1000 if lag and n < (8 if run - lag == 2023 else 3) else 6000, 0),
    ),
    one_large=(
        lambda n, lag, run: (6000 - 50 * (n < 3) * lag if n else 9e5 * (run < LAST), 0),
        [2021],
    ),
)
def recoveries_are_ordinary(filing, amounts, *years):
    fill(filing, amounts, 40, *years)
    filing.expect_finding("paid_falls", count=0)
    filing.expect_finding("paid_in_period", count=0)


@case
def a_low_cap_is_named_as_the_cause(filing):
    fill(filing, lambda n, *_: (1000 if n else 100_000, 0), 10)
    for year in range(2021, LAST + 1):
        filing.add("premiums", year=year, earned_premium=150_000)
    filing.factor("on_level_factor", 1).factor("projection_factor", 1)
    filing.assuming(fixed_expense=0.05, variable_expense=0.2, profit_provision=0.05, credibility=1)
    filing.assuming(claim_cap=10_000)
    filing.expect_finding("implausible_result", naming="Look for a claim_cap so low")


@case
def the_newest_claims_lack_their_reserves(filing):
    """The older ones keep 1,500 a claim between them."""

    def amounts(_number, lag, valued):
        return (3000, 0) if (lag, valued) == (0, LAST) else slow(lag)

    fill(filing, amounts, 30)
    filing.expect_finding("reserves_vanish", naming="from 105000 to 45000")


@case(repeated=(30, 1), a_few_more=(10, 0))
def the_newest_claims_are_too_many(filing, more, count):
    fill(filing, lambda _, lag, _run: slow(lag), 30)
    for year in range(2021, LAST + 1):
        filing.add("premiums", year=year, earned_premium=250_000, earned_exposure=500)
    for number in range(more):
        dates = {"accident_on": f"{LAST}-12-15", "valued_on": f"{LAST}-12-31"}
        filing.add("claim_snapshots", claim_id=f"x{number}", paid_loss=5000, **dates)
    filing.expect_finding("last_run_swollen", count=count, naming="60 claims")


@case(
    already_limited=({"claim_cap": 5000}, None, "cap_not_loaded"),
    every_year_excluded=({"claim_cap": 4000}, "excess_year_excluded", "cap_not_loaded"),
    no_cap=({"excess_loss_factor": 1.3}, None, "load_without_cap"),
    both=({"claim_cap": 5000, "excess_loss_factor": 1.3}, None, None),
    indicated=({"claim_cap": 4000}, None, None),
)
def a_cap_and_its_load_go_together(filing, assumptions, factor, fired):
    fill(filing, lambda _, lag, _run: slow(lag), 3)
    filing.add("premiums", year=LAST, earned_premium=25_000)
    filing.factor("on_level_factor", 1).factor("projection_factor", 1)
    filing.assuming(fixed_expense=0.05, variable_expense=0.2, profit_provision=0.05, credibility=1)
    filing.assuming(**assumptions)
    if factor:
        filing.factor(factor, 1)
    for rule in ("cap_not_loaded", "load_without_cap"):
        filing.expect_finding(rule, count=int(rule == fired))
