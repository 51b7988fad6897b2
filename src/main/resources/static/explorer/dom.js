// Builds the page from nodes and text, never from markup: names come from users.

export const byId = (id) => document.getElementById(id);

export function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export const button = (label, onclick, properties = {}) =>
  element("button", { type: "button", onclick, ...properties }, label);

/** Names in a sentence: a, b and c. */
export const listed = (names) => new Intl.ListFormat("en-GB").format(names);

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
