"""`onlevel next`, from one review's folder to the next one's results."""

import csv
import itertools
import random
import shutil
from datetime import date
from decimal import Decimal

import duckdb
import pytest
import yaml

from command_line import hashes, onlevel, query
from onlevel.commands import starter
from onlevel.commands.next import files, start_next
from onlevel.commands.next.dates import Asked, moved
from onlevel.commands.next.selections import KEYS, as_base
from onlevel.errors import OnlevelError
from small_filing import SmallFiling

NEXT_YEAR = Asked(date(2025, 1, 1), None, None)
REASON = '=1+1, said "Zoë"'
SOURCES = """\
# Our exports
- file: data/policies.csv
  input: class_experience
  columns: {year: Year, policy_id: Policy, premium: Premium, exposure: Units}
- file: manual.csv  # as printed
  input: rating_factors
- file: data/claims.csv
  input: claim_snapshots
  columns: {year: Year, policy_id: Policy, paid_loss: Amount}
  values: {case_reserve: 0}
"""
STANDING = """assumption,value,reason
fixed_expense,5%,"=1+1, said ""Zoë\"""
variable_expense,20%,
profit_provision,5%,
loss_trend,3%,
full_credibility_standard,100,
"""
CLOSED = """year,variable,level,factor,value
*,,,loss_development_factor,1
*,,,count_development_factor,1
"""


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def write(folder, **texts):
    for name, text in texts.items():
        (folder / f"{name}.csv").write_text(text, encoding="utf-8")


def export(folder, last_year):
    """Ten halls and ten schools, of one unit each."""
    (folder / "data").mkdir(parents=True, exist_ok=True)
    book = f"range(2020, {last_year + 1}) as years(Year), range(20) as policies(Policy)"
    duckdb.sql(f"""
        select Year, Policy, 1 as Units, if(Policy < 10, 'hall', 'school') as building,
            if(Policy < 10, 100, 150) as Premium
        from {book}
    """).write_csv(str(folder / "data" / "policies.csv"))
    duckdb.sql(f"""
        select Year, Policy, 150 + 7 * Policy + 11 * (Year - 2020) as Amount
        from {book} where (Policy + Year) % 2 = 0
    """).write_csv(str(folder / "data" / "claims.csv"))


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    folder = tmp_path_factory.mktemp("reviews") / "last"
    export(folder, 2022)
    (folder / "sources.yml").write_text(SOURCES, encoding="utf-8")
    write(
        folder,
        filings="effective_date,valuation_date,prepared_on\n2024-01-01,2022-12-31,2023-05-01\n",
        manual="variable,level,relativity\nbuilding,hall,1\nbuilding,school,1.5\n",
        assumptions=STANDING + "base_rate,100,\nselected_rate_change,40%,\n",
        factors=CLOSED + "*,building,school,selected_relativity,1.8\n",
    )
    onlevel("build", folder, "--no-reports")
    return folder


def test_a_review_that_is_carried_equals_one_made_from_nothing(book, tmp_path):
    before, carried, fresh = hashes(book), tmp_path / "a" / "new", tmp_path / "b" / "new"
    console = onlevel("next", book, carried, "--effective", "2025-01-01")
    assert hashes(book) == before
    assert "class_experience: data/policies.csv" in console
    assert "# Our exports" in (carried / "sources.yml").read_text(encoding="utf-8")
    export(carried, 2023)
    export(fresh, 2023)
    (fresh / "sources.yml").write_text(SOURCES, encoding="utf-8")
    # 40% more than 10 x 100 + 10 x 150 is 3,500, which is 125 x (10 + 10 x 1.8).
    write(
        fresh,
        filings="effective_date,valuation_date\n2025-01-01,2023-12-31\n",
        manual="variable,level,relativity\nbuilding,hall,1\nbuilding,school,1.8\n",
        assumptions=STANDING + "base_rate,125,\n",
        factors=CLOSED,
    )
    for folder in (carried, fresh):
        onlevel("build", folder, "--no-reports")

    for mart in ("rate_level", "indications", "class_relativities", "base_rates", "policy_changes"):
        sql = f"from {mart} order by all"
        assert query(carried, sql) == query(fresh, sql) != []
    assert query(carried, "select max(year) from rate_level") == [(2023,)]
    assert rows_of(carried / "rate_changes.csv") == [
        {"effective_on": "2024-01-01", "rate_change": "40%"}
    ]
    assert query(carried, "from selection_changes where name = 'on_level_method'") == []
    warned = "select rule from findings where severity = 'warning' order by all"
    assert set(query(carried, warned)) - set(query(fresh, warned)) == {("selection_carried",)}
    reason = "select distinct reason from selections where name = 'fixed_expense'"
    assert query(carried, reason) == [(REASON,)]
    assert f" {REASON}" in [row["reason"] for row in rows_of(carried / "decisions.csv")]


