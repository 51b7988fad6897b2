// The form of the run's settings, which says of each where it comes from and whether it counts.
import { CODES } from "./codes.js";
import { byId } from "./dom.js";
import { CODE_FIELDS, codeOf, OVERRULED_BY, SETTINGS, settingsOf } from "./run.js";
import * as typed from "./typed.js";
import { labelOf } from "./wording.js";

const READERS = {
  cutoff: typed.length,
  spacing: typed.length,
  currentMesh: typed.list,
  currentBeta: typed.inverseLength,
};
const SOURCES = { typed: "Typed by you.", files: "From your files." };

/** A code's cutoff cannot pass half the distance between two faces of the cell. */
function longestCutoff([a, b, c]) {
  const cross = (u, v) => [0, 1, 2].map((i) => u[(i + 1) % 3] * v[(i + 2) % 3] - u[(i + 2) % 3] * v[(i + 1) % 3]);
  const volume = Math.abs(cross(a, b).reduce((sum, value, i) => sum + value * c[i], 0));
  const largestFace = Math.max(...[cross(a, b), cross(b, c), cross(c, a)].map((face) => Math.hypot(...face)));
  return Math.floor((50 * volume) / largestFace) / 100;
}

const usualCutoff = (code, system) => Math.min(CODES[code].cutoff, (system && longestCutoff(system.cell)) || Infinity);

/** Each setting's text and source, with a note for its field and whether its value is assumed. */
function judged(run) {
  const settings = settingsOf(run);
  const code = codeOf(run);
  const has = (name) => code !== "other" && settings[name].text !== "";
  // A size of 0 leaves that edge to the spacing.
  const isMeshWhole = has("currentMesh") && !/(^|\D)0(\D|$)/.test(settings.currentMesh.text);
  const setsMesh = CODES[code].toleranceSetsMesh && !isMeshWhole && !has("spacing");
  const isOverruled = { spacing: isMeshWhole, tolerance: has("currentBeta") && !setsMesh };
  const follows = {
    spacing: setsMesh && "The tolerance sets the mesh.",
    currentMesh: `It follows from the ${setsMesh ? "tolerance" : "spacing"}.`,
    currentBeta: "It follows from the tolerance.",
  };
  const judge = (name) => {
    const { source } = settings[name];
    if (isOverruled[name]) {
      return { note: `Not used: ${labelOf(OVERRULED_BY[name])} counts.` };
    }
    const known = SOURCES[source] ?? follows[name];
    const share = name === "tolerance" && has("currentBeta") ? " It sets the mesh, and β is as given." : "";
    return { note: (known || "Assumed.") + share, isAssumed: !known };
  };
  return Object.fromEntries(SETTINGS.map((name) => [name, { ...settings[name], ...judge(name) }]));
}

export function drawSettings(run, system) {
  const code = codeOf(run);
  const inputs = byId("tuning-form").elements;
  inputs.code.value = code;
  inputs.hardware.value = run.typed.hardware === "cpu" ? "cpu" : "any";
  inputs.cutoff.placeholder = usualCutoff(code, system);
  [byId("tolerance-name").textContent, inputs.tolerance.placeholder] = CODES[code].tolerance;
  byId("tolerance-hint").textContent =
    code === "other" ? "The RMS error to reach. Codes' defaults give 0.1 to 1." : "As in your input.";
  byId("run-options").hidden = byId("hardware").hidden = code === "other";
  for (const [name, { text, note, isAssumed }] of Object.entries(judged(run))) {
    inputs[name].value = text;
    Object.assign(byId(`${name}-source`), { textContent: note, className: isAssumed ? "source assumed" : "source" });
    byId("run-options").open ||= text !== "" && byId("run-options").contains(inputs[name]);
  }
}

/** The parameters of the search for this run, and the names of the settings that nothing gives. */
export function requestOf(run, system) {
  const code = codeOf(run);
  const settings = judged(run);
  const value = (name) => (READERS[name] ?? typed.number)(settings[name].text);
  const lengths = [settings.cutoff, settings.spacing].filter(({ source }) => source !== "none");
  const isSure = ({ text, source }) => source === "files" || typed.hasUnit(text);
  const read = run.upload?.read ?? {};
  const goal =
    code === "other"
      ? { accuracy: value("tolerance") || CODES.other.tolerance[1] }
      : {
          match: code,
          ...Object.fromEntries(CODE_FIELDS.map((name) => [name, value(name)])),
          ...(read.match === code && { dielectric: read.dielectric ?? "", unmodelled: read.unmodelled ?? "" }),
          hardware: byId("tuning-form").elements.hardware.value,
        };
  return {
    parameters: {
      system: system.id,
      split: "optimal",
      ...goal,
      cutoff: value("cutoff") || usualCutoff(code, system),
      lengthUnit: lengths.length && lengths.every(isSure) ? "nm" : "",
    },
    assumed: (code === "other" ? ["cutoff"] : SETTINGS).filter((name) => settings[name].isAssumed),
  };
}
