/** A refusal by the service, or a failure to reach it (status 0). */
export class Problem extends Error {
  /** @param {number} status @param {string} detail @param {FieldError[]} [errors] */
  constructor(status, detail, errors = []) {
    super(detail);
    this.status = status;
    this.errors = errors;
  }
}

/** @param {Query} query */
export function search(query) {
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== "");
  const text = new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
  return text && `?${text.replaceAll("%3A", ":")}`;
}

/** @param {string} path @param {Query} [query] */
export const address = (path, query = {}) => `api/v1${path}${search(query)}`;

/**
 * An object goes as JSON, a string as YAML and a file as it is.
 *
 * @param {string} method @param {string} path
 * @param {{query?: Query, body?: object | string, signal?: AbortSignal, accept?: string}} [options]
 * @returns {Promise<any>}
 */
export async function send(method, path, { query, body, signal, accept } = {}) {
  const raw = body instanceof Blob || typeof body === "string";
  const headers = new Headers({ "X-Requested-With": "ropetwin", Accept: accept ?? "application/json" });
  if (body instanceof Blob) headers.set("Content-Type", "application/octet-stream");
  else if (body !== undefined) headers.set("Content-Type", raw ? "application/yaml" : "application/json");
  const request = { method, headers, signal, body: raw ? body : JSON.stringify(body) };
  const response = await fetch(address(path, query), request).catch((error) => {
    throw signal?.aborted ? error : new Problem(0, "The service cannot be reached.");
  });
  const text = await response.text();
  const json = text && response.headers.get("Content-Type")?.includes("json") ? JSON.parse(text) : undefined;
  if (response.ok) return json ?? text;
  if (response.status === 401 && path !== "/session") dispatchEvent(new Event("signed-out"));
  throw new Problem(
    response.status,
    json?.detail ?? `The service answered ${response.status}.`,
    json?.problems ?? json?.errors,
  );
}

/** @param {string} path @param {Query} [query] @param {AbortSignal} [signal] */
export const get = (path, query, signal) => send("GET", path, { query, signal });

/** @param {string} path @param {object} body @param {Query} [query] */
export const post = (path, body, query) => send("POST", path, { body, query });

/** @param {string} id */
export const assetPath = (id) => `/assets/${encodeURIComponent(id)}`;

/** An id for a statement, so that sending it twice counts once. @param {string} prefix */
export function newId(prefix) {
  const random = [...crypto.getRandomValues(new Uint8Array(5))].map((byte) => byte.toString(16).padStart(2, "0"));
  return `${prefix}-${random.join("")}`;
}
