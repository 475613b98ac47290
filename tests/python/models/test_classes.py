"""The GLM against a published fit and statsmodels, and the re-rated book against its target."""

from decimal import Decimal
from hashlib import md5
from zipfile import ZipFile

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from statsmodels.formula.api import glm

from class_filings import awkward_fits, baxter, faulty_manuals, policies, random_book, reversed_term
from formula_check import disagreements, filings_of
from onlevel import synthetic
from onlevel.api import build
from onlevel.reports.pdf import write_pdf
from onlevel.reports.web import write_web
from onlevel.reports.workbook import write_workbook
from small_filing import together
from total_filings import totalled, untotalled
from warehouse import planned
from worked.case import Case
from worked.class_rows import six_month_terms
from worked.policy_rows import BOOK, listed

BOOKS = [random_book(seed, most_rows=3 if seed < 24 else 1) for seed in range(40)]
POLICIES = policies("policies")


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    filings = [baxter(), POLICIES, *BOOKS, *awkward_fits(), *faulty_manuals(), reversed_term()]
    filings += [*(filing for filing, _ in totalled()), untotalled(), six_month_terms(Case("terms"))]
    stray = Case("stray")
    listed(stray, BOOK, [(2023, "1", 100), (2024, "SECRET.1", 200)])
    return planned(tmp_path_factory.mktemp("classes"), together([*filings, stray]))


def column(built, filing, mart, name, order="place"):
    rows = built.rows(f"select {name} as x from {mart} where filing = ? order by {order}", filing)
    return np.array([row["x"] for row in rows], dtype=float)


def rules(built, filing):
    return {row["rule"] for row in built.rows("from findings where filing = ?", filing)}


def test_baxter_ties(built):
    rows = built.rows("from glm_relativities where filing = 'baxter' order by variable, level")
    age, district, group = np.log([float(row["frequency_relativity"]) for row in rows]).reshape(
        3, 4
    )
    contrasts = np.array([[-3, -1, 1, 3], [5**0.5, -(5**0.5), -(5**0.5), 5**0.5], [-1, 3, -3, 1]])
    assert district[1:] == pytest.approx([0.025868, 0.038524, 0.234205], abs=2e-6)
    assert contrasts @ group / 20**0.5 == pytest.approx([0.429708, 0.004632, -0.029294], abs=2e-6)
    assert contrasts @ age / 20**0.5 == pytest.approx([-0.394432, -0.000355, -0.016737], abs=2e-6)
    [fit] = built.rows("from glm_fits where filing = 'baxter'")
    printed = (round(fit["null_deviance"], 1), fit["deviance"], round(fit["aic"], 1))
    assert printed == (Decimal("236.3"), Decimal("51.42"), Decimal("388.7"))


def fits_of(frame, terms, offset=0):
    claims = frame[frame.claim_count > 0]
    poisson, gamma = sm.families.Poisson(), sm.families.Gamma(sm.families.links.Log())
    frequency = glm(
        f"claim_count ~ {terms}", frame, family=poisson, offset=np.log(frame.exposure) + offset
    )
    severity = glm(
        f"I(loss / claim_count) ~ {terms}", claims, family=gamma, var_weights=claims.claim_count
    )
    return {"frequency": frequency.fit(tol=1e-13), "severity": severity.fit(tol=1e-13)}


@pytest.fixture(scope="module")
def frame():
    amounts = dict.fromkeys(("exposure", "claim_count", "loss"), float)
    return pd.DataFrame(POLICIES.inputs["class_experience"]).astype(amounts)


def test_the_fit_of_cells_is_that_of_statsmodels_on_the_policies(built, frame):
    fits = fits_of(frame, "kind + zone")
    for part, fit in fits.items():
        for name, theirs in (("relativity", np.exp(fit.params)), ("standard_error", fit.bse)):
            ours = column(built, "policies", "glm_relativities", f"{part}_{name}")
            assert ours[[1, 2, 4]] == pytest.approx(theirs.to_numpy()[1:], abs=2e-6)
    [ours] = built.rows("from glm_fits where filing = 'policies' and part = 'severity'")
    theirs = fits["severity"]
    assert float(ours["dispersion"]) == pytest.approx(theirs.scale, abs=1e-6)
    assert float(ours["deviance"]) == pytest.approx(theirs.deviance, abs=0.01)
    assert float(ours["aic"]) == pytest.approx(theirs.aic, abs=0.01)
    indicated = column(built, "policies", "class_relativities", "indicated_relativity")
    product = np.exp(fits["frequency"].params + theirs.params).to_numpy()[1:]
    assert indicated[[1, 2, 4]] == pytest.approx(product, abs=6e-5)


