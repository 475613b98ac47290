"""Follows docs/tutorial.md, with the files and the commands that the page itself shows."""

import re
from math import sqrt

from pypdf import PdfReader

from command_line import onlevel, query, squeezed
from warehouse import PROJECT

PAGE = (PROJECT / "docs" / "tutorial.md").read_text(encoding="utf-8")
# Each has the file that is named just above it, if any, its language and its text.
BLOCKS = re.findall(r"(?:`(\w+\.csv)`:\n\n)?```(\w+)\n(.*?)```", PAGE, re.DOTALL)
ALREADY_HAD = ("triangles.csv", "premiums.csv")


def by_hand() -> tuple[int, float, float, float]:
    """On-level premium, the loss ratio, and the indicated and weighted changes."""
    first, second = (500 + 540 + 585) / (400 + 440 + 460), (550 + 594) / (500 + 540)
    ultimates = {2021: 550_000, 2022: 594_000, 2023: 585_000 * second}
    ultimates[2024] = 500_000 * first * second
    projected = sum(loss * round(1.04 ** (2026 - year), 4) for year, loss in ultimates.items())
    premium = (900_000 + 950_000) * 1.05 + 1_000_000 * round(1.05 / 1.025, 4) + 1_050_000
    ratio = round(projected / premium, 4)
    indicated = round((ratio + 0.10) / (1 - 0.20 - 0.05) - 1, 3)
    credibility = sqrt(480 / 1082)
    return round(premium), ratio, indicated, credibility * indicated + (1 - credibility) * 0.04


def test_it_takes_at_most_15_typed_lines():
    typed = [text for name, kind, text in BLOCKS if kind != "text" and name not in ALREADY_HAD]
    count = sum(len(text.splitlines()) for text in typed)
    assert count <= 15
    assert f"in {count} typed lines" in PAGE


def test_it_reaches_a_pdf_with_the_indication_worked_by_hand(tmp_path):
    folder = tmp_path / "my_filing"
    folder.mkdir()
    statuses, console, last_rows = [1, 0], "", ""
    for name, kind, text in BLOCKS:
        if kind == "csv":
            with (folder / name).open("a", encoding="utf-8") as file:
                file.write(text)
            last_rows = text
        elif text.startswith("onlevel "):
            asked = re.findall(r"Paste into assumptions: (\w+),<value>", " ".join(console.split()))
            if console:
                assert asked == [row.partition(",")[0] for row in last_rows.splitlines()]
            console = onlevel(*text.split()[1:], status=statuses.pop(0), cwd=tmp_path)
        elif kind == "text":
            for line in squeezed(text):
                assert line in " ".join(console.split())

    assert not statuses
    assert "0 errors, 0 warnings" in console
    premium, ratio, indicated, weighted = by_hand()
    [(change,)] = query(folder, "select credibility_weighted_change from indications")
    assert float(change) == round(weighted, 3)
    assert f"{premium:,} {ratio:.2%} {indicated:+.1%}" in " ".join(console.split())
    pdf = PdfReader(folder / "output" / "my_filing.pdf")
    assert f"{weighted:.1%}" in "".join(page.extract_text() for page in pdf.pages)
