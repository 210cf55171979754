import { panelTable } from "../asset/panels.js";
import { get, idPart, Problem, post } from "../lib/api.js";
import { h, patch } from "../lib/dom.js";
import { keepDraft } from "../lib/draft.js";
import { list } from "../lib/facts.js";
import { DAY, date, iso, moment, said, seconds, words } from "../lib/format.js";
import { fields, form, input, submit, textArea, timeInput } from "../lib/forms.js";
import { mayChange, nameOf } from "../lib/live.js";
import { button, dialog, failure } from "../lib/parts.js";
import { assetLink, setQuery, structureOf } from "../lib/route.js";
import { badge } from "../lib/status.js";

/** @param {Alert} alert */
export function stateText(alert) {
  if (alert.audit.some((step) => step.action === "withdrawn")) return "Withdrawn";
  return alert.state === "returned-unacknowledged" ? "Unacknowledged" : words(alert.state);
}

/** When its cause was last seen, if that is later than the first time. @param {Alert} alert */
export const laterTime = ({ occurred, lastOccurred }) =>
  lastOccurred && seconds(lastOccurred) - seconds(occurred) >= 1 ? lastOccurred : undefined;

/** @param {Alert} alert @param {string} time */
const withReadings = (alert, time) => [
  moment(time),
  " ",
  h(
    "a",
    { href: assetLink(alert.asset, "", { from: iso(seconds(time) - 300), to: iso(seconds(time) + 300) }) },
    "See the readings",
  ),
];

/** @typedef {"acknowledge" | "comment" | "shelve" | "unshelve" | "close"} Action */

/** One alert with its evidence, actions and trail. `show` updates it and leaves a comment being typed alone. @param {Alert} first */
export function alertDetail(first) {
  /** @param {Action} action @param {object} body */
  const act = (action, body) => post(`/alerts/${idPart(first.id)}/${action}`, body);
  const about = h("div", { class: "stack" });
  const buttons = h("div", { class: "row" });
  const trail = h("ol", { class: "trail" });
  const actions = form(
    async (body, { pressed: action, id, fresh }) => {
      if (action === "comment" && !body.comment)
        throw new Problem(400, "", [{ field: "comment", message: "Write the comment first." }]);
      await act(/** @type {Action} */ (action), { ...body, id });
      if (!fresh.aborted) actions.reset();
    },
    textArea("Comment", "comment"),
    buttons,
  );

  keepDraft(actions, first.id);
  const evidence = h("div", { class: "stack close", id: "evidence" });
  let evidenceOf = -1;

  /** @param {Action} action @param {string} title @param {string} explanation @param {Child[]} inputs */
  function ask(action, title, explanation, ...inputs) {
    const box = dialog(
      title,
      h("p", { class: "soft" }, explanation),
      form(
        async (body, { id }) => {
          await act(action, { ...body, id });
          box.close();
        },
        fields(inputs),
        h("div", {}, submit(title)),
      ),
    );
  }
  const shelve = () =>
    ask(
      "shelve",
      "Shelve the alert",
      "It notifies nobody until then, and comes back by itself.",
      timeInput("Until", "until", { required: true, value: iso(Date.now() / 1000 + DAY) }),
      textArea("Why", "comment", true),
    );
  const close = () =>
    ask(
      "close",
      "Close the alert",
      "Your name and decision go on record. The verdict stays on show while its cause holds, and the alert is raised again if things get worse.",
      input("Decision", "decision", { required: true, placeholder: "Replace the rope" }),
      textArea("Comment", "comment"),
    );

  /** @param {Alert} alert */
  function show(alert) {
    const last = laterTime(alert);
    patch(
      about,
      h(
        "div",
        { class: "row" },
        badge(alert.severity),
        h("h2", {}, words(alert.rule)),
        button("Hide", () => setQuery({ id: undefined }), "quiet push"),
      ),
      h("p", {}, said(alert.message)),
      list([
        [
          structureOf(alert.asset) ? "Structure" : "Asset",
          h("a", { href: assetLink(alert.asset) }, nameOf(alert.asset)),
        ],
        ["Concerns", alert.subject !== "rope" && alert.subject],
        ["State", `${stateText(alert)}; its cause ${alert.active ? "holds" : "has gone"}`],
        ["Shelved until", moment(alert.shelvedUntil)],
        ["Decision", alert.decision],
        [last ? "First occurred" : "Occurred", withReadings(alert, alert.occurred)],
        ["Last occurred", last && withReadings(alert, last)],
        ["Raised", moment(alert.raised) + (alert.late ? ", from data that was old when it arrived" : "")],
      ]),
    );
    if (alert.revision !== evidenceOf) {
      evidenceOf = alert.revision;
      get(`/alerts/${idPart(alert.id)}/evidence`).then(
        (table) =>
          alert.revision === evidenceOf &&
          patch(evidence, table.columns.length > 0 && [h("h3", {}, "Evidence"), panelTable("Evidence", table)]),
        (error) => {
          evidenceOf = -1;
          patch(evidence, failure(error));
        },
      );
    }
    patch(
      buttons,
      alert.state.endsWith("unacknowledged") && submit("Acknowledge", "acknowledge"),
      submit("Add comment", "comment", ""),
      alert.state === "shelved" && submit("Unshelve", "unshelve", ""),
      alert.state !== "closed" && [button("Shelve…", shelve), button("Close…", close)],
    );
    patch(
      trail,
      alert.audit.map((step) =>
        h(
          "li",
          {},
          h("strong", {}, words(step.action)),
          step.until && ` until ${moment(step.until)}`,
          ` by ${step.by} `,
          h("small", {}, moment(step.time)),
          step.comment && h("p", {}, step.by === "ropetwin" ? said(step.comment) : step.comment),
        ),
      ),
    );
  }
  const element = h(
    "section",
    { class: "card", id: "alert", tabindex: -1, "aria-label": "The chosen alert" },
    about,
    evidence,
    mayChange() && actions,
    h("h3", {}, "Audit trail"),
    trail,
  );
  return { element, show };
}

/** An alert outlives its cause, and then must not read as the present. @param {Alert} alert */
export const alertText = ({ active, occurred, message }) =>
  active ? said(message) : `Earlier, on ${date(occurred)}: ${said(message)}`;