def test_the_expected_of_each_level_is_that_of_its_policies(built, frame):
    fits = fits_of(frame, "kind + zone")
    counts = fits["frequency"].fittedvalues
    expected = {"count": (counts, 0.006), "loss": (counts * fits["severity"].predict(frame), 0.51)}
    for name, (amounts, rounding) in expected.items():
        theirs = [total for v in ("kind", "zone") for total in amounts.groupby(frame[v]).sum()]
        ours = column(built, "policies", "glm_relativities", f"expected_{name}")
        assert ours == pytest.approx(theirs, abs=rounding)


def test_the_lift_is_of_policies_that_the_fit_has_not_seen(built, frame):
    digests = [md5(f"onlevel {policy}".encode()).hexdigest() for policy in frame.policy_id]
    is_held_out = np.array(digests) < "33"
    fits, held = fits_of(frame[~is_held_out], "kind + zone"), frame[is_held_out]
    rates = (fits["frequency"].predict(held) * fits["severity"].predict(held)).round(6)
    curve = held.groupby(rates)[["exposure", "loss"]].sum().cumsum()
    x, y = ([0, *(curve[name] / curve[name].iloc[-1])] for name in ("exposure", "loss"))
    ours = column(built, "policies", "glm_lift", "glm_gini")[-1]
    assert ours == pytest.approx(1 - 2 * np.trapezoid(y, x), abs=6e-5)
    tenths = (10 * (np.array(x[:-1]) + np.diff(x) / 2)).astype(int)
    shares = pd.DataFrame({"exposure": np.diff(x), "loss": np.diff(y)}).groupby(tenths).sum()
    ours = column(built, "policies", "glm_lift", "glm_actual")[:-1]
    assert ours[~np.isnan(ours)] == pytest.approx(shares.loss / shares.exposure, abs=6e-5)
    ours = column(built, "policies", "glm_lift", "glm_share")[:-1]
    assert ours[~np.isnan(ours)] == pytest.approx(shares.exposure, abs=6e-5)


@pytest.mark.parametrize("mart", ["glm_relativities", "glm_lift", "policy_changes", "base_rates"])
@pytest.mark.parametrize(("scenario", "alone"), [("base", "policies"), ("held", "held")])
def test_each_scenario_is_rated_by_its_own_relativities(built, mart, scenario, alone):
    figures = "columns(lambda name: name not in ('filing', 'scenario', 'place'))"
    query = f"select {figures} from {mart} where filing = ? and scenario = ?"
    rows = built.rows(f"{query} order by all", "twice", scenario)
    assert rows
    assert rows == built.rows(f"{query} order by all", alone, "base")


def test_a_level_that_the_manual_lacks_does_not_stop_the_fit(built):
    assert "level_not_in_manual" in rules(built, "unrated")
    assert len(column(built, "unrated", "glm_fits", "deviance", "part")) == 2


def test_a_held_variable_is_an_offset(built, frame):
    fit = fits_of(frame, "kind", np.log(1.5) * (frame.zone == "y"))["frequency"]
    ours = column(built, "held", "glm_relativities", "frequency_relativity")
    assert ours == pytest.approx([1, *np.exp(fit.params).iloc[1:], 1, 1.5], abs=2e-6)


@pytest.mark.parametrize(
    ("filing", "rule", "place", "present"),
    [
        ("aliased", "aliased_level", -1, 1.3),
        ("nearly", "aliased_level", -1, 1.3),
        ("claimless", "level_without_claims", 2, 0.9),
        ("endless", "glm_not_converged", 1, 1.2),
    ],
)
def test_what_cannot_be_fitted_is_a_finding_and_keeps_its_present(
    built, filing, rule, place, present
):
    assert rule in rules(built, filing)
    assert np.isnan(column(built, filing, "class_relativities", "indicated_relativity")[place])
    selected = column(built, filing, "class_relativities", "selected_relativity")
    assert selected[place] == present


def test_a_thin_level_that_is_fully_credible_is_a_finding(built):
    assert "thin_level" in rules(built, "thin")
    assert not {"thin_level", "aliased_level"} & rules(built, "policies")


def test_the_documents_leave_out_the_policies_that_a_finding_names(built):
    filings = {filing.code: filing for filing in filings_of(built.folder / "onlevel.duckdb")}
    for code, words in (("reversed", "expire before they start"), ("stray", "without. Mend their")):
        assert "SECRET" in str(built.rows("from findings where filing = ?", code))
        assert words in str(filings[code].findings)
        assert "SECRET" not in str(filings[code].findings)


