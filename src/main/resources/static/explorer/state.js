// The forms hold the state, and the address mirrors that of the open view so that it can be shared.
import { byId, element } from "./dom.js";

const FORMS = { task: ["tuning-form"], splits: ["split-form"], windows: ["basis-form", "errors-form"] };
const controlsOf = (forms) => forms.flatMap((id) => [...byId(id).elements]).filter((control) => control.name);
const controls = () => controlsOf(Object.values(FORMS).flat());
const named = (name) => controls().find((control) => control.name === name);

const extras = { view: "task", system: "" };

export function read() {
  return { ...Object.fromEntries(controls().map((control) => [control.name, control.value.trim()])), ...extras };
}

function addOption(control, value, label) {
  if (control instanceof HTMLSelectElement && ![...control.options].some((option) => option.value === value)) {
    control.append(element("option", { value }, label));
  }
}

/** A value that a list lacks is added to it: the service then says what is wrong with it. */
export function set(name, value, label = value) {
  addOption(named(name), value, label);
  named(name).value = value;
}

export function addModel(id, label) {
  addOption(named("model"), id, label);
  addOption(named("pairModel"), id, label);
}

export function setExtra(name, value) {
  extras[name] = value;
  save();
}

export function restore() {
  const address = new URLSearchParams(location.search);
  for (const { name } of controls().filter((control) => address.has(control.name))) {
    set(name, address.get(name));
  }
  const isOfWindow = controlsOf(FORMS.windows).some(({ name }) => address.has(name));
  extras.view = Object.keys(FORMS).find((view) => view === address.get("view")) ?? (isOfWindow ? "windows" : "task");
  extras.system = address.get("system") ?? "";
}

export function save() {
  const shown = controlsOf(FORMS[extras.view]).filter((control) => !control.closest("[hidden]"));
  const entries = [...Object.entries(extras), ...shown.map((control) => [control.name, control.value.trim()])];
  history.replaceState(null, "", `?${new URLSearchParams(entries.filter(([, value]) => value))}`);
}
