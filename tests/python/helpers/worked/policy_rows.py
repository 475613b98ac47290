"""A row for each policy and year, and a list of claims."""

from worked.case import TOTAL, case
from worked.classes import cells, expect_levels, manual

ROWS = "year policy_id exposure premium kind"
CLAIMS = "year policy_id paid_loss"
BOOK = [(year, p, 1, 1000, kind) for year in (2023, 2024) for p, kind in (("1", "a"), ("2", "b"))]


def listed(filing, rows, claims, *, row_names=ROWS, claim_names=CLAIMS, has_manual=True):
    """Every factor is 1, and losses may be half of premium."""
    filing.dates(valuation_date="2024-12-31", effective_date="2025-07-01")
    if has_manual:
        manual(filing, "kind", {"a": 1, "b": 2})
    cells(filing, row_names, rows)
    cells(filing, f"{claim_names} case_reserve", [(*c, 0) for c in claims], "claim_snapshots")
    for name in ("loss_development", "count_development", "on_level", "projection"):
        filing.factor(f"{name}_factor", 1)
    filing.assuming(fixed_expense=0, variable_expense="50%", profit_provision=0, premium_trend=0)
    filing.assuming(full_credibility_standard=1, complement=0)


@case
def policy_rows_and_claims_are_a_whole_filing(filing):
    claims = [(2023, "1", 100), (2023, "1", 100), (2023, "1", 900), (2024, "2", 2000)]
    listed(filing, BOOK, claims)
    filing.assume("claim_cap", 500).assume("excess_loss_factor", 1)
    expect_levels(filing, "kind", "loss", [700, 500])
    expect_levels(filing, "kind", "claim_count", [3, 1])
    filing.expect("policy_row_totals", TOTAL, earned_premium=4000, earned_exposure=4)
    filing.expect("rate_level", TOTAL, earned_premium=4000, reported_loss=1200, reported_count=4)
    filing.expect("indications", indicated_change="-0.4")
    filing.expect("class_control_totals", {"row_key": "loss"}, as_read=3100, difference=0)
    filing.expect_finding("claims_unnumbered", naming="4 row(s)")
    for rule in ("class_losses_differ", "claim_without_policy", "claims_repeated"):
        filing.expect_finding(rule, count=0)


@case(with_a_manual=(True,), without=(False,))
def claims_without_a_policy_stay_in_the_indication(filing, has_manual):
    """1,500 and 2,400 of 4,000, where 2,000 is permissible. 2022 has no policies to match."""
    claims = [(2023, "1", 700), (2024, "2", 800), (2024, "3", 400), (2023, "4", 500)]
    rows = [*BOOK, (2023, "4", 0, 0, "a"), (2023, "3", 0, 0, "a")]
    listed(filing, rows, [*claims, (2022, "1", 50)], has_manual=has_manual)
    filing.expect("indications", indicated_change="0.2")
    filing.expect_finding("claim_without_policy", naming="2 claim(s)")
    filing.expect_finding("claim_without_policy", naming="+20.0% with them and -25.0% without")
    filing.expect_finding("class_losses_differ", count=0)
    filing.expect_finding("no_manual", count=int(not has_manual))
    if has_manual:
        expect_levels(filing, "kind", "loss", [700, 800])
        filing.expect("class_control_totals", {"row_key": "loss"}, left_out=950, difference=0)


@case(
    float=("1001", "1001.0", True),
    exponent=("1.00E+05", "100000", True),
    as_r_writes=("200000.00", "2e+05", True),
    leading_zeros=("007", "7", False),
    a_suffix=("1001.1", "1001.10", False),
    hexadecimal=("12E3", "12000", False),
)
def ids_match_as_people_mean_them(filing, of_row, of_claim, is_same):
    rows = [(2024, "p", 1, 1000, "a"), (2024, of_row, 1, 1000, "b")]
    listed(filing, rows, [(2024, "p", 10), (2024, of_claim, 30)])
    expect_levels(filing, "kind", "loss", [10, 30 * is_same])
    filing.expect_finding("claim_without_policy", count=int(not is_same))


@case
def levels_match_as_people_mean_them(filing):
    manual(filing, "kind", {"0.5": 1, "007": 2, "7": 3, "1,000": 4, "100000": 5})
    typed = ["0.50", "007", "7.0", "$1000", "1.00E+05"]
    cells(filing, "exposure loss kind", [(1, n, level) for n, level in enumerate(typed, 1)])
    expect_levels(filing, "kind", "loss", [1, 2, 3, 4, 5])


@case(listed=(0, 102000, 0), of_another_valuation=(7, 300000, 1))
def rows_with_their_own_losses_are_capped_claim_by_claim(filing, more, loss, findings):
    rows = [(2024, "1", 1, 750000, "a", 3, 102000), (2024, "2", 1, 750000, "b", 3, 1002000 + more)]
    sizes = {"1": (1000, 1000, 100000), "2": (1000, 1000, 1000000)}
    claims = [(2024, policy, size) for policy in sizes for size in sizes[policy]]
    listed(filing, rows, claims, row_names=f"{ROWS} claim_count loss")
    filing.assume("claim_cap", 100000).assume("excess_loss_factor", 1)
    expect_levels(filing, "kind", "loss", [102000, loss])
    filing.expect_finding("class_losses_differ", count=findings, naming="difference is 198000")


