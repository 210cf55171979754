import { svg } from "../lib/dom.js";
import { length, number } from "../lib/format.js";
import { findingsOf } from "../say/findings.js";
import { ticks } from "./cycles.js";

/** The asset from end to end, with a stem at each finding, as tall as the share lost there. @param {Segment[]} segments */
export function alongDrawing(segments) {
  const total = Math.max(...segments.map((segment) => segment.startM + segment.lengthM));
  /** @param {number} metres */
  const x = (metres) => `${(1 + (98 * metres) / total).toFixed(3)}%`;
  /** @param {number} metres */
  const anchor = (metres, edge = 0.06) =>
    metres < edge * total ? "start" : metres > (1 - edge) * total ? "end" : "middle";
  const sites = segments
    .flatMap(findingsOf)
    .flatMap((finding) => (finding.positionM === undefined ? [] : { ...finding, at: finding.positionM }));
  sites.sort((a, b) => b.share - a.share);
  const rope = sites.length > 0 ? 58 : 6;
  /** @type {{from: number, to: number}[]} */
  const labelled = [];
  const stems = sites.map(({ text, wear, at, share }) => {
    const kind = wear ? `site wear${wear.assessed ? " assessed" : ""}` : "site";
    const top = rope - 6 - (32 * share) / (sites[0].share || 1);
    // A letter is about a fiftieth of the drawing wide, and a label near an end reaches inward.
    const wide = (text.length / 50) * total;
    const from = at - wide * { start: 0, middle: 0.5, end: 1 }[anchor(at, 0.25)];
    const room =
      labelled.every((other) => from > other.to || from + wide < other.from) &&
      labelled.push({ from, to: from + wide });
    return svg(
      "g",
      {},
      svg("title", {}, `${length(at)}: ${text}`),
      svg("line", { class: kind, x1: x(at), x2: x(at), y1: rope + 16, y2: top }),
      svg("circle", { class: kind, cx: x(at), cy: top, r: 2 }),
      room && svg("text", { class: "strong", x: x(at), y: top - 8, "text-anchor": anchor(at, 0.25) }, text),
    );
  });
  const label = `Damage along the rope: ${sites.map(({ text, at }) => `${text} at ${length(at)}`).join("; ") || "none placed"}`;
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
