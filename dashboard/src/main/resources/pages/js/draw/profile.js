// A mooring line from the side, shaded by its mean tension, with the damage at each place where it is counted.
import { svg } from "../lib/dom.js";
import { force, number } from "../lib/format.js";
import { shade } from "./ramp.js";

/** @typedef {NonNullable<Twin["mooring"]>} MooringLine */

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [400, 200, 14, 70, 26, 34];

/** At a joint, the segment that takes more.  @param {MooringLine} line */
function worstPlaces({ stations }) {
  /** @type {Map<number, MooringLine["stations"][number]>} */
  const places = new Map();
  for (const station of stations.filter(({ name, damage }) => damage !== undefined && name !== "whole segment")) {
    const at = Math.round(station.alongM);
    if ((station.damage ?? 0) >= (places.get(at)?.damage ?? 0)) places.set(at, station);
  }
  return [...places.values()].sort((a, b) => (b.damage ?? 0) - (a.damage ?? 0));
}

/** @param {string} name @param {MooringLine} line with a profile @param {number} highestN the tension of the darkest shade */
export function profileDrawing(name, line, highestN) {
  const { profile, depthM } = line;
  const [fairlead, anchor] = [profile[0], profile[profile.length - 1]];
  const top = Math.max(0, fairlead.zM);
  /** @param {MooringLine["profile"][number]} node */
  const place = (node) => ({
    x: LEFT + (WIDTH - LEFT - RIGHT) * (1 - node.fromAnchorM / fairlead.fromAnchorM),
    y: TOP + ((HEIGHT - TOP - BOTTOM) * (top - node.zM)) / (top + depthM),
  });
  const pieces = profile.slice(1).map((node, i) => {
    const [from, to] = [place(profile[i]), place(node)];
    const piece = svg("line", { class: "piece", x1: from.x, y1: from.y, x2: to.x, y2: to.y });
    piece.style.stroke = shade(0.25 + (0.75 * node.meanTensionN) / highestN);
    piece.append(svg("title", {}, `${node.segment}, ${number(node.alongM)} m: ${force(node.meanTensionN)}`));
    return piece;
  });
  /** @type {{x: number, y: number}[]} */
  const labelled = [];
  const places = worstPlaces(line);
  const marks = places.map((station, rank) => {
    const at = place(profile.find((node) => node.alongM >= station.alongM - 0.01) ?? anchor);
    const room = labelled.every(({ x, y }) => Math.abs(x - at.x) > 56 || Math.abs(y - at.y) > 12) && labelled.push(at);
    const source = station.estimated ? "estimated" : "measured";
    return svg(
      "g",
      {},
      svg("title", {}, `${station.segment}, ${station.name}: Miner sum ${number(station.damage)}, ${source}`),
      svg("circle", { class: source, cx: at.x, cy: at.y, r: 3.5 }),
      room &&
        svg("text", { class: rank ? "halo" : "halo strong", x: at.x + 7, y: at.y - 5 }, number(station.damage, 2)),
    );
  });
  const [water, seabed] = [TOP + ((HEIGHT - TOP - BOTTOM) * top) / (top + depthM), HEIGHT - BOTTOM + 3];
  const damage = places.length > 0 ? `, the highest Miner sum ${number(places[0].damage)} at ${places[0].name}` : "";
  return svg(
    "svg",
    {
      class: "drawing profile",
      viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
      role: "img",
      "aria-label": `${name} in profile: ${force(fairlead.meanTensionN)} at the fairlead${damage}`,
    },
    svg("path", { class: "rule", d: `M0 ${water}H${WIDTH}M0 ${seabed}H${WIDTH}` }),
    pieces,
    marks,
    svg("text", { x: WIDTH, y: water + 16, "text-anchor": "end" }, `${force(fairlead.meanTensionN)} at the fairlead`),
    svg("text", { x: 0, y: seabed + 16 }, `${number(depthM)} m deep, ${number(fairlead.fromAnchorM)} m span`),
    svg("text", { x: WIDTH, y: seabed + 16, "text-anchor": "end" }, `${force(anchor.meanTensionN)} at the anchor`),
  );
}
