// Everything on a page is built here. Text only ever becomes a text node, so nothing that a user wrote can become markup.

/** @typedef {Record<string, string | number | boolean | null | undefined | ((event: any) => unknown)>} Attributes */

const HANDLERS = /** @type {const} */ (["onclick", "onchange", "oninput", "onkeydown"]);

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag @param {Attributes} [attributes] @param {Child[]} children
 */
export function h(tag, attributes = {}, ...children) {
  return build(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} K
 * @param {K} tag @param {Attributes} [attributes] @param {Child[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  return build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * @template {HTMLElement | SVGElement} E
 * @param {E} element @param {Attributes} attributes @param {Child[]} children
 */
function build(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") Object.assign(element, { [name]: value });
    else if (value == null) continue;
    else if (name === "fill" || name === "stroke") element.style[name] = String(value);
    else if (typeof value !== "boolean" || name.startsWith("aria-")) element.setAttribute(name, String(value));
    else if (value) element.setAttribute(name, "");
  }
  element.append(...nodes(children));
  return element;
}

/** @param {Child[]} children @returns {Node[]} */
function nodes(children) {
  return children.flatMap((child) => {
    if (Array.isArray(child)) return nodes(child);
    if (child == null || child === false || child === "") return [];
    return child instanceof Node ? child : document.createTextNode(String(child));
  });
}

/** @param {Element} parent @param {Child[]} children */
export function fill(parent, ...children) {
  parent.replaceChildren(...nodes(children));
}

/**
 * Like `fill`, but changes only what differs, so that focus, selection and scrolling outlast a live update. The new
 * nodes may be discarded, so their handlers must not refer to them. `data-key` ties a row to its successor.
 *
 * @param {Element} parent @param {Child[]} children
 */
export function patch(parent, ...children) {
  const focused = document.activeElement;
  merge(parent, nodes(children));
  const moved = focused?.isConnected && focused !== document.activeElement;
  if (moved && focused instanceof HTMLElement) focused.focus({ preventScroll: true });
}

/** @param {Node} node */
const keyOf = (node) => (node instanceof Element ? node.getAttribute("data-key") : null);

/** @param {Element} parent @param {Node[]} wanted */
function merge(parent, wanted) {
  const keyed = new Map([...parent.children].map((child) => [keyOf(child), child]));
  /** @type {Node | null} */
  let next = parent.firstChild;
  for (const fresh of wanted) {
    const key = keyOf(fresh);
    /** @type {Node | null | undefined} */
    const old = key ? keyed.get(key) : next && !keyOf(next) ? next : null;
    const kept = old?.nodeName === fresh.nodeName ? adopt(old, fresh) : fresh;
    if (kept === next) next = kept.nextSibling;
    else parent.insertBefore(kept, next);
  }
  while (next) {
    const stale = next;
    next = next.nextSibling;
    parent.removeChild(stale);
  }
}

/** @param {Node} old @param {Node} fresh */
function adopt(old, fresh) {
  if (
    !(old instanceof HTMLElement || old instanceof SVGElement) ||
    !(fresh instanceof HTMLElement || fresh instanceof SVGElement)
  ) {
    if (old.nodeValue !== fresh.nodeValue) old.nodeValue = fresh.nodeValue;
    return old;
  }
  for (const name of old.getAttributeNames()) {
    if (name !== "open" && !fresh.hasAttribute(name)) old.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) === value) continue;
    // The content security policy forbids the style attribute, but not the object behind it.
    if (name === "style") old.style.cssText = value;
    else old.setAttribute(name, value);
  }
  for (const name of HANDLERS) Object.assign(old, { [name]: fresh[name] });
  merge(old, [...fresh.childNodes]);
  return old;
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}
