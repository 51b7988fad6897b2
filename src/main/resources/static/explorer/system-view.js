// Uploads, lists, opens and deletes systems.
import { address, json, link, send } from "./api.js";
import { guessCode, RUN_FIELDS } from "./codes.js";
import { byId, element, figure, Panel, table } from "./dom.js";
import * as state from "./state.js";

const EXAMPLE = "tip3p-1728.xyz.gz";
const LISTED = 50;

const panel = new Panel("system-notices");
const chosenFiles = new Map();
let system = null;
let hasRun = false;
let unfinished = null;

/** The open one, or null. The document gets a "system" event when it changes. */
export const openedSystem = () => system;

/** Adds to the files that are there, since they may come one at a time. A file replaces an earlier one of its name. */
export function addFiles(files) {
  const added = [...files];
  const hadOthers = [...chosenFiles.keys()].some((name) => added.every((file) => file.name !== name));
  for (const file of added) {
    chosenFiles.set(file.name, file);
  }
  upload((failure) => {
    // Second coordinates or a second topology mean that the visitor has moved on to another system.
    if (hadOthers && failure.message.startsWith("Several files hold")) {
      chosenFiles.clear();
      addFiles(added);
      return true;
    }
  });
}

function listChosen() {
  const item = (name) => {
    const onclick = () => {
      chosenFiles.delete(name);
      chosenFiles.size ? upload() : forgetFiles();
    };
    return element(
      "li",
      {},
      name,
      element("button", { type: "button", onclick, ariaLabel: `Remove ${name}` }, "Remove"),
    );
  };
  byId("chosen-files").replaceChildren(...[...chosenFiles.keys()].map(item));
}

function forgetFiles() {
  chosenFiles.clear();
  listChosen();
  panel.stop();
  takeRun();
  show(null);
}

/** Repeats what failed for want of the API key. */
export function retry() {
  panel.stop();
  unfinished?.();
}

/** Fills the form from the URL of a run's advice. Without one it empties what an earlier run has filled in. */
function takeRun(url) {
  const run = new URLSearchParams(url?.split("?")[1]);
  if (url || hasRun) {
    for (const name of ["cutoff", ...RUN_FIELDS]) {
      state.set(name, run.get(name) ?? "");
    }
  }
  if (url) {
    state.set("code", run.get("match"));
  }
  hasRun = Boolean(url);
}

/** The argument may mend a failure, and then returns true. */
export function upload(mend) {
  const { charges, box, atomStyle } = byId("upload").elements;
  const chosen = [...chosenFiles.values()];
  listChosen();
  const code = guessCode(chosen.map((each) => each.name));
  if (code) {
    state.set("code", code);
  }
  const name = chosen.map((each) => each.name).join(", ");
  post(
    async () => chosen,
    {
      name: name.slice(0, 200),
      charges: charges.value,
      box: box.value,
      style: atomStyle.value,
    },
    mend,
  );
}

export function useExample() {
  forgetFiles();
  post(async () => [await (await fetch(address(EXAMPLE))).blob()], { name: "Water example" });
}

function post(files, options, mend = () => false) {
  show(null);
  unfinished = () => post(files, options);
  const work = async (signal) => {
    const body = new FormData();
    for (const each of await files()) {
      body.append("file", each);
    }
    if (!body.has("file")) {
      throw new Error("Choose or drop your files first.");
    }
    panel.say("info", [`Reading ${options.name}…`]);
    const stored = await json(link("/systems", options), { method: "POST", body, signal });
    unfinished = null;
    takeRun(stored.parameters);
    state.set("mesh", "");
    listSystems();
    return show({ ...stored, name: options.name });
  };
  panel.run(work, (failure) => {
    if (!mend(failure)) {
      byId("file-options").open = true;
    }
  });
}

export function openSystem(id) {
  panel.run(async (signal) => show(await json(`/systems/${encodeURIComponent(id)}`, { signal })));
}

async function remove({ id, name, url }) {
  if (confirm(`Delete ${name ?? id} from the service, with its bases and measured errors?`)) {
    await send(url, { method: "DELETE" }).then(
      () => system?.id === id && panel.run(async () => show(null)),
      (failure) => panel.say("error", [failure.message]),
    );
    await listSystems();
    byId("example").focus();
  }
}

/** Whether the service let us see them. If not, the key's form has said why. */
export async function listSystems() {
  const page = await json(`/systems?size=${LISTED}`).catch(() => null);
  const button = (label, onclick) => element("button", { type: "button", onclick }, label);
  const row = (each) => [
    element("td", { className: "long" }, each.name ?? each.id),
    String(each.atoms),
    button("Open", () => {
      forgetFiles();
      openSystem(each.id);
    }),
    button("Delete", () => remove(each)),
  ];
  byId("stored").hidden = !page?.total;
  byId("stored-list").replaceChildren(
    table("Stored systems", ["Name", "Atoms", "", ""], (page?.items ?? []).map(row)),
    page?.next ? `These are the newest ${LISTED} of ${page.total}.` : "",
  );
  return page !== null;
}

/** Empty for a right-angled cell. */
function angles(cell) {
  const between = (u, v) => {
    const cosine = u.reduce((sum, value, i) => sum + value * v[i], 0) / Math.hypot(...u) / Math.hypot(...v);
    return `${Number(((Math.acos(cosine) * 180) / Math.PI).toFixed(1))}°`;
  };
  const all = [between(cell[1], cell[2]), between(cell[0], cell[2]), between(cell[0], cell[1])];
  return all.every((angle) => angle === "90°") ? "" : ` at ${all.join(", ")}`;
}

function show(stored) {
  system = stored;
  byId("system-summary").hidden = !system;
  if (system) {
    const name = system.name ?? system.id;
    state.addModel(system.id, `System: ${name.slice(0, 40)}`);
    const edges = system.cell.map((edge) => figure(Math.hypot(...edge))).join(" × ");
    const facts = `: ${system.atoms} atoms, ${edges} nm${angles(system.cell)}, net charge ${Math.round(system.netCharge * 1000) / 1000} e`;
    byId("system-summary").replaceChildren(element("strong", {}, name), facts);
  }
  state.setExtra("system", system?.id ?? "");
  document.dispatchEvent(new Event("system"));
  return system?.warnings;
}
