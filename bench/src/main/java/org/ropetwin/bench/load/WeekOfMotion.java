package org.ropetwin.bench.load;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.DoubleStream;

/** Days of a floater's motion, simulated at 5 Hz, back-filled into the tension of its nine lines. */
final class WeekOfMotion {
    private static final Instant FIRST = Instant.parse("2025-01-01T00:00:00Z");
    static final int RATE_HZ = 5;
    static final List<String> CHANNELS = List.of("surge", "sway", "heave", "roll", "pitch", "yaw");

    /** Seconds into the week at which the weather is about half way to its storm. */
    static final double ROUGH_AFTER = 2.2 * 86_400;

    private static final List<Integer> AZIMUTHS_DEG = List.of(55, 60, 65, 175, 180, 185, 295, 300, 305);
    private static final String FLOATER = """
            kind: floater
            simulated: true
            motion: {sensor: [0 m, 0 m, 0 m], watch-circle: 40 m}
            channels: {surge: {measures: surge, unit: m}, sway: {measures: sway, unit: m}, heave: {measures: heave, unit: m},
              roll: {measures: roll, unit: deg}, pitch: {measures: pitch, unit: deg}, yaw: {measures: yaw, unit: deg}}
            """;

    private WeekOfMotion() {}

    static void backFill(Server server, Path folder, int days) throws IOException, InterruptedException {
        Neighbours neighbours = new Neighbours(server);
        define(server, "floater");
        for (int day = 0; day < days; day++) {
            write(Files.createDirectories(folder).resolve("day-" + day + ".csv"), day);
        }
        double cpuBefore = server.cpuSeconds();
        long began = System.nanoTime();
        server.command("upload", "--structure", "floater", folder.toString());
        Results.say("%d days of motion were stored in %.0f s", days, Results.secondsSince(began));
        // Two values a second, but for the first lead-in and the filter's end.
        long wanted = 2 * (days * 86_400L - 71);
        neighbours.overloadDuring(
                "Working out the tension",
                () -> AZIMUTHS_DEG.forEach(azimuth -> {
                    while (server.twin("floater-" + azimuth).path("samples").asLong() < wanted) {
                        if (Results.secondsSince(began) > 200.0 * days) {
                            throw new IllegalStateException("floater-" + azimuth + " lacks some of its tension: "
                                    + server.twin("floater-" + azimuth).path("notes"));
                        }
                        LockSupport.parkNanos(2_000_000_000);
                    }
                }));
        double seconds = Results.secondsSince(began);
        Results.say(
                "In all %.0f s, and %.0f s of CPU. A year of nine lines would take %.1f h",
                seconds, server.cpuSeconds() - cpuBefore, seconds / days * 365.25 / 3600);
    }

    /** Its lines are called by its name and their azimuth, as in north-60. */
    static void define(Server server, String name) {
        server.put("/api/v1/structures/" + name, FLOATER).join();
        AZIMUTHS_DEG.forEach(azimuth ->
                server.define(name + "-" + azimuth, line(name, azimuth)).join());
    }

    private static String line(String floater, int azimuthDeg) {
        double x = Math.cos(Math.toRadians(azimuthDeg));
        double y = Math.sin(Math.toRadians(azimuthDeg));
        return String.format(Locale.ROOT, """
                kind: mooring-line
                simulated: true
                structure: %s
                length: 850 m
                rope: {construction: studless-chain, diameter: 185 mm, breaking-load: 22286 kN, stiffness: 3270 MN, mass: 685 kg/m}
                fatigue: {curve: dnv-os-e301-studless}
                hydro: {diameter: 0.333 m, drag: 2, added-mass: 0.82, axial-drag: 0.4, axial-added-mass: 0.27}
                mooring: {anchor: [%.3f m, %.3f m, -200 m], fairlead: [%.3f m, %.3f m, -14 m]}
                """, floater, 837.6 * x, 837.6 * y, 58 * x, 58 * y);
    }

    private static void write(Path file, int day) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("time," + String.join(",", CHANNELS) + "\n");
            for (long row = (long) day * 86_400 * RATE_HZ; row < (day + 1L) * 86_400 * RATE_HZ; row++) {
                out.write(FIRST.plusMillis(row * 1000 / RATE_HZ).toString());
                for (double value : motion((double) row / RATE_HZ)) {
                    out.write("," + value);
                }
                out.write('\n');
            }
        }
    }

    /** The weather rises from a calm to a storm and falls again in a week, and pushes the floater up to 17 m. */
    static double[] motion(double time) {
        double weather = Math.pow(Math.sin(Math.PI * time / (7 * 86_400)), 4);
        double sea = 0.3 + 2.2 * weather;
        return DoubleStream.of(
                        2 + 15 * weather + sea * (1.5 * waves(time, 130, 1) + waves(time, 12, 2)),
                        sea * (0.5 * waves(time, 140, 3) + 0.2 * waves(time, 12, 4)),
                        sea * waves(time, 13, 5),
                        0.2 * sea * waves(time, 25, 6),
                        0.6 * sea * waves(time, 14, 7),
                        0.3 * sea * waves(time, 80, 8))
                .map(value -> Math.rint(1000 * value) / 1000)
                .toArray();
    }

    private static double waves(double seconds, double period, int seed) {
        double turn = 2 * Math.PI * seconds / period;
        return 0.5 * Math.sin(turn + seed)
                + 0.3 * Math.sin(0.83 * turn + 2.1 * seed)
                + 0.2 * Math.sin(1.21 * turn + 3.7 * seed);
    }
}
