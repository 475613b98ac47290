"""Which words of a manual become variables, and how their numbers are read."""

import pytest

from saved_files import load, save


def slots(found):
    rows = found.connection.sql("select variable, slot from onlevel_inputs.variables").fetchall()
    return dict(rows)


def cells(found, name, *columns):
    """A variable's column goes by its spelling."""
    own = found.columns(name)
    names = [c if c in own else f"variable_{slots(found)[c]}" for c in columns]
    return found.rows(name, ", ".join(names))


def steps(*operands, separator=","):
    rows = [("step", "operation", "operand"), *((n, "add", o) for n, o in enumerate(operands, 1))]
    return "".join(separator.join(f'"{cell}"' for cell in row) + "\n" for row in rows)


def test_every_input_of_the_manual_names_variables(tmp_path):
    files = {
        "rating_factors.csv": "variable,level,relativity\nUse,a,1\n",
        "rating_groups.csv": "variable,from_column,level,code\nzone,Postal Code,1,007\n",
        "impact_variables.csv": "variable\ncounty\n",
        "rating_tables.csv": "table_name,use,amount,value,interpolate\nt,a,5,2,Amount\n",
        "rating_steps.csv": steps("$1,000", "5%", "-.5", "Column : Floor area", "TABLE:t", "value"),
        "in_force.csv": "policy_id,exposure,postal_code,floor area,value,county\nP,1,007,9,8,c\n",
    }
    found = load(tmp_path, files)
    assert found.problems == []
    assert slots(found) == {
        "amount": 1,
        "Amount": 1,
        "county": 2,
        "Floor area": 3,
        "Postal Code": 4,
        "t": 5,
        "use": 6,
        "Use": 6,
        "value": 7,
        "zone": 8,
    }
    book = found.rows("in_force", "coverage, variable_2, variable_3, variable_4, variable_7")
    assert book == [("all", "c", "9", "007", "8")]
    assert found.rows("rating_tables", "* exclude (source_line, filing)") == [
        ("*", "*", "t", "2", "Amount", "5", "a")
    ]
    for name in ("rating_groups", "rating_steps"):
        assert set(found.rows(name, "segment, coverage")) == {("*", "*")}
    assert found.values("impact_variables", "segment") == ["*"]
    assert found.connection.sql("from onlevel_inputs.asked_policies").columns == ["policy_id"]


def test_a_key_is_never_taken_for_another_column(tmp_path):
    keys = ["territory", "year", "age", "level", "variable", "peril", "factor", "Variable 1"]
    text = f"table_name,{','.join(keys)},value\nt,a,AY 2020,c,d,e,f,g,h,2\n"
    book = "coverage,policy_id,exposure\nBI,P,1\nPD,P,1\n"
    found = load(tmp_path, {"rating_tables.csv": text, "in_force.csv": book})
    assert found.problems == []
    assert cells(found, "rating_tables", "coverage", *keys) == [("*", "a", "AY 2020", *"cdefgh")]


def test_a_word_of_the_steps_leaves_the_book_its_own_columns(tmp_path):
    files = {
        "rating_steps.csv": steps("step:policy", "exposure"),
        "in_force.csv": "Policy;Car years\nP;0,5\n",
    }
    found = load(tmp_path, files)
    assert found.problems == []
    assert found.rows("in_force", "policy_id, exposure, variable_1") == [("P", "0.5", "0.5")]


@pytest.mark.parametrize(("count", "is_read"), [(300, True), (301, False)])
def test_the_words_of_steps_have_a_limit_of_their_own(tmp_path, count, is_read):
    keys = ",".join(f"k{n}" for n in range(100))
    files = {
        "rating_tables.csv": f"table_name,value,{keys}\nt,1{',a' * 100}\n",
        "rating_steps.csv": steps("k1", *(f"w{n}" for n in range(count))),
    }
    found = load(tmp_path, files)
    assert found.problems == ([] if is_read else [("error", "too_large", None, "operand")])
    assert len(slots(found)) == 400 * is_read
    assert is_read or "301 different tables, steps and columns" in found.messages


def test_the_keys_of_tables_count_as_variables(tmp_path):
    keys = ",".join(f"k{n}" for n in range(101))
    found = load(tmp_path, {"rating_tables.csv": f"table_name,value,{keys}\nt,1{',a' * 101}\n"})
    assert found.problems == [("error", "too_large", None, None)]


