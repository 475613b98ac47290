"""The reference calculation is only worth comparing with if it rebuilds the filing itself."""

from fractions import Fraction

from reference import calculate
from warehouse import example_inputs


def test_the_reference_reproduces_the_published_figures():
    inputs = example_inputs()
    # The filing printed only its own figures, and the reference does not derive trends.
    for name in ("factors", "assumptions"):
        inputs[name] = [row for row in inputs[name] if row["scenario"] == "base"]
    cells = calculate(inputs)
    misses = []
    for row in inputs["published"]:
        keys = (row[name] or None for name in ("segment", "coverage", "territory", "period"))
        computed = cells["base", row["exhibit"], *keys, None, row["column_name"]]
        if abs(computed - Fraction(row["printed"])) > Fraction(row["tolerance"]):
            misses.append((row, float(computed)))
    assert len(inputs["published"]) == 2477
    assert misses == []
