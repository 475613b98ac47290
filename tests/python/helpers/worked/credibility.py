"""Credibility and its complements. The book is Werner and Modlin, Basic Ratemaking, chapter 12."""

from statistics import NormalDist

from worked.case import TOTAL, Near, case, printed, rounded

STANDARD = ["full_credibility_standard"]


def indicating(filing, change, claims, derive=()):
    """With no expenses, the indicated change is the loss ratio less 1."""
    filing.experience([2022], loss=round(1000 * (1 + change)), count=claims, derive=derive)
    filing.assuming(fixed_expense=0, variable_expense=0, profit_provision=0)


def change_to(rate):
    """The book prints a rate to the dollar, where we give its change from 200."""
    return Near(rate / 200 - 1, 0.5 / 200)


@case(
    p90_k5=("1.645", "0.05", 1082),
    p90_k10=("1.645", "0.1", 271),
    p95_k5=("1.96", "0.05", 1537),
    p95_k10=("1.96", "0.1", 384),
    p99_k5=("2.575", "0.05", 2652),
    p99_k10=("2.575", "0.1", 663),
)
def book_standard(filing, z_score, tolerance, claims):
    indicating(filing, 0, 100, STANDARD)
    filing.assuming(credibility_z_score=z_score, credibility_tolerance=tolerance)
    filing.expect("credibility_standard", full_credibility_standard=claims)


@case(**{f"p{p}": (p / 1000,) for p in (500, 800, 900, 950, 975, 990, 999)})
def standard_from_a_probability(filing, probability):
    indicating(filing, 0, 100, STANDARD)
    filing.assuming(credibility_probability=probability, credibility_tolerance="0.05")
    z_score = rounded(NormalDist().inv_cdf((1 + probability) / 2), 3)
    claims = rounded((z_score * 20) ** 2, 0)
    filing.expect(
        "credibility_standard", credibility_z_score=z_score, full_credibility_standard=claims
    )
    filing.expect("indications", credibility=rounded((100 / claims).sqrt()))


@case
def book_classical(filing):
    indicating(filing, 0, 100)
    filing.assuming(full_credibility_standard=1082, complement=300 / 200 - 1)
    filing.expect(
        "indications", credibility=printed("0.30"), credibility_weighted_change=change_to(270)
    )


@case
def book_buhlmann(filing):
    indicating(filing, 0, 21, STANDARD)
    filing.assuming(credibility_constant=2.0 / 0.5, complement=225 / 200 - 1)
    filing.expect("indications", credibility="0.84", credibility_weighted_change=change_to(204))


@case
def book_trended_present_rates(filing):
    indicating(filing, 0, 0, ["complement_trend"])
    filing.assuming(
        complement_method="trended_present_rates",
        prior_indicated_change="0.1",
        prior_approved_change="0.06",
        loss_trend="0.05",
        complement_years=2,
    )
    filing.expect("indications", complement=change_to(229))


@case
def exam_trended_present_rates(filing):
    """Casualty Actuarial Society, Exam 5, Fall 2019, question 3a. Its answer is 2.48%."""
    indicating(filing, 0.079, 600, [*STANDARD, "complement_trend"])
    filing.factor("premium_trend_factor", 1)
    filing.assuming(
        credibility_z_score="1.645",
        credibility_tolerance="0.025",
        complement_method="trended_present_rates",
        prior_indicated_change="0.08",
        prior_approved_change="0.035",
        loss_trend="-0.01",
        premium_trend="0.015",
        complement_years=2,
    )
    # The net trend is -2.46%, and 1.08 / 1.035 x 0.9754^2 is 0.9928. We print the answer to one
    # place fewer.
    filing.expect(
        "indications",
        indicated_change="0.079",
        credibility="0.3722",
        complement="-0.0072",
        credibility_weighted_change=rounded("0.0248", 3),
    )


@case
def the_three_complements(filing):
    indicating(filing, 0.2, 50, ["complement_trend"])
    filing.factor("premium_trend_factor", 1)
    filing.assuming(past_loss_trend="0.5", future_loss_trend="0.071", premium_trend="0.02")
    filing.assuming(prior_indicated_change="0.21", prior_approved_change="0.1")
    filing.assume("complement_method", "trended_present_rates", scenario="present")
    filing.assume("complement", "-0.04", scenario="chosen")
    # 1.071 / 1.02 is 1.05, and 1.21 / 1.1 x 1.05 is 1.155. Each has half the weight.
    results = {
        "base": ("0.05", "0.125"),
        "present": ("0.155", "0.178"),
        "chosen": ("-0.04", "0.08"),
    }
    for scenario, (complement, change) in results.items():
        keys = {"scenario": scenario}
        filing.expect(
            "indications", keys, complement=complement, credibility_weighted_change=change
        )


@case
def given_claims_replace_the_count(filing):
    indicating(filing, 0.2, 50)
    filing.assume("credibility_claims", 128)
    filing.expect("rate_level", TOTAL, ultimate_count=50, credibility="0.8")