def test_numbers_take_their_decimal_mark_and_codes_stay(tmp_path):
    files = {
        "rating_steps.csv": steps("1,500", "0,15", "2.000", "area", "class", "t", separator=";"),
        "rating_factors.csv": "variable;level;relativity\nclass;1.100;1,5\n",
        "rating_tables.csv": (
            "table_name;share;limit;amount;value;interpolate\n"
            "t;0,5;100/300;1.000;1,1;amount\nt;007;*;2.000;1,2;amount\n"
        ),
        "rating_groups.csv": (
            "variable;from_column;level;code;at_least\n"
            "size;tons;big;;1,5\nsize;tons;odd;2,5;\nzone;postal;1.100;1.200;\n"
        ),
        "in_force.csv": (
            "policy_id;exposure;area;class;t;share;amount;tons;postal\n"
            "P;0,5;1.250;1.100;1.100;0,5;1.500;2,5;1.200\n"
        ),
    }
    found = load(tmp_path, files)
    assert found.problems == []
    assert found.values("rating_steps", "operand")[:3] == ["1.500", "0.15", "2000"]
    assert cells(found, "rating_tables", "share", "limit", "amount") == [
        ("0.5", "100/300", "1000"),
        ("007", "*", "2000"),
    ]
    assert found.rows("rating_groups", "level, code")[1:] == [("odd", "2.5"), ("1.100", "1.200")]
    assert cells(found, "in_force", "area", "share", "amount", "tons") == [
        ("1250", "0.5", "1500", "2.5")
    ]
    assert cells(found, "in_force", "class", "t", "postal") == [("1.100", "1.100", "1.200")]


@pytest.mark.parametrize(
    ("operands", "separator", "rule"),
    [(["1,500"], ";", "ambiguous_number"), (["0,15", "0.25", "0,5"], ";", "mixed_decimal_marks")],
)
def test_an_operand_in_doubt_is_refused(tmp_path, operands, separator, rule):
    found = load(tmp_path, {"rating_steps.csv": steps(*operands, separator=separator)})
    assert [finding[1] for finding in found.problems] == [rule]


def test_a_workbook_mixes_true_numbers_with_typed_ones(tmp_path):
    operands = [1.035, "0,15", "0,2", "1,500", (0.05, "0%"), (5, '0"%"')]
    rows = [["step", "operation", "operand"], *([n, "add", o] for n, o in enumerate(operands))]
    save(tmp_path / "rating_steps.xlsx", {"Sheet1": rows})
    found = load(tmp_path)
    assert found.values("rating_steps", "operand") == [
        "1.035",
        "0.15",
        "0.2",
        "1.500",
        "0.05",
        "5%",
    ]
    assert slots(found) == {}


@pytest.mark.parametrize(
    ("heading", "typed", "read"),
    [
        ("value", ["+40%", "+$25", "+1,5", "-0,25"], ["+40%", "+$25", "+1.5", "-0.25"]),
        ("Value (%)", ["+40", "+40%", "90", "-10"], ["+0.4", "+40%", "0.9", "-0.1"]),
    ],
)
def test_a_sign_or_currency_stays_in_sight(tmp_path, heading, typed, read):
    rows = "".join(f"t;{n};{cell}\n" for n, cell in enumerate(typed))
    other = heading.lower().replace("value", "relativity")
    files = {
        "rating_tables.csv": f"table_name;k;{heading}\n{rows}",
        "rating_factors.csv": f"variable;level;{other}\n{rows}",
    }
    found = load(tmp_path, files)
    assert found.values("rating_tables", "value") == read
    assert found.values("rating_factors", "relativity") == read


def test_a_sign_or_currency_in_a_number_format_is_seen(tmp_path):
    formats = ["+0%;-0%", '"$"#,##0', "+[$€-407]0", "[$-409]0.00", "0.0E+00", "0_$"]
    rows = [["variable", "level", "relativity"], *(["v", f, (2, f)] for f in formats)]
    save(tmp_path / "rating_factors.xlsx", {"Sheet1": rows})
    read = load(tmp_path).values("rating_factors", "relativity")
    assert read == ["+2", "$2", "+€2", "2", "2", "2"]
