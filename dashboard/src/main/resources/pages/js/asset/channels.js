import { readingsChart } from "../draw/readings.js";
import { get } from "../lib/api.js";
import { fill, h, patch } from "../lib/dom.js";
import { seconds, unitOf, words } from "../lib/format.js";
import { paced } from "../lib/pace.js";
import { attempt, empty } from "../lib/parts.js";
import { assetLink } from "../lib/route.js";
import { fromStructure } from "../say/sensor.js";
import { isLoad, periodBar, periodOf, zoom } from "./period.js";

/**
 * A card with a live chart of each wanted channel, and the controls for the period.
 *
 * @param {string} title @param {TwinContext} asset @param {(channel: Channel) => boolean} wanted @param {Child} [footer]
 * @param {(value?: unknown) => void} [loaded] called after each load, failed or not
 */
export function channelsCard(title, asset, wanted, footer, loaded) {
  const header = h("header", { class: "centred" });
  const status = h("div");
  const body = h("div", { class: "stack" });
  /** @type {Map<string, ReturnType<typeof readingsChart> & {caption: HTMLElement}>} */
  const charts = new Map();
  let asked = "";

  const load = paced(0, asset.signal, () =>
    attempt(status, asset.signal, async () => {
      const { twin } = asset;
      const rope = "segments" in twin ? twin : undefined;
      const channels = twin.channels.filter((channel) => wanted(channel) && channel.first);
      const period = periodOf(twin.channels.filter(wanted));
      patch(header, h("h2", {}, title), period && periodBar(period));
      if (!period) {
        charts.clear();
        asked = "";
        return fill(
          body,
          empty(
            "No readings yet. ",
            h("a", { href: assetLink(asset.id, "files") }, "Add a file"),
            ", or publish over MQTT or HTTP.",
          ),
        );
      }
      const replaced = rope?.segments.flatMap(({ formerRopes }) => formerRopes.map(({ removed }) => seconds(removed)));
      const state = JSON.stringify([period, channels, replaced, rope?.load?.limitN]);
      if (state === asked) return;
      for (const [name, { element }] of charts) {
        // An undone upload can leave a channel with no readings.
        if (channels.some((channel) => channel.name === name)) continue;
        element.parentElement?.remove();
        charts.delete(name);
      }
      if (charts.size === 0) fill(body);
      const points = Math.min(1500, Math.max(300, Math.round(document.body.clientWidth * 0.8)));
      await Promise.all(
        channels.map(async (each) => {
          const { name, measures, structure } = each;
          let drawn = charts.get(name);
          if (!drawn) {
            drawn = {
              ...readingsChart(`Readings of ${name}`, unitOf(each), asset.signal, {
                zoom,
                stiffnessN: rope && measures === "strain" ? gaugedRope(rope)?.stiffnessN : undefined,
                height: channels.length > 1 ? 160 : 210,
              }),
              caption: h("small", { class: "caption" }),
            };
            charts.set(name, drawn);
            body.append(h("div", { class: "captioned" }, drawn.element, drawn.caption));
          }
          const series = await get(`${asset.path}/series`, { channel: name, points, ...period.query }, asset.signal);
          drawn.show(series, {
            ...period,
            replaced,
            limitN: channels.some((channel) => channel.name === name && isLoad(channel))
              ? rope?.load?.limitN
              : undefined,
          });
          const what = measures === "strain" ? "strain, and the tension it stands for" : words(measures).toLowerCase();
          const how =
            series.time.length === 0
              ? "no readings in this period"
              : series.exact
                ? "single samples"
                : "lowest to highest; drag to zoom";
          patch(
            drawn.caption,
            h("strong", {}, name),
            ` · ${what} · `,
            structure && [fromStructure(structure, measures), " · "],
            how,
          );
        }),
      );
      asked = state;
    }).finally(loaded),
  );
  asset.watch(load.now);
  return h("section", { class: "card", id: "readings" }, header, status, body, footer);
}

/** The answer does not say which segment of a line a gauge sits on, so a line has no axis of strain. @param {Twin} twin */
const gaugedRope = ({ segments }) => (segments.length === 1 ? segments[0].rope : undefined);
