"""`init --manual`, the impact and `rate`, against the separate rater and docs/manual.md."""

import re
import shutil
from fractions import Fraction

import pytest

from command_line import hashes, onlevel, query, squeezed
from example_manual import inputs_of
from reference.manual import Manual, number
from warehouse import PROJECT

PAGE = (PROJECT / "docs" / "manual.md").read_text(encoding="utf-8")
TARGETS = {"BI": "1.09", "PD": "1.06", "COMP": "0.98", "COLL": "1.04"}
FIGURE = r"[\d,]+\.\d\d+"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("rate") / "auto"
    assert "invented" in onlevel("init", folder, "--manual")
    return folder, onlevel("build", folder, "--no-reports")


@pytest.fixture(scope="module")
def rated(built):
    """The present, uncapped and capped policies. Only the new base rates come from the build."""
    folder, _ = built
    rates = query(folder, "select coverage, proposed_base_rate from base_rates")
    present, proposed = (Manual(inputs_of(folder), name) for name in ("present", "proposed"))
    old, new = present.rate(), proposed.rate({code: Fraction(rate) for code, rate in rates})
    return old, new, proposed.limit(old, new)


@pytest.fixture(scope="module")
def first_policy(built):
    before = hashes(built[0])
    console = onlevel("rate", built[0], "P001")
    assert hashes(built[0]) == before
    return console


def edited(built, tmp_path, old, new):
    folder = shutil.copytree(built[0], tmp_path / "auto")
    path = folder / "rating_tables.csv"
    text = path.read_text(encoding="utf-8")
    assert text.count(old) == 1
    path.write_text(text.replace(old, new), encoding="utf-8")
    return folder


def total(policies) -> Fraction:
    return sum(policy.premium for policy in policies.values())


def test_the_console_gives_the_impact_that_the_rater_does(built, rated):
    old, new, capped = rated
    changes = [float(capped[code].premium / old[code].premium - 1) for code in old]
    overall, amount = float(total(capped) / total(old) - 1), float(total(capped) - total(old))
    assert (
        f"Rate impact of auto: cars: {overall:+.1%}, or {amount:+,.2f} of premium.\n"
        f"  Policies affected: {sum(map(bool, changes))} of 200. "
        f"Largest change {max(changes):+.1%}, smallest {min(changes):+.1%}. "
        f"The limits take off {float(total(new) - total(capped)):,.2f}.\n"
    ) in built[1]
    assert "0 errors, 0 warnings" in built[1]

    rows = [row for policy in old.values() for row in policy.coverages.items()]
    target = sum(number(TARGETS[code]) * x for code, x in rows) / sum(x for _, x in rows)
    assert f"{overall:.3f}" == f"{float(target - 1):.3f}"


def printed_steps(console: str) -> dict:
    """By heading and manual, each step's number, operand and value."""
    lines = console.splitlines()
    middle = lines[2].index("value") + len("value")
    end = lines[2].index("Row of the table")
    start = lines[1].index("Present") - 2
    steps = {}
    for line in lines[3:]:
        if re.match("Unit|The policy", line):
            heading = line
        elif line[:1].isdigit():
            for manual, text in (("present", line[start:middle]), ("proposed", line[middle:end])):
                if figures := re.findall(FIGURE, text):
                    step = tuple(map(number, [line.split()[0], *figures]))
                    steps.setdefault((heading, manual), []).append(step)
    return steps


def test_rate_prints_every_step_of_three_vehicles_as_the_rater_works_it(built, rated):
    old, new, capped = (policies["P003"] for policies in rated)
    expected = {}
    for manual, policy in (("present", old), ("proposed", new)):
        parts = {f"Unit {unit}, {code}": own for (code, unit), own in policy.rows.items()}
        for heading, steps in (parts | {"The policy": policy.steps}).items():
            expected[heading, manual] = [step[:3] for step in steps]
    assert len(expected) == 2 * (4 + 4 + 2 + 1)

    console = onlevel("rate", built[0], "P003")

    assert printed_steps(console) == expected
    premiums = f"{float(old.premium):,.2f} {float(capped.premium):,.2f}"
    change = float(capped.premium / old.premium - 1)
    assert f"Premium after limits {premiums} a change of {change:+.2%}" in squeezed(console)


def test_rate_names_the_line_of_each_row(built, first_policy):
    cited = re.findall(r"  (?:\w+: )?([\w /]+), (\w+\.csv) line (\d+)$", first_policy, re.MULTILINE)
    # Each coverage looks up six rows, and the claim-free discount has another when proposed.
    assert len(cited) == 4 * 7
    for level, name, line in cited:
        cells = (built[0] / name).read_text(encoding="utf-8").splitlines()[int(line) - 1].split(",")
        assert level.split(" / ")[0] in cells
    assert "city, the proposed relativity in place of rating_tables.csv line 2" in first_policy


def test_the_page_shows_the_example_and_what_the_commands_print(built, first_policy, tmp_path):
    slipped = edited(built, tmp_path, "250,,,,,1.15", "250,,,,,1.51")
    warned = onlevel("build", slipped, "--no-reports")
    rows = inputs_of(slipped)["in_force"]
    missed = len({row["policy_id"] for row in rows if row["deductible"] == "250"})
    assert f"deductible_factor 250, where {missed} of {missed} miss" in warned

    files = re.findall(r"`(\w+\.csv)`:\n\n```csv\n(.*?)```", PAGE, re.DOTALL)
    assert len(files) == PAGE.count("```csv")
    for name, text in files:
        own = (built[0] / name).read_text(encoding="utf-8")
        assert set(text.splitlines()) <= set(own.splitlines())
    consoles = " ".join(f"{built[1]} {warned} {first_policy}".split())
    for line in squeezed("".join(re.findall(r"```text\n(.*?)```", PAGE, re.DOTALL))):
        assert line in consoles


def test_rate_offers_the_nearest_to_an_unknown_policy(built):
    assert 'no policy "p001". The nearest are: P001' in onlevel("rate", built[0], "p001", status=1)


def test_rate_lists_the_scenarios_if_one_is_unknown(built):
    assert "Choose from: base" in onlevel("rate", built[0], "P001", "--scenario", "x", status=2)


def test_rate_shows_no_premium_while_the_inputs_have_errors(built, tmp_path):
    folder = edited(built, tmp_path, "*,,deductible_factor,,,1000,,,,,0.82,\n", "")
    console = onlevel("rate", folder, "P001", status=1)
    assert re.search(r"error +in_force.csv line \d+.*deductible_factor.*1,?000", console)
    assert "Premium" not in console
