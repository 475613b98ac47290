// Shows the pages that the server draws. No script here computes a figure.

const MOST_NEWS = 2;
const byId = (id) => document.getElementById(id);
const main = document.querySelector("main");
const addressKeys = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
const editOf = (control) => (control?.dataset?.edit ? JSON.parse(control.dataset.edit) : null);

// What the page shows, and the number of the latest request for another.
let shown = { keys: {}, errors: [] };
let latest = 0;
let showing = Promise.resolve();

async function ask(action, body) {
  let response;
  try {
    response = await fetch(action, { method: "POST", body: JSON.stringify(body) });
  } catch {
    throw new Error("The workbench has stopped. Run onlevel serve again.");
  }
  const answer = await response.json().catch(() => ({ error: "Open the address that onlevel serve printed." }));
  if (response.ok) return answer;
  throw Object.assign(new Error(answer.error), { query: answer.query, isOvertaken: response.status === 409 });
}

// Figures are marked from the moment that they may be old, until others take their place.
function markOld(words, parts = [main, byId("headline")]) {
  for (const part of parts) part.classList.add("old");
  byId("working").textContent = words;
}

function markCurrent() {
  for (const part of [main, byId("headline")]) part.classList.remove("old");
  byId("working").textContent = "";
}

function tell(words, items = []) {
  byId("notice").textContent = words;
  const more = items.length > MOST_NEWS ? [element("li", `And ${items.length - MOST_NEWS} more, on the Overview.`)] : [];
  byId("news").querySelector("ul").replaceChildren(...items.slice(0, MOST_NEWS), ...more);
  byId("news").hidden = !words && !items.length;
}

// A description of a control that outlasts a redraw.
function finder(control) {
  if (control.id) return () => byId(control.id);
  const id = editOf(control)?.id;
  const alike = () =>
    [...main.querySelectorAll(id ? "[data-edit]" : "[data-step]")].filter((other) => !id || editOf(other).id === id);
  const place = alike().indexOf(control);
  return () => alike()[place] ?? (id ? alike()[0] : undefined);
}

// The control that a link names, as a finding's does.
function namedControl({ figure, ...keys }) {
  const edits = figure ? [...main.querySelectorAll("[data-edit]")].map((control) => [control, editOf(control)]) : [];
  const fits = (own) => Object.entries(own).every(([key, code]) => (keys[key] ?? code).toLowerCase() === code.toLowerCase());
  return edits.find(([, edit]) => edit.name === figure && fits(edit.keys))?.[0];
}

function draw(state, isNewAddress) {
  const focused = main.contains(document.activeElement) && finder(document.activeElement);
  const opened = [...main.querySelectorAll("details[id][open]")].map((details) => details.id);
  const scrolls = [...main.querySelectorAll(".scroll")].map((box) => [box.scrollLeft, box.scrollTop]);
  const top = byId("main").getBoundingClientRect().top;
  if (!panel.hidden) closeTrail();
  // The server has escaped every text of the user's.
  for (const name of ["links", "headline", "warnings", "main", "decided"]) byId(name).innerHTML = state[name] ?? "";
  byId("pickers").innerHTML = state.pickers ?? "";
  data = null;
  prepareGrids();
  if (isNewAddress) {
    const control = namedControl(addressKeys());
    if (state.keys.page !== shown.keys.page) scrollTo(0, 0);
    control?.closest("details")?.setAttribute("open", "");
    return control && focusFigure(control);
  }
  for (const id of opened) byId(id)?.setAttribute("open", "");
  main.querySelectorAll(".scroll").forEach((box, index) => box.scrollTo(...(scrolls[index] ?? [0, 0])));
  // A warning that comes or goes above does not move the figures.
  if (scrollY) scrollBy(0, byId("main").getBoundingClientRect().top - top);
  const control = focused && focused();
  if (control) focusFigure(control);
}

async function fetchPage(number) {
  const address = location.hash;
  try {
    const state = await ask("view", addressKeys());
    if (number !== latest) return showing;
    byId("errors").hidden = !state.errors.length;
    byId("errors").lastElementChild.replaceChildren(...state.errors.map((text) => element("li", text)));
    for (const action of ["undo", "redo"]) {
      Object.assign(byId(action), { disabled: !state[action], title: state[action] });
      byId(action).lastElementChild.textContent = state[action];
    }
    draw(state, address !== shown.address);
    shown = { ...state, address };
    markCurrent();
    dispatchEvent(new Event("drawn"));
  } catch (error) {
    if (number !== latest) return showing;
    byId("working").textContent = "";
    tell(error.message);
  }
  main.ariaBusy = false;
}

function show() {
  main.ariaBusy = true;
  return (showing = fetchPage(++latest));
}

// The warnings that were not there before. One whose figures or words have moved is the same warning.
function newsSince(before, after) {
  const identity = (item) => item.dataset.identity ?? item.textContent;
  const wording = (item) => identity(item) + item.textContent.replace(/[-+]?\d[\d.,]*/g, "");
  const exact = (item) => identity(item) + item.textContent;
  const unmatched = [...before];
  const isNewBy = (likeness) => (item) => {
    const place = unmatched.findIndex((old) => likeness(old) === likeness(item));
    if (place >= 0) unmatched.splice(place, 1);
    return place < 0;
  };
  return after.filter(isNewBy(exact)).filter(isNewBy(wording)).filter(isNewBy(identity));
}

// The indication is shown as soon as it is saved, and the page follows.
async function save(action, body, onSaved) {
  const warnings = () => [...byId("warnings").querySelectorAll("li.callout, .findings > li")];
  const [before, address] = [warnings(), shown.address];
  main.ariaBusy = true;
  markOld("Saving…");
  tell("");
  let answer;
  try {
    answer = await ask(action, { revision: shown.revision, ...shown.keys, ...body });
  } catch (error) {
    if (error.isOvertaken) await show();
    else if (location.hash === shown.address) markCurrent(), (main.ariaBusy = false);
    throw error;
  }
  if (answer.indication && shown.heads_indication && location.hash === address) {
    for (const name of ["indication", "moved"]) byId(name).textContent = answer[name];
    byId("headline").classList.remove("old");
  }
  const words = onSaved?.() ?? "";
  await show();
  const news = shown.address === address ? newsSince(before, warnings()) : [];
  if (words || news.length) tell(words, news.map((item) => item.cloneNode(true)));
}

async function trace(figure) {
  if (main.classList.contains("old")) return;
  try {
    data ??= await ask("trails", { view: shown.view });
    openTrail(figure);
  } catch (error) {
    tell(error.message);
    show();
  }
}

for (const [action, words] of [["undo", "Undone"], ["redo", "Redone"]]) {
  byId(action).addEventListener("click", () => {
    const what = `${words}: ${shown[action]}.`;
    if (main.ariaBusy !== "true") save(action, {}, () => what).catch((error) => tell(error.message));
  });
}
byId("headline").addEventListener("click", ({ target }) => target.dataset.step && trace(target));
byId("pickers").addEventListener("change", (event) => (location.hash = event.target.value));
byId("news-close").addEventListener("click", () => tell(""));
main.addEventListener("submit", (event) => {
  event.preventDefault();
  location.hash = new URLSearchParams({ ...shown.keys, ...Object.fromEntries(new FormData(event.target)) });
});
addEventListener("hashchange", () => {
  // The pickers already name the coverage that is coming.
  const isSame = ["filing", "scenario", "segment", "coverage"].every((key) => addressKeys()[key] === shown.keys[key]);
  markOld("", isSame ? [main] : undefined);
  tell("");
  show();
});
