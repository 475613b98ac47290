"""How the columns of rating variables are found and read."""

import pytest

from saved_files import load, save

MANUAL = (
    "variable,level,relativity,at_least,below\n"
    "worth,low,1,,10000\nworth,high,2,10000,\nzone,1.100,1,NA,NA\n"
)


def loaded(folder, separator, *rows):
    lines = [("exposure", "worth", "zone"), *((*row, "1.100") for row in rows)]
    text = "".join(separator.join(f'"{cell}"' for cell in line) + "\n" for line in lines)
    return load(folder, {"rating_factors.csv": MANUAL, "class_experience.csv": text})


@pytest.mark.parametrize(
    ("separator", "rows", "numbers"),
    [
        (";", [("0,5", "25.000"), ("1", "1,600"), ("1", "none")], ["25000", "1.600", "none"]),
        (";", [("1", "25.000"), ("1", "1,6")], ["25000", "1.6"]),
        (";", [("0,5", "1.6")], ["1.6"]),
        (";", [("0.5", "25.000")], ["25.000"]),
        (",", [("1", "25,000"), ("1", "1.600")], ["25,000", "1.600"]),
    ],
)
def test_a_number_takes_the_mark_of_its_file_and_a_code_stays(tmp_path, separator, rows, numbers):
    found = loaded(tmp_path, separator, *rows)
    assert found.problems == []
    assert found.values("class_experience", "variable_1") == numbers
    assert set(found.values("class_experience", "variable_2")) == {"1.100"}


def test_a_number_that_nothing_settles_is_refused(tmp_path):
    found = loaded(tmp_path, ";", ("1", "25.000"))
    assert [finding[:3] for finding in found.problems] == [("error", "ambiguous_number", 2)]


def test_a_true_number_of_a_workbook_stays(tmp_path):
    rows = [["exposure", "worth", "zone"], ["0,5", 1.035, "a"], ["0,25", "25.000", "a"]]
    save(tmp_path / "class_experience.xlsx", {"Sheet1": rows})
    found = load(tmp_path, {"rating_factors.csv": MANUAL})
    assert found.values("class_experience", "variable_1") == ["1.035", "25000"]


def described(folder, entry):
    return load(
        folder,
        {
            "rating_factors.csv": MANUAL,
            "extract.csv": "exposure;VEH_VAL;zone;Garaged\n0,5;25.000;old;new\n",
            "sources.yml": f"- file: extract.csv\n  input: class_experience\n  {entry}\n",
        },
    )


def test_a_variable_may_have_another_heading(tmp_path):
    found = described(tmp_path, "variables: {Worth: VEH_VAL, zone: Garaged}")
    assert found.problems == []
    assert found.rows("class_experience", "variable_1, variable_2") == [("25000", "new")]


@pytest.mark.parametrize(
    ("entry", "advice"),
    [
        ("variables: {wroth: VEH_VAL}", "Did you mean worth?"),
        ("variables: {VEH_VAL: worth}", "Put the manual's name before the colon."),
        ("variables: {worth: VEH_VALU}", 'Did you mean "VEH_VAL"?'),
        ("variables: {zone: zone, Zone: Garaged}", "zone is given twice."),
        ("columns: {worth: VEH_VAL}", "A rating variable goes under variables."),
    ],
)
def test_a_mistake_in_naming_one_is_an_error_at_its_line(tmp_path, entry, advice):
    found = described(tmp_path, entry)
    assert found.problems == [("error", "bad_sources", 3, None)]
    assert advice in found.messages


def test_a_policy_or_level_in_digits_is_no_half_of_a_number(tmp_path):
    files = {
        "rating_factors.csv": "variable,relativity,level\nzone,1,101\n",
        "in_force.csv": "exposure,policy_id,premium,zone\n1,204,350,101\n",
    }
    assert load(tmp_path, files).problems == []


def with_variables(folder, count):
    """Each variable is spelled in two ways, which count once."""
    names = [f"v{number:03}" for number in range(count)]
    manual = "".join(f"{name},a,1\n{name.upper()},b,2\n" for name in names)
    files = {
        "rating_factors.csv": f"variable,level,relativity\n{manual}",
        "class_experience.csv": f"exposure,{','.join(names)}\n1,{'a,' * (count - 1)}b\n",
    }
    return load(folder, files)


def test_a_hundred_variables_are_read(tmp_path):
    found = with_variables(tmp_path, 100)
    assert found.problems == []
    assert found.rows("class_experience", "variable_99, variable_100") == [("a", "b")]


def test_more_variables_are_refused_by_that_name(tmp_path):
    found = with_variables(tmp_path, 101)
    assert found.problems == [("error", "too_large", None, "variable")]
    assert "names 101 rating variables, and the limit is 100" in found.messages
    assert found.rows("rating_factors") == []
