package org.ropetwin.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;
import static org.ropetwin.cli.remote.Ropes.assertDamage;
import static org.ropetwin.cli.remote.Ropes.swing;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.cli.Served;

/** Loading a fleet and surveying its forces, in a real service. */
@ExtendWith(Site.Shared.class)
class FleetJobsIT {
    private final Site site;

    FleetJobsIT(Site site) {
        this.site = site;
    }

    private long imported() {
        return site.json("assets", "list")
                .path("assets")
                .valueStream()
                .filter(asset -> asset.path("asset").asText().startsWith("cable-"))
                .count();
    }

    @Test
    void twoHundredCablesAreLoadedFromASheetWholeOrNotAtAll(@TempDir Path folder) throws IOException {
        String sheet = IntStream.rangeClosed(1, 200)
                .mapToObj(i -> "cable-" + i + ",stay-cable," + (i + 40)
                        + " m,locked-coil,72 mm,5000 kN,pren-1993-1-11-locked-coil," + (i == 7 ? "0.05" : "")
                        + ",tension,kN")
                .collect(Collectors.joining(
                        "\n",
                        "id,kind,length,rope.construction,rope.diameter,rope.breaking-load,fatigue.curve,fatigue.prior-damage,channels.T.measures,channels.T.unit\n",
                        "\n"));
        Path good = Files.writeString(folder.resolve("bridge.csv"), sheet);
        Path bad = Files.writeString(
                folder.resolve("bad.csv"),
                sheet.replace(",50 m,", ",50,")
                        .replace(
                                "190 m,locked-coil,72 mm,5000 kN,pren-1993-1-11-locked-coil",
                                "190 m,locked-coil,72 mm,5000 kN,"));

        assertThat(site.refusal("assets", "import", bad)).contains("row 11", "unit", "row 151", "curve");
        assertThat(site.run("assets", "import", good, "--dry-run").out()).contains("200 created", "dry run");
        assertThat(imported()).isZero();

        assertThat(site.json("assets", "import", good).path("created")).hasSize(200);
        assertThat(site.json("assets", "import", good).path("unchanged")).hasSize(200);
        assertThat(imported()).isEqualTo(200);
        assertDamage(site.twin("cable-7"), 0.05);
        assertThat(site.run("assets", "list").out()).containsPattern("cable-7 +unknown .*5.000e-02");

        Path workbook = folder.resolve("fleet.xlsx");
        site.json("assets", "export", workbook);
        JsonNode again = site.json("assets", "import", workbook, "--dry-run");
        assertThat(again.path("changed")).isEmpty();
        assertThat(again.path("unchanged").size()).isGreaterThanOrEqualTo(200);
    }

    @Test
    void whatWasRefusedIsSentAgainOnceTheAssetIsFixed(@TempDir Path folder) throws IOException {
        site.define("miswired", Ropes.STAY);
        assertThatThrownBy(() -> site.send("miswired", "T2", Instant.now().minusSeconds(60), 1, 5, swing(900, 1000)))
                .hasMessageContaining("no channel 'T2'");
        await().atMost(Site.PATIENCE)
                .until(() ->
                        site.run("refused", "list", "--asset", "miswired").out().contains("no channel 'T2'"));

        Path fixed = Files.writeString(
                folder.resolve("miswired.yaml"), "id: miswired\n" + Ropes.STAY + "  T2: {measures: tension, unit: kN}");
        assertThat(site.run("assets", "put", fixed, "--dry-run").out()).contains("would be changed");
        assertThat(site.json("refused", "resend", "--asset", "miswired")
                        .path("stillRefused")
                        .asInt())
                .isEqualTo(1);
        site.json("assets", "put", fixed);
        assertThat(site.json("refused", "resend", "--asset", "miswired")
                        .path("sent")
                        .asInt())
                .isEqualTo(1);
        assertThat(site.twin("miswired").path("samples").asInt()).isEqualTo(5);
        assertThat(site.json("refused", "list", "--asset", "miswired").path("refused"))
                .isEmpty();

        Files.writeString(fixed, "id: miswired\n" + Ropes.STAY);
        assertThat(site.refusal("assets", "put", fixed, "--dry-run")).contains("T2");
    }

    @Test
    void aStructuresReportAndItsExportAreServed() {
        site.define("reported", Ropes.CHAIN + "structure: Nord/Sør <1>");
        site.send("reported", "T", Instant.parse("2025-02-01T00:00:00Z"), 1, 101, swing(2000, 2500));
        String structure = ServiceClient.path("/structures/%s", "Nord/Sør <1>");
        assertThat(site.served().get(structure + "/report?from=2025-01-01").body())
                .contains("<html", "Nord/Sør &lt;1&gt;");
        assertThat(site.served().get("/assets/reported/report?from=never").status())
                .isEqualTo(400);
        assertThat(site.served().get(structure + "/export").body())
                .startsWith("PK")
                .contains("reported");
        await().atMost(Site.PATIENCE)
                .until(() -> site.get("/assets/reported/history")
                        .findValuesAsText("samples")
                        .contains("101"));
        assertThat(site.served().send("GET", "/metrics", Served.TOKEN, null).body())
                .contains("lag", "refused", "solve", "deliver");
        assertThat(site.served().log()).doesNotContain(Served.TOKEN, "Exception");
    }

    /** The modes of a pinned beam in tension: 20 m long, 30 kg/m and 2e5 N m² stiff. */
    private static double modeHz(int n, double tensionN) {
        return n / (2 * 20.0) * Math.sqrt(tensionN / 30 * (1 + Math.pow(n * Math.PI / 20, 2) * 2e5 / tensionN));
    }

    private void shake(Instant from, double tensionN, double temperature) {
        Random noise = new Random(8);
        site.send("surveyed", "air", from, 0.1, 25, i -> temperature);
        site.send(
                "surveyed",
                "a",
                from,
                200,
                48_001,
                i -> IntStream.rangeClosed(1, 8)
                                .mapToDouble(n -> Math.sin(2 * Math.PI * modeHz(n, tensionN) * i / 200 + n))
                                .sum()
                        + noise.nextGaussian());
    }

    @Test
    void aShortStaysForceComesFromItsVibrationAndAWarmAfternoonRaisesNothing() {
        site.define(
                "surveyed",
                Ropes.STAY.replace("140 m", "20 m").replace("  T: {measures: tension, unit: kN}\n", "") + """
                  a: {measures: acceleration, unit: m/s2}
                  air: {measures: temperature, unit: degC}
                vibration: {ends: pinned, mass: 30 kg/m, direction: lateral, window: 2 min}
                baseline: {force: 1000 kN, tolerance: 5 %, temperature: 10 degC, per-kelvin: -4 kN/K}
                """);
        Instant start = Instant.now().minus(Duration.ofMinutes(20)).truncatedTo(ChronoUnit.MINUTES);
        shake(start, 900e3, 35);
        JsonNode warm = site.twin("surveyed");
        assertThat(warm.at("/vibration/estimate/tensionN").asDouble()).isCloseTo(900e3, withinPercentage(2));
        assertThat(warm.at("/vibration/estimate/modes").size()).isGreaterThanOrEqualTo(4);
        assertThat(warm.at("/baseline/expectedN").asDouble()).isEqualTo(900e3);
        assertThat(warm.path("alerts").findValuesAsText("rule")).doesNotContain("force-deviation");

        shake(start.plus(Duration.ofMinutes(10)), 900e3, 10);
        assertThat(site.awaitAlert("surveyed", "force-deviation")
                        .path("message")
                        .asText())
                .contains("below");
    }
}
