"""Matches a header's cells to an input's columns.

In order: as sources.yml says, by their own names, by their usual headings, and as keys across the
top. The last two are tried only while something is lacking, and never in a rating table.
"""

import re
from collections.abc import Sequence

from onlevel.common.spec import AGE_KEYS, IMPLIED, ColumnSpec
from onlevel.inputs.header import across, coverages, table_keys, turned
from onlevel.inputs.header.headings import fold, heading, named_column, nearest, usual_meanings
from onlevel.inputs.header.layout import OPERAND, Layout, Terms
from onlevel.inputs.header.selection_keys import refuse_lost_key
from onlevel.inputs.header.turned import Context
from onlevel.inputs.recipe import SOURCES, Expression, Parts, Said

LISTED_HEADINGS = 12
# Such as 120+ or 2023 est., but not the 12-24 of a link ratio.
LIKE_A_KEY = re.compile(r"(?i)\W*[0-9]+(?![0-9]| ?([-:/\u2013]|to) ?([0-9]|ult))")
POLICY_YEAR = re.compile(r"^(policyyear|py|underwritingyear|uwyear|uwy)$")


def match(layout: Layout, context: Context) -> Layout:
    _as_described(layout)
    _by_name(layout)
    if layout.spec.has_own_keys:
        table_keys.find_keys(layout, context)
        _read_operands(layout)
        return layout
    _rating_variables(layout)
    lacks_codes = any(
        name in IMPLIED and name not in layout.given and not layout.spec.column(name).optional
        for name in layout.spec.column_names
    )
    is_short = layout.missing and not _is_described_list(layout)
    if is_short or (lacks_codes and not layout.recipe.file):
        doubts = _by_usual_heading(layout, context)
        if not layout.recipe.across_columns and not layout.recipe.has_premium_across:
            turned.find_across(layout, context)
        for place, choices in doubts.items():
            if place not in layout.fields:
                _ask(layout, place, choices)
    else:
        doubts = {}
    if layout.recipe.has_premium_across:
        coverages.refuse_repeated_losses(layout)
        if not layout.recipe.across_columns:
            coverages.find_coverages(layout, context)
    _share_own_columns(layout)
    _read_operands(layout)
    rest = [place for place in layout.free if place not in doubts]
    _note_the_rest(layout, [place for place in rest if not refuse_lost_key(layout, context, place)])
    return layout


def listed(layout: Layout) -> str:
    texts = [head.text[:40] for head in layout.header if head.text]
    more = len(texts) - LISTED_HEADINGS
    return ", ".join(texts[:LISTED_HEADINGS]) + (f" and {more:,} more" if more > 0 else "")


def _is_described_list(layout: Layout) -> bool:
    """An entry that makes one list of claims says all that it means, so nothing is guessed."""
    if not layout.recipe.file or layout.lacking or ("valued_on",) not in layout.missing:
        return False
    meant = (usual_meanings(layout.header[place], layout.spec) for place in layout.free)
    return not any(column.name == "valued_on" for columns in meant for column in columns)


def _as_described(layout: Layout) -> None:
    recipe = layout.recipe
    for name, terms in recipe.columns.items():
        layout.terms[name] = _terms(layout, terms, layout.spec.column(name))
    _listed_across(layout)
    for key, said in recipe.variables.items() if layout.spec.has_own_keys else ():
        column = table_keys.key_column(layout, key.text)
        layout.terms[column.name] = _terms(layout, [(said, 1)], column)
    for said, kept in recipe.where.items():
        if (chosen := _place_of(said, layout)) is not None:
            layout.read(chosen)
            layout.filters[chosen] = kept
    for formula in layout.conditions:
        _find_operands(layout, formula)


def _terms(layout: Layout, parts: Parts, column: ColumnSpec, *, is_across: bool = False) -> Terms:
    terms = []
    for said, sign in parts:
        if isinstance(said, Expression):
            _find_operands(layout, said)
            terms.append((layout.compute(said, column), sign))
        elif (place := _place_of(said, layout)) is not None:
            layout.read(place, column, alone=len(parts) == 1 and not is_across)
            terms.append((place, sign))
    return terms


