"""DuckDB rounds silently where a sum, which has 38 digits, meets a number with more places.

`least(sum(claims), 1.082)` is 1. The query plans show every such cast, whatever the data.
"""

import json

import duckdb


def nodes_of(plan):
    if isinstance(plan, dict):
        yield plan
    for child in plan.values() if isinstance(plan, dict) else plan:
        if isinstance(child, dict | list):
            yield from nodes_of(child)


def decimal_of(expression):
    described = expression.get("return_type", {})
    return described["type_info"] if described.get("id") == "DECIMAL" else None


def silent_roundings(connection, sql):
    query = "select json_serialize_plan(?::varchar, optimize := false)"
    plan = json.loads(connection.execute(query, [sql]).fetchone()[0])
    assert not plan["error"], plan
    for node in nodes_of(plan):
        if node.get("type") == "OPERATOR_CAST":
            [operand] = node["children"]
            before, after = decimal_of(operand), decimal_of(node)
            if before and after and after["width"] == 38 and after["scale"] < before["scale"]:
                start = operand["query_location"]
                near = sql[start : start + 60] or operand["alias"]
                yield f"{before['scale']} places become {after['scale']} near {near!r}"


def test_the_check_sees_a_silent_rounding():
    sql = "select least(sum(a), max(b)) from (select 1.0 as a, 1.082 as b)"
    assert list(silent_roundings(duckdb.connect(), sql))


def test_no_model_loses_places_to_a_wider_type(example):
    models = [n for n in example.artifact("manifest")["nodes"].values() if "stg_" not in n["name"]]
    with duckdb.connect(example.folder / "onlevel.duckdb", read_only=True) as connection:
        found = {
            f"{model['name']}: {rounding}"
            for model in models
            if model["resource_type"] == "model" and model["language"] == "sql"
            for rounding in silent_roundings(connection, model["compiled_code"])
        }
    assert found == set()
