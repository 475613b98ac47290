"""Poisson frequency and gamma severity with a log link, fitted by glum to summed cells.

It gives logarithms, and SQL does the rest. It imports nothing of onlevel, which a host may
not have, and no numerical library unless a filing asks for a GLM.

Every refinement is an ordinary fit of other cells or columns. A penalty adds cells that agree with
the manual, `rising` and `falling` pool levels, and `smooth` puts a curve in their place.
"""

# ruff: noqa: ANN401, PLC0415
import json
import warnings
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from importlib import import_module
from importlib.util import find_spec
from itertools import count, groupby
from math import inf, isfinite, isqrt, log, prod
from typing import Any, NamedTuple

Row = dict[str, Any]
Cells = dict[str, Any]
# The levels of each variable, by the column of the cells that has their ids.
Manual = dict[str, list[Row]]
# That column, and for each id its place among the free levels (else 0) or its row of a curve.
Term = tuple[str, Any]
# The same for each cell, and the term's columns of the design.
Block = tuple[Any, list[int]]

COLUMNS = {"plan_id": "int", "sample": "varchar", "part": "varchar", "level_id": "int"}
COLUMNS |= {"status": "varchar", "parameter_count": "int", "observation_count": "bigint"}
COLUMNS |= dict.fromkeys(("estimate", "standard_error", "deviance", "null_deviance"), "double")
COLUMNS |= dict.fromkeys(("aic", "dispersion", "penalty", "deviance_change", "p_value"), "double")
COLUMNS |= {"degrees_of_freedom": "int"}
# What each part explains, and its weight.
AMOUNTS = {"frequency": ("claim_count", "exposure"), "severity": ("loss", "claim_count")}
PENALTIES = (10_000, 3000, 1000, 300, 100, 30, 10, 3, 1)
FOLDS = (1, 2, 3, 4)
# The column that numbers the cells of a penalty by their variable. Real cells have 0.
DRAWN = "drawn"
COMBINATIONS = 10_000
# Past this many columns, nothing is held in a square of them.
WIDE = 500
# No relativity is a thousand times another. An estimate that large is on its way to infinity.
WILD = 7


class Fit(NamedTuple):
    # By level_id. No level has the id 0, which is the intercept's.
    logarithms: Any
    # Why a level is not fitted.
    statuses: dict[int, str]
    terms: list[Term]
    cells: Cells
    offset: Any
    mean: Any


def model(dbt: Any, session: Any) -> Any:
    parts = {"frequency": dbt.ref("onlevel", "int_glm_cells")}
    parts["severity"] = dbt.ref("onlevel", "int_glm_severities")
    wanted = dbt.ref("onlevel", "int_glm_levels").filter("is_fitted").order("plan_id, level_id")
    levels = [dict(zip(wanted.columns, row, strict=True)) for row in wanted.fetchall()]
    rows: list[Row] = []
    for plan, own in groupby(levels, lambda level: level["plan_id"]):
        found = [{"sample": "all", "level_id": 0, "status": "no_glum"}]
        if find_spec("glum"):
            cells = {part: given.filter(f"plan_id = {plan}") for part, given in parts.items()}
            found = fit_plan(cells, list(own))
        rows += [row | {"plan_id": plan} for row in found]
    # A statistic of a degenerate fit may be no number, and is then left blank.
    rows = [{k: v for k, v in r.items() if not isinstance(v, float) or isfinite(v)} for r in rows]
    text, types = json.dumps(rows, allow_nan=False), json.dumps([COLUMNS])
    return session.sql(f"select unnest(from_json('{text}', '{types}'), recursive := true)")


def fit_plan(relations: dict[str, Any], levels: list[Row]) -> list[Row]:
    from threadpoolctl import threadpool_limits

    manual = {f"level_{slot}": list(own) for slot, own in groupby(levels, lambda o: o["slot"])}
    parts = {part: _fetched(relation, manual, levels[-1]) for part, relation in relations.items()}
    # Small fits take ten times as long if their threads must wait for a busy core.
    threads = 1 if len(parts["frequency"]["exposure"]) < 200_000 else None
    with threadpool_limits(threads), warnings.catch_warnings(action="ignore"):
        return list(_rows(parts, manual, levels))


