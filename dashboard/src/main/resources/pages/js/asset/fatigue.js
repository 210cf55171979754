import { matrixDrawing, spectrumChart } from "../draw/cycles.js";
import { minerChart } from "../draw/miner.js";
import { get } from "../lib/api.js";
import { h, patch } from "../lib/dom.js";
import { seconds } from "../lib/format.js";
import { paced } from "../lib/pace.js";
import { attempt, card, choices, empty } from "../lib/parts.js";
import { here, onQuery, setQuery } from "../lib/route.js";
import { isDated } from "../say/life.js";
import { isLoad, periodOf } from "./period.js";

/** These change slowly, and cost the most to answer. */
const REFRESH_MS = 10_000;

/** A life that breaking wires end does not end where the budget reaches its limit. @param {Forecast | undefined} forecast */
const isDrawn = (forecast) => isDated(forecast) && forecast?.basis !== "break-rate" && forecast?.basis !== "diameter";

/** The Miner sum over the rope's life, and the cycles of the period on show. @param {AssetContext} asset */
export function fatigueCards(asset) {
  const [miner, spectrum] = [minerChart(asset.signal), spectrumChart(asset.signal)];
  const [status, noTrend, noCycles, horizon] = [h("div"), h("div"), h("div"), h("div", { class: "push" })];
  const matrix = h("div", { class: "stack close", id: "matrix" });
  const scopes = [h("span"), h("span"), h("span")];
  const load = paced(REFRESH_MS, asset.signal, () =>
    attempt(status, asset.signal, async () => {
      const { twin } = asset;
      const { segment: chosen, asOf, miner: view = "forecast" } = here().query;
      const segment =
        twin.segments.find(({ name }) => name === chosen) ??
        twin.segments.find(({ name }) => name === (twin.fatigue.budget ?? twin.fatigue).segment);
      const period = periodOf(twin.channels.filter(isLoad));
      const [trend, cycles] = await Promise.all([
        get(`${asset.path}/trend`, { segment: segment?.name, points: 200, asOf }, asset.signal),
        get(`${asset.path}/cycles`, { segment: segment?.name, ...period?.query }, asset.signal),
      ]);
      const forecast = isDrawn(segment?.forecast) ? segment?.forecast : undefined;
      const name = twin.segments.length > 1 ? segment?.name : undefined;
      const replaced = period && segment?.installed && seconds(segment.installed) > period.from;
      const fromBreaks = view === "forecast" && forecast?.basis === "miner-and-breaks";
      patch(scopes[0], [name, fromBreaks && "with wire breaks"].filter(Boolean).join(", "));
      for (const scope of scopes.slice(1))
        patch(scope, name && `${name}, `, replaced && "the rope in place, ", "in this period");
      patch(
        horizon,
        forecast?.earliest &&
          choices(
            "Horizon",
            [
              ["past", "So far"],
              ["forecast", "Forecast"],
            ],
            view,
            (miner) => setQuery({ miner }),
          ),
      );
      miner.element.hidden = trend.time.length === 0;
      patch(noTrend, miner.element.hidden && empty("Nothing has been counted yet."));
      if (!miner.element.hidden) miner.show(trend, view === "forecast" ? forecast : undefined, segment);
      spectrum.element.hidden = cycles.cells.length === 0;
      patch(noCycles, spectrum.element.hidden && empty("No cycles were counted in this period."));
      patch(
        matrix,
        spectrum.element.hidden ? empty("No cycles were counted in this period.") : matrixDrawing(cycles.cells),
      );
      if (!spectrum.element.hidden) spectrum.show(cycles);
    }),
  );
  onQuery(asset.signal, load.now);
  asset.watch(load.soon);
  const minerCard = card("Miner sum", scopes[0], status, miner.element, noTrend);
  minerCard.firstElementChild?.append(horizon);
  return [
    minerCard,
    card("Load spectrum on the S-N curve", scopes[1], spectrum.element, noCycles),
    card("Cycle matrix", scopes[2], matrix),
  ];
}
