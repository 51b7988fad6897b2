// The window, its transform, its errors, and the ways to take it away.

import { answer, send } from "./api.js";
import { byId, element, figure, Panel } from "./dom.js";
import { plot } from "./plot.js";
import { bspline, served, transform } from "./windows.js";

const FILES = { json: "json", text: "txt", csv: "csv", c: "h", fortran: "f90" };
const RIVALS = { Optimal: "optimal", "B-spline": "bspline", "Kaiser-Bessel": "kaiserBessel", Prolate: "prolate" };
const CURVE = range(0.1, 0.85, 15).map((betaH) => Number(betaH.toFixed(2)));
const LOWEST_SHOWN = 1e-11;

const panel = new Panel("basis-notices");
const curvePanel = new Panel("curve-notices");

function range(from, to, steps) {
  return Array.from({ length: steps + 1 }, (_, i) => from + ((to - from) * i) / steps);
}

export function showBasis({ betaH, C, scheme, form, model, h }) {
  const family = { C, scheme, form, model, h: model ? h : "" };
  byId("spacing").hidden = !model;
  const work = async (signal) => {
    const basis = await answer("/bases", { betaH, ...family }, signal, (job) => panel.showJob(job));
    byId("basis").hidden = false;
    showFigures(basis);
    plotWindow(basis);
    offer(basis);
    curvePanel.run((curveSignal) => plotErrors(family, curveSignal));
    return basis.warnings;
  };
  curvePanel.stop();
  // The last basis must not pass for the answer to a request that failed.
  panel.run(work, () => {
    byId("basis").hidden = true;
  });
}

function showFigures({ error, amplification }) {
  const figures = {
    "Gain over the B-spline": `${figure(error.gain)}×`,
    "Total error": figure(error.total),
    Aliasing: figure(error.aliasing),
    Truncation: figure(error.truncation),
    "B-spline's total": figure(error.bspline),
    Amplification: figure(amplification),
  };
  const tile = ([name, value]) => element("div", {}, element("dt", {}, name), element("dd", {}, value));
  byId("figures").replaceChildren(...Object.entries(figures).map(tile));
}

function plotWindow(basis) {
  const xs = range(-basis.C, basis.C, 240);
  const mus = range(0, 2.5, 500);
  const shapes = {};
  const spectra = {};
  for (const [name, phi] of Object.entries({ Optimal: served(basis), "B-spline": bspline(basis.order) })) {
    const spectrum = transform(phi, basis.order);
    const area = spectrum(0);
    shapes[name] = xs.map((x) => phi(x) / area);
    spectra[name] = mus.map((mu) => Math.min(1, Math.max(LOWEST_SHOWN, Math.abs(spectrum(mu) / area))));
  }
  plot(byId("window-plot"), "x (cells)", xs, shapes);
  plot(byId("transform-plot"), "μ", mus, spectra, true);
}

async function plotErrors(family, signal) {
  const points = [];
  const draw = () => {
    const estimated = Object.entries(RIVALS).filter(([, key]) => points.some((point) => point[key].total !== null));
    const series = estimated.map(([name, key]) => [name, CURVE.map((_, i) => points[i]?.[key].total ?? null)]);
    plot(byId("error-plot"), "βh", CURVE, Object.fromEntries(series), true);
  };
  byId("error-plot").replaceChildren();
  for (const betaH of CURVE) {
    points.push(await answer("/comparisons", { betaH, ...family }, signal, (job) => curvePanel.showJob(job)));
    draw();
  }
  return points[0].prolate.total === null
    ? ["Kaiser-Bessel and prolate are left out: their ad estimates diverge."]
    : [];
}

function offer({ url, model }) {
  const key = model?.startsWith("sys-") ? ' -H "Authorization: Bearer $MESHBASIS_API_KEY"' : "";
  byId("curl").textContent = `curl${key} '${location.origin}${url}'`;
  byId("copy").textContent = "Copy";
  const anchor = ([format, extension]) =>
    element(
      "a",
      { href: `${url}&format=${format}`, download: `optimal_basis.${extension}`, onclick: download },
      format,
    );
  byId("downloads").replaceChildren("Download:", ...Object.entries(FILES).map(anchor));
}

/** Through fetch, since a plain link cannot carry the API key. */
async function download(event) {
  event.preventDefault();
  try {
    const href = URL.createObjectURL(await (await send(event.target.href)).blob());
    element("a", { href, download: event.target.download }).click();
    URL.revokeObjectURL(href);
  } catch (failure) {
    panel.say("error", [failure.message]);
  }
}

/** A page served over plain HTTP from another host has no clipboard; the line is then left selected. */
export async function copyCurl() {
  getSelection().selectAllChildren(byId("curl"));
  try {
    await navigator.clipboard.writeText(byId("curl").textContent);
    byId("copy").textContent = "Copied";
  } catch {
    byId("copy").textContent = "Selected: press Ctrl+C";
  }
}
