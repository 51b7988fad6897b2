// The forms hold the state, and the address mirrors them so that a view can be shared.

import { byId, element } from "./dom.js";

const FORMS = ["basis-form", "errors-form", "tuning-form"];
const controls = () => FORMS.flatMap((id) => [...byId(id).elements]).filter((control) => control.name);

let system = "";

export function read() {
  return { ...Object.fromEntries(controls().map((control) => [control.name, control.value.trim()])), system };
}

/** A value that a list lacks is added to it: the service then says what is wrong with it. */
export function set(name, value, label = value) {
  const control = controls().find((candidate) => candidate.name === name);
  if (control instanceof HTMLSelectElement && ![...control.options].some((option) => option.value === value)) {
    control.append(element("option", { value }, label));
  }
  control.value = value;
}

export function setSystem(id) {
  system = id;
  save();
}

export function restore() {
  const address = new URLSearchParams(location.search);
  for (const { name } of controls().filter((control) => address.has(control.name))) {
    set(name, address.get(name));
  }
  system = address.get("system") ?? "";
}

export function save() {
  const state = read();
  const systemNames = ["beta", "mesh", "accuracy", "cutoff"];
  const matters = ([name, value]) => value && (name !== "h" || state.model) && (!systemNames.includes(name) || system);
  history.replaceState(null, "", `?${new URLSearchParams(Object.entries(state).filter(matters))}`);
}
