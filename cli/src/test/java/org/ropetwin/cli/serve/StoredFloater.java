package org.ropetwin.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ropetwin.cli.Run;
import org.ropetwin.cli.Served;
import org.ropetwin.testing.Outside;

/** What data format 6 added: a floater's motion and track, its lines' geometry, a pretension and estimated tension. */
final class StoredFloater {
    private static final Path EXAMPLES = Outside.root().resolve("examples/floater");
    private static final String FLOATER = "/structures/Turbine%201";

    private StoredFloater() {}

    static void make(Served service) throws IOException {
        service.put(FLOATER, Files.readString(EXAMPLES.resolve("floater.yaml")).replace("35 m", "15 m"))
                .json();
        for (String line : List.of("west", "north", "south")) {
            service.define(EXAMPLES.resolve("line-" + line + ".yaml"));
        }
        service.post(
                        "/assets/north/events",
                        Map.of(
                                "type",
                                "pretension",
                                "time",
                                "2026-01-01",
                                "tension",
                                "2600 kN",
                                "x",
                                "0 m",
                                "y",
                                "0 m"))
                .json();
        service.post(FLOATER + "/files?name=motion.csv", Files.readAllBytes(EXAMPLES.resolve("motion.csv")))
                .json();
        List.of("west", "north", "south").forEach(line -> awaitReplayed(service, line));
    }

    private static double damage(Served service, String line) {
        return service.twin(line).at("/fatigue/damage").asDouble();
    }

    /** 900 s, less the lead-in and the filter's end, at two values a second. */
    private static void awaitReplayed(Served service, String line) {
        await().atMost(Served.PATIENCE)
                .until(() -> service.twin(line).path("samples").asInt() == 2 * 829);
    }

    static void carriesOn(Served service) {
        awaitReplayed(service, "west");
        double before = damage(service, "west");
        assertThat(before)
                .isCloseTo(
                        Run.ropetwin(
                                        "replay",
                                        EXAMPLES.resolve("motion.csv"),
                                        "--asset",
                                        EXAMPLES.resolve("line-west.yaml"),
                                        "--structure",
                                        EXAMPLES.resolve("floater.yaml"),
                                        "--json")
                                .json()
                                .at("/fatigue/damage")
                                .asDouble(),
                        withinPercentage(2));
        assertThat(service.get("/alerts").json().findValuesAsText("rule")).containsOnlyOnce("watch-circle");
        JsonNode loss = service.post(
                        FLOATER + "/what-if", Map.of("lost", List.of("north"), "force", List.of("2 MN", "0 kN")))
                .json();
        assertThat(loss.at("/after/lines").findValuesAsText("asset")).containsExactly("south", "west");

        // The floater still knows its lines.
        service.post(FLOATER + "/events", Map.of("type", "calibration", "channel", "heave", "gain", 2))
                .json();
        await().atMost(Served.PATIENCE).until(() -> damage(service, "west") > 2 * before);
    }
}
