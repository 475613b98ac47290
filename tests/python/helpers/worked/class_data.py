"""Class experience and policy records that are incomplete, or do not settle a level."""

from worked.case import case
from worked.classes import (
    cells,
    expect_levels,
    manual,
    the_manual_takes_the_proposed_territories_once,
)

SOLD = ("p", "2021-01-01", "2022-01-01", 100, 1, "a")


def recorded(filing, *changes):
    """Beside `p`, which has a claim of 900 in November, a policy of each kind runs all year."""
    filing.dates(valuation_date="2021-12-31")
    manual(filing, "kind", {"a": 1, "b": 2})
    rows = [("q", *SOLD[1:]), ("r", *SOLD[1:3], 200, 1, "b"), SOLD, *changes]
    names = "policy_id effective_on expires_on written_premium written_exposure kind"
    cells(filing, names, rows, "policy_transactions")
    names = "claim_id policy_id accident_on transaction_on paid reserve_change"
    claims = [("q", 10), ("r", 20), ("p", 900)]
    rows = [(n, policy, "2021-11-01", "2021-11-01", x, 0) for n, (policy, x) in enumerate(claims)]
    cells(filing, names, rows, "claim_transactions")
    filing.factor("loss_development_factor", 1).factor("projection_factor", 1)
    filing.assuming(base_rate=100)


@case(
    flat=("2021-01-01", -1, "a"),
    by_days=("2021-10-20", -0.2, "a"),
    by_months=("2021-10-01", -0.25, "a"),
    at_another_level=("2021-10-20", -0.2, "b"),
)
def a_cancelled_policy_has_no_claim_and_is_not_in_force(filing, day, exposure, kind):
    recorded(filing, ("p", day, "2022-01-01", 100 * exposure, exposure, kind))
    expect_levels(filing, "kind", "loss", [10, 20])
    filing.expect("base_rates", policy_count=2, current_premium=300)
    filing.expect_finding("claim_without_policy", naming="losses of 900")
    filing.expect_finding("unmatched_change", count=int(kind == "b"))


@case
def a_rounded_return_of_five_days_leaves_nothing_in_force(filing):
    recorded(filing, ("p", "2021-12-27", "2022-01-01", -1, -0.01, "a"))
    expect_levels(filing, "kind", "loss", [910, 20])
    filing.expect("base_rates", policy_count=2, current_premium=300)


@case
def a_claim_goes_to_the_vehicle_that_is_left(filing):
    added = ("p", "2021-08-08", "2022-01-01", 80, 0.4, "b")
    recorded(filing, added, ("p", "2021-10-20", "2022-01-01", -40, -0.2, "b"))
    expect_levels(filing, "kind", "loss", [910, 20])
    filing.expect("base_rates", policy_count=3, current_premium=400)
    filing.expect_finding("claim_level_in_doubt", count=0)
    filing.expect_finding("unmatched_change", count=0)


@case
def a_claim_on_a_policy_with_two_vehicles_is_in_doubt(filing):
    recorded(filing, (*SOLD[:3], 200, 1, "b"))
    filing.expect_finding("claim_level_in_doubt", naming="1 claim(s)")


@case
def a_change_of_level_needs_exposure(filing):
    recorded(filing, ("p", "2021-10-20", "2022-01-01", 20, 0, "b"))
    filing.expect_finding("unmatched_change", naming="1 transaction(s)")


def with_starts(filing, *rows):
    """The policy `s`, whose rows each have a start, an expiry, an exposure and a policy start."""
    recorded(filing)
    names = "effective_on expires_on written_exposure policy_effective_on kind"
    for row in rows:
        given = {"kind": "a"} | dict(zip(names.split(), row, strict=False))
        filing.add("policy_transactions", policy_id="s", written_premium=100 * row[2], **given)


START, END, BEFORE = "2021-10-20", "2022-10-20", "2020-10-20"
RENEWED = [(BEFORE, START, 10, BEFORE), (START, END, 10, START)]


