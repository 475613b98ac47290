"""The rules that a finding can have, as the dbt project declares them."""

from dataclasses import dataclass
from functools import cache

from onlevel.project import PROJECT_DIR, read_yaml

DECLARATIONS = PROJECT_DIR / "models" / "checks" / "review" / "int_rules.yml"


@dataclass(frozen=True)
class Rule:
    topic: str
    # The usual one, and then that of a milder case if it has one.
    severities: tuple[str, ...]
    meaning: str


@cache
def rules() -> dict[str, Rule]:
    declared = read_yaml(DECLARATIONS)["models"][0]["config"]["meta"]["rules"]
    return {
        name: Rule(rule["topic"], (rule["severity"], *rule.get("also", ())), rule["meaning"])
        for name, rule in declared.items()
    }


def severity_of(rule: str, *, is_mild: bool = False) -> str:
    return rules()[rule].severities[1 if is_mild else 0]
