import { alertTable } from "../alerts/page.js";
import { channelsCard } from "../asset/channels.js";
import { panelCards } from "../asset/panels.js";
import { structureDrawing } from "../draw/structure.js";
import { likeDamageNote } from "../fleet/like-damage.js";
import { fleetTable, worstFirst } from "../fleet/table.js";
import { fill, h, patch } from "../lib/dom.js";
import { age, moment, NOT_KNOWN, reading, seconds, unitOf, words } from "../lib/format.js";
import { live, onLive, structureAround } from "../lib/live.js";
import { paced } from "../lib/pace.js";
import { card, empty, tableCard, tile } from "../lib/parts.js";
import { here, link, onQuery, structureLink } from "../lib/route.js";
import { rank } from "../lib/status.js";
import { STATES } from "../say/sensor.js";
import { dayMapCard, stayCards } from "./bridge.js";
import { planCards, profilesCard } from "./floater.js";

const ALERTS = 5;

/** Those in service, worst first. @param {string} name */
export const ropesOf = (name) =>
  [...live.assets.values()].filter((rope) => rope.structure === name && rope.status !== "retired").sort(worstFirst);

/** The last counted value is the present one only while the sensor is sound. @param {Channel} channel @param {string | undefined} asOf */
function channelTile(channel, asOf) {
  const { name, measures, state, latest, latestTime } = channel;
  const unit = unitOf(channel);
  const label = name === measures ? name : `${name} · ${words(measures).toLowerCase()}`;
  if (state === "no-readings") return tile(label, NOT_KNOWN, "no data");
  if (state === "sound")
    return tile(label, reading(latest, unit, 3), age(latestTime, asOf ? seconds(asOf) : undefined));
  return tile(label, STATES[state], latestTime && `last counted ${reading(latest, unit, 3)}\nat ${moment(latestTime)}`);
}

/** @param {HTMLElement} root @param {StructureContext} structure */
export function structureOverviewTab(root, structure) {
  const { name, signal } = structure;
  const [top, rest] = [h("div", { class: "stack" }), h("div", { class: "stack" })];
  const charts = channelsCard("The structure's channels", structure, (channel) => !channel.structure);

  const redraw = paced(1000, signal, () => {
    const { query } = here();
    const { floater } = structure.twin;
    // The others are the floater's track, which the plan shows.
    const channels = structure.twin.channels.filter((channel) => !channel.structure);
    const ropes = ropesOf(name);
    const alerts = [...live.alerts.values()]
      .filter((alert) => structureAround(alert.asset) === name)
      .sort((a, b) => rank(a.severity) - rank(b.severity) || seconds(b.raised) - seconds(a.raised));
    const present = query.asOf && "as they are now";
    const stayed = ropes.length > 0 && ropes.every((rope) => rope.kind === "stay-cable");
    const drawing =
      ropes.length > 0 && !stayed && !floater?.lines.length && structureDrawing(name, ropes, new Set(ropes));
    const define = h("a", { href: structureLink(name, "definition") }, "Add them in its definition");
    charts.hidden = channels.length === 0;
    patch(
      top,
      channels.length > 0
        ? h(
            "div",
            { class: "tiles", id: "figures" },
            channels.map((channel) => channelTile(channel, query.asOf)),
          )
        : h("p", { class: "soft" }, "It has no channels of its own, such as air temperature or wind. ", define, "."),
      floater && planCards(floater),
      stayed && stayCards(structure, ropes),
      h(
        "div",
        { class: drawing ? "split" : "stack" },
        drawing && card("Drawing", [drawing.schematic && "schematic ", present], drawing.picture),
        tableCard(
          "Open alerts",
          [floater ? "of its sensors, its position and its lines " : "of its sensors and its ropes ", present],
          alerts.length > 0
            ? alertTable(alerts.slice(0, ALERTS), (alert) => link("/alerts", { structure: name, id: alert.id }))
            : empty("None."),
          alerts.length > ALERTS &&
            empty(h("a", { href: link("/alerts", { structure: name }) }, `All ${alerts.length}`)),
        ),
      ),
      (stayed || structure.twin.bridge) && dayMapCard(structure),
    );
    const table = tableCard(
      "Ropes",
      present,
      ropes.length > 0
        ? fleetTable(ropes, query)
        : empty(`None yet. A rope joins with "structure: ${name}" in its definition.`),
    );
    table.id = "ropes";
    patch(rest, likeDamageNote(ropes, [name]), table);
  });
  if (structure.twin.floater)
    fill(
      root,
      top,
      profilesCard(structure),
      rest,
      panelCards(structure, (panels) => panels),
      charts,
    );
  else
    fill(
      root,
      top,
      rest,
      panelCards(structure, (panels) => panels),
      charts,
    );
  onQuery(signal, redraw.now);
  structure.watch(redraw.now);
  onLive(signal, redraw.soon);
}
