"""Poisson frequency and gamma severity with a log link, fitted by glum to summed cells.

It gives logarithms, and SQL does the rest. It imports nothing of onlevel, which a host may
not have, and no numerical library unless a filing asks for a GLM.
"""

# ruff: noqa: ANN401, PLC0415
import json
import warnings
from importlib.util import find_spec
from typing import Any

Row = dict[str, Any]
Cells = dict[str, Any]

COLUMNS = {"plan_id": "int", "sample": "varchar", "part": "varchar", "level_id": "int"}
COLUMNS |= {"status": "varchar", "parameter_count": "int", "observation_count": "bigint"}
COLUMNS |= dict.fromkeys(("estimate", "standard_error", "deviance", "null_deviance"), "double")
COLUMNS |= dict.fromkeys(("aic", "dispersion"), "double")
SUMS = {
    "frequency": ("exposure", "claim_count"),
    "severity": ("row_count", "loss", "loss_squares", "loss_logarithms"),
}
MOST_ITERATIONS = 100
# No relativity is a thousand times another. An estimate that large is on its way to infinity.
WILD = 7


def model(dbt: Any, session: Any) -> Any:
    parts = {"frequency": dbt.ref("onlevel", "int_glm_cells")}
    parts["severity"] = dbt.ref("onlevel", "int_glm_severities")
    wanted = dbt.ref("onlevel", "int_class_levels").filter(
        "relativity_method = 'glm' and has_counts"
    )
    names = ["plan_id", "slot", "level_id", "is_base", "current_relativity", "held_relativity"]
    levels = [dict(zip(names, row, strict=True)) for row in wanted.select(*names).fetchall()]
    levels.sort(key=lambda level: level["level_id"])
    rows: list[Row] = []
    for plan in sorted({level["plan_id"] for level in levels}):
        if find_spec("glum"):
            rows += fit_plan(plan, parts, [level for level in levels if level["plan_id"] == plan])
        else:
            rows.append({"plan_id": plan, "sample": "all", "level_id": 0, "status": "no_glum"})
    text, types = json.dumps(rows, allow_nan=False), json.dumps([COLUMNS])
    return session.sql(f"select unnest(from_json('{text}', '{types}'), recursive := true)")


def fit_plan(plan: int, parts: dict[str, Any], levels: list[Row]) -> list[Row]:
    rows: list[Row] = []
    for part, relation in parts.items():
        own = relation.filter(f"plan_id = {plan}")
        keys = [f"level_{slot}" for slot in sorted({level["slot"] for level in levels})]
        keys += ["row_claims"] * (part == "severity")
        sums = [f"sum({name}) as {name}" for name in SUMS[part]]
        samples = {"all": own}
        if own.filter("is_holdout").limit(1).fetchall():
            samples["training"] = own.filter("not is_holdout")
        for sample, chosen in samples.items():
            summed = chosen.aggregate(", ".join(keys + sums), ", ".join(keys))
            # In one order, so that the sums of doubles come out the same on every run.
            cells = summed.filter(f"{SUMS[part][0]} > 0").order(", ".join(keys)).fetchnumpy()
            if len(cells[keys[0]]):
                found = fit(part, cells, levels)
                rows += [row | {"plan_id": plan, "sample": sample, "part": part} for row in found]
    return rows


