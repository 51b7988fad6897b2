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
const showJob = (job) => panel.showJob(job);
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
    const isMatched = "match" in request.parameters;
    const parameters = { ...request.parameters, candidates: isMatched ? "false" : "" };
    const advice = await answer("/parameters", parameters, signal, showJob);
    const name = advice.current?.codeName;
    const cautions = [
      request.assumed.length && assumptions(advice, request.assumed),
      isOfOtherCode && `You chose ${name}, and the files are another code's. Check that the choice is for this run.`,
      ...advice.warnings.map(inOwnWords),
    ];
    byId("tuning").replaceChildren(...cautions.filter(Boolean).map(warning));
    if (isMatched) {
      byId("tuning").append(...asItIs(advice), ...withPlugin(advice), onRequest(request, advice));
    } else {
      await showChanged(advice, byId("tuning"), signal);
    }
  });
}

/** What needs a changed code takes most of the time, so it is searched for only once the visitor opens it. */
function onRequest({ parameters }, { current, warnings }) {
  const title = `Only for a changed ${current.codeName}: what an optimal split and window would gain`;
  const content = element("div", {});
  const details = element("details", { id: "changed" }, element("summary", {}, title), content);
  const search = async (signal) => {
    panel.say("info", ["Searching…"]);
    content.replaceChildren();
    const advice = await answer("/parameters", parameters, signal, showJob);
    const further = advice.warnings.filter((text) => !warnings.includes(text));
    content.append(...further.map(inOwnWords).map(warning));
    await showChanged(advice, content, signal);
  };
  details.ontoggle = () => details.open && details.isConnected && !content.hasChildNodes() && panel.run(search);
  return details;
}

async function showChanged(advice, place, signal) {
  const { candidates, current, meaning } = advice;
  // At the code's own order a charge costs the same to spread, so all of the saving is real.
  const best = candidates.find(({ order }) => order >= (current?.order ?? USUAL_ORDER)) ?? candidates.at(-1);
  const figures = element("dl", { className: "figures", id: "changed-figures" });
  const showMeasured = (text) => figures.replaceChildren(...summary(advice, best, text));
  showMeasured("measuring…");
  place.append(...withPair(advice, best, current?.codeName ?? "your code"), figures, otherOrders(advice));
  const { splits } = await answer(best.errors, {}, signal, showJob).catch((failure) => {
    showMeasured("not measured");
    throw failure;
  });
  showMeasured(`${figure(splits.tailored.measured * (meaning?.scale ?? 1))} kJ/mol/nm`);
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

function asItIs({ current, stock, meaning, verdict, cutoff }) {
  const { codeName: name, place } = current;
  const { sharper, caution } = verdict;
  const detail = (choice, order) =>
    `The ${known(choice)} RMS force error at order ${order} on a mesh of ${sides(choice)}`;
  const rows = [
    ["Your error now", errorOf(current), `${detail(current, current.order)}, with a cutoff of ${cutoff} nm`],
    !stock.keep && ["With the quicker lines", errorOf(stock), detail(stock, stock.order)],
    sharper && ["With another β", errorOf(sharper), detail(sharper, current.order)],
  ];
  const offer = (text, { input }) => element("div", {}, paragraph(`${text} ${place}`), copyable(input));
  return [
    element("h3", {}, `In ${name} as it is`),
    element("dl", { className: "figures", id: "stock-figures" }, ...tiles(rows.filter(Boolean))),
    paragraph(meaning.text),
    paragraph(element("strong", {}, verdict.text)),
    !stock.keep && offer(`These are the quicker lines. They keep your cutoff and need no change to ${name}.`, stock),
    sharper && offer("Another β alone makes the run more accurate at the same cost.", sharper),
    caution && paragraph(caution),
  ].filter(Boolean);
}

function withPlugin({ plugin }) {
  const text =
    "The Meshbasis plugin gains far more, with no change to LAMMPS or to your input, unless you run on a GPU. Install it with bin/install-lammps-plugin, which tells you the path to export. Then run your input as it is today:";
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
