// A run's one state, and the changes to it. Each gives a new state, and nothing here touches the page.
//
//   files   what the visitor has dropped: {id, name, size, role, code, wasUsed, isLate}. A used file was in an upload
//           that the service took. A late one came after the atoms, and so may be meant for the next system.
//   system  the id of what they came to, or of a stored system; empty until the service has taken them
//   upload  what the service said of them: {name, warnings, code, read}, where read has the settings in the files
//   chosen  the code that the visitor chose, or empty to go by the files
//   typed   the text of each field that the visitor has filled in
import { CODES } from "./codes.js";

/** The fields that describe a run, beside its cutoff. They mean something else, or nothing, to another code. */
export const CODE_FIELDS = ["tolerance", "currentOrder", "spacing", "currentMesh", "currentBeta"];
export const SETTINGS = ["cutoff", ...CODE_FIELDS];
export const FILE_OPTIONS = ["charges", "box", "atomStyle"];
export const TYPED = [...SETTINGS, ...FILE_OPTIONS, "hardware"];

/** The second of each would leave the first without effect. */
export const OVERRULED_BY = { spacing: "currentMesh", tolerance: "currentBeta" };

/** The roles whose earlier files a new one takes the place of. */
const SUPERSEDES = {
  coordinates: ["coordinates"],
  topology: ["topology", "system"],
  system: ["topology", "system"],
  cell: ["cell"],
  settings: ["settings"],
};

/** In the order in which they tell the code. */
const TELLING = ["settings", "topology", "system", "coordinates"];

export const EMPTY = { files: [], system: "", upload: null, chosen: "", typed: {} };

const isTopology = ({ role }) => role === "topology" || role === "system";
const holdsAtoms = (file) => file.role === "coordinates" || isTopology(file);
const without = (typed, names) => Object.fromEntries(Object.entries(typed).filter(([name]) => !names.includes(name)));

export function codeOfFiles({ files, upload }) {
  const told = TELLING.flatMap((role) => files.filter((file) => file.role === role)).map((file) => file.code);
  return [upload?.read?.match, ...told, upload?.code].find((code) => Object.hasOwn(CODES, code));
}

export const codeOf = (run) => run.chosen || (codeOfFiles(run) ?? "lammps");

function changed(run, changes) {
  const next = { ...run, ...changes };
  return codeOf(next) === codeOf(run) ? next : { ...next, typed: without(next.typed, CODE_FIELDS) };
}

/** To choose the files' own code is to go by the files again. */
export const choose = (run, code) => changed(run, { chosen: code === codeOfFiles(run) ? "" : code });

export function type(run, name, text) {
  const typed = without(run.typed, [name, text.trim() && OVERRULED_BY[name]]);
  return { ...run, typed: text ? { ...typed, [name]: text } : typed };
}

/** The files have to be sent again. */
export const unread = (run) => changed(run, { system: "", upload: null });

export function uploaded(run, system, upload) {
  const isLate = run.files.filter(holdsAtoms).every((file) => file.wasUsed);
  const used = (file) => ({ ...file, wasUsed: true, isLate: isLate && file.role !== "unused" });
  const files = run.files.map((file) => (file.wasUsed ? file : used(file)));
  return changed(run, { system, upload, files });
}

/** Another system, or none. Only what is about the visitor stays: the choice of a code, and the hardware. */
export const fresh = (run) => ({
  ...EMPTY,
  chosen: run.chosen,
  typed: without(run.typed, [...SETTINGS, ...FILE_OPTIONS]),
});

/** What was typed goes with the atoms that it was typed for. */
export function exchange(run, gone, added = []) {
  const endsSystem = gone.some(holdsAtoms) || (run.system && !run.files.length);
  const files = [...run.files.filter((file) => !gone.includes(file)), ...added];
  return changed(run, { files, system: "", upload: null, typed: endsSystem ? fresh(run).typed : run.typed });
}

const isOfOtherCode = (file, { code }) => Boolean(file.code && code) && file.code !== code;

/** The earlier files that these take the place of, and those of an earlier system if these are another. */
export function supersededBy({ files }, added) {
  const isReplaced = (old) => added.some(({ name, role }) => name === old.name || SUPERSEDES[role]?.includes(old.role));
  const topology = added.find(isTopology);
  const earlier = files.find(isTopology);
  const isNewCode = topology && topology.code !== earlier?.code;
  const isLeftBehind = (old) => {
    if (holdsAtoms(old) && topology.role === "system") {
      return old.code !== topology.code;
    }
    // Coordinates that have had no topology may be of any code.
    return old.role === "unused" || (isOfOtherCode(old, topology) && (!holdsAtoms(old) || Boolean(earlier)));
  };
  const areAtomsNew =
    topology &&
    added.some(({ role }) => role === "coordinates" || role === "system") &&
    files.filter(holdsAtoms).every(isReplaced);
  return files.filter(
    (old) => isReplaced(old) || (old.wasUsed && ((isNewCode && isLeftBehind(old)) || (areAtomsNew && !old.isLate))),
  );
}

/** Where the coordinates and the topology do not fit each other: the files of an earlier system, if one of the two is. */
export function ofEarlierSystem({ files }) {
  const atoms = files.filter(holdsAtoms);
  const added = atoms.find((file) => !file.wasUsed);
  return added && atoms.some((file) => file.wasUsed)
    ? files.filter((file) => file.wasUsed && (!file.isLate || isOfOtherCode(file, added)))
    : [];
}

/** For each setting its text, and its source: typed, files or none. Another code takes only the cutoff from the files. */
export function settingsOf(run) {
  const read = run.upload?.read ?? {};
  const isTyped = (name) => Boolean(run.typed[name]?.trim());
  const gives = (name) =>
    read[name] &&
    (name === "cutoff" || read.match === codeOf(run)) &&
    !Object.entries(OVERRULED_BY).some(([weaker, stronger]) => stronger === name && isTyped(weaker));
  const setting = (name) =>
    isTyped(name)
      ? { text: run.typed[name], source: "typed" }
      : gives(name)
        ? { text: read[name], source: "files" }
        : { text: "", source: "none" };
  return Object.fromEntries(SETTINGS.map((name) => [name, setting(name)]));
}
