// The ways to take a result away: text to copy, and files.
import { address, send } from "./api.js";
import { element } from "./dom.js";

export const FILES = { json: "json", text: "txt", csv: "csv", c: "h", fortran: "f90" };

/** A page served over plain HTTP from another host has no clipboard; the text is then left selected. */
export function copyable(text) {
  const code = element("code", {}, text);
  const copy = async ({ target }) => {
    getSelection().selectAllChildren(code);
    try {
      await navigator.clipboard.writeText(text);
      target.textContent = "Copied";
    } catch {
      target.textContent = "Selected: press Ctrl+C";
    }
  };
  return element("div", { className: "row take" }, code, element("button", { type: "button", onclick: copy }, "Copy"));
}

/** Through fetch, since a plain link can neither carry the API key nor wait for a job. */
export function download(label, url, name, panel) {
  const onclick = async (event) => {
    event.preventDefault();
    const link = event.target;
    link.textContent = `${label} (preparing…)`;
    await panel.attempt(async () => {
      let response;
      do {
        response = await send(url);
      } while (response.status === 202);
      const href = URL.createObjectURL(response.body);
      element("a", { href, download: name }).click();
      URL.revokeObjectURL(href);
    });
    link.textContent = label;
  };
  return element("a", { href: address(url), download: name, onclick }, label);
}

/** A basis or a pair in each format. */
export function downloads(url, name, panel) {
  const link = ([format, extension]) => download(format, `${url}&format=${format}`, `${name}.${extension}`, panel);
  return element("p", { className: "downloads" }, "Download:", ...Object.entries(FILES).map(link));
}

export function offer({ url, model }, name, panel) {
  const key = model?.startsWith("sys-") ? ' -H "Authorization: Bearer $MESHBASIS_API_KEY"' : "";
  return [copyable(`curl --fail --retry 9${key} '${address(url)}&pending=503'`), downloads(url, name, panel)];
}
