"""The diagnostics of a class plan, against statsmodels and direct calculation."""

from hashlib import md5

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from statsmodels.formula.api import glm

from class_filings import policies
from formula_check import disagreements, filings_of
from onlevel.reports.charts import charts_of, svg_of
from small_filing import together
from warehouse import planned
from worked import CASES


def is_held_out(policy):
    return md5(f"onlevel {policy}".encode()).hexdigest() < "33"


def dated(code):
    filing = policies(code)
    for number, row in enumerate(filing.inputs["class_experience"]):
        row["year"] = str(2021 + number % 3)
    return filing


def filings():
    yield dated("dated")

    # The manual charges more for y, as the holdout does. The rest says the opposite.
    misled = policies("misled").factor("variable_held", 1, variable="kind")
    for row in misled.inputs["class_experience"]:
        if row["zone"] == "x" and not is_held_out(row["policy_id"]):
            row["loss"] = f"{float(row['loss']) * 4:.2f}"
    yield misled.factor("variable_held", 1, variable="zone", scenario="held")

    large = policies("large")
    rows = large.inputs["class_experience"]
    next(r for r in rows if (r["kind"], r["claim_count"]) == ("c", "1"))["loss"] = "200000"
    yield large

    tried = policies("tried").factor("variable_held", 1, variable="zone", scenario="held")
    for row in tried.inputs["rating_factors"]:
        row["relativity"] = "" if row["variable"] == "zone" else row["relativity"]
    yield tried

    yield CASES["a_variable_is_tried"]()


FILINGS = {filing.code: filing for filing in filings()}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    return planned(tmp_path_factory.mktemp("class_review"), together(FILINGS.values()))


def frame_of(code):
    amounts = dict.fromkeys(("exposure", "claim_count", "loss"), float)
    return pd.DataFrame(FILINGS[code].inputs["class_experience"]).astype(amounts)


def fitted(frame, terms, offsets=(0, 0)):
    """The logarithms of frequency and of severity."""
    has_claims, zeros = frame.claim_count > 0, 0 * frame.exposure
    poisson, gamma = sm.families.Poisson(), sm.families.Gamma(sm.families.links.Log())
    offset = np.log(frame.exposure) + offsets[0]
    frequency = glm(f"claim_count ~ {terms}", frame, family=poisson, offset=offset)
    claims, offset = frame[has_claims], (zeros + offsets[1])[has_claims]
    severity = glm(
        f"I(loss / claim_count) ~ {terms}",
        claims,
        family=gamma,
        var_weights=claims.claim_count,
        offset=offset,
    )
    return frequency.fit(tol=1e-13).params, severity.fit(tol=1e-13).params


def found(built, code, name):
    return built.rows("from findings where filing = ? and rule = ?", code, name)


def test_a_year_under_the_glm_is_a_refit_with_the_other_variables_held(built):
    frame = frame_of("dated")
    parts = fitted(frame, "kind + zone")
    theirs = []
    for _, year in [*frame.groupby("year"), ("total", frame)]:
        offsets = [part["zone[T.y]"] * (year.zone == "y") for part in parts]
        theirs.append(np.exp(sum(fitted(year, "kind", offsets))["kind[T.b]"]))
    rows = built.rows("from class_stability where filing = 'dated' and level = 'b' order by place")
    assert [float(row["relativity"]) for row in rows] == pytest.approx(theirs, abs=6e-5)
    assert theirs[-1] == pytest.approx(np.exp(sum(parts)["kind[T.b]"]))


def test_experience_without_years_has_no_stability(built):
    assert built.rows("from class_stability where filing = 'large'") == []