def _rows(parts: dict[str, Cells], manual: Manual, levels: list[Row]) -> Iterator[Row]:
    """For each sample and part, a row for each level, and one for the intercept and statistics."""
    penalties: dict[str, Any] = dict.fromkeys(parts, levels[0]["penalty"])
    if levels[0]["is_cross_validated"]:
        penalties = {part: _cross_validated(part, cells, manual) for part, cells in parts.items()}
    has_holdout = any(
        (c[f"training_{n}"] != c[n]).any() for p, c in parts.items() for n in AMOUNTS[p]
    )
    for sample, prefix in [("all", ""), ("training", "training_")][: 1 + has_holdout]:
        given = {part: _sample(part, cells, prefix) for part, cells in parts.items()}
        given = {part: cells for part, cells in given.items() if len(cells["claim_count"])}
        try:
            fits, pools = _in_order(given, manual, penalties)
            for part, fit in fits.items():
                rows = {
                    n: {"status": fit.statuses.get(n, "fitted"), "estimate": fit.logarithms[n]}
                    for n in (0, *(level["level_id"] for level in levels))
                }
                if sample == "all":
                    rows[0]["penalty"] = penalties[part] or None
                    for n, figures in _described(part, fit, given[part], manual, pools):
                        rows[n] |= figures
                yield from (
                    r | {"sample": sample, "part": part, "level_id": n} for n, r in rows.items()
                )
        except ValueError:
            yield {"sample": sample, "level_id": 0, "status": "not_converged"}


def _fetched(relation: Any, manual: Manual, last: Row) -> Cells:
    """A level that the manual lacks is an error elsewhere, and is left out here."""
    narrow = "utinyint" if last["level_id"] < 2**8 else "int"
    unread = ("level_", "plan_") if last["is_cross_validated"] else ("level_", "plan_", "fold_")
    columns = [f"cast({key} as {narrow}) as {key}" for key in manual]
    columns += [name for name in relation.columns if not name.startswith(unread)]
    rated = relation.filter(" and ".join(f"{key} is not null" for key in manual))
    # Both threads need numpy, whose first import can fail if two make it at once.
    import_module("numpy.ma")
    with ThreadPoolExecutor(1) as pool:
        # That takes seconds, and DuckDB can sum the cells meanwhile.
        pool.submit(import_module, "glum")
        return dict(rated.select(", ".join(columns)).fetchnumpy())


def _sample(part: str, cells: Cells, *prefixes: str) -> Cells:
    """The cells with these of their amounts, where they have any weight."""
    kept = {k: v for k, v in cells.items() if not k.startswith(("training_", "fold_"))}
    kept |= {name: sum(cells[prefix + name] for prefix in prefixes) for name in AMOUNTS[part]}
    return _where(kept[AMOUNTS[part][1]] > 0, kept)


def _where(is_kept: Any, cells: Cells) -> Cells:
    return cells if is_kept.all() else {name: column[is_kept] for name, column in cells.items()}


def _cross_validated(part: str, cells: Cells, manual: Manual) -> float:
    """The penalty that best foretells each fold from the others. The holdout is in none of them."""
    import numpy as np

    deviances = dict.fromkeys(PENALTIES, 0.0)
    for fold in FOLDS:
        seen = _sample(part, cells, *(f"fold_{other}_" for other in FOLDS if other != fold))
        unseen = _sample(part, cells, f"fold_{fold}_")
        amount, weight = (unseen[name] for name in AMOUNTS[part])
        for penalty in PENALTIES if seen["claim_count"].any() else ():
            try:
                found = _fit(part, seen, manual, {}, penalty, is_trial=True).logarithms
            except ValueError:
                deviances[penalty] = inf
                continue
            # Half the deviance, less what no fit changes.
            rate = found[0] + sum(found[unseen[key]] for key in manual)
            if part == "frequency":
                deviances[penalty] += weight @ np.exp(rate) - amount @ rate
            else:
                deviances[penalty] += amount @ np.exp(-rate) + weight @ rate
    return float(min(PENALTIES, key=deviances.__getitem__))


