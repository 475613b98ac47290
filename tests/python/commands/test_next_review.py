"""Two reviews of one filing, in two folders: their comparison, and what the later one prints."""

import duckdb
import pytest

from command_line import hashes, onlevel, query, squeezed, write_inputs
from formula_check import disagreements, filings_of
from onlevel.commands.compare.prior import record_prior
from onlevel.reports.charts import waterfall
from onlevel.reports.filing import load_filing
from onlevel.reports.sheets import sheets_of
from worked.case import Case


def review(losses, factors, **assumed):
    """Fully credible, with no expenses: the indication is the loss ratio less 1."""
    filing = Case("book")
    filing.dates(valuation_date=f"{max(losses)}-12-31")
    filing.experience(list(losses), loss=list(losses.values()), derive=["loss_development_factor"])
    for year, factor in zip(losses, factors, strict=True):
        filing.factor("loss_development_factor", factor, year=year)
    filing.assuming(fixed_expense=0, variable_expense=0, profit_provision=0, credibility=1)
    filing.assuming(**assumed)
    return filing


@pytest.fixture(scope="module")
def folders(tmp_path_factory):
    old, new = (tmp_path_factory.mktemp(name) for name in ("old", "new"))
    earlier = review({2020: 900, 2021: 480, 2022: 300}, [1, 1.25, 2])
    earlier.assume("profit_provision", "0.2", scenario="approved")
    earlier.assume("catastrophe_factor", "1.2", scenario="hail")
    onlevel("build", write_inputs(old, earlier.inputs), "--no-reports")
    later = review({2021: 640, 2022: 400, 2023: 350}, [1, 1.5, 2], rounding="six_places")
    later.assume("catastrophe_factor", "1.1", reason="Hail")
    later.assume("complement_trend", "0.1")
    record_prior(old, write_inputs(new, later.inputs))
    onlevel("build", new, "--no-reports")
    return old, new


def filing_of(folder):
    with duckdb.connect(folder / "output" / "onlevel.duckdb", read_only=True) as connection:
        return load_filing(connection, "book")


def test_two_folders_with_one_filing_code_are_split_and_left_as_they_were(folders):
    before = list(map(hashes, folders))
    lines = squeezed(onlevel("compare", *folders))
    # Loss ratios: 2,100 / 3,000, then 1,200 / 2,000, 1,600 / 2,000, 2,300 / 3,000, 1,940 / 3,000
    # and 2,134 / 3,000.
    start = lines.index("Experience +6.7%")
    assert lines[start + 1 : start + 8] == [
        "Years dropped -10.0%",
        "Years in both +20.0%",
        "Years added -3.3%",
        "Premium level 0.0%",
        "Development and loads -5.6%",
        "Development -12.0%",
        "Loads +6.4%",
    ]
    assert "cars BI -30.0% -28.9% +1.1%" in lines
    assert list(map(hashes, folders)) == before


def test_a_side_of_a_folder_is_named(folders):
    old, new = folders
    assert "Profit -17.5%" in squeezed(onlevel("compare", old, old, "--from", "approved"))
    assert "book: base" in onlevel("compare", old, new, "--to", "approved", status=2)
    assert "FOLDER FROM TO" in onlevel("compare", old, "approved", status=2)


def test_the_documents_never_call_a_load_development(folders):
    filing = filing_of(folders[0])
    _, chart = waterfall.charts(filing)
    bars = [(bar["before"], bar["after"]) for bar in chart.spec["data"]["values"]]
    assert bars[3] == (-0.3, -0.16)
    assert "by loads +14.0%" in repr(chart)
    *_, sheet = (s for s in sheets_of(filing) if s.exhibit.name == "change_attribution")
    [table] = sheet.tables
    assert table.headings[-1].text == "Loads"
    assert table.lines[2].labels[-1] == "Development and loads"
    assert table.lines[2].cells[-1].text == "+14.0%"


def test_the_changes_of_method_and_selection_are_listed(folders):
    sql = "select name, applies_to, was, is_now, reason from selection_changes order by position"
    assert query(folders[1], sql) == [
        ("rounding", None, "each step (default)", "six places", None),
        ("catastrophe_factor", None, "1 (default)", "1.1", "Hail"),
        ("complement_trend", None, "3%", "10%", None),
        ("loss_development_factor", "2021", "1.25", "1", None),
        ("loss_development_factor", "2022", "2", "1.5", None),
    ]


def test_emergence_is_set_against_the_last_ultimates_and_pattern(folders):
    # Both were to reach 600. 2021 was to go from 80% of that to all, and 2022 from 50% to 80%.
    sql = "select period, expected_emergence, actual_emergence, difference from prior_emergence"
    assert sorted(query(folders[1], sql)) == [
        ("2021", 120, 160, 40),
        ("2022", 180, 100, -80),
        ("total", 300, 260, -40),
    ]
    filings = filings_of(folders[1] / "output" / "onlevel.duckdb")
    assert [miss for filing in filings for miss in disagreements(filing)] == []


def test_only_a_folder_with_the_input_prints_them_and_it_adds_no_finding(folders):
    def printed(filing):
        return {sheet.exhibit.name for sheet in sheets_of(filing)}

    both = {"selection_changes", "prior_emergence"}
    old, new = map(filing_of, folders)
    assert not both & printed(old)
    assert both <= printed(new)
    new = filing_of(folders[1])
    new.keep_what_is_filed("")
    assert both <= printed(new)
    assert query(folders[1], "from findings where input = 'prior_review'") == []
