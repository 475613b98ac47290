"""The frequency and severity fits by pandas and glum alone. Run as a process of its own."""

import sys
from pathlib import Path

import pandas as pd
from glum import GeneralizedLinearRegressor


def main(folder: Path) -> None:
    names = list(pd.read_parquet(folder / "rating_factors.parquet")["variable"].unique())
    policies = pd.read_parquet(
        folder / "class_experience.parquet", columns=[*names, "exposure", "claim_count", "loss"]
    ).astype(dict.fromkeys(names, "category"))
    cells = policies.groupby(names, observed=True).sum().reset_index()
    claims = cells[cells["claim_count"] > 0]
    for family, rows, amount, weight in (
        ("poisson", cells, "claim_count", "exposure"),
        ("gamma", claims, "loss", "claim_count"),
    ):
        glm = GeneralizedLinearRegressor(family=family, link="log", alpha=0, drop_first=True)
        glm.fit(rows[names], rows[amount] / rows[weight], sample_weight=rows[weight])


if __name__ == "__main__":
    main(Path(sys.argv[1]))
