"""Which columns a filing uses, and the selection behind a figure."""

from onlevel.reports.catalog import Column
from onlevel.reports.filing import Figure, Filing, Record, remembered


def selection_of(filing: Filing, figure: Figure) -> Record | None:
    """The figure's row of the mart `selections`, if it is a factor or an assumption."""
    column, values = figure.column, figure.row.values
    if not column.is_selectable:
        return None
    # A selection's name may hold a key of the row, as in {measure}_link_ratio.
    name = (column.selects or column.name).format_map(values)
    territory, year, age = values.get("territory"), values.get("year"), values.get("age_months")
    if values.get("variable"):
        territory = (values["variable"], values["level"])
    for place in (
        (territory, year, age),
        (territory, None, None),
        ((values.get("variable"), None), None, None),
        (None, year, None),
        (None, None, age),
        (None, None, None),
    ):
        if found := filing.selections.get((name, values["segment"], values["coverage"], *place)):
            return found
    return None


@remembered
def is_used(filing: Filing, table: str, column: Column) -> bool:
    """False for a column that is empty, that nobody supplied, or that repeats another."""
    rows = (row for row in filing.rows[table] if row.values[column.name] is not None)
    figures = (Figure(row, column.name) for row in rows)
    if column.same_as:
        return any(figure.value != figure.row.values[column.same_as] for figure in figures)
    if column.optional and ("column", column.name) not in filing.labels:
        if "selection" not in (column.formula or ""):
            return any(figure.value for figure in figures)
        selections = (selection_of(filing, figure) for figure in figures)
        return any(selection and selection["basis"] != "default" for selection in selections)
    return any(figures)
