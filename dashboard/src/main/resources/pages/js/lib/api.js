import { showProgress } from "./progress.js";

/** The status of a `Problem` for work that the user stopped. */
const STOPPED = 499;
/** Behind a load balancer, a poll may reach an instance that does not have the job. */
const MOST_MISSES = 20;

/** A refusal by the service, or a failure to reach it (status 0). */
export class Problem extends Error {
  /** What can be shown all the same. @type {HTMLElement | undefined} */
  known;

  /** @param {number} status @param {string} detail @param {FieldError[]} [errors] */
  constructor(status, detail, errors = []) {
    super(detail);
    this.status = status;
    this.errors = errors;
    this.isOutage = status === 0 || (status >= 502 && status <= 504);
  }
}

/** @param {object} query */
export function search(query) {
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== "");
  const text = new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
  return text && `?${text.replaceAll("%3A", ":")}`;
}

/** @param {string} path @param {object} [query] */
export const address = (path, query = {}) => `api/v1${path}${search(query)}`;

/** Whom the page shows as signed in, and how far the service's clock is ahead of this device's, in milliseconds. */
export const caller = { name: "", clockAhead: 0 };

/** The present by the service's clock. */
export const serviceTime = () => new Date(Date.now() + caller.clockAhead).toISOString();

/**
 * `version` holds the ETag of what was read: a change is refused if that is out of date, and an answer renews it. With `create`, a
 * change is refused if there is anything.
 *
 * @typedef {{query?: object, body?: object | string, signal?: AbortSignal, accept?: string, wait?: number, version?: {value: string}, create?: boolean}} Options
 */

/** A browser reads a chosen file only as it was then. @param {Blob} file */
async function isReadable(file) {
  try {
    await file.stream().pipeTo(new WritableStream());
    return true;
  } catch {
    return false;
  }
}

/**
 * One exchange. Whatever takes the service more than `wait` seconds may come back as a job.
 *
 * @param {string} method @param {string} path @param {Options} options
 */
function exchange(method, path, { query, body, signal, accept = "application/json", wait = 1, version, create }) {
  const raw = body instanceof Blob || typeof body === "string";
  const headers = new Headers({
    "X-Requested-With": "ropetwin",
    Accept: accept,
    Prefer: `respond-async, wait=${wait}`,
  });
  if (caller.name) headers.set("X-Signed-In-As", encodeURIComponent(caller.name));
  if (version?.value && method !== "GET") headers.set("If-Match", version.value);
  if (create) headers.set("If-None-Match", "*");
  if (body instanceof Blob) headers.set("Content-Type", "application/octet-stream");
  else if (body !== undefined) headers.set("Content-Type", raw ? "application/yaml" : "application/json");
  // A job is also deleted while the page is closing.
  const keepalive = method === "DELETE";
  const request = { method, headers, signal, keepalive, body: raw ? body : JSON.stringify(body) };
  return fetch(address(path, query), request).catch(async () => {
    if (signal?.aborted) throw signal.reason;
    if (body instanceof Blob && !(await isReadable(body)))
      throw new Problem(400, "The file has been changed or moved since you chose it. Choose it again.");
    throw new Problem(0, "The service cannot be reached.");
  });
}

/** @param {Response} response @param {string} path @param {Options} [options] @returns {Promise<any>} */
async function content(response, path, { version, signal } = {}) {
  const text = await response.text().catch(() => {
    throw signal?.aborted ? signal.reason : new Problem(0, "The service's answer broke off.");
  });
  // The header has whole seconds and took time to come, so only a clock that is well out is corrected.
  const ahead = Date.parse(response.headers.get("Date") ?? "") - Date.now();
  if (path === "/session" && !Number.isNaN(ahead)) caller.clockAhead = ahead > -1500 && ahead < 0 ? 0 : ahead;
  if (response.ok && version) version.value = response.headers.get("ETag") ?? version.value;
  const json = text && response.headers.get("Content-Type")?.includes("json") ? JSON.parse(text) : undefined;
  if (response.ok) return json ?? text;
  if (response.status === 401 && path !== "/session") dispatchEvent(new Event("signed-out"));
  /** @type {Schema<"Problem"> | undefined} */
  const problem = json;
  const detail = problem?.detail ?? `The service answered ${response.status}.`;
  throw new Problem(response.status, detail, problem?.problems ?? problem?.errors);
}

