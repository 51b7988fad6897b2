// The latest jobs, kept up to date.
import { isActive, json, send } from "./api.js";
import { button, byId, element, progressBar } from "./dom.js";
import { Panel } from "./panel.js";
import { download, FILES } from "./take.js";

const SHOWN = 6;
const POLL_MILLISECONDS = 1000;

const panel = new Panel("jobs-notices");
const actions = new Panel("job-actions");

function times(job) {
  const seconds = ((isActive(job) ? Date.now() : Date.parse(job.updated)) - Date.parse(job.created)) / 1000;
  const since = `${Math.max(0, seconds).toFixed(isActive(job) ? 0 : 1)} s`;
  return `asked for at ${new Date(job.created).toLocaleTimeString()}, ${job.status} ${isActive(job) ? "after" : "in"} ${since}`;
}

function fileName({ kind, result }) {
  return `${kind}.${FILES[new URLSearchParams(result.split("?")[1]).get("format")] ?? "json"}`;
}

function action(job) {
  if (isActive(job)) {
    return button("Cancel", () => actions.attempt(() => send(job.url, { method: "DELETE" })));
  }
  return job.result ? download("Result", job.result, fileName(job), actions) : "";
}

/** A job keeps its item, and that its button, so that no click or focus is lost between two polls. */
function item(job) {
  const id = `job-${job.id}`;
  const request = Object.entries(job.request).map(([name, value]) => `${name}=${value}`);
  const shown = byId(id) ?? element("li", { id }, element("span", {}), element("span", {}));
  const [text, place] = shown.children;
  const phase = isActive(job) ? "active" : job.status;
  text.replaceChildren(
    element("strong", {}, job.kind),
    ` ${request.join(", ")}`,
    element("small", {}, times(job), job.error ? `: ${job.error}` : " ", isActive(job) ? progressBar(job) : ""),
  );
  if (shown.dataset.phase !== phase) {
    shown.dataset.phase = phase;
    place.replaceChildren(action(job));
  }
  return shown;
}

function show(jobs) {
  const list = byId("jobs");
  const items = jobs.map(item);
  byId("jobs-empty").hidden = items.length > 0;
  if (items.length !== list.children.length || items.some((each, i) => each !== list.children[i])) {
    const focused = document.activeElement;
    list.replaceChildren(...items);
    focused.focus({ preventScroll: true });
  }
}

export async function watchJobs() {
  if (!document.hidden && byId("jobs-section").open) {
    // Each point of a plot is a comparison, and those would push the visitor's own jobs off the list.
    await panel.run(async (signal) => show((await json(`/jobs?size=${SHOWN}&comparisons=false`, { signal })).items));
  }
  setTimeout(watchJobs, POLL_MILLISECONDS);
}