def _in_order(
    parts: dict[str, Cells], manual: Manual, penalties: dict[str, float]
) -> tuple[dict[str, Fit], dict[int, int]]:
    """Both parts, and for each level that must rise or fall, the first level of its pool.

    It starts flat, and then fits and pools by turns, until the pools stay as they are.
    """
    runs = {key: _run(own, "rising") + _run(own, "falling")[::-1] for key, own in manual.items()}
    pools = {n: run[0] for run in runs.values() for n in run}
    for turn in count():
        fits = {p: _fit(p, cells, manual, pools, penalties[p]) for p, cells in parts.items()}
        found: dict[int, int] = {}
        for key, run in runs.items():
            # Should the turns go round in a circle, pools only join, which must end.
            found |= _pooled(fits, key, run, pools if turn > 20 else {}) if run and fits else {}
        if found == pools or not fits:
            break
        pools = found
    return fits, pools


def _run(levels: list[Row], shape: str) -> list[int]:
    own = [level for level in levels if level["shape"] == shape]
    return [level["level_id"] for level in sorted(own, key=lambda level: level["shape_place"])]


def _pooled(fits: dict[str, Fit], key: str, run: list[int], kept: dict[int, int]) -> dict[int, int]:
    """Pool neighbours until their pure premiums rise, with the other variables as fitted."""
    import numpy as np

    # Each part's relativity of a pool is one sum over another.
    sums = []
    for part, fit in fits.items():
        ids, claims = fit.cells[key], fit.cells["claim_count"]
        others = fit.mean / np.exp(fit.logarithms[ids])
        if part == "frequency":
            pair = (claims, fit.cells["exposure"] * others)
        else:
            pair = (fit.cells["loss"] / others, claims)
        sums += [np.bincount(ids, values, len(fit.logarithms)) for values in pair]
    pools: list[tuple[list[int], Any]] = []
    for _, joined in groupby(run, lambda n: kept.get(n, n)):
        own = list(joined)
        totals = np.array([values[own].sum() for values in sums])
        while pools:
            before, after = (np.prod(t[::2] / t[1::2]) for t in (pools[-1][1], totals))
            # A level without claims joins its neighbour.
            if 0 < before < after < inf:
                break
            earlier, more = pools.pop()
            own, totals = earlier + own, totals + more
        pools.append((own, totals))
    return {n: own[0] for own, _ in pools for n in own}


def _fit(
    part: str,
    cells: Cells,
    manual: Manual,
    pools: dict[int, int],
    penalty: float,
    *,
    is_trial: bool = False,
) -> Fit:
    """One part, or a ValueError if it does not converge. Of a trial, only the deviance matters."""
    import numpy as np

    if not cells["claim_count"].any():
        raise ValueError(part)
    scale = cells[AMOUNTS[part][0]].sum() / cells[AMOUNTS[part][1]].sum()
    if penalty:
        cells = _drawn(cells, manual, penalty, scale)
    anchored = {}
    if any(level["shape"] for own in manual.values() for level in own):
        # An interaction must not take up what a shape leaves out.
        free = {key: [level | {"shape": None} for level in own] for key, own in manual.items()}
        if any(own[0]["has_several_keys"] for own in manual.values()):
            anchored = {n: s for n, s in _terms(cells, free, {}, {})[0].items() if s == "anchored"}
    statuses, terms, cells = _terms(cells, manual, pools, anchored)
    # What is not fitted stays as it is selected, or else as it is now. The frequency carries it.
    logarithms = np.zeros(_size(manual))
    offset = np.zeros(len(cells["claim_count"]))
    for key, own in manual.items() if part == "frequency" else ():
        fixed = [o for o in own if statuses.get(o["level_id"]) in ("held", "aliased", "anchored")]
        if fixed:
            logarithms[[o["level_id"] for o in fixed]] = [log(o["relativity"]) for o in fixed]
            offset += logarithms[cells[key]]
    amount, weight = (cells[name] for name in AMOUNTS[part])
    blocks = _blocks(terms, cells)
    found, linear = _solved(part, blocks, amount / scale, weight, offset, is_trial=is_trial)
    for (key, table), (_, columns) in zip(terms, blocks, strict=True):
        if key != DRAWN:
            own = found[columns]
            logarithms += table @ own if table.ndim > 1 else np.append(0, own)[table]
    logarithms[0] = found[0] + log(scale)
    return Fit(logarithms, statuses, terms, cells, offset, scale * np.exp(linear))


def _size(manual: Manual) -> int:
    return 1 + max((own[-1]["level_id"] for own in manual.values()), default=0)


