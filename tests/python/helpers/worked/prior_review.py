"""What changed since the last review."""

from worked.case import case


def reviewed_before(filing, *pattern):
    """The later year was to reach 900, or 810 after a reform."""
    filing.experience([2021, 2022])
    filing.dates(valuation_date="2023-12-31")
    for year, age, reported, factor, ultimate in (
        (2021, 24, 500, "1.25", 625),
        (2022, 12, 450, 2, 810),
    ):
        filing.add("prior_review", item="reported_loss", year=year, age_months=age, figure=reported)
        filing.add("prior_review", item="ultimate_loss", year=year, figure=ultimate)
        filing.add("prior_review", item="loss_development_factor", year=year, figure=factor)
    filing.add("prior_review", item="product_adjustment_factor", year=2022, figure="0.9")
    for age, factor in zip((12, 24, 36), pattern, strict=False):
        filing.add("prior_review", item="pattern", age_months=age, figure=factor)


@case
def emergence_since_the_last_review(filing):
    """625 x (1 - 80%) = 125, and 900 x (80% - 50%) = 270."""
    reviewed_before(filing, 2, "1.25", 1)
    filing.add("prior_review", item="profit_provision", figure=0, basis="selected")
    filing.expect_years("prior_emergence", "expected_emergence", [125, 270])
    filing.expect("prior_emergence", {"period": "total"}, actual_emergence=250, difference=-145)
    keys = {"name": "profit_provision", "was": "0%", "is_now": "5%"}
    filing.expect("selection_changes", keys, prior_figure=0, present_figure="0.05")


@case
def no_expectation_past_the_last_pattern(filing):
    reviewed_before(filing, 2, "1.25")
    filing.expect_years("prior_emergence", "expected_emergence", [None, 270])
    filing.expect("prior_emergence", {"period": "total"}, expected_emergence=None, difference=None)


@case
def no_emergence_under_another_cap(filing):
    reviewed_before(filing, 2, "1.25", 1)
    filing.add("prior_review", item="claim_cap", figure=100, basis="selected")
    filing.expect_years("prior_emergence", "actual_emergence", [None, None])
