// Calls the service.

const KEY = "meshbasis.key";
const POLL_MILLISECONDS = 400;

export const apiKey = {
  get: () => sessionStorage.getItem(KEY) ?? "",
  set: (key) => sessionStorage.setItem(KEY, key.trim()),
};

const UP_TO_ROUTE =
  /^.*?\/(?=(bases|splits|tables|comparisons|parameters|models|jobs|systems)(\?|$|\/(sys-|[0-9a-f]{32})))/;

/** A route or a link of the service, as seen from this page. A proxy may have put both under a prefix. */
export function address(url) {
  return new URL(url.replace(UP_TO_ROUTE, ""), location.href).href;
}

/** Leaves out the parameters that are empty. */
export function link(path, parameters) {
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined && value !== "");
  return `${path}${path.includes("?") ? "&" : "?"}${new URLSearchParams(given)}`;
}

/** Throws an Error with the problem document's detail. */
export async function send(url, options = {}) {
  const key = apiKey.get();
  // By its own header the service knows our writes from another site's. A header cannot hold every character.
  const headers = { "Meshbasis-Page": "1", ...(key && /^[ -~]*$/.test(key) && { Authorization: `Bearer ${key}` }) };
  const response = await fetch(address(url), { ...options, headers }).catch((failure) => {
    throw failure.name === "AbortError" ? failure : new Error("The service cannot be reached.");
  });
  if (response.status === 401) {
    if (key === apiKey.get()) {
      document.dispatchEvent(new Event("unauthorized"));
    }
    throw new Error("This needs the service's API key. Enter it at the top of the page.");
  }
  if (!response.ok) {
    const problem = await response.json().catch(() => ({}));
    throw new Error(problem.detail ?? `The service answered ${response.status}.`);
  }
  return response;
}

export async function json(url, options) {
  return (await send(url, options)).json();
}

/** The answer of a route that may need a job, which is followed to its end. */
export async function answer(path, parameters, signal, onProgress = () => {}) {
  let response = await send(link(path, { ...parameters, wait: 1 }), { signal });
  while (response.status === 202) {
    let job = await response.json();
    while (job.status === "queued" || job.status === "running") {
      onProgress(job);
      await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
      job = await json(job.url, { signal });
    }
    if (job.status !== "succeeded") {
      throw new Error(job.error ?? "The job was cancelled.");
    }
    response = await send(job.result, { signal });
  }
  return response.json();
}