def test_the_double_lift_and_the_error_of_the_ginis(built):
    frame = frame_of("dated")
    is_held = frame.policy_id.map(is_held_out)
    logs, held = sum(fitted(frame[~is_held], "kind + zone")), frame[is_held].copy()
    kinds = {"a": 0, "b": logs["kind[T.b]"], "c": logs["kind[T.c]"]}
    held["glm"] = np.exp(held.kind.map(kinds) + logs["zone[T.y]"] * (held.zone == "y"))
    held["manual"] = held.kind.map({"a": 1, "b": 1.2, "c": 0.9}) * (1 + 0.1 * (held.zone == "y"))
    held["actual"] = held.loss / held.exposure

    def ranks(rates):
        shares = held.exposure.groupby(rates).sum() / held.exposure.sum()
        return rates.map(shares.cumsum() - shares / 2)

    rows = built.rows("from glm_lift where filing = 'dated' order by place")
    tenths = (10 * ranks(held.glm / held.manual)).astype(int)
    for name in ("glm", "manual", "actual"):
        amounts = held[name] * held.exposure
        theirs = amounts.groupby(tenths).sum() / held.exposure.groupby(tenths).sum()
        ours = [float(r[f"double_{name}"]) for r in rows[:-1] if r["double_share"] is not None]
        assert ours == pytest.approx(theirs * held.exposure.sum() / amounts.sum(), abs=6e-5)
    gaps, shares = 2 * (ranks(held.glm) - ranks(held.manual)), held.loss / held.loss.sum()
    error = np.linalg.norm(shares * (gaps - gaps @ shares))
    assert float(rows[-1]["gini_standard_error"]) == pytest.approx(error, abs=6e-5)


@pytest.mark.parametrize("rule", ["holdout_prefers_manual"])
def test_a_glm_that_the_holdout_refutes_is_a_finding_where_it_is_used(built, rule):
    assert [row["scenario"] for row in found(built, "misled", rule)] == ["base"]
    assert found(built, "dated", rule) == []


def test_the_relativity_without_a_claim_is_near_that_of_a_refit(built):
    frame = frame_of("large")
    refit = np.exp(sum(fitted(frame[frame.loss < 200000], "kind + zone"))["kind[T.c]"])
    messages = [row["message"] for row in found(built, "large", "one_claim_drives_level")]
    [message] = [text for text in messages if "of kind c." in text]
    assert "one claim of 200000" in message
    assert "SECRET" not in message
    # It holds the other variables as they were fitted, where a refit moves them too.
    assert float(message.split("about ")[1].split(",")[0]) == pytest.approx(refit, rel=0.25)
    assert found(built, "dated", "one_claim_drives_level") == []


def test_a_tried_variable_is_fitted_but_stays_out_of_the_manual(built):
    [row] = built.rows(
        "from class_relativities where filing = 'tried' and scenario = 'base' and level = 'y'"
    )
    theirs = np.exp(sum(fitted(frame_of("tried"), "kind + zone"))["zone[T.y]"])
    assert float(row["indicated_relativity"]) == pytest.approx(theirs, abs=6e-5)
    assert row["selected_relativity"] == 1
    severities = {r["scenario"]: r["severity"] for r in found(built, "tried", "variable_tried")}
    assert severities == {"base": "warning", "held": "note"}


def test_the_documents_follow_their_formulas_and_draw_the_lift(built):
    loaded = {(f.code, f.scenario): f for f in filings_of(built.folder / "onlevel.duckdb")}
    for code in ("dated", "tried", "a_variable_is_tried"):
        assert list(disagreements(loaded[code, "base"])) == []
    [chart] = [chart for chart in charts_of(loaded["dated", "base"]) if "lift" in chart.title]
    rows = built.rows("from glm_lift where filing = 'dated' and not is_total order by place")
    drawn = [v for v in chart.spec["data"]["values"] if (v["panel"], v["series"]) == (2, "GLM")]
    assert [v["rate"] for v in drawn] == [float(r["double_glm"]) for r in rows if r["double_glm"]]
    assert ">Present manual<" in svg_of(chart)


def test_the_association_of_many_cells_is_from_a_sample(tmp_path):
    random, size = np.random.default_rng(1), 400_000
    counts = {"zip": 2000, "model": 300}
    frame = pd.DataFrame({name: random.integers(0, most, size) for name, most in counts.items()})
    frame["year"], frame["exposure"] = 2022, random.integers(1, 100, size) / 100
    levels = "".join(f"{name},{level},\n" for name, most in counts.items() for level in range(most))
    inputs = {
        "filings": "filing\nlarge\n",
        "class_experience": frame.to_csv(index=False),
        "rating_factors": f"variable,level,relativity\n{levels}",
    }
    [row] = planned(tmp_path, inputs).rows("from class_associations")
    table = frame.groupby(["zip", "model"]).exposure.sum().unstack(fill_value=0).to_numpy()
    expected = np.outer(table.sum(1), table.sum(0)) / table.sum()
    squares = ((table - expected) ** 2 / expected).sum() / table.sum()
    assert "sample" in row["basis"]
    # Without the correction for sampling, it is about 0.02 higher.
    assert float(row["cramers_v"]) == pytest.approx(np.sqrt(squares / 299), abs=0.005)
