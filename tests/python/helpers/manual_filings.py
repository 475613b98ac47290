"""Filings with a manual of their own: published premiums, small cases, and random manuals.

All the filings of a build share one SQL, which grows with the names of their tables and columns.
So they draw on the same ten tables and ten columns.
"""

from decimal import Decimal
from random import Random

from reference.manual import Manual, premium_of
from worked.case import Case
from worked.class_data import SOLD, recorded
from worked.classes import cells, expect_levels, manual


def steps(filing, *lines, coverage="*", **more):
    """Each line is an operation and an operand, then any unit to round to and any `=name`."""
    for place, line in enumerate(lines, 1):
        words, _, name = line.partition("=")
        row = dict(zip(("operation", "operand", "round_to"), words.split(), strict=False))
        row = {"step": place, "name": name} | row | more
        filing.add("rating_steps", coverage=coverage, **row)
    return filing


def table(filing, name, keys, rows, coverage="*", **more):
    """Each row is its keys and then its value."""
    for row in rows:
        own = dict(zip([*keys.split(), "value"], row, strict=True))
        filing.add("rating_tables", coverage=coverage, table_name=name, **own, **more)
    return filing


def group(filing, variable, column, names, rows, **more):
    for row in rows:
        own = dict(zip(names.split(), row, strict=True)) | more
        filing.add("rating_groups", coverage="*", variable=variable, from_column=column, **own)
    return filing


def book(filing, names, rows):
    """Unless the rows say otherwise, they are the policies P1, P2... with an exposure of 1."""
    for place, row in enumerate(rows, 1):
        own = dict(zip(names.split(), row, strict=True))
        filing.add("in_force", **{"policy_id": f"P{place}", "exposure": 1} | own)
    return filing


def priced(code, base_rate=100, change=0):
    filing = Case(code).assume("selected_rate_change", change, coverage="*")
    return filing.assume("base_rate", base_rate, coverage="*") if base_rate else filing


def expect_policies(filing, column, values):
    filing.expect_rows("policy_totals", {}, column, values, ["policy_id"])
    return filing


