"""Poisson frequency and gamma severity with a log link, fitted by glum to summed cells.

It gives logarithms, and SQL does the rest. It imports nothing of onlevel, which a host may
not have, and no numerical library unless a filing asks for a GLM.
"""

# ruff: noqa: ANN401, PLC0415
import json
import warnings
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from importlib import import_module
from importlib.util import find_spec
from math import isfinite, prod
from typing import Any

Row = dict[str, Any]
Cells = dict[str, Any]
Variables = list[tuple[Any, list[int]]]

COLUMNS = {"plan_id": "int", "sample": "varchar", "part": "varchar", "level_id": "int"}
COLUMNS |= {"status": "varchar", "parameter_count": "int", "observation_count": "bigint"}
COLUMNS |= dict.fromkeys(("estimate", "standard_error", "deviance", "null_deviance"), "double")
COLUMNS |= dict.fromkeys(("aic", "dispersion"), "double")
# What each part explains, and its weight.
AMOUNTS = {"frequency": ("claim_count", "exposure"), "severity": ("loss", "claim_count")}
MOST_ITERATIONS = 100
COMBINATIONS = 10_000
# No relativity is a thousand times another. An estimate that large is on its way to infinity.
WILD = 7


def model(dbt: Any, session: Any) -> Any:
    parts = {"frequency": dbt.ref("onlevel", "int_glm_cells")}
    parts["severity"] = dbt.ref("onlevel", "int_glm_severities")
    wanted = dbt.ref("onlevel", "int_class_levels").filter("fits_glm and has_counts")
    names = ["plan_id", "slot", "level_id", "is_base", "current_relativity", "held_relativity"]
    levels = [dict(zip(names, row, strict=True)) for row in wanted.select(*names).fetchall()]
    levels.sort(key=lambda level: level["level_id"])
    rows: list[Row] = []
    for plan in sorted({level["plan_id"] for level in levels}):
        if find_spec("glum"):
            rows += fit_plan(plan, parts, [level for level in levels if level["plan_id"] == plan])
        else:
            rows.append({"plan_id": plan, "sample": "all", "level_id": 0, "status": "no_glum"})
    # A statistic of a degenerate fit may be no number, and is then left blank.
    rows = [{k: v for k, v in r.items() if not isinstance(v, float) or isfinite(v)} for r in rows]
    text, types = json.dumps(rows, allow_nan=False), json.dumps([COLUMNS])
    return session.sql(f"select unnest(from_json('{text}', '{types}'), recursive := true)")


def fit_plan(plan: int, parts: dict[str, Any], levels: list[Row]) -> list[Row]:
    rows: list[Row] = []
    keys = [f"level_{slot}" for slot in sorted({level["slot"] for level in levels})]
    for part, relation in parts.items():
        cells = _fetched(relation.filter(f"plan_id = {plan}"), keys, levels[-1]["level_id"])
        samples = {"all": cells}
        if any((cells[f"training_{name}"] != cells[name]).any() for name in AMOUNTS[part]):
            samples["training"] = {key: cells[key] for key in keys} | {
                name: cells[f"training_{name}"] for name in AMOUNTS[part]
            }
        for sample, given in samples.items():
            if (has_weight := given[AMOUNTS[part][1]] > 0).any():
                found = fit(part, _where(has_weight, given), levels, is_described=sample == "all")
                rows += [row | {"plan_id": plan, "sample": sample, "part": part} for row in found]
    return rows


def _fetched(relation: Any, keys: list[str], last_id: int) -> Cells:
    """A level that the manual lacks is an error elsewhere, and is left out here."""
    narrow = "utinyint" if last_id < 2**8 else "int"
    columns = [f"cast({key} as {narrow}) as {key}" for key in keys]
    columns += [name for name in relation.columns if not name.startswith(("level_", "plan_"))]
    rated = relation.filter(" and ".join(f"{key} is not null" for key in keys))
    # Both threads need numpy, whose first import can fail if two make it at once.
    import_module("numpy.ma")
    with ThreadPoolExecutor(1) as pool:
        # That takes seconds, and DuckDB can sum the cells meanwhile.
        pool.submit(import_module, "glum")
        return dict(rated.select(", ".join(columns)).fetchnumpy())