def _drawn(cells: Cells, manual: Manual, penalty: float, scale: float) -> Cells:
    """A further cell for each level, with `penalty` claims that bear out its present relativity.

    A variable's cells have a scale of their own, so it does not matter which level is the base.
    """
    import numpy as np

    fitted = {key: own for key, own in manual.items() if not own[0]["is_fixed"]}
    added = [(n, key, level) for n, key in enumerate(fitted, 1) for level in fitted[key]]
    # More than this moves no figure, and would drown the real claims in rounding.
    claims = np.full(len(added), min(penalty, 1e6 * cells["claim_count"].sum()))
    more: Cells = {key: [o["level_id"] * (own == key) for _, own, o in added] for key in manual}
    more |= {DRAWN: [n for n, _, _ in added], "claim_count": claims, "loss": claims * scale}
    more["exposure"] = claims / scale / [level["relativity"] for _, _, level in added]
    cells = cells | {DRAWN: np.zeros(len(cells["claim_count"]), dtype=np.uint8)}
    return {
        name: np.append(column, np.array(more.get(name, claims * 0), dtype=column.dtype))
        for name, column in cells.items()
    }


def _terms(
    cells: Cells, manual: Manual, pools: dict[int, int], statuses: dict[int, str]
) -> tuple[dict[int, str], list[Term], Cells]:
    """Why each level is not fitted, the terms of the rest, and the cells of levels with claims."""
    import numpy as np

    statuses, size = dict(statuses), _size(manual)
    terms: list[Term] = [(DRAWN, np.arange(cells[DRAWN].max() + 1))] if DRAWN in cells else []
    is_kept = np.ones(len(cells["claim_count"]), dtype=bool)
    claimed = np.flatnonzero(cells["claim_count"])
    references: dict[str, int] = {}
    interactions = set()
    # Of levels that are aliased, the last give way.
    for key, own in sorted(manual.items(), key=lambda item: item[1][0]["turn"]):
        ids = [level["level_id"] for level in own]
        if own[0]["is_fixed"]:
            statuses |= dict.fromkeys(ids, "held")
            continue
        curve, pool = _run(own, "smooth"), np.arange(size)
        pool[ids] = [pools.get(n, n) for n in ids]
        pool[curve] = curve[:1]
        own_claims = np.bincount(cells[key][claimed], cells["claim_count"][claimed], size)
        claims = np.bincount(pool, own_claims)[pool]
        if unclaimed := [n for n in ids if claims[n] <= 0]:
            statuses |= dict.fromkeys(unclaimed, "no_claims")
            is_kept &= claims[cells[key]] > 0
        reference = max(own, key=lambda o: (claims[o["level_id"]] > 0, o["is_base"]))["level_id"]
        if own[0]["has_several_keys"] and (bases := _main_effects(cells, key, references, size)):
            # Those at the base of a main effect give way, and the others are read against them.
            ids.sort(key=lambda n: (sum(is_base[n] for is_base in bases), claims[n]))
            interactions.add(key)
            reference = 0
        else:
            references[key], statuses[reference] = reference, "reference"
        if (own_claims[curve] > 0).sum() > 1:
            terms.append((key, _curve(curve, own_claims, reference)))
        free = [n for n in ids if n not in statuses and pool[n] != pool[reference]]
        if terms and terms[-1][0] == key:
            free = [n for n in free if pool[n] != curve[0]]
        places = {first: place for place, first in enumerate(dict.fromkeys(pool[free]), 1)}
        terms.append((key, np.zeros(size, dtype=np.int32)))
        terms[-1][1][free] = [places[first] for first in pool[free]]
    cells = _where(is_kept, cells)
    terms = [(key, table) for key, table in terms if table.any()]
    aliased = _aliased(terms, cells, manual)
    for place, (key, table) in enumerate(terms):
        if lost := aliased[place]:
            is_lost = table.any(axis=1) if table.ndim > 1 else np.isin(table, lost)
            status = "anchored" if key in interactions else "aliased"
            statuses |= dict.fromkeys(np.flatnonzero(is_lost).tolist(), status)
            left = np.where(is_lost, 0, table if table.ndim == 1 else 0)
            terms[place] = (key, np.unique(left, return_inverse=True)[1].astype(np.int32))
    return statuses, [(key, table) for key, table in terms if table.any()], cells


