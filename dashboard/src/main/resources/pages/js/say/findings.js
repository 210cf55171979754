import { length, number, percent } from "../lib/format.js";

/** @typedef {{positionM?: number, text: string, share: number, site?: Site, wear?: Wear}} Finding `share` is of the section. */

/** @param {(string | false)[]} parts */
const listed = (...parts) => parts.filter(Boolean).join(", ");

/** All that was found on a rope, in words: its broken wires and lost metal, then its wear. @param {Segment} segment @returns {Finding[]} */
export function findingsOf({ damage, wear, rope }) {
  const worn = wear.map((each) => ({
    positionM: each.positionM,
    text: listed(
      each.zone ?? false,
      each.diameterM !== undefined && `diameter ${length(each.diameterM)}`,
      each.corrosion !== undefined && `${each.corrosion === "none" ? "no" : each.corrosion} corrosion`,
      each.corrosionGrade !== undefined && `corrosion grade ${number(each.corrosionGrade)}`,
      each.areaLoss !== undefined && `${percent(each.areaLoss)} lost`,
    ),
    share: Math.max(each.areaLoss ?? 0, each.diameterM && rope ? 1 - (each.diameterM / rope.diameterM) ** 2 : 0),
    wear: each,
  }));
  // Metal lost from chain is among both.
  const sites = damage.filter(
    (site) =>
      site.broken > 0 || !wear.some((each) => each.positionM === site.positionM && each.areaLoss === site.areaLoss),
  );
  return [
    ...sites.map((site) => ({
      positionM: site.positionM,
      text: listed(site.broken > 0 && `${site.broken} broken`, site.areaLoss > 0 && `${percent(site.areaLoss)} lost`),
      share: site.broken / (rope?.wires || 1) + site.areaLoss,
      site,
    })),
    ...worn,
  ];
}
