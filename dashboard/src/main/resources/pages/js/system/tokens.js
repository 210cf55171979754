import { get, namePart, post, send, serviceTime } from "../lib/api.js";
import { h, patch } from "../lib/dom.js";
import { date, moment, words } from "../lib/format.js";
import { field, fields, form, input, select, submit } from "../lib/forms.js";
import { attempt, button, card, copyable, dialog, table } from "../lib/parts.js";
import { badge } from "../lib/status.js";

/** @type {[string, string][]} */
const ROLES = [
  ["viewer", "Viewer: reads"],
  ["engineer", "Engineer: also changes"],
  ["admin", "Admin: also makes tokens"],
  ["sensor", "Sensor: sends readings"],
];

/** @param {string} [time] */
function expiry(time) {
  if (!time) return "never";
  return Date.parse(time) > Date.parse(serviceTime()) ? moment(time) : badge("warning", `Expired ${moment(time)}`);
}

/** @param {string | undefined} text @param {RegExp} between */
const items = (text, between) =>
  text
    ?.split(between)
    .map((item) => item.trim())
    .filter(Boolean);

/** @param {AbortSignal} signal */
export function tokensCard(signal) {
  const [status, rows] = [h("div"), h("div", { id: "tokens" })];
  /** @param {string} name */
  function revoke(name) {
    const box = dialog(
      `Revoke ${name}`,
      form(
        async () => {
          await send("DELETE", `/tokens/${namePart(name)}`);
          box.close();
          await load();
        },
        h("p", {}, "Whoever uses it is shut out at once. This cannot be undone."),
        h("div", {}, submit("Revoke it")),
      ),
    );
  }
  const load = () =>
    attempt(status, signal, async () => {
      const { tokens } = await get("/tokens", {}, signal);
      patch(
        rows,
        table("Tokens", tokens, [
          { head: "Name", cell: (token) => token.name },
          {
            head: "Role",
            class: "prose",
            cell: (token) => [words(token.role), h("small", {}, (token.structures ?? token.assets).join(", "))],
          },
          { head: "Made", class: "tight", cell: (token) => [date(token.created), token.by && ` by ${token.by}`] },
          { head: "Expires", class: "tight", cell: (token) => expiry(token.expires) },
          { head: "Revoke", class: "number", cell: (token) => button("Revoke…", () => revoke(token.name)) },
        ]),
      );
    });
  const make = form(
    async ({ assets, structures, ...body }) => {
      const { name, role, token } = await post("/tokens", {
        ...body,
        assets: items(assets, /[\s,]+/),
        structures: items(structures, /\n/),
      });
      make.reset();
      dialog(
        `Token for ${name}`,
        h("p", { class: "once" }, "Copy it now. It is not shown again."),
        copyable(token, "Copy the token"),
        role !== "sensor" && [
          h("p", {}, "Or pass on this sign-in link:"),
          copyable(`${location.origin}${location.pathname}#token=${token}`, "Copy the link"),
        ],
      );
      await load();
    },
    fields(
      input("Name", "name", { required: true, hint: "It signs what its holder records" }),
      select("Role", "role", ROLES),
      input("Expires", "expires", { hint: "Such as 90 days or 2030-01-01. Empty is never" }),
      input("Assets", "assets", {
        hint: "For a sensor: the ids it may send for. A structure is written as @North%20bridge",
      }),
      field(
        "Structures",
        h("textarea", { name: "structures", rows: 2 }),
        "One name to a line. Empty gives the whole fleet",
      ),
    ),
    h("div", {}, submit("Make a token")),
  );
  load();
  return card("Tokens", null, status, rows, make);
}
