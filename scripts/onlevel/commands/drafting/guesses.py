"""Guesses by its headings which inputs a table holds, and which of its columns is which."""

import re
from contextlib import suppress
from pathlib import PurePosixPath

from onlevel.commands.drafting.blocks import Block, triangles_in
from onlevel.commands.drafting.entries import Entry
from onlevel.commands.drafting.tables import Top
from onlevel.common.spec import IMPLIED, input_specs
from onlevel.inputs.cells.date_text import read_date
from onlevel.inputs.findings import Report, UnreadableError
from onlevel.inputs.header.headers import Finder
from onlevel.inputs.header.headings import meanings, named_column, nearest, scale_in
from onlevel.inputs.header.layout import Layout
from onlevel.inputs.header.measures import OF_TRIANGLES, OTHER
from onlevel.inputs.header.remarks import INCREMENTS
from onlevel.inputs.recipe import Recipe, quoted

# Words in a folded heading that mark an amount as not to date: a period's own, or that before it.
OF_PERIOD = (
    "(this|current|in|for|during)(the)?(period|month|quarter|qtr|year)|(period|month|quarter|year)(ly|paid|todate)"
    "|paid(period|month|quarter)|[mqy]td|increm|movement|change"
)
EARLIER = "prev|prior|broughtforward|bfwd|opening|last(period|month|quarter|year)"
NOT_AN_AMOUNT = "count|sever|(?<!to)date"
# Words in a folded heading that suggest a column, where no usual heading is found for it.
SIGNS = {
    "claim_id": "cla?i?m.*(id|no|num|nbr|ref|key)",
    "policy_id": "pol.*(id|no|num|nbr|ref|key)",
    "accident_on": "(acc|loss|occur).*(date|dt)",
    "transaction_on": "(trans|txn|pay|post).*(date|dt)",
    "valued_on": "(val|eval).*(date|dt)|period.*end|end.*period|^as(at|of)",
    "effective_on": "(eff|start|begin|incep).*(date|dt)",
    "expires_on": "(exp|end).*(date|dt)",
    "year": "year$|yr$",
    "earned_premium": "earn.*prem|prem.*earn",
    "written_premium": "writ.*prem|prem.*writ",
    "earned_exposure": "exposure",
    "written_exposure": "exposure",
    "reported_count": "^(?!.*(closed|paid|open)).*(count|nb)",
    "reported_loss": f"^(?!.*({OF_PERIOD}|{EARLIER})).*(incur|reported(loss|amount))",
    "paid_loss": f"^(?!.*({NOT_AN_AMOUNT}|{OF_PERIOD}|{EARLIER})).*paid",
    "paid": "^paid$|paid(amt|amount|loss)",
    "case_reserve": f"^(?!.*(change|movement|{EARLIER}))((case|os).*res|.*outstanding)",
}
# A rating table takes any heading, and the others' few columns are those of rating_factors too.
OF_FEW_COLUMNS = ("rating_tables", "rating_groups", "impact_variables")
# A list of claims needs less, but is told from a summary only by its values.
OF_LOSS_RUNS: list[tuple[str, ...]] = [
    (n,) for n in ("claim_id", "accident_on", "valued_on", "paid_loss")
]
BY_YEAR = ("premiums", "losses", "counts")
DATE_IN_TEXT = re.compile(
    r"[0-9]{4}[-_][0-9]{2}[-_][0-9]{2}|[0-9]{8}|[0-9]{1,2}[/.][0-9]{1,2}[/.][0-9]{4}"
    r"|[0-9]{1,2} [A-Za-z]+ [0-9]{4}|[A-Za-z]+ [0-9]{1,2}, ?[0-9]{4}"
)


def why_no_triangle(top: Top) -> str | None:
    for block in triangles_in(top.rows) if top.has_lines else []:
        return (
            "It is laid out as a triangle, but its title or name is of another figure than losses "
            "or claim counts. For a ratio, supply its amounts instead. If the cells are losses, "
            f"add an entry with input: triangles and across: {{key: {block.key}, figure: "
            "reported_loss}."
        )
    return None


def by_headings(top: Top) -> list[Entry]:
    # Only the command writes prior_review.
    names = (name for name in input_specs() if name != "prior_review")
    guesses = sorted(filter(None, (_guess(top, name) for name in names)), key=_merit)
    layout, best = guesses[-1] if guesses else (None, None)
    if layout and best and layout.spec.has_own_keys:
        return [best]
    blocks = list(triangles_in(top.rows)) if top.has_lines else []
    is_alone = layout and layout.across and len(blocks) == 1 and _ends_with(top, blocks[0])
    if blocks and not is_alone and not (layout and layout.first_line != layout.line):
        return [entry for block in blocks if (entry := _of_block(top, block))]
    if not layout or not best:
        return []
    beside = {entry.input: entry for other, entry in guesses if not _lacking(other, entry)}
    if best.input in BY_YEAR and not layout.across:
        return [best] + [beside[name] for name in BY_YEAR if name in beside and name != best.input]
    if best.input == "triangles" and "premiums" in beside and not layout.across:
        _once_a_year(top, layout, beside["premiums"])
        return [best, beside["premiums"]]
    return [best]


