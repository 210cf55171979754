package org.ropetwin.cli.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.cli.Run;
import org.ropetwin.cli.Served;
import org.ropetwin.cli.dwell.DwellMechanism;
import org.ropetwin.core.Json;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.Value;

/**
 * A mechanism that lives only in a test reaches every surface. Only the twin's process has it: the commands that ask the service
 * run here, without it.
 */
class NewMechanismIT {
    private static final List<String> PROGRAM = Served.withTestClasses(DwellMechanism.JAVA_OPTION);
    private static final Instant START = Instant.parse("2026-03-01T00:00:00Z");
    private static final String ALERT = "samples dwell above 500 kN";
    private static final String NOTE = "Every sample counts alike, whatever its interval.";
    private static final String DRAWING = "How the dwell grew";

    @TempDir
    static Path folder;

    private static Served service;

    @BeforeAll
    static void start() throws IOException {
        // 400, 401, ... 700 kN: 200 samples lie above 500 kN, and the 101st of them is at 201 s.
        Files.writeString(
                folder.resolve("ramp.csv"),
                IntStream.rangeClosed(0, 300)
                        .mapToObj(i -> START.plusSeconds(i) + "," + (400 + i) + "\n")
                        .collect(Collectors.joining("", "time,T (kN)\n", "")));
        service = new Served(folder).program(PROGRAM).start();
        load("chain");
    }

    @AfterAll
    static void stop() {
        if (service != null) {
            service.close();
        }
    }

    private static void load(String id) throws IOException {
        service.define(Files.writeString(folder.resolve(id + ".yaml"), """
                id: %s
                kind: mooring-line
                simulated: true
                length: 80 m
                rope: {construction: studless-chain, diameter: 100 mm, breaking-load: 10000 kN}
                fatigue: {curve: dnv-os-e301-studless}
                channels: {T: {measures: tension, unit: kN}}
                dwell: {above: 500 kN, samples: 100}
                """.formatted(id)));
        command("upload", id, folder.resolve("ramp.csv"));
        await().atMost(Served.PATIENCE)
                .untilAsserted(() ->
                        assertThat(service.get("/alerts?asset=" + id).body()).contains(ALERT));
    }

    private static String command(Object... words) {
        Run run =
                Run.ropetwin(Stream.concat(Stream.of(words), Stream.of("--to", service.url(), "--token", Served.TOKEN))
                        .toArray());
        assertThat(run.exit()).as(run.err()).isZero();
        return run.out();
    }

    private static TwinView twin(String query) {
        return Json.MAPPER.convertValue(
                service.get("/assets/chain/twin" + query).json(), TwinView.class);
    }

    @Test
    void theApiGivesItsFiguresNowAndAtAnEarlierTime() {
        TwinView twin = twin("");
        assertThat(twin.status()).isEqualTo(Status.WARNING);
        assertThat(twin.alerts())
                .filteredOn(alert -> alert.rule().equals("dwell"))
                .singleElement()
                .satisfies(alert -> assertThat(alert.occurred())
                        .isEqualTo(START.plusSeconds(201).toString()));
        Panel panel = dwellOf(twin);
        assertThat(panel.tables().get(0).rows()).containsExactly(List.of(Value.of(500e3), Value.of(2.0)));
        assertThat(panel.drawings().get(0).lines().get(0).y())
                .isSorted()
                .startsWith(0.0)
                .endsWith(200.0);
        Panel earlier = dwellOf(twin("?to=" + START.plusSeconds(151)));
        assertThat(earlier.tables().get(0).rows().get(0)).endsWith(Value.of(0.5));
    }

    private static Panel dwellOf(TwinView twin) {
        return assertThat(twin.panels())
                .filteredOn(panel -> panel.mechanism().equals("dwell"))
                .singleElement()
                .actual();
    }

    @Test
    void thePageShowsThemAndKeepsUpWithNewReadings() throws IOException {
        load("watched");
        String card = "[data-mechanism=dwell]";
        try (Browser browser = Browser.chromium()) {
            browser.driver.get(service.url() + "/#token=" + Served.TOKEN);
            browser.sees("h1", "Fleet");
            browser.driver.get(service.url() + "/#/assets/watched");
            browser.sees(card, "Dwell level 500 kN", "Share of the dwell limit 200.0 %", DRAWING, NOTE)
                    .sees(".banner", ALERT)
                    .counts(card + " canvas", 1)
                    .isAccessible();
            Object drawn = browser.script("return document.querySelector(arguments[0]).toDataURL()", card + " canvas");

            service.post(
                            "/assets/watched/readings",
                            Map.of(
                                    "channel",
                                    "T",
                                    "time",
                                    START.plusSeconds(301).toString(),
                                    "rateHz",
                                    1,
                                    "values",
                                    IntStream.rangeClosed(701, 750).toArray()))
                    .json();
            browser.sees(card, "Share of the dwell limit 250.0 %").counts(card + " canvas", 1);
            browser.eventually(() -> assertThat(
                            browser.script("return document.querySelector(arguments[0]).toDataURL()", card + " canvas"))
                    .isNotEqualTo(drawn));
            assertThat(browser.consoleErrors()).isEmpty();
        }
    }

    @Test
    void theReportAndItsExportsHoldThem() throws IOException {
        command("report", "chain", "-o", folder.resolve("report.html"));
        for (String html : List.of(
                Files.readString(folder.resolve("report.html")),
                service.get("/assets/chain/report").body())) {
            Document page = Jsoup.parse(html);
            assertThat(page.text()).contains("Dwell level 500 kN", "Share of the dwell limit 200.0 %", NOTE, ALERT);
            assertThat(page.select("svg:contains(" + DRAWING + ")").text())
                    .contains("Time since the first sample (s)", "200");
        }
        try (ZipFile exports = new ZipFile(folder.resolve("report.zip").toFile())) {
            assertThat(text(exports, "panels.csv").lines())
                    .contains(
                            "dwell,dwell,1,aboveN,500000.0,N",
                            "dwell,dwell,1,share,2.0,1",
                            "dwell," + DRAWING + ",11,samples,200.0,",
                            "dwell,notes,1,text,\"" + NOTE + "\",");
            assertThat(text(exports, "alerts.csv")).contains(",dwell,", ALERT);
        }
    }

    private static String text(ZipFile exports, String file) throws IOException {
        return new String(
                exports.getInputStream(exports.getEntry("assets/chain/" + file)).readAllBytes(), UTF_8);
    }

    @Test
    void theTwinCommandAndAReplayPrintThem() throws Exception {
        List<String> replay = Served.java();
        replay.addAll(PROGRAM);
        replay.addAll(List.of(
                "replay",
                folder.resolve("ramp.csv").toString(),
                "--asset",
                folder.resolve("chain.yaml").toString()));
        Process process = new ProcessBuilder(replay).redirectErrorStream(true).start();
        String replayed = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(replayed).isZero();

        for (String text : List.of(command("twin", "chain"), replayed)) {
            assertThat(text)
                    .containsPattern("Dwell level +500 kN")
                    .containsPattern("Share of the dwell limit +200.0 %")
                    .containsPattern("200 \\| +\\*")
                    .contains(DRAWING, NOTE, ALERT);
        }
    }
}
