"""Files as others publish them, read through sources.yml alone, in one build of the command."""

import csv
import shutil
from math import prod
from pathlib import Path

import chainladder as cl
import pytest
from openpyxl import Workbook
from pypdf import PdfReader
from python_calamine import CalamineWorkbook

from command_line import onlevel, query

DATA = Path(cl.__file__).parent / "utils" / "data"
FRIEDLAND = "friedland_us_industry_auto"
GROUP = "State Farm Mut Grp"
SOURCES = f"""\
- file: prism.csv
  input: claim_transactions
  columns:
    claim_id: ClaimNo
    accident_on: AccidentDate
    transaction_on: PaymentDate
    paid: Paid
    reserve_change: Outstanding
  where: {{Line: Auto}}
  values: {{filing: prism, segment: all, coverage: auto}}

- file: clrd2025.csv
  input: triangles
  columns:
    year: AccidentYear
    lag: DevelopmentLag
    reported_loss: {{add: [IncurredLosses], subtract: [BulkLoss]}}
    paid_loss: CumPaidLoss
  where: {{GRNAME: {GROUP}, LOB: ppauto, DevelopmentYear: {list(range(1998, 2008))}}}
  values: {{filing: clrd, segment: all, coverage: auto}}
  scale: 1000

- file: clrd2025.csv
  input: premiums
  columns: {{year: AccidentYear, earned_premium: EarnedPremNet}}
  where: {{GRNAME: {GROUP}, LOB: ppauto, DevelopmentLag: 1}}
  values: {{filing: clrd, segment: all, coverage: auto}}
  scale: 1000

- file: {FRIEDLAND}.csv
  input: triangles
  columns:
    year: Accident Year
    valued_on: Calendar Year
    reported_loss: Reported Claims
    paid_loss: Paid Claims
  values: {{filing: friedland, segment: all, coverage: auto}}

- file: Review.xlsx
  sheet: BI
  range: B4:E7
  input: triangles
  columns: {{year: AY}}
  across: {{key: age_months, figure: reported_loss}}
  values: {{filing: own, segment: all, coverage: auto}}

- file: exports/Premium *.csv
  input: premiums
  columns: {{year: CY, earned_premium: Net EP}}
  values: {{filing: own, segment: all, coverage: auto}}
"""
ASSUMPTIONS = {
    "fixed_expense": 0.1,
    "variable_expense": 0.2,
    "profit_provision": 0.05,
    "loss_trend": 0,
    "complement_trend": 0,
    "credibility_claims": 2000,
    "full_credibility_standard": 1082,
}
PRISM_PREMIUM = 20_000_000
HALF_A_PLACE = 0.00005


def write(path, *lines):
    path.parent.mkdir(exist_ok=True)
    path.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")


def write_folder(folder):
    for name in ("prism", "clrd2025", FRIEDLAND):
        shutil.copyfile(DATA / f"{name}.csv", folder / f"{name}.csv")
    write(folder / "sources.yml", SOURCES)
    filings = ("prism,2019-01-01", "clrd,2009-01-01", "friedland,", "own,2026-01-01")
    write(folder / "filings.csv", "filing,effective_date", *filings)
    premiums = (f"prism,all,auto,{year},{PRISM_PREMIUM}" for year in range(2008, 2018))
    write(folder / "premiums.csv", "filing,segment,coverage,year,earned_premium", *premiums)
    rows = (f"{f},{a},{v}" for f in ("prism", "clrd", "own") for a, v in ASSUMPTIONS.items())
    write(folder / "assumptions.csv", "filing,assumption,value", *rows)
    factors = (f"{filing},*,on_level_factor,1" for filing in ("prism", "clrd", "own"))
    write(folder / "factors.csv", "filing,year,factor,value", *factors)

    book = Workbook()
    sheet = book.create_sheet("BI")
    for row in (["Our review"], [], [], ["AY", 12, 24, 36], [2022, 500, 800, 950]):
        sheet.append([None, *row])
    sheet.append([None, 2023, 600, 960.004])
    sheet.append([None, 2024, 700])
    book.save(folder / "Review.xlsx")
    write(folder / "exports/Premium 1.csv", "CY,Net EP", "2022,2000")
    write(folder / "exports/Premium 2.csv", "Net EP,CY", "2100,2023", "2200.004,2024")


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("real_files")
    write_folder(folder)
    return folder, onlevel("build", folder, "--all")


def their_triangle(filing, measure):
    if filing == "friedland":
        column = {"loss": "Reported Claims", "paid_loss": "Paid Claims"}[measure]
        return cl.load_sample(FRIEDLAND)[column]
    if filing == "prism":
        claims = cl.load_sample("prism")[{"loss": "Incurred", "paid_loss": "Paid"}[measure]]
        return claims.groupby("Line").sum().loc["Auto"].incr_to_cum().grain("OYDY")
    square = cl.load_sample("clrd2025").loc[GROUP].loc["ppauto"]
    known = square[square.valuation < "2008"]
    reported = known["IncurredLosses"] - known["BulkLoss"]
    return 1000 * (reported if measure == "loss" else known["CumPaidLoss"])


