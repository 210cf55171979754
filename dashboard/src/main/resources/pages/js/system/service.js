import { get, idPart, post, send } from "../lib/api.js";
import { fill, h, patch } from "../lib/dom.js";
import { count, moment } from "../lib/format.js";
import { confirmation, form, submit } from "../lib/forms.js";
import { isLimited, live, mayChange } from "../lib/live.js";
import { every } from "../lib/pace.js";
import { attempt, button, dialog, empty, notice, table, tableCard } from "../lib/parts.js";
import { here, onQuery, setQuery } from "../lib/route.js";
import { fileProblems } from "../upload/problems.js";
import { deliveriesCard } from "./deliveries.js";
import { tokensCard } from "./tokens.js";

/** The start of a payload, which comes as Base64. @param {string} payload */
const excerpt = (payload) =>
  new TextDecoder().decode(Uint8Array.from(atob(payload.slice(0, 160)), (letter) => letter.charCodeAt(0)));

/** @param {Refusal[]} refused @param {(id: string) => unknown} dismiss */ const refusalTable = (refused, dismiss) =>
  table("Refused messages", refused, [
    {
      head: "Received",
      class: "tight",
      cell: (refusal) => [moment(refusal.time), h("small", {}, `${refusal.source} ${refusal.topic}`)],
    },
    {
      head: "Why",
      class: "prose",
      cell: (refusal) => [refusal.reason, h("small", { class: "code anywhere" }, excerpt(refusal.payload))],
    },
    { head: "Never usable?", class: "tight", cell: ({ id }) => mayChange() && button("Dismiss…", () => dismiss(id)) },
  ]);

/** Whether data gets in and alerts get out, and who has access. @param {HTMLElement} root @param {AbortSignal} signal */
export function servicePage(root, signal) {
  const [status, total, refusals] = [h("div"), h("span"), h("div", { id: "refused" })];
  const resend = form(
    async () => {
      const { sent, stillRefused } = await post("/refused/resend", {});
      notice(stillRefused > 0 ? "warning" : "ok", `${count(sent)} accepted, ${count(stillRefused)} still refused.`);
      await load();
    },
    h("div", { class: "empty" }, submit("Send them all again", "", "")),
  );
  resend.hidden = true;
  /** @param {string} id */
  function dismiss(id) {
    const box = dialog(
      "Dismiss the message",
      h("p", {}, "It leaves the list for good, and can no longer be sent again."),
      confirmation("Dismiss it", async () => {
        await send("DELETE", `/refused/${idPart(id)}`);
        box.close();
        await load();
      }),
    );
  }
  const load = () =>
    attempt(status, signal, async () => {
      const { next } = here().query;
      const page = await get("/refused", { next }, signal);
      resend.hidden = page.total === 0 || !mayChange();
      patch(total, page.total > 0 && `${count(page.total)} kept; fix the asset, then send them again`);
      patch(
        refusals,
        page.total > 0 ? refusalTable(page.refused, dismiss) : empty("Every message could be used."),
        (next || page.next) &&
          empty(
            next && button("Newest", () => setQuery({ next: undefined })),
            " ",
            page.next && button("Older", () => setQuery({ next: page.next })),
          ),
      );
    });
  fill(
    root,
    h("h1", {}, "Service"),
    isLimited() && h("p", { class: "soft" }, `You have access to ${live.session.structures?.join(", ")}.`),
    status,
    fileProblems(signal),
    !isLimited() && deliveriesCard(signal),
    tableCard("Refused messages", total, refusals, resend),
    live.session.role === "admin" && tokensCard(signal),
  );
  onQuery(signal, load);
  every(10_000, signal, load);
  return load();
}
