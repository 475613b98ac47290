"""Triangles, link ratios and ultimates. The book is Werner and Modlin, Basic Ratemaking."""

from worked.case import TOTAL, Near, case, printed

LOSS = {"measure": "loss"}
THREE_YEARS = [[100, 150, 165], [200, 320], [400]]


def link_at(age):
    return LOSS | {"age_months": age}


def with_links(filing, links, age=12):
    filing.triangle([[100, round(100 * link)] for link in links], age=age)


@case
def book_development(filing):
    """Tables 6.11 to 6.13, which round links and cumulative factors to two places."""
    rows = [
        [1000, 1500, 1925, 2145, 2190, 2188],
        [1030, 1584, 2020, 2209, 2240],
        [1061, 1560, 2070, 2276],
        [1093, 1651, 2125],
        [1126, 1662],
        [1159],
    ]
    simple = ["1.50", "1.30", "1.10", "1.02", "1.00"]
    weighted = ["1.50", "1.29", "1.10", "1.02", "1.00"]
    cumulative = ["1.00", "1.00", "1.02", "1.12", "1.46", "2.19"]
    years = range(2002, 2008)
    filing.triangle(rows, start=2002, age=15)
    filing.experience(years, loss=None, derive=["loss_development_factor"])
    for age, mean, volume in zip(range(15, 75, 12), simple, weighted, strict=True):
        filing.factor("loss_link_ratio", mean, age_months=age)
        # The book rounds twice: each link, and then their mean.
        averages = {"simple": Near(mean, "0.01"), "volume_weighted": printed(volume)}
        filing.expect("development_factors", link_at(age), **averages)
    filing.expect("development_factors", link_at(27), simple="1.2932")
    filing.expect_years("rate_level", "loss_development_factor", map(printed, cumulative))

    for year, factor in zip(years, cumulative, strict=True):
        filing.factor("loss_development_factor", factor, year=year, scenario="two_places")
    ultimates = [2188, 2240, 2322, 2380, 2427, 2538]
    filing.expect_years("rate_level", "ultimate_loss", ultimates, scenario="two_places")
    filing.expect("rate_level", TOTAL | {"scenario": "two_places"}, ultimate_loss=14095)


@case(
    first=([[0, 100], [100, 200]], 12, "reported_loss", "3.0"),
    first_of_counts=([[0, 4], [0, 1], [5, 6]], 3, "reported_count", "2.2"),
    first_of_paid=([[50, 100], [0, 25]], 15, "paid_loss", "2.5"),
    recovered=([[100, 0], [100, 150]], 12, "reported_loss", "0.75"),
    recovered_latest=([[100, 150], [300, 0]], 15, "paid_loss", "0.375"),
    recovered_past_zero=([[100, -20], [100, 150]], 6, "reported_loss", "0.65"),
    throughout=([[0, 0], [100, 150]], 12, "reported_loss", "1.5"),
)
def a_zero_is_a_value(filing, rows, age, column, link):
    measure = {"reported_loss": "loss", "paid_loss": "paid", "reported_count": "count"}[column]
    filing.triangle(rows, age=age, column=column)
    keys = {"measure": measure, "age_months": age}
    filing.expect("development_factors", keys, volume_weighted=link, link_ratio=link)
    filing.expect_finding("triangle_hole", count=0)


@case
def zeros_in_the_other_averages(filing):
    # A link from zero has no ratio, and a link to zero has the ratio 0.
    filing.triangle([[0, 100], [100, 0], [100, 150], [100, 120]])
    filing.expect(
        "development_factors",
        link_at(12),
        volume_weighted="1.2333",
        simple="0.9",
        without_high_low="1.2",
    )


SIX = [3.0, 1.1, 1.2, 1.3, 1.4, 2.0]


@case(
    five_then_drop=(SIX, 12, "without_high_low", 5, (), "1.3"),
    three_then_drop=(SIX, 15, "without_high_low", 3, (), "1.4"),
    low_is_oldest=([0.5, 1.1, 1.2, 1.6, 2.0], 3, "without_high_low", 4, (), "1.4"),
    latest_simple=(SIX, 12, "simple", 2, (), "1.7"),
    latest_geometric=([9, 1.0, 1.44], 12, "geometric", 2, (), "1.2"),
    more_than_there_are=([1.2, 1.4], 12, "volume_weighted", 5, (), "1.3"),
    latest_excluded=([1.5, 2.0], 12, "volume_weighted", 1, [2016], "1.5"),
    latest_excluded_simple=([1.5, 2.0], 15, "simple", 1, [2016], "1.5"),
    two_excluded=([1.1, 1.44, 2.0, 3.0], 6, "geometric", 1, [2017, 2018], "1.44"),
    middle_excluded=(SIX, 12, "without_high_low", 3, [2019], "1.3"),
    excluded_of_all=([1.2, 5.0, 1.4], 12, "volume_weighted", None, [2016], "1.3"),
    all_tie=([1.0] * 4, 12, "without_high_low", None, (), "1.0"),
    highs_tie=([1.5, 1.5, 1.2, 1.0], 15, "without_high_low", None, (), "1.35"),
    both_tie=([1.1, 1.1, 1.1, 1.4, 1.4], 12, "without_high_low", None, (), "1.2"),
    latest_tie=([2.0, 1.1, 1.1, 1.1], 12, "without_high_low", 3, (), "1.1"),
    too_few_to_drop=([1.1, 1.4], 12, "without_high_low", None, (), "1.25"),
)
def link_average(filing, links, age, average, latest, excluded, link):
    with_links(filing, links, age)
    filing.assume("link_average", average)
    if latest:
        filing.assume("link_years", latest)
    for year in excluded:
        filing.factor("loss_link_excluded", 1, year=year, age_months=age)
    column = f"latest_{average}" if latest else average
    filing.expect("development_factors", link_at(age), link_ratio=link, **{column: link})