def their_ultimates(filing, measure):
    """Each year's ultimate by chainladder, and the most that our rounding can move it.

    Each link is rounded to four places, and so is each running product of them. Half a place on
    a link, or on a product, is carried by the factors that it is then multiplied by.
    """
    triangle = their_triangle(filing, measure)
    model = cl.Chainladder().fit(triangle)
    links = model.ldf_.values[0, 0, 0, :9]
    latest = triangle.latest_diagonal.values[0, 0, :, 0]
    ultimates = model.ultimate_.values[0, 0, :, 0]
    for place, year in enumerate(triangle.origin.year):
        ahead, highest = links[9 - place :], 1.0
        for link in ahead[::-1]:
            highest = highest * (link + HALF_A_PLACE) + HALF_A_PLACE
        # Besides, the ultimate is in whole dollars.
        yield year, ultimates[place], latest[place] * (highest - prod(ahead)) + 0.5 + cents(filing)


def cents(filing):
    """prism has four places. The sum of n roundings to the cent is at most n half cents."""
    if filing != "prism":
        return 0
    with (DATA / "prism.csv").open() as file:
        return 0.005 * sum(row["Line"] == "Auto" for row in csv.DictReader(file))


@pytest.mark.parametrize("measure", ["loss", "paid_loss"])
@pytest.mark.parametrize("filing", ["prism", "clrd", "friedland"])
def test_ultimates_agree_with_chainladder(built, filing, measure):
    sql = f"select year, ultimate_{measure} from development_to_ultimate"
    ours = dict(query(built[0], f"{sql} where filing = ? and not is_total", filing))
    theirs = list(their_ultimates(filing, measure))
    assert sorted(ours) == [year for year, *_ in theirs]
    assert len(ours) == 10
    for year, ultimate, bound in theirs:
        assert float(ours[year]) == pytest.approx(ultimate, abs=bound), year


@pytest.mark.parametrize("filing", ["prism", "clrd"])
def test_the_indication_follows_from_chainladders_ultimates(built, filing):
    premium = 10 * PRISM_PREMIUM
    if filing == "clrd":
        earned = cl.load_sample("clrd2025").loc[GROUP].loc["ppauto"]["EarnedPremNet"]
        premium = 1000 * earned.values[0, 0, :10, 0].sum()
    _, ultimates, bounds = zip(*their_ultimates(filing, "loss"), strict=True)
    expected = (sum(ultimates) / premium + 0.1) / 0.75 - 1
    # The loss ratio has four places, and the change three.
    bound = (sum(bounds) / premium + HALF_A_PLACE) / 0.75 + 0.0005
    sql = "select credibility_weighted_change from indications where filing = ?"
    [(change,)] = query(built[0], sql, filing)
    assert float(change) == pytest.approx(expected, abs=bound)


def test_findings_end_at_the_users_own_cells_everywhere(built):
    folder, console = built
    expected = [
        (3, "exports/Premium 2.csv line 3, Net EP"),
        (6, "Review.xlsx sheet BI cell D6, 24"),
    ]
    sql = "select line, place from findings where filing = 'own' and rule = 'extra_digits'"
    assert sorted(query(folder, sql)) == expected

    output = folder / "output"
    book = CalamineWorkbook.from_path(output / "own.xlsx")
    texts = {
        "console": console,
        "pdf": " ".join(page.extract_text() for page in PdfReader(output / "own.pdf").pages),
        "web": (output / "own.html").read_text(encoding="utf-8"),
        "workbook": str([book.get_sheet_by_name(name).to_python() for name in book.sheet_names]),
    }
    for name, text in texts.items():
        for _, place in expected:
            assert place in " ".join(text.split()), name


def line_of(name, start):
    lines = (DATA / f"{name}.csv").read_text().splitlines()
    return next(number for number, line in enumerate(lines, 1) if line.startswith(start))


@pytest.mark.parametrize(
    ("filing", "exhibit", "column", "year", "place"),
    [
        ("own", "rate_level", "earned_premium", 2022, "exports/Premium 1.csv line 2, Net EP"),
        ("own", "rate_level", "earned_premium", 2024, "exports/Premium 2.csv line 3, Net EP"),
        ("own", "rate_level", "reported_loss", 2022, "Review.xlsx sheet BI cell E5, 36"),
        ("own", "rate_level", "reported_loss", 2024, "Review.xlsx sheet BI cell C7, 12"),
        ("prism", "rate_level", "earned_premium", 2009, "premiums.csv line 3"),
        ("prism", "rate_level", "reported_loss", 2009, "prism.csv"),
        (
            *("friedland", "development_to_ultimate", "paid_loss", 2003),
            f"{FRIEDLAND}.csv line {line_of(FRIEDLAND, '2003,2007')}, Paid Claims",
        ),
    ],
)
def test_a_trail_ends_at_the_users_own_cell(built, filing, exhibit, column, year, place):
    options = ("--filing", filing, "--exhibit", exhibit, "--column", column, "--year", str(year))
    assert place in " ".join(onlevel("explain", built[0], "all", "auto", *options).split())


def test_a_key_in_two_files_names_both(tmp_path):
    write(tmp_path / "sources.yml", "- {file: 'Premium *.csv', input: premiums}")
    write(tmp_path / "Premium 1.csv", "CY,EP", "2022,2000", "2023,2100")
    write(tmp_path / "Premium 2.csv", "CY,EP", "2024,2200", "2025,2300", "2023,2100")
    console = " ".join(onlevel("check", tmp_path, status=1).split())
    assert "error Premium 2.csv line 4" in console
    assert "(first in Premium 1.csv line 3)" in console
