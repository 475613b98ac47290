"""An expression of sources.yml may use its row's cells, and nothing else."""

import duckdb
import pytest

from onlevel.inputs.expressions.guard import FUNCTIONS, expression
from onlevel.inputs.recipe import RecipeError, Said


def nested(form, times, text="A"):
    for _ in range(times):
        text = form.replace("X", text)
    return text


REFUSED = {
    "one expression": [
        *("A, B", "A from t", "A where B", "A union select 1", "distinct A", "A limit 1"),
        *("Net Premium", "A as b", "A order by 1", "A group by all", "A; select 1", "A;"),
    ],
    "not valid SQL": ["A +", "A) + (B", "'open", "Limit * 2"],
    "subquery": ["(select 1)", "A in (select 1)", "exists (from 'a.csv')", "abs((from t))"],
    "columns()": ["*", "columns('.*')", "abs(columns(*))"],
    "window": ["sum(A) over ()", "row_number() over ()"],
    "cells of its row": ["$1", "?", "#1", "A collate nocase", "A[1]"],
    "not among the functions": [
        *("sum(A)", "count(*)", "read_text('a')", "getenv('HOME')", "current_setting('threads')"),
        *("getvariable('a')", "nextval('s')", "random()", "uuid()", "now()", "today()", "age(A)"),
        *("ago(A)", "current_schema()", "version()", "pg_get_viewdef(1)", "error('a')"),
        *("repeat(A, 9)", "range(9)", "lpad(A, 9, 'a')", "printf('%9d', 1)", "A.repeat(9)"),
        *("('HOME').getenv()", "regexp_replace(A, '', A, 'g')", "A at time zone 'UTC'"),
        *("case when A then 1 else abs(random()) end", '"abs(1), now"()'),
    ],
    "plainly": ["A.lower()", "a.b.lower(A)", "abs(distinct A)", "abs(x := 1)", "abs(A order by B)"],
    "Cast only": ["A::timestamptz", "A::int[]", "A::mine", "A::enum('a')"],
    "single quotes": ["replace(A, 'a', A)", "strptime(A, '%Z')", "strptime(A, B)"],
    "longer": ["replace(A, 'a', 'aa')"],
    "characters": ["A + " * 1000 + "A"],
    "simply": [
        nested("(X)", 50),
        nested("nullif(X, 1)", 15),
        nested("1 / (X)", 15),
        nested("case X when 1 then 1 when 2 then 2 when 3 then 3 end", 15),
        nested("case\u00a0X when 1 then 1 when 2 then 2 when 3 then 3 end", 15),
        "A+" * 1900 + "A",
    ],
}


@pytest.mark.parametrize(
    ("text", "words"),
    [(text, words) for words, texts in REFUSED.items() for text in texts],
    ids=lambda text: text[:30],
)
def test_it_is_refused_with_its_line(text, words):
    with pytest.raises(RecipeError) as caught:
        expression(Said(text, 7))
    assert (caught.value.line, words in caught.value.message) == (7, True), caught.value.message


@pytest.mark.parametrize("word", ["current_date", "current_timestamp", "localtime", "current_user"])
def test_a_bare_word_can_only_be_a_heading(word):
    formula = expression(Said(word, 1))
    assert (formula.sql, [use.heading for use in formula.uses]) == ("\x000\x00", [word])


@pytest.mark.parametrize(
    "text",
    [
        "1 - (2 - 3) * -4 + 7 // 2 + 7 % 4 + 2 ^ 3 + 1e3 + 1.50 / 4 - -1",
        "'it''s; -- ' || upper('é') /* a remark */ || trim(' a ') || substring('abc' from 2)",
        "case 2 when 1 then 'a' when 2 then 'b' end || if(1 > 2, 'c', 'd')",
        "1 not in (2, 3) and 2 not between 3 and 4 and 'a' not like 'b%' and 'A' ilike 'a'",
        "(null and true) is null and (null or true) and not (null and false) and true is true",
        "extract(year from date '2020-03-01' + interval 1 year) + position('b' in 'ab')",
        "date_diff('day', date '2020-01-01', strptime('3.2.2020', '%d.%m.%Y'))",
        "coalesce(try_cast('a' as int), nullif(1, 1), ifnull(null, 2.345::decimal(9, 2)))",
        "left('abc', 2) || replace('a-b', '-', '') || split_part('a/b', '/', 2)",
    ],
)
def test_what_is_written_afresh_means_the_same(text):
    sql = expression(Said(text, 1)).sql
    ours = duckdb.sql(f"select {sql} from (select 1 as source_line)").fetchall()
    assert ours == duckdb.sql(f"select {text}").fetchall()


def test_duckdb_holds_no_allowed_function_to_be_volatile():
    rows = duckdb.sql("select function_name, function_type, stability from duckdb_functions()")
    allowed = {row for row in rows.fetchall() if row[0] in FUNCTIONS}
    assert {name for name, *_ in allowed} | {"if"} == set(FUNCTIONS)
    assert "VOLATILE" not in {stability for *_, stability in allowed}
    assert {kind for _, kind, _ in allowed} == {"scalar", "macro"}
