// A field's name is the key that the API knows it by, so that a refusal can be shown at the field.

import { Problem } from "./api.js";
import { fill, h } from "./dom.js";
import { iso, seconds } from "./format.js";
import { failure } from "./parts.js";

/** @typedef {import("./dom.js").Attributes} Attributes */

let fieldCount = 0;

/** @param {string} label @param {HTMLElement} control @param {string} [hint] */
export function field(label, control, hint) {
  control.id = `field-${++fieldCount}`;
  const text = h("label", { for: control.id }, label);
  if (control.matches("[type=checkbox]")) return h("div", { class: "field check" }, control, text);
  if (hint) control.setAttribute("aria-describedby", `${control.id}-hint`);
  const whole = control.matches("textarea");
  return h(
    "div",
    { class: whole ? "field whole" : "field" },
    text,
    control,
    hint && h("small", { id: `${control.id}-hint` }, hint),
  );
}

/** @param {string} label @param {string} name @param {Attributes & {hint?: string}} [options] */
export const input = (label, name, { hint, ...attributes } = {}) =>
  field(label, h("input", { name, autocomplete: "off", ...attributes }), hint);

/** @param {string} label @param {string} name @param {Attributes & {hint?: string}} [options] */
export const numberInput = (label, name, options) => input(label, name, { type: "number", step: "any", ...options });

/** @param {string} label @param {string} name @param {{value?: string, hint?: string, required?: boolean}} [options] */
export function timeInput(label, name, { value, ...options } = {}) {
  const known = value && Date.parse(value) ? iso(seconds(value)).slice(0, 19) : undefined;
  return input(`${label} (UTC)`, name, { type: "datetime-local", step: 1, value: known, ...options });
}

/** @param {(string | [string, string])[]} items values, or values with their text @param {string} [chosen] */
export const options = (items, chosen) =>
  items
    .map((item) => (typeof item === "string" ? [item, item] : item))
    .map(([value, text]) => h("option", { value, selected: value === chosen }, text));

/** @param {string} label @param {string} name @param {(string | [string, string])[]} items @param {string} [chosen] */
export const select = (label, name, items, chosen) => field(label, h("select", { name }, options(items, chosen)));

/** @param {string} label @param {string} name */
export const textArea = (label, name, required = false) => field(label, h("textarea", { name, rows: 2, required }));

/** @param {Child[]} children */
export const fields = (...children) => h("div", { class: "fields" }, children);

/** @param {string} text @param {string} [value] @param {string} [kind] */
export const submit = (text, value, kind = "primary") => h("button", { type: "submit", value, class: kind }, text);

/** Hides a field that does not apply, and keeps its value out of what is sent. @param {Element} scope @param {string} name @param {boolean} applies */
export function offer(scope, name, applies) {
  for (const control of controls(scope).filter((each) => each.name === name)) {
    control.disabled = !applies;
    control.closest(".field")?.toggleAttribute("hidden", !applies);
  }
}

/** @param {Element} scope */
const controls = (scope) => /** @type {HTMLInputElement[]} */ ([...scope.querySelectorAll("[name]")]);

/** What is filled in, as the API takes it. The name `storm.from` gives `{storm: {from}}`. @param {Element} scope */
export function values(scope) {
  /** @type {Record<string, any>} */
  const result = {};
  for (const control of controls(scope)) {
    const text = control.value.trim();
    if (!text || control.disabled || (control.type === "checkbox" && !control.checked)) continue;
    const keys = control.name.split(".");
    let parent = result;
    for (const key of keys.slice(0, -1)) parent = parent[key] ??= {};
    /** @type {Record<string, () => unknown>} */
    const readers = {
      number: () => Number(text),
      checkbox: () => true,
      "datetime-local": () => iso(seconds(`${text}Z`)),
    };
    parent[keys[keys.length - 1]] = readers[control.type]?.() ?? text;
  }
  return result;
}

/**
 * A form that runs `act` once at a time, and shows a refusal at the fields that it names.
 *
 * @param {(values: Record<string, any>, pressed: string) => unknown} act @param {Child[]} children
 */
export function form(act, ...children) {
  const status = h("div");
  const element = h("form", { class: "stack" }, children, status);
  element.onsubmit = async (event) => {
    event.preventDefault();
    if (element.ariaBusy === "true") return;
    element.ariaBusy = "true";
    fill(status);
    for (const error of element.querySelectorAll(".error")) error.remove();
    for (const control of controls(element)) control.removeAttribute("aria-invalid");
    try {
      await act(values(element), event.submitter?.getAttribute("value") ?? "");
    } catch (error) {
      // The page has been left.
      if (error instanceof DOMException && error.name === "AbortError") return;
      const errors = error instanceof Problem ? error.errors : [];
      const unplaced = errors.filter((each) => !place(element, each));
      if (errors.length === 0) fill(status, failure(error));
      else
        fill(
          status,
          unplaced.map((each) => failure(each.field ? `${each.field}: ${each.message}` : each.message)),
        );
      element.querySelector(/** @type {"input"} */ ("[aria-invalid]"))?.focus();
      if (!(error instanceof Problem)) throw error;
    } finally {
      element.ariaBusy = "false";
    }
  };
  return element;
}

/** @param {HTMLFormElement} form @param {FieldError} error */
function place(form, { field, message }) {
  const control = controls(form).find((each) => (each.dataset.field ?? each.name) === field);
  if (!control) return false;
  control.setAttribute("aria-invalid", "true");
  control.closest("details")?.setAttribute("open", "");
  control.after(h("span", { class: "error", role: "alert" }, message.charAt(0).toUpperCase() + message.slice(1)));
  return true;
}

/**
 * A place to drop a file, or to choose one.
 *
 * @param {string} label @param {string} hint @param {(file: File, all: File[]) => unknown} take
 */
export function dropZone(label, hint, take, multiple = false) {
  const chooser = h("input", { type: "file", multiple, id: `field-${++fieldCount}` });
  const zone = h("div", { class: "drop" }, h("label", { for: chooser.id }, label), h("small", {}, hint), chooser);
  chooser.onchange = () => chooser.files?.[0] && take(chooser.files[0], [...chooser.files]);
  zone.ondragover = (event) => {
    event.preventDefault();
    zone.classList.add("over");
  };
  zone.ondragleave = () => zone.classList.remove("over");
  zone.ondrop = (event) => {
    event.preventDefault();
    zone.classList.remove("over");
    const files = event.dataTransfer?.files;
    if (!files?.length) return;
    if (files.length > 1 && !multiple) {
      zone.append(failure("Drop one file at a time."));
      return;
    }
    zone.querySelector(".banner")?.remove();
    chooser.files = files;
    take(files[0], [...files]);
  };
  return zone;
}
