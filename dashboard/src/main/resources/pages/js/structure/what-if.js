import { Problem, post } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { keepDraft } from "../lib/draft.js";
import { force, number, percent } from "../lib/format.js";
import { field, fields, input, question, submit } from "../lib/forms.js";
import { card, empty, notes, table } from "../lib/parts.js";
import { here } from "../lib/route.js";

/** @param {Schema<"LostLines">["before"]} balance */
const offset = ({ xM, yM }) => `${number(Math.round(100 * Math.hypot(xM, yM)) / 100)} m`;

/** @param {Schema<"LostLines">} loss */
function answerCard({ before, after }) {
  /** @param {string} id */
  const later = (id) => after.lines.find(({ asset }) => asset === id);
  const weather = `${force(Math.round(after.forceXN))} along x and ${force(Math.round(after.forceYN))} along y`;
  return card(
    "What would follow",
    "the live twin is unchanged",
    h("p", {}, `Under ${weather}, the floater would move from ${offset(before)} to ${offset(after)} from rest.`),
    table("Mean tensions", before.lines, [
      { head: "Line", cell: (line) => line.asset },
      { head: "Before", class: "number", cell: (line) => force(line.tensionN) },
      { head: "After", class: "number", cell: ({ asset }) => (later(asset) ? force(later(asset)?.tensionN) : "lost") },
      { head: "Of its breaking load", class: "number", cell: ({ asset }) => percent(later(asset)?.usage) },
    ]),
    notes(after.notes),
  );
}

/** @param {HTMLElement} root @param {StructureContext} structure */
export function lostLinesTab(root, structure) {
  const lines = structure.twin.floater?.lines ?? [];
  if (lines.length === 0)
    return fill(root, empty('This needs the lines of a floater, each with its geometry under "mooring".'));
  const result = h("div");
  const entry = question(
    result,
    async (given, { fresh }) => {
      const lost = lines.filter((_, i) => given[`lost-${i}`]).map(({ asset }) => asset);
      if (lost.length === 0) throw new Problem(400, "Choose a line to lose.");
      const forces = given.x || given.y ? [given.x ?? "0 kN", given.y ?? "0 kN"] : undefined;
      const asked = { lost, force: forces };
      return answerCard(
        await post(
          `${structure.path}/what-if`,
          asked,
          { asOf: here().query.asOf },
          AbortSignal.any([structure.signal, fresh]),
        ),
      );
    },
    h(
      "fieldset",
      {},
      h("legend", {}, "Lost"),
      fields(lines.map(({ asset }, i) => field(asset, h("input", { type: "checkbox", name: `lost-${i}` })))),
    ),
    fields(
      input("Steady force along x", "x", { hint: "Such as 2000 kN. Both empty: what the position shows" }),
      input("Along y", "y"),
    ),
    h("div", {}, submit("Work it out")),
  );
  keepDraft(entry, "lost");
  fill(root, h("div", { class: "split" }, card("What if lines are lost", null, entry), result));
}
