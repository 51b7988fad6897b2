// Wires the page together: an event changes the state, and the page is drawn from that.
import { advise } from "./advice-view.js";
import { apiKey, json } from "./api.js";
import { showBasis } from "./basis-view.js";
import { byId } from "./dom.js";
import { measure } from "./errors-view.js";
import { watchJobs } from "./jobs-view.js";
import { Panel } from "./panel.js";
import { choose, FILE_OPTIONS, type } from "./run.js";
import { drawSettings } from "./settings-view.js";
import { showSplit } from "./split-view.js";
import * as state from "./state.js";
import { listSystems } from "./stored-view.js";
import { addFiles, doubtSystem, drawSystem, load, openedSystem, upload, useExample } from "./system-view.js";

const keyPanel = new Panel("key-notices");

/** Only the open view asks the service for anything. */
const VIEWS = {
  task: (isAnew) => advise(state.run(), openedSystem(), isAnew),
  splits: (isAnew) => isAnew && showSplit(state.read()),
  windows: (isAnew) => {
    if (isAnew) {
      showBasis(state.read());
    }
    measure(openedSystem());
  },
};

/** Without isAnew, only what depends on the run is drawn again. */
function draw(isAnew = false) {
  for (const button of byId("views").children) {
    button.ariaPressed = button.value === state.view();
    byId(`${button.value}-view`).hidden = button.value !== state.view();
  }
  drawSystem();
  drawSettings(state.run(), openedSystem());
  VIEWS[state.view()](isAnew);
  state.update();
}

function showView(view) {
  state.update({ view });
  draw(true);
}

function onSubmit(id, action) {
  byId(id).addEventListener("submit", (event) => {
    event.preventDefault();
    action();
  });
}

async function checkKey() {
  if ((await listSystems()) && apiKey.get()) {
    byId("key-form").hidden = true;
    keyPanel.say("info", ["The key is accepted."]);
  }
}

function start() {
  state.restore();
  draw(true);
  load();
}

async function fillLists() {
  for (let order = 3; order <= 12; order++) {
    state.set("C", String(order / 2), `${order / 2} (order ${order})`);
  }
  state.set("C", "3");
  state.set("pairModel", "tip3p");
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
      state.update({ view: "task" });
      addFiles(event.dataTransfer.files);
    }
  });
  form.elements.file.addEventListener("change", ({ target }) => {
    if (target.files.length) {
      addFiles(target.files);
    }
    target.value = "";
  });
}

function followRunsFields() {
  const takeField = ({ target: { name, value } }) => {
    state.update({ run: name === "code" ? choose(state.run(), value) : type(state.run(), name, value) });
    // Until the field is left, the advice is for what it held before.
    byId("tuning").inert = true;
  };
  const settings = byId("tuning-form");
  settings.addEventListener("input", takeField);
  settings.addEventListener("change", (event) => {
    if (event.target instanceof HTMLSelectElement) {
      takeField(event);
    }
    draw();
  });
  settings.addEventListener("focusout", () => draw());
  onSubmit("tuning-form", () => draw(true));
  for (const name of FILE_OPTIONS) {
    byId("upload").elements[name].addEventListener("input", (event) => {
      takeField(event);
      doubtSystem();
    });
    byId("upload").elements[name].addEventListener("blur", () => state.run().system || load());
  }
  onSubmit("upload", upload);
}

for (const id of ["basis-form", "split-form", "errors-form"]) {
  onSubmit(id, () => draw(true));
  byId(id).addEventListener("change", ({ currentTarget }) => currentTarget.requestSubmit());
}
onSubmit("key-form", () => {
  apiKey.set(byId("key-form").elements.key.value);
  checkKey();
});
byId("example").addEventListener("click", useExample);
byId("views").addEventListener("click", ({ target }) => target.value && showView(target.value));
document.addEventListener("run", () => draw());
document.addEventListener("stored", listSystems);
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
followRunsFields();
window.addEventListener("hashchange", start);
fillLists();
start();
checkKey();
watchJobs();
