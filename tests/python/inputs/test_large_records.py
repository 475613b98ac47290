"""A large CSV file of records is stored with types, and still reads as a small one does."""

from datetime import date
from decimal import Decimal

from saved_files import load

HEADER = "claim_id,accident_on,transaction_on,paid,reserve_change\n"


def test_plain_columns_get_types_and_any_other_keeps_its_text_and_lines(tmp_path):
    rows = [f"{n},2021-03-04,2021-05-06,{n}.25,-{n}\n" for n in range(2, 300_002)]
    rows[250_000] = "250002,2021-02-30,2021-05-06,250002.25,0.125\n"
    loaded = load(tmp_path, {"claim_transactions.csv": HEADER + "".join(rows)})
    cells = loaded.rows("claim_transactions", "source_line, claim_id")
    assert len(cells) == len(rows)
    assert all(line == int(claim) for line, claim in cells)
    typed = loaded.rows("claim_transactions", "accident_on, transaction_on, paid, reserve_change")
    assert ("2021-02-30", date(2021, 5, 6), Decimal("250002.25"), "0.125") in typed
