"""The smallest folder that gives a finding, for each rule of the reader that no other table has."""

import duckdb
import pytest
import xlsxwriter

from onlevel.inputs import limits
from saved_files import load, save

PREMIUMS = "year,earned_premium\n2023,5\n"
CLAIMS = "claim_id,accident_on,transaction_on,paid,reserve_change\nA,{},2024-12-31,1,0\n"
POLICIES = "policy_id,effective_on,expires_on,written_premium,written_exposure\nA,{},{},9,1\n"
LINES = "line,year,earned_premium\ncars,2023,5\nvans,2023,6\n"


def csv(name, text):
    return {f"{name}.csv": text}


def described(text, options, name="premiums"):
    return {"a.csv": text, "sources.yml": f"- {{file: a.csv, input: {name}, {options}}}"}


def losses_sheet(fill):
    def write(folder):
        with xlsxwriter.Workbook(folder / "losses.xlsx") as book:
            sheet = book.add_worksheet("BI")
            sheet.write_row("A1", ["year", "reported_loss"])
            sheet.write_column("A2", [2022, 2023])
            fill(sheet)

    return write


def timestamps(folder):
    duckdb.sql(f"""
        copy (
            select 'A' as claim_id, timestamptz '2024-01-05 23:00:00+00' as accident_on,
                date '2024-02-01' as transaction_on, 1 as paid, 0 as reserve_change
        ) to '{folder}/claim_transactions.parquet'
    """)


