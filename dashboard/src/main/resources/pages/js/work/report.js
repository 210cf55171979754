// Drafting and issuing the report on a rope or a structure, and those that were issued.

import { likeDamageNote } from "../fleet/like-damage.js";
import { address, get, idPart, Problem, post, prepare, serviceTime } from "../lib/api.js";
import { fill, h, patch } from "../lib/dom.js";
import { keepDraft } from "../lib/draft.js";
import { display, moment } from "../lib/format.js";
import { confirmation, edited, fields, input, question, submit, textArea, timeInput } from "../lib/forms.js";
import { live, mayChange } from "../lib/live.js";
import { attempt, banner, button, card, empty, notes, notice, table, tableCard, warnings } from "../lib/parts.js";
import { here, structureOf } from "../lib/route.js";
import { write } from "../lib/values.js";

const UNKNOWNS = 6;

/** @type {Record<Schema<"Fitness.Verdict">, Status>} */
const TONES = {
  "not-fit": "discard",
  "not-confirmed": "unknown",
  conditional: "warning",
  fit: "ok",
  "out-of-service": "retired",
};

/**
 * The links to one draft. They share its `asOf`, so that the page, the PDF and the exports agree while readings arrive.
 *
 * @param {TwinContext} context @param {Record<string, any>} query
 */
function draftLinks({ path, signal }, query) {
  const [status, ready] = [h("div"), h("div", { role: "status" })];
  let busy = false;
  /**
   * A plain click has the file made as a job, which has no time limit. The link itself still serves to copy or bookmark.
   *
   * @param {string} text @param {"report" | "report/pdf" | "export"} file
   */
  function link(text, file) {
    /** @param {MouseEvent} event */
    async function onclick(event) {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      if (busy) return;
      busy = true;
      fill(ready);
      await attempt(status, signal, async () => {
        const href = await prepare(`${path}/${file}`, query, signal);
        if (file !== "report") h("a", { href, download: true }).click();
        // A browser opens a tab only in the first seconds after a click.
        else if (!window.open(href))
          fill(ready, banner("ok", "The report is ready. ", h("a", { href, target: "_blank" }, "Open it")));
      }).finally(() => {
        busy = false;
      });
    }
    return h("a", { class: "button", href: address(`${path}/${file}`, query), target: "_blank", onclick }, text);
  }
  return [
    h(
      "div",
      { class: "row" },
      link("Open the draft", "report"),
      link("Draft as PDF", "report/pdf"),
      link("Download the CSV files", "export"),
    ),
    status,
    ready,
  ];
}

/** @param {Schema<"Fitness">} fitness */
const conclusion = ({ verdict, headline, until, governs, actions, unknowns }) => [
  banner(TONES[verdict], h("strong", {}, headline), " ", until),
  notes(governs),
  actions.length > 0 &&
    table("What to do", actions, [
      { head: "When", cell: (action) => action.when },
      { head: "What to do", class: "prose", cell: (action) => [action.what, h("small", {}, action.ropes)] },
    ]),
  unknowns.length > 0 && [
    h("h3", {}, "Not known"),
    notes([
      ...unknowns.slice(0, UNKNOWNS),
      ...(unknowns.length > UNKNOWNS ? [`And ${unknowns.length - UNKNOWNS} more, in the draft.`] : []),
    ]),
  ],
];

/** A preview may have stood open for hours. @param {Schema<"Fitness">} shown @param {TwinContext} context @param {object} asked */
async function requireSame(shown, { path }, asked) {
  const { fitness } = /** @type {Schema<"ProposedReport">} */ (await post(`${path}/reports`, asked, { preview: true }));
  /** @param {Schema<"Fitness">} each */
  const gist = (each) => JSON.stringify([each.headline, each.actions.map(({ what, ropes }) => [what, ropes])]);
  if (gist(fitness) !== gist(shown))
    throw new Problem(
      409,
      `Not issued, since the conclusion has changed. It is now: ${fitness.headline} Preview it again.`,
    );
}

/** @param {string} id @param {string} part @param {string} text */
const fileLink = (id, part, text) =>
  h("a", { href: address(`/reports/${idPart(id)}/${part}`), target: "_blank" }, text);