# FEMA, NFIP Flood Insurance Manual, October 2018, How to Write, rate examples 1 to 17, as
# transcribed in test/RateTable.test.js of github.com/acropolis-ai/policy-service. The basic limits
# are not in that source, and the deductible factors were solved from its subtotals. The rates are
# those that the examples look up. Examples 3, 5 and 6 differ in them for a reason that it does not
# give, so each has a kind of its own.
#
# kind, zone, use, primary residence, community's class, building and contents amounts, deductibles
NFIP_POLICIES = """
    pre     -   single   yes -  35000  10000 1500 1500
    pre     B   single   yes - 150000  60000 1250 1250
    pre     AE  single   yes - 200000  75000 2000 2000
    pre     A15 single   no  4 250000 100000 3000 2000
    pre_b   AE  single   yes - 200000  40000 2000 2000
    pre_c   AE  single   yes - 250000 100000 2000 2000
    post    AE  single   yes 8 150000  50000 1500 1500
    post    AE  business no  5 500000 500000 5000 5000
    post_75 V13 single   no  8 150000 100000 2000 2000
    post_81 VE  single   yes 9 250000 100000 3000 3000
    post    A17 multi    yes -      0 100000    0 1000
    post    AO  other    no  - 500000 500000 5000 5000
    post    AO  single   yes - 250000 100000 1250 1250
    post    AH  single   yes - 250000  25000 3000 2000
    post    AH  multi    no  - 200000  40000 1250 1250
    post    A   multi    no  - 140000  70000 1250 1250
    post    A   single   yes - 135000  60000 1250 1250
"""
# kind, zone, use, basic and further rates of the building, those of the contents, and the charge
# for increased cost of compliance
NFIP_RATES = """
    pre     (blank) single   1.04 1.04 1.31 1.31  0
    pre     B       single   1.09 0.30 1.67 0.53  6
    pre     AE      single   1.11 1.68 1.31 1.71 75
    pre     A15     single   2.71 3.23 3.20 3.29 65
    pre_b   AE      single   2.01 2.05 2.56 3.68 75
    pre_c   AE      single   1.89 1.74 2.37 3.11 65
    post    AE      single   0.71 0.08 0.38 0.12  6
    post    AE      business 0.21 0.08 0.22 0.12  5
    post_75 V13     single   4.84 1.04 3.86 1.89 33
    post_81 VE      single   4.61 4.61 3.30 3.30 15
    post    A17     multi    0.00 0.00 0.35 0.12  0
    post    AO      other    1.56 0.26 1.20 0.16  5
    post    AO      single   0.28 0.08 0.38 0.13  5
    post    AH      single   1.71 0.20 0.84 0.15  5
    post    AH      multi    0.28 0.08 0.38 0.13  6
    post    A       multi    0.52 0.09 0.29 0.09  6
    post    A       single   0.53 0.11 0.30 0.09  6
"""
# kind, the two deductibles, and their factor
NFIP_DEDUCTIBLES = """
    *          0 1000 1
    *       1250 1250 0.98
    pre     1500 1500 1.05
    post    1500 1500 0.965
    *       2000 2000 1
    post_75 2000 2000 0.925
    pre     3000 2000 0.975
    post    3000 2000 0.9
    *       3000 3000 0.85
    *       5000 5000 0.89
"""
# Each example's building, contents, subtotal, community discount, reserve fund, surcharge, fee and
# total, as published.
NFIP_PUBLISHED = """
     382  138   520    0   78  25 50   673
     906  592  1498    0  226  25 50  1805
    3018 1183  4201    0  641  25 50  4992
    7569 3186 10755 3246 1136 250 50  9010
    4076 1192  5268    0  801  25 50  6219
    4440 2926  7366    0 1115  25 50  8621
     481  121   602   61   82  25 50   704
     559  668  1227  308  139 250 50  1363
    3552 2204  5756  579  782 250 50  6292
    9796 2805 12601  631 1798  25 50 13858
       0  178   178    0   27  25 25   255
    3182 2100  5282    0  793 250 50  6380
     314  189   503    0   76  25 50   659
    1265  189  1454    0  219  25 50  1753
     274  113   387    0   59 250 50   752
     376  112   488    0   74 250 50   868
     393  105   498    0   76  25 50   655
"""
# Where each of those figures is: the coverage, the step, and its column.
NFIP_PLACES = [
    ("building", 10, "value"),
    ("contents", 10, "value"),
    (None, 1, "value"),
    (None, 3, "value"),
    (None, 6, "value"),
    (None, 8, "operand_value"),
    (None, 9, "operand_value"),
    (None, 9, "value"),
]


def grid(text):
    lines = text.strip().splitlines()
    return [["" if cell == "-" else cell for cell in line.split()] for line in lines]


def nfip_published():
    return {f"N{n:02}": list(map(int, row)) for n, row in enumerate(grid(NFIP_PUBLISHED), 1)}


def nfip():
    filing = priced("nfip", base_rate=None)
    basic = ["start insured", "at_most basic_limit =layer", "multiply basic_rate"]
    further = ["start insured", "subtract layer", "multiply further_rate", "divide 100 1"]
    total = ["add basic", "multiply deductible_factor 1"]
    steps(filing, *basic, "divide 100 1 =basic", *further, *total)
    credit = ["start coverages", "add charge =subtotal", "multiply discount 1 =credit"]
    fund = ["start subtotal", "subtract credit =net", "multiply 0.15 1", "add net"]
    steps(filing, *credit, *fund, "add surcharge", "add fee", scope="policy")

    rates = grid(NFIP_RATES)
    limits = {"building": (60000, 175000, 35000), "contents": (25000, 150000, 10000)}
    for at, (coverage, (home, other, emergency)) in zip((3, 5), limits.items(), strict=True):
        rows = [("", "", home), ("", "business", other), ("", "other", other)]
        table(filing, "basic_limit", "zone use", [*rows, ("(blank)", "", emergency)], coverage)
        for name, column in (("basic_rate", at), ("further_rate", at + 1)):
            table(filing, name, "kind zone use", [(*r[:3], r[column]) for r in rates], coverage)
    table(filing, "charge", "kind zone use", [(*row[:3], row[-1]) for row in rates])
    rows = [(kind, f"{a} and {b}", factor) for kind, a, b, factor in grid(NFIP_DEDUCTIBLES)]
    table(filing, "deductible_factor", "kind deductible", rows)
    rows = [(4, "30%"), (5, "25%"), (8, "10%"), (9, "5%"), ("(blank)", 0)]
    table(filing, "discount", "community", rows)
    table(filing, "surcharge", "residence", [("yes", 25), ("no", 250)])
    table(filing, "fee", "form", [("building", 50), ("contents", 25)])

    names = "policy_id coverage insured deductible form kind zone use residence community"
    for policy_id, row in zip(nfip_published(), grid(NFIP_POLICIES), strict=True):
        amounts = {c: x for c, x in zip(limits, row[5:7], strict=True) if x != "0"}
        shared = (" and ".join(row[7:]), next(iter(amounts)), *row[:5])
        book(filing, names, [(policy_id, *own, *shared) for own in amounts.items()])
    return filing


