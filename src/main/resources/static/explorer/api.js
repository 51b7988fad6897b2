// Calls the service.

const KEY = "meshbasis.key";
const FIRST_POLL_MILLISECONDS = 40;
const LAST_POLL_MILLISECONDS = 500;

export const apiKey = {
  get: () => sessionStorage.getItem(KEY) ?? "",
  /** The document gets a "key" event. */
  set(key) {
    sessionStorage.setItem(KEY, key.trim());
    document.dispatchEvent(new Event("key"));
  },
};

/** A request that failed. Its status is 0 if no answer came, and its problem has the members of the problem document. */
export class Refusal extends Error {
  constructor(message, status, problem = {}) {
    super(message);
    this.status = status;
    this.problem = problem;
  }
}

const UP_TO_ROUTE =
  /^.*?\/(?=(bases|splits|tables|comparisons|parameters|models|jobs|systems)(\?|$|\/(files|sys-|[0-9a-f]{32})))/;

/** A route or a link of the service, as seen from this page. A proxy may have put both under a prefix. */
export function address(url) {
  return new URL(url.replace(UP_TO_ROUTE, ""), location.href).href;
}

/** Leaves out the parameters that are empty. */
export function link(path, parameters) {
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined && value !== "");
  return `${path}${path.includes("?") ? "&" : "?"}${new URLSearchParams(given)}`;
}

/** The status and the whole body of an answer. Anything else throws a Refusal. */
export async function send(url, options = {}) {
  const key = apiKey.get();
  // By its own header the service knows our writes from another site's. A header cannot hold every character.
  const headers = { "Meshbasis-Page": "1", ...(key && /^[ -~]*$/.test(key) && { Authorization: `Bearer ${key}` }) };
  const { ok, status, body } = await fetch(address(url), { ...options, headers })
    .then(async (response) => ({ ok: response.ok, status: response.status, body: await response.blob() }))
    .catch((failure) => {
      const files = options.body ? ", and that your files have not changed since you dropped them" : "";
      throw options.signal?.aborted
        ? failure
        : new Refusal(`The service cannot be reached. Check that it is running${files}.`, 0);
    });
  if (status === 401) {
    if (key !== apiKey.get()) {
      return send(url, options);
    }
    document.dispatchEvent(new Event("unauthorized"));
    throw new Refusal("This needs the service's API key. Enter it at the top of the page.", status);
  }
  if (!ok) {
    const problem = await parsed({ body }).catch(() => ({}));
    throw new Refusal(problem.detail ?? `The service answered ${status}.`, status, problem);
  }
  options.signal?.throwIfAborted();
  return { status, body };
}

const parsed = async ({ body }) => JSON.parse(await body.text());

export async function json(url, options = {}) {
  const value = await parsed(await send(url, options));
  options.signal?.throwIfAborted();
  return value;
}

/** Runs the action, and again each time that the key is entered after it was refused for want of that. */
export async function withKey(action, onRefused) {
  for (;;) {
    try {
      return await action();
    } catch (failure) {
      if (failure.status !== 401) {
        throw failure;
      }
      onRefused(failure);
      await new Promise((resolve) => document.addEventListener("key", resolve, { once: true }));
    }
  }
}

/** The answer of a route that may need a job, which is followed to its end. */
export async function answer(path, parameters, signal, onProgress) {
  // Without a wait a request makes one job, its own, which the visitor can then see and cancel.
  let response = await send(link(path, { ...parameters, wait: 0 }), { signal }).catch((failure) => {
    // That was the last attempt's failure, and the job has been started anew.
    if (failure.problem?.job) {
      return json(failure.problem.job, { signal }).then((job) => ({ job }));
    }
    throw failure;
  });
  while (response.job || response.status === 202) {
    const job = await follow(response.job ?? (await parsed(response)), signal, onProgress);
    response = await send(job.result, { signal });
  }
  const value = await parsed(response);
  signal.throwIfAborted();
  return value;
}

export const isActive = ({ status }) => status === "queued" || status === "running";

async function follow(accepted, signal, onProgress) {
  let job = accepted;
  for (let pause = FIRST_POLL_MILLISECONDS; isActive(job); pause = Math.min(1.5 * pause, LAST_POLL_MILLISECONDS)) {
    signal.throwIfAborted();
    onProgress(job);
    await new Promise((resolve) => setTimeout(resolve, pause));
    job = await json(job.url, { signal });
  }
  if (job.status !== "succeeded") {
    throw new Error(job.error ?? "The job was cancelled.");
  }
  return job;
}
