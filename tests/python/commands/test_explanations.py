"""The console names a cause in the user's words, with the warnings that explain it."""

import pytest

from onlevel.commands.display import Display
from onlevel.engine.findings import Finding, Review, worded_for_user
from saved_files import load


def finding(severity, record, message, filing="f", name="triangles"):
    return Finding(filing, "base", severity, "rule", name, 2, record, None, message)


def test_a_warning_stands_under_the_error_of_its_coverage(capsys):
    findings = [
        finding("error", "cars BI", "first"),
        finding("error", "cars PD 2021", "second"),
        finding("warning", "cars BI", "of another filing", filing="g"),
        finding("warning", "cars PD 2022", "of PD"),
        finding("warning", "cars BI", "of BI", name="premiums"),
        finding("warning", None, "of the file", filing=None),
    ]
    Display().findings(Review(findings, is_complete=True))
    assert capsys.readouterr().out.splitlines()[:-1] == [
        "error  first",
        "  warning  of BI",
        "  warning  of the file",
        "error  second",
        "  warning  of PD",
        "warning  of another filing",
    ]


@pytest.mark.parametrize(
    ("message", "worded"),
    [
        ("all all 2021 has no row.", "2021 has no row."),
        ("all all has no claims.", "The filing has no claims."),
        ("The triangle of all all is short.", "The triangle of the filing is short."),
        ("all all perils has no claims.", "all all perils has no claims."),
    ],
)
def test_codes_that_were_only_implied_are_not_said(message, worded):
    assert worded_for_user(message) == worded
    assert worded_for_user("all all ends at 24.", "all all") == "The filing ends at 24."


def test_a_blank_cell_says_nothing_of_the_decimal_mark(tmp_path):
    loaded = load(tmp_path, {"premiums.csv": "year;earned_premium;written_premium\n2023;5;\n"})
    assert (loaded.values("premiums", "earned_premium"), loaded.problems) == (["5"], [])
