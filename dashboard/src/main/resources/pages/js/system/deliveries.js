import { get, namePart, post } from "../lib/api.js";
import { fill, h, patch } from "../lib/dom.js";
import { duration, moment, plural, words } from "../lib/format.js";
import { mayChange } from "../lib/live.js";
import { every } from "../lib/pace.js";
import { attempt, banner, button, empty, failure, table, tableCard } from "../lib/parts.js";
import { link } from "../lib/route.js";
import { badge } from "../lib/status.js";

const UNROUTED_SHOWN = 10;

/** @param {Schema<"Routing.Route"> | undefined} route */
const takes = (route) =>
  route && [
    route.structures.join(", ") || "Every structure",
    h(
      "small",
      {},
      route.rules.join(", ") || "every rule",
      route.severity !== "info" && `, from ${route.severity}`,
      route.escalateAfterSeconds != null && `, once unacknowledged for ${duration(route.escalateAfterSeconds)}`,
    ),
  ];

/** @param {Delivery[]} deliveries @param {Schema<"Routing.Route">[]} routes @param {(target: string) => unknown} test */
function deliveryTable(deliveries, routes, test) {
  /** @param {Delivery} delivery */
  const routeOf = ({ target }) => routes.find((route) => route.target === target);
  return table("Deliveries", deliveries, [
    { head: "Target", cell: (delivery) => [delivery.target, h("small", {}, delivery.kind)] },
    { head: "Takes", class: "prose", cell: (delivery) => takes(routeOf(delivery)) },
    {
      head: "State",
      cell: (delivery) =>
        badge(delivery.failingSince ? "critical" : delivery.lastDelivered ? "ok" : "unknown", words(delivery.state)),
    },
    {
      head: "Last delivered",
      class: "tight",
      cell: ({ lastDelivered }) => (lastDelivered ? moment(lastDelivered) : "never"),
    },
    {
      head: "Trouble",
      class: "prose",
      cell: (delivery) => [
        delivery.failingSince && `Failing since ${moment(delivery.failingSince)}: ${delivery.error}`,
        routeOf(delivery)?.unknownStructures.map((name) => h("small", {}, `There is no structure named ${name}.`)),
        delivery.refused.map(({ alert, error }) => h("small", {}, `${alert} was refused: ${error}`)),
      ],
    },
    {
      head: "Test",
      class: "tight",
      cell: (delivery) => mayChange() && routeOf(delivery) && button("Send a test", () => test(delivery.target)),
    },
  ]);
}

/** @param {Schema<"Alert">[]} alerts */
const unrouted = (alerts) =>
  alerts.length > 0 &&
  banner(
    "warning",
    `No target takes ${plural(alerts.length, "open alert")}: `,
    alerts
      .slice(0, UNROUTED_SHOWN)
      .map(({ id, rule }, i) => [i > 0 && ", ", h("a", { href: link("/alerts", { id }) }, id), ` (${rule})`]),
    alerts.length > UNROUTED_SHOWN && " and more",
  );

/** @param {Schema<"Routing">["heartbeat"]} pulse */
function heartbeat(pulse) {
  if (!pulse) return "No heartbeat is set up";
  const last = pulse.lastSent ? `last sent ${moment(pulse.lastSent)}` : "not sent yet";
  return `Heartbeat every ${duration(pulse.everySeconds)}, ${last}`;
}

/** Who is told of what, and whether it arrives. @param {AbortSignal} signal */
export function deliveriesCard(signal) {
  const [status, pulse, warnings, rows] = [h("div"), h("span"), h("div"), h("div", { id: "deliveries" })];
  const tested = h("div", { id: "tested", role: "status" });
  /** @param {string} target */
  async function test(target) {
    fill(tested, banner("info", `Sending a test to ${target}…`));
    // Not by attempt(), which would send it again by itself.
    try {
      const { delivered, answer } = await post(`/deliveries/${namePart(target)}/test`, {});
      const outcome = `The test ${delivered ? "reached" : "did not reach"} ${target}: ${answer}`;
      fill(tested, banner(delivered ? "ok" : "critical", outcome));
    } catch (error) {
      fill(tested, failure(error));
    }
    await load();
  }
  const load = () =>
    attempt(status, signal, async () => {
      const [{ deliveries }, routing] = await Promise.all([
        get("/deliveries", {}, signal),
        get("/deliveries/routing", {}, signal),
      ]);
      patch(pulse, heartbeat(routing.heartbeat));
      patch(
        warnings,
        routing.heartbeat?.problem && banner("critical", `No heartbeat: ${routing.heartbeat.problem}`),
        routing.targets.length > 0 && unrouted(routing.unrouted),
      );
      patch(
        rows,
        deliveries.length > 0
          ? deliveryTable(deliveries, routing.targets, test)
          : empty(
              "Alerts show only here. To send them by webhook, e-mail, MQTT, Slack or Teams, add a notify section to the service's configuration.",
            ),
      );
    });
  every(10_000, signal, load);
  load();
  return tableCard("Delivery of alerts", pulse, h("div", { class: "news" }, status, warnings, tested), rows);
}