def fit(part: str, cells: Cells, levels: list[Row]) -> list[Row]:
    """A row for each level, and one with the level 0 for the intercept and the statistics."""
    import numpy as np
    from glum import GeneralizedLinearRegressor

    if part == "severity":
        cells["claim_count"] = cells["row_claims"] * cells["row_count"]
    statuses, cells = _with_claims(cells, levels)
    failed = [{"level_id": 0, "status": "not_converged"}]
    if not len(cells["claim_count"]):
        return failed
    amount, weight = (
        (cells["claim_count"], cells["exposure"])
        if part == "frequency"
        else (cells["loss"], cells["claim_count"])
    )
    free = [level for level in levels if level["level_id"] not in statuses]
    design = _design(cells, free)
    # Levels that a few of the cells tell apart need no look at the rest.
    if _aliased(design, free, every=101) and (aliased := _aliased(design, free)):
        statuses |= aliased
        free = [level for level in free if level["level_id"] not in aliased]
        design = _design(cells, free)
    # What is not fitted stays as it is selected, or else as it is now. The frequency carries it.
    fixed = {
        level["level_id"]: np.log(float(level["held_relativity"] or level["current_relativity"]))
        for level in levels
        if part == "frequency" and statuses.get(level["level_id"]) in ("held", "aliased")
    }
    offset = _summed(cells, levels, fixed)
    scale = amount.sum() / weight.sum()
    glm = GeneralizedLinearRegressor(
        family="poisson" if part == "frequency" else "gamma",
        link="log",
        alpha=0,
        fit_intercept=False,
        gradient_tol=1e-10,
        max_iter=MOST_ITERATIONS,
    )
    # The start goes in the offset, since without an intercept glum misreads its own `start_params`.
    start = _balanced(cells, free, amount, weight * scale * np.exp(offset))
    started = offset + design.matvec(start)
    try:
        with warnings.catch_warnings(action="ignore"):
            glm.fit(design, amount / weight / scale, sample_weight=weight, offset=started)
        logarithms = start + glm.coef_
        if glm.n_iter_ >= MOST_ITERATIONS or not np.all(np.abs(logarithms) < WILD):
            return failed
        mean = scale * np.exp(design.matvec(logarithms) + offset)
        information = np.asarray(design.sandwich(weight * mean if part == "frequency" else weight))
        variances = np.diag(np.linalg.inv(information))
    except (np.linalg.LinAlgError, ValueError):
        return failed

    describe = _poisson if part == "frequency" else _gamma
    summary = describe(cells, mean, np.exp(offset), design.shape[1])
    errors = [None] * len(variances)
    if summary["dispersion"] is not None:
        errors = np.sqrt(variances * (1 if part == "frequency" else summary["dispersion"])).tolist()
    estimates = [logarithms[0] + np.log(scale), *logarithms[1:]]
    rows = [
        {"level_id": level["level_id"], "status": "fitted", "estimate": b, "standard_error": error}
        for level, b, error in zip([{"level_id": 0}, *free], estimates, errors, strict=True)
    ]
    rows[0] |= summary | {"parameter_count": design.shape[1]}
    return rows + [
        {"level_id": level_id, "status": status, "estimate": fixed.get(level_id, 0)}
        for level_id, status in statuses.items()
    ]


def _with_claims(cells: Cells, levels: list[Row]) -> tuple[dict[int, str], Cells]:
    """Why each level is not fitted, and the cells without the levels that have no claims."""
    import numpy as np

    statuses: dict[int, str] = {}
    is_kept = np.ones(len(cells["claim_count"]), dtype=bool)
    for slot in sorted({level["slot"] for level in levels}):
        own, ids = [level for level in levels if level["slot"] == slot], cells[f"level_{slot}"]
        claims = np.bincount(ids, cells["claim_count"], own[-1]["level_id"] + 1)
        if own[0]["held_relativity"] is not None:
            statuses |= {level["level_id"]: "held" for level in own}
            continue
        statuses |= {n: "no_claims" for level in own if claims[n := level["level_id"]] <= 0}
        is_kept &= claims[ids] > 0
        reference = max(own, key=lambda o: (claims[o["level_id"]] > 0, o["is_base"]))
        statuses.setdefault(reference["level_id"], "reference")
    return statuses, cells if is_kept.all() else {name: c[is_kept] for name, c in cells.items()}


def _design(cells: Cells, free: list[Row]) -> Any:
    """A column of ones, and then one for each free level."""
    import numpy as np
    import pandas as pd
    import tabmat

    blocks = [tabmat.DenseMatrix(np.ones((len(cells["claim_count"]), 1)))]
    for slot in sorted({level["slot"] for level in free}):
        ids, own = cells[f"level_{slot}"], [o["level_id"] for o in free if o["slot"] == slot]
        codes = np.zeros(max(ids.max(), *own) + 1, dtype=np.int32)
        codes[own] = range(1, len(own) + 1)
        column = pd.Categorical.from_codes(codes[ids], range(len(own) + 1), validate=False)
        blocks.append(tabmat.CategoricalMatrix(column, drop_first=True))
    return tabmat.SplitMatrix(blocks) if blocks[1:] else blocks[0]


