"""Loss and count ultimates by chainladder, grouped in pandas first. Run as a process of its own."""

import sys
from pathlib import Path

import chainladder
import pandas as pd

KEYS = ["segment", "coverage"]


def main(folder: Path) -> None:
    columns = [*KEYS, "claim_id", "accident_on", "transaction_on", "paid", "reserve_change"]
    records = pd.read_parquet(
        folder / "claim_transactions.parquet",
        columns=columns,
        dtype_backend="pyarrow",
        read_dictionary=KEYS,
    )
    # Small numbers group far faster than dates, decimals and text.
    frame = pd.DataFrame({key: records.pop(key).astype("category") for key in KEYS})
    frame["claim"] = pd.factorize(records.pop("claim_id"))[0].astype("int32")
    frame["year"] = records.pop("accident_on").dt.year.to_numpy("int16")
    frame["valued"] = records.pop("transaction_on").dt.year.to_numpy("int16")
    amounts = (records.pop(name).astype("double[pyarrow]") for name in ("paid", "reserve_change"))
    frame["loss"] = sum(amount.to_numpy() for amount in amounts)

    cell = [*KEYS, "year", "valued"]
    losses = frame.groupby(cell, observed=True)["loss"].sum()
    by_claim = frame.groupby([*KEYS, "claim"], observed=True, sort=False)
    counts = by_claim[["year", "valued"]].min().groupby(cell, observed=True).size().rename("count")
    cells = pd.concat([losses, counts], axis=1).fillna(0).reset_index()
    triangle = chainladder.Triangle(
        cells.astype(dict.fromkeys(cell, str)),
        origin="year",
        development="valued",
        columns=["loss", "count"],
        index=KEYS,
        cumulative=False,
    ).incr_to_cum()
    ultimates = chainladder.Chainladder().fit(triangle).ultimate_.sum("origin")
    ultimates.to_frame().reset_index().to_csv(folder.with_suffix(".chainladder.csv"), index=False)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
