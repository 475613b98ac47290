"""Codes and numbers as people type them."""

from worked.case import case


@case(zeros=("01", "001", "1"), decimals=("1", "1.0", "1e0"))
def codes_are_text(filing, *codes):
    filing.experience([2021, 2022])
    for place, code in enumerate(codes, 1):
        filing.territory(code, loss=1000 * place)
        keys = {"territory": code, "period": 2022}
        filing.expect("territory_experience", keys, reported_loss=1000 * place)


@case(
    plain=(["100,000.00", "$1,200", "(350)", "-"], [100000, 1200, -350, 0]),
    combined=(["$1,234,567.89", "($1,200)", " 12 ", "-7"], ["1234567.89", -1200, 12, -7]),
    ledger=(["50.00-", "1,050.25 CR", "$50.00CR", "50.00 DR"], [-50, "-1050.25", -50, 50]),
)
def amounts_as_printed(filing, texts, amounts):
    filing.triangle([[text] for text in texts])
    filing.expect_years("development_triangle", "amount", amounts)


@case(rise=("7.22%", "1.0722"), fall=("(5%)", "0.95"), none=("-", "1"))
def rates_as_printed(filing, text, level):
    filing.rate_changes(("2021-01-01", text))
    filing.expect("rate_history", rate_level=level)


@case
def absent_values_are_blank_but_a_code_stays(filing):
    filing.dates(effective_date="NULL", valuation_date="n/a", year_end_month="NA")
    for year, paid in [(2021, "NA"), (2022, "N/A"), (2023, "null")]:
        filing.add(
            "triangles", segment="NA", year=year, age_months=12, reported_loss=5, paid_loss=paid
        )
    filing.expect_years("development_triangle", "amount", [5, 5, 5], segment="NA")


@case(
    accent=("privé", "prive\N{COMBINING ACUTE ACCENT}"),
    spaces=("a b", "a  b"),
    zero_width=("taxis", "taxis\N{ZERO WIDTH SPACE}"),
    marks=("taxis", "\N{ZERO WIDTH NO-BREAK SPACE} tax\N{SOFT HYPHEN}is\N{LEFT-TO-RIGHT MARK}"),
)
def lookalikes_are_one_code(filing, code, lookalike):
    policy = {"effective_on": "2021-01-01", "expires_on": "2022-01-01", "written_exposure": 1}
    for age, segment in [(12, code), (24, lookalike)]:
        filing.add("triangles", segment=segment, year=2021, age_months=age, reported_loss=age)
        filing.add(
            "policy_transactions", segment=segment, policy_id=age, written_premium=50, **policy
        )
    filing.expect("development_triangle", {"segment": code, "age_months": 12}, link_ratio=2)
    filing.expect("premium_earning", {"segment": code, "period": 2021}, earned_premium=100)
    filing.expect_finding("lookalike_codes", naming=f"segment code {code} is")
    filing.expect_finding("mixed_case", count=0)
