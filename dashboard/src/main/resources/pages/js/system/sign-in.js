import { post } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { form, input, submit } from "../lib/forms.js";
import { failure } from "../lib/parts.js";
import { providerButton } from "./provider.js";
import { tellTabs } from "./tabs.js";

/** @param {HTMLElement} root @param {() => unknown} done @param {string} [why] a sign-in failed */
export function signInPage(root, done, why) {
  document.title = "Sign in · ropetwin";
  const hint =
    "The service prints a sign-in link on its first start. The demo prints a new one at each start. An administrator can make you a token of your own.";
  const token = input("Token", "token", { type: "password", required: true, autocomplete: "current-password", hint });
  const signIn = form(
    async (body) => {
      await post("/session", body);
      tellTabs();
      done();
    },
    token,
    submit("Sign in"),
  );
  fill(
    root,
    h(
      "section",
      { class: "card narrow" },
      h("h1", {}, "Sign in to ropetwin"),
      why && failure(why),
      providerButton(),
      signIn,
    ),
  );
  token.querySelector("input")?.focus();
}
