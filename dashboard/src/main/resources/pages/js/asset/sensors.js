import { get } from "../lib/api.js";
import { fill, h, patch } from "../lib/dom.js";
import {
  age,
  count,
  duration,
  iso,
  moment,
  NONE,
  percent,
  reading,
  seconds,
  unitOf,
  withUnit,
  words,
} from "../lib/format.js";
import { attempt, button, dialog, empty, table, tableCard } from "../lib/parts.js";
import { badge } from "../lib/status.js";
import { fromStructure, STATES } from "../say/sensor.js";
import { channelsCard } from "./channels.js";
import { periodOf } from "./period.js";

/** @type {[head: string, key: "missing" | "dropouts" | "outOfRange" | "spikes" | "flat" | "excluded" | "conflicts" | "mixed"][]} */
const COUNTS = [
  ["Missing", "missing"],
  ["Dropouts", "dropouts"],
  ["Out of range", "outOfRange"],
  ["Spikes", "spikes"],
  ["Flat", "flat"],
  ["Excluded", "excluded"],
  ["Conflicts", "conflicts"],
  ["Mixed", "mixed"],
];

/** @param {string | undefined} asOf */
const now = (asOf) => (asOf ? seconds(asOf) : undefined);

/** @param {HTMLElement} root @param {TwinContext} asset */
export function sensorsTab(root, asset) {
  const rows = h("div");
  asset.watch(({ channels, asOf }) =>
    patch(
      rows,
      channels.length === 0
        ? empty("It has no channels. Add them in its definition.")
        : table("Channels", channels, [
            {
              head: "Channel",
              class: "tight",
              cell: (channel) => [
                channel.name,
                h("small", {}, words(channel.measures)),
                channel.structure && h("small", {}, fromStructure(channel.structure, channel.measures)),
              ],
            },
            {
              head: "State",
              class: "tight",
              cell: ({ state, last }) => [
                badge(state === "sound" ? "ok" : "unknown", STATES[state]),
                last && state !== "sound" && h("small", {}, `last sample ${age(last, now(asOf))}`),
              ],
            },
            {
              head: "Last counted",
              class: "number",
              cell: (channel) => [
                reading(channel.latest, unitOf(channel)),
                channel.latestTime &&
                  h(
                    "small",
                    {},
                    channel.state === "sound" ? age(channel.latestTime, now(asOf)) : moment(channel.latestTime),
                  ),
              ],
            },
            {
              head: "Samples",
              class: "number",
              cell: (channel) =>
                channel.first ? button(count(channel.samples), () => showSamples(asset, channel), "link") : 0,
            },
            { head: "Coverage", class: "number", cell: (channel) => percent(channel.coverage) },
            {
              head: "Gaps",
              class: "number",
              cell: (channel) => [
                count(channel.gaps),
                channel.gapSeconds > 0 && h("small", {}, `${duration(channel.gapSeconds)} unusable`),
                channel.coarseSeconds > 0 && h("small", {}, `${duration(channel.coarseSeconds)} too coarse`),
              ],
            },
            ...COUNTS.map(([head, key]) => ({
              head,
              class: "number",
              cell: (/** @type {Channel} */ channel) =>
                h(channel[key] ? "strong" : "span", { class: channel[key] ? "" : "soft" }, count(channel[key])),
            })),
            {
              head: "Misdated",
              class: "number",
              cell: (channel) =>
                channel.misdated > 0
                  ? button(count(channel.misdated), () => showSamples(asset, channel, true), "link")
                  : h("span", { class: "soft" }, 0),
            },
          ]),
    ),
  );
  fill(
    root,
    tableCard(
      "Sensor checks",
      "segments" in asset.twin
        ? "Dropouts and readings out of range are drawn, but kept out of the Miner sum. Misdated samples are kept aside. Spikes and mixed samples are counted."
        : "Readings that are excluded or out of range are drawn, but not passed on to the ropes. Misdated samples are kept aside.",
      rows,
    ),
    channelsCard("Readings", asset, () => true),
  );
}

/** Readings as they were received, beside what was made of them. @param {TwinContext} asset @param {Channel} channel */
function showSamples(asset, channel, misdated = false) {
  const [status, rows] = [h("div"), h("div", { class: "stack close" })];
  // Misdated samples lie outside any period that the others span.
  const period = misdated ? undefined : periodOf(asset.twin.channels);
  /** @param {string | undefined} from */
  const load = (from) =>
    attempt(status, asset.signal, async () => {
      const page = await get(
        `${asset.path}/samples`,
        { asOf: asset.twin.asOf, ...period?.query, channel: channel.name, from, limit: 100, misdated },
        asset.signal,
      );
      fill(
        rows,
        table(
          "Samples",
          [...page.time.keys()],
          [
            { head: "Time", class: "tight", cell: (i) => moment(page.time[i], true) },
            { head: "As received", class: "number", cell: (i) => withUnit(page.raw[i], page.rawUnit, 7) },
            {
              head: "Calibrated",
              class: "number",
              cell: (i) => (page.flag[i] === "misdated" ? NONE : reading(page.value[i], page.unit, 7)),
            },
            { head: "Use", class: "tight", cell: (i) => words(page.flag[i]) },
          ],
        ),
        page.next && button("Next 100", () => load(page.next)),
      );
      box.scrollTo(0, 0);
    });
  const box = dialog(
    misdated ? `Misdated samples of ${channel.name}` : `Samples of ${channel.name} in this period`,
    status,
    rows,
  );
  load(period && iso(period.from));
}