def _main_effects(cells: Cells, key: str, references: dict[str, int], size: int) -> list[Any]:
    """For each variable that this one's levels decide, which of them are at its base."""
    import numpy as np

    bases = []
    for other, reference in references.items():
        decided = np.zeros(size, dtype=int)
        decided[cells[key]] = cells[other]
        if (decided[cells[key]] == cells[other]).all() and np.ptp(cells[other]):
            bases.append(decided == reference)
    return bases


def _curve(run: list[int], claims: Any, reference: int) -> Any:
    """A natural cubic spline over the levels' places. It is flat beyond those with claims."""
    import numpy as np
    from scipy.interpolate import CubicSpline

    places = np.flatnonzero(claims[run] > 0)
    knots = np.quantile(places, np.linspace(0, 1, 1 + isqrt(len(places))))
    spline = CubicSpline(knots, np.eye(len(knots)), bc_type="natural")
    table = np.zeros((len(claims), len(knots)))
    table[run] = spline(np.arange(len(run)).clip(knots[0], knots[-1]))
    table[run] -= table[reference]
    return table[:, 1:] if reference in run else table


def _blocks(terms: list[Term], cells: Cells, every: int = 1) -> list[Block]:
    blocks, first = [], 1
    for key, table in terms:
        width = table.shape[1] if table.ndim > 1 else int(table.max())
        blocks.append((table.take(cells[key][::every], axis=0), list(range(first, first + width))))
        first += width
    return blocks


def _width(blocks: list[Block]) -> int:
    return 1 + sum(len(columns) for _, columns in blocks)


def _design(blocks: list[Block], size: int) -> Any:
    """A column of ones, and then those of each block."""
    import numpy as np
    import pandas as pd
    import tabmat
    from scipy import sparse

    matrices = [tabmat.DenseMatrix(np.ones((size, 1)))]
    for values, columns in blocks:
        if values.ndim > 1:
            matrices.append(tabmat.DenseMatrix(values))
        else:
            codes = pd.Categorical.from_codes(values, range(len(columns) + 1), validate=False)
            matrices.append(tabmat.CategoricalMatrix(codes, drop_first=True))
    if _width(blocks) > WIDE:
        each = [
            m.tocsr() if hasattr(m, "tocsr") else sparse.csr_matrix(m.toarray()) for m in matrices
        ]
        return sparse.hstack(each, format="csc", dtype=float)
    return tabmat.SplitMatrix(matrices) if blocks else matrices[0]


def _solved(
    part: str, blocks: list[Block], amount: Any, weight: Any, offset: Any, *, is_trial: bool
) -> tuple[Any, Any]:
    """The coefficients, and each cell's logarithm."""
    import numpy as np
    from glum import GeneralizedLinearRegressor

    # The gamma's equations are the Poisson's, with amount and weight exchanged and the sign turned.
    sign, actual, other = (1, amount, weight) if part == "frequency" else (-1, weight, amount)
    expected = other * np.exp(sign * offset)
    start, is_balanced = _balanced(blocks, actual, expected)
    if is_trial and is_balanced and all(values.ndim == 1 for values, _ in blocks):
        return sign * start, sign * np.log(expected / other)
    design, is_wide = _design(blocks, len(amount)), _width(blocks) > WIDE
    # L-BFGS holds no square, and takes few steps once the columns are alike in precision.
    units = np.sqrt(weight.sum() / (design.power(2).T @ actual)) if is_wide else 1
    glm = GeneralizedLinearRegressor(
        family="poisson" if part == "frequency" else "gamma",
        link="log",
        alpha=0,
        fit_intercept=False,
        solver="lbfgs" if is_wide else "auto",
        gradient_tol=1e-10,
        max_iter=3000 if is_wide else 100,
    )
    times = design.dot if is_wide else design.matvec
    # The start goes in the offset, since without an intercept glum misreads its own `start_params`.
    given = design.multiply(units).tocsc() if is_wide else design
    glm.fit(given, amount / weight, sample_weight=weight, offset=offset + times(sign * start))
    found = sign * start + units * glm.coef_
    if glm.n_iter_ >= glm.max_iter or not np.all(np.abs(found) < WILD):
        raise ValueError(part)
    if is_wide and not is_trial:
        # It stops at about five digits, and a step of Newton's gives the rest.
        expected = other * np.exp(sign * (offset + times(found)))
        slope = sign * (design.T @ (actual - expected))
        sizes, widest, rest, square, means = _information(blocks, expected)
        step = np.linalg.solve(square, slope[rest] - means.T @ slope[widest])
        found[rest] += step
        found[widest] += slope[widest] / sizes[widest] - means @ step
    return found, offset + times(found)


