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
)
def amounts_as_printed(filing, texts, amounts):
    filing.triangle([[text] for text in texts])
    filing.expect_years("development_triangle", "amount", amounts)


@case(rise=("7.22%", "1.0722"), fall=("(5%)", "0.95"), none=("-", "1"))
def rates_as_printed(filing, text, level):
    filing.rate_changes(("2021-01-01", text))
    filing.expect("rate_history", rate_level=level)
