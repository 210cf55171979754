// DNV's fatigue factor rises from 5 to 8 where neighbouring lines have like damage. As LikeDamage.java, but a summary
// does not name its neighbours, so every line of the structure is taken as one.

import { h } from "../lib/dom.js";
import { some } from "../lib/format.js";
import { banner } from "../lib/parts.js";
import { byName } from "./table.js";

/** From this ratio of two lines' damage on. */
const LIKE = 0.8;
const STRUCTURES = 5;

/** @param {Summary[]} lines of one structure */
function alike(lines) {
  const sums = lines.map(({ name, dnvLeastFactorDamage }) => ({ name, sum: dnvLeastFactorDamage ?? 0 }));
  sums.sort((a, b) => a.sum - b.sum);
  /** @param {number} i */
  const likeNext = (i) => i >= 0 && i + 1 < sums.length && sums[i].sum > LIKE * sums[i + 1].sum;
  return sums.flatMap(({ name }, i) => (likeNext(i - 1) || likeNext(i) ? name : [])).sort(byName);
}

/** @param {Summary[]} all @param {(string | undefined)[]} structures those to speak of */
export function likeDamageNote(all, structures) {
  const lines = all.filter((asset) => asset.dnvLeastFactorDamage && asset.status !== "retired");
  const wanted = new Set(structures);
  const found = [...new Set(lines.map((line) => line.structure))]
    .flatMap((name) => (name && wanted.has(name) ? name : []))
    .sort(byName)
    .flatMap((name) => {
      const names = alike(lines.filter((line) => line.structure === name));
      return names.length > 0 ? `${name} (${some(names, 6)})` : [];
    });
  return (
    found.length > 0 &&
    banner(
      "info",
      h("strong", {}, `Lines with like damage: ${some(found, STRUCTURES)}. `),
      "Their Miner sums are within 20 % of another's. Where such lines are neighbours, DNV's damage factor rises from 5 to 8, which is 1.6 times the factored sums shown. Set damage-factor to say which applies.",
    )
  );
}