def exam_summed_factors():
    """Casualty Actuarial Society, Exam 5, Spring 2015, question 1.

    The first driver's 1,480 implies the base. The second makes it 2,525, and half a term of the
    difference is the published 522.50.
    """
    filing = priced("summed_factors", base_rate=None)
    first = ["start 1.0", "add 0.3 =basic", "start class_factor", "add surcharge =modifier"]
    base = ["start 1480", "subtract 80", "divide basic"]
    steps(filing, *first, *base, "multiply modifier", "add 80 1", "multiply exposure")
    table(filing, "class_factor", "kind", [("first", "1.0"), ("second", "1.07")])
    table(filing, "surcharge", "kind", [("first", "0.3"), ("second", "1.2")])
    book(filing, "kind exposure", [("first", 1), ("second", 1), ("first", 0.5), ("second", 0.5)])
    return expect_policies(filing, "current_premium", [1480, 2525, 740, 740 + Decimal("522.5")])


def interpolated_amount():
    """Auto Club Family Insurance, Missouri homeowners manual (2001), rule 30.1, example I."""
    filing = steps(priced("interpolated", base_rate=None), "start basic_rate")
    table(filing, "basic_rate", "insured", [(90000, 229), (91000, 233)], interpolate="insured")
    book(filing, "insured", [(90000,), (90500,), (91000,)])
    return expect_policies(filing, "current_premium", [229, 231, 233])


def fleets(code, base_rate=400, change="10%", exposures=(1, 10, 40)):
    filing = priced(code, base_rate, change)
    manual(filing, "zone", {"A": "1.00", "B": "1.50"})
    return book(filing, "exposure zone", zip(exposures, "AAB", strict=True))


def small_base_rate():
    filing = fleets("small_base_rate", "0.12", "4%", (5000, 10000, 4000))
    filing.expect("base_rates", proposed_base_rate="0.1248")
    return expect_policies(filing, "proposed_premium", [624, 1248, "748.8"])


def fee_for_each_vehicle():
    filing = fleets("fee_per_exposure")
    filing.assuming(policy_fee=100, minimum_premium=750)
    filing.expect("base_rates", proposed_base_rate="497.08")
    return expect_policies(filing, "current_premium", [750, 7500, 30000])


def fee_for_each_policy():
    filing = fleets("fee_for_each_policy")
    steps(filing, "start coverages", "add 100", "at_least 750", scope="policy")
    # 750 + 70 b + 200 = 28,950 x 1.1.
    filing.expect("base_rates", proposed_base_rate="441.36")
    expect_policies(filing, "proposed_premium", [750, "4513.6", "26581.6"])
    return expect_policies(filing, "current_premium", [750, 4100, 24100])


def halved_level(code, change, exposures):
    filing = priced(code, 100, change).assume("policy_change_cap", "15%", coverage="*")
    manual(filing, "kind", {"a": 1, "b": 2})
    filing.factor("selected_relativity", 1, variable="kind", level="b")
    return book(filing, "exposure kind", zip(exposures, "ab", strict=True))


def target_above_the_cap():
    filing = halved_level("target_not_reached", "16%", (99, 1))
    # 10,100 x 1.16 / 100. The cap holds the first policy's 11,598.84 to 11,385.
    filing.expect("base_rates", proposed_base_rate="117.16")
    filing.expect("rate_impact", cap_shortfall="213.84")
    return expect_policies(filing, "proposed_premium", [11385, "117.16"])


def cap_on_the_whole_policy():
    filing = Case("whole_policy_cap").assume("base_rate", 500, coverage="*")
    filing.assume("policy_change_cap", "15%", coverage="*")
    for coverage, change in (("BI", "30%"), ("COLL", "-10%")):
        filing.assume("selected_rate_change", change, coverage=coverage)
        filing.add("rating_factors", coverage=coverage, variable="kind", level="a", relativity=1)
        book(filing, "coverage kind", [(coverage, "a")])
    filing.expect_rows("policy_changes", {}, "proposed_premium", [650, 450], ["coverage"])
    filing.expect("rate_impact", rate_change="0.1", cap_shortfall=0)
    return expect_policies(filing, "proposed_premium", [1100])


