import { assetPath, Problem, send } from "../lib/api.js";
import { fill, h, patch } from "../lib/dom.js";
import { plural } from "../lib/format.js";
import { field, form, submit } from "../lib/forms.js";
import { live } from "../lib/live.js";
import { banner, button, card, choices, failure, notice, warnings } from "../lib/parts.js";
import { assetLink } from "../lib/route.js";
import { EXAMPLES } from "./examples.js";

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
 * @param {string} text @param {(text: string, dryRun: boolean) => Promise<Child>} save gives what to show beside the editor
 */
export function editor(text, save) {
  const area = h("textarea", { class: "code yaml", spellcheck: "false", wrap: "off", autocapitalize: "off" }, text);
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
    async (_, pressed) => {
      fill(result);
      number();
      try {
        fill(result, await save(area.value, pressed === "check"));
      } catch (error) {
        if (!(error instanceof Problem) || error.errors.length === 0) throw error;
        showFaults(error.errors);
      }
    },
    h(
      "div",
      { class: "split" },
      h(
        "div",
        { class: "stack" },
        entry,
        h("div", { class: "row" }, submit("Save", "save"), submit("Check", "check", "")),
      ),
      result,
    ),
  );
  area.oninput = () => number();
  number();
  return element;
}

/** A definition with warnings is accepted, but is not called sound. @param {Outcome} answer @param {boolean} dryRun */
export function verdict({ outcome, warnings: warned = [] }, dryRun) {
  const checked = `The definition ${warned.length > 0 ? "can be read" : "is sound"}. Nothing is saved yet.`;
  const saved = outcome === "unchanged" ? "Nothing has changed." : "Saved.";
  return [warnings(warned), banner(warned.length > 0 ? "info" : "ok", dryRun ? checked : saved)];
}

const RECOUNTS =
  "Saving says that the old definition was wrong: the whole history is counted again. For a change that happened on a date, use Correct or replace.";

/** @param {HTMLElement} root @param {TwinContext} asset */
export async function definitionTab(root, asset, about = RECOUNTS) {
  const text = String(await send("GET", asset.path, { accept: "application/yaml", signal: asset.signal }));
  fill(
    root,
    card(
      "Definition",
      about,
      editor(text, async (body, dryRun) => {
        const answer = await send("PUT", asset.path, { body, query: { dryRun } });
        if (!dryRun) asset.refresh();
        return verdict(answer, dryRun);
      }),
    ),
  );
}

/** @type {Page} */
export function newAssetPage(root, signal, example = "Stay cable") {
  /** @param {string} body @param {boolean} dryRun */
  async function save(body, dryRun) {
    const id = /^(?:id|\{?\s*"id")\s*:\s*["']?([^\s"',#]+)/m.exec(body)?.[1];
    if (!id) throw new Problem(400, "", [{ field: "id", message: "is missing" }]);
    if (live.assets.has(id))
      throw new Problem(400, "", [
        { field: "id", message: `${id} exists. Choose another id, or edit that asset on its own page` },
      ]);
    const answer = await send("PUT", assetPath(id), { body, query: { dryRun } });
    if (dryRun) return verdict(answer, true);
    // The asset's page lists them for as long as they hold.
    if (answer.warnings?.length)
      notice("warning", `${id} is saved, with ${plural(answer.warnings.length, "warning")}.`);
    else notice("ok", `${id} is ready for readings.`);
    location.hash = assetLink(id, "files");
  }
  const titles = Object.keys(EXAMPLES).map((title) => /** @type {[string, string]} */ ([title, title]));
  fill(
    root,
    h(
      "div",
      { class: "row" },
      h("h1", {}, "New asset"),
      choices("Start from", titles, example, (title) => newAssetPage(root, signal, title)),
    ),
    card("Describe the rope", "Replace the example's figures with your own.", editor(EXAMPLES[example], save)),
  );
}
