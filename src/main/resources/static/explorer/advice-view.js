// The settings for the open system in the visitor's code: the saving, the measured error, and what to type.
import { answer, link } from "./api.js";
import { CODES } from "./codes.js";
import { byId, element, figure, Panel, table, tiles } from "./dom.js";
import * as state from "./state.js";
import { copyable, download, downloads } from "./take.js";

/** LAMMPS's accuracy is a share of this force in kJ/mol/nm, between unit charges 1 Å apart. */
const TWO_CHARGES = 13893.5;
const USUAL_ORDER = 5;
const HIGHEST_IN_LAMMPS = 7;

const panel = new Panel("tuning-notices");
const paragraph = (...content) => element("p", {}, ...content);
const sides = (choice) => choice.mesh.join("×");
const errorOf = ({ measured, predicted }) => `${figure(measured ?? predicted)} kJ/mol/nm`;
const known = ({ measured }) => (measured === undefined ? "predicted" : "measured");

/** A code's cutoff cannot pass half the distance between two faces of the cell. */
function longestCutoff([a, b, c]) {
  const cross = (u, v) => [0, 1, 2].map((i) => u[(i + 1) % 3] * v[(i + 2) % 3] - u[(i + 2) % 3] * v[(i + 1) % 3]);
  const volume = Math.abs(cross(a, b).reduce((sum, value, i) => sum + value * c[i], 0));
  const largestFace = Math.max(...[cross(a, b), cross(b, c), cross(c, a)].map((face) => Math.hypot(...face)));
  return Math.floor((50 * volume) / largestFace) / 100;
}

/** Shows the code's own words and defaults in the form, and returns what it then says. */
function readForm(system) {
  const { code, cutoff, tolerance } = state.read();
  const usual = CODES[code] ?? CODES.other;
  const inputs = byId("tuning-form").elements;
  inputs.cutoff.placeholder = Math.min(usual.cutoff, (system && longestCutoff(system.cell)) || Infinity);
  [byId("tolerance-name").textContent, inputs.tolerance.placeholder] = usual.tolerance;
  byId("tolerance-hint").textContent =
    code === "other"
      ? "The RMS error to reach. Codes' defaults give 0.1 to 1."
      : "As in your input. Empty means the default.";
  const goal = code === "other" ? { accuracy: tolerance || usual.tolerance[1] } : { match: code, tolerance };
  return { code, name: usual.name, parameters: { ...goal, cutoff: cutoff || inputs.cutoff.placeholder } };
}

export function advise(system) {
  const { code, name, parameters } = readForm(system);
  byId("tuning").replaceChildren();
  byId("advice-empty").hidden = Boolean(system);
  if (!system) {
    panel.stop();
    return;
  }
  panel.say("info", ["Searching…"]);
  panel.run(async (signal) => {
    const showJob = (job) => panel.showJob(job);
    const advice = await answer("/parameters", { system: system.id, split: "optimal", ...parameters }, signal, showJob);
    const usable = advice.candidates.filter(({ order }) => code !== "lammps" || order <= HIGHEST_IN_LAMMPS);
    // At the code's own order a charge costs the same to spread, so all of the saving is real.
    const best = usable.find(({ order }) => order >= (advice.current?.order ?? USUAL_ORDER)) ?? usable.at(-1);
    if (!best) {
      throw new Error("No order that this code has can reach that error. Ask for less.");
    }
    const figures = element("dl", { className: "figures" }, ...summary(advice, best, name, "measuring…"));
    const steps = code === "lammps" ? forLammps(system, advice, best) : forOtherCode(advice, best, name);
    byId("tuning").replaceChildren(figures, ...steps, otherOrders(advice));
    const showMeasured = (text) => figures.replaceChildren(...summary(advice, best, name, text));
    const { splits } = await answer(best.errors, {}, signal, showJob).catch((failure) => {
      showMeasured("not measured");
      throw failure;
    });
    showMeasured(`${figure(splits.tailored.measured)} kJ/mol/nm`);
    // The lines for LAMMPS set the scheme themselves.
    const warnings = best.warnings.filter((warning) => !warning.includes("ik differentiation only"));
    const unreachable = ({ order, bestAccuracy }) => `Order ${order} reaches ${figure(bestAccuracy)} at best.`;
    return [...advice.warnings, ...warnings, ...advice.unreachable.map(unreachable)];
  });
}

