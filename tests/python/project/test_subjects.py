"""Data flows down the subjects, in the order that docs/development.md draws."""

import re
from pathlib import PurePath

from warehouse import PROJECT


def drawn_subjects():
    diagram = (PROJECT / "docs" / "development.md").read_text(encoding="utf-8").split("```")[1]
    return list(dict.fromkeys(re.findall(r"(\w+)\[", diagram)))


def test_a_model_reads_only_its_own_subject_and_earlier_ones(example):
    order = drawn_subjects()
    nodes = example.artifact("manifest")["nodes"]
    places = {
        key: order.index(PurePath(node["original_file_path"]).parent.name)
        for key, node in nodes.items()
        if node["resource_type"] == "model"
    }
    assert set(places.values()) == set(range(len(order)))
    backwards = [
        (key, parent)
        for key, place in places.items()
        for parent in nodes[key]["depends_on"]["nodes"]
        if places.get(parent, 0) > place
    ]
    assert backwards == []


def test_every_model_of_findings_reaches_the_mart(example):
    manifest = example.artifact("manifest")
    checks = {key for key in manifest["nodes"] if re.fullmatch(r"model\..*_findings", key)}
    gathered = set(manifest["parent_map"]["model.onlevel.findings"])
    for name in ("input", "missing", "indication", "class_choice"):
        gate = f"int_{name}_findings"
        parents = checks & set(manifest["parent_map"][f"model.onlevel.{gate}"])
        assert not gathered & parents
        gathered |= parents
    assert gathered == checks
