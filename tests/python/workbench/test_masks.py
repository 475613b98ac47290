"""Every selection is tried on the examples: it moves a result, or a mask says why it cannot."""

from collections import defaultdict
from decimal import Decimal

import pytest

from class_filings import policies
from command_line import write_inputs
from filing_builder import combined
from onlevel.common.known_selections import conditions, known_selections
from onlevel.engine.findings import errors_in
from onlevel.engine.kept import kept_in
from onlevel.engine.progress import Progress
from onlevel.engine.warehouse import Warehouse
from onlevel.reports.filing import load_filing, records_of
from onlevel.workbench import decisions
from onlevel.workbench.masks import Masks
from onlevel.workbench.masks.places import KEYS
from onlevel.workbench.session import Scope
from warehouse import example_inputs

KNOWN = {selection.name: selection for selection in known_selections()}
RESULTS = {
    "rate_level": "period, projected_premium, projected_loss, credibility_weighted_change",
    "industry_experience": "territory, period, adjusted_ultimate_count",
    "proposed_rates": "territory, proposed_base_premium",
    "class_relativities": "variable, level, selected_relativity",
    "policy_changes": "policy_id, rate_change",
}
WM, TX, FA = "wm_appendix_a", "tx_auto_2025", "fa_nl_2007"
TYPED, CLASSES, TERRITORIES = "typed", "classes", "territories"
# These have exhibits of their own, or change which results there are.
APART = ("sensitivity_", "loss_cost_modification", "risk_load", "rounding", "indication_method")
# They need a list of claims or a rate history, and no mask says so.
UNEXPLAINED = {(CLASSES, name) for name in ("claim_amounts", "claim_cap", "on_level_method")}
# Without rates to spread it over, a proposed change moves only the documents.
UNEXPLAINED |= {(filing, "selected_rate_change") for filing in (WM, TX, TYPED, FA)}
# Two values to try, by name or else by kind.
VALUES = {
    "factor": ("1.7", "1.9"),
    "load": ("0.9", "0.8"),
    "ratio": ("0.3", "0.9"),
    "weight": ("3", "7"),
    "rate": ("0.11", "0.02"),
    "change": ("0.04", "0.07"),
    "share": ("0.1", "0.2"),
    "amount": ("9000", "900000"),
    "portion": ("0.3", "0.1"),
    "money": ("300", "400"),
    "cost": ("5", "50"),
    "price": ("900", "9000"),
    "whole": ("3", "4"),
    "steps": ("1", "2"),
    "flag": ("1", "0"),
    "penalty": ("50", "500"),
    "date": ("2013-07-01", "2014-07-01"),
    "credibility_claims": ("100", "200"),
    "tail_from_age": ("15", "27"),
    "tail_to_age": ("27", "39"),
    "policy_term_months": ("24", "3"),
    "territory_change_cap": ("0.31", "0.32"),
    "territory_change_floor": ("0.29", "0.28"),
}


def row(name, value, **keys):
    return {"name": name, "value": str(value)} | {key: str(code) for key, code in keys.items()}


