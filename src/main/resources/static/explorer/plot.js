// Line plots that follow the width of their place on the page.

import uPlot from "/webjars/uplot/dist/uPlot.esm.js";
import { figure } from "./dom.js";

const HEIGHT = 270;

/** The dashes tell the windows apart without colour. */
const STYLES = {
  Optimal: { stroke: "#0b5cad", width: 2.5 },
  "B-spline": { stroke: "#d1600a", dash: [7, 4] },
  "Kaiser-Bessel": { stroke: "#18864b", dash: [2, 3] },
  Prolate: { stroke: "#9a3fa8", dash: [10, 3, 2, 3] },
};

const plots = new Map();
const resizing = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    plots.get(target).setSize({ width: target.clientWidth, height: HEIGHT });
  }
});

/** Series are lists of values, by window. With log, they are drawn as their logarithms between whole decades. */
export function plot(place, xLabel, xs, series, log = false) {
  const shown = (value) => (log && value !== null ? Math.log10(value) : value);
  const value = (_, y) => (y === null ? "" : figure(log ? 10 ** y : y));
  const decades = { incrs: [1, 2, 3, 4, 5], values: (_, ticks) => ticks.map((tick) => (tick ? `1e${tick}` : "1")) };
  const options = {
    width: place.clientWidth,
    height: HEIGHT,
    cursor: { drag: { x: false, y: false } },
    scales: { x: { time: false }, y: log ? { range: (_, low, high) => [Math.floor(low), Math.ceil(high)] } : {} },
    axes: [{ label: xLabel, labelSize: 18, size: 32 }, log ? decades : {}],
    series: [
      { label: " ", value: (_, x) => (x === null ? "" : `At ${figure(x)}:`) },
      ...Object.keys(series).map((label) => ({ label, value, width: 2, points: { show: false }, ...STYLES[label] })),
    ],
  };
  plots.get(place)?.destroy();
  plots.set(place, new uPlot(options, [xs, ...Object.values(series).map((ys) => ys.map(shown))], place));
  resizing.observe(place);
}
