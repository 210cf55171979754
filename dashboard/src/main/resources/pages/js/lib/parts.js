import { byId, fill, h } from "./dom.js";
import { badge } from "./status.js";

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
    [...new Set(lines)].map((line) => h("li", {}, line)),
  );

/** @param {Status | Severity} tone @param {Child[]} text */
export const banner = (tone, ...text) => h("div", { class: `banner ${tone}` }, h("span", { class: "text" }, text));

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
  const box = banner("critical", error instanceof Error ? error.message : String(error));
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
  const head = columns.map((column) =>
    h("th", { scope: "col", class: column.class, "aria-sort": column.sort }, column.head),
  );
  const body = rows.map((row) =>
    h(
      "tr",
      attributes?.(row),
      columns.map((column) => h("td", { class: column.class }, column.cell(row))),
    ),
  );
  return h(
    "div",
    { class: "scroll", tabindex: 0, role: "group", "aria-label": label },
    h("table", {}, h("thead", {}, h("tr", {}, head)), h("tbody", {}, body)),
  );
}

/** On a phone, its rows become blocks with a label before each cell. For tables that hold sentences. @param {HTMLElement} wrapped from `table` */
export function stacking(wrapped) {
  const heads = [...wrapped.querySelectorAll("th")].map((head) => head.textContent ?? "");
  for (const cell of wrapped.querySelectorAll("td")) cell.dataset.head = heads[cell.cellIndex];
  wrapped.classList.add("stacking");
  return wrapped;
}

/** @param {string} title @param {Child[]} body */
export function dialog(title, ...body) {
  const box = h("dialog", { "aria-label": title, closedby: "any" });
  box.onclose = () => box.remove();
  fill(
    box,
    h(
      "div",
      { class: "stack" },
      h(
        "div",
        { class: "row" },
        h("h2", {}, title),
        button("Close", () => box.close(), "quiet"),
      ),
      body,
    ),
  );
  document.body.append(box);
  box.showModal();
  return box;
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
 * Runs `load`, and says in `status` if it fails, so that a stale figure is never taken for a fresh one.
 *
 * @param {Element} status @param {AbortSignal} signal @param {() => Promise<unknown>} load
 */
export async function attempt(status, signal, load) {
  try {
    await load();
    fill(status);
  } catch (error) {
    if (signal.aborted) return;
    const problem = failure(error);
    if (status.textContent !== problem.textContent) fill(status, problem);
    if (!(error instanceof Error && "status" in error)) throw error;
  }
}