# rule: (files or what writes them, place, words in the message)
CASES = {
    "missing_input": ({}, None, "No input"),
    "unknown_file": (csv("premuims", PREMIUMS), None, "If it holds premiums"),
    "unknown_sheet": (
        lambda folder: save(folder / "a.xlsx", {"Premuims": [["x"]], "losses": [["year"]]}),
        None,
        "Premuims",
    ),
    "cannot_open": (
        lambda folder: (folder / "premiums.csv").symlink_to(folder / "gone.csv"),
        "premiums.csv",
        "cannot be opened",
    ),
    "too_large": (
        csv("premiums", ",".join(["year", "earned_premium", *"x" * limits.COLUMNS]) + "\n1,2\n"),
        "premiums.csv",
        "columns",
    ),
    "assumed_encoding": (
        csv("premiums", "coverage,year,earned_premium\nCôte,2023,5\n".encode("cp1252")),
        "premiums.csv line 2",
        "Côte",
    ),
    "ragged_row": (csv("premiums", f"{PREMIUMS}2024,1,234\n"), "premiums.csv line 3", "cells"),
    "short_row": (
        csv("premiums", "year,earned_premium,written_premium\n2022,4,4\n2023,5\n"),
        "premiums.csv line 3",
        "fewer cells than the header (1 such in all)",
    ),
    "split_number": (
        csv("assumptions", "assumption,value,reason\na,1,A study\nb,1,082\n"),
        "assumptions.csv line 3",
        "1,082",
    ),
    "error_cell": (
        losses_sheet(lambda sheet: sheet.write_formula("B2", "=1/0", None, "#DIV/0!")),
        "losses.xlsx sheet BI line 2, reported_loss",
        "shows #DIV/0!",
    ),
    "uncomputed_formula": (
        losses_sheet(lambda sheet: sheet.write_formula("B2", "=2+3")),
        "losses.xlsx sheet BI line 2, reported_loss",
        "no stored result",
    ),
    "merged_amount": (
        losses_sheet(lambda sheet: sheet.merge_range("B2:B3", 5)),
        "losses.xlsx sheet BI line 3, reported_loss",
        "would count twice",
    ),
    "missing_column": (
        csv("premiums", PREMIUMS) | csv("losses", "coverage,year,paid_loss\nA,2023,1\nB,2023,1\n"),
        "premiums.csv",
        "other inputs name A, B",
    ),
    "ambiguous_heading": (
        csv("premiums", "Earned exposures\n\nCoverage,2021,2022\nBI,1500,1600\n"),
        "premiums.csv line 3",
        "may be earned_premium or another figure",
    ),
    "misspelt_column": (
        csv("premiums", "year,earned_premium,writen_premium\n2023,5,6\n"),
        "premiums.csv line 1, written_premium",
        "writen_premium",
    ),
    "unnamed_column": (
        csv("premiums", "year,,earned_premium\n2023,x,5\n"),
        "premiums.csv line 2",
        "Column 2 has values but no header",
    ),
    "unknown_row": (
        csv("premiums", "Item,2022,2023\nEarned premium,4,5\nWritten premium,4,5\nStaff,7,8\n"),
        "premiums.csv line 4",
        '"Staff" names no figure',
    ),
    "policy_year_heading": (
        csv("premiums", "Policy Year,earned_premium\n2023,5\n"),
        "premiums.csv line 1, Policy Year",
        "year_basis the value policy",
    ),
    "period_heading": (
        described(
            "year,age_months,Paid in year\n2023,12,5\n",
            "columns: {paid_loss: Paid in year}",
            "triangles",
        ),
        "a.csv line 1, Paid in year",
        "incremental: true",
    ),
    "scaled_amounts": (
        csv("premiums", f"In $000s\n{PREMIUMS}"),
        "premiums.csv line 1",
        "scale: 1000",
    ),
    "increments_in_title": (
        csv("triangles", "Incremental paid losses\nAY,12,24\n2022,5,2\n2023,6,\n"),
        "triangles.csv line 1",
        "incremental: true",
    ),
    "heading_unit": (
        csv("premiums", "year,Earned Premium ($M)\n2023,5\n"),
        "premiums.csv line 1",
        "is read as millions",
    ),
    "unit_in_doubt": (
        csv("rate_changes", "effective_on,Rate Change %\n2023-01-01,0.05\n"),
        "rate_changes.csv line 2, Rate Change %",
        "which the heading makes 0.05%",
    ),
    "usual_heading": (csv("premiums", "AY,EP\n2023,5\n"), "premiums.csv line 1", '"AY" as year'),
    "layout_across": (
        csv("triangles", "AY,12,24\n2022,5,7\n2023,6,\n"),
        "triangles.csv line 1",
        "from 12 on are read as",
    ),
    "lag_from_zero": (
        csv("triangles", "AY,0,1,2\n2021,5,7,8\n2022,5,7,\n2023,6,,\n"),
        "triangles.csv line 1",
        "start at 0, which is read as the first year",
    ),
    "code_assumed": (
        csv("premiums", PREMIUMS) | csv("losses", "coverage,year,paid_loss\nBI,2023,1\n"),
        "premiums.csv",
        "BI",
    ),
    "title_rows": (csv("premiums", f"Draft\n{PREMIUMS}"), "premiums.csv line 1", "on line 2"),
    "repeated_header": (csv("premiums", PREMIUMS * 2), "premiums.csv line 3", "comes again"),
    "extra_column": (
        csv("premiums", "year,earned_premium,Checked by\n2023,5,me\n"),
        "premiums.csv line 1",
        "Checked by",
    ),
    "decimal_comma": (
        csv("premiums", "year;earned_premium\n2022;4\n2023;5,25\n"),
        "premiums.csv line 3, earned_premium",
        "5,25",
    ),
    "date_order": (
        csv("claim_transactions", CLAIMS.format("16/02/2024")),
        "claim_transactions.csv line 2, accident_on",
        'day first, as "16/02/2024" shows',
    ),
    "two_digit_year": (
        csv("claim_transactions", CLAIMS.format("05OCT24")),
        "claim_transactions.csv line 2, accident_on",
        "2024",
    ),
    "date_serial": (
        csv("claim_transactions", CLAIMS.format("45296")),
        "claim_transactions.csv line 2, accident_on",
        '"45296" is 2024-01-05',
    ),
    "month_as_date": (
        csv("claim_transactions", CLAIMS.format("2024-02")),
        "claim_transactions.csv line 2, accident_on",
        "first day",
    ),
    "date_as_year": (
        csv("premiums", "year,earned_premium\n2023-12-31,5\n"),
        "premiums.csv line 2, year",
        "the year in which it falls",
    ),
    "expiry_month": (
        csv("policy_transactions", POLICIES.format("2024-01", "2024-12")),
        "policy_transactions.csv line 2, expires_on",
        "11 months",
    ),
    "dates_in_utc": (timestamps, "claim_transactions.parquet", "accident_on has times of day"),
    "bad_sources": (described(PREMIUMS, "scale: lots"), "sources.yml line 1", "not a scale"),
    "where_unmatched": (
        described(LINES, "where: {line: [cars, vnas]}"),
        "sources.yml line 1",
        'No row has "vnas" under line',
    ),
    "rows_filtered": (
        described(LINES, "where: {line: cars}"),
        "a.csv",
        "1 of 2 rows are left out, where line is vans",
    ),
    "column_overridden": (
        described(PREMIUMS, "values: {year: 2024}"),
        "a.csv line 1",
        'has a column "year", but sources.yml gives 2024 to every row',
    ),
    "increments_start_late": (
        described(
            "AY,12,24,36\n2021,,2,1\n2022,5,3,\n2023,6,,\n", "incremental: true", "triangles"
        ),
        "a.csv line 2, 24",
        "start late (1 such in all)",
    ),
}


@pytest.mark.parametrize("rule", CASES)
def test_a_finding_says_where_and_what(tmp_path, rule):
    files, place, words = CASES[rule]
    if callable(files):
        files = files(tmp_path)
    loaded = load(tmp_path, files if isinstance(files, dict) else None, with_filings=False)
    query = "select message from onlevel_inputs.file_findings where rule = ?"
    messages = [message for (message,) in loaded.connection.execute(query, [rule]).fetchall()]
    assert len(messages) == 1, loaded.messages
    assert (loaded.finding_places.get(rule), words in messages[0]) == (place, True), messages
