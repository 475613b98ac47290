// Shows the pages that the server draws, and sends decisions back. It computes no figure.

const POLL_MILLISECONDS = 1000;
const byId = (id) => document.getElementById(id);
const main = document.querySelector("main");
const dialog = byId("edit");
const classes = document.documentElement.classList;

// What the page shows, and the number of the latest request for another.
let shown = { keys: {} };
let latest = 0;
let isBusy = false;
// The edit that the dialog offers, with the element and the revision that it came from.
let offer = null;

async function ask(action, body) {
  let response;
  try {
    response = await fetch(action, { method: "POST", body: JSON.stringify(body) });
  } catch {
    throw new Error("The workbench has stopped. Run onlevel serve again.");
  }
  const answer = await response.json().catch(() => ({ error: "Open the address that onlevel serve printed." }));
  if (!response.ok) throw Object.assign(new Error(answer.error), { isOvertaken: response.status === 409 });
  return answer;
}

function setBusy(busy) {
  isBusy = busy;
  classes.toggle("busy", busy);
  main.ariaBusy = busy;
}

// A description of the focused control that outlasts a redraw.
function focusPath() {
  const focused = document.activeElement;
  if (focused.id) return () => byId(focused.id);
  const controls = () => [...main.querySelectorAll("[data-edit], [data-step]")];
  const [title, index] = [titleOf(focused), controls().indexOf(focused)];
  const same = () => controls().filter((control) => title && titleOf(control) === title);
  const place = same().indexOf(focused);
  return () => same()[place] ?? controls()[index];
}

function titleOf(control) {
  return control.dataset?.edit && JSON.parse(control.dataset.edit).title;
}

function draw(state) {
  const isSamePage = state.keys.page === shown.keys.page;
  const [refocus, isMoreOpen] = [focusPath(), byId("more")?.open];
  if (!panel.hidden) closeTrail();
  // The server has escaped every text of the user's.
  for (const name of ["pickers", "links", "headline"]) byId(name).innerHTML = state[name];
  main.innerHTML = state.main;
  data = null;
  prepareGrids();
  if (isMoreOpen && byId("more")) byId("more").open = true;
  if (!isSamePage) return scrollTo(0, 0);
  const control = refocus();
  if (control) focusFigure(control);
}

async function show() {
  const number = ++latest;
  setBusy(true);
  try {
    const state = await ask("view", Object.fromEntries(new URLSearchParams(location.hash.slice(1))));
    if (number !== latest) return;
    const isStale = state.errors.length > 0;
    classes.toggle("stale", isStale);
    byId("errors").hidden = !isStale;
    byId("errors").lastElementChild.replaceChildren(...state.errors.map((text) => element("li", text)));
    byId("undo").disabled = !state.undo;
    if (!isStale) draw(state);
    shown = isStale ? { ...shown, revision: state.revision } : state;
  } catch (error) {
    byId("notice").textContent = error.message;
  }
  if (number === latest) setBusy(false);
}

async function trace(figure) {
  try {
    data ??= await ask("trails", { view: shown.view });
    openTrail(figure);
  } catch (error) {
    byId("notice").textContent = error.message;
    show();
  }
}

function openEdit(control) {
  const edit = JSON.parse(control.dataset.edit);
  offer = { edit, control, revision: shown.revision };
  const hasChoices = edit.choices?.length > 0;
  for (const name of ["title", "meaning", "origin", "error"]) byId(`edit-${name}`).textContent = edit[name] ?? "";
  byId("edit-typed").hidden = !("value" in edit) || hasChoices;
  byId("edit-typed").firstChild.textContent = edit.field ?? "Value";
  byId("edit-chosen").hidden = !hasChoices;
  byId("edit-choice").replaceChildren(...(edit.choices ?? []).map((name) => new Option(name.replaceAll("_", " "), name)));
  byId(hasChoices ? "edit-choice" : "edit-value").value = edit.value ?? "";
  byId("edit-reason").value = "";
  byId("edit-trail").hidden = !control.dataset.step;
  byId("edit-options").replaceChildren(
    ...edit.options.map((option, index) => Object.assign(element("button", option.label), { value: index })),
  );
  dialog.showModal();
  if (!byId("edit-typed").hidden) byId("edit-value").select();
}

// The indication is shown as soon as it is saved, and the page follows.
async function save(action, body, revision, onError) {
  setBusy(true);
  try {
    const answer = await ask(action, { ...shown.keys, ...body, revision });
    if (answer.indication) for (const name of ["indication", "moved"]) byId(name).textContent = answer[name];
    byId("notice").textContent = "";
    dialog.close();
    if (action === "scenario") return (location.hash = new URLSearchParams({ ...shown.keys, scenario: body.name }));
  } catch (error) {
    if (!error.isOvertaken) return setBusy(false), onError(error.message);
    dialog.close();
    byId("notice").textContent = error.message;
  }
  await show();
}

dialog.addEventListener("submit", (event) => {
  event.preventDefault();
  if (isBusy) return;
  const { edit, revision } = offer;
  const typed = byId(edit.choices?.length ? "edit-choice" : "edit-value").value.trim();
  const option = edit.options[event.submitter.value];
  const refuse = (message) => (byId("edit-error").textContent = message);
  if (!typed && option.rows?.some((row) => !("value" in row))) return refuse("Type a value.");
  const rows = option.rows?.map((row) => ({ value: typed, ...row }));
  const name = typed.replace(/\s+/g, " ");
  save(edit.action ?? "decide", { rows, name, reason: byId("edit-reason").value }, revision, refuse);
});

main.addEventListener(
  "click",
  (event) => {
    const control = event.target.closest("[data-edit], [data-step]");
    if (!control) return;
    event.stopPropagation();
    if (isBusy || classes.contains("stale")) return;
    if (!control.dataset.edit) return trace(control);
    focusFigure(control);
    openEdit(control);
  },
  { capture: true },
);

main.addEventListener("submit", (event) => {
  event.preventDefault();
  location.hash = new URLSearchParams({ ...shown.keys, ...Object.fromEntries(new FormData(event.target)) });
});
byId("edit-cancel").addEventListener("click", () => dialog.close());
byId("edit-trail").addEventListener("click", () => (dialog.close(), trace(offer.control)));
byId("pickers").addEventListener("change", (event) => (location.hash = event.target.value));
byId("undo").addEventListener("click", () => {
  if (!isBusy) save("undo", {}, shown.revision, (message) => (byId("notice").textContent = message));
});
byId("build").addEventListener("click", () => follows("build"));
addEventListener("hashchange", show);

async function follows(action) {
  try {
    const { revision, job } = await ask(action, shown.keys ?? {});
    byId("job").textContent = job.text;
    byId("build").disabled = job.running;
    byId("progress").hidden = !job.running;
    if (job.total) Object.assign(byId("progress"), { max: job.total, value: job.done });
    else byId("progress").removeAttribute("value");
    if (revision !== shown.revision && !isBusy && !dialog.open) await show();
  } catch (error) {
    byId("notice").textContent = error.message;
    classes.add("stale");
  }
}

await show();
for (;;) {
  await new Promise((resume) => setTimeout(resume, POLL_MILLISECONDS));
  await follows("state");
}