def _merit(guess: tuple[Layout, Entry]) -> tuple[float, int, int]:
    layout, entry = guess
    is_named = nearest(entry.sheet or PurePosixPath(entry.file).stem, input_specs()) == entry.input
    needed = sum(bool(set(need) & {*entry.columns, *layout.given}) for need in _needs(layout))
    lacking = len(_lacking(layout, entry))
    return needed - 2 * lacking + is_named / 2, -lacking, len(entry.columns)


def _lacking(layout: Layout, entry: Entry) -> list[tuple[str, ...]]:
    missing = OF_LOSS_RUNS if entry.input == "claim_snapshots" else layout.missing
    return [need for need in missing if not set(need) & set(entry.columns)]


def _needs(layout: Layout) -> list[tuple[str, ...]]:
    return OF_LOSS_RUNS if layout.spec.name == "claim_snapshots" else layout.spec.needs


def _guess(top: Top, name: str) -> tuple[Layout, Entry] | None:
    spec = input_specs()[name]
    if top.input not in (None, name) and not spec.is_records:
        return None
    try:
        layout = Finder(spec, Recipe(name), top.file, top.sheet, top.has_lines).find(
            top.rows, Report(name)
        )
    except UnreadableError:
        return None
    entry = Entry(top.file, top.sheet, name, "the input that its columns fit best")
    for column, [(place, _)] in layout.terms.items():
        if (head := layout.header[place].text) and column not in layout.keys.values():
            why = "its own name" if named_column(layout.header[place], spec) else "a usual heading"
            entry.columns[column] = head, why
    if spec.has_own_keys and top.input == name and ("value",) in layout.missing:
        return layout, _as_grid(layout, entry)
    if not layout.across:
        _settle_doubts(top, layout, entry)
        _by_signs(layout, entry)
        _paid_to_date(layout, entry)
    lacking = _lacking(layout, entry)
    doubted = {offer.partition(":")[0] for offer, _ in entry.offers}
    absent = [need[0] for need in lacking if not doubted & set(need)]
    is_stray = name in OF_FEW_COLUMNS and top.input != name and not _is_plainly(layout)
    if is_stray or not spec.needs or len(absent) > 1 or 3 * len(absent) > len(_needs(layout)):
        return (layout, entry) if top.input == name else None

    titles = " ".join(cell for row in top.rows[: (layout.first_line or 1) - 1] for cell in row)
    _supply(top, titles, absent, entry)
    figures = {figure for _, figure in layout.across.values()}
    if len(figures) == 1 and layout.label is None:
        turn = f"{{key: {layout.across_key}, figure: {figures.pop()}}}"
        entry.options["across"] = turn, "CHECK the figure: the headings are its keys"
    if not any(column.unit for column in layout.fields.values()):
        _from_title(f"{titles} {top.sheet or ''}", entry)
    used = entry.headings
    others = (head.text for p, head in enumerate(layout.header) if p not in layout.fields)
    entry.unread = [text for text in others if text and text not in used]
    return layout, entry


def _is_plainly(layout: Layout) -> bool:
    return not layout.missing and (len(layout.spec.needs) > 1 or not layout.free)


def _as_grid(layout: Layout, entry: Entry) -> Entry:
    if "table_name" not in layout.given:
        entry.options["values"] = "{table_name: NAME}", "CHECK: the name by which a step reads it"
    entry.options["across"] = "{key: KEY, figure: value}", "CHECK: name the key across the top"
    return entry


def _settle_doubts(top: Top, layout: Layout, entry: Entry) -> None:
    """A heading with two meanings is left to the user, unless its figures tell."""
    for place in layout.free:
        text = layout.header[place].text
        names = [column.name for column in meanings(layout.header[place], layout.spec)]
        if "reported_loss" in names and _is_at_least_paid(top, layout, place):
            entry.columns.setdefault(
                "reported_loss", (text, "CHECK: its figures are of paid's size")
            )
        elif len(names) > 1 or not set(names) <= set(entry.columns):
            why = f'CHECK: is this what "{text}" holds? Then take away the #'
            entry.offers += [(f"{n}: {quoted(text)}", why) for n in names if n not in entry.columns]


def _is_at_least_paid(top: Top, layout: Layout, place: int) -> bool:
    if "paid_loss" not in layout.terms:
        return False
    totals = dict.fromkeys((place, layout.terms["paid_loss"][0][0]), 0.0)
    for row in top.rows[layout.line :]:
        for column in totals:
            with suppress(ValueError, IndexError):
                totals[column] += float(row[column].replace(",", ""))
    own, paid = totals.values()
    return own >= paid > 0


