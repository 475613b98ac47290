"""Builds that several test files read. Each is made once, though tests run in two processes."""

import os

import pytest
from filelock import FileLock

from awkward_filings import awkward_inputs
from command_line import onlevel, write_inputs  # Names the cache before any worker starts.
from printed_manuals import printed_manuals
from review_filings import review_inputs
from run_filings import record_inputs
from small_filing import together
from warehouse import Warehouse, build, planned


def shared_build(tmp_path_factory, name, make_inputs=lambda: None, by=build):
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / name
    console = folder.with_suffix(".console")
    with FileLock(folder.with_suffix(".lock")):
        if not console.exists():
            warehouse = by(folder, make_inputs())
            assert warehouse.status == 0, warehouse.console
            console.write_text(warehouse.console, encoding="utf-8")
    return Warehouse(folder, 0, console.read_text(encoding="utf-8"))


@pytest.fixture(scope="session")
def example(tmp_path_factory):
    return shared_build(tmp_path_factory, "example")


@pytest.fixture(scope="session")
def awkward(tmp_path_factory):
    return shared_build(tmp_path_factory, "awkward", awkward_inputs, planned)


@pytest.fixture(scope="session")
def records(tmp_path_factory):
    return shared_build(tmp_path_factory, "records", record_inputs, planned)


@pytest.fixture(scope="session")
def review(tmp_path_factory):
    return shared_build(tmp_path_factory, "review", review_inputs, planned)


@pytest.fixture(scope="session")
def manuals(tmp_path_factory):
    """Built by the command, and so its folder is an output folder."""

    def command(folder, inputs):
        console = onlevel("build", write_inputs(folder, inputs), "--no-reports")
        return Warehouse(folder, 0, console)

    inputs = together(printed_manuals().values())
    built = shared_build(tmp_path_factory, "manuals", lambda: inputs, command)
    return Warehouse(built.folder / "output", 0, built.console)