def test_a_cap_that_held_policies_is_set_aside_with_a_warning(book, tmp_path):
    """Schools would rise by 50%, and halls by 25%."""
    old = shutil.copytree(book, tmp_path / "old", ignore=shutil.ignore_patterns(".*", "output"))
    with (old / "assumptions.csv").open("a", encoding="utf-8") as file:
        file.write("policy_change_cap,45%,\n")
    onlevel("build", old, "--no-reports")
    onlevel("next", old, tmp_path / "new", "--effective", "2025-01-01")
    [cap] = (r for r in rows_of(tmp_path / "new" / "decisions.csv") if "_cap" in r["name"])
    assert cap["value"] == ""
    assert "not from what those policies pay" in cap["reason"]


def test_the_approved_scenario_of_a_workbook_is_carried(tmp_path):
    filing = SmallFiling("auto").territory("north").territory("south")
    filing.change("filings", effective_date="2024-01-01", future_accident_date="2024-12-31")
    filing.factor("year_weight", 1, year=2021).factor("year_weight", 3, year=2022)
    filing.assume("complement_method", "trended_present_rates")
    filing.assume("prior_indicated_change", 0).assume("prior_approved_change", 0)
    filing.assume("selected_rate_change", "9%").assume("profit_provision", 0.1, scenario="other")
    filing.assume("selected_rate_change", "4%", scenario="approved", segment="*", coverage="*")
    filing.assume("profit_provision", "3%", scenario="approved", coverage="*")
    filing.add("rate_changes", effective_on="2020-01-01", rate_change="-2%")
    tables = {}
    for name, rows in filing.inputs.items():
        header = list(dict.fromkeys(key for row in rows for key in row))
        tables[name] = [header, *([row.get(key, "") for key in header] for row in rows)]
    old, new = tmp_path / "old", tmp_path / "new"
    starter.write(old, tables, as_workbook=True)
    onlevel("build", old, "--no-reports")
    lines = start_next(old, new, NEXT_YEAR, "approved")
    assert "  Other scenarios, not carried: other." in lines
    assert hashes(new)["inputs.xlsx"] == hashes(old)["inputs.xlsx"]

    write(new, factors="year,factor,value\n*,projection_factor,1.1\n")
    onlevel("build", new, "--no-reports")
    assert query(new, "select scenario, future_accident_date from dim_reviews") == [
        ("base", date(2025, 12, 31))
    ]
    assert query(new, "select base_premium from proposed_rates where not is_total") == [(104,)] * 2
    chosen = dict(query(new, "select name, value from selections"))
    assert chosen["profit_provision"] == Decimal("0.03")
    # 2021 and 2022 were earned after the -2%, and before the 4%.
    assert chosen["on_level_factor"] == Decimal("1.04")
    assert chosen["prior_approved_change"] == Decimal("0.04")
    # Half of (0.6 + 0.1) / (1 - 0.2 - 0.03) - 1, and half of 3%.
    assert abs(chosen["prior_indicated_change"] - Decimal("-0.0305")) < Decimal("0.001")
    assert chosen.get("year_weight") is None
    open_questions = query(new, "select message from findings where rule = 'selection_set_aside'")
    assert sorted(message.split(".")[0] for (message,) in open_questions) == [
        "Set aside from old: on_level_factor",
        "Set aside from old: year_weight",
    ]

    # One is saved again, as the workbench does, and the others are confirmed in the file.
    header, *rows = (new / "decisions.csv").read_text(encoding="utf-8-sig").splitlines()
    rows = [row if "fixed_expense" in row else row.removesuffix("old") for row in rows]
    again = next(row for row in rows if "fixed_expense" in row).removesuffix("old")
    write(new, decisions="\n".join([header, *rows, again]))
    onlevel("build", new, "--no-reports")
    assert not query(
        new, "from findings where rule in ('selection_carried', 'selection_set_aside')"
    )


