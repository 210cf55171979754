// All state that is worth a link lives in the address: #/assets/stay-12/overview?from=...

import { search } from "./api.js";

export function here() {
  const [path, query = ""] = location.hash.slice(1).split(/\?(.*)/);
  return { path: path || "/", query: Object.fromEntries(new URLSearchParams(query)) };
}

/** @param {string} path @param {Query} [query] */
export const link = (path, query = {}) => `#${path}${search(query)}`;

/** The structure whose sensors' alerts have this as their `asset`. Nothing for a rope's id. @param {string} id */
export const structureOf = (id) => (id.startsWith("@") ? decodeURIComponent(id.slice(1)) : undefined);

/** The reverse of `structureOf`. @param {string} name */
export const structureKey = (name) =>
  `@${encodeURIComponent(name).replace(/[!'()*~]/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`)}`;

/** @param {string} name @param {string} [tab] @param {Query} [query] */
export const structureLink = (name, tab, query) =>
  link(`/structures/${encodeURIComponent(name)}${tab ? `/${tab}` : ""}`, query);

/** @param {string} id a rope's, or a structure's key @param {string} [tab] @param {Query} [query] */
export function assetLink(id, tab, query) {
  const structure = structureOf(id);
  if (structure) return structureLink(structure, tab, query);
  return link(`/assets/${encodeURIComponent(id)}${tab ? `/${tab}` : ""}`, query);
}

/** The link to this page with some of its query changed. @param {Query} changes */
export const changed = (changes) => link(here().path, { ...here().query, ...changes });

/** Changes the query. Typing passes `replace`, so that Back does not step through each letter. @param {Query} changes */
export function setQuery(changes, replace = false) {
  if (replace) location.replace(changed(changes));
  else location.hash = changed(changes);
}

/** @param {AbortSignal} signal @param {() => unknown} listener */
export function onQuery(signal, listener) {
  addEventListener("hashchange", listener, { signal });
}
