// A table is one tab stop, and the arrow keys move among its figures.

const FIGURE = "td[data-step]";
const PAGE_ROWS = 10;

function focusCell(cell) {
  cell.closest("table").querySelector("[tabindex]").removeAttribute("tabindex");
  cell.tabIndex = 0;
  cell.focus({ preventScroll: true });
  cell.scrollIntoView({ block: "nearest", inline: "nearest" });
}

// Where a key leads, passing over empty cells. Undefined for a key that is not the table's.
function destination(cell, event) {
  const table = cell.closest("table");
  const row = [...(event.ctrlKey ? table : cell.parentElement).querySelectorAll(FIGURE)];
  const column = [...table.rows]
    .map((line) => line.cells[cell.cellIndex])
    .filter((other) => other?.matches(FIGURE));
  const along = (cells, count) =>
    cells[Math.max(0, Math.min(cells.length - 1, cells.indexOf(cell) + count))];
  return {
    ArrowLeft: along(row, -1),
    ArrowRight: along(row, 1),
    ArrowUp: along(column, -1),
    ArrowDown: along(column, 1),
    PageUp: along(column, -PAGE_ROWS),
    PageDown: along(column, PAGE_ROWS),
    Home: row[0],
    End: row.at(-1),
  }[event.key];
}

function prepareGrids() {
  for (const table of document.querySelectorAll("table")) {
    table.querySelector(FIGURE)?.setAttribute("tabindex", "0");
  }
}

prepareGrids();

document.addEventListener("keydown", (event) => {
  if (!event.target.matches(FIGURE) || event.altKey || event.metaKey) return;
  const next = destination(event.target, event);
  if (next) focusCell(next);
  else if (event.key === "Enter" || event.key === " ") event.target.click();
  else return;
  event.preventDefault();
});
