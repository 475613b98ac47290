"""The class plan by pandas and glum alone, for a manual of relativities. Run as a process."""

import sys
from pathlib import Path

import numpy as np
import pandas as pd
from glum import GeneralizedLinearRegressor

AMOUNTS = ["exposure", "claim_count", "loss"]


def main(folder: Path, output: Path) -> None:
    assumed = pd.read_csv(folder / "assumptions.csv", index_col="assumption")["value"]
    base_rate, change = float(assumed["base_rate"]), float(assumed["selected_rate_change"][:-1])
    manual = pd.read_parquet(folder / "rating_factors.parquet").set_index(["variable", "level"])
    names = list(manual.index.unique("variable"))
    policies = pd.read_parquet(
        folder / "class_experience.parquet", columns=["policy_id", *names, *AMOUNTS]
    ).astype(dict.fromkeys(names, "category"))

    # Any fifth will do, so this is spared the hash by which onlevel picks its own.
    training = [f"training_{name}" for name in AMOUNTS]
    policies[training] = policies[AMOUNTS].mul(policies["policy_id"] % 5 > 0, axis=0)
    cells = policies.groupby(names, observed=True)[AMOUNTS + training].sum().reset_index()
    manual["proposed"] = relativities(cells, names, *AMOUNTS)
    manual["trained"] = relativities(cells, names, *training)

    current = (base_rate * rated(policies, manual["relativity"])).round(2)
    units = rated(policies, manual["proposed"])
    proposed_rate = round(current.sum() * (1 + change / 100) / units.sum(), 2)
    book = policies[["policy_id", "exposure"]].assign(
        current_premium=current, proposed_premium=(proposed_rate * units).round(2)
    )
    book["rate_change"] = book["proposed_premium"] / current - 1

    output.mkdir(exist_ok=True)
    book.to_parquet(output / "policies.parquet")
    manual.assign(base_rate=proposed_rate).reset_index().to_parquet(output / "manual.parquet")


def relativities(
    cells: pd.DataFrame, names: list[str], exposure: str, claims: str, loss: str
) -> pd.Series:
    """Frequency times severity, over that of each variable's largest level."""
    logarithms = 0
    for family, amount, weight in (("poisson", claims, exposure), ("gamma", loss, claims)):
        rows = cells.loc[cells[weight] > 0, [*names, amount, weight]]
        # The default tolerance stops before the fourth place of a relativity is right.
        glm = GeneralizedLinearRegressor(
            family=family, link="log", alpha=0, drop_first=True, gradient_tol=1e-5
        )
        glm.fit(rows[names], rows[amount] / rows[weight], sample_weight=rows[weight])
        logarithms += glm.coef_
    found, estimates = {}, iter(np.exp(logarithms))
    for name in names:
        sizes = cells.groupby(name, observed=True)[exposure].sum()
        own = pd.Series([1, *(next(estimates) for _ in sizes.index[1:])], list(sizes.index))
        found[name] = (own / own[sizes.idxmax()]).round(4)
    return pd.concat(found)


def rated(policies: pd.DataFrame, factors: pd.Series) -> np.ndarray:
    """Each policy's premium at a base rate of 1."""
    premium: np.ndarray = policies["exposure"].to_numpy(copy=True)
    for name in factors.index.unique("variable"):
        levels = policies[name].cat
        premium *= factors[name][levels.categories].to_numpy()[levels.codes]
    return premium


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
