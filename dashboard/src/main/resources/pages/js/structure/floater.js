import { mooringPlan, trackPlan } from "../draw/plan.js";
import { profileDrawing } from "../draw/profile.js";
import { ramp } from "../draw/ramp.js";
import { assetPath, get } from "../lib/api.js";
import { h, patch } from "../lib/dom.js";
import { duration, force, moment } from "../lib/format.js";
import { live } from "../lib/live.js";
import { every, paced } from "../lib/pace.js";
import { attempt, banner, card, empty } from "../lib/parts.js";
import { assetLink, here, onQuery } from "../lib/route.js";
import { badge } from "../lib/status.js";

/** @param {NonNullable<StructureState["floater"]>} floater */
export function planCards(floater) {
  const { lines, track, position, pendingSeconds } = floater;
  return [
    pendingSeconds > 0 &&
      banner("info", `The lines' tension for ${duration(pendingSeconds)} of motion is still being worked out.`),
    h(
      "div",
      { class: "split", id: "plan" },
      card(
        "The mooring in plan",
        here().query.asOf && "statuses as they are now",
        lines.length > 0 ? mooringPlan(floater, live.assets) : empty('No line gives its geometry under "mooring" yet.'),
      ),
      card(
        "Track",
        position && `means of a minute, ${moment(track[0].time)} to ${moment(position.time)}`,
        position ? trackPlan(floater) : empty("No position yet."),
      ),
    ),
  ];
}

/** @param {Twin} twin @param {number} highestN */
function profile(twin, highestN) {
  const measured = twin.mooring?.stations.some((station) => !station.estimated && station.damage !== undefined);
  return h(
    "div",
    { "data-key": twin.asset },
    h(
      "div",
      { class: "row" },
      h("a", { href: assetLink(twin.asset) }, twin.name),
      badge(twin.status),
      h("small", {}, measured ? "load cell and estimate" : "estimated"),
    ),
    twin.mooring?.profile.length ? profileDrawing(twin.name, twin.mooring, highestN) : empty(twin.mooring?.notes[0]),
  );
}

/** Each line of a floater from the side. @param {StructureContext} structure */
export function profilesCard(structure) {
  const { signal } = structure;
  const [status, body, key] = [h("div"), h("div", { class: "grid thirds" }), h("div", { class: "key" })];
  const element = card("The lines in profile", "heights are drawn larger than spans", status, body, key);
  element.id = "profiles";
  let shown = "";
  const ids = () => structure.twin.floater?.lines.map(({ asset }) => asset) ?? [];
  const load = paced(2000, signal, () =>
    attempt(status, signal, async () => {
      /** @type {Twin[]} */
      const twins = [];
      // One at a time, so that the page's other questions get their turn.
      for (const id of ids()) twins.push(await get(`${assetPath(id)}/twin`, { asOf: here().query.asOf }, signal));
      const highestN = Math.max(1, ...twins.flatMap((twin) => twin.mooring?.profile[0]?.meanTensionN ?? []));
      patch(
        body,
        twins.map((twin) => profile(twin, highestN)),
      );
      patch(
        key,
        ramp("Mean tension", "0", force(highestN)),
        h("span", {}, "· Figures are Miner sums, without factors: ○ estimated, ● measured"),
      );
    }),
  );
  structure.watch(() => {
    const wanted = ids()
      .map((id) => `${id} ${live.assets.get(id)?.status}`)
      .join();
    element.hidden = wanted === "";
    if (wanted !== shown) load.soon();
    shown = wanted;
  });
  onQuery(signal, load.soon);
  every(20_000, signal, load.soon);
  return element;
}