def fit(part: str, cells: Cells, levels: list[Row], *, is_described: bool) -> list[Row]:
    """A row for each level, and one with the level 0 for the intercept and the statistics."""
    import numpy as np
    from glum import GeneralizedLinearRegressor

    statuses, cells = _with_claims(cells, levels)
    failed = [{"level_id": 0, "status": "not_converged"}]
    if not len(cells["claim_count"]):
        return failed
    amount, weight = (cells[name] for name in AMOUNTS[part])
    free = [level for level in levels if level["level_id"] not in statuses]
    variables = _places(cells, free)
    # Levels that a few of the cells tell apart need no look at the rest.
    if _aliased(variables, every=101) and (aliased := _aliased(variables)):
        statuses |= aliased
        free = [level for level in free if level["level_id"] not in aliased]
        variables = _places(cells, free)
    design = _design(variables, len(amount))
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
    start = _balanced(variables, amount, weight * scale * np.exp(offset))
    started = offset + design.matvec(start)
    try:
        with warnings.catch_warnings(action="ignore"):
            glm.fit(design, amount / weight / scale, sample_weight=weight, offset=started)
        logarithms = start + glm.coef_
        if glm.n_iter_ >= MOST_ITERATIONS or not np.all(np.abs(logarithms) < WILD):
            return failed
        estimates = [logarithms[0] + np.log(scale), *logarithms[1:]]
        rows = [
            {"level_id": level_id, "status": "fitted", "estimate": estimate}
            for level_id, estimate in zip(_columns(variables), estimates, strict=True)
        ]
        if is_described:
            mean = scale * np.exp(design.matvec(logarithms) + offset)
            describe = _poisson if part == "frequency" else _gamma
            summary, precision = describe(cells, mean, np.exp(offset), len(rows))
            rows[0] |= summary | {"parameter_count": len(rows)}
            if precision is not None:
                errors = np.sqrt(np.diag(np.linalg.inv(design.sandwich(precision))))
                rows = [row | {"standard_error": e} for row, e in zip(rows, errors, strict=True)]
    except (np.linalg.LinAlgError, ValueError):
        return failed
    return rows + [
        {"level_id": level_id, "status": status, "estimate": fixed.get(level_id, 0)}
        for level_id, status in statuses.items()
    ]


def _where(is_kept: Any, cells: Cells) -> Cells:
    return cells if is_kept.all() else {name: column[is_kept] for name, column in cells.items()}


def _with_claims(cells: Cells, levels: list[Row]) -> tuple[dict[int, str], Cells]:
    """Why each level is not fitted, and the cells without the levels that have no claims."""
    import numpy as np

    statuses: dict[int, str] = {}
    is_kept = np.ones(len(cells["claim_count"]), dtype=bool)
    claimed = np.flatnonzero(cells["claim_count"])
    for slot in sorted({level["slot"] for level in levels}):
        own, ids = [level for level in levels if level["slot"] == slot], cells[f"level_{slot}"]
        claims = np.bincount(ids[claimed], cells["claim_count"][claimed], own[-1]["level_id"] + 1)
        if own[0]["held_relativity"] is not None:
            statuses |= {level["level_id"]: "held" for level in own}
            continue
        if unclaimed := {n: "no_claims" for level in own if claims[n := level["level_id"]] <= 0}:
            statuses |= unclaimed
            is_kept &= claims[ids] > 0
        reference = max(own, key=lambda o: (claims[o["level_id"]] > 0, o["is_base"]))
        statuses.setdefault(reference["level_id"], "reference")
    return statuses, _where(is_kept, cells)


def _places(cells: Cells, free: list[Row]) -> Variables:
    """For each variable, every cell's place among its free levels (else 0), and their ids."""
    import numpy as np

    variables = []
    for slot in sorted({level["slot"] for level in free}):
        ids, own = cells[f"level_{slot}"], [o["level_id"] for o in free if o["slot"] == slot]
        places = np.zeros(max(int(ids.max()), *own) + 1, dtype=np.int32)
        places[own] = range(1, len(own) + 1)
        variables.append((places.take(ids), own))
    return variables


