// Calls the service.

const KEY = "meshbasis.key";
const POLL_MILLISECONDS = 400;

export const apiKey = {
  get: () => sessionStorage.getItem(KEY) ?? "",
  set: (key) => sessionStorage.setItem(KEY, key.trim()),
};

/** Leaves out the parameters that are empty. */
export function link(path, parameters) {
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined && value !== "");
  return `${path}?${new URLSearchParams(given)}`;
}

/** Throws an Error with the problem document's detail. */
export async function send(url, options = {}) {
  const headers = apiKey.get() ? { Authorization: `Bearer ${apiKey.get()}` } : {};
  const response = await fetch(url, { ...options, headers }).catch((failure) => {
    throw failure.name === "AbortError" ? failure : new Error("The service cannot be reached.");
  });
  if (response.status === 401) {
    throw new Error("This needs the service's API key. Enter it at the foot of the page.");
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
