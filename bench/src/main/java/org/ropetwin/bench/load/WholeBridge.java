package org.ropetwin.bench.load;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ropetwin.ingest.live.payload.BinaryBlock;

/** A simulated bridge of 48 stays: a year of their forces, or their accelerometers live. */
final class WholeBridge {
    private static final int STAYS = 48;
    private static final int RATE_HZ = 100;
    private static final Instant FIRST = Instant.parse("2025-01-01T00:00:00Z");
    private static final String STAY = """
            kind: stay-cable
            simulated: true
            structure: bridge
            length: 100 m
            rope: {construction: locked-coil, diameter: 80 mm, metal-area: 4350 mm2, wires: 211, breaking-load: 6300 kN}
            fatigue: {curve: pren-1993-1-11-locked-coil}
            """;

    private WholeBridge() {}

    private static void define(Server server, String keys) {
        server.put(
                        "/api/v1/structures/bridge",
                        "{kind: bridge, simulated: true, channels: {air: {measures: temperature, unit: degC}}}")
                .join();
        IntStream.range(0, STAYS)
                .mapToObj(stay -> server.define("S" + stay, STAY + keys))
                .toList()
                .forEach(CompletableFuture::join);
    }

    /** S20 loses 2 % in the last week. */
    static void judgeAYear(Server server, Path folder) throws IOException, InterruptedException {
        define(server, "channels: {T: {measures: tension, unit: kN}}");
        SplittableRandom random = new SplittableRandom(1);
        Path file = Files.createDirectories(folder).resolve("year.csv");
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(IntStream.range(0, STAYS)
                    .mapToObj(stay -> ",S" + stay + " [kN]")
                    .collect(Collectors.joining("", "time,air [degC]", "\n")));
            for (int row = 0; row < 365 * 144; row++) {
                double day = row / 144.0;
                double air = 8
                        - 9 * Math.cos(2 * Math.PI * day / 365)
                        - 4 * Math.cos(2 * Math.PI * day)
                        + 3 * Math.sin(day / 1.3);
                out.write(FIRST.plusSeconds(600L * row) + "," + Math.rint(100 * air) / 100);
                for (int stay = 0; stay < STAYS; stay++) {
                    double shed = day < 358 ? 0 : stay == 20 ? -40 : Math.abs(stay - 20) == 1 ? 10 : 0;
                    out.write(","
                            + Math.rint(10
                                            * (1800
                                                    + 10 * stay
                                                    - (1 + stay % 7) * air
                                                    + shed
                                                    + 8 * random.nextGaussian()))
                                    / 10);
                }
                out.write('\n');
            }
        }
        long began = System.nanoTime();
        server.command("upload", "--structure", "bridge", file.toString());
        Results.say(
                "A year of %d stays at ten-minute values was stored and counted in %.1f s",
                STAYS, Results.secondsSince(began));
        began = System.nanoTime();
        server.post(
                        "/api/v1/structures/bridge/events",
                        "{\"type\": \"reference-period\", \"from\": \"2025-01-01\", \"to\": \"2025-10-01\"}")
                .join();
        while (!server.twin("S20").path("alerts").findValuesAsText("rule").contains("force-shift")) {
            if (Results.secondsSince(began) > 120) {
                throw new IllegalStateException("The loss was not found");
            }
            LockSupport.parkNanos(100_000_000);
        }
        Results.say("From accepting a reference period to the stay's alert: %.1f s", Results.secondsSince(began));
    }

    /** Windows of two minutes cost as much for each sample as those of ten, and a short run holds several. */
    static void screen(Server server, double warmUpSeconds, double seconds) throws IOException, InterruptedException {
        define(
                server,
                "channels: {acc: {measures: acceleration, unit: m/s2}}\nvibration: {ends: pinned, direction: lateral, mass: 40 kg/m, bending-stiffness: 100 kNm2, window: 2 min}\nvibration-screen: {sensor-at: 6 m, amplitude-limit: 80 mm}");
        SplittableRandom random = new SplittableRandom(2);
        long first = Instant.now().getEpochSecond() - 120;
        try (Publisher publisher = new Publisher(server.mqttPort, "accelerometers", Server.TOKEN)) {
            double cpuBefore = 0;
            for (int second = 0; second < 120 + warmUpSeconds + seconds; second++) {
                LockSupport.parkUntil(1000 * (first + second + 1));
                cpuBefore = second <= 120 + warmUpSeconds ? server.cpuSeconds() : cpuBefore;
                for (int stay = 0; stay < STAYS; stay++) {
                    publisher.publish(
                            "ropetwin/v1/S" + stay + "/acc",
                            BinaryBlock.encode(
                                    1_000_000 * (first + second), RATE_HZ, block(second, 1 + stay / 100.0, random)),
                            null);
                }
                publisher.awaitAcks();
            }
            Results.say(
                    "%d accelerometers at %d Hz took %.2f of a core",
                    STAYS, RATE_HZ, (server.cpuSeconds() - cpuBefore) / seconds);
        }
        if (!server.twin("S7").path("panels").findValuesAsText("name").contains("amplitudeM")) {
            throw new IllegalStateException("S7 was not screened");
        }
    }

    private static double[] block(int second, double firstHz, SplittableRandom random) {
        return IntStream.range(RATE_HZ * second, RATE_HZ * (second + 1))
                .mapToDouble(i -> Math.rint(30 * random.nextGaussian()
                                + IntStream.rangeClosed(1, 6)
                                        .mapToDouble(mode ->
                                                100 * Math.sin(2 * Math.PI * mode * firstHz * i / RATE_HZ + mode))
                                        .sum())
                        / 1e4)
                .toArray();
    }
}
