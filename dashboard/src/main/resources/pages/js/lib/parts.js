import { Problem } from "./api.js";
import { byId, fill, h } from "./dom.js";
import { said } from "./format.js";
import { badge } from "./status.js";

const RETRY_MS = 3000;
/** @type {WeakMap<Element, number>} */
const retries = new WeakMap();

/** @param {Child} title @param {Child} aside @param {Child[]} body */
export const card = (title, aside, ...body) =>
  h("section", { class: "card" }, h("header", {}, h("h2", {}, title), aside && h("small", {}, aside)), body);

/** A card whose table runs to its edges. @param {Child} title @param {Child} aside @param {Child[]} body */
export function tableCard(title, aside, ...body) {
  const section = card(title, aside, body);
  section.classList.add("flush");
  return section;
}

/** @param {Child[]} text */
export const empty = (...text) => h("p", { class: "empty" }, text);

/** @param {string[]} lines */
export const notes = (lines) =>
  lines.length > 0 &&
  h(
    "ul",
    { class: "notes" },
    [...new Set(lines)].map((line) => h("li", {}, said(line))),
  );

/** @param {Status | Severity} tone @param {Child[]} text */
export const banner = (tone, ...text) =>
  h(
    "div",
    { class: `banner ${tone}` },
    h(
      "span",
      { class: "text" },
      text.map((part) => (typeof part === "string" ? said(part) : part)),
    ),
  );

/** What was accepted, but may not be what its author meant. @param {string[] | undefined} lines */
export const warnings = (lines = []) =>
  lines.length > 0 &&
  h(
    "div",
    { class: "banner warning", role: "alert" },
    badge("warning"),
    h(
      "ul",
      { class: "text" },
      lines.map((line) => h("li", {}, line)),
    ),
  );

/** @param {unknown} error */
export function failure(error) {
  // It may quote what was typed, which must stay as it is.
  const box = banner("critical", h("span", {}, error instanceof Error ? error.message : String(error)));
  box.setAttribute("role", "alert");
  return box;
}

/** @param {string} text @param {() => unknown} onclick @param {string} [kind] */
export const button = (text, onclick, kind) => h("button", { type: "button", class: kind, onclick }, text);

/** @param {string} label @param {[string, string][]} options @param {string | undefined} chosen @param {(value: string) => unknown} choose */
export function choices(label, options, chosen, choose) {
  const buttons = options.map(([value, text]) =>
    h("button", { type: "button", "aria-pressed": value === chosen, onclick: () => choose(value) }, text),
  );
  return h("div", { class: "choices", role: "group", "aria-label": label }, buttons);
}

/** A figure. With `open` it is a button that leads to its working. @param {string} label @param {Child} value @param {Child} [detail] @param {() => unknown} [open] */
export function tile(label, value, detail, open) {
  const content = [
    h("span", { class: "label" }, label),
    h("span", { class: "value" }, value),
    detail && h("small", {}, detail),
  ];
  if (!open) return h("div", { class: "tile" }, content);
  return h("button", { type: "button", class: "tile", "aria-haspopup": "dialog", onclick: open }, content);
}

/**
 * @template R
 * @typedef {{head: Child, cell: (row: R) => Child, class?: string, sort?: "ascending" | "descending"}} Column
 */

/**
 * @template R
 * @param {string} label @param {R[]} rows @param {Column<R>[]} columns @param {(row: R) => import("./dom.js").Attributes} [attributes]
 */
export function table(label, rows, columns, attributes) {
  // On a phone, the rows of a table that holds sentences become blocks, with a label before each cell.
  const stacked =
    columns.some((column) => column.class === "prose") && columns.every((column) => typeof column.head === "string");
  const head = columns.map((column) =>
    h("th", { scope: "col", class: column.class, "aria-sort": column.sort }, column.head),
  );
  const body = rows.map((row) =>
    h(
      "tr",
      attributes?.(row),
      columns.map((column) =>
        h("td", { class: column.class, "data-head": stacked && String(column.head) }, column.cell(row)),
      ),
    ),
  );
  return h(
    "div",
    { class: stacked ? "scroll stacking" : "scroll", tabindex: 0, role: "group", "aria-label": label },
    h("table", {}, h("thead", {}, h("tr", {}, head)), h("tbody", {}, body)),
  );
}

/** One that holds a form, or what is shown only once, does not close at a tap beside it. @param {string} title @param {Child[]} body */
export function dialog(title, ...body) {
  const content = h("div", { class: "stack" }, body);
  const asks = Boolean(content.querySelector("form"));
  const box = h(
    "dialog",
    { "aria-label": title, closedby: asks || content.querySelector(".once") ? "closerequest" : "any" },
    content,
  );
  box.onclose = () => box.remove();
  content.prepend(
    h(
      "div",
      { class: "row" },
      h("h2", {}, title),
      button(asks ? "Cancel" : "Close", () => box.close(), "quiet"),
    ),
  );
  document.body.append(box);
  box.showModal();
  return box;
}

/** A text with a button that copies it. @param {string} text @param {string} label */
export function copyable(text, label) {
  const [shown, status] = [h("pre", {}, text), h("small", { role: "status" })];
  async function copy() {
    getSelection()?.selectAllChildren(shown);
    // A page that came without TLS has no clipboard.
    const copied = await (navigator.clipboard?.writeText(text).then(
      () => true,
      () => false,
    ) ?? false);
    fill(status, copied ? "Copied." : "It is selected. Copy it with the keyboard or the menu.");
  }
  return [shown, h("div", { class: "row" }, button(label, copy), status)];
}

/** A passing message in the corner. @param {Status | Severity} tone @param {Child[]} text */
export function notice(tone, ...text) {
  const box = banner(tone, text);
  box.append(
    h("button", { type: "button", class: "quiet", "aria-label": "Dismiss", onclick: () => box.remove() }, "×"),
  );
  const notices = byId("notices");
  notices.append(box);
  while (notices.children.length > 3) notices.firstElementChild?.remove();
  setTimeout(() => box.remove(), tone === "ok" ? 5000 : 15_000);
}

/**
 * Runs `load`, and says in `status` if it fails, so that a stale figure is never taken for a fresh one. While the service is away, it tries again.
 *
 * @param {Element} status @param {AbortSignal} signal @param {() => Promise<unknown>} load
 */
export async function attempt(status, signal, load) {
  clearTimeout(retries.get(status));
  try {
    await load();
    fill(status);
  } catch (error) {
    if (signal.aborted) return;
    const problem = failure(error);
    if (status.textContent !== problem.textContent) fill(status, problem);
    if (!(error instanceof Problem)) throw error;
    if (error.isOutage)
      retries.set(
        status,
        setTimeout(() => signal.aborted || attempt(status, signal, load), RETRY_MS),
      );
  }
}

/** In place of a control that the service would refuse. */
export const forEngineers = () =>
  empty("This changes the record, so it takes the role of an engineer. You are signed in as a viewer.");
