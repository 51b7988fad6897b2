// The settings for the open system in the visitor's code: first for that code as it is, and then for a changed one.
import { answer } from "./api.js";
import { byId, element, figure, listed, table, tiles } from "./dom.js";
import { Panel } from "./panel.js";
import { codeOf, codeOfFiles, SETTINGS } from "./run.js";
import { requestOf } from "./settings-view.js";
import { copyable, download, downloads } from "./take.js";
import { inOwnWords, labelOf } from "./wording.js";

const USUAL_ORDER = 5;

const FIELDS = { ...Object.fromEntries(SETTINGS.map((name) => [name, name])), accuracy: "tolerance" };

const panel = new Panel("tuning-notices", FIELDS);
const paragraph = (...content) => element("p", {}, ...content);
const warning = (text) => element("p", { className: "notice warning" }, text);
const sides = (choice) => choice.mesh.join("×");
const errorOf = ({ measured, predicted }) => `${figure(measured ?? predicted)} kJ/mol/nm`;
const known = ({ measured }) => (measured === undefined ? "predicted" : "measured");

/** What the advice on the page is for, as text. */
let advised = "";

/** Advice that is there already for this very run stays, unless it is asked for anew. */
export function advise(run, system, isAnew) {
  const request = system && requestOf(run, system);
  const isOfOtherCode = ![undefined, codeOf(run)].includes(codeOfFiles(run)) && codeOf(run) !== "other";
  const wanted = JSON.stringify([request, isOfOtherCode]);
  byId("tuning").inert = false;
  if (wanted === advised && !isAnew) {
    return;
  }
  advised = wanted;
  byId("tuning").replaceChildren();
  byId("advice-empty").hidden = Boolean(system);
  if (!system) {
    panel.stop();
    return;
  }
  panel.run(async (signal) => {
    panel.say("info", ["Searching…"]);
    const showJob = (job) => panel.showJob(job);
    const advice = await answer("/parameters", request.parameters, signal, showJob);
    const { candidates, current } = advice;
    const name = current?.codeName ?? "your code";
    const cautions = [
      request.assumed.length && assumptions(advice, request.assumed),
      isOfOtherCode && `You chose ${name}, and the files are another code's. Check that the choice is for this run.`,
      ...advice.warnings.map(inOwnWords),
    ];
    // At the code's own order a charge costs the same to spread, so all of the saving is real.
    const best = candidates.find(({ order }) => order >= (current?.order ?? USUAL_ORDER)) ?? candidates.at(-1);
    const figures = element(
      "dl",
      { className: "figures", id: "changed-figures" },
      ...summary(advice, best, "measuring…"),
    );
    const changed = [...withPair(advice, best, name), figures, otherOrders(advice)];
    const title = element("summary", {}, `Only for a changed ${name}: what an optimal split and window would gain`);
    byId("tuning").replaceChildren(
      ...cautions.filter(Boolean).map(warning),
      ...(current
        ? [...asItIs(advice), ...withPlugin(advice), element("details", { id: "changed" }, title, ...changed)]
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

function assumptions({ cutoff, current }, names) {
  const phrases = {
    cutoff: () => `a cutoff of ${cutoff} nm`,
    tolerance: () => `${labelOf("tolerance")} = ${current.tolerance.toExponential()}`,
    currentOrder: () => `order ${current.order}`,
    spacing: () => `the usual spacing, which gives a mesh of ${sides(current)}`,
  };
  return `This assumes ${listed(names.map((name) => phrases[name]()))}. If your run differs, enter its values above.`;
}

function asItIs({ current, stock, cutoff }) {
  const { codeName: name, place } = current;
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
    downloads(best.basis, "optimal_split", panel),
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
