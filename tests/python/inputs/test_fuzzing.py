"""Whatever a file holds, the reader gives a value or a message, and never a traceback.

Each seed spoils a sound folder. Set ONLEVEL_FUZZ_SEEDS for a longer run.
"""

import json
import os
import re
from datetime import date
from random import Random

import pytest

from noise import noise, spoilt
from onlevel.commands.drafting import map_folder
from onlevel.common.spec import input_specs
from onlevel.inputs.cells import date_text
from onlevel.inputs.expressions.guard import FUNCTIONS
from onlevel.inputs.header import across, headings
from onlevel.inputs.tables.sources_file import parse_sources
from saved_files import load, save

SEEDS = range(int(os.environ.get("ONLEVEL_FUZZ_SEEDS", "6")))
TABLES = {
    "premiums": "Coverage,Year,Earned Premium ($000)|BI,2023,900|BI,2024,950.5|Total,,1850.5",
    "losses": "coverage,2023,2024|BI,5,6|PD,7,8",
    "triangles": "Incurred|AY,12,24,36|2022,5,8,9|2023,5,8,-|2024,6,,",
    "counts": "year,reported_count|2023-12-31,5|2024-12-31,6",
    "filings": "filing,effective_date,year_end_month|nl,1 July 2025,6",
    "rate_changes": "effective_on,rate_change|13/01/2023,5%|01/02/2024,-0.02",
    "assumptions": "assumption,value|loss_trend,3%|reform_date,2023-01-01",
    "claim_snapshots": "Claim No,Date of Loss,As At,Total Paid,Outstanding|1,20230105,Dec-23,5,3",
}
TWO_ROWS = ",Paid,,Incurred,|AY,2023-12-31,2024-12-31,2023-12-31,2024-12-31|2023,1,2,3,4|2024,,2,,4"
ENTRIES = """\
- file: triangles.*
  input: triangles
  range: A2:D5
  across: {key: age_months, figure: reported_loss}
  incremental: true
  scale: 1000
- file: premiums.*
  input: premiums
  columns:
    year: Year
    earned_premium: {add: [Earned Premium ($000)]}
  where: {Coverage: [BI]}
  values: {segment: cars}
  add_up: true
- file: losses.*
  input: losses
  keep_if: coverage like 'B%' or "2023" / "2024" > 0.5
  across: {key: year, figure: reported_loss, columns: {2023: {sql: 'coalesce("2023", 0) * 1.1'}}}
"""
BOOK = "Id,Day,Sum,N,Flag|007,13/01/2023,1500.5,0,true|8,01/02/2024,(5),2,false|9,,NA,3,"
ATOMS = (
    *("Id", "Day", "Sum", "N", "Flag", "0", "-1.5", "1e300", "99999999999", "null", "'a'", "'10'"),
    *("'2023-06-30'", "date '2023-06-30'", "true", "interval 1 day", "current_date", "(select 1)"),
)
FORMS = (
    *("(X = X)", "(X < X)", "(X and X)", "(X or X)", "(not X)", "(X is null)", "(X in (X, X))"),
    *("(X between X and X)", "case when X then X end", "case X when X then X else X end", "-(X)"),
    *("(X)::int", "(X)::date", "try_cast(X as decimal(4, 1))", "(X)::text", "coalesce(X, X)"),
    *("(X + X)", "(X - X)", "(X * X)", "(X / X)", "(X % X)", "(X || X)", "(X like X)"),
)


def any_expression(random, depth):
    if not depth or random.random() < 0.2:
        return random.choice(ATOMS[: random.choice((5, None))])
    name = random.choice([name for name in FUNCTIONS if name[0].isalpha()])
    call = f"{name}({', '.join('X' * random.choice((1, 1, 2, 3)))})"
    form = call if random.random() < 0.3 else random.choice(FORMS)
    return re.sub("X", lambda _: any_expression(random, depth - 1), form)


def spoilt_rows(random, table):
    rows = [line.split(",") for line in table.split("|")]
    for _ in range(random.choice((0, 1, 1, 2, 4))):
        row = random.choice(rows)
        place = random.randrange(len(row))
        match random.randrange(7):
            case 0:
                rows.insert(random.randint(0, len(rows)), list(row))
            case 1:
                row.insert(place, random.choice(row))
            case 2:
                rows = [list(cells) for cells in zip(*(r + [""] * 5 for r in rows), strict=False)]
            case 3:
                row[place] = spoilt(random, row[place])
            case _:
                row[place] = noise(random)
    return rows