@case
def an_exclusion_keeps_to_its_age_and_scenario(filing):
    filing.triangle(THREE_YEARS)
    filing.factor("loss_link_excluded", 1, year=2015, age_months=12, scenario="without")
    filing.expect("development_factors", link_at(12), link_ratio="1.5667")
    filing.expect("development_factors", link_at(12) | {"scenario": "without"}, link_ratio="1.6")
    filing.expect("development_factors", link_at(24) | {"scenario": "without"}, link_ratio="1.1")


@case
def selections_by_age_and_a_tail(filing):
    filing.triangle(THREE_YEARS, age=15)
    filing.experience([2015, 2016, 2017], loss=None, derive=["loss_development_factor"])
    filing.factor("loss_link_ratio", "1.25", age_months=27, scenario="picked")
    filing.factor("loss_tail_factor", "1.04", scenario="picked")
    filing.expect_years("rate_level", "loss_development_factor", ["1", "1.1", "1.7234"])
    filing.expect_years("rate_level", "ultimate_loss", [165, 352, 689])
    picked = {"scenario": "picked"}
    filing.expect(
        "development_factors", link_at(27) | picked, indicated_link_ratio="1.1", link_ratio="1.25"
    )
    factors = ["1.04", "1.3", "2.0367"]
    filing.expect_years("rate_level", "loss_development_factor", factors, **picked)
    filing.expect_years("development_to_ultimate", "ultimate_loss", [172, 416, 815], **picked)


@case
def the_diagonal_supplies_losses_and_counts(filing):
    cells = [(2021, 12, 400, 100, 10), (2021, 24, 600, 400, 12), (2022, 12, 500, 150, 20)]
    for year, age, loss, paid, count in cells:
        amounts = {"reported_loss": loss, "paid_loss": paid, "reported_count": count}
        filing.add("triangles", year=year, age_months=age, **amounts)
    derive = ["loss_development_factor", "count_development_factor"]
    filing.experience([2021, 2022], loss=None, count=None, derive=derive)
    filing.factor("paid_tail_factor", "1.5")
    filing.expect("rate_level", TOTAL, reported_loss=1100, ultimate_loss=1350, ultimate_count=36)
    filing.expect_years("development_to_ultimate", "ultimate_paid_loss", [600, 900])


@case(
    halves=(2, 24, [(2021, 12, 3), (2021, 24, 7), (2022, 12, 3)]),
    quarters=(4, 24, [(2021, 12, 10), (2021, 24, 26), (2022, 12, 10)]),
    three_years=(
        2,
        36,
        [(2021, 12, 3), (2021, 24, 7), (2021, 36, 11), (2022, 12, 3), (2022, 24, 7), (2023, 12, 3)],
    ),
)
def parts_add_up_by_date(filing, per_year, months, cells):
    """Each origin pays 1 in every period, so its age in periods is what it has paid."""
    step = 12 // per_year
    for index in range(months // step):
        year, part = divmod(index, per_year)
        origin = {"year": 2021 + year, "part": f"{'H' if per_year == 2 else 'Q'}{part + 1}"}
        for paid in range(1, months // step - index + 1):
            filing.add("triangles", **origin, age_months=paid * step, paid_loss=paid)
    order = ("period", "age_months")
    for column, place in (("age_months", 1), ("amount", 2)):
        values = [cell[place] for cell in cells]
        filing.expect_rows("development_triangle", {"measure": "paid"}, column, values, order)
    filing.expect_finding("triangle_hole", count=0)


@case(
    inside=([[100, None, 300], [100, 150, 180], [100, 170], [100]], "1.6", "1.2"),
    at_the_start=([[None, 200, 300], [100, 150, 190], [100, 170], [100]], "1.6", "1.4"),
)
def a_hole_is_not_bridged(filing, rows, first, second):
    filing.triangle(rows)
    filing.expect("development_factors", link_at(12), link_ratio=first)
    filing.expect("development_factors", link_at(24), link_ratio=second)
    if rows[0][0] is not None:
        filing.expect_finding("triangle_hole", naming="2015")


@case(differs=([165, 320, 450], 1), agrees=([165, 320, 400], 0))
def a_summary_beside_its_triangle(filing, losses, findings):
    filing.triangle(THREE_YEARS)
    filing.experience([2015, 2016, 2017], loss=losses, derive=["loss_development_factor"])
    filing.expect_years("rate_level", "reported_loss", losses)
    filing.expect_finding("summary_differs", count=findings)