/** If this fails, the service drops the job by itself. @param {string} id */
const deleteJob = (id) => exchange("DELETE", `/jobs/${idPart(id)}`, {}).catch(() => {});

/**
 * Polls a job, with the progress bar, until it has its answer. If the user stops it, or `signal` is aborted, it is deleted.
 *
 * @param {Response} accepted @param {AbortSignal} [signal]
 */
async function follow(accepted, signal) {
  /** @type {Schema<"Job">} */
  const { id } = await accepted.json();
  const stop = new AbortController();
  const wanted = AbortSignal.any(signal ? [signal, stop.signal] : [stop.signal]);
  const progress = showProgress(() => stop.abort(new Problem(STOPPED, "Stopped before it was finished.")));
  const abandon = () => deleteJob(id);
  wanted.addEventListener("abort", abandon);
  try {
    for (let misses = 0; ; ) {
      const response = await exchange("GET", `/jobs/${idPart(id)}`, { signal: wanted });
      if (response.status === 202) {
        misses = 0;
        progress.report(/** @type {Schema<"Job">} */ (await response.json()).progress);
      } else if (response.status !== 404 || ++misses === MOST_MISSES) return { id, response };
    }
  } finally {
    wanted.removeEventListener("abort", abandon);
    progress.end();
  }
}

/**
 * An object goes as JSON, a string as YAML and a file as it is.
 *
 * @template {Method} M
 * @template {PathFor<M>} P
 * @param {M} method @param {P} path @param {Options & {query?: QueryOf<M, P>}} [options]
 * @returns {Promise<AnswerOf<M, P>>}
 */
export async function send(method, path, options = {}) {
  const first = await exchange(method, path, options);
  if (first.status !== 202) return content(first, path, options);
  const { id, response } = await follow(first, options.signal);
  return content(response, path, options).finally(() => deleteJob(id));
}

/**
 * Has a file made as a job, and gives the address from which the browser can open or save it.
 *
 * @template {PathFor<"GET">} P
 * @param {P} path @param {QueryOf<"GET", P>} query @param {AbortSignal} signal
 */
export async function prepare(path, query, signal) {
  const first = await exchange("GET", path, { query, signal, wait: 0 });
  const { id, response } = first.status === 202 ? await follow(first, signal) : { id: undefined, response: first };
  if (!response.ok) await content(response, path);
  await response.body?.cancel();
  return address(path, { ...query, job: id });
}

/**
 * @template {PathFor<"GET">} P
 * @param {P} path @param {QueryOf<"GET", P>} [query] @param {AbortSignal} [signal]
 */
export const get = (path, query, signal) => send("GET", path, { query, signal });

/**
 * @template {PathFor<"POST">} P
 * @param {P} path @param {object} body @param {QueryOf<"POST", P>} [query] @param {AbortSignal} [signal]
 */
export const post = (path, body, query, signal) => send("POST", path, { body, query, signal });

// These give a part of a path, typed as the OpenAPI document writes it, so that the path picks the type of its answer.

/** @param {string} id */
export const idPart = (id) => /** @type {"{id}"} */ (encodeURIComponent(id));

/** @param {string} name */
export const namePart = (name) => /** @type {"{name}"} */ (encodeURIComponent(name));

/** @param {string} id @returns {AssetPath} */
export const assetPath = (id) => `/assets/${idPart(id)}`;

/** @param {string} name @returns {StructurePath} */
export const structurePath = (name) => `/structures/${namePart(name)}`;
