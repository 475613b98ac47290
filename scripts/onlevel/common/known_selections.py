"""The factors and assumptions that can be selected, as the dbt project declares them."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from typing import Any, NamedTuple

from onlevel.project import PROJECT_DIR, read_yaml

MODELS = PROJECT_DIR / "models"
DECLARATIONS = MODELS / "intermediate" / "scenarios" / "int_known_selections.yml"


class Outlet(NamedTuple):
    # feeds, alters or fills, as the declarations explain them.
    way: str
    name: str
    # The exhibit that must be the one to derive it, if that matters.
    by: str = ""


class Condition(NamedTuple):
    words: str
    # By selection: the choices that meet it, or here, anywhere or selected. A fact has none.
    any_of: dict[str, list[str] | str]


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
    used_in: tuple[str, ...]
    lowest: Decimal | None
    highest: Decimal | None
    # From this size, up or down, a value typed without % is likely to be a slip.
    suspect_from: Decimal | None
    # What it acts through. If there is nothing, it acts by itself.
    outlets: tuple[Outlet, ...]
    # When it acts by itself as well: always, under the condition named, or (if blank) never.
    acts: str
    # The names of the conditions without which it is not read.
    needs: tuple[str, ...]


@cache
def known_selections() -> list[Selection]:
    declared, meanings = _declared(), _mart_descriptions()
    selections = []
    for of in ("factors", "assumptions"):
        for name, known in declared[of].items():
            kind = declared["kinds"][known["kind"]]
            lowest, highest = map(_number, kind.get("range", (None, None)))
            suspect_from = (kind | known).get("typed_suspect_from", kind.get("suspect_from"))
            selection = Selection(
                input=of,
                name=name,
                kind=known["kind"],
                otherwise=str(known.get("otherwise", known.get("choices", ["optional"])[0])),
                range_in_words=kind.get("words", ""),
                choices=tuple(known.get("choices", ())),
                meaning=known.get("meaning") or meanings.get(name, ""),
                operand=known.get("operand", name) if "driver" in known else "",
                used_in=tuple(known["used_in"]),
                lowest=lowest,
                highest=highest,
                suspect_from=_number(suspect_from),
                outlets=tuple(
                    Outlet(way, *fed.split(" by "))
                    for way in ("feeds", "alters", "fills")
                    for fed in known.get(way, ())
                ),
                acts=known.get("acts", ""),
                needs=tuple(known.get("needs", ())),
            )
            selections.append(selection)
    return sorted(selections, key=lambda selection: selection.name)


@cache
def conditions() -> dict[str, Condition]:
    declared = _declared()["conditions"]
    return {name: Condition(c["words"], c.get("any", {})) for name, c in declared.items()}


@cache
def _declared() -> dict[str, Any]:
    return dict(read_yaml(DECLARATIONS)["models"][0]["config"]["meta"])


def _number(declared: object) -> Decimal | None:
    return None if declared is None else Decimal(str(declared))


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
