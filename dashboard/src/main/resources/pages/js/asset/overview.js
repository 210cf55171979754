import { alertTable } from "../alerts/page.js";
import { get } from "../lib/api.js";
import { fill, h, patch } from "../lib/dom.js";
import { count, force, moment, number, percent } from "../lib/format.js";
import { paced } from "../lib/pace.js";
import { attempt, card, choices, notes, tableCard, tile } from "../lib/parts.js";
import { here, link, onQuery, setQuery } from "../lib/route.js";
import { channelsCard } from "./channels.js";
import { fatigueCards } from "./fatigue.js";
import { working } from "./figures.js";
import { fittingCards } from "./fittings.js";
import { isLoad, periodOf } from "./period.js";
import { damageCard, segmentCards, strengthCards } from "./rope.js";

/** @param {HTMLElement} root @param {AssetContext} asset */
export async function overviewTab(root, asset) {
  const inPeriod = h("div", { class: "tiles", id: "period" });
  const status = h("div");
  const alerts = h("div");
  const chooser = h("div", { class: "row" });
  const rest = h("div", { class: "stack" });
  const roped = asset.twin.kind !== "conductor";
  const cards = h("div", { class: "stack" });
  // The chart comes first: on a small machine the other cards' questions would hold it up.
  await new Promise((loaded) => fill(root, channelsCard("Tension", asset, isLoad, [inPeriod, status], loaded), cards));
  if (asset.signal.aborted) return;
  fill(
    cards,
    alerts,
    chooser,
    roped && h("div", { class: "grid thirds" }, strengthCards(asset), fatigueCards(asset), damageCard(asset)),
    fittingCards(asset),
    rest,
  );

  const load = paced(3000, asset.signal, () =>
    attempt(status, asset.signal, async () => {
      const period = periodOf(asset.twin.channels.filter(isLoad));
      if (!period) return;
      /** @type {[Twin, {alerts: Alert[]} | undefined]} */
      const [twin, raised] = await Promise.all([
        period.query.from || period.query.to ? get(`${asset.path}/twin`, period.query, asset.signal) : asset.twin,
        period.last ? undefined : get("/alerts", { asset: asset.id, closed: true }, asset.signal),
      ]);
      patch(inPeriod, periodFigures(twin));
      const within =
        raised?.alerts.filter(
          ({ occurred }) => Date.parse(occurred) >= period.from * 1000 && Date.parse(occurred) < period.to * 1000,
        ) ?? [];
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
    patch(rest, roped && segmentCards(twin), twin.notes.length > 0 && card("Notes", null, notes(twin.notes)));
  });
}

/** @param {Twin} twin for the period */
function periodFigures(twin) {
  const { load, fatigue } = twin;
  const scope = " in this period";
  return [
    tile("Peak in this period", force(load?.peakN), moment(load?.peakTime), working(twin, "load", scope)),
    tile("Safety factor", number(load?.safetyFactor), "at that peak", working(twin, "load", scope)),
    fatigue.working &&
      tile(
        "Damage added",
        number(fatigue.damage - fatigue.priorDamage),
        "without factors",
        working(twin, "fatigue", scope),
      ),
    tile("Cycles", count(fatigue.cycles), `ranges up to ${force(fatigue.maxRangeN)}`, working(twin, "fatigue", scope)),
    tile("Coverage", percent(fatigue.coverage), `${count(twin.samples)} samples`, working(twin, "coverage", scope)),
  ];
}
