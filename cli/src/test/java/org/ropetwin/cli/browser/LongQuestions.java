package org.ropetwin.cli.browser;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** The progress bar. The service makes real jobs; the page's polls are held back so that they seem long. */
abstract class LongQuestions extends Visit {
    private static final String HOLD_JOBS = """
            const real = window.fetch;
            window.jobs = { held: true, deleted: [], restore: () => { window.fetch = real; } };
            window.fetch = async (url, request) => {
              if (url.endsWith("/what-if")) request.headers.set("Prefer", "respond-async");
              if (url.includes("/jobs/") && request.method === "GET" && jobs.held) {
                await new Promise((done) => setTimeout(done, 50));
                if (!request.signal.aborted) return Response.json({ progress: 0.42 }, { status: 202 });
              }
              const response = await real(url, request);
              if (request.method === "DELETE") jobs.deleted.push(response.status);
              return response;
            };
            """;

    LongQuestions(Site site, Browser browser) {
        super(site, browser);
    }

    private void seesDeleted(String statuses) {
        browser.eventually(
                () -> assertThat(browser.script("return jobs.deleted.join()")).isEqualTo(statuses));
        browser.counts("#progress", 0);
    }

    @Test
    void aLongWhatIfShowsItsProgressAndStopsWhenAskedToOrWhenThePageIsLeft() {
        site.define("long-question", Ropes.stay("long-question"));
        site.post("long-question", "readings", Ropes.readings(Ropes.START, 601, Ropes::swing));
        open("/assets/long-question/what-if").enter("More years", "10").script(HOLD_JOBS);
        try {
            browser.press("Work it out").sees("#progress", "42 %").isAccessible();
            browser.press("Stop").sees("[role=alert]", "Stopped before it was finished");
            seesDeleted("204");

            browser.press("Work it out").sees("#progress", "42 %").script("jobs.held = false");
            browser.sees("#preview", "What would follow");
            seesDeleted("204,204");

            browser.script("jobs.held = true");
            browser.press("Work it out").sees("#progress", "42 %").press("Ledger");
            seesDeleted("204,204,204");
        } finally {
            browser.script("jobs.restore()");
        }
    }
}
