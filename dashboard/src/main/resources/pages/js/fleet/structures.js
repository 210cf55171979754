import { get } from "../lib/api.js";
import { h, patch } from "../lib/dom.js";
import { count, plural } from "../lib/format.js";
import { live, onLive } from "../lib/live.js";
import { every, paced } from "../lib/pace.js";
import { attempt } from "../lib/parts.js";
import { structureLink } from "../lib/route.js";
import { badge } from "../lib/status.js";
import { byName } from "./table.js";

const SHOWN = 8;

/** A link to each structure's page, also of one that has no ropes yet. A fault of its own sensors puts it first. @param {AbortSignal} signal */
export function structureLinks(signal) {
  const [status, links] = [h("div"), h("div")];
  /** @type {Structure[]} */
  let structures = [];

  function draw() {
    const alerted = [...live.alerts.values()].map((alert) => alert.asset);
    const items = structures
      .map(({ name, key }) => ({ name, faults: alerted.filter((asset) => asset === key).length }))
      .sort((a, b) => b.faults - a.faults || byName(a.name, b.name))
      .map(({ name, faults }) =>
        h(
          "a",
          { class: "button", href: structureLink(name) },
          name,
          faults > 0 && badge("warning", plural(faults, "sensor alert")),
        ),
      );
    const others = items.slice(SHOWN);
    patch(
      links,
      items.length > 0 &&
        h(
          "nav",
          { class: "row", id: "structures", "aria-label": "Structures" },
          h("span", { class: "soft" }, "Structures"),
          items.slice(0, SHOWN),
          others.length > 0 &&
            h("details", {}, h("summary", {}, `${count(others.length)} more`), h("div", { class: "row" }, others)),
        ),
    );
  }
  const load = paced(5000, signal, () =>
    attempt(status, signal, async () => {
      ({ structures } = await get("/structures", {}, signal));
      draw();
    }),
  );
  const redraw = paced(1000, signal, draw);
  onLive(signal, ({ summary, alert }) => {
    if (alert) redraw.soon();
    else if (!summary || (summary.structure && !structures.some(({ name }) => name === summary.structure))) load.soon();
  });
  every(60_000, signal, load.soon);
  load.now();
  return [status, links];
}
