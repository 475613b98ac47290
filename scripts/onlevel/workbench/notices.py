"""What a page says beside its figures: what is masked, what is warned of, what was decided."""

from onlevel.reports.filing import Record
from onlevel.workbench.decisions import keys_of, place_of
from onlevel.workbench.findings import findings
from onlevel.workbench.standing import withdrawal
from onlevel.workbench.view import View
from onlevel.workbench.words import reach_of, summary_of, title_of


def masked(view: View) -> list[Record]:
    """The page's decisions that do not reach the results, by what masks them."""
    found: dict[str, Record] = {}
    for name in sorted(view.edits.offered):
        for selection in view.edits.standing.selected(name):
            if selection["input"] != "decisions":
                continue
            for mask in view.edits.masks.of(name, keys_of(selection), stands=True):
                notice = found.setdefault(mask.words, {"words": mask.words, "of": {}, "rows": {}})
                notice["of"][title_of({"name": name})] = True
                notice["rows"] |= {place_of(row): row for row in mask.rows}
    return [
        {
            "of": ", ".join(notice["of"]),
            "words": words,
            "edit": notice["rows"]
            and {
                "id": f"clear {words}",
                "title": "Clear what masks it",
                "meaning": words,
                "options": [
                    {
                        "label": "Clear that",
                        "rows": view.edits.replacing([*notice["rows"].values()]),
                    }
                ],
            },
        }
        for words, notice in found.items()
    ]


def warnings(view: View, page: str) -> list[Record]:
    """Of this coverage, each with whether this page is where to mend it."""

    def is_here(finding: Record) -> bool:
        # The overview lists every finding already.
        return finding["page"] == page != "overview" or finding["name"] in view.edits.offered

    return [
        finding | {"is_here": is_here(finding)}
        for finding in findings(view)
        if finding["severity"] != "note"
        and finding["segment"] in (None, view.scope.segment)
        and finding["coverage"] in (None, view.scope.coverage)
    ]


def decided(view: View, page: str) -> list[Record]:
    """The decisions that stand, of those that this page can make. History has them all."""
    label = view.filing.label
    return [
        {
            "summary": summary_of(rows, label),
            "reach": reach_of(rows[0], label),
            "reason": rows[0]["reason"],
            "edit": {
                "id": f"withdraw {rows[0]['line']}",
                "title": f"Withdraw for {reach_of(rows[0], label)}",
                "meaning": "; ".join(summary_of([row], label) for row in rows[:8])
                + (f"; and {len(rows) - 8} more" if rows[8:] else ""),
                "options": [{"label": "Withdraw", "rows": withdrawal(rows)}],
            },
        }
        for rows in view.edits.standing.changes()
        if page == "history" or any(row["name"] in view.edits.offered for row in rows)
    ]
