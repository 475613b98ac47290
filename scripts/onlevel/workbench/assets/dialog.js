// The dialog that makes a decision. What is typed in it is lost only when the user says so.

const dialog = byId("edit");
const field = (name) => byId(`edit-${name}`);
// Its edit, how to find that again, the keys of its page, and any query that awaits an answer.
let offer = null;
let isSaving = false;

const valueField = () => field(offer.edit.choices?.length ? "choice" : "value");

function describe() {
  const { edit, query } = offer;
  for (const name of ["title", "meaning", "origin"]) field(name).textContent = edit[name] ?? "";
  field("indicated").textContent = edit.indicated ? `Indicated: ${edit.indicated}` : "";
  field("masks").textContent = (edit.masks ?? []).join("\n");
  const buttons = (query ?? edit).options.map((option, value) => Object.assign(element("button", option.label), { value }));
  field("options").replaceChildren(...buttons);
}

function openEdit(edit, find) {
  offer = { edit, find, keys: shown.keys, answered: [] };
  const hasChoices = edit.choices?.length > 0;
  const wider = edit.has_reach ? Object.entries(shown.reaches) : [];
  field("subject").textContent = shown.subject + (shown.keys.scenario === "base" ? "" : `, in ${shown.keys.scenario}`);
  field("typed").hidden = !("value" in edit) || hasChoices;
  field("typed").firstChild.textContent = edit.field ?? "Value";
  field("chosen").hidden = !hasChoices;
  field("choice").replaceChildren(...(edit.choices ?? []).map((name) => new Option(name.replaceAll("_", " "), name)));
  field("reaches").hidden = !wider.length;
  field("reach").replaceChildren(new Option("This coverage", ""), ...wider.map(([reach, words]) => new Option(words, reach)));
  valueField().value = edit.value ?? "";
  field("reason").value = edit.reason ?? "";
  field("error").textContent = "";
  field("trail").hidden = !find?.()?.dataset.step;
  describe();
  dialog.showModal();
  if (!field("typed").hidden) field("value").select();
}

function refuse(error) {
  if (!dialog.open) dialog.showModal();
  field("error").textContent = error.message;
  offer.query = error.query;
  describe();
  if (error.query) field("options").firstChild.focus();
  else if (!field("typed").hidden) field("value").select();
  else field("reason").focus();
}

function setSaving(saving) {
  isSaving = saving;
  dialog.querySelector("fieldset").disabled = saving;
  field("saving").hidden = !saving;
}

async function submit(option) {
  const { edit, keys, query } = offer;
  const typed = "value" in edit ? valueField().value.trim() : "";
  const takesValue = option.rows?.some((row) => !("value" in row));
  if (takesValue && !typed) return refuse(new Error("Type a value."));
  // The reason for a value is no reason to take it away.
  const reason = takesValue || query || field("reason").value !== edit.reason ? field("reason").value : "";
  const rows = option.rows?.map((row) => ({ value: typed, ...row, ...(reason && { reason }) }));
  const answered = query ? [...offer.answered, query.topic] : [];
  const name = typed.replace(/\s+/g, " ");
  offer.answered = answered;
  setSaving(true);
  try {
    await showing;
    await save(edit.action ?? "decide", { ...keys, rows, name, reason, answered, reach: field("reach").value }, () => {
      setSaving(false);
      dialog.close();
      if (edit.action === "scenario") history.pushState(null, "", `#${new URLSearchParams({ ...keys, scenario: name })}`);
    });
  } catch (error) {
    setSaving(false);
    if (location.hash === shown.address && isOwnPage()) refuse(error);
    else dialog.close(), tell(`${edit.title} was not saved. ${error.message}`);
  }
}

const isOwnPage = () => JSON.stringify(offer.keys) === JSON.stringify(shown.keys);

dialog.addEventListener("submit", (event) => {
  event.preventDefault();
  if (!isSaving) submit((offer.query ?? offer.edit).options[event.submitter.value]);
});
// A query is about what was typed before.
dialog.addEventListener("input", ({ target }) => {
  if (!offer.query || target === field("reason")) return;
  offer.query = null;
  field("error").textContent = "";
  describe();
});
dialog.addEventListener("cancel", (event) => isSaving && event.preventDefault());
addEventListener("keydown", (event) => isSaving && event.key === "Escape" && event.preventDefault());
addEventListener("hashchange", () => isSaving || dialog.close());
field("cancel").addEventListener("click", () => dialog.close());
field("trail").addEventListener("click", () => (dialog.close(), trace(offer.find())));
dialog.addEventListener("close", () => {
  const control = !dialog.open && document.activeElement === document.body && offer.find?.();
  if (control) focusFigure(control);
});

// The files changed behind it.
addEventListener("drawn", () => {
  const edit = dialog.open && isOwnPage() && editOf(offer.find?.());
  if (!edit || edit.id !== offer.edit.id) return;
  const hasMoved = edit.value !== offer.edit.value;
  if (hasMoved || offer.query) field("error").textContent = hasMoved ? `It is now ${edit.value || "not set"}, since the files changed.` : "";
  Object.assign(offer, { edit, query: null });
  describe();
});

async function select(control) {
  const [find, address] = [finder(control), shown.address];
  await saves;
  await showing;
  control = shown.address === address && !dialog.open && find();
  if (!control) return;
  if (!control.dataset.edit) return trace(control);
  focusFigure(control);
  openEdit(editOf(control), find);
}

for (const part of [main, byId("news")]) {
  part.addEventListener(
    "click",
    (event) => {
      const control = event.target.closest("[data-edit], [data-step]");
      if (!control) return;
      event.stopPropagation();
      select(control);
    },
    { capture: true },
  );
}
