"""Books of records with cells spoiled at random, and what each spoiled cell should be called."""

import random
from dataclasses import dataclass

from record_filings import RecordFiling

# A cell, and its rule. One without a rule is only untidy.
BAD_DATES = {"2021-02-30": "not_a_date", "soon": "not_a_date", "": "blank_cell"}
BAD_AMOUNTS = {"12x": "not_a_number", "1e30": "out_of_range", "10.125": "extra_digits"}
BAD_KEYS = dict.fromkeys(["", " ", "\u00a0", "\u200b\t"], "blank_cell")
BAD_KEYS |= {"2.02401E+11": "digits_lost", "1.23457e+15": "digits_lost", " K1\u00a0": None}
SPOILERS = {
    "claim_transactions": {
        "claim_id": BAD_KEYS,
        "accident_on": BAD_DATES,
        "transaction_on": BAD_DATES | {"2099-12-31": "placeholder_date"},
        "paid": BAD_AMOUNTS | {"": "blank_amount"},
        "reserve_change": BAD_AMOUNTS | {"": "blank_amount"},
    },
    "policy_transactions": {
        "policy_id": BAD_KEYS,
        "effective_on": BAD_DATES | {"1900-01-01": "placeholder_date"},
        "written_premium": BAD_AMOUNTS | {"": "blank_cell"},
    },
    "claim_snapshots": {
        "valued_on": {"2021-02-30": "not_a_date"},
        "paid_loss": BAD_AMOUNTS,
    },
}
# With only these, a build goes on.
MILD = ("extra_digits", "digits_lost", "blank_amount", None)


@dataclass(frozen=True)
class Spoiled:
    input: str
    row: dict
    column: str
    rule: str | None


def spoiled_book(seed, *, is_mild=False):
    """Few months and codes, so that sound and spoiled rows share them."""
    rng = random.Random(seed)
    filing = RecordFiling(f"spoiled_{seed}").priced()
    for n in range(60):
        year, keys = 2020 + n % 3, {"territory": rng.choice("12")}
        paid, reserve, premium = (f"{rng.randrange(1, 10**6) / 100:.2f}" for _ in range(3))
        day = f"{year}-{rng.choice([6, 12]):02}-{rng.randrange(10, 29)}"
        filing.claim(f"C{n}", f"{year}-05-01", day, paid, reserve, **keys)
        filing.policy(f"P{n}", f"{year}-01-01", f"{year + 1}-01-01", premium, **keys)
        if not is_mild:
            cells = {"accident_on": day, "valued_on": "2022-12-31", "case_reserve": reserve}
            filing.add("claim_snapshots", coverage="PD", claim_id=f"S{n}", paid_loss=paid, **cells)

    spoiled = []
    for name in SPOILERS.keys() & filing.inputs.keys():
        rng = random.Random(f"{seed} {name}")
        choices = [
            (column, cell, rule)
            for column, cells in SPOILERS[name].items()
            for cell, rule in cells.items()
            if rule in MILD or not is_mild
        ]
        for row in rng.sample(filing.inputs[name], 12 if is_mild else rng.choice([0, 1, 5, 40])):
            column, row[column], rule = rng.choice(choices)
            spoiled.append(Spoiled(name, row, column, rule))
    return filing, spoiled
