"""The refined GLM against statsmodels, against scipy's optimisers, and against docs/glm.md."""

from itertools import pairwise

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from scipy import optimize, stats
from statsmodels.formula.api import glm
from threadpoolctl import threadpool_limits

from formula_check import disagreements, filings_of
from glm_filings import AGES, NAMES, ROWS, ZONES, fold_of, refined_fits, wide
from small_filing import together
from warehouse import planned

FRAME = pd.DataFrame(ROWS, columns=NAMES.split())
BANDED = FRAME[FRAME.age != "(blank)"].assign(
    band=lambda f: pd.cut(f.age.astype(int), [0, 24, 44, 999], labels=["young", "middle", "old"])
)
IN_ORDER = ["5", "20", "30", "40", "50", "100"]
LEVELS = [*AGES, *ZONES]
PARTS = ("frequency", "severity")


@pytest.fixture(scope="module", autouse=True)
def one_thread():
    """On a busy machine, threads make these small fits many times slower."""
    with threadpool_limits(1):
        yield


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    return planned(tmp_path_factory.mktemp("glm"), together(refined_fits()))


def figures(built, filing, name, mart="glm_relativities", key="level"):
    rows = built.rows(f"select {key} as k, {name} as x from {mart} where filing = ?", filing)
    return pd.Series({row["k"]: row["x"] for row in rows}, dtype=float)


def rated(built, filing, frame, *keys, name="relativity"):
    """Each row's relativity, against the first row's."""
    ours = figures(built, filing, name)
    rates = np.prod([ours[frame[key]].to_numpy() for key in keys], axis=0)
    return rates / rates[0]


def fits_of(frame, terms):
    claims = frame[frame.claim_count > 0]
    poisson, gamma = sm.families.Poisson(), sm.families.Gamma(sm.families.links.Log())
    frequency = glm(f"claim_count ~ {terms}", frame, family=poisson, exposure=frame.exposure)
    severity = glm(
        f"I(loss / claim_count) ~ {terms}", claims, family=gamma, var_weights=claims.claim_count
    )
    options = {"tol": 1e-9, "tol_criterion": "params", "wls_method": "qr"}
    return {"frequency": frequency.fit(**options), "severity": severity.fit(**options)}


def predicted(frame, terms):
    rates = np.prod([fit.predict(frame) for fit in fits_of(frame, terms).values()], axis=0)
    return rates / rates[0]


def messages(built, filing, rule):
    query = "select message from findings where filing = ? and rule = ? order by message"
    return [row["message"] for row in built.rows(query, filing, rule)]


def half_deviance(part, frame):
    """Less a constant, with its gradient, in an intercept and a coefficient for each level."""
    columns = [(frame.age == level) | (frame.zone == level) for level in LEVELS]
    design = np.column_stack([np.ones(len(frame)), *columns])
    exposure, claims, loss = frame[["exposure", "claim_count", "loss"]].to_numpy().T

    def at(coefficients):
        rate = design @ coefficients
        if part == "frequency":
            expected = exposure * np.exp(rate)
            return (expected - claims * rate).sum(), design.T @ (expected - claims)
        scaled = loss / 1000 / np.exp(rate)
        return (scaled + claims * rate).sum(), design.T @ (claims - scaled)

    return at


def optimum(part, frame, penalty=0, *, rising=False):
    """The likelihood and the penalty as docs/glm.md gives them, by SLSQP."""
    present = np.log([*AGES.values(), *ZONES.values()]) if part == "frequency" else 0
    sign = 1 if part == "frequency" else -1
    unpenalised = half_deviance(part, frame)

    def objective(x):
        value, slope = unpenalised(x)
        gap = sign * (x[1:] - present)
        slope[1:] += penalty * sign * np.expm1(gap)
        return (value + penalty * (np.expm1(gap) - gap).sum()) / 1000, slope / 1000

    unit = np.eye(1 + len(LEVELS))[1:]
    steps = np.diff([unit[LEVELS.index(level)] for level in IN_ORDER], axis=0)
    order = [optimize.LinearConstraint(steps, 0)] * rising
    options = {"ftol": 1e-16, "maxiter": 1000}
    start = np.zeros(1 + len(LEVELS))
    return optimize.minimize(
        objective, start, jac=True, method="SLSQP", constraints=order, options=options
    ).x


@pytest.mark.parametrize(
    ("filing", "part", "penalty"),
    [
        ("rising_counts", "frequency", 0),
        ("drawn_rising", "frequency", 25),
        ("drawn", "frequency", 25),
        ("drawn", "severity", 25),
        ("other_units", "frequency", 25),
        ("other_units", "severity", 25),
    ],
)
def test_a_shaped_or_penalised_fit_is_the_optimum(built, filing, part, penalty):
    theirs = pd.Series(optimum(part, FRAME, penalty, rising="rising" in filing)[1:], LEVELS)
    theirs -= [theirs["30" if level in AGES else "x"] for level in LEVELS]
    ours = figures(built, filing, f"{part}_relativity")
    assert ours[LEVELS].to_numpy() == pytest.approx(np.exp(theirs).to_numpy(), abs=2e-6)