def _listed_across(layout: Layout) -> None:
    key, figure = layout.recipe.across_key, layout.recipe.across_figure
    if not key or not figure:
        return
    for value, parts in layout.recipe.across_columns.items():
        layout.across_key = key.text
        terms = _terms(layout, parts, layout.spec.column(figure), is_across=True)
        for place, _ in sorted(terms, key=lambda term: -term[1])[:1]:
            if place in layout.across:
                message = (
                    f'"{layout.header[place].text}" is already under {layout.across[place][0]}. '
                    "If it is meant to count twice, write {sql: ...}."
                )
                layout.report.refuse_entry(value.line, message)
            layout.across[place], layout.across_terms[place] = (value.text, figure), terms


def _find_operands(layout: Layout, formula: Expression) -> None:
    for said in formula.headings:
        if (place := _place_of(said, layout)) is not None:
            layout.operands[said.text] = place


def _read_operands(layout: Layout) -> None:
    """Last, since such a column may also be found by its name."""
    for place in layout.operands.values():
        layout.read(place, OPERAND)


def _place_of(said: Said, layout: Layout) -> int | None:
    wanted = heading(said.text)
    heads = list(enumerate(layout.header))
    places = (
        [place for place, head in heads if head.text == wanted.text]
        or [place for place, head in heads if fold(head.text) == fold(wanted.text) != ""]
        or [place for place, head in heads if head.name == wanted.name != "" and not wanted.unit]
    )
    if len(places) == 1:
        return places[0]
    if places:
        numbers = " and ".join(str(place + 1) for place in places)
        problem = f'Columns {numbers} are each headed "{said.text}". Give a range with only one.'
    else:
        meant = nearest(said.text, [head.text for head in layout.header if head.name])
        mend = f'Did you mean "{meant}"?' if meant else f"Its columns are {listed(layout)}."
        problem = f'There is no column "{said.text}". {mend}'
    layout.report.refuse_entry(said.line, problem)
    return None


def _by_name(layout: Layout) -> None:
    recipe = layout.recipe
    found: dict[ColumnSpec, list[int]] = {}
    for place, head in enumerate(layout.header):
        column = named_column(head, layout.spec)
        if column and (place in layout.filters or place not in layout.fields):
            found.setdefault(column, []).append(place)
    for column in (column for column in layout.spec.columns if column in found):
        # Beside earned_premium, a column Earned Premium ($000) is only for show.
        exact = [p for p in found[column] if fold(layout.header[p].text) == fold(column.name)]
        places = exact or found[column]
        if column.name in recipe.values and places[0] not in layout.filters:
            message = (
                f'The file has a column "{layout.header[places[0]].text}", but {SOURCES} gives '
                f"{recipe.values[column.name].text} to every row. To keep only some, use where."
            )
            layout.report.add("column_overridden", message, layout.line)
        turns = (recipe.across_figure, recipe.across_key and recipe.across_key.text)
        if column.name not in (*layout.given, *turns):
            layout.take(places[0], column)
            if len(places) > 1:
                numbers = " and ".join(str(place + 1) for place in places)
                message = f"Columns {numbers} are each named {column.name}. Keep one of them."
                layout.report.refuse("repeated_column", message, layout.line, column.name)


def _rating_variables(layout: Layout) -> None:
    renamed = {fold(name.text): said for name, said in layout.recipe.variables.items()}
    own = set(map(fold, layout.terms))
    for column in (column for column in layout.spec.columns if column.heading):
        places = [p for p, head in enumerate(layout.header) if fold(head.text) == column.heading]
        if column.heading in renamed:
            if terms := _terms(layout, [(renamed[column.heading], 1)], column):
                layout.terms[column.name] = terms
        elif column.heading in own:
            continue
        elif len(places) > 1:
            message = f"Two columns are headed {layout.header[places[0]].text}. Keep one of them."
            layout.report.refuse("repeated_column", message, layout.line)
        elif places:
            layout.take(places[0], column)


def _share_own_columns(layout: Layout) -> None:
    """A variable may be a column of the input too, as exposure is."""
    own = {fold(c.name): c.name for c in layout.spec.columns if not c.heading}
    for column in layout.spec.columns:
        if (name := own.get(column.heading, "")) in layout.terms:
            layout.terms.setdefault(column.name, layout.terms[name])


