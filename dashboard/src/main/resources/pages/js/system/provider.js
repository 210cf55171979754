// Signing in at the company's OpenID Connect provider, which takes the browser away from these pages and back.

import { get } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { tellTabs } from "./tabs.js";

const WANTED = "ropetwin-wanted-page";

const FAILURES = new Map([
  ["away", "The sign-in provider cannot be reached. Try again later, or use a token."],
  ["stale", "That sign-in took too long, or was begun elsewhere. Try again."],
  ["refused", "The sign-in was cancelled or refused. The service's log has the reason."],
  ["no-group", "Your account is in no group that may use ropetwin. Ask an administrator."],
]);

/** It is hidden unless the service has a provider. */
export function providerButton() {
  const place = h("div", { class: "stack" });
  place.hidden = true;
  const remember = () => sessionStorage.setItem(WANTED, location.hash);
  get("/session/oidc").then(
    ({ label, address }) => {
      if (!address) return;
      fill(
        place,
        h("div", {}, h("a", { class: "button primary", href: address, onclick: remember }, `Sign in with ${label}`)),
        h("p", { class: "soft" }, "Or use a token."),
      );
      place.hidden = false;
    },
    () => {},
  );
  return place;
}

/** On coming back from the provider, restores the address that was wanted, and gives the reason if the sign-in failed. */
export function comeBack() {
  const outcome = /^#(?:signed-in|sign-in-failed=(.*))$/.exec(location.hash);
  if (!outcome) return undefined;
  history.replaceState(null, "", location.pathname + (sessionStorage.getItem(WANTED) || "#/"));
  sessionStorage.removeItem(WANTED);
  if (outcome[1] === undefined) tellTabs();
  return FAILURES.get(outcome[1]);
}
