// The page's state, which the address holds so that it can be reloaded and shared: the view, the run and the view's forms.
// What the service said of an upload can be long, and stands after the #, which is not sent to the service.
import { CODES } from "./codes.js";
import { byId, element } from "./dom.js";
import { EMPTY, TYPED } from "./run.js";

const FORMS = { task: [], splits: ["split-form"], windows: ["basis-form", "errors-form"] };
const REMEMBERED = "meshbasis.runs";
const MOST_REMEMBERED = 50;
const MOST_KEPT_BYTES = 256 << 20;

const controlsOf = (forms) => forms.flatMap((id) => [...byId(id).elements]).filter((control) => control.name);
const controls = () => controlsOf(Object.values(FORMS).flat());
const named = (name) => controls().find((control) => control.name === name);

let current = { view: "task", run: EMPTY };

export const view = () => current.view;
export const run = () => current.run;

/** The values of the forms of the splits and the windows. */
export function read() {
  return Object.fromEntries(controls().map((control) => [control.name, control.value.trim()]));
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
  for (const list of [named("model"), named("pairModel")]) {
    addOption(list, id, label);
    // An address may have named it first, by its id.
    [...list.options].find((option) => option.value === id).textContent = label;
  }
}

/** Takes a new view or run into the address. */
export function update(changes = {}) {
  current = { ...current, ...changes };
  const { system, chosen, typed, files, upload } = current.run;
  const shown = controlsOf(FORMS[current.view]).filter((control) => !control.closest("[hidden]"));
  const entries = [
    ...Object.entries({ view: current.view, system, code: chosen, ...typed }),
    ...shown.map((control) => [control.name, control.value.trim()]),
  ];
  const query = new URLSearchParams(entries.filter(([, value]) => value));
  const fragment = files.length || upload ? `#${encodeURIComponent(JSON.stringify({ system, files, upload }))}` : "";
  history.replaceState(null, "", `?${query}${fragment}`);
  if (system) {
    remember(system, current.run);
  }
}

const texts = (object, names) =>
  Object.fromEntries(names.filter((name) => typeof object?.[name] === "string").map((name) => [name, object[name]]));

/** An address may have been cut short or edited, so nothing in it is taken on trust. */
function filesAndUpload(fragment, ofSystem) {
  try {
    const { system, files, upload } = JSON.parse(decodeURIComponent(fragment));
    if (system !== ofSystem) {
      return {};
    }
    return {
      files: files.map((file) => ({
        ...texts(file, ["id", "name", "role", "code"]),
        size: Number(file.size),
        wasUsed: file.wasUsed === true,
        isLate: file.isLate === true,
      })),
      upload: upload && {
        ...texts(upload, ["name", "code"]),
        warnings: upload.warnings.map(String),
        read: texts(upload.read, Object.keys(upload.read)),
      },
    };
  } catch {
    return {};
  }
}

export function restore() {
  const address = new URLSearchParams(location.search);
  for (const [form, model] of [
    ["split-form", "pairModel"],
    ["basis-form", "model"],
  ]) {
    // An address leaves out the model of any charges, which need not be the form's default.
    if (controlsOf([form]).some(({ name }) => address.has(name))) {
      set(model, "");
    }
  }
  for (const { name } of controls().filter((control) => address.has(control.name))) {
    set(name, address.get(name));
  }
  const system = address.get("system") ?? "";
  const isOfWindow = controlsOf(FORMS.windows).some(({ name }) => address.has(name));
  current = {
    view: Object.keys(FORMS).find((each) => each === address.get("view")) ?? (isOfWindow ? "windows" : "task"),
    run: {
      ...EMPTY,
      ...filesAndUpload(location.hash.slice(1), system),
      system,
      chosen: Object.hasOwn(CODES, address.get("code")) ? address.get("code") : "",
      typed: texts(Object.fromEntries(address), TYPED),
    },
  };
}

function remembered() {
  try {
    return new Map(JSON.parse(localStorage.getItem(REMEMBERED)));
  } catch {
    return new Map();
  }
}

/** The service keeps no settings with a system, since many runs can share one. So the browser keeps its last run. */
export function remember(system, last) {
  const runs = remembered();
  runs.delete(system);
  const all = last ? [...runs, [system, last]] : [...runs];
  try {
    localStorage.setItem(REMEMBERED, JSON.stringify(all.slice(-MOST_REMEMBERED)));
  } catch {
    // The system then opens with its settings marked as assumed.
  }
}

export const lastRunOf = (system) => remembered().get(system);

/** The ids of this run's files, and of those of the latest others as far as there is room. */
export function filesToKeep() {
  const ids = current.run.files.map(({ id }) => id);
  let bytes = 0;
  for (const { id, size } of [...remembered().values()].reverse().flatMap(({ files }) => files)) {
    bytes += size;
    if (bytes <= MOST_KEPT_BYTES && !ids.includes(id)) {
      ids.push(id);
    }
  }
  return ids;
}