def _by_usual_heading(layout: Layout, context: Context) -> dict[int, list[str]]:
    """Take the headings that have one meaning, and give the others with their meanings."""
    doubts: dict[int, list[str]] = {}
    rivals: dict[str, list[int]] = {}
    # A step may be named Policy, and the book cannot do without its column of that heading.
    needed = {name for need in layout.missing for name in need}
    for place in range(len(layout.header)):
        names = _meanings(layout, context, place) if place not in layout.fields else []
        if place in layout.fields and layout.fields[place].heading:
            names = [name for name in _meanings(layout, context, place) if name in needed]
        if len(names) > 1 and set(names) - layout.given:
            doubts[place] = names
        elif len(names) == 1 and names[0] not in layout.given:
            rivals.setdefault(names[0], []).append(place)
    _settle_dates(layout, rivals)

    readings = []
    for name, places in rivals.items():
        if len(places) > 1:
            doubts |= {place: [name] for place in places}
            continue
        layout.fields.pop(places[0], None)
        layout.take(places[0], layout.spec.column(name))
        readings.append(f'"{layout.header[places[0]].text}" as {name}')
        if POLICY_YEAR.match(layout.header[places[0]].name):
            message = "The years are policy years. Give the assumption year_basis the value policy."
            layout.report.add("policy_year_heading", message, layout.line, name)
    if readings:
        message = f"Headings are read by their usual meaning: {', '.join(readings)}."
        layout.report.add("usual_heading", message, layout.line)
    return doubts


def _settle_dates(layout: Layout, rivals: dict[str, list[int]]) -> None:
    found = {*layout.given, *rivals}
    if "effective_on" not in found and "policy_effective_on" in rivals:
        rivals["effective_on"] = rivals.pop("policy_effective_on")
    # A year beside the day of the accident is as likely to be that of the policy.
    if "accident_on" in found:
        rivals.pop("year", None)


def _meanings(layout: Layout, context: Context, place: int) -> list[str]:
    """A column of development shows by its own cells whether they are ages, lags or years."""
    names = [column.name for column in usual_meanings(layout.header[place], layout.spec)]
    if len(names) > 1 and set(names) <= set(AGE_KEYS):
        key, _ = across.time_keys(dict(enumerate(context.column(place))), AGE_KEYS)
        names = [key] if key in names else names
    if layout.recipe.across_key:
        names = [n for n in names if layout.spec.column(n) not in layout.spec.figures]
    return names


def _ask(layout: Layout, place: int, choices: Sequence[str]) -> None:
    text = layout.header[place].text
    if len(choices) > 1:
        doubt = f'"{text}" may be {" or ".join(choices)}'
    else:
        doubt = f'"{text}" and another column may each be {choices[0]}'
    message = (
        f"{doubt}, so it is not read. Which is it? Rename it, or say so in {SOURCES}, as in "
        f"columns: {{{choices[0]}: {text}}}."
    )
    if any(set(need) & set(choices) for need in layout.missing):
        layout.report.refuse("ambiguous_heading", message, layout.line)
    else:
        layout.report.add("ambiguous_heading", message, layout.line, is_mild=True)


def _note_the_rest(layout: Layout, places: list[int]) -> None:
    spec, recipe = layout.spec, layout.recipe
    absent = [name for name in spec.column_names if name not in layout.given]
    extras = [layout.header[place].text for place in places if fold(layout.header[place].text)]
    is_over_time = layout.across and layout.across_key in across.TIME_KEYS
    for extra in filter(LIKE_A_KEY.match, extras if is_over_time else []):
        message = (
            f'The column "{extra}" is not read, since its heading is unlike the others across the '
            "top. If it is one of them, write it as they are written."
        )
        layout.report.add("misspelt_column", message, layout.line)
    if recipe.add_up:
        layout.watched = [place for place in places if fold(layout.header[place].text)]
        used = {layout.operands.get(use.heading) for one in layout.conditions for use in one.uses}
        layout.watched += [p for p, field in layout.fields.items() if p in used and not field.role]
        for place in layout.watched:
            layout.read(place)
    if recipe.file:
        if extras:
            unread = ", ".join(text[:40] for text in extras[:30])
            message = f"The entry on line {recipe.file.line} of {SOURCES} does not read: {unread}."
            layout.report.add("extra_column", message, layout.line)
        return
    for extra in extras:
        if meant := nearest(extra, absent):
            message = f'The column "{extra}" is ignored. If it is {meant}, rename it.'
            layout.report.add("misspelt_column", message, layout.line, meant)
        else:
            message = f'The column "{extra}" is not part of {spec.name}, and is ignored.'
            layout.report.add("extra_column", message, layout.line)
