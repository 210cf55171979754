// What the controls of a form hold, and what is wrong with it.
import { display } from "./format.js";
import { instantsOf, wallClock } from "./zone.js";

/** @param {Element} scope */
export const controls = (scope) => /** @type {HTMLInputElement[]} */ ([...scope.querySelectorAll("[name]")]);

/** The times that a control may mean. One that was given, and left as it was, keeps its fraction of a second. @param {HTMLInputElement} control */
function timesOf({ value, dataset: { instant } }) {
  if (instant && Date.parse(`${wallClock(display.zone, Date.parse(instant))}Z`) === Date.parse(`${value}Z`))
    return [instant];
  return instantsOf(display.zone, value).map((time) => new Date(time).toISOString().replace(".000", ""));
}

/** As the API takes it; undefined if it is empty, or a time that is not one instant. @param {HTMLInputElement} control */
export function read(control) {
  const text = control.value.trim();
  if (!text || (control.type === "checkbox" && !control.checked)) return undefined;
  if (control.type === "checkbox") return true;
  if (control.type === "datetime-local") {
    const times = timesOf(control);
    return times.length === 1 ? times[0] : undefined;
  }
  return control.type === "number" ? Number(text) : text;
}

/** The reverse of `read`, from text. @param {HTMLInputElement} control @param {string} value */
export function write(control, value) {
  if (control.type === "checkbox") control.checked = value !== "";
  else if (control.type !== "datetime-local") control.value = value;
  else {
    control.value = value && wallClock(display.zone, Date.parse(value));
    control.dataset.instant = value;
  }
}

/** What is filled in. The name `storm.from` gives `{storm: {from}}`. @param {Element} scope */
export function values(scope) {
  /** @type {Record<string, any>} */
  const result = {};
  for (const control of controls(scope)) {
    const value = control.disabled ? undefined : read(control);
    if (value === undefined) continue;
    const keys = control.name.split(".");
    let parent = result;
    for (const key of keys.slice(0, -1)) parent = parent[key] ??= {};
    parent[keys[keys.length - 1]] = value;
  }
  return result;
}

/** @param {HTMLInputElement} control */
function faultOf(control) {
  const text = control.value.trim();
  if (control.validity.badInput)
    return control.type === "datetime-local" ? "Give the time too, such as 00:00:00." : "This cannot be read.";
  if (!text) return control.required ? "This must say something." : undefined;
  const { example } = control.dataset;
  if (example && /^[-+\d.,\s]+(e[-+]?\d+)?$/i.test(text)) return `Give the unit too, as in ${example}.`;
  const times = control.type === "datetime-local" ? timesOf(control).length : 1;
  if (times === 0) return `There is no such time in ${display.zone}: the clocks went forward.`;
  return times > 1
    ? `This time came twice in ${display.zone}. Choose UTC under Display, and give it in that.`
    : undefined;
}

/** What a browser lets through, but must not be sent. @param {Element} scope @returns {FieldError[]} */
export const faultsOf = (scope) =>
  controls(scope).flatMap((control) => {
    const message = !control.disabled && faultOf(control);
    return message ? { field: control.dataset.field ?? control.name, message } : [];
  });
