"""The empty workbook explains itself, and is read as empty."""

import openpyxl
import pytest

from onlevel.commands import starter
from onlevel.common.known_selections import known_selections
from onlevel.common.spec import input_specs
from saved_files import load


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("template")
    starter.write(folder, starter.empty_tables(), as_workbook=True)
    return folder


@pytest.fixture(scope="module")
def book(folder):
    return openpyxl.load_workbook(folder / starter.WORKBOOK)


def guide(book, name):
    return list(book[f"README {name}"].iter_rows(min_row=2, values_only=True))


def list_under(book, sheet, heading):
    letter = next(cell.column_letter for cell in book[sheet][1] if cell.value == heading)
    (rule,) = (r for r in book[sheet].data_validations.dataValidation if f"{letter}2" in r.sqref)
    return rule.formula1


def named_range(book, name):
    ((sheet, cells),) = book.defined_names[name].destinations
    return [cell.value for (cell,) in book[sheet][cells]]


def test_the_untouched_template_loads_without_a_warning(folder):
    loaded = load(folder, with_filings=False)
    # All that is wrong with it is that it is empty.
    assert loaded.problems == [("error", "missing_input", None, None)]
    assert loaded.rows("premiums") == []


def test_every_column_has_a_meaning_and_an_example(book):
    rows = guide(book, "columns")
    columns = [(name, c) for name, spec in input_specs().items() for c in spec.column_names]
    assert [row[:2] for row in rows] == columns
    assert [row for row in rows if not all(row)] == []
    needed = {row[1]: row[2] for row in rows if row[0] == "premiums"}
    assert (needed["earned_premium"], needed["written_premium"]) == ("required", "optional")
    assert needed["segment"] == "if there are several"


@pytest.mark.parametrize("name", ["factors", "assumptions"])
def test_every_name_is_explained_and_offered(book, name):
    names = [selection.name for selection in known_selections() if selection.input == name]
    assert [row[0] for row in guide(book, name)] == names
    assert [row for row in guide(book, name) if not all(row)] == []
    assert named_range(book, list_under(book, name, name.removesuffix("s"))) == names


def test_names_come_with_their_defaults_and_choices(book):
    defaults = {row[0]: row[3] for row in guide(book, "factors") + guide(book, "assumptions")}
    assert (defaults["paid_tail_factor"], defaults["year_basis"]) == ("1", "calendar")
    assert named_range(book, "choices_year_basis") == ["calendar", "policy"]
    assert list_under(book, "rate_changes", "applies_to") == '"written,in_force,new,renewal"'
