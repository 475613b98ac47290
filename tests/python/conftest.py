import pytest

from awkward_filings import awkward_inputs
from record_filings import record_inputs
from review_filings import review_inputs
from warehouse import build


@pytest.fixture(scope="session")
def example(tmp_path_factory):
    """The shipped seeds, built once for every test that only reads them."""
    warehouse = build(tmp_path_factory.mktemp("example"))
    assert warehouse.status == 0, warehouse.console
    return warehouse


@pytest.fixture(scope="session")
def awkward(tmp_path_factory):
    warehouse = build(tmp_path_factory.mktemp("awkward"), awkward_inputs())
    assert warehouse.status == 0, warehouse.console
    return warehouse


@pytest.fixture(scope="session")
def records(tmp_path_factory):
    warehouse = build(tmp_path_factory.mktemp("records"), record_inputs())
    assert warehouse.status == 0, warehouse.console
    return warehouse


@pytest.fixture(scope="session")
def review(tmp_path_factory):
    # Some figures are misprinted on purpose, and a failed tie-out would skip `findings`.
    options = ("--exclude", "published_figures_tie")
    warehouse = build(tmp_path_factory.mktemp("review"), review_inputs(), *options)
    assert warehouse.status == 0, warehouse.console
    return warehouse