def spoilt_folder(random, folder):
    tables = TABLES | ({"triangles": TWO_ROWS} if random.random() < 0.3 else {})
    for name, table in tables.items():
        rows = spoilt_rows(random, table)
        if random.random() < 0.2:
            save(folder / f"{name}.xlsx", {"Sheet1": [[(c, "@") for c in row] for row in rows]})
        else:
            text = "\n".join(map(random.choice(",,;\t").join, rows))
            encoding = random.choice(("utf-8", "utf-8", "utf-16", "cp1252"))
            (folder / f"{name}.csv").write_bytes(text.encode(encoding, "replace"))


@pytest.mark.parametrize("seed", SEEDS)
def test_a_folder_gives_rows_or_findings(tmp_path, seed):
    random = Random(seed)
    spoilt_folder(random, tmp_path)
    sources = random.choice((ENTRIES, spoilt(random, ENTRIES)))
    loaded = load(tmp_path, {"sources.yml": sources} if seed % 2 else {}, with_filings=False)
    # An input may be a view, which fails only when it is read.
    rows = {name: loaded.rows(name) for name in TABLES}
    assert all(rows.values()) or loaded.findings
    assert all(isinstance(place, str) for place in loaded.finding_places.values())
    loaded.connection.close()


@pytest.mark.parametrize("seed", SEEDS[::3])
def test_map_drafts_only_what_can_be_parsed(tmp_path, seed):
    spoilt_folder(Random(f"map {seed}"), tmp_path)
    for number, path in enumerate(sorted(tmp_path.iterdir())[::2]):
        path.rename(path.with_stem(f"export {number}"))
    assert list(map_folder(tmp_path))
    draft = (tmp_path / "sources.yml").read_text("utf-8")
    assert [error.message for error in parse_sources(draft, input_specs())[1]] == []


@pytest.mark.parametrize("seed", SEEDS)
def test_a_cell_gives_a_value_or_none(seed):
    random = Random(seed)
    cells = [cell for table in TABLES.values() for cell in table.replace("|", ",").split(",")]
    for _ in range(300):
        text = random.choice((noise(random), spoilt(random, random.choice(cells))))
        days = [
            date_text.read_date(text, month_end=True),
            date_text.month_reading(text, month_end=False),
            date_text.serial_reading(text),
            *date_text.readings(text).values(),
        ]
        assert all(isinstance(day, date | None) for day in days)
        assert isinstance(headings.heading(text).name, str)
        assert headings.scale_in(text) != 0
        assert set(across.time_keys({1: text, 2: noise(random)}, across.TIME_KEYS)[1]) <= {1, 2}


@pytest.mark.parametrize("seed", SEEDS)
def test_sources_give_entries_or_a_mistake_with_its_line(seed):
    random = Random(seed)
    for _ in range(30):
        _, errors = parse_sources(spoilt(random, spoilt(random, ENTRIES)), input_specs())
        assert all(error.line >= 1 and error.message for error in errors)


@pytest.mark.parametrize("seed", SEEDS)
def test_an_expression_gives_rows_or_findings(tmp_path, seed):
    random = Random(seed)
    (tmp_path / "a.csv").write_text("\n".join(map(",".join, spoilt_rows(random, BOOK))), "utf-8")
    entries = []
    for name, column in (("class_experience", "policy_id"), ("in_force", "premium")):
        sql = any_expression(random, random.choice((1, 2, 3)))
        sql = spoilt(random, sql) if random.random() < 0.1 else sql
        use = {"keep_if": sql} if random.random() < 0.3 else {"columns": {column: {"sql": sql}}}
        values = {"exposure": 1} | ({"policy_id": 1} if name == "in_force" else {})
        entries.append({"file": "a.csv", "input": name, "values": values} | use)
    loaded = load(tmp_path, {"sources.yml": json.dumps(entries)})
    rows = [loaded.rows(entry["input"]) for entry in entries]
    assert all(rows) or loaded.problems
    loaded.connection.close()
