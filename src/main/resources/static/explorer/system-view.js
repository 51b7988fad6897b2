// The run's files and the system that they come to.
import { json, link, send } from "./api.js";
import { button, byId, element, figure, listed } from "./dom.js";
import { held, hold, keepOnly } from "./held-files.js";
import { Panel } from "./panel.js";
import * as runs from "./run.js";
import * as state from "./state.js";
import * as typed from "./typed.js";
import { labelOf } from "./wording.js";

const EXAMPLE = "tip3p-1728.xyz.gz";
const LONGEST_NAME = 200;

/** So much of a file tells what it is for. */
const HEAD_BYTES = 1 << 20;

const panel = new Panel("system-notices", { charges: "charges", box: "box", style: "atomStyle" });
const changesPanel = new Panel("file-notices");

/** The service's description of the system that was last read or opened. */
let facts = null;

/** Files that the service has yet to identify. */
let arriving = [];

/** The run's system, or null. The document gets a "run" event when that or the run changes here. */
export const openedSystem = () => (facts?.id === state.run().system && !arriving.length ? facts : null);

const namesOf = (files) => listed(files.map((file) => file.name));

function setRun(run) {
  if (run.system !== state.run().system) {
    state.set("mesh", "");
  }
  state.update({ run });
  document.dispatchEvent(new Event("run"));
}

/** Takes a run with fewer files, and returns what to tell of those and of the fields that went with them. */
function supersede(next, gone, reason) {
  const cleared = Object.keys(state.run().typed).filter((name) => !(name in next.typed));
  const told = [
    gone.length && `${namesOf(gone)} ${gone.length > 1 ? "are" : "is"} no longer used: ${reason}.`,
    cleared.length && `What you typed for the earlier run is cleared: ${listed(cleared.map(labelOf))}.`,
  ];
  setRun(next);
  return told.filter(Boolean);
}

/** Adds to the files that are there, since they may come one at a time. */
export function addFiles(files) {
  arriving = [...arriving.filter((old) => [...files].every(({ name }) => name !== old.name)), ...files];
  document.dispatchEvent(new Event("run"));
  load();
}

export function useExample() {
  open(runs.fresh(state.run()));
  panel.run(async (signal) => addFiles([new File([(await send(EXAMPLE, { signal })).body], "Water example")]));
}

/** Puts another run in the place of this one. */
export function open(run) {
  arriving = [];
  setRun(run);
  load();
}

/** The system was read with other charges or another box than are being typed. */
export function doubtSystem() {
  panel.stop();
  setRun(runs.unread(state.run()));
}

/** Reads the files again, with what is typed beside them. */
export function upload() {
  if (state.run().files.length) {
    doubtSystem();
    load();
  } else if (!state.run().system) {
    panel.say("error", ["Choose or drop your files first."]);
  }
}

/** Does whatever the run lacks for its system to be shown. */
export function load() {
  const told = [];
  changesPanel.stop();
  const tell = (texts) => {
    told.push(...texts);
    changesPanel.say("info", told);
  };
  const work = async (signal) => {
    panel.say("info", ["Reading…"]);
    if (arriving.length) {
      await takeArriving(signal, tell);
    }
    const { system, files } = state.run();
    if (system) {
      facts = await json(`/systems/${encodeURIComponent(system)}`, { signal });
      const upload = state.run().upload ?? { name: facts.name, warnings: facts.warnings, code: facts.code, read: {} };
      setRun({ ...state.run(), upload });
    } else if (files.length) {
      await post(signal, tell);
    }
    return state.run().upload?.warnings;
  };
  const onFailure = ({ status }) => {
    byId("file-options").open ||= status === 400 || status === 422;
    // The same files would be refused again beside the next ones.
    if (arriving.length && status > 401 && status < 429) {
      arriving = [];
      setRun(state.run());
    }
  };
  panel.run(work, onFailure);
}

function form(files) {
  const body = new FormData();
  for (const file of files) {
    body.append("file", file);
  }
  return body;
}

