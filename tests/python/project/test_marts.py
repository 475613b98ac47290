"""What a chart and a dbt user need of the marts. Expected figures come from the seeds."""

import re
from decimal import Decimal
from pathlib import PurePath

import pytest

from warehouse import COMMENTS, PROJECT, example_inputs

SEEDS = example_inputs()
LABELS = {(row["kind"], row["code"]): row for row in SEEDS["labels"]}
PAGE = (PROJECT / "docs" / "marts.md").read_text(encoding="utf-8")
NEED, EXPERIENCE, TERRITORIES, ONE_FIGURE, OVERRIDES = re.findall(
    r"```sql\n(.*?)```", PAGE, re.DOTALL
)


def seeded(name, **keys):
    return [row for row in SEEDS[name] if keys.items() <= row.items()]


def added(name, column, **keys):
    rows = seeded(name, **keys)
    assert rows, (name, keys)
    return sum(Decimal(row[column]) for row in rows)


def printed(exhibit, column, **keys):
    return added("published", "printed", exhibit=exhibit, column_name=column, **keys)


def label(kind, code):
    return LABELS[kind, code]["label"]


@pytest.fixture(scope="module")
def manifest(example):
    return example.artifact("manifest")


def nodes(manifest, kind):
    found = [node for node in manifest["nodes"].values() if node["resource_type"] == kind]
    assert found
    return found


def test_the_dashboard_of_the_rate_need(example):
    rows = example.rows(NEED)
    shown = {(row["segment_label"], row["coverage_label"]): row for row in rows}
    coverages = sorted(
        {(row["segment"], row["coverage"]) for row in SEEDS["losses"]},
        key=lambda key: (
            int(LABELS["segment", key[0]]["position"]),
            int(LABELS["coverage", key[1]]["position"]),
        ),
    )
    assert len(rows) == len(coverages)
    assert list(shown) == [(label("segment", s), label("coverage", c)) for s, c in coverages]
    assert {row["insurer"] for row in rows} == {"Facility Association"}
    for column in ("on_level_earned_premium", "credibility", "credibility_weighted_change"):
        figures = seeded("published", exhibit="rate_level", period="total", column_name=column)
        assert figures
        for figure in figures:
            row = shown[label("segment", figure["segment"]), label("coverage", figure["coverage"])]
            assert abs(row[column] - Decimal(figure["printed"])) <= Decimal(figure["tolerance"])


def test_the_dashboard_of_the_experience(example):
    rows = example.rows(EXPERIENCE)
    assert [row["year"] for row in rows] == list(range(2001, 2006))
    for row in rows:
        year = str(row["year"])
        premium = added("premiums", "earned_premium", segment="taxis", year=year)
        reported = added("losses", "reported_loss", segment="taxis", year=year)
        # The filing has no premium trend.
        loss, on_level = (
            printed("rate_level", column, segment="taxis", period=year)
            for column in ("projected_loss", "on_level_earned_premium")
        )
        assert row["earned_premium"] == premium
        assert row["reported_loss_ratio"] == pytest.approx(float(reported / premium), rel=1e-12)
        assert row["projected_loss_ratio"] == pytest.approx(float(loss / on_level), rel=1e-12)


def test_the_dashboard_of_the_territories(example):
    rows = example.rows(TERRITORIES)
    shown = {(row["coverage_label"], row["territory"]): row for row in rows}
    places = {(row["coverage"], row["territory"]) for row in SEEDS["territory_experience"]}
    assert len(rows) == len(places)
    for coverage, territory in places:
        row = shown[label("coverage", coverage), territory]
        keys = {"coverage": coverage, "territory": territory}
        assert row["earned_exposure"] == added("territory_experience", "earned_exposure", **keys)
        cost = printed("territory_experience", "loss_cost", period="total", **keys)
        assert round(row["loss_cost"], 2) == float(cost)


def test_the_other_queries_of_the_page(example):
    keys = {"segment": "interurban", "coverage": "total"}
    change = printed("overall_rate_level", "credibility_weighted_change", **keys)
    assert example.rows(ONE_FIGURE) == [{"value": change}]
    overridden = {(r["filing"], r["name"], r["selected_value"]) for r in example.rows(OVERRIDES)}
    assert ("wm_appendix_a", "premium_trend", Decimal("0.02")) in overridden


def test_the_exposure_names_what_the_dashboards_read(manifest):
    parents = manifest["exposures"]["exposure.onlevel.review_dashboards"]["depends_on"]["nodes"]
    read = re.findall(r"(?:from|join) (\w+)", NEED + EXPERIENCE + TERRITORIES)
    assert {manifest["nodes"][key]["alias"] for key in parents} == set(read)