@case
def a_claim_finds_its_vehicle_or_the_larger_exposure(filing):
    rows = [(2024, "1", "x", 0.25, 100, "a"), (2024, "1", "y", 0.75, 100, "b")]
    claims = [("c", "2024-03-01", "1", "x", 10), ("d", "2024-03-01", "1", "", 30)]
    names = {
        "row_names": "year policy_id unit_id exposure premium kind",
        "claim_names": "claim_id accident_on policy_id unit_id paid_loss",
    }
    listed(filing, rows, claims, **names)
    expect_levels(filing, "kind", "loss", [10, 30])
    filing.expect_finding("claim_level_in_doubt", naming="the most exposure. For example: d")


@case
def a_year_of_claims_is_a_fiscal_year(filing):
    claims = [("2023-07-01", "", "1", 10), ("", 2024, "2", 30), ("2023-06-30", 2024, "2", 5)]
    listed(filing, BOOK, claims, claim_names=f"accident_on {CLAIMS}")
    filing.dates(year_end_month="6", valuation_date="2024-06-30")
    filing.expect_years("rate_level", "reported_loss", [5, 40])
    filing.expect_finding("year_differs", naming="1 row(s)")


@case
def a_list_pasted_twice(filing):
    listed(filing, BOOK, 2 * [(2023, "1", 100), (2024, "1", 300), (2024, "2", 200)])
    filing.expect_finding("claims_repeated", naming="600 of loss")


@case
def rows_that_count_more_claims_than_the_list_has(filing):
    rows = [(*row, 1) for row in BOOK]
    listed(filing, rows, [(2023, "1", 100), (2024, "2", 300)], row_names=f"{ROWS} claim_count")
    expect_levels(filing, "kind", "loss", [100, 300])
    filing.expect_finding("class_counts_differ", naming="count 4 claim(s), but the list has 2")


@case
def float_ids_of_claims_meet_policy_transactions(filing):
    """Claims with only a year take the levels that their policy has in it."""
    filing.dates(valuation_date="2024-12-31")
    manual(filing, "kind", {"a": 1, "b": 2})
    rows = [
        (1001, "2024-01-01", "2025-01-01", 366, 1, "a"),
        (1003, "2024-07-01", "2025-07-01", 365, 1, "b"),
    ]
    names = "policy_id effective_on expires_on written_premium written_exposure kind"
    cells(filing, names, rows, "policy_transactions")
    claims = [(2024, "1001.0", 100), (2024, "1001.0", 200), (2024, "1003.0", 50)]
    cells(filing, CLAIMS, claims, "claim_snapshots")
    filing.factor("loss_development_factor", 1).factor("projection_factor", 1)
    expect_levels(filing, "kind", "loss", [300, 50])


@case
def claims_without_a_policy_take_their_excess_with_them(filing):
    """The others come to 1,500 of 4,000 once their own excess is put back."""
    listed(filing, BOOK, [(2023, "1", 1200), (2024, "2", 300), (2024, "3", 4500)])
    filing.assume("claim_cap", 1000)
    filing.expect_finding("claim_without_policy", naming="+200.0% with them and -25.0% without")


@case(joined=(lambda claims: max(claims, 1), 1), in_halves=(lambda _: 2, 0))
def policy_rows_that_were_joined_to_the_list(filing, times, findings):
    counts = dict(enumerate([0, 0, 1, 1, 1, 2, 2, 3]))
    rows = [(2024, p, 1, 1000, "a") for p, count in counts.items() for _ in range(times(count))]
    claims = [(2024, p, 100 + n) for p, count in counts.items() for n in range(count)]
    listed(filing, rows, claims, has_manual=False)
    filing.expect_finding("exposure_repeated", count=findings, naming="adds exposure of 4,")


@case
def a_recovery_on_a_row_of_its_own(filing):
    listed(filing, BOOK, [(2023, "1", 700), (2023, "1", -200), (2024, "2", 300)])
    filing.expect_finding("negative_claims", naming="1 of the 3 row(s)")


@case
def rows_that_repeat_or_lack_exposure(filing):
    listed(filing, [*BOOK, BOOK[0], (2024, "3", 0, 400, "a")], [(2023, "1", 7), (2024, "2", 3)])
    filing.expect_finding("policy_repeated", naming="1 row(s)")
    filing.expect_finding("premium_without_exposure", naming="premium of 400")


@case
def the_losses_of_policy_rows_give_no_indication(filing):
    listed(filing, [(*row, 500) for row in BOOK], [], row_names=f"{ROWS} loss")
    filing.expect_finding("no_indication", naming="into losses and into counts")
