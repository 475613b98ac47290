"""The factors and assumptions that can be selected, as the dbt project declares them."""

from dataclasses import dataclass
from functools import cache

from onlevel.project import PROJECT_DIR, read_yaml

MODELS = PROJECT_DIR / "models"
DECLARATIONS = MODELS / "intermediate" / "scenarios" / "int_known_selections.yml"


@dataclass(frozen=True)
class Selection:
    # factors or assumptions.
    input: str
    name: str
    kind: str
    # The default, `required` or `optional`.
    otherwise: str
    range_in_words: str
    choices: tuple[str, ...]
    meaning: str
    # Its name in the rate level calculation, if it is read there.
    operand: str


@cache
def known_selections() -> list[Selection]:
    declared = read_yaml(DECLARATIONS)["models"][0]["config"]["meta"]
    meanings = _mart_descriptions()
    selections = [
        Selection(
            input=of,
            name=name,
            kind=known["kind"],
            otherwise=str(known.get("otherwise", known.get("choices", ["optional"])[0])),
            range_in_words=declared["kinds"][known["kind"]].get("words", ""),
            choices=tuple(known.get("choices", ())),
            meaning=known.get("meaning") or meanings.get(name, ""),
            operand=known.get("operand", name) if "driver" in known else "",
        )
        for of in ("factors", "assumptions")
        for name, known in declared[of].items()
    ]
    return sorted(selections, key=lambda selection: selection.name)


def _mart_descriptions() -> dict[str, str]:
    marts = [
        model
        for path in sorted((MODELS / "marts").rglob("*.yml"))
        for model in read_yaml(path)["models"]
    ]
    # The exhibit that applies a factor says what it is for. The others say how it is derived.
    marts.sort(key=lambda mart: (mart["name"] == "rate_level", mart["name"].endswith("_exhibit")))
    return {
        column["name"]: column.get("description", "").strip()
        for mart in marts
        for column in mart.get("columns", [])
    }
