// What watched folders could not store. Nobody was there to be told.

import { get, idPart, send } from "../lib/api.js";
import { h, patch } from "../lib/dom.js";
import { moment } from "../lib/format.js";
import { mayChange } from "../lib/live.js";
import { every } from "../lib/pace.js";
import { attempt, button, table, tableCard } from "../lib/parts.js";
import { badge } from "../lib/status.js";
import { long } from "./reading.js";

/**
 * It is hidden while there is none.
 *
 * @param {AbortSignal} signal @param {(problem: Schema<"FileProblem">) => boolean} [wanted]
 */
export function fileProblems(signal, wanted = () => true) {
  const [status, rows] = [h("div"), h("div", { id: "file-problems" })];
  const title = [badge("warning"), " Problems in watched folders"];
  const element = tableCard(
    title,
    "a file that was not stored is tried again, and leaves this list once it is",
    status,
    rows,
  );
  element.hidden = true;

  /** @param {string} id */
  const dismiss = (id) => attempt(status, signal, () => send("DELETE", `/file-problems/${idPart(id)}`).then(load));

  const load = () =>
    attempt(status, signal, async () => {
      const problems = (await get("/file-problems", {}, signal)).problems.filter(wanted);
      element.hidden = problems.length === 0;
      patch(
        rows,
        long(
          table(
            "Problems in watched folders",
            problems,
            [
              {
                head: "Reported",
                class: "tight",
                cell: (each) => [moment(each.time), h("small", {}, `for ${each.structure ?? each.asset}`)],
              },
              {
                head: "File",
                class: "prose",
                cell: (each) => [h("strong", { class: "anywhere" }, each.file), h("small", {}, each.problem)],
              },
              {
                head: "Action",
                class: "tight",
                cell: (each) => mayChange() && button("Dismiss", () => dismiss(each.id)),
              },
            ],
            (each) => ({ "data-key": each.id }),
          ),
        ),
      );
    });
  every(10_000, signal, load);
  load();
  return element;
}
