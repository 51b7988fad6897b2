// Each window's measured error on the open system.
import { answer, link } from "./api.js";
import { byId, figure, table } from "./dom.js";
import { Panel } from "./panel.js";
import * as state from "./state.js";
import { downloads } from "./take.js";
import * as typed from "./typed.js";

const WINDOWS = {
  bspline: "B-spline",
  kaiserBessel: "Kaiser-Bessel",
  prolate: "Prolate",
  optimal: "Optimal, general",
  model: "Optimal for the model",
  tailored: "Tailored to this system",
};

const panel = new Panel("errors-notices", { beta: "beta", mesh: "mesh" });

export function measure(system) {
  byId("on-system").hidden = !system;
  byId("errors").replaceChildren();
  if (!system) {
    panel.stop();
    return;
  }
  const { C, scheme, form, model, ...texts } = state.read();
  const [betaH, beta] = [typed.number(texts.betaH), typed.inverseLength(texts.beta)];
  const sizes =
    typed.list(texts.mesh) || system.cell.map((edge) => Math.max(2, Math.round((Math.hypot(...edge) * beta) / betaH)));
  const parameters = { beta, mesh: String(sizes), C, scheme, form, model: model === system.id ? "" : model };
  panel.run(async (signal) => {
    const report = await answer(`${system.url}/errors`, parameters, signal, (job) => panel.showJob(job));
    const row = ([key, name]) => {
      const { measured, predicted, energyError } = report.windows[key];
      const gain = `${figure(report.windows.bspline.measured / measured)}×`;
      return [name, figure(measured), predicted === null ? "diverges" : figure(predicted), gain, figure(energyError)];
    };
    const rows = Object.entries(WINDOWS).filter(([key]) => key in report.windows);
    const title = `Mesh ${report.mesh.join("×")}, βh ${figure(report.betaH)}`;
    const tailored = link("/bases", { betaH: report.betaH, h: report.betaH / beta, C, scheme, form, model: system.id });
    const files = downloads(tailored, "optimal_basis", panel);
    files.firstChild.textContent = "Download the tailored basis:";
    byId("errors").replaceChildren(
      table("Errors", [title, "Measured", "Predicted", "Gain", "Energy error (kJ/mol)"], rows.map(row)),
      files,
    );
    return report.warnings;
  });
}
