// The settings for the open system in the visitor's code: first for that code as it is, and then for a changed one.
import { answer } from "./api.js";
import { CODES, RUN_FIELDS } from "./codes.js";
import { byId, element, figure, inOwnWords, Panel, table, tiles } from "./dom.js";
import * as state from "./state.js";
import { copyable, download, downloads } from "./take.js";

const USUAL_ORDER = 5;

const panel = new Panel("tuning-notices");
const paragraph = (...content) => element("p", {}, ...content);
const warning = (text) => element("p", { className: "notice warning" }, text);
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
  const form = state.read();
  const { code, hardware } = form;
  // These fields hold one number each, so a comma in them is a decimal one.
  const typed = (name) => (name === "currentMesh" ? form[name] : form[name].replace(",", "."));
  const usual = CODES[code] ?? CODES.other;
  const inputs = byId("tuning-form").elements;
  inputs.cutoff.placeholder = Math.min(usual.cutoff, (system && longestCutoff(system.cell)) || Infinity);
  [byId("tolerance-name").textContent, inputs.tolerance.placeholder] = usual.tolerance;
  byId("tolerance-hint").textContent =
    code === "other"
      ? "The RMS error to reach. Codes' defaults give 0.1 to 1."
      : "As in your input. Empty means the default.";
  byId("run-options").hidden = byId("hardware").hidden = code === "other";
  byId("run-options").open ||= RUN_FIELDS.slice(1).some(typed);
  const run = Object.fromEntries(RUN_FIELDS.map((name) => [name, typed(name)]));
  const goal = code === "other" ? { accuracy: run.tolerance || usual.tolerance[1] } : { match: code, ...run, hardware };
  const parameters = { ...goal, cutoff: typed("cutoff") || inputs.cutoff.placeholder };
  return { usual, parameters, isAssumed: !form.cutoff };
}

export function advise(system) {
  const { usual, parameters, isAssumed } = readForm(system);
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
    const { candidates, current } = advice;
    // At the code's own order a charge costs the same to spread, so all of the saving is real.
    const best = candidates.find(({ order }) => order >= (current?.order ?? USUAL_ORDER)) ?? candidates.at(-1);
    const figures = element(
      "dl",
      { className: "figures", id: "changed-figures" },
      ...summary(advice, best, "measuring…"),
    );
    const changed = [...withPair(advice, best, usual.name), figures, otherOrders(advice)];
    const title = element(
      "summary",
      {},
      `Only for a changed ${usual.name}: what an optimal split and window would gain`,
    );
    byId("tuning").replaceChildren(
      ...[...(isAssumed ? [assumed(advice, usual.name)] : []), ...advice.warnings.map(inOwnWords)].map(warning),
      ...(current
        ? [...asItIs(advice, usual), ...withPlugin(advice), element("details", { id: "changed" }, title, ...changed)]
        : changed),
    );
    const showMeasured = (text) => figures.replaceChildren(...summary(advice, best, text));
    const { splits } = await answer(best.errors, {}, signal, showJob).catch((failure) => {
      showMeasured("not measured");
      throw failure;
    });
    showMeasured(`${figure(splits.tailored.measured)} kJ/mol/nm`);
  });
}

function assumed({ cutoff, current }, name) {
  const rest = current ? ` and, where the form is empty, the defaults of ${name}` : "";
  return `This assumes a cutoff of ${cutoff} nm${rest}. If your run differs, enter its values above.`;
}

function asItIs({ current, stock, cutoff }, { name, place }) {
  const detail = (choice) => `${known(choice)} RMS force error at order ${choice.order} on a mesh of ${sides(choice)}`;
  const rows = [["Your error now", errorOf(current), `The ${detail(current)}, with a cutoff of ${cutoff} nm`]];
  if (!stock.keep) {
    const saving = `${figure(current.meshPoints / stock.meshPoints)}× fewer`;
    rows.push(["With the lines below", errorOf(stock), `The ${detail(stock)}`]);
    rows.push(["Mesh points", saving, "A whole step gains much less than that, so time both"]);
  }
  return [
    element("h3", {}, `In ${name} as it is`),
    element("dl", { className: "figures", id: "stock-figures" }, ...tiles(rows)),
    stock.keep
      ? paragraph(element("strong", {}, "Keep what you have."), " No other settings are clearly cheaper at this error.")
      : element(
          "div",
          {},
          paragraph(`These lines keep your cutoff and need no change to ${name}. ${place}`),
          copyable(stock.input),
        ),
  ];
}

function withPlugin({ plugin }) {
  const text =
    "The Meshbasis plugin gains far more, with no change to LAMMPS or to your input, unless you run on a GPU. Build it as docs/lammps.md in the source says, and run your input as it is today:";
  return plugin ? [element("h3", {}, "Faster with one flag"), paragraph(text), copyable(plugin)] : [];
}

function summary({ current, accuracy }, best, measured) {
  const before = current ?? best.bspline;
  const rows = [
    [
      "With the changed code",
      sides(best),
      `Mesh at order ${best.order}, with a split and a window fitted to this system`,
    ],
    ["Measured error", measured, `RMS error of the Coulomb force; the goal is ${figure(accuracy)}`],
  ];
  if (before) {
    const saving = `${figure(before.meshPoints / best.meshPoints)}× fewer`;
    rows.push([
      "Mesh points",
      saving,
      `Than the ${sides(before)} ${current ? "of your run" : "that the B-spline needs"}`,
    ]);
  }
  return tiles(rows);
}

function withPair({ cutoff, unreachable }, best, name) {
  const beyond = unreachable.map(
    ({ order, bestAccuracy }) => `Order ${order} reaches ${figure(bestAccuracy)} at best.`,
  );
  return [
    paragraph(
      `The mesh of ${sides(best)} needs this split and window built into ${name}, at order ${best.order} and a cutoff of ${cutoff} nm; docs/your-code.md in the source shows how. Without them that mesh gives wrong forces.`,
    ),
    downloads(best.basis, "optimal_pair", panel),
    ...[...best.warnings, ...beyond].map((text) => element("p", { className: "hint" }, text)),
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
