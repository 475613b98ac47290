"""Rows of class experience that make no sense, and sound ones that look like them."""

from worked.case import case
from worked.classes import cells, expect_levels, manual

RULES = (
    "claims_without_exposure",
    "exposure_repeated",
    "claims_without_amounts",
    "amounts_without_claims",
    "placeholder_in_band",
    "terms_as_years",
    "total_row",
)
NAMES = "exposure claim_count loss kind"


def only(filing, rule=None, naming="", other_severity="note"):
    filing.expect_rows("findings", {"rule": rule, "severity": other_severity}, "rule", [])
    for other in RULES:
        filing.expect_finding(other, count=int(other == rule), naming=naming)


def bands(filing, bound=25, variable="kind"):
    filing.add("rating_factors", variable=variable, level="low", relativity="1.3", below=bound)
    filing.add("rating_factors", variable=variable, level="high", relativity=1, at_least=bound)


def policies(filing, *runs, name="class_experience", names=NAMES):
    """Each run is a number of policies, and then the row of each."""
    rows = [row for count, *row in runs for _ in range(count)]
    cells(filing, f"policy_id {names}", [(n, *row) for n, row in enumerate(rows)], name)


@case
def exposure_cut_to_a_whole_number(filing):
    bands(filing)
    young = (4, 1, 1, 2000, 21), (16, 1, 0, 0, 21), (4, 0, 1, 2000, 21), (36, 0, 0, 0, 21)
    policies(filing, *young, (10, 1, 1, 2000, 45), (90, 1, 0, 0, 45))
    # 8,000 of 36,000, and of 16,000.
    only(filing, "claims_without_exposure", "22.2% of the losses, and 50% in kind low")


@case(of_policies=("policy_id",), of_cells=("unit_id",))
def claims_may_have_rows_of_their_own(filing, key):
    bands(filing)
    rows = [("p", 1, 0, 0, 21), ("p", 0, 1, 50, 21), ("p", 0, 1, 70, 21), ("q", 1, 0, 0, 45)]
    cells(filing, f"{key} {NAMES}", rows)
    only(filing)


@case
def a_count_and_its_amount_may_be_on_two_rows_of_a_policy(filing):
    bands(filing)
    rows = [("p", 1, 1, "", 21), ("p", 0, "", 50, 21), ("q", 1, 1, 80, 45)]
    cells(filing, f"policy_id {NAMES}", rows)
    only(filing)


@case(
    blank=("", "glm", "a blank loss. They hold 25% of the claims, and 50% in kind low"),
    zero=(0, "loss_ratio", "a loss of 0. They hold 25% of the claims, and 50% in kind low"),
)
def half_of_a_levels_claims_have_no_amount(filing, loss, method, words):
    bands(filing)
    paid = [(count, 1, 1, x, age) for count, age in ((5, 21), (10, 45)) for x in (1500, 2500)]
    policies(filing, (10, 1, 1, loss, 21), *paid, (20, 1, 0, 0, 21), (60, 1, 0, 0, 45))
    filing.assuming(relativity_method=method, class_credibility_standard=80)
    only(filing, "claims_without_amounts", words)
    # The root of 20 / 80, or of the 10 that the GLM counts.
    credibility = "0.3536" if method == "glm" else "0.5000"
    expect_levels(filing, "kind", "credibility", [credibility, "0.5000"])


@case
def claims_closed_without_payment_in_every_level_are_only_a_note(filing):
    bands(filing)
    policies(filing, *((5, 1, 1, loss, age) for loss in (0, 900) for age in (21, 45)))
    only(filing, "claims_without_amounts", "50% of the claims", other_severity="warning")


@case
def an_amount_without_a_count(filing):
    bands(filing)
    policies(filing, (1, 1, 0, 300, 21), (1, 1, 1, 100, 21), (2, 1, 1, 400, 45))
    only(filing, "amounts_without_claims", "25% of the losses, and 75% in kind low")


def joined(filing, key, count, sound=0):
    """Five young policies have two claims and two rows. So have `sound` policies without claims."""
    bands(filing)
    rows = []
    for n in range(5):
        rows += [(f"p{n}", 1, count, loss, 21) for loss in (100, 300)]
        rows += [(f"q{n}", 1, 0, 0, 45), (f"r{n}", "0.5", 0, 0, 45), (f"s{n}", 1, 1, 200, 45)]
    rows += [(f"t{n}", 1, 0, 0, 45) for n in range(sound) for _ in range(2)]
    cells(filing, f"{key} {NAMES}", rows)


@case(one_each=("policy_id", 1), all_on_each=("policy_id", 2), without_ids=("unit_id", 1))
def a_join_to_the_claims_repeats_exposure(filing, key, count):
    joined(filing, key, count)
    # 5 of 22.5, and of 10.
    only(filing, "exposure_repeated", "22.2% of the exposure, and 50% in kind low")


