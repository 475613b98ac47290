"""Draws the tables of docs/findings.md from int_rules.yml. The rest of the page is written by hand.

Each table stands under a comment that names its topic, as in <!-- rules: files -->.
"""

import re

from onlevel.common.rules import rules
from onlevel.project import PROJECT_DIR

PAGE = PROJECT_DIR / "docs" / "findings.md"
TABLE = re.compile(r"<!-- rules: (\w+) -->\n(?:\n(?:\|.*\n)+)?")


def drawn(page: str) -> str:
    topics = {rule.topic for rule in rules().values()}
    if unplaced := topics ^ set(TABLE.findall(page)):
        raise ValueError(f"The page and the rules differ in the topics {sorted(unplaced)}.")
    return TABLE.sub(lambda found: _table(found[1]), page)


def _table(topic: str) -> str:
    rows = [
        f"| `{name}` | {' or '.join(rule.severities)} | {rule.meaning} |\n"
        for name, rule in rules().items()
        if rule.topic == topic
    ]
    head = "| Rule | Severity | What it means, and what to do |\n|---|---|---|\n"
    return f"<!-- rules: {topic} -->\n\n{head}{''.join(rows)}"


if __name__ == "__main__":
    PAGE.write_text(drawn(PAGE.read_text(encoding="utf-8")), encoding="utf-8", newline="\n")
