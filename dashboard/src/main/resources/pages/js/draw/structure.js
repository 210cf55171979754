import { byName } from "../fleet/table.js";
import { svg } from "../lib/dom.js";
import { words } from "../lib/format.js";
import { assetLink } from "../lib/route.js";
import { rank } from "../lib/status.js";

const [WIDTH, HEIGHT, MARGIN] = [620, 210, 22];
const LABELS = 5;

/** Where no drawing is given: a star of mooring lines, or a fan from one pylon. @param {number} i @param {number} n @param {boolean} moored */
function schematicLine(i, n, moored) {
  if (moored) {
    const [x, y] = [Math.sin((2 * Math.PI * i) / n), Math.cos((2 * Math.PI * i) / n)];
    return [12 * x, 12 * y, 100 * x, 100 * y];
  }
  const half = Math.ceil(n / 2);
  const out = (i < half ? i - half : i - half + 1) / half;
  return [0, 35 + 25 * Math.abs(out), 120 * out, 0];
}

/**
 * The stays in elevation, or the mooring in plan. Each line links to its asset.
 *
 * @param {string} name @param {Summary[]} assets worst first @param {Set<Summary>} lit those that pass the filters
 * @param {(asset: Summary) => {text: string, colour?: string}} [paint] a figure to show in place of the status
 */
export function structureDrawing(name, assets, lit, paint) {
  const moored = assets.some((asset) => asset.kind === "mooring-line");
  const schematic = assets.some((asset) => !asset.drawing);
  const ordered = assets.toSorted((a, b) => byName(a.asset, b.asset));
  const lines = fit(
    ordered.map((asset, i) => (!schematic && asset.drawing) || schematicLine(i, assets.length, moored)),
  );
  const ropes = ordered.map((asset, i) => {
    const [x1, y1, x2, y2] = lines[i];
    const painted = paint?.(asset);
    const label = `${asset.name}: ${painted?.text ?? words(asset.status)}`;
    const tone = painted ? (painted.colour ? "painted" : "unknown") : asset.status;
    // The table has the same links, so these stay out of the keyboard's way.
    return svg(
      "a",
      {
        href: assetLink(asset.asset),
        class: `${tone}${lit.has(asset) ? "" : " dimmed"}`,
        tabindex: -1,
        "aria-label": label,
      },
      svg("title", {}, label),
      svg("line", { class: "reach", x1, y1, x2, y2 }),
      svg("line", { class: "rope", x1, y1, x2, y2, stroke: painted?.colour }),
    );
  });
  /** @type {{x: number, y: number}[]} */
  const taken = [];
  const labels = assets
    .filter((asset) => rank(asset.status) < rank("ok") && lit.has(asset))
    .slice(0, LABELS)
    .map((asset) => {
      const spot = labelSpot(lines[ordered.indexOf(asset)], lines, moored);
      if (taken.some(({ x, y }) => Math.abs(spot.x - x) < 120 && Math.abs(spot.y - y) < 13)) return null;
      taken.push(spot);
      return svg("text", { ...spot, class: `halo toned ${asset.status}` }, `${asset.asset} ${asset.status}`);
    });
  const frame = moored ? floater(lines) : assets.every((asset) => asset.kind === "stay-cable") && bridge(lines);
  const picture = svg(
    "svg",
    {
      class: "drawing structure",
      viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
      role: "group",
      "aria-label": `Drawing of ${name}`,
    },
    frame,
    ropes,
    labels,
  );
  return { picture, schematic };
}

/** From metres, y up, to the picture, at one scale. @param {number[][]} lines */
function fit(lines) {
  const [xs, ys] = [0, 1].map((axis) => lines.flatMap((line) => [line[axis], line[axis + 2]]));
  const [left, right, low, high] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const scale = Math.min((WIDTH - 4 * MARGIN) / (right - left || 1e-9), (HEIGHT - 2 * MARGIN) / (high - low || 1e-9));
  return lines.map((line) =>
    line.map((value, i) =>
      i % 2 ? HEIGHT / 2 - (value - (low + high) / 2) * scale : WIDTH / 2 + (value - (left + right) / 2) * scale,
    ),
  );
}

/** The deck runs through the lower ends, and a pylon stands under the upper ones. @param {number[][]} lines */
function bridge(lines) {
  const ends = lines.map(([x1, y1, x2, y2]) => (y1 < y2 ? [x1, y1, x2, y2] : [x2, y2, x1, y1]));
  const deck = Math.max(...ends.map((line) => line[3]));
  const xs = ends.flatMap((line) => [line[0], line[2]]);
  /** @type {Map<number, number>} */
  const pylons = new Map();
  for (const [x, y] of ends) pylons.set(Math.round(x), Math.min(y, pylons.get(Math.round(x)) ?? y));
  return [
    svg("line", {
      class: "member",
      x1: Math.min(...xs) - MARGIN,
      x2: Math.max(...xs) + MARGIN,
      y1: deck + 2,
      y2: deck + 2,
    }),
    [...pylons].map(([x, y]) => svg("line", { class: "member", x1: x, x2: x, y1: y - 6, y2: deck + 8 })),
  ];
}

/** The hull lies between the inner ends, with an anchor at each outer one. @param {number[][]} lines */
function floater(lines) {
  /** @param {number} i */
  const mean = (i) => lines.reduce((sum, line) => sum + line[i], 0) / lines.length;
  /** @param {number} i */
  const spread = (i) => Math.max(...lines.map((line) => Math.hypot(line[i] - mean(i), line[i + 1] - mean(i + 1))));
  const inner = spread(0) <= spread(2) ? 0 : 2;
  return [
    svg("circle", { class: "body", cx: mean(inner), cy: mean(inner + 1), r: Math.max(8, spread(inner)) }),
    lines.map((line) =>
      svg("rect", { class: "body", x: line[2 - inner] - 3, y: line[3 - inner] - 3, width: 6, height: 6 }),
    ),
  ];
}

/** Clear of the lines: beside the anchor of a mooring line, and under the deck for a stay. @param {number[]} line @param {number[][]} lines @param {boolean} moored */
function labelSpot([x1, y1, x2, y2], lines, moored) {
  if (!moored) {
    const x = Math.min(WIDTH - 55, Math.max(55, y1 > y2 ? x1 : x2));
    return { x, y: Math.max(y1, y2) + 19, "text-anchor": "middle" };
  }
  const [cx, cy] = [0, 1].map((i) => lines.reduce((sum, line) => sum + line[i] + line[i + 2], 0) / (2 * lines.length));
  const [x, y] = Math.hypot(x1 - cx, y1 - cy) > Math.hypot(x2 - cx, y2 - cy) ? [x1, y1] : [x2, y2];
  return { x: x + (x < cx ? -9 : 9), y: y + 4, "text-anchor": x < cx ? "end" : "start" };
}
