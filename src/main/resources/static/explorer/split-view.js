// A pair's split beside erfc, and its error against the rivals'.
import { answer } from "./api.js";
import { plotComparisons } from "./curve.js";
import { byId, figure, tiles } from "./dom.js";
import { Panel } from "./panel.js";
import { plot, range } from "./plot.js";
import { offer } from "./take.js";
import * as typed from "./typed.js";

const RIVALS = { Optimal: "optimal", "B-spline": "bspline", "Optimal window, erfc": "gaussian", Prolate: "prolate" };
const CURVE = [2.5, 3, 3.5, 4, 5, 6, 8, 10, 12];
const STEPS = 200;

const panel = new Panel("split-notices", { cutoffCells: "cutoffCells", cutoff: "pairCutoff" });
const curvePanel = new Panel("mesh-progress");

export function showSplit({ cutoffCells, pairOrder, pairScheme, pairModel, pairCutoff }) {
  const family = {
    C: pairOrder / 2,
    scheme: pairScheme,
    model: pairModel,
    cutoff: pairModel ? typed.length(pairCutoff) : "",
    lengthUnit: typed.hasUnit(pairCutoff) ? "nm" : "",
  };
  byId("pair-cutoff").hidden = !pairModel;
  const work = async (signal) => {
    const pair = await answer("/splits", { cutoffCells: typed.number(cutoffCells), ...family }, signal, (job) =>
      panel.showJob(job),
    );
    byId("split").hidden = false;
    showFigures(pair);
    plotSplit(pair.split);
    byId("split-take").replaceChildren(...offer(pair, "optimal_split", panel));
    curvePanel.run((curveSignal) => plotErrors(pair.cutoffCells, family, curveSignal));
    return pair.warnings;
  };
  curvePanel.stop();
  byId("split").hidden = true;
  panel.run(work);
}

function showFigures({ error, amplification }) {
  byId("split-figures").replaceChildren(
    ...tiles([
      ["Gain over the B-spline", `${figure(error.gain)}×`, "Less error on the same mesh"],
      ["Total error", figure(error.total), "Of the whole force, dimensionless"],
      ["Optimal window, erfc", figure(error.gaussian), "At its best β"],
      ["B-spline, erfc", figure(error.bspline), "At its best β"],
      ["Amplification", figure(amplification), "Above 5,000 needs double precision"],
    ]),
  );
}

/** By Simpson's rule, from far enough out that the rest is nothing. */
function erfc(x) {
  const step = 6 / STEPS;
  const weight = (i) => (i === 0 || i === STEPS ? 1 : 2 + 2 * (i % 2));
  const sum = range(x, x + 6, STEPS).reduce((total, t, i) => total + weight(i) * Math.exp(-t * t), 0);
  return (2 * step * sum) / (3 * Math.sqrt(Math.PI));
}

function plotSplit({ energyPolynomial, betaCutoff }) {
  const ts = range(0, 0.995, STEPS - 1);
  const smooth = (t) => energyPolynomial.reduceRight((sum, coefficient) => sum * (2 * t * t - 1) + coefficient, 0);
  const series = {
    Optimal: ts.map((t) => Math.abs(1 - t * smooth(t))),
    "erfc with the same start": ts.map((t) => erfc(betaCutoff * t)),
  };
  plot(byId("split-plot"), "r / cutoff", ts, series, { log: true });
}

async function plotErrors(chosen, family, signal) {
  const axis = { name: "cutoffCells", label: "R, the cutoff in mesh spacings", values: CURVE, chosen };
  byId("mesh-caption").hidden = family.scheme !== "ad";
  await plotComparisons(byId("mesh-plot"), axis, { ...family, split: "optimal" }, RIVALS, curvePanel, signal);
}
