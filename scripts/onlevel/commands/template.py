"""Makes an empty workbook explain itself: guide sheets, prompts and drop-down lists."""

import textwrap
from collections.abc import Mapping, Sequence
from typing import Any

import yaml
from xlsxwriter.utility import xl_col_to_name

from onlevel.common.known_selections import Selection, known_selections
from onlevel.common.spec import ColumnSpec, InputSpec
from onlevel.inputs import limits
from onlevel.project import PROJECT_DIR

# The reader skips a sheet whose name begins so.
GUIDE = "README"
LISTS = f"{GUIDE} lists"
NAME_COLUMNS = {"factors": "factor", "assumptions": "assumption"}
BLANK_IF_ONE = ("filing", "segment", "coverage")
ADVICE = (
    "Fill in the sheets for the data that you have, and leave the others empty.",
    "Type from row 2, under the headings. A dark heading is required, and a light one is not. "
    "Select a heading to see what it means.",
    "filing, segment and coverage may be left blank when there is only one.",
    "In rating_tables, add a column for each variable that a table is keyed on. In "
    "class_experience and in_force, add one for each that the manual reads.",
    "Give amounts in full, and not in thousands. Give a rate as 0.05 or 5%.",
    f"{GUIDE} columns explains each column. {GUIDE} factors and {GUIDE} assumptions list the "
    f"names that you can select. Sheets named {GUIDE} are not read.",
    "Save the workbook, and run onlevel build on its folder.",
)
OTHERWISE = {"required": "required, unless derived", "optional": "optional"}
# For columns that the example filings leave empty: by name, else by kind.
EXAMPLES = {
    "filing": "auto_2025",
    "from_filing": "auto_2024",
    "item": "loss_trend",
    "figure": "0.04",
    "choice": "volume_weighted",
    "segment": "taxis",
    "coverage": "TPL",
    "territory": "01",
    "expires_on": "2025-12-31",
    "lag": "2",
    "unit_id": "1",
    "step": "1",
    "operand": "base_rate",
    "round_to": "0.01",
    "name": "discounts",
    "description": "Territory factor",
    "table_name": "age_by_use",
    "value": "1.25",
    "interpolate": "amount",
    "variable": "territory",
    "from_column": "postal_code",
    "level": "01",
    "code": "02134",
    "at_least": "25",
    "below": "65",
    "date": "2024-12-31",
    "year": "2024",
    "money": "1250.50",
    "count": "12",
    "exposure": "0.5",
    "whole": "12",
}
DARK, LIGHT = "#1F3864", "#DDE5F3"
PROMPT_CHARACTERS = 255
LINE_POINTS = 15

# By input and column.
Examples = Mapping[tuple[str, str], str]


