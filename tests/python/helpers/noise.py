"""Text that is nearly a number, a date or a heading."""

PIECES = (
    *("", " ", "-", "—", "*", "%", "$", "(", ")", ",", ";", ".", "/", ":", "#", "'", '"', "\\"),
    *("\t", "\n", "\r", "\0", "\x1f", "\u00a0", "\u200b", "\ufeff", "é", "İ", "²", "٣", "½"),
    *("\uff11\uff12", "9" * 40, "2023Q5"),
    *("0", "00", "1", "12", "13", "31", "99", "2023", "0000", "9999", "45000", "20231231"),
    *("1e400", "1E-9", "nan", "inf", "1,5", "1.000,5", "(5)", "5 CR", "#N/A", "TRUE", "12m", "Q4"),
    *("2023-02-30", "31/12/2023", "12/31/23", "0001-01-01", "9999-12-31", "Dec", "Feb-23"),
    *("T24:00", "+14:00", "Z", "Total", "year", "AY", "lag", "value", "source_line", "($000)"),
    *("{", "}", "[", "]", "&a", "*a", "!!", "? ", "- ", "---", "{add: []}", "A1:ZZZ", "~"),
)  # fmt: skip


def noise(random):
    return "".join(random.choices(PIECES, k=random.choice((1, 1, 1, 2, 3, 5))))


def spoilt(random, text):
    start = random.randint(0, len(text))
    end = start + random.choice((0, 0, 1, 4, len(text)))
    return text[:start] + noise(random) + text[end:]
