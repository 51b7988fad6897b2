// Wires the page together.

import { apiKey, json } from "./api.js";
import { copyCurl, showBasis } from "./basis-view.js";
import { byId } from "./dom.js";
import { watchJobs } from "./jobs-view.js";
import * as state from "./state.js";
import { deleteSystem, measure, openSystem, suggest, upload } from "./system-view.js";

function onSubmit(id, action) {
  byId(id).addEventListener("submit", (event) => {
    event.preventDefault();
    state.save();
    action();
  });
}

function showAll() {
  const current = state.read();
  showBasis(current);
  if (current.system) {
    openSystem(current.system);
  }
}

async function fillLists() {
  for (let order = 3; order <= 12; order++) {
    state.set("C", String(order / 2), `${order / 2} (order ${order})`);
  }
  state.set("C", "3");
  // If this fails, so does the request for the basis, which says why.
  const { items } = await json("/models").catch(() => ({ items: [] }));
  for (const model of items) {
    state.set("model", model.id, model.name ?? model.id);
  }
  state.set("model", "");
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
      form.elements.file.files = event.dataTransfer.files;
      form.scrollIntoView({ block: "nearest" });
      upload();
    }
  });
  form.elements.file.addEventListener("change", upload);
}

onSubmit("basis-form", () => {
  showBasis(state.read());
  measure();
  suggest();
});
onSubmit("upload", upload);
onSubmit("errors-form", measure);
onSubmit("tuning-form", suggest);
onSubmit("key-form", () => {
  apiKey.set(byId("key-form").elements.key.value);
  showAll();
});
byId("basis-form").addEventListener("change", (event) => event.currentTarget.requestSubmit());
byId("copy").addEventListener("click", copyCurl);
byId("delete").addEventListener("click", deleteSystem);
byId("key-form").elements.key.value = apiKey.get();
acceptDrops();
await fillLists();
state.restore();
showAll();
watchJobs();
