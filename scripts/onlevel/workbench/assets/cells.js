// Typing in a cell and pasting over several, as in a spreadsheet.

const cellInput = byId("cell");
// Finds the control that is being typed in.
let typedIn = null;
// What was typed is saved in turn, so that the next cell need not wait.
let saves = Promise.resolve();

// Only a plain value: not a choice, and not a decision of several rows.
function isTyped(edit) {
  return Boolean(edit && "value" in edit && !edit.choices?.length && !edit.field);
}

function controlAt(control, down, across) {
  const cell = control.closest("td");
  const other = cell?.closest("table").rows[cell.parentElement.rowIndex + down]?.cells[cell.cellIndex + across];
  return other?.querySelector("[data-edit]") ?? other;
}

// A reason from the files was given for their value, and not for a new one.
function keptReason(edit, value) {
  return edit.is_decided || value === edit.value ? edit.reason : "";
}

function placeInput() {
  const control = typedIn?.();
  if (!control) return stopTyping();
  const { left, top, width, height } = control.getBoundingClientRect();
  const wide = Math.max(width, 80);
  Object.assign(cellInput.style, { left: `${left + width - wide + scrollX}px`, top: `${top + scrollY}px`, width: `${wide}px`, height: `${height}px` });
}

function stopTyping() {
  typedIn = null;
  cellInput.hidden = true;
}

async function saveTyped(find, value, address) {
  await showing;
  while (dialog.open) await new Promise((resume) => dialog.addEventListener("close", resume, { once: true }));
  await showing;
  const edit = shown.address === address && editOf(find());
  if (!edit) return tell(`${value} was not saved, since its cell is no longer on the page.`);
  const reason = keptReason(edit, value);
  const rows = edit.options[0].rows.map((row) => ({ value, ...row }));
  try {
    await save("decide", { rows, reason }, () => reason && `${edit.title} keeps its reason: ${reason}`);
  } catch (error) {
    if (location.hash !== address || dialog.open) return tell(`${edit.title} was not saved. ${error.message}`);
    openEdit(edit, find);
    field("value").value = value;
    field("reason").value = reason;
    refuse(error);
  }
}

function commit(down, across) {
  const [find, value, address] = [typedIn, cellInput.value.trim(), shown.address];
  stopTyping();
  if (value) saves = saves.then(() => saveTyped(find, value, address));
  const [control, next] = [find(), controlAt(find(), down, across)];
  if (down || across) focusFigure(next?.matches("[data-edit], [data-step]") ? next : control);
}

main.addEventListener("keydown", (event) => {
  const control = event.target;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const step = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] }[event.key];
  const next = step && control.matches("td > button") && controlAt(control, ...step);
  if (next?.matches?.("button")) return event.preventDefault(), next.focus();
  if (!/^([\d.+-]|F2)$/.test(event.key) || !isTyped(editOf(control))) return;
  event.preventDefault();
  typedIn = finder(control);
  cellInput.value = event.key === "F2" ? editOf(control).value : event.key;
  cellInput.hidden = false;
  placeInput();
  cellInput.focus();
});

cellInput.addEventListener("keydown", (event) => {
  const sign = event.shiftKey ? -1 : 1;
  const step = { Enter: [sign, 0], Tab: [0, sign], ArrowDown: [1, 0], ArrowUp: [-1, 0] }[event.key];
  if (!step && event.key !== "Escape") return;
  event.preventDefault();
  if (step) return commit(...step);
  const control = typedIn();
  stopTyping();
  focusFigure(control);
});
// As in a spreadsheet, a click elsewhere enters it, and a visit to another window does not.
cellInput.addEventListener("blur", () => typedIn && document.hasFocus() && !dialog.open && commit(0, 0));
dialog.addEventListener("close", () => typedIn && cellInput.focus());
addEventListener("drawn", () => typedIn && placeInput());

// Every value must land on a cell that can be typed in, or none does.
function pastedEdit(start, lines) {
  const rows = new Map();
  for (const [down, line] of lines.entries()) {
    for (const [across, text] of line.entries()) {
      const [value, edit] = [text.trim(), editOf(down || across ? controlAt(start, down, across) : start)];
      if (!value) continue;
      if (!isTyped(edit)) throw new Error(`${value} would land on a cell that cannot be typed in`);
      if ((rows.get(edit.id)?.value ?? value) !== value) throw new Error(`${edit.title} would get two values`);
      rows.set(edit.id, { edit, value });
    }
  }
  const every = [...rows.values()];
  return {
    title: `Paste ${every.length} value${every.length > 1 ? "s" : ""}`,
    meaning: every.map(({ edit, value }) => `${edit.title}: ${value}`).join("; "),
    masks: [...new Set(every.flatMap(({ edit }) => edit.masks))],
    has_reach: every.every(({ edit }) => edit.has_reach),
    options: [{ label: "Save", rows: every.map(({ edit, value }) => ({ ...edit.options[0].rows[0], value, reason: keptReason(edit, value) })) }],
  };
}

document.addEventListener("paste", (event) => {
  const lines = event.clipboardData.getData("text").replace(/\r?\n$/, "").split(/\r?\n/).map((line) => line.split("\t"));
  const focused = document.activeElement;
  const inField = [field("value"), cellInput].includes(focused);
  const start = inField ? (focused === cellInput ? typedIn : offer.find)?.() : focused;
  if (!start?.matches("[data-edit], td[data-step]") || (inField && lines.flat().length < 2) || !lines.flat().join("").trim()) return;
  event.preventDefault();
  stopTyping();
  dialog.close();
  try {
    openEdit(pastedEdit(start, lines), finder(start));
  } catch (error) {
    tell(`Nothing was pasted: ${error.message}.`);
  }
});