def cap_shared_by_coverages(code, minimum=None):
    filing = Case(code).assume("policy_change_cap", "15%", coverage="*")
    filing.assume("cap_shortfall", "absorbed", coverage="*")
    for coverage, rate, change in (("BI", 500, "50%"), ("COLL", 500, 0), ("PD", 18, 0)):
        filing.assume("selected_rate_change", 0 if minimum else change, coverage=coverage)
        filing.assume("base_rate", rate, coverage=coverage)
        book(filing, "coverage", [(coverage,)])
    # Without base_rate in the steps, the coverages stand as they are typed.
    steps(filing, "start 18" if minimum else "start base_rate")
    if minimum:
        steps(filing, "start coverages", "at_least 100", scope="policy")
        steps(filing, f"at_least {minimum}", scope="policy", manual="proposed", step=2)
    # The cap allows 1,018 x 1.15 = 1,170.70, and the other coverages do not rise.
    premiums = [18, 18, 18] if minimum else ["652.70", 500, 18]
    filing.expect_rows("policy_changes", {}, "proposed_premium", premiums, ["coverage"])
    return expect_policies(filing, "proposed_premium", [115 if minimum else "1170.70"])


def surcharged(code):
    rows = [("clean", "no"), ("accident", "no"), ("clean", "towing")]
    return book(priced(code, 500), "kind use", rows)


def surcharges_as_steps():
    filing = surcharged("surcharges_as_steps")
    steps(filing, "start 1", "add surcharge", "multiply base_rate", "add charge")
    table(filing, "surcharge", "kind", [("clean", 0), ("accident", "+40%")])
    table(filing, "charge", "use", [("no", 0), ("towing", "+$25")])
    expect_policies(filing, "current_premium", [500, 700, 525])
    return expect_policies(filing, "proposed_premium", [500, 700, 525])


def meanings_settled():
    filing = book(priced("meanings_settled"), "age zone", [(30, 1), (45, 2)])
    table(filing, "zone", "zone", [(1, 1), (2, "1.5")])
    lines = ["start 7 =age", "start base_rate", "multiply zone", "add column:age"]
    steps(filing, *lines, "subtract step:age", "add column:zone")
    return expect_policies(filing, "current_premium", [100 + 30 - 7 + 1, 150 + 45 - 7 + 2])


def zoned(code, *lines, base_rate=100):
    """A sound filing, unless `lines` take the place of its steps."""
    filing = steps(priced(code, base_rate), *lines or ("start base_rate", "multiply zone"))
    table(filing, "zone", "zone", [("A", 1), ("B", "1.5")])
    rows = [("A", "a", "work", 30, 1000), ("B", "b", "farm", 50, 2000), ("A", "b", "work", 70, 0)]
    return book(filing, "zone kind use age insured", rows)


def unchanged():
    """Any base rate from 100.34 to 100.49 gives these premiums, and the present one must stay."""
    filing = zoned("unchanged", "start base_rate", "multiply zone 1", base_rate="100.37")
    filing.expect("base_rates", proposed_base_rate="100.37")
    filing.expect("rate_impact", policies=3, policies_affected=0, premium_change=0)
    return expect_policies(filing, "proposed_premium", [100, 151, 100])


