// An uploaded system: its measured errors and its suggested settings.

import { answer, json, link, send } from "./api.js";
import { byId, element, figure, Panel, table } from "./dom.js";
import * as state from "./state.js";

const WINDOWS = {
  bspline: "B-spline",
  kaiserBessel: "Kaiser-Bessel",
  prolate: "Prolate",
  optimal: "Optimal, general",
  model: "Optimal for the model",
  tailored: "Tailored to this system",
};

const panel = new Panel("system-notices");
const errorsPanel = new Panel("errors-notices");
const tuningPanel = new Panel("tuning-notices");

let system = null;

const route = (id) => `/systems/${encodeURIComponent(id)}`;
const edges = () => system.cell.map((edge) => Math.hypot(...edge));

export function upload() {
  const { file, charges, box, atomStyle } = byId("upload").elements;
  hide();
  state.setSystem("");
  panel.run(async (signal) => {
    const chosen = [...file.files];
    if (chosen.length === 0) {
      throw new Error("Choose or drop your files first.");
    }
    const name = chosen.map((each) => each.name).join(", ");
    panel.say("info", [`Reading ${name}…`]);
    const body = new FormData();
    for (const each of chosen) {
      body.append("file", each);
    }
    const options = { name: name.slice(0, 200), charges: charges.value, box: box.value, style: atomStyle.value };
    const stored = await json(link("/systems", options), { method: "POST", body, signal });
    state.set("mesh", "");
    return show({ ...stored, name });
  });
}

export function openSystem(id) {
  panel.run(async (signal) => show(await json(route(id), { signal })), hide);
}

export function deleteSystem() {
  if (confirm("Delete this system from the service, with its bases and measured errors?")) {
    panel.run(async () => {
      await send(route(system.id), { method: "DELETE" });
      hide();
      state.setSystem("");
    });
  }
}

function hide() {
  system = null;
  byId("system").hidden = true;
  errorsPanel.stop();
  tuningPanel.stop();
}

function show(stored) {
  system = stored;
  const name = system.name ?? system.id;
  const { model } = state.read();
  state.set("model", system.id, `System: ${name.slice(0, 40)}`);
  state.set("model", model);
  state.setSystem(system.id);
  const charge = Math.round(system.netCharge * 1000) / 1000;
  const facts = `: ${system.atoms} atoms, ${edges().map(figure).join(" × ")} nm, net charge ${charge} e`;
  byId("system-summary").replaceChildren(element("strong", {}, name), facts);
  byId("system").hidden = false;
  measure();
  suggest();
  return system.warnings;
}

export function measure() {
  if (!system) {
    return;
  }
  const { betaH, beta, C, scheme, form, model, mesh } = state.read();
  const sizes = mesh || edges().map((edge) => Math.max(2, Math.round((edge * beta) / betaH)));
  const parameters = { beta, mesh: String(sizes), C, scheme, form, model: model === system.id ? "" : model };
  byId("errors").replaceChildren();
  errorsPanel.run(async (signal) => {
    const report = await answer(`${route(system.id)}/errors`, parameters, signal, (job) => errorsPanel.showJob(job));
    const row = ([key, name]) => {
      const { measured, predicted, energyError } = report.windows[key];
      const gain = `${figure(report.windows.bspline.measured / measured)}×`;
      return [name, figure(measured), predicted === null ? "diverges" : figure(predicted), gain, figure(energyError)];
    };
    const rows = Object.entries(WINDOWS).filter(([key]) => key in report.windows);
    const headings = [
      `Mesh ${report.mesh.join("×")}, βh ${figure(report.betaH)}`,
      "Measured",
      "Predicted",
      "Gain",
      "Energy error (kJ/mol)",
    ];
    byId("errors").replaceChildren(table("Errors", headings, rows.map(row)));
    return report.warnings;
  });
}

export function suggest() {
  if (!system) {
    return;
  }
  const { accuracy, cutoff, scheme, form } = state.read();
  byId("tuning").replaceChildren();
  tuningPanel.run(async (signal) => {
    const parameters = { system: system.id, accuracy, cutoff, scheme, form };
    const advice = await answer("/parameters", parameters, signal, (job) => tuningPanel.showJob(job));
    const row = ({ order, beta, mesh, meshPoints, predicted, bspline, basis }) => [
      String(order),
      String(beta),
      mesh.join("×"),
      figure(predicted),
      bspline ? bspline.mesh.join("×") : "out of reach",
      bspline ? `${Math.round(100 * (1 - meshPoints / bspline.meshPoints))}%` : "",
      element("a", { href: basis }, "basis"),
    ];
    const headings = ["Order", "β (nm⁻¹)", "Mesh", "Predicted", "B-spline's mesh", "Points saved", "Get"];
    byId("tuning").replaceChildren(table("Suggested settings", headings, advice.candidates.map(row)));
    const orders = (warning) =>
      advice.candidates.filter((each) => each.warnings.includes(warning)).map((each) => each.order);
    return [
      ...advice.warnings,
      ...advice.unreachable.map(({ order, bestAccuracy }) => `Order ${order} reaches ${figure(bestAccuracy)} at best.`),
      ...[...new Set(advice.candidates.flatMap((each) => each.warnings))].map(
        (warning) => `Order ${orders(warning).join(", ")}: ${warning}`,
      ),
    ];
  });
}
