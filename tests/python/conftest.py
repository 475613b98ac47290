import pytest

from warehouse import build


@pytest.fixture(scope="session")
def example(tmp_path_factory):
    """The shipped seeds, built once for every test that only reads them."""
    warehouse = build(tmp_path_factory.mktemp("example"))
    assert warehouse.status == 0, warehouse.console
    return warehouse
