// A field's name is the key that the API knows it by, so that a refusal can be shown at the field.

import { Problem } from "./api.js";
import { fill, h } from "./dom.js";
import { display, some } from "./format.js";
import { empty, failure } from "./parts.js";
import { controls, faultsOf, read, values } from "./values.js";
import { wallClock } from "./zone.js";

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

/** A number that is typed with its unit, which it must not lack. @param {string} label @param {string} name @param {string} example @param {Attributes & {hint?: string}} [options] */
export const quantityInput = (label, name, example, options) =>
  input(label, name, { hint: `Such as ${example}`, ...options, "data-example": example });

/** In the page's zone. @param {string} label @param {string} name @param {{value?: string, hint?: string, required?: boolean}} [options] */
export function timeInput(label, name, { value, ...options } = {}) {
  const known = value && !Number.isNaN(Date.parse(value)) ? value : undefined;
  return input(`${label} (${display.zone})`, name, {
    type: "datetime-local",
    step: 1,
    value: known && wallClock(display.zone, Date.parse(known)),
    "data-instant": known,
    ...options,
  });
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

/** @param {Element} part of a form that exists only afterwards @param {() => unknown} listener called once that has been emptied */
export const onReset = (part, listener) =>
  queueMicrotask(() => part.closest("form")?.addEventListener("reset", () => setTimeout(listener)));

/** Tells a form that a script has changed what it holds. @param {Element} part */
export const edited = (part) => part.dispatchEvent(new Event("input", { bubbles: true }));

/**
 * What goes with one submission. `fresh` is aborted once the form no longer holds what was sent. `id` stays the same while it does,
 * so that what is sent twice counts once.
 *
 * @typedef {{pressed: string, fresh: AbortSignal, id: string}} Submission
 */

const randomName = () =>
  [...crypto.getRandomValues(new Uint8Array(5))].map((byte) => byte.toString(16).padStart(2, "0")).join("");

/** FNV-1a. @param {string} text */
const fingerprint = (text) =>
  (
    [...text].reduce((hash, letter) => Math.imul(hash ^ (letter.codePointAt(0) ?? 0), 0x1000193), 0x811c9dc5) >>> 0
  ).toString(16);

/**
 * A form that runs `act` once at a time, and shows a refusal at the fields that it names.
 *
 * @param {(values: Record<string, any>, submission: Submission) => unknown} act @param {Child[]} children
 */
export function form(act, ...children) {
  const status = h("div");
  const element = h("form", { class: "stack" }, children, status);
  element.dataset.once = randomName();
  let current = new AbortController();
  element.addEventListener("input", () => current.abort());
  element.addEventListener("reset", () => {
    element.dataset.once = randomName();
    current.abort();
  });
  element.onsubmit = async (event) => {
    event.preventDefault();
    if (element.ariaBusy === "true") return;
    element.ariaBusy = "true";
    current.abort();
    current = new AbortController();
    fill(status);
    for (const error of element.querySelectorAll(".error")) error.remove();
    for (const control of controls(element)) control.removeAttribute("aria-invalid");
    try {
      const faults = faultsOf(element);
      if (faults.length > 0) throw new Problem(400, "", faults);
      const pressed = event.submitter?.getAttribute("value") ?? "";
      const held = controls(element).map((control) => [
        // A time is the same in any zone.
        control.type === "datetime-local" ? read(control) : control.value,
        control.checked,
        [...(control.files ?? [])].map((file) => file.lastModified),
      ]);
      await act(values(element), {
        pressed,
        fresh: current.signal,
        id: element.dataset.once + fingerprint(JSON.stringify([pressed, held])),
      });
    } catch (error) {
      // The page has been left, or the form edited.
      if (error instanceof DOMException && error.name === "AbortError") return;
      const errors = error instanceof Problem ? error.errors : [];
      const unplaced = errors.filter((each) => !place(element, each));
      fill(
        status,
        errors.length === 0
          ? failure(error)
          : unplaced.map((each) => failure(each.field ? `${each.field}: ${each.message}` : each.message)),
      );
      element.querySelector(/** @type {"input"} */ ("[aria-invalid]"))?.focus();
      if (!(error instanceof Problem)) throw error;
    } finally {
      element.ariaBusy = "false";
    }
  };
  return element;
}

/**
 * A form whose answer shows in `place` for just as long as the form holds the question. Every preview and what-if is one.
 *
 * @param {HTMLElement} place @param {(values: Record<string, any>, submission: Submission) => Promise<Child>} ask @param {Child[]} children
 */
export const question = (place, ask, ...children) =>
  form(async (given, submission) => {
    fill(place, empty("Working it out…"));
    submission.fresh.addEventListener("abort", () => fill(place));
    const answer = await ask(given, submission).finally(() => {
      // A refusal goes out of date just as an answer does.
      submission.fresh.throwIfAborted();
      fill(place);
    });
    const shown = h("div", { class: "stack", id: "preview", tabindex: -1 }, answer);
    fill(place, shown);
    shown.focus();
  }, children);

/** The button of a preview. It sends what was previewed, and reads no field. @param {string} label @param {() => Promise<unknown>} send @param {Child} [beside] */
export const confirmation = (label, send, beside) =>
  form(
    () =>
      send().catch((error) => {
        throw error instanceof Problem && error.isOutage
          ? new Problem(
              error.status,
              `${error.message} It may or may not have gone through. Send it again: it counts once.`,
            )
          : error;
      }),
    h("div", { class: "row" }, submit(label), beside),
  );

/** @param {HTMLFormElement} form @param {FieldError} error */
function place(form, { field, message }) {
  const control = controls(form).find((each) => !each.disabled && (each.dataset.field ?? each.name) === field);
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
  const chosen = h("div", { role: "status", class: "anywhere" });
  const zone = h(
    "div",
    { class: "drop" },
    h("label", { for: chooser.id }, label),
    h("small", {}, hint),
    chooser,
    chosen,
  );
  /** @param {File[]} files */
  function receive(files) {
    if (files.length > 1 && !multiple) return fill(chosen, failure("Drop one file at a time."));
    if (files.length === 0) return;
    fill(
      chosen,
      some(
        files.map(({ name }) => name),
        3,
      ),
    );
    take(files[0], files);
  }
  chooser.onchange = () => {
    const files = [...(chooser.files ?? [])];
    // Otherwise choosing a mended file of the same name would be no change.
    chooser.value = "";
    receive(files);
  };
  zone.ondragover = (event) => {
    event.preventDefault();
    zone.classList.add("over");
  };
  zone.ondragleave = () => zone.classList.remove("over");
  zone.ondrop = (event) => {
    event.preventDefault();
    zone.classList.remove("over");
    receive([...(event.dataTransfer?.files ?? [])]);
  };
  return zone;
}
