"""The copy for filing, volumes, and labels that cannot be printed whole."""

import re
from zipfile import ZipFile

from pypdf import PdfReader

from command_line import onlevel, write_inputs
from onlevel.reports import documents
from small_filing import SmallFiling


def text_of(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


def test_a_copy_for_filing_has_one_scenario_and_no_working_papers(tmp_path):
    filing = SmallFiling("acme").territory("1").assume("loss_trend", "0.02")
    filing.assume("profit_provision", "0.0987", scenario="greedy", reason="Never tell them")
    filing.assume("fixed_expense", "0.12", scenario="chosen", reason="A new system")
    filing.assume("fixed_expense", "0.1", reason="Overridden reasoning")
    folder = write_inputs(tmp_path, filing.inputs)
    (folder / "memorandum.md").write_text("# Purpose\nWe ask for #panic() *little*.\n")
    onlevel("build", folder, "--no-reports")
    onlevel("report", folder, "--for-filing", "--scenario", "chosen")

    pdf, workbook = (folder / "output" / f"acme--chosen.for-filing.{n}" for n in ("pdf", "xlsx"))
    with ZipFile(workbook) as book:
        parts = {name: book.read(name).decode() for name in book.namelist()}
    strings = re.sub("<[^>]+>", " ", parts["xl/sharedStrings.xml"])
    printed = text_of(pdf)
    for words in ("Purpose We ask for #panic() little.", "loss ratio method", "2021 and 2022"):
        assert words in printed
    assert "Fixed expense 12.00% A new system" in printed
    for text in (printed, strings):
        assert "A new system" in text
        assert re.findall(r"\w+_\w+", text) == []
    everything = " ".join([printed, str(PdfReader(pdf).metadata), *parts.values()]).lower()
    for secret in (
        "greedy",
        "never tell",
        "0.0987",
        "overridden",
        "sensitiv",
        "finding",
        "scenario",
    ):
        assert secret not in everything
    assert "<f>" in "".join(parts.values())


def test_a_large_filing_is_drawn_in_volumes_of_whole_segments(example, tmp_path, monkeypatch):
    monkeypatch.setattr(documents, "FIGURES_IN_A_VOLUME", 4000)
    order = documents.Order(
        str(example.folder / "onlevel.duckdb"), str(tmp_path), "fa_nl_2007", for_filing=True
    )
    drawn = documents.draw([order])
    volumes = [text_of(tmp_path / name) for name in drawn.names if name.endswith(".pdf")]
    assert drawn.failures == []
    assert len(volumes) > 1
    assert f"2 of {len(volumes)}" in volumes[1]
    assert sum("13,407,566" in volume for volume in volumes) == 1


def test_a_very_long_label_is_cut_and_a_letter_without_a_font_is_warned_of(tmp_path):
    filing = SmallFiling("a")
    # Letters of three rare scripts, which a machine will hardly have fonts for.
    label = "\U00012000\U0001e2c0\U00016e40 " + "very long " * 200
    filing.inputs["labels"] = [{"filing": "a", "kind": "coverage", "code": "BI", "label": label}]
    console = onlevel("build", write_inputs(tmp_path, filing.inputs))
    assert "no font on this computer" in console
    assert "Overall -1.9%" in text_of(tmp_path / "output" / "a.pdf")
