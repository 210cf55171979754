// The zone and the unit of force of each page: the reader's own choice, or else the structure's.

import { h } from "../lib/dom.js";
import { display } from "../lib/format.js";
import { fields, form, select, submit } from "../lib/forms.js";
import { live } from "../lib/live.js";
import { dialog } from "../lib/parts.js";
import { here } from "../lib/route.js";

const KEY = "ropetwin.display.v1";

/** @type {[string, string][]} */
export const UNIT_NAMES = [
  ["kN", "kN"],
  ["tf", "Tonnes-force (tf)"],
  ["kip", "Kips"],
];

/** @param {string} [also] a browser may know a zone by another name */
export const zoneNames = (also) => [
  ...new Set(["UTC", ...(also ? [also] : []), ...Intl.supportedValuesOf("timeZone")]),
];

/** @returns {Partial<typeof display>} */
const chosen = () => JSON.parse(localStorage.getItem(KEY) ?? "{}");

/** A page of the whole fleet follows the structures only where they agree. Says whether anything has changed. */
export function applyDisplay() {
  const [, kind, part] = /^\/(assets|structures)\/([^/]+)/.exec(here().path) ?? [];
  const about = live.structures.filter(
    ({ name, assets }) =>
      !kind ||
      (kind === "assets"
        ? assets.includes(part)
        : [name, encodeURIComponent(name)].includes(part) || encodeURI(name) === part),
  );
  /** @template T @param {T[]} all */
  const agreed = (all) => (new Set(all).size === 1 ? all[0] : undefined);
  const before = JSON.stringify(display);
  display.zone = chosen().zone ?? agreed(about.map(({ zone }) => zone)) ?? "UTC";
  display.unit = chosen().unit ?? agreed(about.map(({ forceUnit }) => forceUnit)) ?? "kN";
  return JSON.stringify(display) !== before;
}

export function chooseDisplay() {
  const { zone = "", unit = "" } = chosen();
  const device = new Intl.DateTimeFormat().resolvedOptions().timeZone;
  dialog(
    "Display",
    form(
      (given) => {
        localStorage.setItem(KEY, JSON.stringify(given));
        dispatchEvent(new Event("redraw"));
      },
      h("p", { class: "soft" }, "For this browser. A structure's own zone and unit are set under its Definition."),
      fields(
        select("Times in", "zone", [["", "The structure's zone"], ...zoneNames(device)], zone),
        select("Forces in", "unit", [["", "The structure's unit"], ...UNIT_NAMES], unit),
      ),
      h("div", {}, submit("Apply")),
    ),
  );
}