@case(
    split_by_year=(1, 100, [(START, "2022-01-01", 0.2, START), ("2022-01-01", END, 0.8, START)]),
    changed_for_three_days=(
        1,
        200,
        [
            (START, END, 1, START),
            ("2021-12-30", "2022-01-02", -0.01, START),
            ("2021-12-30", "2022-01-02", 0.01, START, "b"),
        ],
    ),
)
def a_policy_in_force_has_the_exposure_of_its_whole_term(filing, exposure, premium, rows):
    with_starts(filing, *rows)
    filing.expect("policy_changes", {"policy_id": "s"}, exposure=exposure, current_premium=premium)
    filing.expect_finding("book_in_doubt", count=0)


@case
def terms_in_pieces_that_name_no_start_are_a_finding(filing):
    recorded(filing, *((policy, START, "2022-01-01", 20, 0.2, "a") for policy in "stuv"))
    filing.expect_finding("book_in_doubt", naming="shorter than 12 months")


@case
def an_audit_of_the_last_term_is_not_in_force(filing):
    with_starts(filing, *RENEWED, ("2021-12-31", "2022-01-01", 2, BEFORE))
    filing.expect("policy_changes", {"policy_id": "s"}, exposure=10)
    filing.expect_finding("book_in_doubt", naming="right for an audit")


@case
def an_audit_that_passes_for_a_whole_term_is_a_finding(filing):
    with_starts(filing, *RENEWED, ("2021-12-31", "2022-01-01", 2, START))
    filing.expect_finding("book_in_doubt", naming="over five times")


@case(more=(2,), less=(-2,))
def an_audit_of_no_days_is_earned_on_its_day(filing, audited):
    with_starts(filing, *RENEWED, (START, START, audited, BEFORE))
    # Three policies, and ten units all year.
    filing.expect("extension_of_exposures", {"year": 2021}, earned_exposure=13 + audited)
    filing.expect("policy_changes", {"policy_id": "s"}, exposure=10)


@case
def a_year_without_weight_still_counts_for_the_classes(filing):
    manual(filing, "kind", {"a": 1})
    cells(filing, "kind year exposure loss", [("a", 2012, 10, 5), ("a", 2013, 10, 5)])
    filing.experience([2012, 2013])
    filing.factor("year_weight", 0, year=2012).factor("year_weight", 1, year=2013)
    filing.expect_finding("class_years_unweighted", naming="to 2012,")


@case
def a_date_and_its_midnight_are_one_level(filing):
    manual(filing, "built", {"2010-01-01": 1})
    cells(filing, "built exposure loss", [("2010-01-01 00:00:00", 4, 100)])
    expect_levels(filing, "built", "exposure", [4])


@case
def records_that_the_manual_does_not_give_need_no_indication_to_be_found(filing):
    recorded(filing)
    filing.assume("base_rate", 125)
    filing.expect_finding("manual_differs", naming="-20%")


@case
def premium_with_blanks_is_not_taken_for_the_whole(filing):
    manual(filing, "kind", {"a": 1, "b": 2})
    rows = [("a", 2012, 4, 400, 100), ("b", 2012, 1, 200, 300), ("b", 2012, 2, "", 0)]
    cells(filing, "kind year exposure premium loss", rows)
    filing.experience([2012], derive=["on_level_factor"])
    filing.assuming(base_rate=110)
    # 110 x (4 + 2 x 3) against the year's 1,000.
    filing.expect("rate_level", {"year": 2012}, on_level_factor="1.1")
    filing.expect_finding("blank_cell", naming="no premium in 1 row(s)")
    filing.expect_finding("exposure_unchecked")


@case
def a_loss_ratio_is_not_of_half_the_premium(filing):
    manual(filing, "kind", {"a": 1, "b": 2})
    rows = [("a", 4, 400, 100), ("b", 1, 200, 300), ("b", 2, "", 0)]
    cells(filing, "kind exposure premium loss", rows)
    filing.assuming(relativity_method="loss_ratio")
    # 2 x (300 / 600) / (100 / 400).
    expect_levels(filing, "kind", "indicated_relativity", [1, 4])


