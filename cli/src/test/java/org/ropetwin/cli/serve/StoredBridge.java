package org.ropetwin.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ropetwin.cli.Served;

/** A simulated bridge's reference period, hourly forces and findings, with a lift-off test and a screen of vibration. */
public final class StoredBridge {
    public static final String PATH = "/structures/Fjord";
    private static final int STAYS = 8;

    private StoredBridge() {}

    /** Thirty days by the hour. F4 sheds 3 % to its neighbours on 26 January. */
    public static byte[] forces() {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder(IntStream.rangeClosed(1, STAYS)
                .mapToObj(stay -> ",F" + stay + " (kN)")
                .collect(Collectors.joining("", "time,air (degC)", "\n")));
        for (int hour = 0; hour < 30 * 24; hour++) {
            double air = 5 + 4 * Math.sin(hour * Math.PI / 12) + 3 * Math.sin(hour / 29.0);
            text.append(Instant.parse("2020-01-01T00:00:00Z").plusSeconds(3600L * hour))
                    .append(',')
                    .append((float) air);
            for (int stay = 1; stay <= STAYS; stay++) {
                double shed = hour < 25 * 24 ? 0 : stay == 4 ? -45 : Math.abs(stay - 4) == 1 ? 13 : 0;
                text.append(',')
                        .append((float) (1500 - (2 + 0.3 * stay) * (air - 5) + shed + 2 * random.nextGaussian()));
            }
            text.append('\n');
        }
        return text.toString().getBytes(UTF_8);
    }

    public static void define(Served service) {
        service.put(PATH, "{kind: bridge, simulated: true, channels: {air: {measures: temperature, unit: degC}}}")
                .json();
        IntStream.rangeClosed(1, STAYS)
                .forEach(stay -> service.put("/assets/F" + stay, """
                kind: stay-cable
                simulated: true
                structure: Fjord
                length: 100 m
                rope: {construction: parallel-strand, diameter: 90 mm, metal-area: 2850 mm2, wires: 133, breaking-load: 5301 kN}
                fatigue: {curve: en-1993-1-11-parallel-strand}
                channels: {T: {measures: tension, unit: kN}, acc: {measures: acceleration, unit: m/s2}}
                vibration: {ends: pinned, mass: 25 kg/m}
                vibration-screen: {sensor-at: 10 m}
                """).json());
        service.post(PATH + "/files?name=january.csv", forces()).json();
    }

    public static boolean hasShifted(Served service) {
        return service.twin("F4")
                .path("alerts")
                .valueStream()
                .anyMatch(alert -> alert.path("rule").asText().equals("force-shift")
                        && alert.path("active").asBoolean());
    }

    private static boolean isScreened(Served service) {
        return service.twin("F1").path("panels").findValuesAsText("name").contains("amplitudeM");
    }

    static void make(Served service) {
        define(service);
        service.post(PATH + "/events", Map.of("type", "reference-period", "from", "2020-01-01", "to", "2020-01-21"))
                .json();
        service.post(
                        "/assets/F4/events",
                        Map.of("type", "lift-off", "time", "2020-01-05T12:00:00Z", "force", "1500 kN"))
                .json();
        service.post(
                        "/assets/F8/events",
                        Map.of("type", "strand-replacement", "time", "2019-06-01", "strands", List.of("S3")))
                .json();
        Random random = new Random(2);
        service.post(
                        "/assets/F1/readings",
                        Map.of(
                                "channel",
                                "acc",
                                "time",
                                "2020-01-02T00:00:00Z",
                                "rateHz",
                                10,
                                "values",
                                IntStream.range(0, 6000)
                                        .mapToDouble(
                                                i -> Math.sin(0.2 * Math.PI * 2.45 * i) + 0.05 * random.nextGaussian())
                                        .toArray()))
                .json();
        await().atMost(Served.PATIENCE).until(() -> hasShifted(service) && isScreened(service));
    }

    static void carriesOn(Served service) {
        await().atMost(Served.PATIENCE).until(() -> hasShifted(service) && isScreened(service));
        assertThat(service.twin("F4").path("panels").findValuesAsText("mechanism"))
                .contains("lift-off", "baseline");
        assertThat(service.twin("F8").path("panels").findValuesAsText("mechanism"))
                .contains("strands");
        assertThat(service.get(PATH + "/twin")
                        .json()
                        .at("/bridge/stays/3/deviation")
                        .asDouble())
                .isCloseTo(-0.03, within(0.004));

        // The bridge still has the other stays' forces.
        service.post(
                        "/assets/F4/events",
                        Map.of("type", "retensioning", "from", "2020-01-25T20:00:00Z", "to", "2020-01-26T04:00:00Z"))
                .json();
        await().atMost(Served.PATIENCE).until(() -> !hasShifted(service));
    }
}
