import { alertTable } from "../alerts/page.js";
import { get } from "../lib/api.js";
import { fill, h, patch } from "../lib/dom.js";
import { paced } from "../lib/pace.js";
import { attempt, card, choices, notes, tableCard } from "../lib/parts.js";
import { here, link, onQuery, setQuery } from "../lib/route.js";
import { overviewPanels } from "../life/mechanisms.js";
import { channelsCard } from "./channels.js";
import { fatigueCards } from "./fatigue.js";
import { panelCards } from "./panels.js";
import { isLoad, periodOf } from "./period.js";
import { periodFigures } from "./period-figures.js";
import { damageCard, segmentCards, strengthCards } from "./rope.js";

/** @param {HTMLElement} root @param {AssetContext} asset */
export async function overviewTab(root, asset) {
  const inPeriod = h("div", { class: "stack close", id: "period" });
  const status = h("div");
  const alerts = h("div");
  const chooser = h("div", { class: "row" });
  const rest = h("div", { class: "stack" });
  const roped = asset.twin.kind !== "conductor";
  const cards = h("div", { class: "stack" });
  /** Of the estimates, the fairlead's, or the mean if the motion gave no more. @param {Channel} channel */
  function charted(channel) {
    const cycles = asset.twin.channels.some(({ name, first }) => name === "estimated-fairlead" && first);
    return (
      isLoad(channel) && (!channel.structure || channel.name === (cycles ? "estimated-fairlead" : "estimated-mean"))
    );
  }
  // The chart comes first: on a small machine the other cards' questions would hold it up.
  await new Promise((loaded) => fill(root, channelsCard("Tension", asset, charted, [inPeriod, status], loaded), cards));
  if (asset.signal.aborted) return;
  fill(
    cards,
    alerts,
    chooser,
    roped && h("div", { class: "grid thirds" }, strengthCards(asset), fatigueCards(asset), damageCard(asset)),
    panelCards(asset, overviewPanels),
    rest,
  );

  const load = paced(3000, asset.signal, () =>
    attempt(status, asset.signal, async () => {
      const period = periodOf(asset.twin.channels.filter(isLoad));
      if (!period) return;
      const [twin, raised] = await Promise.all([
        period.query.from || period.query.to ? get(`${asset.path}/twin`, period.query, asset.signal) : asset.twin,
        period.last ? undefined : get("/alerts", { asset: asset.id, closed: true, ...period.query }, asset.signal),
      ]);
      patch(inPeriod, periodFigures(twin));
      const within = raised?.alerts ?? [];
      patch(
        alerts,
        within.length > 0 &&
          tableCard(
            "Alerts in this period",
            null,
            alertTable(within, (alert) => link("/alerts", { asset: asset.id, id: alert.id })),
          ),
      );
    }),
  );
  onQuery(asset.signal, load.now);
  asset.watch((twin) => {
    load.soon();
    const names = twin.segments.map(({ name }) => /** @type {[string, string]} */ ([name, name]));
    patch(
      chooser,
      names.length > 1 && [
        h("span", { class: "soft" }, "Segment"),
        choices("Segment", [["", "Governing"], ...names], here().query.segment ?? "", (segment) =>
          setQuery({ segment }),
        ),
      ],
    );
    // The unknowns stand at the head of the page.
    const others = twin.notes.filter((note) => !twin.unknowns.includes(note));
    patch(rest, roped && segmentCards(twin), others.length > 0 && card("Notes", null, notes(others)));
  });
}