@case(whole=(10, 0), part=(8, 1))
def extension_needs_all_the_exposure_that_earned_the_premium(filing, exposure, count):
    manual(filing, "kind", {"a": 1})
    cells(filing, "kind year exposure", [("a", 2012, exposure)])
    filing.experience([2012], derive=["on_level_factor"])
    filing.change("premiums", earned_exposure="10").assume("base_rate", 110)
    filing.expect_finding("exposure_differs", count=count, naming="exposure of 8")
    filing.expect_finding("exposure_unchecked", count=0)
    filing.expect_finding("manual_unchecked")


@case(right=(110, 0), wrong=(132, 1))
def extension_does_not_hide_a_manual_that_the_rate_history_denies(filing, base_rate, count):
    manual(filing, "kind", {"a": 1})
    cells(filing, "kind year exposure", [("a", 2012, 10)])
    filing.experience([2012], derive=["on_level_factor"])
    filing.rate_changes(("2013-01-01", "0.1"))
    filing.assuming(base_rate=base_rate, on_level_method="extension_of_exposures")
    filing.expect_finding("manual_differs", count=count, naming="-16.7%")
    filing.expect_finding("manual_unchecked", count=0)


@case
def extension_that_is_chosen_needs_a_base_rate(filing):
    manual(filing, "kind", {"a": 1})
    cells(filing, "kind year exposure", [("a", 2012, 10)])
    filing.experience([2012])
    filing.assume("on_level_method", "extension_of_exposures")
    filing.expect_finding("no_extension")


@case(
    stub=("book_in_doubt", "far below", {"year": 2013, "exposure": 1}),
    stray_return=("book_in_doubt", "-2 has nothing", {"exposure": -2}),
    recovery=("recovery_not_netted", "1 row(s)", {"policy_id": "p", "exposure": 0, "loss": -5}),
    no_id=("blank_cell", "no policy_id", {"policy_id": ""}),
)
def a_doubtful_row_of_class_experience(filing, rule, words, row):
    manual(filing, "kind", {"a": 1})
    sound = {"policy_id": "p", "kind": "a", "year": 2012, "exposure": 10, "loss": 50}
    filing.add("class_experience", **sound)
    filing.add("class_experience", **sound | {"policy_id": "q"} | row)
    filing.assuming(base_rate=100, claim_cap=20)
    filing.expect_finding(rule, naming=words)


@case
def a_blank_may_be_a_level(filing):
    manual(filing, "kind", {"a": 1, "(blank)": "1.1"})
    cells(filing, "kind exposure loss", [("a", 4, 100), ("", 2, 75)])
    expect_levels(filing, "kind", "indicated_relativity", [1, "1.5"])


@case
def a_selection_is_on_the_scale_of_the_base_level(filing):
    manual(filing, "kind", {"a": "0.8", "b": "1.2"})
    cells(filing, "kind exposure loss", [("a", 4, 100), ("b", 2, 75)])
    filing.factor("selected_relativity", "1.2", variable="kind", level="b")
    filing.expect_finding("selection_rebased", naming="the base a")


@case
def the_manual_stops_where_the_territorial_limits_do(filing):
    the_manual_takes_the_proposed_territories_once(filing)
    filing.expected.clear()
    filing.assume("territory_change_cap", "0.03")
    filing.expect_rows("policy_changes", {}, "rate_change", ["0.03", "0.03"])


@case
def no_band_of_change_starts_at_the_cap(filing):
    manual(filing, "kind", {"a": 1, "b": 1})
    cells(filing, "policy_id kind exposure", [("p", "a", 1), ("q", "b", 1)], "in_force")
    filing.factor("selected_relativity", 2, variable="kind", level="b")
    filing.assuming(base_rate=100, selected_rate_change="0.16", policy_change_cap="0.3")
    # p rises by 2%, and q by 104% before the cap.
    filing.expect_rows("policy_change_bands", {}, "place", [0, 25, 100, 1000], ["place"])
