// The window, its transform and its errors.
import { answer } from "./api.js";
import { plotComparisons } from "./curve.js";
import { byId, figure, tiles } from "./dom.js";
import { Panel } from "./panel.js";
import { plot, range } from "./plot.js";
import { offer } from "./take.js";
import * as typed from "./typed.js";
import { bspline, served, transform } from "./windows.js";

const RIVALS = { Optimal: "optimal", "B-spline": "bspline", "Kaiser-Bessel": "kaiserBessel", Prolate: "prolate" };
const CURVE = range(0.1, 0.85, 15).map((betaH) => Number(betaH.toFixed(2)));

const panel = new Panel("basis-notices", { betaH: "betaH", h: "h" });
const curvePanel = new Panel("curve-progress");

export function showBasis({ betaH, C, scheme, form, model, h }) {
  const family = { C, scheme, form, model, h: model ? typed.length(h) : "", lengthUnit: typed.hasUnit(h) ? "nm" : "" };
  byId("spacing").hidden = !model;
  const work = async (signal) => {
    const basis = await answer("/bases", { betaH: typed.number(betaH), ...family }, signal, (job) =>
      panel.showJob(job),
    );
    byId("basis").hidden = false;
    showFigures(basis);
    plotWindow(basis);
    byId("basis-take").replaceChildren(...offer(basis, "optimal_basis", panel));
    curvePanel.run((curveSignal) => plotErrors(basis.betaH, family, curveSignal));
    return basis.warnings;
  };
  curvePanel.stop();
  // The last basis must not pass for the answer to a request that is under way, or has failed.
  byId("basis").hidden = true;
  panel.run(work);
}

function showFigures({ error, amplification }) {
  byId("figures").replaceChildren(
    ...tiles([
      ["Gain over the B-spline", `${figure(error.gain)}×`, "Less error on the same mesh"],
      ["Total error", figure(error.total), "Of the mesh's force, dimensionless"],
      ["Aliasing", figure(error.aliasing), "The part that a window can lower"],
      ["Truncation", figure(error.truncation), "Waves too short for the mesh"],
      ["B-spline's total", figure(error.bspline), "At the same order"],
      ["Amplification", figure(amplification), "Above 5,000 needs double precision"],
    ]),
  );
}

function plotWindow(basis) {
  const xs = range(-basis.C, basis.C, 240);
  const mus = range(0, 2.5, 499);
  const shapes = {};
  const spectra = {};
  for (const [name, phi] of Object.entries({ Optimal: served(basis), "B-spline": bspline(basis.order) })) {
    const spectrum = transform(phi, basis.order);
    const area = spectrum(0);
    shapes[name] = xs.map((x) => phi(x) / area);
    spectra[name] = mus.map((mu) => Math.abs(spectrum(mu) / area));
  }
  plot(byId("window-plot"), "x (cells)", xs, shapes);
  plot(byId("transform-plot"), "Cycles in a cell", mus, spectra, { log: true });
}

async function plotErrors(chosen, family, signal) {
  const axis = { name: "betaH", label: "βh", values: CURVE, chosen };
  byId("curve-caption").hidden = true;
  const first = await plotComparisons(byId("error-plot"), axis, family, RIVALS, curvePanel, signal);
  byId("curve-caption").hidden = first.prolate.total !== null;
}
