"""A filing as a PDF, set by Typst from the templates in pages/."""

import json
import re
from functools import cache
from itertools import groupby
from pathlib import Path

import typst

from onlevel.reports.charts import Chart, charts_of, svg_of
from onlevel.reports.filing import Filing, Record
from onlevel.reports.pdf.front import front_of
from onlevel.reports.pdf.tables import exhibits_of
from onlevel.reports.sheets import Sheet, sheets_named

TEMPLATE = Path(__file__).with_name("pages") / "filing.typ"
FONT = "Libertinus Serif"
# Text beyond these is what a system font may be needed for.
BEYOND_THE_FONT = re.compile("[^\x00-\u017f\u2010-\u2015\u2018-\u2022\u2026\u2212\u221a]")


def write_pdf(filing: Filing, path: Path) -> None:
    write_manuscript(filing, path)
    typeset_in_place(path)


def typeset_in_place(path: Path) -> None:
    path.write_bytes(typeset(json.loads(path.read_bytes())))


def write_manuscript(filing: Filing, path: Path) -> None:
    """What is to be typeset, as JSON."""
    text = json.dumps(document_of(filing), ensure_ascii=False)
    path.write_text(text, encoding="utf-8")
    if letters := _without_font(text):
        filing.cache["warning"] = (
            f"{path.name} shows boxes for letters that no font on this computer has, such as "
            f"{letters[:5]}. Install a font that has them, such as Noto, and draw it again."
        )


def document_of(filing: Filing) -> Record:
    """Everything that is printed, as text."""
    main = [chart for chart in charts_of(filing) if chart.is_main]
    # The working papers have their charts together, and a copy for filing has each by its sheet.
    beside, apart = (main, []) if filing.for_filing else ([], main)
    after: dict[tuple[int, int], list[Record]] = {}
    for chart in beside:
        *others, sheet = _illustrated(filing, chart)
        picture = _chart(chart) | {"is_of_sheet": not others}
        after.setdefault((sheet.exhibit_number, sheet.number), []).append(picture)
    charts = [list(map(_chart, group)) for _, group in groupby(apart, lambda chart: chart.segment)]
    return front_of(filing) | {"charts": charts, "exhibits": exhibits_of(filing, after)}


def _illustrated(filing: Filing, chart: Chart) -> list[Sheet]:
    """A chart of all a segment's indications belongs with any overall change."""
    keys = {"segment": chart.segment, **chart.keys}.items()

    def sheets(name: str) -> list[Sheet]:
        return [sheet for sheet in sheets_named(filing, name) if keys <= sheet.keys.items()]

    overall = sheets("overall_rate_level") if chart.exhibit == "rate_level" else []
    return overall or sheets(chart.exhibit)


def typeset(document: Record) -> bytes:
    data = json.dumps(document, ensure_ascii=False)
    fonts = _fonts(with_system=bool(BEYOND_THE_FONT.search(data)))
    compiler = typst.Compiler(TEMPLATE, font_paths=fonts, sys_inputs={"filing": data})
    pdf = compiler.compile(format="pdf", pdf_tags=False)
    assert isinstance(pdf, bytes)
    return pdf


def _without_font(text: str) -> str:
    """Typst draws a box in silence, but refuses one in an archival PDF."""
    letters = "".join(c for c in sorted(set(BEYOND_THE_FONT.findall(text))) if c.isprintable())
    if letters:
        source = b"#set document(date: datetime(year: 2000, month: 1, day: 1)); #sys.inputs.letters"
        probe = typst.Compiler(
            source, font_paths=_fonts(with_system=True), sys_inputs={"letters": letters}
        )
        try:
            probe.compile(format="pdf", pdf_standards=["a-2b"])
        except typst.TypstError as error:
            return "".join(c for c in letters if c in str(error)) or letters
    return ""


@cache
def _fonts(*, with_system: bool) -> typst.Fonts:
    """Searching the system's fonts can take seconds, so it is done only for other scripts."""
    return typst.Fonts(include_system_fonts=with_system)


def _chart(chart: Chart) -> Record:
    # The page's own font, so that a chart looks the same on every machine.
    svg = re.sub(r'(<text\b[^<>]*? font-family=")[^"]*', rf"\g<1>{FONT}", svg_of(chart))
    size = re.search(r'viewBox="0 0 ([\d.]+) ([\d.]+)"', svg)
    assert size
    return {
        "title": chart.title,
        "alt": chart.description,
        "svg": svg,
        "width": float(size[1]),
        "height": float(size[2]),
    }