def test_nothing_is_written_after_a_refusal_or_a_failure(book, tmp_path, monkeypatch):
    def refused(words, old=book, new=tmp_path / "new", scenario=None):
        before = sorted(tmp_path.rglob("*"))
        with pytest.raises(OnlevelError, match=words):
            start_next(old, new, NEXT_YEAR, scenario)
        assert sorted(tmp_path.rglob("*")) == before

    edited = shutil.copytree(book, tmp_path / "edited", ignore=shutil.ignore_patterns(".onlevel"))
    write(edited, factors=CLOSED)
    refused("factors.csv has changed. Run onlevel build", old=edited)
    refused("is there already", new=edited)
    refused("is within", new=book / "next")
    refused("is not built", old=edited / "data")
    refused("aproved", scenario="aproved")

    def full(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(files, "write_rows", full)
    refused("Free some disk space")


def test_a_scenario_selects_the_same_once_it_is_the_base():
    codes = {"segment": "ab", "coverage": "cd", "age_months": "ef"}
    keys = list(itertools.product(*(f"{own}*" for own in codes.values())))

    def selected(rows, place, scenario=None):
        fits = [r for r in rows if all(r[k] in ("*", c) for k, c in zip(codes, place, strict=True))]
        fits.sort(key=lambda r: (r["scenario"] == scenario, *(r[k] != "*" for k in codes)))
        return fits and fits[-1]["value"]

    chance = random.Random(1)
    for _ in range(300):
        rows = [
            dict.fromkeys(KEYS, "*")
            | dict(zip(codes, key, strict=True))
            | {"input": "factors", "name": "n", "scenario": scenario, "value": (scenario, key)}
            for scenario in ("base", "approved")
            for key in chance.sample(keys, 4)
        ]
        merged = as_base(rows, "approved")
        for place in itertools.product(*codes.values()):
            assert selected(merged, place) == selected(rows, place, "approved")


@pytest.mark.parametrize(
    ("filed", "asked", "outcome"),
    [
        ("2024-01-01", ("2025-03-15", None, None), "2024-02-29"),
        ("2024-01-01", ("2026-01-01", None, None), "2025-02-28"),
        ("2024-01-01", ("2024-04-01", None, "2023-05-31"), "2023-05-31"),
        (None, ("2025-01-01", "2024-01-01", None), "2024-02-29"),
        ("2024-01-01", ("2024-04-01", None, None), "with --valuation"),
        ("2024-01-01", ("2024-01-01", None, None), "must be after 2024-01-01"),
        ("2024-01-01", ("01/02/2025", None, None), "year-month-day"),
        (None, ("2025-01-01", None, None), "with --took-effect"),
    ],
)
def test_the_valuation_moves_by_whole_years_or_is_asked_for(filed, asked, outcome):
    old = {"filing": "f", "effective_date": filed and date.fromisoformat(filed)}
    old |= {"valuation_date": date(2023, 2, 28), "future_accident_date": None, "prepared_on": None}
    try:
        found = str(moved(old, Asked.of(*asked)).filing["valuation_date"])
    except OnlevelError as error:
        found = str(error)
    assert outcome in found


@pytest.mark.parametrize(
    "text",
    [
        "[{file: a, input: Rate Changes}, {file: b.csv, input: premiums, values: {segment: 01}}]",
        "  - {file: a, input: factors}\n  - {file: b.csv, input: premiums, values: {segment: 01}}",
        "- {file: a.csv, input: factors, values: &v {segment: 01}}\n"
        "- {file: b.csv, input: premiums, values: *v}",
    ],
)
def test_an_entry_is_taken_out_of_any_form_of_yaml(text):
    edited = files.without_entries(text, ["factors", "rate_changes"], [])
    assert yaml.load(edited, yaml.BaseLoader) == [
        {"file": "b.csv", "input": "premiums", "values": {"segment": "01"}}
    ]
