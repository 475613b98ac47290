"""onlevel map drafts raw policy and claim files by their values, or says that it does not know."""

import csv
from math import log

import pytest
import xlsxwriter
import yaml

from command_line import hashes
from onlevel.commands.drafting import map_folder
from saved_files import load

DRAFT = "rating_factors.draft.csv"
POLICIES = range(90)


def write(path, rows):
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, rows[0])
        writer.writeheader()
        writer.writerows(rows)


def drafted(folder, **files):
    for name, rows in files.items():
        write(folder / f"{name}.csv", rows)
    console = "\n".join(map_folder(folder))
    entries = yaml.load((folder / "sources.yml").read_text("utf-8"), yaml.BaseLoader) or []
    return {entry["input"]: entry for entry in entries}, console


def levels(folder):
    found = {}
    for row in csv.DictReader((folder / DRAFT).read_text("utf-8").splitlines()):
        assert row["relativity"] == "1"
        found.setdefault(row["variable"], {})[row["level"]] = row["at_least"], row["below"]
    return found


def count(n):
    return {0: 1, 5: 2}.get(n % 10, 0)


def cost(n):
    return 300 + 37 * n


def buildings():
    return [
        {
            "Ref": 5000 + n,
            "Year": year,
            "Built": 1950 + n % 45,
            "Value": 1000 * (n + 10),
            "v": log(n + 10),
            "Premium": 200 + n,
            "Freq": count(n),
            "z": count(n) * cost(n),
            "zbar": cost(n) if count(n) else 0,
            "Alarm": n % 2,
            "TypeHouse": int(n % 3 == 0),
            "TypeFlat": int(n % 3 == 1),
            "TypeShop": int(n % 3 == 2),
            "Roof": ["tile", "", "slate", "tile"][n % 4],
            "Country": "X",
        }
        for year in (2022, 2023)
        for n in POLICIES
    ]


def building_claims():
    return [
        {"Ref": 5000 + n, "ClaimNum": 70000 + n + year, "Year": year, "Claim": cost(n)}
        | {"CountyCode": n % 4, "CoverageCode": "AB"[n % 2]}
        for year in (2022, 2023)
        for n in POLICIES
        for _ in range(count(n))
    ]


def test_policy_years_and_their_claims(tmp_path):
    entries, console = drafted(tmp_path, book=buildings(), listing=building_claims())

    book, claims = entries["class_experience"], entries["claim_snapshots"]
    assert book["columns"] == {"year": "Year", "policy_id": "Ref", "premium": "Premium"}
    assert book["values"] == {"exposure": "1"}
    assert claims["columns"] == {"year": "Year", "policy_id": "Ref", "paid_loss": "Claim"}
    assert "18 row(s) repeat an earlier row's number" in console
    assert "valuation_date" in console
    manual = levels(tmp_path)
    assert set(manual) == {"Type", "Built", "Value", "Alarm", "Roof"}
    assert list(manual["Type"]) == ["House", "Flat", "Shop"]
    assert list(manual["Roof"]) == ["slate", "tile", "(blank)"]
    starts, ends = zip(*manual["Value"].values(), strict=True)
    assert (starts[0], ends[-1], starts[1:], len(starts)) == ("", "", ends[:-1], 5)
    assert all(int(edge) % 5000 == 0 for edge in starts[1:])


def test_the_draft_manual_is_not_read_until_it_is_renamed(tmp_path):
    drafted(tmp_path, book=buildings(), listing=building_claims())
    (tmp_path / DRAFT).write_text((tmp_path / DRAFT).read_text().replace("Flat,1", "Flat,1.2"))
    before = hashes(tmp_path)

    console = "\n".join(map_folder(tmp_path))

    assert hashes(tmp_path) == before
    assert f"warning  {DRAFT} is the draft of a manual" in console
    assert "error" not in console
    assert "rating_factors:" not in console
    (tmp_path / DRAFT).rename(tmp_path / "rating_factors.csv")
    loaded = load(tmp_path)
    assert loaded.problems == []
    assert [row.count("Flat") for row in loaded.rows("class_experience")[:3]] == [0, 1, 0]


def test_counts_and_losses_are_found_by_their_values(tmp_path):
    rows = [{("k" if h == "Freq" else h): cell for h, cell in row.items()} for row in buildings()]
    rows = [{"PolNum": row.pop("Ref"), **row} for row in rows]
    columns = drafted(tmp_path, book=rows)[0]["class_experience"]["columns"]
    assert (columns["claim_count"], columns["loss"]) == ("k", "z")
    losses = load(tmp_path).values("losses", "reported_loss")
    assert list(map(float, losses)) == [sum(count(n) * cost(n) for n in POLICIES)] * 2


