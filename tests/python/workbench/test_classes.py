"""The pages of territories, classes and the impact, in Chromium at 1280 by 720."""

from random import Random

from small_filing import SmallFiling

LONG = "Metropolitan statistical area, with its outer <b>boroughs</b> & counties"
AREA = "area_in_which_the_vehicle_is_usually_garaged_overnight"
AREAS = [f"{number} {LONG}" for number in range(1, 201)]
# The present and the selected relativity.
AGES = {"young": ("1.5", "2"), "older": ("1", "1")}
BASE_RATES = {"BI": 200, "PD": 100}
POLICIES = {f"P{number}": "young" if number <= 10 else "older" for number in range(1, 41)}


def inputs():
    """Cars have BI, with a GLM, 200 areas and 200 territories, and PD. Boats have neither."""
    filing, random = SmallFiling(""), Random(1)
    for name in ("premiums", "losses", "counts", "factors", "assumptions"):
        filing.inputs[name] += [
            row | keys
            for row in filing.inputs[name]
            for keys in ({"coverage": "PD"}, {"segment": "boats", "coverage": "hull"})
        ]
    filing.inputs["labels"] = [{"kind": "coverage", "code": "BI", "label": f"Injury in a {LONG}"}]
    for area in AREAS:
        filing.add("rating_factors", variable=AREA, level=area, relativity=1)
        filing.territory(area, loss=random.randint(3000, 7000))
    for coverage, rate in BASE_RATES.items():
        filing.assume("base_rate", rate, coverage=coverage)
        filing.assume("selected_rate_change", "12.5%", coverage=coverage)
        for age, (present, selected) in AGES.items():
            keys = {"coverage": coverage, "variable": "age", "level": age}
            filing.add("rating_factors", relativity=present, **keys)
            filing.factor("selected_relativity", selected, **keys)
        for policy, age in POLICIES.items():
            cells = {"policy_id": policy, "exposure": 1, "age": age, AREA: AREAS[0]}
            filing.add("in_force", coverage=coverage, **cells)
    for number in range(2000):
        age, claims = random.choice([*AGES]), random.choice([0, 1, 1, 2])
        cells = {"policy_id": number, "exposure": 1, "age": age, AREA: AREAS[number % 200]}
        loss = claims * random.randint(500, 1500) * (2 if age == "young" else 1)
        filing.add("class_experience", claim_count=claims, loss=loss, **cells)
    for age, claims, loss in (("young", 25, 30000), ("older", 100, 10000)):
        cells = {"exposure": 100, "age": age, "claim_count": claims, "loss": loss}
        filing.add("class_experience", coverage="PD", **cells)
    filing.assume("relativity_method", "glm")
    filing.assume("class_credibility_standard", 100, coverage="PD")
    del filing.inputs["filings"]
    return filing.inputs
