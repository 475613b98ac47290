"""The workbench builds the documents of its scenario, and numbers its exhibits as they do."""

import re
import time

import pytest

from command_line import write_inputs
from onlevel.engine.progress import Progress
from onlevel.workbench import pages
from onlevel.workbench.documents import Job
from onlevel.workbench.session import Scope, open_session
from onlevel.workbench.view import view_of
from small_filing import SmallFiling


def finished(job, scope, revision):
    job.start(scope, revision)
    assert (job.state["running"], job.state["names"]) == (True, [])
    deadline = time.monotonic() + 600
    while job.state["running"] and time.monotonic() < deadline:
        time.sleep(0.1)
    return job.state


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """Only BI has a triangle and a territory, and only PD moves in the scenario."""
    filing = SmallFiling("acme").territory("1").for_all_coverages()
    for name in ("premiums", "losses", "counts"):
        filing.inputs[name] += [row | {"coverage": "PD"} for row in filing.inputs[name]]
    for year, age, loss in ((2021, 12, 500), (2021, 24, 600), (2022, 12, 600)):
        filing.add("triangles", year=year, age_months=age, reported_loss=loss)
    filing.assume("profit_provision", "0", coverage="PD", scenario="lean", reason="Lean years")
    folder = write_inputs(tmp_path_factory.mktemp("acme"), filing.inputs)
    with open_session(folder, None, Progress()) as session:
        job = Job(folder, None)
        finished(job, Scope("acme", "lean", "cars", "PD"), session.refresh())
        yield session, job


def test_the_documents_are_those_of_the_scenario(built):
    session, job = built
    names = [f"acme--lean.{suffix}" for suffix in ("pdf", "xlsx", "html")]
    facts = [job.state[key] for key in ("running", "revision", "filing", "scenario", "names")]
    assert facts == [False, session.revision(), "acme", "lean", names]
    assert "Lean years" in job.path_of(names[2]).read_text("utf-8")
    for other in ("acme.pdf", "onlevel.duckdb"):
        assert (session.folder / "output" / other).exists()
        assert job.path_of(other) is None
    assert job.path_of("../losses.csv") is None
    job.path_of(names[0]).write_bytes(b"another")
    assert job.path_of(names[0]) is None


@pytest.mark.parametrize(("scenario", "name"), [("base", "acme"), ("lean", "acme--lean")])
@pytest.mark.parametrize("coverage", ["BI", "PD"])
def test_an_exhibit_has_the_number_that_the_documents_give_it(built, scenario, name, coverage):
    session, _ = built
    report = (session.folder / "output" / f"{name}.html").read_text("utf-8")
    printed = {title: int(n) for n, title in re.findall(r"<h2>Exhibit (\d+)\. (.*?)</h2>", report)}
    asked = {"scenario": scenario, "segment": "cars", "coverage": coverage}
    filing = view_of(session, asked).filing
    numbers = {
        rows[0].exhibit.title: filing.number_of(table)
        for table, rows in filing.rows.items()
        if not filing.host_of(table)
    }
    assert numbers == {title: printed.get(title.replace("'", "&#39;"), 0) for title in numbers}
    main = pages.render(session, asked | {"page": "exhibits", "exhibit": "rate_level"})[0]["main"]
    assert filing.number_of("rate_level") > 1
    assert f">Exhibit {filing.number_of('rate_level')}</p>" in main


def test_a_build_that_fails_says_why_and_has_no_documents(built):
    job = Job(built[0].folder, None)
    state = finished(job, Scope("acme", "gone", "cars", "BI"), "1")
    assert 'has no scenario "gone"' in state["text"]
    assert state["names"] == []