async function takeArriving(signal, tell) {
  const heads = arriving.map((file) => new File([file.slice(0, HEAD_BYTES)], file.name));
  const { files: kinds } = await json("/systems/files", { method: "POST", body: form(heads), signal });
  const isHeld = await Promise.all(state.run().files.map(({ id }) => held(id)));
  signal.throwIfAborted();
  const run = state.run();
  // A GROMACS topology may include a file of any kind.
  const mayInclude = [...run.files, ...kinds].some(({ role, code }) => role === "topology" && code === "gromacs");
  const isKept = ({ role }) => role !== "unused" || mayInclude;
  const added = kinds.flatMap((kind, i) =>
    isKept(kind)
      ? [{ id: hold(arriving[i]), name: arriving[i].name, size: arriving[i].size, role: kind.role, code: kind.code }]
      : [],
  );
  arriving = [];
  const problems = kinds.filter((kind) => !isKept(kind)).map(({ problem }) => problem);
  if (added.length) {
    const superseded = runs.supersededBy(run, added);
    const lost = run.files.filter((file, i) => !isHeld[i] && !superseded.includes(file));
    const next = runs.exchange(run, [...superseded, ...lost], added);
    tell(supersede(next, superseded, `you added ${namesOf(added)}`));
    tell(lost.length ? [`This browser does not have ${namesOf(lost)}. Drop what is still needed again.`] : []);
  } else {
    setRun(run);
  }
  if (problems.length && !state.run().files.length && !state.run().system) {
    throw new Error(problems.join(" "));
  }
  tell(problems);
}

async function post(signal, tell) {
  const run = state.run();
  const contents = await Promise.all(run.files.map(({ id }) => held(id)));
  await keepOnly(state.filesToKeep());
  signal.throwIfAborted();
  const lost = run.files.filter((_, i) => !contents[i]);
  if (lost.length) {
    throw new Error(`This browser does not have ${namesOf(lost)}. Drop the files again.`);
  }
  const { charges, box = "", atomStyle } = run.typed;
  const name = [...run.files.map((file) => file.name).join(", ")].slice(0, LONGEST_NAME / 2).join("");
  const options = { name, charges: charges?.trim(), style: atomStyle?.trim(), ...typed.box(box) };
  try {
    facts = await json(link("/systems", options), { method: "POST", body: form(contents), signal });
  } catch (failure) {
    const earlier = failure.problem?.mismatch && !signal.aborted ? runs.ofEarlierSystem(state.run()) : [];
    if (!earlier.length) {
      throw failure;
    }
    tell(supersede(runs.exchange(state.run(), earlier), earlier, "the new files are of another system"));
    return post(signal, tell);
  }
  const read = Object.fromEntries(new URLSearchParams(facts.parameters?.split("?")[1]));
  setRun(runs.uploaded(state.run(), facts.id, { name, warnings: facts.warnings, code: facts.code, read }));
  document.dispatchEvent(new Event("stored"));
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

function listItem({ id, name }) {
  const remove = () => {
    const run = state.run();
    setRun(
      runs.exchange(
        run,
        run.files.filter((file) => file.id === id),
      ),
    );
    load();
  };
  return element("li", { id: `file-${id}` }, name, button("Remove", remove, { ariaLabel: `Remove ${name}` }));
}

export function drawSystem() {
  const run = state.run();
  const list = byId("chosen-files");
  // A field that loses the focus redraws the page, and must not take a button from under the click that did it.
  if ([...list.children].map(({ id }) => id).join() !== run.files.map(({ id }) => `file-${id}`).join()) {
    list.replaceChildren(...run.files.map(listItem));
  }
  for (const name of runs.FILE_OPTIONS) {
    const input = byId("upload").elements[name];
    input.value = run.typed[name] ?? "";
    input.disabled = Boolean(run.system) && !run.files.length;
    byId("file-options").open ||= Boolean(input.value);
  }
  const system = openedSystem();
  byId("system-summary").hidden = !system;
  if (system) {
    const name = run.upload?.name ?? system.id;
    state.addModel(system.id, `System: ${name.slice(0, 40)}`);
    const edges = system.cell.map((edge) => figure(Math.hypot(...edge))).join(" × ");
    const summary = `: ${system.atoms} atoms, ${edges} nm${angles(system.cell)}, net charge ${Math.round(system.netCharge * 1000) / 1000} e`;
    byId("system-summary").replaceChildren(element("strong", {}, name), summary);
  }
}
