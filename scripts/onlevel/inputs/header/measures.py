"""Which figure a table holds, where only its title can tell."""

import re

from onlevel.common.spec import InputSpec

OTHER = "another figure"
OF_TRIANGLES = {
    "reported_count": r"\bcounts?\b|number of|\bnombre",
    "paid_loss": r"\bpaid\b|\bpayments\b|\bpay[ée]s?\b",
    "reported_loss": r"incurred|\breported\b|\bencourus?\b",
    OTHER: r"\b(outstanding|unpaid|ibnr|closed|open|ratios?|factors?|severity|premiums?|ultimates?"
    r"|average|(paid|incurred|reported) (alae|ulae|lae|dcc|expenses?))\b|^\W*case res",
}
# These may only qualify a figure, as in "Incurred losses, net of salvage".
QUALIFIERS = r"\b(reserves?|salvage|subrogation|recover(y|ies)|exposures?|[au]?lae|dcc)\b"
NOT_PREMIUM = r"\b(exposures?|policies|counts?|loss(es)?|claims|car years|average|unearned)\b"


def figures_in_title(title: str, spec: InputSpec) -> list[str]:
    """Each figure that the cells may be. A title that says nothing leaves the usual one."""

    def says(words: str) -> bool:
        return bool(re.search(words, title.replace("_", " "), re.IGNORECASE | re.MULTILINE))

    if spec.name == "triangles":
        names = [name for name, words in OF_TRIANGLES.items() if says(words)]
        if names == ["reported_count", "reported_loss"]:
            return ["reported_count"]
        return names or [OTHER if says(QUALIFIERS) else "reported_loss"]
    names = [column.name for column in spec.figures if not column.optional]
    if spec.name == "premiums":
        names += ["written_premium"] * says(r"\bwritten\b") + [OTHER] * says(NOT_PREMIUM)
    return names