def _columns(variables: Variables) -> list[int]:
    """The level of each column of the design. No level has the id 0, which is the intercept's."""
    return [0, *(level_id for _, own in variables for level_id in own)]


def _design(variables: Variables, size: int) -> Any:
    """A column of ones, and then one for each free level."""
    import numpy as np
    import pandas as pd
    import tabmat

    blocks = [tabmat.DenseMatrix(np.ones((size, 1)))]
    for places, own in variables:
        column = pd.Categorical.from_codes(places, range(len(own) + 1), validate=False)
        blocks.append(tabmat.CategoricalMatrix(column, drop_first=True))
    return tabmat.SplitMatrix(blocks) if blocks[1:] else blocks[0]


def _balanced(variables: Variables, amount: Any, expected: Any) -> Any:
    """Where the fit starts: each variable in turn, balanced to its totals.

    A round costs far less than an iteration of the fit, and they go on while each halves the step.
    """
    import numpy as np

    ids = _columns(variables)
    start = np.zeros(max(ids) + 1)
    blocks = [
        (codes, block, np.bincount(codes, amount, len(block[0][0])))
        for codes, block in _blocks(variables)
    ]
    earlier, largest = np.inf, 1e9
    while 1e-11 < largest < earlier / 2:
        earlier, largest = largest, 0
        for codes, block, actual in blocks:
            fitted, factors = np.bincount(codes, expected, len(actual)), np.ones(len(actual))
            for places, own in block:
                with np.errstate(all="ignore"):
                    ratios = np.bincount(places, actual) / np.bincount(places, fitted * factors)
                    steps = np.nan_to_num(np.log(ratios), posinf=0, neginf=0)
                start[0] += steps[0]
                start[own] += steps[1:] - steps[0]
                factors *= np.exp(steps)[places]
                largest = max(largest, np.abs(steps).max())
            expected *= factors.take(codes)
    return start[ids]


def _blocks(variables: Variables) -> Iterator[tuple[Any, Variables]]:
    """A few variables at a time, so that one pass over the cells serves them all.

    A block has every cell's combination of levels, and its variables with combinations for cells.
    """
    import numpy as np

    waiting = list(variables)
    while waiting:
        block = [waiting.pop(0)]
        while waiting and prod(len(own) + 1 for _, own in [*block, waiting[0]]) <= COMBINATIONS:
            block.append(waiting.pop(0))
        columns, ids = zip(*block, strict=True)
        shape = [len(own) + 1 for own in ids]
        places = np.unravel_index(np.arange(prod(shape)), shape)
        yield np.ravel_multi_index(columns, shape), list(zip(places, ids, strict=True))


def _aliased(variables: Variables, every: int = 1) -> dict[int, str]:
    """The levels whose cells the levels before them already tell apart."""
    import numpy as np

    some = [(places[::every], own) for places, own in variables]
    ones = np.ones(len(some[0][0]) if some else 1)
    rest = np.array(_design(some, len(ones)).sandwich(ones))
    sizes, aliased = np.diag(rest).copy(), {}
    for column, level_id in enumerate(_columns(variables)):
        if rest[column, column] <= 1e-9 * sizes[column]:
            aliased[level_id] = "aliased"
        else:
            rest -= np.outer(rest[column], rest[column]) / rest[column, column]
    return aliased


def _summed(cells: Cells, levels: list[Row], logarithms: dict[int, float]) -> Any:
    import numpy as np

    table = np.zeros(levels[-1]["level_id"] + 1)
    table[list(logarithms)] = list(logarithms.values())
    slots = sorted({level["slot"] for level in levels if level["level_id"] in logarithms})
    return sum((table[cells[f"level_{s}"]] for s in slots), np.zeros(len(cells["claim_count"])))


def _poisson(cells: Cells, frequency: Any, fixed: Any, parameters: int) -> tuple[Row, Any]:
    """The statistics of the fit, and the precision of each cell's logarithm."""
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
    }, expected


def _gamma(cells: Cells, severity: Any, _: Any, parameters: int) -> tuple[Row, Any]:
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
        return summary, claims / dispersion
    return summary, None
