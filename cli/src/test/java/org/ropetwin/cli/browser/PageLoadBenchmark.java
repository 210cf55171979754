package org.ropetwin.cli.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.cli.Served;

/** How long the largest pages take to appear. It is run only by name; docs/performance.md has the command. */
class PageLoadBenchmark {
    private static final int ASSETS = 1000;
    private static final int DAYS = 365;
    private static final int SAMPLES_A_DAY = 86_400;
    private static final int RUNS = 7;

    /** Notes the time, from the start of navigation, of the frame after the one in which the page is ready. */
    private static final String STOPWATCH = """
            const ready = () => location.hash.includes('assets')
                ? document.querySelector('#readings canvas') && document.querySelector('#readings .caption strong')
                : document.querySelector('#fleet tbody tr');
            const look = () => requestAnimationFrame(ready() ? () => { window.appearedMs = performance.now(); } : look);
            look();
            """;

    @Test
    void fleetAndYear(@TempDir Path data) {
        // Tests switch the optimising compiler off, and users do not.
        Served optimising = new Served(data).environment("_JAVA_OPTIONS", "-XX:TieredStopAtLevel=4");
        try (Browser browser = Browser.chromium();
                Site site = new Site(optimising.start())) {
            load(site);
            browser.driver.get(site.signInLink());
            browser.sees("main", "1,000 assets");
            browser.devTools("Network.enable", Map.of());
            browser.devTools("Network.setCacheDisabled", Map.of("cacheDisabled", true));
            browser.devTools("Page.addScriptToEvaluateOnNewDocument", Map.of("source", STOPWATCH));
            measure(browser, "A fleet of 1,000 assets", site.url() + "/#/");
            measure(browser, "A year of one channel at 1 Hz", site.url() + "/#/assets/line-0?last=all");
        }
    }

    private static void load(Site site) {
        IntStream.range(0, ASSETS).parallel().forEach(i -> {
            String id = "line-" + i;
            site.define(id, Ropes.chain(id) + "structure: Floater " + i / 12 + "\n");
            if (i > 0) {
                site.post(id, "readings", Ropes.readings(Instant.now().minusSeconds(60), 60, Ropes::swing));
            }
        });
        Random sea = new Random(1);
        for (int day = 0; day < DAYS; day++) {
            double wave = 20 + 60 * sea.nextDouble();
            Instant from = Ropes.START.plus(Duration.ofDays(day));
            site.post(
                    "line-0",
                    "readings",
                    Ropes.readings(
                            from,
                            SAMPLES_A_DAY,
                            second ->
                                    Math.round(10 * (2000 + wave * (Math.sin(second * 0.6) + 0.3 * sea.nextGaussian())))
                                            / 10.0));
        }
        await().atMost(Duration.ofMinutes(5))
                .pollInterval(Duration.ofSeconds(1))
                .untilAsserted(() ->
                        assertThat(site.twin("line-0").get("samples").asLong()).isEqualTo((long) DAYS * SAMPLES_A_DAY));
    }

    private static void measure(Browser browser, String what, String url) {
        double[] ms = new double[RUNS];
        for (int run = 0; run < RUNS; run++) {
            browser.driver.get("about:blank");
            browser.driver.get(url);
            ms[run] = ((Number)
                            browser.script(
                                    "return new Promise((done) => setInterval(() => window.appearedMs && done(window.appearedMs), 100))"))
                    .doubleValue();
            // Lets the rest of the page finish, so that it does not slow the next run.
            browser.counts("main canvas", url.contains("assets") ? 3 : 0);
        }
        double[] sorted = Arrays.stream(ms).sorted().toArray();
        System.out.printf(
                Locale.ROOT,
                "%s: first %.0f ms, median %.0f ms, slowest %.0f ms of %d loads with no cache%n",
                what,
                ms[0],
                sorted[RUNS / 2],
                sorted[RUNS - 1],
                RUNS);
    }
}
