package org.ropetwin.cli.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ropetwin.cli.browser.Ropes.START;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ropetwin.testing.Outside;

/** The jobs in which an engineer finds something out. */
abstract class WatchingJobs extends Visit {
    WatchingJobs(Site site, Browser browser) {
        super(site, browser);
    }

    /** Without the life budget, whose estimate grows with the clock. */
    private static JsonNode counted(JsonNode twin) {
        return twin.get("fatigue").<ObjectNode>deepCopy().without("budget");
    }

    @Test
    void seesADiscardAlertArriveOnTheOpenPage() throws IOException {
        site.define("stay-12", Files.readString(Outside.shared("assets/locked-coil.yaml")));
        open("/assets/stay-12").sees("#figures", "Strength left 100.0 %").counts("#section .wire", 173);
        browser.counts("#section .broken", 0).script("window.notReloaded = true");

        site.post("stay-12", "damage", Ropes.breaks(26));

        browser.sees(".banners .discard", "Discard", "Unacknowledged")
                .sees("#notices", "stay-12")
                .counts("#section .broken", 26);
        double ratio = site.twin("stay-12").at("/strength/ratio").asDouble();
        assertThat(ratio).as("bunched breaks cost more than their area").isLessThan(1 - 26 / 173.0);
        browser.sees("#figures", "%.1f %%".formatted(100 * ratio), "26 broken").sees("#damage", "70 m", "26 broken");
        assertThat(
                        (Long)
                                browser.script(
                                        "return new Set([...document.querySelectorAll('#section .wire')].map((wire) => wire.style.fill)).size"))
                .as("shades of strain across the section")
                .isGreaterThan(10);
        assertThat(browser.script("return window.notReloaded")).isEqualTo(true);
        browser.isAccessible();
    }

    @Test
    void triagesTheFleetWorstFirst() {
        for (String id : List.of("triage-a", "triage-b", "triage-c")) {
            site.define(id, Ropes.stay(id) + "structure: Triage bridge\n");
        }
        Instant recently = Instant.now().minusSeconds(30);
        site.post("triage-a", "readings", Ropes.readings(recently, 20, second -> 1500 + second % 3));
        site.post("triage-c", "damage", Ropes.breaks(26));

        open("/").enter("Search", "triage").counts("#fleet tbody tr", 3);
        browser.sees("#fleet tbody tr:nth-child(1)", "Discard", "triage-c", "Residual strength", "at 70 m");
        browser.sees("#fleet tbody tr:nth-child(2)", "Unknown", "triage-b", "no data");
        browser.sees("#fleet tbody tr:nth-child(3)", "OK", "triage-a", "100.0 %");
        browser.counts(".structure a", 3).counts(".structure a.discard", 1).isAccessible();

        browser.driver.navigate().refresh();
        browser.counts("#fleet tbody tr", 3).click("#fleet a.figure");
        browser.sees("dialog", "Strength left", "Broken 26", "Breaking load of the intact rope 5,000 kN")
                .isAccessible();
    }

    @Test
    void tellsAPartedLineFromADeadLoadCell() {
        Instant from = Instant.now().minusSeconds(610);
        Map<String, Integer> afterwards = Map.of("parted-1", 0, "parted-2", 3000, "dead-1", 0, "dead-2", 2000);
        afterwards
                .keySet()
                .forEach(id -> site.define(id, Ropes.chain(id) + "structure: " + id.split("-", -1)[0] + "\n"));
        afterwards.forEach((id, kn) -> site.post(
                id, "readings", Ropes.readings(from, 600, second -> (second < 300 ? 2000 : kn) + second % 2)));

        open("/alerts")
                .press("parted-1 · Line failure")
                .sees("#alert", "parted-2", "Evidence")
                .isAccessible();
        browser.press("dead-1 · Possible sensor fault").sees("#alert", "Possible sensor fault");
        assertThat(browser.text("#alerts")).doesNotContain("dead-1 · Line failure");
        open("/assets/dead-1/sensors")
                .sees("main tbody", "300")
                .counts("#readings canvas", 1)
                .isAccessible();
    }

    @Test
    void looksBackAtAStormWithoutLosingItsPeak() throws IOException {
        site.define("storm", Ropes.chain("storm"));
        site.post(
                "storm",
                "readings",
                Ropes.readings(START, 20_001, second -> second == 12_345 ? 2900 : Ropes.swing(second)));

        open("/assets/storm?last=all")
                .sees("#readings", "lowest to highest")
                .sees("#period", "2,900 kN", "2024-03-01 03:25:45");
        browser.press("Dates…")
                .enter("From (UTC)", "2024-03-01T01:00:00")
                .enter("To (UTC)", "2024-03-01T02:00:00")
                .press("Show");
        browser.sees(
                "#period",
                "Peak in this period 2,000 kN",
                "Safety factor 5 ",
                "Cycles 1,800 ",
                "%.5f".formatted(Ropes.chainDamage(1800, 1000)));
        browser.sees("#matrix title", "cycles: range")
                .press("Zoom in")
                .press("Zoom in")
                .sees("#readings", "single samples");

        JsonNode before = counted(site.twin("storm"));
        String rows = String.join(
                "\n",
                IntStream.rangeClosed(0, 400)
                        .mapToObj(second -> second + "," + Ropes.swing(second))
                        .toList());
        browser.press("Files")
                .upload(file("storm.csv", "time,T\n" + rows))
                .sees("#read", "401")
                .press("Replay in a sandbox");
        browser.press("Pause")
                .press("1,000×")
                .press("Play")
                .sees("#sandbox", "Samples 401", "Cycles 200 ", "Play")
                .isAccessible();
        assertThat(counted(site.twin("storm"))).isEqualTo(before);
    }

