"""A small filing for each rule of the models that no other table has. Its code is the rule."""

from record_filings import sound
from run_filings import runs
from small_filing import SmallFiling
from worked.case import Case
from worked.classes import cells, manual


def small(change):
    return lambda code: change(SmallFiling(code))


def filled(fill):
    def make(code):
        filing = Case(code)
        fill(filing)
        return filing

    return make


def triangle(*rows, **assumptions):
    return filled(lambda f: (f.triangle(rows), f.assuming(**assumptions)))


def points(series, values, **assumptions):
    return filled(lambda f: (f.points(series, values), f.assuming(**assumptions)))


def classes(names, rows, **assumptions):
    """A manual of the kinds a and b, with this class experience."""

    def fill(filing):
        manual(filing, "kind", {"a": 1, "b": 2})
        cells(filing, f"kind exposure {names}", rows)
        filing.assuming(**assumptions)

    return filled(fill)


def halves(filing, *numbers):
    amounts = dict.fromkeys(
        ["reported_loss", "ultimate_loss", "reported_count", "ultimate_count"], 9
    )
    for half in numbers:
        filing.add("half_year_development", year=2022, half=half, **amounts)
    return filing


def levels(filing, **amounts):
    names = ["written_premium", "on_level_written_premium", "on_level_earned_premium"]
    amounts = dict.fromkeys([*names, "earned_premium"], 1000) | amounts
    return filing.add("premium_levels", year=2022, **amounts)


def second_coverage(filing):
    filing.add("premiums", coverage="PD", year=2022, earned_premium=10, written_premium=10)
    return filing.add("losses", coverage="PD", year=2022, reported_loss=0).for_all_coverages()


def misprinted(filing):
    figure = {"exhibit": "rate_level", "period": "total", "column_name": "earned_premium"}
    return filing.add("published", printed=2001, **figure)


def loads(filing):
    filing.add("load_history", year=2020, loss=1000, catastrophe_loss=0, ulae="")
    return filing.add("load_history", year=2021, loss=1000, catastrophe_loss=50, ulae=100)


def drifting(filing):
    filing.experience([2020, 2021, 2022], premium=[1000, 1100, 1210])
    for row in filing.inputs["premiums"]:
        row["earned_exposure"] = "10"


def unreserved(code):
    filing = runs(code)
    for row in filing.inputs["claim_snapshots"]:
        row["case_reserve"] = ""
    return filing


LOSSES = [("a", 10, 100), ("b", 10, 300)]
FIT = [("a", 100, 40, 4000), ("a", 100, 50, 6000), ("b", 10, 1, 900), ("b", 5, 0, 70)]
GLM = classes("claim_count loss", FIT, relativity_method="glm")


# rule: (what makes the filing from its code, the input and column, words in the message)
def sizes(*rows, variables=("limit",)):
    def fill(filing):
        for variable in variables:
            manual(filing, variable, {100: 1})
            filing.assume("relativity_method", "increased_limits", variable=variable)
        cells(filing, "deductible up_to claim_count loss", rows, "claim_sizes")

    return filled(fill)


def fitted(counts, **shapes):
    """Each size has a row in each zone, with these claims."""

    def fill(filing):
        manual(filing, "size", dict.fromkeys(range(len(counts)), 1))
        manual(filing, "zone", dict.fromkeys(range(len(counts[0])), 1))
        rows = [(s, z, 100, n) for s, row in enumerate(counts) for z, n in enumerate(row)]
        cells(filing, "size zone exposure claim_count", rows)
        filing.assume("relativity_method", "glm")
        for variable, shape in shapes.items():
            filing.assume("relativity_shape", shape, variable=variable)

    return filled(fill)


