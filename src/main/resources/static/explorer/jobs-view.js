// The latest jobs, kept up to date.

import { json, send } from "./api.js";
import { byId, element, Panel, progressBar, table } from "./dom.js";

const SHOWN = 6;
const POLL_MILLISECONDS = 1500;

const panel = new Panel("jobs-notices");
let shown = "";
let refusal = [];

const hidden = new Set();
const signature = ({ betaH, cutoffCells, C, scheme }) => [betaH, cutoffCells, C, scheme].join();

/** Leaves out of the list the jobs that a plot's points cause. */
export function hideJobsLike(request) {
  hidden.add(signature(request));
}

async function cancel(job) {
  refusal = await send(job.url, { method: "DELETE" }).then(
    () => [],
    (failure) => [failure.message],
  );
}

function row(job) {
  const request = Object.entries(job.request).map(([name, value]) => `${name}=${value}`);
  const active = job.status === "queued" || job.status === "running";
  const button = element("button", { type: "button", id: `cancel-${job.id}`, onclick: () => cancel(job) }, "Cancel");
  const description = element("td", { className: "long" }, job.error ?? request.join(", "));
  return [job.kind, job.status, progressBar(job), description, active ? button : ""];
}

function show(jobs) {
  const focused = document.activeElement;
  const hadFocus = byId("jobs").contains(focused);
  const headings = ["Kind", "Status", "Progress", "Request", "Action"];
  byId("jobs").replaceChildren(jobs.length ? table("Jobs", headings, jobs.map(row)) : "None yet.");
  if (hadFocus) {
    (byId(focused.id) ?? byId("jobs").firstElementChild)?.focus();
  }
}

export async function watchJobs() {
  if (!document.hidden && byId("jobs-section").open) {
    await panel.run(async (signal) => {
      const page = await json(`/jobs?size=${Math.min(SHOWN + hidden.size, 1000)}`, { signal });
      const items = page.items.filter((job) => !hidden.has(signature(job.request))).slice(0, SHOWN);
      if (JSON.stringify(items) !== shown) {
        shown = JSON.stringify(items);
        show(items);
      }
      return refusal;
    });
  }
  setTimeout(watchJobs, POLL_MILLISECONDS);
}
