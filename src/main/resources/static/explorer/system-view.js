// Uploads, lists, opens and deletes systems.
import { address, json, link, send } from "./api.js";
import { guessCode } from "./codes.js";
import { byId, element, figure, Panel, table } from "./dom.js";
import * as state from "./state.js";

const EXAMPLE = "tip3p-1728.xyz.gz";
const LISTED = 50;

const panel = new Panel("system-notices");
let system = null;

/** The open one, or null. The document gets a "system" event when it changes. */
export const openedSystem = () => system;

export function upload() {
  const { file, charges, box, atomStyle } = byId("upload").elements;
  const chosen = [...file.files];
  const code = guessCode(chosen.map((each) => each.name));
  if (code) {
    state.set("code", code);
  }
  const name = chosen.map((each) => each.name).join(", ");
  post(async () => chosen, {
    name: name.slice(0, 200),
    charges: charges.value,
    box: box.value,
    style: atomStyle.value,
  });
}

export function useExample() {
  post(async () => [await (await fetch(address(EXAMPLE))).blob()], { name: "Water example" });
}

function post(files, options) {
  show(null);
  const work = async (signal) => {
    const body = new FormData();
    for (const each of await files()) {
      body.append("file", each);
    }
    if (!body.has("file")) {
      throw new Error("Choose or drop your files first.");
    }
    panel.say("info", [`Reading ${options.name}…`]);
    const stored = await json(link("/systems", options), { method: "POST", body, signal });
    state.set("mesh", "");
    listSystems();
    return show({ ...stored, name: options.name });
  };
  panel.run(work, () => {
    byId("file-options").open = true;
  });
}

export function openSystem(id) {
  panel.run(async (signal) => show(await json(`/systems/${encodeURIComponent(id)}`, { signal })));
}

async function remove({ id, name, url }) {
  if (confirm(`Delete ${name ?? id} from the service, with its bases and measured errors?`)) {
    await send(url, { method: "DELETE" }).then(
      () => system?.id === id && panel.run(async () => show(null)),
      (failure) => panel.say("error", [failure.message]),
    );
    await listSystems();
    byId("example").focus();
  }
}

/** Whether the service let us see them. If not, the key's form has said why. */
export async function listSystems() {
  const page = await json(`/systems?size=${LISTED}`).catch(() => null);
  const button = (label, onclick) => element("button", { type: "button", onclick }, label);
  const row = (each) => [
    element("td", { className: "long" }, each.name ?? each.id),
    String(each.atoms),
    button("Open", () => openSystem(each.id)),
    button("Delete", () => remove(each)),
  ];
  byId("stored").hidden = !page?.total;
  byId("stored-list").replaceChildren(
    table("Stored systems", ["Name", "Atoms", "", ""], (page?.items ?? []).map(row)),
    page?.next ? `These are the newest ${LISTED} of ${page.total}.` : "",
  );
  return page !== null;
}

function show(stored) {
  system = stored;
  byId("system-summary").hidden = !system;
  if (system) {
    const name = system.name ?? system.id;
    state.addModel(system.id, `System: ${name.slice(0, 40)}`);
    const edges = system.cell.map((edge) => figure(Math.hypot(...edge))).join(" × ");
    const facts = `: ${system.atoms} atoms, ${edges} nm, net charge ${Math.round(system.netCharge * 1000) / 1000} e`;
    byId("system-summary").replaceChildren(element("strong", {}, name), facts);
  }
  state.setExtra("system", system?.id ?? "");
  document.dispatchEvent(new Event("system"));
  return system?.warnings;
}
