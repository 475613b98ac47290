"""Filings that are hard to draw: text that looks like code, and a very large one."""

from small_filing import SmallFiling, together

LABELS = ["=1+1", "<script>", "#import", 'Côte-Nord & "Îles"']
LONG_LABEL = "The Great Northern Peninsula, the Labrador Straits and all the outlying islands"


def label(filing, kind, code, text):
    row = {"filing": filing.code, "kind": kind, "code": code, "label": text}
    filing.inputs.setdefault("labels", []).append(row)


def odd():
    filing = SmallFiling("../odd").change("filings", insurer=LABELS[3], jurisdiction=LABELS[2])
    for index, text in enumerate(LABELS):
        filing.territory(f"T{index}", loss=5000 + 1000 * index, industry=index > 0)
        label(filing, "territory", f"T{index}", text)
    label(filing, "segment", "cars", LABELS[1])
    label(filing, "coverage", "BI", LABELS[0])
    filing.factor("projection_factor", "1.1", year=2022, reason=" ".join(LABELS))
    filing.change("premiums", earned_premium="0")
    return filing.assume("complement_trend", "5%", scenario="high", reason="Costs are rising")


def large():
    filing = SmallFiling("large")
    for year in range(2003, 2021):
        filing.add("premiums", year=year, earned_premium=100_000_000_000 + year)
        filing.add("losses", year=year, reported_loss=(year - 1950) * 1_000_000_007)
        filing.add("counts", year=year, reported_count=1_000_000 + year)
    for number in range(1, 201):
        filing.territory(f"{number:03}", loss=3000 + number * 37 % 4000)
    for kind, code in (("territory", "001"), ("segment", "cars"), ("coverage", "BI")):
        label(filing, kind, code, LONG_LABEL)
    return filing


def awkward_inputs():
    return together([odd(), large()])