@pytest.mark.parametrize(
    "premiums",
    [
        "select scenario, earned_premium from fct_experience where segment = 'taxis'",
        """select scenario, value as earned_premium from exhibit_cells
        where segment = 'taxis' and exhibit = 'rate_level' and column_name = 'earned_premium'
            and not is_total""",
    ],
    ids=["fct_experience", "exhibit_cells"],
)
def test_the_premium_of_taxis_adds_up_to_the_input(example, premiums):
    rows = example.rows(f"select scenario, sum(earned_premium) as sum from ({premiums}) group by 1")
    given = added("premiums", "earned_premium", segment="taxis")
    assert {row["scenario"]: row["sum"] for row in rows} == {"base": given, "illustration": given}


def test_a_cell_is_a_total_where_one_of_its_keys_says_so(example):
    rows = example.rows("""
        select distinct exhibit, is_total,
            list_contains([coverage, territory, period, row_key], 'total') as says_total
        from exhibit_cells
    """)
    assert {row["is_total"] for row in rows} == {True, False}
    assert [row for row in rows if row["is_total"] != row["says_total"]] == []


@pytest.mark.parametrize("build", ["example", "awkward", "review"])
@pytest.mark.parametrize(
    ("dimension", "key"),
    [("dim_reviews", "filing, scenario"), ("dim_coverages", "filing, segment, coverage")],
)
def test_a_dimension_has_every_key_of_the_other_marts(request, build, dimension, key):
    warehouse, names = request.getfixturevalue(build), key.split(", ")
    marts = warehouse.rows(
        """
        select table_name from duckdb_columns() where schema_name = 'main'
        group by all having list_has_all(list(column_name), ?)
        """,
        names,
    )
    assert len(marts) > 50
    keys = " union all ".join(
        f"select '{mart['table_name']}' as mart, {key} from {mart['table_name']}" for mart in marts
    )
    # A total is no coverage, and a row of a whole filing or segment leaves its keys blank.
    named = " and ".join(f"{name} != 'total'" for name in names)
    strays = f"select distinct * from ({keys}) anti join {dimension} using ({key}) where {named}"
    assert warehouse.rows(strays) == []


def test_the_loss_ratio_of_texas_is_what_its_description_says(example, manifest):
    columns = manifest["nodes"]["model.onlevel.indications"]["columns"]
    assert "weighted mean of the years' ratios" in columns["projected_loss_ratio"]["description"]
    factors = example_inputs("tx_auto_2025")["factors"]
    weights = {int(f["year"]): int(f["value"]) for f in factors if f["factor"] == "year_weight"}
    years = example.rows("select * from fct_experience where filing = 'tx_auto_2025'")
    assert {y["year"]: y["has_weight"] for y in years} == {y: w > 0 for y, w in weights.items()}
    weighted = sum(weights[y["year"]] * y["projected_loss"] / y["projected_premium"] for y in years)
    (row,) = example.rows("select * from indications where filing = 'tx_auto_2025'")
    ratios = (weighted / sum(weights.values()), row["projected_loss_ratio"])
    assert {round(ratio, 3) for ratio in ratios} == {Decimal("1.217")}


def test_every_mart_and_column_has_a_comment(example):
    rows = example.rows(COMMENTS)
    assert "fct_experience" in {row["table_name"] for row in rows}
    assert [row for row in rows if not row["comment"]] == []


def test_every_mart_has_a_key_that_passed_its_test(example, manifest):
    statuses = example.statuses()
    keyed = {
        test["attached_node"]
        for test in nodes(manifest, "test")
        if test.get("test_metadata", {}).get("name") == "unique_key"
        and statuses[test["name"]] == "pass"
    }
    marts = {model["unique_id"] for model in nodes(manifest, "model") if model["fqn"][1] == "marts"}
    assert marts
    assert marts - keyed == set()


def test_every_model_has_the_tag_of_its_subject(manifest):
    untagged = [
        model["name"]
        for model in nodes(manifest, "model")
        if PurePath(model["original_file_path"]).parent.name not in model["tags"]
    ]
    assert untagged == []


def test_every_seed_is_described(manifest):
    assert [seed["name"] for seed in nodes(manifest, "seed") if not seed["description"]] == []


def test_every_formula_is_described_with_its_arguments(manifest):
    formulas = [
        macro
        for macro in manifest["macros"].values()
        if PurePath(macro["original_file_path"]).parent == PurePath("macros/formulas")
    ]
    assert formulas
    for macro in formulas:
        signature = re.search(r"\((.*?)\)", re.sub(r"'.*?'", "", macro["macro_sql"]), re.DOTALL)[1]
        names = re.findall(r"(?:^|,)\s*(\w+)", signature)
        assert macro["description"], macro["name"]
        assert [argument["name"] for argument in macro["arguments"]] == names, macro["name"]
