// Lists, opens and deletes the stored systems.
import { json, send } from "./api.js";
import { button, byId, element, table } from "./dom.js";
import { keepOnly } from "./held-files.js";
import { Panel } from "./panel.js";
import { fresh } from "./run.js";
import * as state from "./state.js";
import { open } from "./system-view.js";

const LISTED = 50;

const panel = new Panel("stored-notices");

/** The service has the name of a system's first upload, and this browser that of its own last one. */
const nameOf = ({ id, name }) => state.lastRunOf(id)?.upload?.name ?? name ?? id;

function remove(system) {
  if (confirm(`Delete ${nameOf(system)} from the service, with its bases and measured errors?`)) {
    panel.attempt(async () => {
      await send(system.url, { method: "DELETE" });
      if (state.run().system === system.id) {
        open(fresh(state.run()));
      }
      state.remember(system.id, null);
      await keepOnly(state.filesToKeep());
      await listSystems();
      byId("example").focus();
    });
  }
}

function row(system) {
  return [
    element("td", { className: "long" }, nameOf(system)),
    String(system.atoms),
    button("Open", () => open(state.lastRunOf(system.id) ?? { ...fresh(state.run()), system: system.id })),
    button("Delete", () => remove(system)),
  ];
}

/** Whether the service let us see them. If not, the key's form has said why. */
export async function listSystems() {
  const page = await json(`/systems?size=${LISTED}`).catch(() => null);
  byId("stored").hidden = !page?.total;
  byId("stored-list").replaceChildren(
    table("Stored systems", ["Name", "Atoms", "", ""], (page?.items ?? []).map(row)),
    page?.next ? `These are the newest ${LISTED} of ${page.total}.` : "",
  );
  return page !== null;
}
