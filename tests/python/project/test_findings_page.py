"""The rules that are declared are those that are used, and those that the manual lists."""

import re

from draw_rules import PAGE, drawn
from onlevel.common.rules import rules
from warehouse import PROJECT

CHECKS = [*PROJECT.glob("models/**/*.sql"), *PROJECT.glob("macros/**/*.sql")]
READER = list(PROJECT.glob("scripts/onlevel/**/*.py"))
# A rule that reaches these through a variable is refused when it is compiled, or when it fires.
NAMED = r"""\b(?:finding_of|Finding|UnreadableError|report\.add|report\.refuse)\(\s*['"](\w+)['"]"""


def text_of(paths):
    return "\n".join(path.read_text(encoding="utf-8") for path in paths)


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", text_of([page]))
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def test_the_page_is_as_it_is_drawn():
    page = text_of([PAGE])
    assert page == drawn(page), "Run python scripts/draw_rules.py"
    assert set(rules()) <= set(re.findall(r"(?m)^\| `(\w+)` \|", page))


def test_the_links_of_the_page_lead_somewhere():
    links = re.findall(r"\]\(([^)#]*)#?([^)]*)\)", text_of([PAGE]))
    assert links
    for file, anchor in links:
        target = PAGE.parent / file if file else PAGE
        assert target.is_file(), file
        assert not anchor or anchor in anchors(target), (file, anchor)


def test_every_declared_rule_is_used():
    words = set(re.findall(r"""['"](\w+)(?=['"])""", text_of(CHECKS + READER)))
    assert set(rules()) - words == set()


def test_every_rule_that_is_used_is_declared():
    for paths in (CHECKS, READER):
        named = set(re.findall(NAMED, text_of(paths)))
        assert named
        assert named - set(rules()) == set()