def test_premium_in_a_column_for_each_coverage(tmp_path):
    cars = [
        {"IDpol": f"{n}.a", "Year": 2023, "LicenceNb": n % 3 + 1, "PremGlass": 20 * (n % 2)}
        | {"PremLiabA": 100 + n, "PremLiabB": 30, "PremTow": 15}
        | {"PremTot": 145 + n + 20 * (n % 2)}
        for n in POLICIES
    ]
    claims = [
        {"IDpol": f"{n}.a", "OccurDate": f"2023-03-{n % 28 + 1:02}", "Payment": cost(n)}
        | {"IDclaim": 100 + n, "Kind": ["Glass", "Liability", "Hail"][n % 3]}
        for n in POLICIES[1::4]
    ]

    entries, console = drafted(tmp_path, cars=cars, events=claims)

    assert entries["class_experience"]["across"]["columns"] == {
        "Glass": "PremGlass",
        "Liability": {"add": ["PremLiabA", "PremLiabB"]},
    }
    assert entries["claim_snapshots"]["columns"] == {
        "coverage": "Kind",
        "policy_id": "IDpol",
        "accident_on": "OccurDate",
        "paid_loss": "Payment",
        "claim_id": "IDclaim",
    }
    assert "leaves out the claims of Hail" in console
    assert "# Tow: PremTow" in console
    assert list(levels(tmp_path)) == ["LicenceNb"]
    premiums = load(tmp_path).rows("class_experience", "coverage, premium")
    assert sum(float(premium) for code, premium in premiums if code == "Glass") == 45 * 20


def test_claims_are_not_split_where_the_premium_is_not(tmp_path):
    claims = [row | {"Coverage": row["CoverageCode"]} for row in building_claims()]
    drafted(tmp_path, book=buildings(), listing=claims)
    loaded = load(tmp_path)
    codes = [
        set(loaded.values(name, "coverage")) for name in ("class_experience", "claim_snapshots")
    ]
    assert codes == [{"all"}, {"all"}]


def test_the_present_book_beside_the_experience_is_in_force(tmp_path):
    present = [{"Policy": 5000 + n, "Exposure": 1, "Alarm": n % 2} for n in POLICIES]
    entries, _ = drafted(tmp_path, book=buildings(), listing=building_claims(), now=present)
    assert {name: entry["file"] for name, entry in entries.items()} == {
        "class_experience": "book.csv",
        "claim_snapshots": "listing.csv",
        "in_force": "now.csv",
    }


def test_a_summary_stays_a_summary(tmp_path):
    rows = [
        {"Year": year, "Coverage": code, "Exposure": 90, "Earned": 500, "Incurred": 300}
        for year in range(2019, 2024)
        for code in ("BI", "PD")
    ]
    assert {"premiums", "losses"} == set(drafted(tmp_path, summary=rows)[0])


def test_a_workbook_with_exposure_in_days(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "motor.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Motor book"])
        sheet.write_row(2, 0, ["Year", "Age", "Days on risk", "Claims", "Loss"])
        for n in POLICIES:
            days = 73 if n % 3 else 365
            sheet.write_row(n + 3, 0, [2023, 18 + n % 50, days, count(n), count(n) * cost(n)])

    entries, _ = drafted(tmp_path)

    assert list(entries) == ["class_experience", "losses", "counts"]
    assert sum(map(float, load(tmp_path).values("class_experience", "exposure"))) == pytest.approx(
        42
    )