def _balanced(blocks: list[Block], amount: Any, expected: Any) -> tuple[Any, bool]:
    """Where the fit starts, and whether it is there already: each variable balanced to its totals.

    A round costs far less than an iteration of the fit, and they go on while each halves the step.
    They leave `expected` as the start gives it.
    """
    import numpy as np

    start = np.zeros(_width(blocks))
    batches = [
        (codes, batch, np.bincount(codes, amount, len(batch[0][0])))
        for codes, batch in _batches([block for block in blocks if block[0].ndim == 1])
    ]
    earlier, largest = np.inf, 1e9
    while 1e-11 < largest < earlier / 2:
        earlier, largest = largest, 0
        for codes, batch, actual in batches:
            fitted, factors = np.bincount(codes, expected, len(actual)), np.ones(len(actual))
            for places, own in batch:
                ratios = np.bincount(places, actual) / np.bincount(places, fitted * factors)
                steps = np.nan_to_num(np.log(ratios), posinf=0, neginf=0)
                start[0] += steps[0]
                start[own] += steps[1:] - steps[0]
                factors *= np.exp(steps)[places]
                largest = max(largest, np.abs(steps).max())
            expected *= factors.take(codes)
    return start, bool(batches) and largest < 1e-9


def _batches(waiting: list[Block]) -> Iterator[tuple[Any, list[Block]]]:
    """A few variables at a time, so that one pass over the cells serves them all.

    A batch has every cell's combination of levels, and its variables with combinations for cells.
    """
    import numpy as np

    while waiting:
        batch = [waiting.pop(0)]
        while waiting and prod(len(own) + 1 for _, own in [*batch, waiting[0]]) <= COMBINATIONS:
            batch.append(waiting.pop(0))
        codes, columns = zip(*batch, strict=True)
        shape = [len(own) + 1 for own in columns]
        places = np.unravel_index(np.arange(prod(shape)), shape)
        yield np.ravel_multi_index(codes, shape), list(zip(places, columns, strict=True))


def _information(blocks: list[Block], weights: Any, last: int | None = None) -> tuple[Any, ...]:
    """X'WX in pieces. No cell is in two levels of a variable, so the widest needs no square.

    They are its diagonal, the columns of the widest block before `last`, the other columns, what is
    left of their square once the widest is fitted, and their means in each of its levels.
    """
    import numpy as np
    from scipy import sparse

    design, widest = _design(blocks, len(weights)), []
    if sparse.issparse(design):
        whole = sparse.csr_array(design.T @ design.multiply(weights[:, None]))
        widest = max(
            (own for values, own in blocks[:last] if values.ndim == 1), key=len, default=[]
        )
    else:
        whole = sparse.csr_array(design.sandwich(weights))
    rest = np.setdiff1d(np.arange(_width(blocks)), widest)
    across = whole[widest][:, rest]
    means = across.multiply(1 / whole.diagonal()[widest, None]).tocsr()
    square = (whole[rest][:, rest] - across.T @ means).toarray()
    return whole.diagonal(), widest, rest, square, means


def _aliased(terms: list[Term], cells: Cells, manual: Manual) -> list[list[int]]:
    """For each term, the places whose cells the columns before them already tell apart."""
    import numpy as np

    last = sum(key == DRAWN or not manual[key][0]["has_several_keys"] for key, _ in terms)
    # Levels that a few of the cells tell apart need no look at the rest. A penalty tells all apart.
    aliased: set[int] = set()
    for every in (101, 1):
        blocks = _blocks(terms, cells, every)
        if DRAWN in cells or (every > 1 and _width(blocks) > WIDE):
            continue
        ones = np.ones(len(cells["claim_count"][::every]))
        sizes, _, rest, square, _ = _information(blocks, ones, last)
        # Cholesky's factor, a column at a time.
        factor, aliased = np.zeros_like(square), set()
        for n, column in enumerate(rest):
            left = square[n:, n] - factor[n:, :n] @ factor[n, :n]
            if left[0] <= 1e-9 * sizes[column]:
                aliased.add(column)
            else:
                factor[n:, n] = left / np.sqrt(left[0])
        if not aliased:
            break
    return [[n for n, column in enumerate(own, 1) if column in aliased] for _, own in blocks]


