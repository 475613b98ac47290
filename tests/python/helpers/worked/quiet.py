"""Ordinary inputs that give no warning, and faults that give only one."""

from worked.case import case
from worked.known_truth import YEARS, book


@case
def a_flat_book_under_a_cap(filing):
    """The one large claim of each year varies, and happens to tilt upward."""
    book(filing, pattern=None)
    filing.dates(valuation_date="2024-12-31", effective_date="2025-07-01")
    filing.drop("factors", factor="projection_factor").assuming(claim_cap=250_000)
    for year, large in zip(YEARS, [300_000, 500_000, 280_000, 450_000], strict=True):
        for valued in range(year, 2025):
            for amount in (200_000, large):
                dates = {"accident_on": f"{year}-06-01", "valued_on": f"{valued}-12-31"}
                filing.add(
                    "claim_snapshots", claim_id=f"{year}.{amount}", paid_loss=amount, **dates
                )
    filing.expect_finding("trend_under_cap", count=0)


@case
def a_selection_that_differs_in_every_year(filing):
    book(filing)
    filing.factor("loss_development_factor", 1.5)
    filing.factor("loss_development_factor", 1.6, year=2023, scenario="high")
    filing.expect_finding("selection_differs", naming="So too for 2022, 2023, 2024.")
    filing.expect_finding("selection_differs", scenario="high", naming="2023: loss_development")


@case
def a_reason_ends_its_finding(filing):
    book(filing)
    filing.factor("loss_development_factor", 1.5, reason="As filed")
    filing.expect_finding("selection_differs", naming="2022, 2023, 2024. Reason: As filed")


@case
def one_change_in_force_and_one_as_written(filing):
    filing.rate_changes(("2021-10-01", "2%", "written"), ("2021-11-15", "2%", "in_force"))
    filing.expect_finding("change_repeated", count=0)


@case
def scenarios_named_by_initials(filing):
    book(filing)
    for name in ("cc", "pcc", "rcc"):
        filing.assume("fixed_expense", 0.06, scenario=name)
    filing.expect_finding("similar_scenario", count=0)
