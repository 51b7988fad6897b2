// One part of the page: it shows its own notices, and a new request takes over from the last.
import { send, withKey } from "./api.js";
import { button, byId, element, progressBar } from "./dom.js";
import { explain, inOwnWords } from "./wording.js";

export class Panel {
  #notices;
  #fields;
  #controller = new AbortController();
  #shownJob = null;

  /** The fields are the names of the page's controls, by the parameters that they give. */
  constructor(noticesId, fields = {}) {
    this.#notices = byId(noticesId);
    this.#fields = fields;
  }

  say(kind, texts) {
    const role = kind === "error" ? "alert" : null;
    this.#shownJob = null;
    this.#notices.replaceChildren(...texts.map((text) => element("p", { className: `notice ${kind}`, role }, text)));
  }

  /** It keeps its button from one report to the next, or a click could fall between two. */
  showJob(job) {
    if (this.#shownJob?.id !== job.id) {
      const state = element("span", {});
      const cancel = button("Cancel", () => this.attempt(() => send(job.url, { method: "DELETE" })));
      this.say("info", [element("span", {}, state, " ", cancel)]);
      this.#shownJob = { id: job.id, state };
    }
    this.#shownJob.state.replaceChildren(`The job is ${job.status}. `, progressBar(job));
  }

  stop() {
    this.#controller.abort();
    this.say("info", []);
  }

  /** For what a click asks for, beside the panel's own work. */
  async attempt(action) {
    const notice = element("p", { className: "notice error", role: "alert" });
    const tell = (failure) => {
      notice.textContent = failure.message;
      this.#notices.append(notice);
    };
    await withKey(action, tell).then(() => notice.remove(), tell);
  }

  /** The work gets a signal that tells when it is no longer wanted, and returns its warnings. */
  async run(work, onFailure = () => {}) {
    this.#controller.abort();
    this.#controller = new AbortController();
    const { signal } = this.#controller;
    const start = () => {
      signal.throwIfAborted();
      return work(signal);
    };
    const tell = (failure) => {
      if (!signal.aborted) {
        const mayPass = failure.status === 0 || failure.status === 429 || failure.status >= 500;
        const again = mayPass ? [" ", button("Try again", () => this.run(work, onFailure))] : [];
        this.say("error", [element("span", {}, explain(failure, this.#fields), ...again)]);
        onFailure(failure);
      }
    };
    try {
      const warnings = await withKey(start, tell);
      signal.throwIfAborted();
      this.say("warning", (warnings ?? []).map(inOwnWords));
    } catch (failure) {
      tell(failure);
    }
  }
}