def two_keys(code, scale):
    filing = priced(code)
    modifier = ["start 1", "add surcharge", "subtract discount =modifier"]
    main = ["start base_rate", "multiply class_factor", "multiply modifier", "multiply exposure"]
    steps(filing, *modifier, *main)
    rows = [("work", "a", scale), ("farm", "a", scale * 0.8), ("", "b", scale * 1.5)]
    table(filing, "class_factor", "use kind", rows)
    table(filing, "surcharge", "form", [("clean", 0), ("accident", "0.5")])
    table(filing, "discount", "residence", [("no", 0), ("yes", "0.2")])
    rows = [
        ("a", "work", "clean", "no", 100, 9000),
        ("a", "work", "accident", "no", 40, 7000),
        ("a", "farm", "clean", "yes", 50, 3600),
        ("b", "work", "accident", "yes", 20, 5000),
        ("b", "farm", "clean", "no", 14, 2200),
    ]
    cells(filing, "kind use form residence exposure loss", rows)
    # Losses of 16,000, 3,600 and 7,200 are 100, 90 and 180 for each adjusted exposure.
    levels = {
        "a / work": (100 + 40 * Decimal("1.5"), 1),
        "a / farm": (50 * Decimal("0.8"), Decimal("0.9")),
        "b / (other)": (20 * Decimal("1.3") + 14, Decimal("1.8")),
    }
    for level, (exposure, relativity) in levels.items():
        keys = {"variable": "class_factor", "level": level}
        filing.expect("class_relativities", keys, adjusted_exposure=exposure)
        filing.expect("class_relativities", keys, selected_relativity=scale * relativity)
    for name in ("surcharge", "discount", "modifier"):
        filing.expect_rows("class_relativities", {"variable": name}, "level", [])
    return filing


def claim_on_a_unit(unit_id, losses):
    filing = Case(f"claim_on_unit_{unit_id}")
    recorded(filing, (*SOLD[:3], 200, 1, "b"))
    filing.change("policy_transactions", -2, unit_id="1")
    filing.change("policy_transactions", -1, unit_id="2")
    filing.change("claim_transactions", -1, unit_id=unit_id)
    expect_levels(filing, "kind", "loss", losses)
    filing.expect_finding("claim_level_in_doubt", count=0)
    return filing


def worked_manuals():
    """Sound filings that state their own results."""
    yield from (exam_summed_factors(), interpolated_amount(), small_base_rate())
    yield from (fee_for_each_policy(), cap_on_the_whole_policy(), surcharges_as_steps())
    yield from (cap_shared_by_coverages("cap_shared"), cap_shared_by_coverages("cap_minimum", 150))
    yield from (meanings_settled(), unchanged(), two_keys("two_keys", 1), two_keys("own_scale", 2))
    yield from (claim_on_a_unit("1", [910, 20]), claim_on_a_unit("2", [10, 920]))


def experienced(code):
    """Two years of policies, with a base rate of 400."""
    filing, random = priced(code, 400, "5%"), Random(1)
    filing.experience([2021, 2022], premium=13000, loss=9000, derive=["on_level_factor"])
    manual(filing, "kind", {"a": 1, "b": "1.35", "c": "0.62"})
    manual(filing, "zone", {"A": 1, "B": "1.15"})
    for year in (2021, 2022):
        for place in range(30):
            exposure, loss = random.choice([1, 1, 1, 0.5]), random.randint(50, 500)
            row = (f"P{place}", year, "abc"[place % 3], random.choice("AB"), exposure, 1, loss)
            cells(filing, "policy_id year kind zone exposure claim_count loss", [row])
    return filing


def default_formula(code, *, as_steps):
    filing = experienced(code).assume("relativity_method", "loss_ratio", scenario="ratio")
    if as_steps:
        factors = ["start base_rate", "multiply kind", "multiply zone"]
        return steps(filing, *factors, "add 30", "at_least 300", "multiply exposure")
    return filing.assume("policy_fee", 30).assume("minimum_premium", 300)


def extended(code, *last):
    """Experience that is re-rated by steps of its own. The policy's fee has no part in that."""
    filing = experienced(code)
    steps(filing, "start base_rate", "multiply kind 5", "add 12.5", "multiply zone 1", *last)
    steps(filing, "start coverages", "add 50", scope="policy")
    return book(filing, "kind zone", [("a", "A"), ("b", "B"), ("c", "A")])


def checked_book(code, typed="1.15"):
    """Its premiums were charged with 1.15 in zone C, which has 6 of its 24 policies."""
    filing = priced(code, 300)
    steps(filing, "start base_rate", "multiply class_factor", "multiply zone 1")
    table(filing, "class_factor", "kind", [("a", 1), ("b", "1.27"), ("c", "0.83")])
    table(filing, "zone", "zone", [("A", 1), ("B", "0.9"), ("D", "1.4"), ("C", "1.15")])
    book(filing, "kind zone", [(kind, zone) for kind in "abc" * 2 for zone in "ABCD"])
    charged = Manual(filing.inputs, "present")
    for row in filing.inputs["in_force"]:
        row["premium"] = str(premium_of(charged.rate_row(row, 300)))
    return filing.change("rating_tables", -1, value=typed)
