from decimal import Decimal
from io import StringIO

import duckdb
import pytest
from rich.console import Console

from onlevel.commands.display import Display
from onlevel.headline import amount, change, main, print_headline


def printed_lines(database):
    output = StringIO()
    print_headline(database, Console(file=output, width=80))
    return [" ".join(line.split()) for line in output.getvalue().splitlines()]


def test_the_example_fits_a_narrow_terminal(example):
    lines = printed_lines(example.folder / "onlevel.duckdb")
    taxis = lines[lines.index("fa_nl_2007: taxis") :]
    assert next(line for line in taxis if line.startswith("TPL")).endswith(" +77.5%")
    assert "Overall +2.8%" in lines
    assert taxis[1:3] == [
        "On-level Loss Change from Weighted",
        "Coverage premium ratio experience Credibility Complement change",
    ]
    taxis = lines[lines.index("fa_nl_2007: taxis (scenario illustration)") :]
    assert next(line for line in taxis if line.startswith("TPL")).endswith(" +73.8%")


def test_a_tie_is_rounded_away_from_zero_as_in_the_documents():
    shown = change(Decimal("1.5725")), change(Decimal("-0.0125")), amount(Decimal("2.50"))
    assert shown == ("+157.3%", "-1.3%", "3")


def test_codes_are_not_markup_and_nulls_are_dashes(tmp_path):
    database = tmp_path / "marts.duckdb"
    with duckdb.connect(database) as connection:
        connection.execute("""
            create table indications as select
                '[/f]' as filing, '[red]' as scenario, ':car:' as segment, '[b]' as coverage,
                1234 as on_level_earned_premium, null::decimal as projected_loss_ratio,
                null::decimal as indicated_change, 0 as credibility, -0.0125 as complement,
                -0.013 as credibility_weighted_change;
            create table overall_rate_level as
                select * replace ('total' as coverage) from indications;
            create table findings as select unnest(['note', 'warning', 'note']) as severity;
        """)

    lines = printed_lines(database)

    assert "[/f]: :car: (scenario [red])" in lines
    assert "[b] 1,234 - - 0.0000 -1.25% -1.3%" in lines
    assert "Overall -1.3%" in lines
    assert lines[-1].startswith("Findings: 0 errors, 1 warning, 2 notes.")


def test_a_missing_database_says_what_to_run(tmp_path):
    with pytest.raises(SystemExit, match="Run `dbt build` first"):
        main([str(tmp_path / "absent.duckdb")])


@pytest.mark.parametrize("show_all", [False, True])
def test_a_build_prints_five_scenarios_unless_all_are_asked_for(example, capsys, show_all):
    with duckdb.connect() as connection:
        connection.execute(f"attach '{example.folder / 'onlevel.duckdb'}' as built (read_only)")
        connection.execute("""
            create table overall_rate_level as from built.overall_rate_level limit 0;
            create table indications as
            select indications.* replace ('s' || range as scenario)
            from built.indications, range(7) where filing = 'wm_appendix_a'
        """)
        Display(show_all=show_all).indications(connection)
    console = capsys.readouterr().out
    assert console.count("(scenario s") == (7 if show_all else 5)
    assert ("2 more scenarios" in console) != show_all
