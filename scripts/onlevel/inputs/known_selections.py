"""The factors and assumptions that can be selected, as the dbt project declares them."""

from dataclasses import dataclass
from types import SimpleNamespace

import duckdb
import jinja2
import yaml

from onlevel.project import PROJECT_DIR

MODELS = PROJECT_DIR / "models"
# For names that are no column of a mart, or are one in other units.
MEANINGS = {
    "link_ratio": "The growth from the age in age_months to the next, in place of the average.",
    "link_excluded": "1 leaves that year's link at that age out of the averages.",
    "tail_factor": "The growth after the triangle's last age.",
    "selected_deviation": "A territory's deviation. Name the territory, with the year *.",
    "complement_method": "How the complement of credibility is derived.",
    "year_basis": "Calendar years with accident years, or policy years.",
    "link_years": "How many of the latest links to average. Else all.",
    "premium_trend_steps": "Whether premium is trended in one step or two.",
    "trend_window": "How many of the latest points the chosen fit uses. Else all.",
    "trend_point_months": "The months that each point covers: 12 for years ending each quarter.",
    "trend_seasonality": "Whether points of under a year are fitted with seasons.",
    "reform_date": "The date of a level shift in losses.",
    "selected_rate_change": "The coverage's change, in place of the indication.",
    "sensitivity_trend_step": "The step in loss trend.",
    "sensitivity_development_step": "The step in the development factors, as a share of them.",
    "sensitivity_credibility_step": "The step in the credibility standard, as a share of it.",
    "sensitivity_rate_step": "The step in expenses, profit, discounting and the complement.",
}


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


def known_selections() -> list[Selection]:
    (path,) = MODELS.rglob("int_known_selections.sql")
    measures = _triangle_measures()
    macros = SimpleNamespace(triangle_measures=lambda: measures)
    model = jinja2.Template(path.read_text(encoding="utf-8")).render(onlevel=macros)
    with duckdb.connect() as connection:
        rows = connection.execute(f"""
            select input, name, kind, coalesce(default_text, otherwise),
                coalesce(range_in_words, ''), coalesce(choices, '')
            from ({model}) order by name
        """).fetchall()
    meanings = _mart_descriptions() | MEANINGS
    for measure, column in measures.items():
        for ending in ("link_ratio", "link_excluded", "tail_factor"):
            meanings[f"{measure}_{ending}"] = f"Of {column}. {MEANINGS[ending]}"
    return [
        Selection(of, name, kind, otherwise, words, tuple(choices.split()), meanings.get(name, ""))
        for of, name, kind, otherwise, words, choices in rows
    ]


def _triangle_measures() -> dict[str, str]:
    """What the dbt macro of this name hands to `return`."""
    start = "{% macro triangle_measures()"
    texts = (path.read_text(encoding="utf-8") for path in (PROJECT_DIR / "macros").rglob("*.sql"))
    macro = next(text for text in texts if start in text).partition(start)[2]
    measures: dict[str, str] = {}
    body = macro.partition("%}")[2].partition("{% endmacro")[0]
    jinja2.Template(body).render({"return": measures.update})
    return measures


def _mart_descriptions() -> dict[str, str]:
    marts = [
        model
        for path in sorted((MODELS / "marts").rglob("*.yml"))
        for model in yaml.safe_load(path.read_text(encoding="utf-8")).get("models", [])
    ]
    # The exhibit that applies a factor says what it is for. The others say how it is derived.
    marts.sort(key=lambda mart: (mart["name"] == "rate_level", mart["name"].endswith("_exhibit")))
    return {
        column["name"]: column.get("description", "").strip()
        for mart in marts
        for column in mart.get("columns", [])
    }
