// As much of a browser as the pages' logic needs. `npm test` loads it before each file of tests.
import { register } from "node:module";
import { afterEach } from "node:test";
import { JSDOM } from "jsdom";
import { display } from "../../main/resources/pages/js/lib/format.js";

register("./without-charts.js", import.meta.url);

const { window } = new JSDOM("", { url: "http://localhost/" });
for (const name of ["document", "location", "sessionStorage", "Event", "Node", "Element", "HTMLElement", "SVGElement"])
  globalThis[name] = window[name];
globalThis.addEventListener = window.addEventListener.bind(window);
globalThis.dispatchEvent = window.dispatchEvent.bind(window);
globalThis.matchMedia = () => new EventTarget();
// Node's own would keep the process alive.
globalThis.BroadcastChannel = class extends EventTarget {};

afterEach(() => {
  document.body.replaceChildren();
  sessionStorage.clear();
  location.hash = "";
  Object.assign(display, { zone: "UTC", unit: "kN" });
});

export const show = (element) => document.body.appendChild(element);

export const control = (scope, name) => scope.querySelector(`[name="${name}"]`);

export function type(input, text) {
  input.value = text;
  input.dispatchEvent(new Event("input", { bubbles: true }));
}

/** Submits a form, and settles once the form has dealt with the answer. */
export const press = (form, submitter) => form.onsubmit(new window.SubmitEvent("submit", { submitter }));

/** An answer that comes when the test says so. */
export function pending() {
  const answer = {};
  answer.promise = new Promise((resolve, reject) => Object.assign(answer, { resolve, reject }));
  return answer;
}
