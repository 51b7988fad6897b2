// Line plots that follow the width of their place on the page.

import uPlot from "../webjars/uplot/dist/uPlot.esm.js";
import { figure } from "./dom.js";

const HEIGHT = 270;

/** A curve that starts at 1 must not gain a decade by its rounding. */
const ROUNDING = 1e-6;

/** The dashes tell the windows apart without colour. */
const STYLES = {
  Optimal: { stroke: "#0b5cad", width: 2.5 },
  "B-spline": { stroke: "#d1600a", dash: [7, 4] },
  "Kaiser-Bessel": { stroke: "#18864b", dash: [2, 3] },
  "Optimal window, erfc": { stroke: "#18864b", dash: [2, 3] },
  "erfc with the same start": { stroke: "#d1600a", dash: [7, 4] },
  Prolate: { stroke: "#9a3fa8", dash: [10, 3, 2, 3] },
};

const plots = new Map();
const resizing = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    if (target.clientWidth > 0) {
      plots.get(target).setSize({ width: target.clientWidth, height: HEIGHT });
    }
  }
});

export function range(from, to, steps) {
  return Array.from({ length: steps + 1 }, (_, i) => from + ((to - from) * i) / steps);
}

function drawMark(chart, x) {
  const { ctx, bbox } = chart;
  const left = chart.valToPos(x, "x", true);
  const isOnRight = left > bbox.left + bbox.width / 2;
  ctx.save();
  ctx.fillStyle = "#1c2733";
  ctx.fillRect(left - devicePixelRatio / 2, bbox.top, devicePixelRatio, bbox.height);
  ctx.textAlign = isOnRight ? "right" : "left";
  ctx.textBaseline = "top";
  ctx.fillText(` chosen: ${x} `, left, bbox.top + 2);
  ctx.restore();
}

/**
 * Series are lists of values, by name. With log, they are drawn as their logarithms between whole decades. The mark is an
 * x to point out.
 */
export function plot(place, xLabel, xs, series, { log = false, mark = null } = {}) {
  const shown = (value) => (log ? (value > 0 ? Math.log10(value) : null) : value);
  const ends = [Math.min(xs[0], mark ?? xs[0]), Math.max(xs.at(-1), mark ?? xs[0])];
  const value = (_, y) => (y === null ? "" : figure(log ? 10 ** y : y));
  const decades = { incrs: [1, 2, 3, 4, 5], values: (_, ticks) => ticks.map((tick) => (tick ? `1e${tick}` : "1")) };
  const options = {
    width: place.clientWidth,
    height: HEIGHT,
    hooks: { draw: mark === null ? [] : [(chart) => drawMark(chart, mark)] },
    legend: {
      markers: {
        dash: (chart, i) => (chart.series[i].dash ? (chart.series[i].dash[0] > 2 ? "dashed" : "dotted") : "solid"),
      },
    },
    cursor: { drag: { x: false, y: false } },
    scales: {
      x: { time: false, range: ends },
      y: log ? { range: (_, low, high) => [Math.floor(low), Math.ceil(high - ROUNDING)] } : {},
    },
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