def test_cells_with_an_average_cost(tmp_path):
    cells = [
        {"Zone": n % 5, "Use": n // 5, "Insured": 100.5 * n, "Claims": 7 * n, "AvgCost": 250 - n}
        for n in range(1, 21)
    ]
    assert drafted(tmp_path, cells=cells)[0]["class_experience"]["columns"] == {
        "exposure": "Insured",
        "claim_count": "Claims",
        "loss": {"sql": "AvgCost * Claims"},
    }


def test_of_two_counts_neither_is_taken(tmp_path):
    rows = [
        {"Expo": 0.5, "Use": n % 3, "NbClaimGlass": count(n), "NbClaimTheft": count(n + 1)}
        for n in POLICIES
    ]
    entries, console = drafted(tmp_path, book=rows)
    assert entries["class_experience"]["columns"] == {"exposure": "Expo"}
    assert "# claim_count: NbClaimTheft" in console
    assert list(levels(tmp_path)) == ["Use"]


@pytest.mark.parametrize(
    "row",
    [
        lambda n: {"Date": f"2023-01-{n % 28 + 1:02}", "Payee": f"P{n}", "Amount": cost(n)},
        lambda n: {"Station": f"S{n}", "Year": 2000 + n % 9, "A": 1, "B": 2, "C": 3, "D": n},
        lambda n: {"Age": n // 9, "Use": n % 9, "Severity": cost(n), "Claim_Count": n + 2},
        lambda n: {"Class": n // 9, "YR": n % 9 + 1, "PR": 9000 + n, "LOSS": cost(n)},
    ],
    ids=["bank statement", "rising numbers beside a year", "cells without exposure", "no years"],
)
def test_it_says_that_it_does_not_know(tmp_path, row):
    entries, console = drafted(tmp_path, table=list(map(row, POLICIES)))
    assert not entries
    assert "table.csv is left out. onlevel map does not know" in console
    assert not (tmp_path / DRAFT).exists()


def fleets(unit):
    """Each of 100 policies has three vehicles, and every tenth vehicle has two terms."""
    rows = [
        {"PolicyID": 700 + n // 3, "Year": 2023, "Begin": begin, "Exposure": 0.5}
        | {"Use": "AB"[n % 2], "Tag": unit(n)}
        for n in range(300)
        for begin in ["2023-01-01", "2023-07-01"][: 1 + (n % 10 == 0)]
    ]
    claims = [
        {key: row[key] for key in ("PolicyID", "Year", "Begin", "Use", "Tag")} | {"Claim": cost(n)}
        for n, row in enumerate(rows[::4])
    ]
    return rows, claims


@pytest.mark.parametrize(
    "unit",
    [lambda n: 2 + n * 7 % 300, lambda n: n % 3 + 1, lambda n: f"X{n}Z"],
    ids=["through the book", "within the policy", "plates"],
)
@pytest.mark.parametrize("heading", ["Tag", "Vehicle"])
def test_an_id_that_the_claims_share_is_the_unit(tmp_path, unit, heading):
    rows, claims = fleets(unit)
    rows = [{("Car" if h == "Tag" != heading else h): c for h, c in r.items()} for r in rows]
    claims = [{(heading if h == "Tag" else h): c for h, c in r.items()} for r in claims]

    entries, console = drafted(tmp_path, book=rows, claims=claims)

    assert entries["class_experience"]["columns"]["unit_id"] == list(rows[0])[-1]
    assert entries["claim_snapshots"]["columns"]["unit_id"] == heading
    assert "rows apart, but for 30" in console
    assert f"# unit_id: {{sql: \"{heading}::text || ' ' || Begin::text\"}}" in console
    assert list(levels(tmp_path)) == ["Use"]


def test_a_rating_variable_that_the_claims_share_is_only_offered_as_the_unit(tmp_path):
    rows, claims = fleets(lambda n: (250, 500, 1000)[n % 3])
    entries, console = drafted(tmp_path, book=rows, claims=claims)
    assert not any("unit_id" in entry["columns"] for entry in entries.values())
    assert console.count("# unit_id: Tag") == 2
    assert list(levels(tmp_path)) == ["Use", "Tag"]


def test_an_id_by_its_values_is_no_variable(tmp_path):
    rows = [
        {"Year": year, "Exposure": 1, "Claims": count(n), "Lic": 3 * n + 1, "Stock": 880000 + n * n}
        | {"Value": 500 + n**3 // 1000, "Sum": 1000 * n, "Age": 18 + n % 70}
        for year in (2022, 2023)
        for n in range(400)
    ]
    _, console = drafted(tmp_path, book=rows)
    assert list(levels(tmp_path)) == ["Value", "Sum", "Age"]
    assert "Not read (an id): Lic, Stock" in console


def test_a_heap_at_nothing_has_a_band_of_its_own(tmp_path):
    rows = [
        {"Exposure": 1, "Claims": count(n), "SecondAge": 0 if n % 3 else 18 + n // 2}
        for n in POLICIES
    ]
    drafted(tmp_path, book=rows)
    assert next(iter(levels(tmp_path)["SecondAge"].values())) == ("", "1")


def test_copies_of_a_claim_are_alike_letter_for_letter(tmp_path):
    claims = [row | {"Cause": "hail"} for row in building_claims()]
    claims[0]["Cause"] = claims[1]["Cause"] = "Hail"
    copies = len(claims) - len({tuple(row.values()) for row in claims})
    _, console = drafted(tmp_path, book=buildings(), listing=claims)
    assert copies == 17
    assert "18 row(s) repeat an earlier row's number, 17 of them in every column" in console


def test_claims_with_their_policies_columns_are_no_book(tmp_path):
    rows = [
        {"Contract": f"C{n}", "Exposure": 0.5, "Age": 20 + n % 40, "ClaimValue": cost(n)}
        | {"NbInjuryClaims": count(n)}
        for n in POLICIES
    ]
    entries, console = drafted(tmp_path, table=rows)
    assert not entries
    assert 'does not know what it holds. Every row has a "ClaimValue"' in console


def test_a_list_says_that_it_has_no_policies_and_may_count_several_claims(tmp_path):
    claims = [{"Year": 2022 + n % 2, "ClaimAmount": cost(n), "ClaimNb": 1} for n in POLICIES]
    for row in claims[:7]:
        row["ClaimNb"] = 2
    _, console = drafted(tmp_path, book=[r | {"Expo": 1} for r in buildings()], claims=claims)
    assert '"ClaimNb" is above 1 in 7.' in console
    assert "no column names a policy" in console