class Review:
    """The filings, to which decisions are added as the workbench tries them."""

    def __init__(self, warehouse):
        self.warehouse, self.connection = warehouse, warehouse.connection
        assert not warehouse.compute().count("error")
        query = "select distinct filing, segment, coverage from onlevel_working.int_selected"
        self.coverages = {code: own for code, *own in self.connection.execute(query).fetchall()}

    def scope(self, filing, scenario):
        return Scope(filing, scenario, *self.coverages[filing])

    def masks(self, filing, scenario="base"):
        loaded = load_filing(self.connection, filing, scenario, for_documents=False)
        return Masks(self.connection, loaded, self.scope(filing, scenario))

    def decide(self, scenarios, **more):
        blank = dict.fromkeys(decisions.columns(), "")
        rows = [
            blank | self.scope(*key)._asdict() | own | more
            for key, decided in scenarios.items()
            for own in decided
        ]
        self.warehouse.suppose("decisions", rows)

    def results(self, scenarios):
        """Decide the rows of each (filing, scenario), and give the results of every scenario.

        One that makes an error has none, since the workbench refuses it and says why.
        """
        self.decide(scenarios)
        self.warehouse.run(["int_missing_findings"])
        if errors := errors_in(self.connection, ["onlevel_working.int_missing_findings"]):
            assert {error.rule for error in errors} == {"missing_selection"}
            refused = {(error.filing, error.scenario) for error in errors}
            self.decide({key: scenarios[key] for key in refused}, value="")
        wanted = ["indications", "proposed_rates", "class_relativities", "policy_changes"]
        assert not self.warehouse.run([*wanted, "int_overrides", "int_indication_findings"])
        found = defaultdict(set)
        for mart, columns in RESULTS.items():
            query = f"select filing, scenario, {columns} from main.{mart}"
            for filing, scenario, *figures in self.connection.execute(query).fetchall():
                found[filing, scenario].add((mart, *figures))
        for error in errors_in(self.connection, ["onlevel_working.int_indication_findings"]):
            found[error.filing, error.scenario].clear()
        return found

    def places(self, filing):
        """One place for each selection that the filing uses: the whole coverage, if it can be."""
        query = "from onlevel_working.int_selection_places where filing = ? order by all"
        places = defaultdict(list)
        for place in records_of(self.connection, query, filing):
            places[place["name"]].append({key: place[key] for key in KEYS if place[key] != "*"})
        # A line's slope is the same without its middle point.
        del places.get("trend_point_excluded", [])[:-1]
        return {name: {} if {} in own else own[len(own) // 2] for name, own in places.items()}


def coverage_of_fa(code, segment):
    wanted = {"segment": ("*", segment), "coverage": ("*", "TPL"), "scenario": ("base",)}
    return {
        name: [
            own | {"filing": code}
            for own in rows
            if all(own.get(key, codes[0]) in codes for key, codes in wanted.items())
        ]
        for name, rows in example_inputs(FA).items()
    }


def filings():
    territories = coverage_of_fa(TERRITORIES, "private_passenger")
    first = territories["assumptions"][0]
    territories["assumptions"].append(
        first | {"assumption": "selected_rate_change", "value": "0.3"}
    )
    typed = {
        name: [own | {"filing": TYPED} for own in rows] for name, rows in example_inputs(WM).items()
    }
    shared = {"filing": TYPED, "segment": "*", "coverage": "*", "year": "*"}
    typed["factors"] = [
        shared | {"factor": "loss_link_ratio", "value": link, "age_months": age}
        for age, link in {"15": "1.2", "27": "1.08", "39": "1.05", "51": "1.01"}.items()
    ] + [shared | {"factor": "loss_tail_factor", "value": "1.01"}]
    for own in typed["assumptions"]:
        if own["assumption"] == "credibility_claims":
            own["value"] = "300"
    classes = policies(CLASSES, size=300).assume("class_credibility_standard", 200).inputs
    classes["assumptions"][0]["value"] = "adjusted_pure_premium"
    every = [
        territories,
        typed,
        classes,
        coverage_of_fa(FA, "taxis"),
        *map(example_inputs, (WM, TX)),
    ]
    return {name: rows for name, rows in combined(every).items() if rows and name != "published"}


@pytest.fixture(scope="module")
def review(tmp_path_factory):
    folder = tmp_path_factory.mktemp("masks")
    with kept_in(folder / "kept", None) as kept:
        yield Review(Warehouse(write_inputs(folder / "inputs", filings()), kept, Progress()))


def test_what_is_declared_is_known():
    for selection in KNOWN.values():
        assert {outlet.name for outlet in selection.outlets} <= KNOWN.keys()
        assert {*selection.needs, selection.acts} - {"", "always"} <= conditions().keys()
    assert {name for c in conditions().values() for name in c.any_of} <= KNOWN.keys()


@pytest.mark.parametrize(
    ("name", "slip", "meant"), [("territory_change_cap", 20, "0.2"), ("loss_trend", "0.5", "0.05")]
)
def test_a_likely_slip_is_suspect(name, slip, meant):
    assert Decimal(meant) < KNOWN[name].suspect_from <= Decimal(slip)


@pytest.mark.parametrize(
    ("filing", "name", "keys", "words", "is_whole", "row_count"),
    [
        (WM, "loss_trend", {}, "the future loss trend and the past loss trend are", True, 2),
        (WM, "tail_from_age", {}, "unless a tail method is chosen", True, 0),
        (WM, "complement", {}, "unless the credibility is below 100%", True, 0),
        (TYPED, "tail_to_age", {}, "unless a tail method is chosen", True, 0),
        (WM, "claim_cap", {}, "nothing that uses it", True, 0),
        (TYPED, "link_average", {"age_months": "27"}, "link ratio at 27 months is", True, 1),
        (TYPED, "tail_method", {}, "the loss tail factor is selected", True, 1),
        (TX, "expected_loss_ratio", {"year": "2021"}, "Bornhuetter-Ferguson", True, 0),
        (TX, "year_weight", {}, "take it out of factors.csv", True, 0),
        (FA, "loss_trend", {}, "the complement trend and the projection factor are", True, 6),
    ],
)
def test_a_mask_says_what_it_is(review, filing, name, keys, words, is_whole, row_count):
    [mask] = review.masks(filing).of(name, keys)
    assert words in mask.words
    assert (mask.is_whole, len(mask.rows)) == (is_whole, row_count)


def test_a_mask_of_a_part_is_cleared_by_its_rows(review):
    """Each scenario has a selection, and then something in its way."""
    cases = {
        "years": (
            row("on_level_factor", "1.2"),
            [row("on_level_factor", 1, year=year) for year in (2012, 2013)],
            "It does not apply in 2012 and 2013, where another value stands.",
        ),
        "ages": (
            row("link_average", "simple"),
            [row("link_average", "volume_weighted", age_months=15)],
            "It does not apply at 15 months, where another value stands.",
        ),
        "factors": (
            row("loss_link_ratio", "1.3", age_months=27),
            [row("loss_development_factor", 2, year=year) for year in (2011, 2015)],
            "It has only part of its effect, since the loss development factor in 2015 is "
            "selected.",
        ),
        "tail": (
            row("loss_link_ratio", "1.3", age_months=51),
            [row("loss_tail_factor", "1.1", age_months=39)],
            "It does not reach the indication, since the loss tail factor is selected.",
        ),
        "variables": (
            row("relativity_method", "pure_premium"),
            [row("relativity_method", "adjusted_pure_premium", variable="kind")],
            "It does not apply for Kind, where another value stands.",
        ),
    }
    keys = {name: (CLASSES if name == "variables" else WM, name) for name in cases}
    # Only a year that the link develops is in its way.
    kept = {"factors": cases["factors"][1][:1]}
    scenarios = {keys[name]: [own, *others] for name, (own, others, _) in cases.items()}
    for name, (own, _, _) in cases.items():
        scenarios[keys[name][0], f"{name} alone"] = [own, *kept.get(name, [])]
    before, clearing = review.results(scenarios), {}
    for name, (own, _, words) in cases.items():
        place = {key: own[key] for key in KEYS if key in own}
        [mask] = review.masks(*keys[name]).of(own["name"], place)
        assert (mask.words, mask.is_whole) == (words, name == "tail")
        clearing[keys[name]] = mask.rows
    tail = review.masks(*keys["tail"])
    [mask] = tail.of("loss_tail_factor", {})
    assert mask.rows == [row("loss_tail_factor", "", age_months=39)]
    assert not tail.of("loss_tail_factor", {}, stands=True)
    after = review.results(clearing)
    for filing, name in keys.values():
        assert before[filing, name] != after[filing, name] == before[filing, f"{name} alone"], name


def test_one_year_is_given_to_bornhuetter_ferguson_and_the_others_stay(review):
    years = {WM: "2014", TX: "2021", FA: "2004"}
    scenarios = {
        (filing, "bf"): [
            row("reported_bf_weight", 1, year=year),
            row("expected_loss_ratio", "0.7", year=year),
        ]
        for filing, year in years.items()
    }
    others = ("paid_chain_ladder_weight", "reported_chain_ladder_weight")
    scenarios[TX, "bf"] += [row(name, 0, year=years[TX]) for name in others]
    # It needs no weight, which would round each year's ultimate before its product adjustment.
    del scenarios[FA, "bf"][0]
    review.results(scenarios)
    query = (
        "from main.rate_level where filing = ? and scenario = ? and not is_total order by period"
    )
    for filing, year in years.items():
        base, given = (records_of(review.connection, query, filing, s) for s in ("base", "bf"))
        assert year in [own["period"] for own in base]
        for before, after in zip(base, given, strict=True):
            if before["period"] != year:
                assert after["ultimate_loss"] == before["ultimate_loss"], (filing, before["period"])
                continue
            unreported = 1 - 1 / before["loss_development_factor"]
            expected = before["reported_loss"] + before["earned_premium"] * unreported * 7 / 10
            found = after["selected_ultimate"] or after["reported_loss"] + after["unreported_loss"]
            assert abs(found - expected) <= Decimal("0.5")


def test_a_selection_moves_a_result_unless_it_is_masked(review):
    review.results({(code, "same"): [row("scenario", "same")] for code in review.coverages})
    scenarios, expected = {}, {}
    for filing in review.coverages:
        masks = review.masks(filing, "same")
        for name, keys in review.places(filing).items():
            known = KNOWN[name]
            values = VALUES.get(name) or VALUES.get(known.kind) or known.choices[:2]
            # A weight counts only beside others.
            is_lone_weight = known.kind == "weight" and filing != TX
            if name.startswith(APART) or is_lone_weight or (filing, name) in UNEXPLAINED:
                continue
            whole = [mask for mask in masks.of(name, keys) if mask.is_whole]
            trials = {name: ([], not whole)}
            if whole and all(mask.rows for mask in whole):
                trials[f"{name} cleared"] = ([own for mask in whole for own in mask.rows], True)
            for trial, (rows, moves) in trials.items():
                expected[filing, trial] = moves
                for index, value in enumerate(values):
                    scenarios[filing, f"{trial} {index}"] = [row(name, value, **keys), *rows]
    found = review.results(scenarios)
    pairs = {key: [found[key[0], f"{key[1]} {index}"] for index in (0, 1)] for key in expected}
    moved = {key: first != second for key, (first, second) in pairs.items() if first and second}
    wrong = [(key, moves) for key, moves in moved.items() if moves != expected[key]]
    assert not wrong, "\n".join(map(str, wrong))
    assert len(moved) > 0.85 * len(expected)
    assert moved[WM, "loss_trend cleared"]
    assert moved[FA, "loss_trend cleared"]
    assert moved[TYPED, "link_average cleared"]
    assert moved[TYPED, "tail_method cleared"]
