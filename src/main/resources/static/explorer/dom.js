// Builds the page from nodes and text, never from markup: names come from users.

export const byId = (id) => document.getElementById(id);

export function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

/** A cell is text, a node, or a td of its own. */
export function table(label, headings, rows) {
  const cell = (content) => (content instanceof HTMLTableCellElement ? content : element("td", {}, content));
  const head = element("tr", {}, ...headings.map((heading) => element("th", { scope: "col" }, heading)));
  const body = rows.map((row) => element("tr", {}, ...row.map(cell)));
  const content = element("table", {}, element("thead", {}, head), element("tbody", {}, ...body));
  return element("div", { className: "scroll", tabIndex: 0, role: "region", ariaLabel: label }, content);
}

/** The entries of a list of figures, each from a name, a value and what it means. */
export function tiles(rows) {
  const tile = ([name, value, meaning]) =>
    element(
      "div",
      {},
      element("dt", {}, name),
      element("dd", {}, value),
      element("dd", { className: "hint" }, meaning),
    );
  return rows.map(tile);
}

/** Three significant digits. */
export function figure(number) {
  const size = Math.abs(number);
  return size === 0 || (size >= 0.1 && size < 1e4) ? String(Number(number.toPrecision(3))) : number.toExponential(2);
}

export function progressBar(job) {
  return element("progress", { value: job.progress, ariaLabel: "Progress" });
}

const FIELDS = { charges: "Charges", box: "Box", style: "LAMMPS atom style", hardware: "It runs on" };

/** The service's messages name its parameters, where the page has fields. Quoted text is the user's, and stays. */
export function inOwnWords(message) {
  return message
    .replace(/(?<!\w)'[^']*'|\b(charges|box|style|hardware)=(\S*[^\s.,;])?/g, (whole, name, value) => {
      const field = `the field “${FIELDS[name]}”`;
      return !name ? whole : value ? `${value} in ${field}` : field;
    })
    .replace(/^the field/, "The field");
}

/** One part of the page: it shows its own notices, and a new request takes over from the last. */
export class Panel {
  #notices;
  #controller = new AbortController();

  constructor(noticesId) {
    this.#notices = byId(noticesId);
  }

  say(kind, texts) {
    const role = kind === "error" ? "alert" : null;
    this.#notices.replaceChildren(...texts.map((text) => element("p", { className: `notice ${kind}`, role }, text)));
  }

  showJob(job) {
    this.say("info", [element("span", {}, `The job is ${job.status}. `, progressBar(job))]);
  }

  stop() {
    this.#controller.abort();
    this.say("info", []);
  }

  /** The work gets a signal that tells when it is no longer wanted, and returns its warnings. */
  async run(work, onFailure = () => {}) {
    this.#controller.abort();
    this.#controller = new AbortController();
    const { signal } = this.#controller;
    try {
      const warnings = await work(signal);
      signal.throwIfAborted();
      this.say("warning", (warnings ?? []).map(inOwnWords));
    } catch (failure) {
      if (!signal.aborted) {
        this.say("error", [inOwnWords(failure.message)]);
        onFailure(failure);
      }
    }
  }
}
