// Wires the page together.
import { advise } from "./advice-view.js";
import { apiKey, json } from "./api.js";
import { showBasis } from "./basis-view.js";
import { RUN_FIELDS } from "./codes.js";
import { byId, Panel } from "./dom.js";
import { measure } from "./errors-view.js";
import { watchJobs } from "./jobs-view.js";
import { showSplit } from "./split-view.js";
import * as state from "./state.js";
import { addFiles, listSystems, openedSystem, openSystem, retry, upload, useExample } from "./system-view.js";

const keyPanel = new Panel("key-notices");

/** Only the open view asks the service for anything. */
const VIEWS = {
  task: () => advise(openedSystem()),
  splits: () => showSplit(state.read()),
  windows: () => {
    showBasis(state.read());
    measure(openedSystem());
  },
};

function show(view = state.read().view) {
  for (const button of byId("views").children) {
    button.ariaPressed = button.value === view;
    byId(`${button.value}-view`).hidden = button.value !== view;
  }
  VIEWS[view]();
  state.setExtra("view", view);
}

function onSubmit(id, action) {
  byId(id).addEventListener("submit", (event) => {
    event.preventDefault();
    action();
  });
}

async function start() {
  const { system } = state.read();
  show();
  if (system) {
    openSystem(system);
  }
  if ((await listSystems()) && apiKey.get()) {
    byId("key-form").hidden = true;
    keyPanel.say("info", ["The key is accepted."]);
  }
}

async function fillLists() {
  for (let order = 3; order <= 12; order++) {
    state.set("C", String(order / 2), `${order / 2} (order ${order})`);
  }
  state.set("C", "3");
  // If this fails, so does the next request, which says why.
  const { items } = await json("/models").catch(() => ({ items: [] }));
  for (const model of items) {
    state.addModel(model.id, model.name ?? model.id);
  }
}

function acceptDrops() {
  const form = byId("upload");
  document.addEventListener("dragover", (event) => {
    event.preventDefault();
    form.classList.add("over");
  });
  document.addEventListener("dragleave", () => form.classList.remove("over"));
  document.addEventListener("drop", (event) => {
    form.classList.remove("over");
    if (event.dataTransfer.files.length) {
      event.preventDefault();
      addFiles(event.dataTransfer.files);
      show("task");
    }
  });
  form.elements.file.addEventListener("change", ({ target }) => {
    addFiles(target.files);
    target.value = "";
  });
}

for (const id of ["basis-form", "split-form", "tuning-form", "errors-form"]) {
  onSubmit(id, () => show());
  byId(id).addEventListener("change", ({ target, currentTarget }) => {
    for (const name of target.name === "code" ? RUN_FIELDS : []) {
      state.set(name, "");
    }
    currentTarget.requestSubmit();
  });
}
onSubmit("upload", upload);
onSubmit("key-form", () => {
  apiKey.set(byId("key-form").elements.key.value);
  retry();
  start();
});
byId("example").addEventListener("click", useExample);
byId("views").addEventListener("click", ({ target }) => target.value && show(target.value));
document.addEventListener("system", () => show());
document.addEventListener("unauthorized", () => {
  byId("key-section").hidden = byId("key-form").hidden = false;
  keyPanel.say(
    apiKey.get() ? "error" : "warning",
    apiKey.get()
      ? ["The service does not accept this key."]
      : ["This service needs its API key for anything about systems."],
  );
});
byId("key-form").elements.key.value = apiKey.get();
byId("key-section").hidden = !apiKey.get();
acceptDrops();
await fillLists();
state.restore();
start();
watchJobs();
