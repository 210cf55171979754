package org.ropetwin.cli.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ropetwin.cli.browser.Ropes.START;

import org.junit.jupiter.api.Test;
import org.openqa.selenium.WindowType;

/** What holds for all pages. */
abstract class PageQualities extends Visit {
    PageQualities(Site site, Browser browser) {
        super(site, browser);
    }

    @Test
    void keepsNamesAndCommentsAsText() {
        String markup = "<b id=injected>bold</b> & \"50%\" #1?";
        site.define("markup", Ropes.stay("markup") + "name: '%s'\nstructure: '%s'\n".formatted(markup, markup));
        site.post("markup", "damage", Ropes.breaks(26));

        open("/?q=markup")
                .sees("#fleet", markup)
                .counts("#injected", 0)
                .press(markup)
                .sees("h1", markup)
                .counts("#injected", 0);
        open("/alerts?asset=markup").click("#alerts a").enter("Comment", markup).press("Add comment");
        browser.sees("#alert .trail", markup).counts("#injected", 0);
    }

    @Test
    void worksOnAPhoneInTheDark() {
        site.define("phone", Ropes.stay("phone") + "structure: Phone bridge\n");
        site.post("phone", "readings", Ropes.readings(START, 601, Ropes::swing));
        site.post("phone", "damage", Ropes.breaks(26));
        browser.screen(375, "dark");

        open("/?q=phone")
                .sees("#fleet", "Discard")
                .counts("html[data-theme=dark]", 1)
                .isAccessible();
        open("/assets/phone")
                .counts("#section .broken", 26)
                .counts("main canvas", 4)
                .isAccessible();
        open("/assets/phone/inspect").counts(".picking", 1).isAccessible();
        open("/alerts?asset=phone")
                .click("#alerts a")
                .sees("#alert", "Audit trail")
                .isAccessible();
        open("/service").sees("main", "Tokens").isAccessible();
    }

    @Test
    void showsALostConnectionAndCatchesUpByItself() {
        site.define("offline", Ropes.stay("offline"));
        open("/?q=offline").sees("#fleet", "Unknown").sees("#bar", "Live");

        browser.network(true, 0);
        try {
            browser.sees("#connection", "Connection lost").sees("#bar", "Offline");
            site.post("offline", "damage", Ropes.breaks(26));
            browser.eventually(() ->
                    assertThat(site.twin("offline").get("status").asText()).isEqualTo("discard"));
            browser.sees("#fleet", "Unknown");
        } finally {
            browser.network(false, 0);
        }

        browser.sees("#fleet", "Discard").sees("#bar", "Live").counts("#connection:empty", 1);
        assertThat(browser.consoleErrors())
                .allSatisfy(error -> assertThat(error).contains("ERR_INTERNET_DISCONNECTED"));
    }

    @Test
    void staysLiveInASecondTabWhenTheFirstLeaves() {
        site.define("tabs", Ropes.stay("tabs"));
        String first = browser.driver.getWindowHandle();
        browser.driver.switchTo().newWindow(WindowType.TAB);
        String second = browser.driver.getWindowHandle();
        open("/?q=tabs").sees("#fleet", "100.0 %");

        site.post("tabs", "damage", Ropes.breaks(7));
        browser.sees("#fleet", "Warning");
        browser.driver.switchTo().window(first).close();
        browser.driver.switchTo().window(second);
        site.post("tabs", "damage", Ropes.breaks(20));
        browser.sees("#fleet", "Discard");
    }

    @Test
    void signsInWithATokenThatWasMadeHere() {
        open("/service").enter("Name", "visitor").press("Make a token").sees("dialog", "Copy it now");
        String token = browser.text("dialog pre:first-of-type");
        browser.press("Close")
                .sees("#tokens", "visitor Viewer")
                .press("Sign out")
                .sees("h1", "Sign in")
                .isAccessible();
        try {
            browser.enter("Token", "mistyped")
                    .press("Sign in")
                    .sees("[role=alert]", "not valid")
                    .wasRefused(401);
            browser.enter("Token", token)
                    .press("Sign in")
                    .sees("#bar", "visitor")
                    .sees("h1", "Service")
                    .counts("#tokens", 0);
        } finally {
            browser.driver.get(site.signInLink());
            browser.sees("h1", "Fleet");
        }
    }
}