def _described(
    part: str, fit: Fit, given: Cells, manual: Manual, pools: dict[int, int]
) -> Iterator[tuple[int, Row]]:
    """The statistics, the standard errors, and with each variable's first level its test."""
    import numpy as np

    summary, precision = _summary(part, fit)
    if DRAWN in fit.cells:
        yield (
            0,
            {name: summary[name] for name in ("observation_count", "deviance", "null_deviance")},
        )
        return
    yield 0, summary
    if precision is None:
        return
    blocks = _blocks(fit.terms, fit.cells)
    sizes, widest, rest, square, means = _information(blocks, precision)
    inverse, variances = np.linalg.inv(square), 1 / sizes
    variances[rest] = inverse.diagonal()
    variances[widest] += means.multiply(means @ inverse).sum(axis=1)
    unshaped = [key for key, own in manual.items() if not any(level["shape"] for level in own)]
    for (key, table), (_, columns) in zip(fit.terms, blocks, strict=True):
        for n in np.flatnonzero(table).tolist() if key in unshaped else ():
            yield n, {"standard_error": np.sqrt(variances[columns[table[n] - 1]])}
    for key in unshaped:
        # A variable goes without a test if the fit without it does not converge.
        with suppress(ValueError):
            if not manual[key][0]["is_fixed"]:
                others = {other: own for other, own in manual.items() if other != key}
                without = _summary(part, _fit(part, given, others, pools, 0, is_trial=True))[0]
                # The cells of a level without claims are fitted exactly, by leaving them out.
                had, kept = (np.count_nonzero(np.bincount(c[key])) for c in (given, fit.cells))
                yield manual[key][0]["level_id"], _test(part, summary, without, int(had - kept))


def _test(part: str, summary: Row, without: Row, left_out: int) -> Row:
    """Chi-squared for the frequency, and F for the severity, whose dispersion is estimated."""
    from scipy.special import chdtrc, fdtrc

    change = max(without["deviance"] - summary["deviance"], 0.0)
    freedom = summary["parameter_count"] - without["parameter_count"] + left_out
    if freedom < 1:
        return {}
    spare = summary["observation_count"] - summary["parameter_count"]
    if part == "frequency":
        chance = chdtrc(freedom, change)
    else:
        chance = fdtrc(freedom, spare, change / freedom / summary["dispersion"])
    return {"deviance_change": change, "degrees_of_freedom": freedom, "p_value": chance}


def _summary(part: str, fit: Fit) -> tuple[Row, Any]:
    """The statistics of the real cells, and the precision of each one's logarithm."""
    import numpy as np

    cells = fit.cells | {"mean": fit.mean, "fixed": np.exp(fit.offset)}
    if DRAWN in cells:
        cells = _where(cells[DRAWN] == 0, cells)
    parameters = 1 + sum(t.shape[1] if t.ndim > 1 else int(t.max()) for _, t in fit.terms)
    describe = _poisson if part == "frequency" else _gamma
    summary, precision = describe(cells, cells["mean"], cells["fixed"], parameters)
    return summary | {"parameter_count": parameters}, precision


def _poisson(cells: Cells, frequency: Any, fixed: Any, parameters: int) -> tuple[Row, Any]:
    """Each cell is an observation."""
    from scipy.special import gammaln, xlogy

    claims, expected = cells["claim_count"], cells["exposure"] * frequency
    held, excess = cells["exposure"] * fixed, expected - claims
    # Most cells have no claim, and need no logarithm.
    claimed = (claims > 0).nonzero()
    some, fitted, flat = (
        claims[claimed],
        expected[claimed],
        held[claimed] * claims.sum() / held.sum(),
    )
    freedom = len(claims) - parameters
    likelihood = (xlogy(some, fitted) - gammaln(some + 1)).sum() - expected.sum()
    return {
        "observation_count": len(claims),
        "deviance": 2 * (xlogy(some, some / fitted).sum() + excess.sum()),
        "null_deviance": 2 * xlogy(some, some / flat).sum(),
        "aic": 2 * parameters - 2 * likelihood,
        "dispersion": (excess**2 / expected).sum() / freedom if freedom > 0 else 1,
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
