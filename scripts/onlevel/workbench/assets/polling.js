// Follows the folder's files, and the build of the documents.

const POLL_MILLISECONDS = 500;
let lastJob = "";

function showJob(job, revision) {
  const isOld = job.names?.length > 0 && job.revision !== revision;
  if (lastJob === (lastJob = JSON.stringify([job, isOld]))) return;
  byId("job").textContent = isOld ? "The files have changed since these were built, so they are out of date." : job.text;
  byId("build").disabled = job.running;
  byId("progress").hidden = !job.running;
  if (job.total) Object.assign(byId("progress"), { max: job.total, value: job.done });
  else byId("progress").removeAttribute("value");
  const links = (job.names ?? []).map((name) => {
    const item = document.createElement("li");
    item.append(Object.assign(element("a", name), { href: `documents/${encodeURIComponent(name)}`, target: "_blank" }));
    return item;
  });
  byId("documents").replaceChildren(...links);
  byId("documents").classList.toggle("old", isOld);
}

async function poll(action, body = {}) {
  try {
    const number = latest;
    const { revision, job } = await ask(action, body);
    showJob(job, revision);
    // An answer that set out before the last page did says nothing of it.
    if (revision === shown.revision || number !== latest || main.ariaBusy === "true") return;
    markOld("Recalculating…");
    show();
  } catch (error) {
    tell(error.message);
    markOld("");
  }
}

byId("build").addEventListener("click", () => poll("build", shown.keys));

await show();
for (;;) {
  await new Promise((resume) => setTimeout(resume, POLL_MILLISECONDS));
  await poll("state");
}
