"""The worked cases of the derived factors, all in one build."""

import pytest

from formula_check import disagreements, filings_of
from onlevel.reports.workbook import write_workbook
from small_filing import together
from spreadsheets import POISON, differences, recalculated
from tools import required_tool
from warehouse import planned
from worked import CASES

EXAMPLES = {"wm_appendix_a", "tx_auto_2025"}
# Between them, and with Appendix A, they have every derived exhibit that needs no records.
RECALCULATED = {
    "a_level_shift_adjusts_the_years_before_it",
    "a_part_earned_year",
    "a_target_return_allows_for_the_reserves_that_profit_saves",
    "book_buhlmann",
    "every_method_with_weights_by_year",
    "exam_pure_premium_with_reinsurance",
    "exam_pure_premium_without_premium",
    "paid_losses_alone_triangle",
    "six_places_in_every_exhibit",
    "taylor_ashe_tail_inverse_power",
    "changes_on_one_day_two",
    "one_change_with_two_dates_one_row",
    "discounting_with_a_tail",
    "exam_class_credibility",
    "the_manual_takes_the_proposed_territories_once",
    "werner_modlin_one_way",
    "exam_bornhuetter_ferguson",
    "exam_trended_present_rates",
    "june_years_premium_trend",
    "june_years_with_a_reform",
    "link_average_middle_excluded",
    "loads_from_their_history",
    "march_years_parallelogram_calendar",
    "parts_add_up_by_date_halves",
    "random_fit_halves_with_reform",
    "random_parallelogram_calendar_18",
    "selections_by_age_and_a_tail",
    "standard_from_a_probability_p900",
    "the_experience_gives_its_own_trend",
    "a_tail_from_an_earlier_age",
    "cape_cod_on_exposure_weighted",
    "links_past_the_triangle_alone",
    "the_unit_of_exposure_is_immaterial_0_6",
    "year_weights_shares",
    "zeros_in_the_other_averages",
    "a_rate_for_each_year_later_years",
    "wages_move_no_rate_two_steps",
    "cape_cod_on_payroll",
    "a_selection_is_judged_by_the_interval",
}


@pytest.fixture(scope="session")
def cases(tmp_path_factory):
    inputs = together(filled() for filled in CASES.values())
    warehouse = planned(tmp_path_factory.mktemp("cases"), inputs)
    assert warehouse.status == 0, warehouse.console
    return warehouse


@pytest.fixture(scope="module")
def filings(cases):
    return filings_of(cases.folder / "onlevel.duckdb")


@pytest.mark.parametrize("code", CASES)
def test_a_case_gives_its_results(cases, code):
    misses = CASES[code]().misses(cases)
    assert not misses, "\n".join(misses)


def test_each_described_formula_gives_what_sql_gives(filings):
    assert {filing.code for filing in filings} == set(CASES)
    misses = [miss for filing in filings for miss in disagreements(filing)]
    assert not misses, "\n".join(misses)


def test_a_recalculation_matches_the_marts(filings, example, tmp_path):
    required_tool("soffice")
    chosen = [filing for filing in filings if filing.code in RECALCULATED]
    chosen += [f for f in filings_of(example.folder / "onlevel.duckdb") if f.code in EXAMPLES]
    assert {filing.code for filing in chosen} == RECALCULATED | EXAMPLES
    paths = [tmp_path / f"{index}.xlsx" for index in range(len(chosen))]
    for filing, path in zip(chosen, paths, strict=True):
        write_workbook(filing, path)
    results = recalculated(paths, tmp_path)
    misses = [miss for pair in zip(results, chosen, strict=True) for miss in differences(*pair)]
    assert not misses, "\n".join(misses)
    assert not any(POISON in values.values() for values in results)
