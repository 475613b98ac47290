"""Loss runs of random claims, whole and with the last one thinned."""

from random import Random

from worked.case import case

YEARS = range(2021, 2025)


def whole(claims):
    return claims


def every_other(claims):
    return claims[::2]


def without_the_largest(claims):
    return sorted(claims)[: len(claims) * 9 // 10]


def fill(filing, counts, kept=whole, *, exposures=None, seed=1):
    """Claims are reported in their accident year, and keep their amounts."""
    random = Random(seed)
    for year, count, exposure in zip(YEARS, counts, exposures or counts, strict=True):
        filing.add("premiums", year=year, earned_premium=1500 * exposure, earned_exposure=exposure)
        claims = [(round(random.lognormvariate(6, 1.2)), number) for number in range(count)]
        for amount, number in kept(claims) if year == YEARS[-1] else claims:
            claim = {
                "claim_id": f"{year}.{number}",
                "accident_on": f"{year}-{random.randint(1, 12):02}-28",
            }
            for valued in range(year, YEARS.stop):
                amounts = {"paid_loss": amount, "case_reserve": 0}
                filing.add("claim_snapshots", valued_on=f"{valued}-12-31", **claim, **amounts)


@case(
    by_half=(every_other, "It has 75 from its last 12 months in 2024, where earlier runs suggest"),
    of_the_largest=(without_the_largest, "lack its largest new claims. Of the 135 from"),
)
def a_last_run_is_thinned(filing, kept, words):
    fill(filing, [150] * 4, kept)
    filing.expect_finding("last_run_thin", naming=words)


@case
def growth_does_not_hide_a_thinned_run(filing):
    fill(filing, [40, 60, 90, 180], every_other)
    filing.expect_finding("last_run_thin", naming="suggest about 180 for")


@case(
    halved=([150, 150, 150, 70], None),
    small=([12, 14, 11, 4], [100] * 4),
    stormy=([90, 220, 130, 80], [100] * 4),
)
def a_whole_last_run_passes(filing, counts, exposures):
    fill(filing, counts, exposures=exposures)
    filing.expect_finding("last_run_thin", count=0)
