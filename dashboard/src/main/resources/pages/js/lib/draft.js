// What was typed and not yet saved outlasts a change of tab, a reload and a new sign-in. It stays in this browser tab.

import { caller } from "./api.js";
import { h } from "./dom.js";
import { banner, button } from "./parts.js";
import { here } from "./route.js";
import { controls, read, write } from "./values.js";

/** A time is kept as an instant, since the zone may be another by then. @typedef {[name: string, value: string][]} Typed */

/** @param {HTMLFormElement} form */
const kept = (form) => controls(form).filter(({ type }) => type !== "file" && type !== "password");

/**
 * Call it once the form is built. Resetting the form forgets its draft, and so does the function that is returned.
 *
 * @param {HTMLFormElement} form @param {string} name among the forms of its page
 * @param {(typed: Typed) => unknown} [prepare] adds the controls that the draft needs
 */
export function keepDraft(form, name, prepare) {
  const key = JSON.stringify(["ropetwin.draft.v1", caller.name, here().path, name]);
  const note = h("div");
  function forget() {
    sessionStorage.removeItem(key);
    note.remove();
  }
  /** @type {{once: string, typed: Typed} | null} */
  const draft = JSON.parse(sessionStorage.getItem(key) ?? "null");
  if (draft) {
    prepare?.(draft.typed);
    restore(form, [...draft.typed]);
    form.dataset.once = draft.once;
    const discard = () => {
      forget();
      dispatchEvent(new Event("redraw"));
    };
    note.append(banner("info", "This is what you had typed and not saved. ", button("Discard it", discard, "link")));
    form.prepend(note);
  }
  form.addEventListener("input", () => {
    const typed = kept(form).map((control) => [
      control.name,
      ["checkbox", "datetime-local"].includes(control.type) ? String(read(control) ?? "") : control.value,
    ]);
    sessionStorage.setItem(key, JSON.stringify({ once: form.dataset.once, typed }));
  });
  form.addEventListener("reset", forget);
  return forget;
}

/** Controls of one name are filled in their order. @param {HTMLFormElement} form @param {Typed} left */
function restore(form, left) {
  for (const control of kept(form)) {
    const index = left.findIndex(([name]) => name === control.name);
    if (index < 0) continue;
    write(control, left.splice(index, 1)[0][1]);
  }
  for (const control of kept(form)) control.dispatchEvent(new Event("change", { bubbles: true }));
}
