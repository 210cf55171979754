import { svg } from "../lib/dom.js";
import { length, number, percent } from "../lib/format.js";
import { ticks } from "./cycles.js";

/** @param {Site} site */
export const siteText = (site) =>
  [site.broken > 0 && `${site.broken} broken`, site.areaLoss > 0 && `${percent(site.areaLoss)} lost`]
    .filter(Boolean)
    .join(", ");

/** The asset from end to end, with a stem at each damaged place, as tall as the share lost there. @param {Segment[]} segments */
export function alongDrawing(segments) {
  const total = Math.max(...segments.map((segment) => segment.startM + segment.lengthM));
  /** @param {number} metres */
  const x = (metres) => `${(1 + (98 * metres) / total).toFixed(3)}%`;
  /** @param {number} metres */
  const anchor = (metres) => (metres < 0.06 * total ? "start" : metres > 0.94 * total ? "end" : "middle");
  const sites = segments.flatMap((segment) =>
    segment.damage.flatMap((site) =>
      site.positionM === undefined
        ? []
        : { site, at: site.positionM, share: site.broken / (segment.rope?.wires || 1) + site.areaLoss },
    ),
  );
  sites.sort((a, b) => b.share - a.share);
  const rope = sites.length > 0 ? 58 : 6;
  /** @type {number[]} */
  const labelled = [];
  const stems = sites.map(({ site, at, share }) => {
    const top = rope - 6 - (32 * share) / (sites[0].share || 1);
    const room = labelled.every((other) => Math.abs(other - at) > 0.15 * total) && labelled.push(at);
    return svg(
      "g",
      {},
      svg("title", {}, `${length(at)}: ${siteText(site)}`),
      svg("line", { class: "site", x1: x(at), x2: x(at), y1: rope + 16, y2: top }),
      svg("circle", { class: "site", cx: x(at), cy: top, r: 2 }),
      room && svg("text", { class: "strong", x: x(at), y: top - 8, "text-anchor": anchor(at) }, siteText(site)),
    );
  });
  const label = `Damage along the rope: ${sites.map(({ site, at }) => `${siteText(site)} at ${length(at)}`).join("; ") || "none placed"}`;
  return svg(
    "svg",
    { class: "drawing along", height: rope + 38, role: "img", "aria-label": label },
    segments.map((segment) => [
      svg(
        "rect",
        {
          class: "span",
          x: x(segment.startM),
          y: rope,
          width: `${(98 * segment.lengthM) / total}%`,
          height: 16,
          rx: 3,
        },
        svg("title", {}, segment.name),
      ),
      segments.length > 1 &&
        segment.lengthM > 0.2 * total &&
        svg(
          "text",
          { x: x(segment.startM + segment.lengthM / 2), y: rope + 12, "text-anchor": "middle" },
          segment.name,
        ),
    ]),
    stems,
    ticks(0, total, 5).map((metres) =>
      svg("text", { x: x(metres), y: rope + 33, "text-anchor": anchor(metres) }, `${number(metres, 5)} m`),
    ),
  );
}