def test_levels_that_would_turn_back_are_fitted_as_one(built):
    plain = figures(built, "plain", "relativity")[IN_ORDER]
    pools = (plain.diff() > 0).cumsum()
    assert list(pools) == [0, 1, 1, 2, 2, 3]
    frame = FRAME.assign(pool=FRAME.age.map(pools).fillna(-1))
    ours = rated(built, "rising", frame, "age", "zone")
    assert ours == pytest.approx(predicted(frame, "C(pool) + zone"), rel=5e-6)
    selected = figures(built, "rising", "selected_relativity", "class_relativities")
    assert all(low <= high for low, high in pairwise(selected[IN_ORDER]))
    assert not messages(built, "rising", "out_of_shape")


def test_a_smooth_variable_is_a_natural_spline(built):
    place = FRAME.age.map(dict(zip(IN_ORDER, range(6), strict=True))).fillna(0)
    # With knots at 0, 2.5 and 5, in truncated powers.
    bend = place**3 / 5 - (place - 2.5).clip(0) ** 3 / 2.5
    frame = FRAME.assign(place=place, bend=bend, blank=FRAME.age == "(blank)")
    theirs = predicted(frame, "place + bend + blank + zone")
    assert rated(built, "smooth", frame, "age", "zone") == pytest.approx(theirs, rel=5e-6)


def test_the_largest_penalty_gives_the_present_manual(built):
    assert figures(built, "drawn_fully", "relativity").to_dict() == pytest.approx(
        AGES | ZONES, abs=2e-6
    )


@pytest.mark.parametrize("part", PARTS)
def test_cross_validation_takes_the_penalty_that_foretells_best(built, part):
    folds = FRAME.policy_id.map(fold_of)

    def score(penalty):
        fits = {n: optimum(part, FRAME[~folds.isin([0, n])], penalty) for n in (1, 2, 3, 4)}
        return sum(half_deviance(part, FRAME[folds == n])(fit)[0] for n, fit in fits.items())

    best = min((1, 3, 10, 30, 100, 300, 1000, 3000, 10_000), key=score)
    assert figures(built, "validated", "penalty", "glm_fits", "part")[part] == best


def test_neither_the_penalty_nor_the_tested_fit_sees_the_holdout(built):
    query = """
        select
            part, level, sample, penalty, round(case when sample = 'training' then estimate end, 9)
        from onlevel_working.int_glm_estimates as fit
        join onlevel_working.int_class_plans using (plan_id)
        left join (select plan_id, level_id, level from onlevel_working.int_glm_levels)
            using (plan_id, level_id)
        where filing = ? order by all
    """
    rows = built.rows(query, "validated")
    assert any(row["sample"] == "training" for row in rows)
    assert rows == built.rows(query, "other_holdout")


@pytest.mark.parametrize(
    ("filing", "frame", "variable", "terms", "without"),
    [
        ("plain", FRAME, "age", "age + zone", "zone"),
        ("plain", FRAME, "zone", "age + zone", "age"),
        ("interaction", BANDED, "a_both", "band * zone", "band + zone"),
    ],
    ids=["age", "zone", "interaction"],
)
def test_the_tests_are_those_of_statsmodels(built, filing, frame, variable, terms, without):
    query = "from glm_variable_tests where filing = ? and variable = ? and part = ?"
    fewer = fits_of(frame, without)
    for part, fit in fits_of(frame, terms).items():
        change, freedom = fewer[part].deviance - fit.deviance, fit.df_model - fewer[part].df_model
        chance = stats.chi2.sf(change, freedom)
        if part == "severity":
            chance = stats.f.sf(change / freedom / fit.scale, freedom, fit.df_resid)
        [ours] = built.rows(query, filing, variable, part)
        assert float(ours["deviance_change"]) == pytest.approx(change, abs=0.006)
        assert ours["degrees_of_freedom"] == int(freedom)
        assert float(ours["p_value"]) == pytest.approx(chance, abs=1e-6)


@pytest.mark.parametrize(
    ("filing", "blank"), [("rising", AGES), ("smooth", AGES), ("drawn", LEVELS)]
)
def test_errors_and_tests_that_do_not_apply_are_blank(built, filing, blank):
    for name in ("frequency_standard_error", "severity_standard_error", "lower_bound"):
        assert set(figures(built, filing, name).dropna().index) == {"y", "z"} - set(blank)
    tested = figures(built, filing, "p_value", "glm_variable_tests", "variable").dropna()
    assert list(tested.index) == ["zone"] * ("y" not in blank)
    assert len(messages(built, filing, "errors_left_blank")) == 1
    assert not messages(built, "plain", "errors_left_blank")


