"""The Texas filing, the methods against chainladder's, and what a method cannot do without."""

from decimal import Decimal

import chainladder
import pytest

from small_filing import together
from warehouse import planned
from worked.case import Case
from worked.methods import pure_premium

# As the filing prints them for 2020 to 2025, after trend.
TEXAS = {
    "paid_chain_ladder": [1554045, 7886493, 14474213, 22068223, 12254721, 3130662],
    "reported_chain_ladder": [1655043, 7315442, 13665279, 21168398, 21739915, 13140766],
    "paid_bf": [1612925, 8629430, 15815417, 19613904, 15682865, 8640147],
    "reported_bf": [1672627, 7621990, 14356617, 20091629, 19645435, 10040089],
    "reported_benktander": [1655429, 7331963, 13752799, 20893640, 20775978, 10681963],
}
COMPANIES = [("wkcomp", "Allstate Ins Co Grp"), ("comauto", "State Farm Mut Grp")]


def test_texas_reaches_its_indication_and_return(example):
    [row] = example.rows("""
        select round(credibility_weighted_change, 3) as change, round(return_on_surplus, 3) as earns
        from indications join profit_support using (filing, scenario) where filing = 'tx_auto_2025'
    """)
    assert row == {"change": Decimal("1.162"), "earns": Decimal("0.041")}
    [found] = example.rows("from findings where rule = 'permissible_differs'")
    assert "58.8%" in found["message"]
    assert "58.1%" in found["message"]


@pytest.mark.parametrize("method", TEXAS)
def test_each_method_of_texas_ties(example, method):
    query = """
        select methods.ultimate_loss * projection_factor as trended
        from ultimate_methods as methods join rate_level using (filing, scenario, year)
        where filing = 'tx_auto_2025' and method = ? order by year
    """
    trended = [float(row["trended"]) for row in example.rows(query, method)]
    # The filing prints its factors to three places.
    assert trended == pytest.approx(TEXAS[method], rel=0.0006)


def schedule_p(line, company):
    return chainladder.load_sample("clrd").loc[company, line]


def real_filing(line, company):
    filing, triangle = Case(line), schedule_p(line, company)
    paid, reported = (triangle[name].values[0, 0] for name in ("CumPaidLoss", "IncurLoss"))
    premium = list(triangle["EarnedPremNet"].latest_diagonal.values[0, 0, :, 0])
    filing.experience(
        range(1988, 1998), premium=premium, loss=None, derive=["loss_development_factor"]
    )
    for row in range(10):
        for lag in range(10 - row):
            amounts = {"paid_loss": paid[row, lag], "reported_loss": reported[row, lag]}
            filing.add("triangles", year=1988 + row, age_months=12 * lag + 12, **amounts)
    return filing.assume("rounding", "six_places").factor("expected_loss_ratio", "0.7")


def faulty_filings():
    for code in ("no_paid", "no_prior", "no_weight", "no_exposure", "no_premium", "no_room"):
        filing = Case(code)
        filing.experience([2022])
        yield {
            "no_paid": lambda f: f.factor("paid_bf_weight", 1),
            "no_prior": lambda f: f.factor("expected_weight", 1),
            "no_weight": lambda f: f.factor("reported_bf_weight", 0),
            "no_exposure": lambda f: f.assume("reinsurance_per_exposure", 1),
            "no_premium": lambda f: f.change("premiums", earned_premium="", earned_exposure="5"),
            "no_room": lambda f: f.assume("adjustment_expense", "0.8"),
        }[code](filing)
    filing = Case("no_figure")
    pure_premium(filing, [2022], [10], [500])
    yield filing.factor("paid_chain_ladder_weight", 1)
    filing = Case("no_complement")
    pure_premium(filing, [2022], [10], [500])
    yield filing.assume("credibility", "0.5")


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    filings = [*(real_filing(*company) for company in COMPANIES), *faulty_filings()]
    return planned(tmp_path_factory.mktemp("methods"), together(filings))


@pytest.mark.parametrize(("line", "company"), COMPANIES)
@pytest.mark.parametrize(
    ("measure", "column"), [("paid", "CumPaidLoss"), ("reported", "IncurLoss")]
)
def test_the_methods_agree_with_chainladder(built, line, company, measure, column):
    triangle = schedule_p(line, company)
    methods = {
        "bf": chainladder.BornhuetterFerguson(apriori=0.7),
        "cape_cod": chainladder.CapeCod(),
        "benktander": chainladder.Benktander(apriori=0.7, n_iters=2),
    }
    query = "from ultimate_methods where filing = ? and method = ? order by year"
    for name, method in list(methods.items())[: 2 if measure == "paid" else 3]:
        method.fit(triangle[column], sample_weight=triangle["EarnedPremNet"].latest_diagonal)
        ours = [float(row["ultimate_loss"]) for row in built.rows(query, line, f"{measure}_{name}")]
        assert ours == pytest.approx(method.ultimate_.values.ravel(), rel=2e-5)


@pytest.mark.parametrize(
    ("filing", "words"),
    [
        ("no_paid", "needs a paid_loss"),
        ("no_prior", "or a prior_method"),
        ("no_weight", "a weight of 0 in 2022"),
        ("no_exposure", "no earned_exposure for 2022"),
        ("no_premium", "no earned_premium for 2022"),
        ("no_room", "adjustment_expense takes all"),
        ("no_figure", "needs a paid_loss"),
        ("no_complement", "no complement_pure_premium"),
    ],
)
def test_what_a_method_lacks_is_one_error(built, filing, words):
    [error] = built.rows("from findings where filing = ? and severity = 'error'", filing)
    assert words in error["message"]