function summary({ current, accuracy }, best, name, measured) {
  const before = current ?? best.bspline;
  const rows = [
    ["With Meshbasis", sides(best), `Mesh at order ${best.order}, with a split and a window fitted to this system`],
    ["Measured error", measured, `RMS error of the Coulomb force; the goal is ${figure(accuracy)}`],
  ];
  if (before) {
    const now = `Mesh at order ${current?.order ?? best.order}, with a ${known(before)} error of ${errorOf(before)}`;
    rows.unshift([current ? `${name} now` : "With the B-spline", sides(before), now]);
    const saving = `${figure(before.meshPoints / best.meshPoints)}× fewer`;
    rows.push(["Mesh points", saving, "A whole step gains less, since the pairs take most of it"]);
  }
  return tiles(rows);
}

function forLammps(system, { accuracy, cutoff, scheme }, { order }) {
  const file = link("/tables", { split: "optimal", order, scheme, model: system.id, cutoff });
  const lines = [
    "plugin load /path/to/meshbasisplugin.so",
    `kspace_style pppm/meshbasis ${(accuracy / TWO_CHARGES).toExponential(1)} pairs.txt`,
    `kspace_modify order ${order} diff ${scheme}`,
  ];
  return [
    element("h3", {}, "In your LAMMPS input"),
    paragraph(
      "Save ",
      download("pairs.txt", file, "pairs.txt", panel),
      ` beside your input, and put these lines in place of kspace_style pppm. They are for a Coulomb cutoff of ${figure(10 * cutoff)} Å.`,
    ),
    copyable(lines.join("\n")),
    element(
      "p",
      { className: "hint" },
      "docs/lammps.md in the source builds the plugin. Most of the gain comes from a shorter Coulomb cutoff, which its command tune/meshbasis finds.",
    ),
  ];
}

/** The lowest order from the code's own on at which a smaller mesh does, with nothing changed but the input. */
function unchangedCode({ current, candidates }) {
  const better = candidates.find(
    ({ order, bspline }) => order >= current.order && bspline?.input && bspline.meshPoints < current.meshPoints,
  );
  if (!better) {
    const keep = "Your settings are as good as the B-spline and erfc get at this error. Spelt out, they are:";
    return [paragraph(keep), copyable(current.input)];
  }
  const { order, bspline } = better;
  const cost = order > current.order ? " The higher order costs more for each atom, so time both." : "";
  const text = `These lines keep the B-spline and erfc: order ${order} on a mesh of ${sides(bspline)}, with a ${known(bspline)} error of ${errorOf(bspline)}.`;
  return [paragraph(text + cost), copyable(bspline.input)];
}

function forOtherCode(advice, best, name) {
  const { current, cutoff } = advice;
  return [
    ...(current ? [element("h3", {}, `In ${name} as it is`), ...unchangedCode(advice)] : []),
    element("h3", {}, `In ${name}, once it can take a split and a window`),
    paragraph(
      `The mesh of ${sides(best)} needs this pair built into the code, at order ${best.order} and a cutoff of ${cutoff} nm; docs/your-code.md in the source shows how. Without the pair that mesh gives wrong forces.`,
    ),
    downloads(best.basis, "optimal_pair", panel),
  ];
}

function otherOrders({ candidates }) {
  const mesh = (choice) => (choice ? sides(choice) : "out of reach");
  const row = (each) => [
    String(each.order),
    sides(each),
    figure(each.predicted),
    mesh(each.gaussian),
    mesh(each.bspline),
    download("pair", `${each.basis}&format=text`, `pair-${each.order}.txt`, panel),
    element("td", { className: "long" }, each.warnings.join(" ")),
  ];
  const headings = ["Order", "Mesh", "Predicted error", "Optimal window alone", "B-spline", "Download", "Warnings"];
  return element(
    "details",
    {},
    element("summary", {}, "Other orders: a higher one spreads each charge over more points, for a smaller mesh"),
    table("Other orders", headings, candidates.map(row)),
  );
}
