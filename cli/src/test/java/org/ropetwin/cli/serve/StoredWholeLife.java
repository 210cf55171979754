package org.ropetwin.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ropetwin.cli.Run;
import org.ropetwin.cli.Served;
import org.ropetwin.testing.Outside;

/** What data format 5 added: daily damage, a neighbour's days, a design, prior service and chain as it was found. */
final class StoredWholeLife {
    private static final String LINE = """
            kind: mooring-line
            simulated: true
            length: 100 m
            rope: {construction: studless-chain, diameter: 120 mm, breaking-load: 10000 kN}
            fatigue: {curve: {name: plain, basis: breaking-load, range: 10 %, cycles: 1000000, slope: 3}}
            channels: {T: {measures: tension, unit: kN, resolves-cycles: true}}
            installed: 2020-01-01
            """;

    /** Twelve cycles of 1,000 kN. */
    private static final double PER_DAY = 12e-6;

    private StoredWholeLife() {}

    static void make(Served service) {
        service.put("/assets/measured", LINE).json();
        service.put("/assets/sister", LINE).json();
        service.put(
                        "/assets/worn",
                        LINE.replace("2020-01-01", "2010-01-01")
                                        .replaceAll("\\{curve: .*", "{curve: dnv-os-e301-studless}")
                                + "life: {design: 25 years}\nreliability: {target: 1e-3}\nseasons: {peak: 15 January, ratio: 7}")
                .json();
        send(service, "measured", "2020-01-01", 20);
        send(service, "worn", "2020-01-01", 20);
        say(
                service,
                "sister",
                Map.of(
                        "type",
                        "unmeasured-time",
                        "source",
                        "neighbour",
                        "neighbour",
                        "measured",
                        "factor",
                        2,
                        "uncertainty",
                        2));
        Run.ropetwin(
                        "design",
                        Outside.root().resolve("examples/whole-life/cases.csv"),
                        "--asset",
                        "worn",
                        "--to",
                        service.url(),
                        "--token",
                        Served.TOKEN,
                        "--json")
                .json();
        say(service, "worn", Map.of("type", "prior-service", "damage-per-year", 0.001, "years", 10));
        say(
                service,
                "worn",
                Map.of("type", "inspection", "method", "crack-test", "conditions", "good", "time", "2020-01-10"));
        say(
                service,
                "worn",
                Map.of(
                        "type",
                        "inspection",
                        "method",
                        "diameter",
                        "time",
                        "2020-01-01",
                        "findings",
                        List.of(Map.of(
                                "zone", "splash", "position", "3 m", "diameter", "118 mm", "corrosion-grade", 3))));
        awaitEstimate(service, 20);
    }

    static void carriesOn(Served service) {
        awaitEstimate(service, 20);
        JsonNode worn = service.twin("worn");
        assertThat(worn.at("/fatigue/budget/prior").asDouble()).isCloseTo(0.01, withinPercentage(1e-6));
        assertThat(worn.at("/fatigue/budget/measured").asDouble())
                .isGreaterThan(1.1 * worn.at("/fatigue/measuredDamage").asDouble());
        assertThat(service.get("/alerts?asset=worn").json().findValuesAsText("rule"))
                .doesNotContain("ledger-unreadable");

        // The neighbour still knows who asked for its days.
        say(service, "measured", Map.of("type", "calibration", "channel", "T", "gain", 2));
        awaitEstimate(service, 8 * 20);
    }

    private static void awaitEstimate(Served service, double neighboursDays) {
        await().atMost(Served.PATIENCE)
                .untilAsserted(() -> assertThat(service.get("/assets/sister/twin?to=2020-01-21")
                                .json()
                                .at("/fatigue/budget/estimated")
                                .asDouble())
                        .isCloseTo(2 * neighboursDays * PER_DAY, withinPercentage(1)));
    }

    private static void send(Served service, String asset, String from, int days) {
        int[] values = IntStream.rangeClosed(0, 24 * days)
                .map(i -> i % 2 == 0 ? 1_000 : 2_000)
                .toArray();
        service.post(
                        "/assets/" + asset + "/readings",
                        Map.of("channel", "T", "time", from + "T00:00:00Z", "rateHz", 1 / 3600.0, "values", values))
                .json();
    }

    private static void say(Served service, String asset, Map<String, Object> statement) {
        service.post("/assets/" + asset + "/events", statement).json();
    }
}
