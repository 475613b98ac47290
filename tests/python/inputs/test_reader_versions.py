"""What one release of a reader made of a file is not kept for another."""

import pytest

from onlevel.engine import plan


@pytest.mark.parametrize("reader", ["openpyxl", "python-calamine", "xlrd"])
def test_a_new_release_of_a_reader_changes_the_digest(monkeypatch, reader):
    before, installed = plan.product_digest(), plan.version
    monkeypatch.setattr(plan, "version", lambda name: "99" if name == reader else installed(name))
    assert plan.product_digest.__wrapped__() != before