@pytest.mark.parametrize("book", BOOKS, ids=lambda book: book.code)
def test_the_book_reaches_its_target_and_keeps_its_limits(built, book):
    given = {row["assumption"]: float(row["value"]) for row in book.inputs["assumptions"]}
    present = {row["level"]: float(row["relativity"]) for row in book.inputs["rating_factors"]}
    selected = {row["level"]: float(row["value"]) for row in book.inputs["factors"]}

    def rated(base, relativities, prefix):
        fee, least = (
            given.get(prefix + n, given.get(n, 0)) for n in ("policy_fee", "minimum_premium")
        )
        premiums = np.zeros(40)
        for row in book.inputs["in_force"]:
            rate = max(least, base * relativities[row["kind"]] + fee)
            premiums[int(row["policy_id"])] += float(row["exposure"]) * rate
        return premiums

    current = rated(400, present, "")
    low, high = (
        1 + given.get(f"policy_change_{n}", far) for n, far in (("floor", -1), ("cap", 99))
    )

    def proposed(base):
        return np.clip(rated(base, selected, "proposed_"), low * current, high * current)

    [base] = column(built, book.code, "base_rates", "proposed_base_rate", "coverage")
    ours = column(built, book.code, "policy_changes", "proposed_premium", "policy_id::int")
    assert ours == pytest.approx(proposed(base), abs=0.04)
    changes = column(built, book.code, "policy_changes", "1 + rate_change", "policy_id")
    assert low - 1e-9 <= changes.min() <= changes.max() <= high + 1e-9
    target = current.sum() * (1 + given["selected_rate_change"])
    is_reachable = proposed(0).sum() <= target <= proposed(1e6).sum()
    assert ("target_not_reached" in rules(built, book.code)) != is_reachable
    assert not is_reachable or proposed(base - 0.01).sum() <= target <= proposed(base + 0.01).sum()


def test_a_target_above_the_cap_is_a_finding(built):
    assert "target_not_reached" in rules(built, "rated_99")


@pytest.mark.parametrize("rule", [filing.code for filing in faulty_manuals()])
def test_a_fault_in_the_manual_is_named(built, rule):
    assert rule in rules(built, rule)


def errors(built, filing):
    query = "select rule, message from findings where filing = ? and severity = 'error'"
    return [tuple(row.values()) for row in built.rows(query, filing)]


@pytest.mark.parametrize(("code", "words"), [(filing.code, words) for filing, words in totalled()])
def test_a_total_is_called_a_total_and_nothing_else(built, code, words):
    [(rule, message)] = errors(built, code)
    assert (rule, words in message) == ("total_row", True), message


def test_an_unknown_level_that_starts_with_total_is_no_total(built):
    assert [rule for rule, _ in errors(built, "total_loss")] == ["level_not_in_manual"]


def test_stated_terms_that_double_the_on_level_factor_are_an_error(built):
    [(rule, message)] = errors(built, "terms")
    assert rule == "terms_as_years"
    assert "each term of 6 month(s) as a year, and the on-level factor of 2024 is 2." in message


def test_the_documents_follow_their_formulas_and_name_no_policy(built, tmp_path):
    filings = {f.code: f for f in filings_of(built.folder / "onlevel.duckdb")}
    for code in ("policies", "held", "claimless", "rated_1"):
        assert list(disagreements(filings[code])) == []
    bands = [row.values["place"] for row in filings["policies"].rows["policy_change_bands"]]
    assert bands == sorted(bands)
    assert bands[0] < 0
    for suffix, write in (("pdf", write_pdf), ("xlsx", write_workbook), ("html", write_web)):
        write(filings["policies"], tmp_path / f"policies.{suffix}")
    page = (tmp_path / "policies.html").read_text(encoding="utf-8")
    assert "relativities of kind" in page
    assert "policies by their change" in page
    assert "SECRET" not in page
    with ZipFile(tmp_path / "policies.xlsx") as book:
        assert not any(b"SECRET" in book.read(name) for name in book.namelist())


def test_the_glm_recovers_the_synthetic_relativities_and_the_one_way_does_not(tmp_path):
    synthetic.write(tmp_path, synthetic.Book(vehicles=150_000), "parquet")
    (tmp_path / "assumptions.parquet").unlink()
    (tmp_path / "assumptions.csv").write_text("assumption,value\nrelativity_method,glm\n")
    rows = {row["level"]: row for row in build(tmp_path).rows("class_relativities")}
    for level, truth in {"under 25": 1.98, "60 and over": 0.8, "sports": 1.5, "3": 1.3}.items():
        assert float(rows[level]["indicated_relativity"]) == pytest.approx(truth, rel=0.05)
    assert rows["sports"]["one_way_relativity"] > 1.5 * 1.3
