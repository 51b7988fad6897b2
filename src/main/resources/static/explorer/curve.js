// Plots the errors of /comparisons along one parameter, a point at a time.
import { answer } from "./api.js";
import { plot } from "./plot.js";

/** The axis has the parameter's name, its label, its values and the chosen one. Returns the first comparison. */
export async function plotComparisons(place, axis, family, rivals, panel, signal) {
  const points = [];
  place.replaceChildren();
  for (const value of axis.values) {
    points.push(await answer("/comparisons", { [axis.name]: value, ...family }, signal, (job) => panel.showJob(job)));
    const series = Object.entries(rivals)
      .map(([name, key]) => [name, axis.values.map((_, i) => points[i]?.[key]?.total ?? null)])
      .filter(([, errors]) => errors.some((error) => error !== null));
    plot(place, axis.label, axis.values, Object.fromEntries(series), { log: true, mark: axis.chosen });
  }
  return points[0];
}