/** @param {Schema<"IssuedReport">[]} reports @param {(report: Schema<"IssuedReport">) => unknown} revise */
function register(reports, revise) {
  return table("Issued reports", reports, [
    {
      head: "Document",
      cell: (report) => [
        report.number,
        h(
          "small",
          {},
          `revision ${report.revision}`,
          reports.find(({ number }) => number === report.number) !== report && ", superseded",
        ),
      ],
    },
    { head: "Issued", class: "tight", cell: (report) => [moment(report.issued), h("small", {}, `by ${report.by}`)] },
    {
      head: "Conclusion",
      class: "prose",
      cell: (report) => [
        report.headline,
        h("small", {}, `As known on ${moment(report.asOf)}. SHA-256 of the PDF:`),
        h("small", { class: "hash" }, report.pdf.sha256),
      ],
    },
    {
      head: "Files",
      class: "tight",
      cell: (report) => [
        fileLink(report.id, "pdf", "PDF"),
        " · ",
        fileLink(report.id, "html", "Page"),
        " · ",
        fileLink(report.id, "export", "Exports"),
        mayChange() &&
          h(
            "small",
            {},
            button("Revise it", () => revise(report), "link"),
          ),
      ],
    },
  ]);
}

/** @param {HTMLElement} root @param {TwinContext} context */
export function reportTab(root, context) {
  const { path, signal } = context;
  const structure = structureOf(context.id);
  const { from, to, asOf } = here().query;
  const [result, status, issued] = [h("div"), h("div"), h("div", { id: "issued" })];
  const entry = question(
    result,
    async ({ "no-samples": noSamples, ...given }, { id, fresh }) => {
      if (Date.parse(given.from) >= Date.parse(given.to))
        throw new Problem(400, "", [{ field: "to", message: "The period must end after it starts." }]);
      const asked = { ...given, zone: display.zone, "force-unit": display.unit };
      if (!mayChange()) return card("Draft", null, draftLinks(context, { asOf: serviceTime(), ...asked }));
      const proposed = /** @type {Schema<"ProposedReport">} */ (
        await post(`${path}/reports`, asked, { preview: true }, AbortSignal.any([signal, fresh]))
      );
      const report = { ...asked, number: proposed.number, revision: proposed.revision, asOf: proposed.asOf };
      async function issue() {
        if (!given.asOf) await requireSame(proposed.fitness, context, asked);
        const made = /** @type {Schema<"IssuedReport">} */ (
          await post(`${path}/reports`, { ...report, id, samples: !noSamples })
        );
        const done = [
          `${report.number}, revision ${report.revision}, is issued. `,
          fileLink(made.id, "pdf", "Open the PDF"),
        ];
        if (fresh.aborted) notice("ok", done);
        else {
          entry.reset();
          const shown = h("div", { id: "just-issued", tabindex: -1 }, banner("ok", done));
          fill(result, shown);
          shown.focus();
        }
        await load();
      }
      return card(
        `${report.number}, revision ${report.revision}`,
        `a draft, as known on ${moment(report.asOf)}`,
        conclusion(proposed.fitness),
        draftLinks(context, report),
        proposed.provisional.length > 0
          ? warnings(["It cannot be issued yet. Preview it again shortly.", ...proposed.provisional])
          : confirmation("Issue it", issue, h("small", {}, "It is then kept for good, and can only be superseded.")),
      );
    },
    h(
      "p",
      { class: "soft" },
      "Its first page says whether the ropes are fit for service, until when, what to do and what is not known.",
    ),
    fields(
      timeInput("From", "from", { value: from, hint: "Empty: the first reading" }),
      timeInput("To", "to", { value: to, hint: "Not included. Empty: now" }),
      timeInput("As known on", "asOf", { value: asOf, hint: "Empty: now" }),
      mayChange() && [
        input("Document number", "number", { hint: "Empty: the next free one" }),
        input("Revision", "revision", { hint: "Empty: the next" }),
        input("Title", "title"),
        input("For", "client"),
        input("Prepared by", "prepared", { value: live.session.name }),
        input("Checked by", "checked"),
        input("Approved by", "approved"),
        textArea("The engineer's remarks", "remarks"),
        input("Keep its exports without the samples", "no-samples", { type: "checkbox" }),
      ],
    ),
    h("div", {}, submit("Preview")),
  );
  keepDraft(entry, "report");
  /** @param {Schema<"IssuedReport">} report */
  function revise({ number, from, to }) {
    for (const [name, value] of Object.entries({ number, revision: "", from, to, asOf: "" }))
      write(/** @type {HTMLInputElement} */ (entry.elements.namedItem(name)), value ?? "");
    edited(entry);
    entry.querySelector("textarea")?.focus();
  }
  const load = () =>
    attempt(status, signal, async () => {
      const { reports } = await get("/reports", structure ? { structure } : { asset: context.id }, signal);
      patch(issued, reports.length > 0 ? register(reports, revise) : empty("None yet."));
    });
  fill(
    root,
    structure && likeDamageNote([...live.assets.values()], [structure]),
    h("div", { class: "split" }, card("Report", null, entry), result),
    tableCard("Issued reports", "each opens as it was issued, whatever has been corrected since", status, issued),
  );
  load();
}
