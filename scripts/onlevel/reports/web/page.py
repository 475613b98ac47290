"""Fills the template, and puts the style sheets and scripts inside it."""

from base64 import b64encode
from collections import Counter
from collections.abc import Iterable
from hashlib import sha256
from itertools import groupby
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from onlevel.reports.charts import charts_of, svg_of
from onlevel.reports.filing import Filing
from onlevel.reports.long_tables import shown_tables
from onlevel.reports.reasons import HEADINGS, TITLE, reasons_of
from onlevel.reports.sheets import sheets_of
from onlevel.reports.tables import Table
from onlevel.reports.web.steps import Steps
from onlevel.reports.web.summary import summaries_of

ASSETS = Path(__file__).parent / "assets"
STYLES = ("page.css", "trail.css", "print.css")
SCRIPTS = ("grid.js", "trail.js", "page.js")
# The most digits that fit across a printed page, at each font size of print.css.
PRINTED_WIDTHS = (140, 160, 187, 224)
# A row label of more characters than this may wrap.
LONG_LABEL = 20


def templates(*further: Path) -> Environment:
    """A page that draws tables gives `steps`, and may give `attributes` for each cell."""
    environment = Environment(
        loader=FileSystemLoader([*further, ASSETS]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "ensure_ascii": False}
    environment.globals |= {
        "print_size": _print_size,
        "long": LONG_LABEL,
        "attributes": None,
    }
    environment.globals["printed_tables"] = shown_tables
    return environment


def write_web(filing: Filing, path: Path) -> None:
    style, script = (joined(ASSETS / name for name in names) for names in (STYLES, SCRIPTS))
    sheets = sheets_of(filing)
    page = (
        templates()
        .get_template("page.html")
        .render(
            steps=Steps(filing),
            filing=filing,
            summaries=summaries_of(filing),
            severities=Counter(finding["severity"] for finding in filing.findings),
            # Vega escapes the text that it draws.
            charts=[(chart, Markup(svg_of(chart))) for chart in charts_of(filing)],
            exhibits=[list(group) for _, group in groupby(sheets, lambda sheet: sheet.exhibit)],
            reasons={"title": TITLE, "headings": HEADINGS, "rows": reasons_of(filing)},
            sheet_count=len(sheets),
            style=style,
            script=script,
            policy=policy(style, script),
        )
    )
    path.write_text(page, encoding="utf-8", newline="\n")


def joined(paths: Iterable[Path]) -> Markup:
    return Markup("\n".join(path.read_text(encoding="utf-8") for path in paths))


def policy(style: str, script: str) -> str:
    return (
        f"default-src 'none'; style-src {_digest(style)}; script-src {_digest(script)}; "
        "base-uri 'none'; form-action 'none'"
    )


def _digest(text: str) -> str:
    return f"'sha256-{b64encode(sha256(text.encode()).digest()).decode()}'"


def _print_size(table: Table) -> int:
    """Paper does not scroll, so a wider table takes smaller type: 0 is the largest."""
    words_of_lines = ([*line.labels, *line.texts] for line in table.lines)
    labels = zip([*table.key_headings, *table.text_headings], *words_of_lines, strict=True)
    width = sum(2.0 + min(LONG_LABEL, max(map(len, column))) for column in labels)
    for index, heading in enumerate(table.headings):
        figures = [len(cell.text) for line in table.lines if (cell := line.cells[index])]
        # A heading wraps, and its letters are narrower than digits.
        words = [0.85 * len(word) for word in heading.text.replace("-", "- ").split()]
        width += 2 + max([0, *figures, *words])
    return sum(width > most for most in PRINTED_WIDTHS)