class Template:
    def __init__(self, book: Any, specs: Mapping[str, InputSpec]) -> None:  # noqa: ANN401
        self._book, self._specs = book, specs
        self._selections = known_selections()
        self._meta = _column_meta()
        cell = {"text_wrap": True, "valign": "top", "bottom": 1, "bottom_color": LIGHT}
        self._plain = book.add_format(cell)
        self._first = book.add_format(cell | {"top": 1, "top_color": DARK})
        self._dark = book.add_format({"bold": True, "bg_color": DARK, "font_color": "white"})
        self._light = book.add_format({"bold": True, "bg_color": LIGHT})

    def add_guides(self, examples: Examples) -> None:
        self._add_contents()
        sheet = self._guide(f"{GUIDE} columns")
        widths = {"Sheet": 23, "Column": 28, "Needed": 21, "Example": 28, "Meaning": 64}
        rows = [
            [name, c.name, _needed(c), self._example(name, c, examples), self._meaning(name, c)]
            for name, spec in self._specs.items()
            for c in spec.columns
        ]
        self._table(sheet, 0, widths, rows, is_grouped=True)
        for name in NAME_COLUMNS:
            widths = {"Name": 36, "Kind": 9, "Values": 30, "Default": 24, "Meaning": 61}
            rows = [_selection_row(s) for s in self._selections if s.input == name]
            self._table(self._guide(f"{GUIDE} {name}"), 0, widths, rows)

    def explain_inputs(self) -> None:
        """Once the inputs' own sheets are there."""
        lists = {f"choices_{s.name}": s.choices for s in self._selections if s.choices}
        for name in NAME_COLUMNS:
            lists[f"names_of_{name}"] = tuple(s.name for s in self._selections if s.input == name)
        # A list typed into a rule may have only 255 characters, so these are ranges.
        sheet = self._book.add_worksheet(LISTS)
        sheet.hide()
        for x, (name, items) in enumerate(lists.items()):
            sheet.write_column(0, x, items)
            letter = xl_col_to_name(x)
            self._book.define_name(name, f"='{LISTS}'!${letter}$1:${letter}${len(items)}")
        for spec in self._specs.values():
            self._explain(spec)

    def _explain(self, spec: InputSpec) -> None:
        sheet = self._book.get_worksheet_by_name(spec.name)
        for x, column in enumerate(spec.columns):
            needed = _needed(column)
            sheet.write(0, x, column.name, self._dark if needed == "required" else self._light)
            prompt = f"{needed.capitalize()}. {self._meaning(spec.name, column)}"
            prompt = textwrap.shorten(prompt, PROMPT_CHARACTERS)
            sheet.data_validation(0, x, 0, x, {"validate": "any", "input_message": prompt})
            if rule := self._drop_down(spec, column):
                sheet.data_validation(1, x, limits.SHEET_ROWS - 1, x, {"validate": "list", **rule})

    def _drop_down(self, spec: InputSpec, column: ColumnSpec) -> dict[str, object]:
        if column.name == NAME_COLUMNS.get(spec.name):
            message = f"Choose a name from the list. {GUIDE} {spec.name} explains them."
            return {"source": f"=names_of_{spec.name}", "error_message": message}
        if column.is_selection and spec.name == "assumptions":
            letter = xl_col_to_name(spec.column_names.index(NAME_COLUMNS[spec.name]))
            # Most assumptions have no list, and take any number.
            return {"source": f'=INDIRECT("choices_"&${letter}2)', "show_error": False}
        choices = self._meta[spec.name, column.name].get("choices")
        return {"source": choices} if choices else {}

    def _add_contents(self) -> None:
        sheet = self._guide(GUIDE)
        sheet.write(0, 0, "onlevel inputs", self._book.add_format({"bold": True, "font_size": 16}))
        for y, line in enumerate(ADVICE, 1):
            sheet.write(y, 0, line)
        top = len(ADVICE) + 2
        rows = [[name, spec.description] for name, spec in self._specs.items()]
        self._table(sheet, top, {"Sheet": 24, "Holds": 116}, rows)
        link = self._book.add_format({"font_color": DARK, "underline": 1, "valign": "top"})
        for y, name in enumerate(self._specs, top + 1):
            sheet.write_url(y, 0, f"internal:'{name}'!A2", link, name)

    def _guide(self, name: str) -> Any:  # noqa: ANN401
        sheet = self._book.add_worksheet(name)
        sheet.set_tab_color(DARK)
        sheet.hide_gridlines(2)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        return sheet

    def _table(
        self,
        sheet: Any,  # noqa: ANN401
        top: int,
        widths: Mapping[str, int],
        rows: Sequence[Sequence[str]],
        *,
        is_grouped: bool = False,
    ) -> None:
        for x, (heading, width) in enumerate(widths.items()):
            sheet.set_column(x, x, width)
            sheet.write_string(top, x, heading, self._dark)
        for index, row in enumerate(rows):
            # LibreOffice does not always fit a row to its wrapped text.
            lines = max(map(len, map(textwrap.wrap, row, widths.values())))
            sheet.set_row(top + 1 + index, LINE_POINTS * lines + 2)
            is_first = is_grouped and row[0] != rows[index - 1][0]
            for x, text in enumerate(row):
                style = self._first if is_first else self._plain
                sheet.write_string(top + 1 + index, x, text.replace("`", ""), style)
        sheet.ignore_errors({"number_stored_as_text": "A:E"})
        if not top:
            sheet.freeze_panes(1, 0)
            sheet.repeat_rows(0)
            sheet.autofilter(0, 0, len(rows), len(widths) - 1)

    def _meaning(self, name: str, column: ColumnSpec) -> str:
        meta, text = self._meta[name, column.name], column.description.replace("`", "")
        if column.name == NAME_COLUMNS.get(name):
            text += f" See {GUIDE} {name}."
        if "choices" in meta:
            text += f" One of: {', '.join(map(str, meta['choices']))}."
        return text + (f" Blank means {meta['default']}." if "default" in meta else "")

    def _example(self, name: str, column: ColumnSpec, examples: Examples) -> str:
        meta = self._meta[name, column.name]
        declared = meta.get("default", next(iter(meta.get("choices", [])), ""))
        return (
            examples.get((name, column.name))
            or str(declared)
            or EXAMPLES.get(column.name)
            or EXAMPLES.get(column.kind, "A1001")
        )


def _needed(column: ColumnSpec) -> str:
    if column.name in BLANK_IF_ONE:
        return "if there are several"
    if column.unless_listed:
        return "unless it is one list"
    return "optional" if column.optional else "required"


def _selection_row(selection: Selection) -> list[str]:
    values = ", ".join(selection.choices) or selection.range_in_words or f"a {selection.kind}"
    default = OTHERWISE.get(selection.otherwise, selection.otherwise)
    return [selection.name, selection.kind, values, default, selection.meaning]


def _column_meta() -> dict[tuple[str, str], dict[str, Any]]:
    """By input and column: the choices and defaults, which only dbt applies."""
    return {
        (model["name"].removeprefix("stg_"), column["name"]): {
            **column.get("meta", {}),
            **column.get("config", {}).get("meta", {}),
        }
        for path in (PROJECT_DIR / "models" / "staging").glob("*.yml")
        for model in yaml.safe_load(path.read_text(encoding="utf-8")).get("models", [])
        for column in model.get("columns", [])
    }