FAULTS = {
    "shape_flattens": (fitted([[10], [20], [30]], size="falling"), "assumptions", "all its levels"),
    "overdispersed": (
        fitted([[5, 50] * 6, [50, 5] * 6]),
        "assumptions relativity_method",
        "vary 40.2 times",
    ),
    "size_method_repeated": (
        sizes(("", 100, 2, 150), variables=("each", "all")),
        "assumptions relativity_method",
        "prices all, each each by increased_limits",
    ),
    "claim_amounts_unknown": (sizes((10, 100, 2, 150)), "assumptions claim_amounts", "ground_up"),
    "band_misfit": (sizes(("", 100, 2, 950)), "claim_sizes loss", "is not within it"),
    "unknown_choice": (
        small(lambda f: f.change("filings", nil_claims="dropped")),
        "filings nil_claims",
        "counted, left_out",
    ),
    "derived_out_of_range": (
        small(
            lambda f: (
                levels(f, on_level_earned_premium=2_000_000)
                .drop("factors", factor="on_level_factor")
                .factor("on_level_factor", 1, year=2021)
            )
        ),
        "factors on_level_factor",
        "on_level_factor = 2000, which is out of range",
    ),
    "decision_overrides": (
        small(lambda f: f.add("decisions", name="fixed_expense", value="0.12")),
        "assumptions value",
        "gives 0.1, but the decision",
    ),
    "selection_carried": (
        small(lambda f: f.add("decisions", name="ulae_factor", value="1.1", carried_from="2023")),
        "decisions carried_from",
        "not yet confirmed: ulae_factor",
    ),
    "selection_set_aside": (
        small(lambda f: f.add("decisions", name="year_weight", value="", carried_from="2023")),
        "decisions carried_from",
        "Set aside from 2023: year_weight",
    ),
    "factor_assumed": (SmallFiling, "factors", "product_adjustment_factor"),
    "complement_only": (
        small(lambda f: f.assume("complement_trend", "5%", scenario="high")),
        "assumptions complement_trend",
        "moves only the complement",
    ),
    "no_link_ratio": (triangle([0, 5], [0]), "factors loss", "gives no link from age 12,"),
    "link_from_zero": (triangle([0, 5, 5], [4, 6], [3]), "triangles", "in: cars BI."),
    "tail_does_not_end": (
        triangle([1000, 1100, 1177, 1245, 1307], tail_method="inverse_power"),
        "assumptions tail_method",
        "only that of the first 100 periods",
    ),
    "excess_missing": (
        small(lambda f: f.change("losses", excess_loss="60")),
        "losses excess_loss",
        "no excess_loss for 2022,",
    ),
    "valuation_mid_month": (
        lambda code: sound(code, "2022-12-15"),
        "filings valuation_date",
        "2022-12-15 is not the end of a month",
    ),
    "claims_without_premium": (
        lambda code: sound(code).drop("policy_transactions", policy_id="P2021"),
        "claim_transactions",
        "claims but no premium in 2021.",
    ),
    "two_territories": (
        lambda code: sound(code, territory="1").change("claim_transactions", territory="2"),
        "claim_transactions",
        "1 claim(s) have more than one territory",
    ),
    "no_territory": (
        lambda code: sound(code, territory="1").change("policy_transactions", territory=""),
        "policy_transactions territory",
        "1 row(s) have no territory",
    ),
    "blank_amount": (
        lambda code: sound(code).change("claim_transactions", paid=""),
        "claim_transactions",
        "1 row(s) have a blank amount",
    ),
    "no_rate_changes": (sound, "rate_changes", "at present rates, for: cars BI."),
    "policy_year_records": (
        lambda code: sound(code).assume("year_basis", "policy"),
        "assumptions year_basis",
        "by calendar and accident year. Policy-year on-levelling and trend dates still apply",
    ),
    "repeated_claim": (
        lambda code: runs(code).listed("C2022", "2022-05-01", "2022-12-31", 5),
        "claim_snapshots claim_id",
        "repeat a claim within one run and coverage, first at 2022-12-31",
    ),
    "no_valuation_date": (
        lambda code: runs(code, []).listed("C", "2022-05-01", "", 5),
        "filings valuation_date",
        "have no valued_on, so their ages are unknown",
    ),
    "one_valuation": (lambda code: runs(code, [2022]), "claim_snapshots valued_on", "2022-12-31"),
    "no_case_reserve": (unreserved, "claim_snapshots case_reserve", "6 row(s) are in a run with"),
    "term_assumed": (
        small(
            lambda f: f.drop("factors", factor="on_level_factor").add(
                "rate_changes", effective_on="2022-01-01", rate_change="5%"
            )
        ),
        "assumptions policy_term_months",
        "taken to be annual",
    ),
    "zero_denominator": (
        small(lambda f: levels(f, written_premium=0)),
        "premium_levels written_premium",
        "2022 has no written_premium",
    ),
    "premium_not_trended": (
        filled(drifting),
        "assumptions premium_trend",
        "moves by 10% a year",
    ),
    "point_left_out": (
        points("loss_cost", [100, 0, 121, 133]),
        "trend_points loss_cost",
        "1 point(s) that are not above zero",
    ),
    "fit_simplified": (
        points("loss_cost", [100, 110, 60], reform_date="2017-01-01"),
        "assumptions loss_cost",
        "on each side of the reform",
    ),
    "method_without_figure": (
        small(lambda f: f.factor("paid_chain_ladder_weight", 1)),
        "factors paid_chain_ladder_weight",
        "in 2021, 2022, which needs a paid_loss",
    ),
    "amount_missing": (
        small(lambda f: f.assume("indication_method", "pure_premium")),
        "premiums earned_exposure",
        "no earned_exposure for 2021, 2022.",
    ),
    "part_year_misplaced": (
        small(lambda f: f.change("premiums", earned_months="6")),
        "premiums earned_months",
        "2021 has earned_months, which only the latest year may have",
    ),
    "no_losses": (small(lambda f: f.drop("losses")), "losses", "no losses at all"),
    "no_counts": (small(lambda f: f.drop("counts")), "counts", "no claim counts at all"),
    "loss_without_premium": (small(lambda f: f.drop("premiums")), "premiums", "no premium at all"),
    "negative_amount": (
        small(
            lambda f: f.change("counts", reported_count="-1").change(
                "counts", 1, reported_count="-2"
            )
        ),
        "counts reported_count",
        "cars BI 2021 has a negative reported_count, which was used as given. So too for 2022.",
    ),
    "premium_without_loss": (
        small(
            lambda f: f.add("premiums", year=2019, earned_premium=9).add(
                "premiums", year=2020, earned_premium=9
            )
        ),
        "premiums",
        "cars BI 2019, 2020 has no row in losses",
    ),
    "premium_without_count": (
        small(lambda f: f.drop("counts", year="2021")),
        "premiums",
        "2021 has no row in counts",
    ),
    "year_without_weight": (
        small(lambda f: f.factor("year_weight", 1, year=2022)),
        "factors year_weight",
        "2021 has no year_weight",
    ),
    "blank_load": (small(loads), "load_history ulae", "has no ulae for 2020."),
    "fixed_expense_too_high": (
        small(lambda f: f.assume("fixed_expense", "75%")),
        "assumptions fixed_expense",
        "cars BI: expenses and profit take all",
    ),
    # 1 - 10% - 20% - 5%.
    "permissible_differs": (
        small(lambda f: f.assume("permissible_loss_ratio", "60%")),
        "assumptions permissible_loss_ratio",
        "as 60%, and is used, but the expenses and profit give 65%",
    ),
    "profit_unsupported": (
        small(lambda f: f.assume("premium_to_surplus", 2)),
        "assumptions",
        "for want of investment_yield",
    ),
    "written_premium_unused": (small(second_coverage), "premiums written_premium", "of cars do"),
    "no_weights": (
        small(lambda f: f.change("premiums", 1, earned_premium="0")),
        "premiums",
        "cars has no premium in its latest year",
    ),
    "target_not_reached": (
        small(
            lambda f: (
                f.territory("1")
                .assume("selected_rate_change", "30%")
                .assume("territory_change_cap", "10%")
            )
        ),
        "assumptions territory_change_cap",
        "a change of 10%, and not the target of 30%",
    ),
    "zero_exposure": (
        small(lambda f: f.territory("1").territory("2", exposure=0)),
        "territory_experience earned_exposure",
        "cars BI 2 2022 has no exposure",
    ),
    "territory_without_rates": (
        small(
            lambda f: (
                f.territory("1")
                .territory("2", industry=False)
                .drop("territory_rates", territory="2")
            )
        ),
        "territory_experience",
        "territory 2 has no row in territory_rates",
    ),
    "no_deviation": (
        small(lambda f: f.territory("1").change("territory_rates", written_exposure="0")),
        "territory_rates",
        "territory 1 has no deviation",
    ),
    "half_year_left_out": (
        small(lambda f: halves(f, 1)),
        "half_year_development",
        "2022 has only one half",
    ),
    "development_cancelled": (
        small(lambda f: halves(f.territory("1"), 1, 2)),
        "factors",
        "as half_year_development implies",
    ),
    "no_class_experience": (classes("", []), "assumptions", "a manual but no claims by class"),
    "frequency_only": (classes("claim_count", LOSSES), "assumptions", "claim frequency alone"),
    "cells_only": (classes("loss", LOSSES), "assumptions", "has cells and not policies"),
    "class_losses_unadjusted": (
        classes("loss year", [(*row, 2022) for row in LOSSES]),
        "factors",
        "projection factor for 2022,",
    ),
    "class_premium_unadjusted": (
        classes("loss premium", [(*row, 500) for row in LOSSES], relativity_method="loss_ratio"),
        "class_experience premium",
        "take its premium to be at present rates",
    ),
    "no_credibility": (
        classes("loss", LOSSES, class_credibility_basis="buhlmann_straub"),
        "assumptions class_credibility_basis",
        "gives kind no credibility, since no level has two years",
    ),
    "thin_level": (GLM, "rating_factors", "the interval of kind b spans over tenfold"),
    "left_out_of_glm": (GLM, "class_experience", "The GLM leaves out their 70, as"),
    "no_base_rate": (classes("loss", LOSSES), "assumptions", "cars BI has no base_rate"),
    "no_book": (classes("", [], base_rate=100), "in_force", "no policy in force to re-rate"),
    "no_target": (
        classes("loss", LOSSES, base_rate=100),
        "assumptions selected_rate_change",
        "keeps the premium as it is",
    ),
    "published_differs": (small(misprinted), "published earned_premium", "comes to 2000"),
    "first_difference": (small(misprinted), "published earned_premium", "2001"),
    "coverage_on_one_side": (
        small(lambda f: second_coverage(f).add("comparisons", from_filing="factor_assumed")),
        "comparisons",
        "cars PD is only in coverage_on_one_side base",
    ),
    "trend_period_assumed": (SmallFiling, "filings future_accident_date", "two years after"),
}
