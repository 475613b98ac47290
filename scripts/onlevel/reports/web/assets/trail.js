// The panel that shows a figure's formula, and steps to its operands. It computes nothing.

const part = (name) => document.getElementById(`trail-${name}`);
const panel = document.getElementById("trail");

// The steps taken, by number, and the figure on the page where they began.
let path = [];
let origin = null;
let data = null;

function stepAt(number) {
  data ??= JSON.parse(document.getElementById("steps").textContent);
  const [value, formula, ...texts] = data.steps[number];
  const [heading, sheet, row, description, source] = texts.map((index) => data.texts[index]);
  return { value, formula, heading, sheet, row, description, source };
}

function element(tag, text, onClick) {
  const made = document.createElement(tag);
  made.textContent = text;
  if (onClick) made.addEventListener("click", onClick);
  return made;
}

function operandButton(owner, [text, number]) {
  const operand = stepAt(number);
  const button = element("button", text, () => follow([...path, number]));
  const isElsewhere = operand.row && operand.row !== owner.row;
  button.dataset.name = isElsewhere ? `${operand.heading}, ${operand.row}` : operand.heading;
  button.dataset.operand = number;
  return button;
}

function formulaOf(step) {
  if (!step.formula.length) return [];
  const pieces = step.formula.map((token) =>
    Array.isArray(token) ? operandButton(step, token) : element("span", token),
  );
  return [...pieces, element("strong", ` = ${step.value}`)];
}

function crumb(number, index) {
  const step = stepAt(number);
  const item = document.createElement("li");
  item.append(element("button", `${step.heading} ${step.value}`, () => goBackTo(index)));
  return item;
}

function highlight(name, numbers) {
  for (const cell of document.querySelectorAll(`td.${name}`)) cell.classList.remove(name);
  if (!numbers.length) return;
  const selector = numbers.map((number) => `td[data-step="${number}"]`).join();
  for (const cell of document.querySelectorAll(selector)) cell.classList.add(name);
}

function printedCell() {
  return document.querySelector(`.sheet td[data-step="${path.at(-1)}"]`);
}

function follow(steps) {
  path = steps;
  const step = stepAt(path.at(-1));
  const place = [step.sheet, step.row, step.sheet && !printedCell() && "not printed"];
  part("title").textContent = `${step.heading}: ${step.value}`;
  part("place").textContent = place.filter(Boolean).join(" · ");
  part("formula").replaceChildren(...formulaOf(step));
  part("source").textContent = step.source;
  part("description").textContent = step.description;
  part("path").replaceChildren(...path.slice(0, -1).map(crumb));
  part("back").disabled = path.length === 1;
  part("show").hidden = !printedCell();
  highlight("current", path.slice(-1));
  highlight("operand", step.formula.filter(Array.isArray).map(([, number]) => number));
  panel.hidden = false;
  document.documentElement.classList.add("tracing");
  panel.scrollTop = 0;
  part("path").scrollLeft = part("path").scrollWidth;
  part("title").focus({ preventScroll: true });
}

// The focus returns to the operand that was followed, so that Tab reaches the next one.
function goBackTo(index) {
  const left = path[index + 1];
  follow(path.slice(0, index + 1));
  panel.querySelector(`[data-operand="${left}"]`).focus();
}

function goBack() {
  if (path.length > 1) goBackTo(path.length - 2);
}

function focusFigure(figure) {
  if (figure.matches(FIGURE)) focusCell(figure);
  else figure.focus();
}

function closeTrail() {
  // A reader who has since moved on in the page keeps their place.
  const hadFocus = !document.activeElement.closest("main, nav");
  panel.hidden = true;
  document.documentElement.classList.remove("tracing");
  highlight("current", []);
  highlight("operand", []);
  if (hadFocus) focusFigure(origin);
}

function openTrail(figure) {
  origin = figure;
  follow([Number(figure.dataset.step)]);
  // After the panel opens, so that the figure is scrolled clear of it.
  focusFigure(figure);
  part("title").focus({ preventScroll: true });
}

document.querySelector("main").addEventListener("click", (event) => {
  const figure = event.target.closest("[data-step]");
  if (figure) openTrail(figure);
});

part("back").addEventListener("click", goBack);
part("close").addEventListener("click", closeTrail);
part("show").addEventListener("click", () => {
  origin = printedCell();
  origin.scrollIntoView({ block: "center" });
  focusCell(origin);
});

document.addEventListener("keydown", (event) => {
  if (panel.hidden || event.target.matches("input, select")) return;
  if (event.key === "Escape") closeTrail();
  if (event.key === "Backspace") goBack();
});