    @Test
    void surveysAStayForceFromVibration() {
        site.define("survey", Ropes.stay("survey") + """
                  A: {measures: acceleration, unit: m/s2}
                vibration: {ends: pinned, direction: lateral, mass: 30 kg/m, bending-stiffness: 1 kNm2, window: 5 min}
                """);
        // A taut string at 1,500 kN: f = n / 2L × √(T / m).
        double firstHz = Math.sqrt(1.5e6 / 30) / (2 * 140);
        Random noise = new Random(1);
        List<Double> values = IntStream.range(0, 13_000)
                .mapToObj(i -> 0.002 * noise.nextGaussian()
                        + IntStream.rangeClosed(1, 6)
                                .mapToDouble(n -> 0.01 * Math.sin(2 * Math.PI * n * firstHz * i / 20 + n))
                                .sum())
                .toList();
        site.post(
                "survey", "readings", Map.of("channel", "A", "time", START.toString(), "rateHz", 20, "values", values));

        open("/assets/survey")
                .sees("[data-mechanism=vibration]", "Mode used")
                .counts("[data-mechanism=vibration] canvas", 1)
                .isAccessible();
        assertThat(Double.parseDouble(browser.text("[data-mechanism=vibration] dd:first-of-type")
                        .replaceAll("[^0-9.]", "")))
                .isBetween(1485.0, 1515.0);
    }

    @Test
    void handlesADiscardAlertOnRecord() {
        site.define("handled", Ropes.stay("handled") + "limits: {break-rate: []}\n");
        site.post("handled", "damage", Ropes.breaks(26));

        open("/alerts?asset=handled").press("handled · Residual strength").sees("#alert", "Discard");
        browser.press("Acknowledge").sees("#alert .trail", "Acknowledged by");
        browser.enter("Comment", "Climbers booked")
                .press("Add comment")
                .sees("#alert .trail", "Commented by", "Climbers booked");
        browser.press("Shelve…")
                .enter("Why", "Lane closed")
                .isAccessible()
                .press("Shelve the alert")
                .sees("#alert", "Shelved until");
        browser.press("Close…").enter("Decision", "Replace in May").press("Close the alert");
        browser.sees("#alert", "Decision Replace in May", "Closed by").sees("#alerts", "No open alerts");

        browser.driver.navigate().refresh();
        browser.sees("#alert .trail", "Raised", "Acknowledged", "Climbers booked", "Lane closed", "Closed");
        open("/assets/handled").sees(".banners .discard", "Residual strength");
    }

    @Test
    void asksWhatIfAndLeavesTheTwinAlone() {
        site.define("what-if", Ropes.stay("what-if"));
        site.post("what-if", "readings", Ropes.readings(START, 3601, second -> 1000 + 100 * (second % 2)));
        JsonNode before = site.twin("what-if");

        open("/assets/what-if/what-if")
                .enter("More years", "10")
                .enter("More broken wires", "5")
                .press("Work it out");
        browser.sees("#preview", "Broken 0 5", "Strength left 100.0 % 9").isAccessible();
        browser.driver.navigate().refresh();
        browser.sees("#preview", "Broken 0 5");

        assertThat(site.twin("what-if").get("strength")).isEqualTo(before.get("strength"));
        assertThat(counted(site.twin("what-if"))).isEqualTo(counted(before));
    }

    @Test
    void draftsTheReportOfAStructure() {
        site.define("annual", Ropes.chain("annual") + "structure: Annual / floater\n");
        site.post("annual", "readings", Ropes.readings(START, 601, Ropes::swing));

        open("/?q=annual").press("Report").sees("h1", "Annual / floater");
        browser.enter("From (UTC)", "2024-01-01T00:00:00")
                .enter("To (UTC)", "2025-01-01T00:00:00")
                .press("Preview")
                .sees("#preview", "a draft")
                .isAccessible();
        assertThat(
                        browser.script(
                                "return fetch(document.querySelector('#preview a[href*=export]').href).then((zip) => zip.text()).then((bytes) => bytes.slice(0, 2))"))
                .as("the export is a zip")
                .isEqualTo("PK");

        String dashboard = browser.driver.getWindowHandle();
        browser.press("Open the draft")
                .eventually(() -> assertThat(browser.driver.getWindowHandles()).hasSize(2));
        browser.driver.getWindowHandles().stream()
                .filter(window -> !window.equals(dashboard))
                .forEach(browser.driver.switchTo()::window);
        try {
            browser.sees("body", "Annual / floater", "2024-01-01", "Coverage").isAccessible();
        } finally {
            browser.driver.close();
            browser.driver.switchTo().window(dashboard);
        }
    }
}