def _by_signs(layout: Layout, entry: Entry) -> None:
    for name in layout.spec.column_names:
        taken = entry.headings
        heads = [layout.header[place] for place in layout.free]
        fitting = [
            head.text
            for head in heads
            if name in SIGNS and head.text not in taken and re.search(SIGNS[name], head.name)
        ]
        if fitting and name not in entry.columns:
            others = f", or {', '.join(fitting[1:])}" if fitting[1:] else ""
            entry.columns[name] = fitting[0], f"CHECK: guessed from its name{others}"
    entry.offers = [pair for pair in entry.offers if pair[0].partition(":")[0] not in entry.columns]


def _paid_to_date(layout: Layout, entry: Entry) -> None:
    """A bordereau has the period's payments and the earlier ones, and neither is paid to date."""
    if "paid_loss" in entry.columns or "paid_loss" not in layout.spec.column_names:
        return
    heads = (layout.header[place] for place in layout.free)
    paid = [
        h
        for h in heads
        if re.search("^(?!.*(count|sever|^date|(?<!to)date$)).*(paid|payment)", h.name)
    ]
    earlier = [h.text for h in paid if re.search(EARLIER, h.name)]
    own = [h.text for h in paid if re.search(OF_PERIOD, h.name) and h.text not in earlier]
    if own and len(own) == len(earlier):
        why = "CHECK: paid to date is the period's payments and the earlier ones"
        entry.columns["paid_loss"] = (*own, *earlier), why
    elif own:
        why = f'CHECK: "{own[0]}" is for the period, and paid to date is needed'
        entry.offers.append((f"paid_loss: {{add: [{quoted(own[0])}, EARLIER PAYMENTS]}}", why))


def _supply(top: Top, titles: str, absent: list[str], entry: Entry) -> None:
    """What the table lacks: a value for every row where one can be had, else a line to fill."""
    texts = DATE_IN_TEXT.findall(f"{top.file} {top.sheet or ''} {titles}")
    days = {day for text in texts if (day := read_date(text.replace("_", "-"), month_end=True))}
    for name in absent:
        if name == "reserve_change":
            why = "CHECK: no column moves reserves, so reported loss is paid loss"
            entry.options["values"] = "{reserve_change: 0}", why
        elif name == "valued_on" and len(days) == 1:
            why = "CHECK: the date in its name or title"
            entry.options["values"] = f"{{valued_on: {days.pop()}}}", why
        else:
            entry.offers.append((f"{name}: HEADING", "CHECK: needed, and no heading was found"))


def _from_title(title: str, entry: Entry) -> None:
    has_money = any(column.is_scaled for column in input_specs()[entry.input].columns)
    if (scale := scale_in(title)) and has_money:
        entry.options["scale"] = str(scale), "CHECK: its title gives this unit"
    if INCREMENTS.search(title) and entry.input == "triangles":
        entry.options["incremental"] = "true", "CHECK: its title says so"


def _ends_with(top: Top, block: Block) -> bool:
    last = re.search("[0-9]*$", block.range)
    return not last or not last[0] or not any(map(any, top.rows[int(last[0]) :]))


def _of_block(top: Top, block: Block) -> Entry | None:
    title = f"{block.title} {block.corner}"
    for text in (title, f"{top.sheet or ''} {PurePosixPath(top.file).stem}".replace("_", " ")):
        if names := [
            name for name, sign in OF_TRIANGLES.items() if re.search(sign, text, re.IGNORECASE)
        ]:
            break
    if OTHER in names:
        return None
    entry = Entry(top.file, top.sheet, "triangles", "years down, and ages across")
    entry.options["range"] = block.range, "its first row is the header"
    why = "as its title suggests" if len(names) == 1 else "CHECK the figure: no title settles it"
    figure = (names or ["reported_loss"])[0]
    entry.options["across"] = f"{{key: {block.key}, figure: {figure}}}", why
    first_rows = " ".join(cell for row in top.rows[:3] for cell in row)
    _from_title(title if scale_in(title) else f"{title} {INCREMENTS.sub('', first_rows)}", entry)
    return entry


def _once_a_year(top: Top, layout: Layout, entry: Entry) -> None:
    """Beside a triangle, a year's premium is repeated at every age."""
    key = next(name for name in ("lag", "age_months", "valued_on") if name in layout.terms)
    place = layout.terms[key][0][0]
    cells = [row[place] for row in top.rows[layout.line :] if row[place:] and row[place]]
    cells.sort(key=lambda cell: (len(cell), cell), reverse=key == "valued_on")
    if cells:
        kept = f"{{{quoted(layout.header[place].text)}: {quoted(cells[0])}}}"
        entry.options["where"] = kept, "CHECK: premium is repeated at each age, so one is kept"
    entry.columns = {
        name: said
        for name, said in entry.columns.items()
        if name != "year" or "year" not in layout.terms
    } | {
        name: (layout.header[layout.terms[name][0][0]].text, "as in the triangle")
        for name in (*IMPLIED, "year")
        if name in layout.terms
    }
