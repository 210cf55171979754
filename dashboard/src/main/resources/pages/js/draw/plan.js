// A floater from above: its lines, and its track at a larger scale.
import { svg } from "../lib/dom.js";
import { force, moment, number, words } from "../lib/format.js";
import { assetLink } from "../lib/route.js";
import { ticks } from "./cycles.js";

/** @typedef {NonNullable<StructureState["floater"]>} Floater */

const [WIDTH, HEIGHT, MARGIN] = [460, 340, 26];
/** Labels nearer than this would run into one another. */
const LABEL_HEIGHT = 13;

/** From metres to the picture, with so many of them from its middle to its edge. @param {number} reach */
function scaled(reach) {
  const scale = (HEIGHT / 2 - MARGIN) / reach;
  return {
    scale,
    /** @param {number} metres */
    x: (metres) => Number((WIDTH / 2 + scale * metres).toFixed(1)),
    /** @param {number} metres */
    y: (metres) => Number((HEIGHT / 2 - scale * metres).toFixed(1)),
  };
}

/** @param {string} label @param {string} role @param {Child[]} parts */
const picture = (label, role, ...parts) =>
  svg("svg", { class: "drawing structure plan", viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role, "aria-label": label }, parts);

/** @param {Floater} floater @param {Map<string, Summary>} ropes */
export function mooringPlan({ lines, position = { x: 0, y: 0, time: "" } }, ropes) {
  const { scale, x, y } = scaled(Math.max(...lines.map((line) => Math.hypot(line.anchorX, line.anchorY))));
  const hull = Math.max(...lines.map((line) => Math.hypot(line.fairleadX - position.x, line.fairleadY - position.y)));
  const lowest = { left: 0, right: 0 };
  const drawn = lines
    .toSorted((a, b) => b.anchorY - a.anchorY)
    .map((line) => {
      const status = ropes.get(line.asset)?.status ?? "unknown";
      const side = line.anchorX < 0 ? "left" : "right";
      lowest[side] = Math.max(y(line.anchorY) + 4, lowest[side] + LABEL_HEIGHT);
      const ends = { x1: x(line.fairleadX), y1: y(line.fairleadY), x2: x(line.anchorX), y2: y(line.anchorY) };
      const label = `${line.asset}: ${words(status)}, ${force(line.meanTensionN)} if whole`;
      return svg(
        "a",
        { href: assetLink(line.asset), class: status, tabindex: -1, "aria-label": label },
        svg("title", {}, label),
        svg("line", { class: "reach", ...ends }),
        svg("line", { class: "rope", ...ends }),
        svg("rect", { class: "body", x: ends.x2 - 3, y: ends.y2 - 3, width: 6, height: 6 }),
        svg(
          "text",
          {
            class: line.suspect ? "halo strong" : "halo",
            x: ends.x2 + (side === "left" ? -8 : 8),
            y: lowest[side],
            "text-anchor": side === "left" ? "end" : "start",
          },
          line.suspect ? `${line.asset} lost?` : line.asset,
        ),
      );
    });
  return picture(
    "The mooring in plan",
    "group",
    drawn,
    svg("circle", { class: "body", cx: x(position.x), cy: y(position.y), r: Math.max(5, hull * scale) }),
  );
}

/** @param {Floater} floater */
export function trackPlan({ track, position, watchCircleM }) {
  const furthest = Math.max(...track.map((fix) => Math.hypot(fix.x, fix.y)));
  const reach = 1.05 * Math.max(1, furthest, watchCircleM ?? 0);
  const { scale, x, y } = scaled(reach);
  const offset = position && `${number(Math.hypot(position.x, position.y))} m from rest`;
  return picture(
    `The floater's track. At ${moment(position?.time)} it was ${offset}`,
    "img",
    svg("path", { class: "rule", d: `M${x(-reach)} ${y(0)}H${x(reach)}M${x(0)} ${y(-reach)}V${y(reach)}` }),
    ticks(-reach, reach, 5)
      .filter((metres) => metres !== 0)
      .map((metres) => [
        svg("text", { x: x(metres), y: y(0) + 14, "text-anchor": "middle" }, number(metres)),
        svg("text", { x: x(0) - 5, y: y(metres) + 4, "text-anchor": "end" }, number(metres)),
      ]),
    svg("text", { x: x(reach) + 6, y: y(0) + 4 }, "x, m"),
    svg("text", { x: x(0), y: y(reach) - 8, "text-anchor": "middle" }, "y, m"),
    watchCircleM !== undefined && [
      svg("circle", { class: "watch", cx: x(0), cy: y(0), r: watchCircleM * scale }),
      svg("text", { class: "halo", x: x(0.72 * watchCircleM) + 4, y: y(0.72 * watchCircleM) }, "watch circle"),
    ],
    svg("polyline", { class: "track", points: track.map((fix) => `${x(fix.x)},${y(fix.y)}`).join(" ") }),
    position && svg("circle", { class: "fix", cx: x(position.x), cy: y(position.y), r: 4.5 }),
    svg("text", { class: "strong", x: WIDTH - 4, y: HEIGHT - 6, "text-anchor": "end" }, offset),
  );
}