@case(with_ids=("policy_id",), without_ids=("unit_id",))
def like_vehicles_repeat_with_or_without_claims(filing, key):
    joined(filing, key, 1, sound=8)
    only(filing)


@case
def split_terms_of_large_risks_all_have_claims(filing):
    joined(filing, "policy_id", 1)
    cells(filing, f"policy_id {NAMES}", [(f"u{n}", 1, 3, 900, 45) for n in range(2)])
    only(filing)


@case
def unknown_ages_in_the_end_bands(filing):
    bands(filing)
    heaps = [(count, 1, 0, 0, age) for count, age in ((20, -1), (20, 0), (10, 999))]
    known = (8, 1, 1, 2000, 21), (32, 1, 0, 0, 21), (10, 1, 1, 2000, 45), (90, 1, 0, 0, 45)
    policies(filing, *known, *heaps)
    words = "26.3% of the exposure, have kind of -1, 0, 999, far from the usual 21 to 45"
    only(filing, "placeholder_in_band", words)


@case(
    zero=(0, 25, [18, 33, 47, 70], True),
    nines=(99, 25, [18, 33, 47, 70], True),
    no_year_built=(1900, 1980, [1962, 1985, 2011], True),
    new_cars=(0, 3, [1, 2, 5, 12], False),
    no_deductible=(0, 500, [250, 500, 1000], False),
    best_bonus=(50, 60, [76, 90, 100, 125], False),
    next_years_model=(-1, 3, [0, 0, 0, 0, 1, 2, 5, 9], False),
    long_tail=(999, 50, [3, 20, 150, 870, 4000], False),
    band_of_its_own=(999, 900, [18, 33, 47], False),
)
def a_heap_at_the_end_of_the_book(filing, heap, bound, others, is_doubted):
    bands(filing, bound)
    runs = (3, 1, heap), *((1, 1, number) for number in others)
    policies(filing, *runs, name="in_force", names="exposure kind")
    only(filing, "placeholder_in_band" if is_doubted else None, f"kind of {heap},")


def six_month_terms(filing, exposure=2000):
    """The base rate is for a year, and each level has 2,000 terms."""
    manual(filing, "kind", {"a": 1, "b": "1.5"})
    years = [2022, 2023, 2024]
    levels = [(600_000, 100, 400_000, "a"), (900_000, 150, 600_000, "b")]
    rows = [(year, exposure, *level) for year in years for level in levels]
    cells(filing, "year exposure premium claim_count loss kind", rows)
    filing.experience(years, premium=1_500_000, loss=1_000_000, derive=["on_level_factor"])
    filing.assuming(base_rate=600, policy_term_months=6, fixed_expense="5%", credibility=1)
    return filing


@case
def six_month_terms_in_years(filing):
    six_month_terms(filing, exposure=1000)
    only(filing)
    filing.expect_finding("manual_unchecked", count=0)
    # (1 / 1.5 + 0.05) / 0.75 - 1.
    filing.expect("indications", credibility_weighted_change="-0.044")


@case
def six_month_terms_that_no_assumption_states(filing):
    six_month_terms(filing).drop("assumptions", assumption="policy_term_months")
    only(filing, "terms_as_years", "counts each term of 6 month(s) as a year")
    filing.expect_finding("manual_unchecked", count=0)


@case(of_a_year=({"year": 2024}, "class_experience"), in_force=({}, "in_force"))
def some_terms_are_short(filing, year, name):
    manual(filing, "kind", {"a": 1, "b": "1.5"})
    for number, (kind, premium) in enumerate([("a", 600)] * 3 + [("b", 450)]):
        filing.add(name, policy_id=number, exposure=1, premium=premium, kind=kind, **year)
    filing.assume("base_rate", 600)
    only(filing, "terms_as_years", "2 times in 25% of the rows")


@case
def one_loss_may_equal_all_the_others(filing):
    manual(filing, "kind", {"a": 1})
    policies(filing, (10, 1, 1, 100, "a"), (1, 1, 1, 1000, "a"))
    only(filing)


@case(unnamed=("", 1), named=("0", 1), absent=(None, 0))
def a_total_of_listed_claims(filing, policy, count):
    manual(filing, "kind", {"a": 1})
    filing.dates(valuation_date="2022-12-31")
    policies(filing, (10, 2022, 1, "a"), names="year exposure kind")
    claims = [(n, 2022, 10 * n + 10) for n in range(10)] + [(policy, 2022, 550)] * count
    cells(filing, "policy_id year paid_loss", claims, "claim_snapshots")
    only(filing, "total_row" if count else None, "the sum of the 10 others")


@case
def a_total_that_the_manual_can_rate(filing):
    manual(filing, "kind", {"a": 1, "(blank)": 1})
    policies(filing, (3, 1, 0, 0, "a"), (2, "0.5", 1, 350, "a"), (1, 4, 2, 700, ""))
    only(filing, "total_row", "the sum of the 5 others")