def test_a_table_of_two_keys_is_an_interaction(built):
    frame = BANDED.assign(both=BANDED.band.astype(str) + " / " + BANDED.zone)
    ours = figures(built, "interaction", "relativity")
    ours.index = [" / ".join(sorted(level.split(" / "), key=len)[::-1]) for level in ours.index]
    rates = np.prod([ours[frame[key]].to_numpy() for key in ("band", "zone", "both")], axis=0)
    assert rates / rates[0] == pytest.approx(predicted(frame, "band * zone"), rel=5e-6)
    at_a_base = [level for level in set(frame.both) if "middle" in level or "x" in level]
    assert list(ours[at_a_base]) == [1] * 5
    assert not messages(built, "interaction", "aliased_level")


def test_an_interaction_leaves_a_main_effect_its_shape(built):
    bands = ["young", "middle", "old"]
    free = figures(built, "interaction", "relativity")[bands]
    assert free.is_monotonic_increasing
    shaped = figures(built, "shaped_interaction", "relativity")[bands]
    assert shaped.to_numpy() == pytest.approx(free.to_numpy(), abs=2e-6)


def test_groups_are_fitted_in_the_order_of_their_bands(built):
    # Their pure premiums rise with age, so to fall they can only be level.
    ours = rated(built, "grouped", BANDED, "band", "zone")
    assert ours == pytest.approx(predicted(BANDED, "zone"), rel=5e-6)


def test_a_wide_variable_is_fitted_as_any_other(built):
    amounts = dict.fromkeys(("exposure", "claim_count", "loss"), float)
    frame = pd.DataFrame(wide().inputs["class_experience"]).astype(amounts)
    base = built.rows("from class_relativities where filing = 'wide' and variable = 'size'")[0]
    fits = fits_of(frame, f"zone + C(size, Treatment('{base['base_level']}'))")
    for part, fit in fits.items():
        levels = [name.split("T.")[-1].rstrip("]") for name in fit.params.index[1:]]
        for name, theirs in (("relativity", np.exp(fit.params)), ("standard_error", fit.bse)):
            ours = figures(built, "wide", f"{part}_{name}")[levels].to_numpy()
            assert ours == pytest.approx(theirs.to_numpy()[1:], abs=2e-6)


@pytest.mark.parametrize(
    ("filing", "expected"),
    [
        # (36,000 + 39,000) / (200 + 300) over 100,000 / 1,000.
        ("pooled", [1, 1.5, 1.5, 2.2]),
        # Levels without claims or exposure join a neighbour: 100,000 / 1,000, and 30,000 / 200.
        ("gapped", [1, 1, 1.5, 1.5, 1.5]),
        # The line keeps the claims' mean place: (r + 2 r^2) / (1 + r + r^2) = 9 / 7.
        ("line", [1, (1 + 46**0.5) / 5, ((1 + 46**0.5) / 5) ** 2]),
        ("thin_plain", [1, 3]),
    ],
)
def test_the_examples_by_hand(built, filing, expected):
    ours = figures(built, filing, "relativity").sort_index().to_numpy()
    assert ours == pytest.approx(expected, abs=1e-6)


def test_the_test_by_hand(built):
    rise = 2 * (100 * np.log(100 / (115 / 1.05)) + 15 * np.log(15 / (115 / 21)))
    ours = figures(built, "thin_plain", "deviance_change", "glm_variable_tests", "part")
    assert ours["frequency"] == pytest.approx(rise, abs=0.005)


def test_the_penalty_by_hand(built):
    def frequencies(scale):
        return np.array([100 + 10, 15 + 10]) / (
            np.array([1000, 50]) + 10 / scale / np.array([1, 1.5])
        )

    scale = optimize.brentq(lambda s: (frequencies(s) / [1, 1.5]).mean() - s, 0.01, 1)
    base, thin = frequencies(scale)
    assert figures(built, "thin_drawn", "relativity")["2"] == pytest.approx(thin / base, abs=1e-6)


@pytest.mark.parametrize(
    ("filing", "rule", "words"),
    [
        ("too_many_levels", "too_many_levels", ["would fit 4002 levels"]),
        ("many_held", "too_many_levels", []),
        ("no_folds", "no_folds", ["cannot be cross-validated"]),
        ("mistyped", "out_of_range", ["none, cross_validated, or a number"]),
        ("out_of_shape", "out_of_shape", ["turn back from 2 to 3"]),
        ("of_words", "refinement_unused", ["its levels are not bands or numbers"]),
        ("of_held", "refinement_unused", ["it is held"]),
        ("of_one_way", "refinement_unused", ["has a glm_penalty but no GLM", "is not glm"]),
        ("drawn", "errors_left_blank", ["no standard error"]),
    ],
)
def test_what_cannot_be_done_as_asked_is_a_finding(built, filing, rule, words):
    found = messages(built, filing, rule)
    assert len(found) == len(words), found
    assert all(any(own in message for message in found) for own in words), found


def test_the_documents_follow_their_formulas(built):
    filings = {f.code: f for f in filings_of(built.folder / "onlevel.duckdb")}
    for code in ("validated", "interaction"):
        assert filings[code].rows["glm_variable_tests"]
        assert list(disagreements(filings[code])) == []