def _balanced(cells: Cells, free: list[Row], amount: Any, expected: Any) -> Any:
    """Where the fit starts: each variable in turn, balanced to its totals.

    A round costs less than an iteration of the fit, and they go on while each gains a digit.
    """
    import numpy as np

    start = dict.fromkeys([0, *(level["level_id"] for level in free)], 0.0)
    variables = []
    for slot in sorted({level["slot"] for level in free}):
        ids, own = cells[f"level_{slot}"], [o["level_id"] for o in free if o["slot"] == slot]
        variables.append((ids, own, np.bincount(ids, amount, max(own) + 1)))
    earlier, largest = np.inf, 1e9
    while 1e-9 < largest < earlier / 10:
        earlier, largest = largest, 0
        for ids, own, actual in variables:
            fitted = np.bincount(ids, expected, len(actual))
            rest = np.setdiff1d(range(len(actual)), own)
            with np.errstate(all="ignore"):
                steps = np.full(len(actual), np.log(actual[rest].sum() / fitted[rest].sum()))
                steps[own] = np.log(actual[own] / fitted[own])
            steps = np.nan_to_num(steps, posinf=0, neginf=0)
            # No level has the id 0, which is the intercept's.
            start |= {n: start[n] + steps[n] - steps[0] for n in own} | {0: start[0] + steps[0]}
            expected *= np.exp(steps).take(ids)
            largest = max(largest, np.abs(steps).max())
    return np.array(list(start.values()))


def _aliased(design: Any, free: list[Row], every: int = 1) -> dict[int, str]:
    """The levels whose cells the levels before them already tell apart."""
    import numpy as np

    rows = np.arange(0, design.shape[0], every, dtype=np.int32)
    rest = np.array(design.sandwich(np.ones(design.shape[0]), rows))
    sizes, aliased = np.diag(rest).copy(), {}
    for column, level in enumerate([{"level_id": 0}, *free]):
        if rest[column, column] <= 1e-9 * sizes[column]:
            aliased[level["level_id"]] = "aliased"
        else:
            rest -= np.outer(rest[column], rest[column]) / rest[column, column]
    return aliased


def _summed(cells: Cells, levels: list[Row], logarithms: dict[int, float]) -> Any:
    import numpy as np

    table = np.zeros(levels[-1]["level_id"] + 1)
    table[list(logarithms)] = list(logarithms.values())
    slots = sorted({level["slot"] for level in levels if level["level_id"] in logarithms})
    return sum((table[cells[f"level_{s}"]] for s in slots), np.zeros(len(cells["claim_count"])))


def _poisson(cells: Cells, frequency: Any, fixed: Any, parameters: int) -> Row:
    from scipy.special import gammaln, xlogy

    claims, expected = cells["claim_count"], cells["exposure"] * frequency
    flat = cells["exposure"] * fixed * claims.sum() / (cells["exposure"] * fixed).sum()
    freedom = len(claims) - parameters
    likelihood = (xlogy(claims, expected) - expected - gammaln(claims + 1)).sum()
    return {
        "observation_count": len(claims),
        "deviance": 2 * (xlogy(claims, claims / expected) - claims + expected).sum(),
        "null_deviance": 2 * xlogy(claims, claims / flat).sum(),
        "aic": 2 * parameters - 2 * likelihood,
        "dispersion": ((claims - expected) ** 2 / expected).sum() / freedom if freedom > 0 else 1,
    }


def _gamma(cells: Cells, severity: Any, _: Any, parameters: int) -> Row:
    """Each original row is an observation: its mean claim, with its claims as the weight."""
    import numpy as np
    from scipy.special import gammaln

    each, rows, loss, claims = (
        cells[n] for n in ("row_claims", "row_count", "loss", "claim_count")
    )
    logarithms = cells["loss_logarithms"] - rows * np.log(each)

    def deviance(mean: Any) -> Any:
        return 2 * (loss / mean - claims - each * (logarithms - rows * np.log(mean))).sum()

    summary = {"observation_count": int(rows.sum()), "deviance": deviance(severity)}
    summary |= {"null_deviance": deviance(loss.sum() / claims.sum()), "dispersion": None}
    squares = (cells["loss_squares"] / each / severity**2 - 2 * loss / severity + claims).sum()
    if rows.sum() > parameters and squares > 1e-9 * claims.sum():
        dispersion = squares / (rows.sum() - parameters)
        shape = each / dispersion
        likelihood = shape * (logarithms + rows * np.log(shape / severity)) - logarithms
        likelihood -= loss / severity / dispersion + rows * gammaln(shape)
        summary |= {"dispersion": dispersion, "aic": 2 * parameters - 2 * likelihood.sum()}
    return summary
