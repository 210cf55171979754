import { Problem } from "../lib/api.js";
import { fill, h, patch } from "../lib/dom.js";
import { keepDraft } from "../lib/draft.js";
import { field, form, submit } from "../lib/forms.js";
import { mayChange } from "../lib/live.js";
import { button, failure, notice } from "../lib/parts.js";

/** Where the key at a path such as `segments[1].rope.diameter` is written, or else its nearest parent. @param {string} text @param {string} path */
function locate(text, path) {
  let [start, end] = [0, 0];
  for (const [, key, index] of path.matchAll(/([\w-]+)(?:\[(\d+)\])?/g)) {
    const found = new RegExp(`(?<![\\w-])${key}"?\\s*:`).exec(text.slice(end));
    if (!found) break;
    [start, end] = [end + found.index, end + found.index + found[0].length];
    const items = index ? [...text.slice(end).matchAll(/^( *)- /gm)] : [];
    const item = items.filter((each) => each[1] === items[0][1])[Number(index)];
    if (item) start = end += item.index + item[0].length;
  }
  return end > 0 ? start : undefined;
}

/**
 * YAML with its faults shown at the lines they are on.
 *
 * @param {string} text
 * @param {(text: string, dryRun: boolean, others: Record<string, any>) => Promise<Child>} save gives what to show beside the editor
 * @param {{draft?: string, above?: Child}} [options] the name of its draft, and more controls
 */
export function editor(text, save, { draft = "definition", above } = {}) {
  const area = h(
    "textarea",
    {
      name: "yaml",
      class: "code yaml",
      readonly: !mayChange(),
      spellcheck: "false",
      wrap: "off",
      autocapitalize: "off",
    },
    text,
  );
  const [gutter, result] = [
    h("div", { class: "code gutter", "aria-hidden": true }),
    h("div", { class: "stack close" }),
  ];
  /** @param {number[]} [faulty] */
  function number(faulty = []) {
    const lines = area.value.split("\n");
    area.rows = Math.max(12, lines.length + 1);
    area.ariaInvalid = String(faulty.length > 0);
    patch(
      gutter,
      lines.map((_, i) => h("div", { class: faulty.includes(i + 1) ? "faulty" : undefined }, i + 1)),
    );
  }
  /** @param {FieldError[]} errors */
  function showFaults(errors) {
    const lines = area.value.split("\n");
    const faults = errors.map(({ field: path = "", message }) => {
      const offset = locate(area.value, path);
      const line =
        offset === undefined ? Number(/line (\d+)/.exec(message)?.[1]) : area.value.slice(0, offset).split("\n").length;
      const box = failure(path ? `${path}: ${message}` : message);
      function go() {
        const start = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
        area.focus();
        area.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
      }
      if (line) box.prepend(button(`Line ${line}`, go));
      return { line, box };
    });
    number(faults.map(({ line }) => line));
    fill(
      result,
      faults.map(({ box }) => box),
    );
  }
  const entry = field("Definition, in YAML", area, "Every quantity carries its unit.");
  entry.append(h("div", { class: "editor" }, gutter, area), entry.lastChild ?? "");
  const element = form(
    async (others, { pressed, fresh }) => {
      fill(result);
      number();
      fresh.addEventListener("abort", () => result.querySelector(".banner.critical") || fill(result));
      try {
        const shown = await save(area.value, pressed === "check", others);
        // Typed on meanwhile, it is no longer what was checked or saved.
        if (fresh.aborted)
          return pressed === "check" || notice("warning", "It was saved as it stood before your last changes.");
        if (pressed !== "check") forget();
        fill(result, shown);
      } catch (error) {
        if (!(error instanceof Problem) || error.errors.length === 0) throw error;
        showFaults(error.errors);
      }
    },
    above,
    h(
      "div",
      { class: "split" },
      h(
        "div",
        { class: "stack" },
        entry,
        mayChange() && h("div", { class: "row" }, submit("Save", "save"), submit("Check", "check", "")),
      ),
      result,
    ),
  );
  area.oninput = () => number();
  const forget = keepDraft(element, draft);
  number();
  return element;
}
