package org.ropetwin.bench.load;

import java.util.Arrays;
import java.util.List;

/** Reading a twin that has years of history and uses all that a whole life takes: seasons, a design, worn chain and inspections. */
final class WholeLife {
    private static final String LINE = """
        kind: mooring-line
        simulated: true
        installed: 2007-01-01
        life: {design: 25 years, extension: 10 years}
        segments:
          - name: top
            length: 150 m
            rope: {construction: studless-chain, diameter: 120 mm, breaking-load: 13573 kN}
            fatigue: {curve: dnv-os-e301-studless}
          - name: wire
            length: 900 m
            rope: {construction: spiral-strand, diameter: 120 mm, wires: 421, breaking-load: 14000 kN}
            fatigue: {curve: dnv-os-e301-spiral}
          - name: bottom
            length: 400 m
            rope: {construction: studless-chain, diameter: 120 mm, breaking-load: 13573 kN}
            fatigue: {curve: dnv-os-e301-studless}
        channels: {T: {measures: tension, unit: kN, resolves-cycles: true}}
        """;
    private static final String EVENTS = "/api/v1/assets/old/events";
    private static final int READS = 100;

    private WholeLife() {}

    static void read(Server server, int years) {
        BusyRope rope = new BusyRope(server, "old", LINE);
        server.post(EVENTS, "{type: design, damage-per-year: 0.002}").join();
        for (int year = 2010; year < 2026; year += 3) {
            server.post(
                            EVENTS,
                            "{type: inspection, method: diameter, time: " + year
                                    + "-06-01, findings: [{segment: top, position: 20 m, diameter: "
                                    + (120 - 0.2 * (year - 2007)) + " mm, corrosion-grade: " + (year - 2007) / 3
                                    + "}]}")
                    .join();
            server.post(EVENTS, "{type: inspection, method: crack-test, segment: top, time: " + year + "-07-01}")
                    .join();
        }
        rope.flush(years * 365L * 8_640, 0.1, 3_600);
        for (String which : List.of("The first reads", "Later reads")) {
            double[] millis = new double[READS];
            Arrays.setAll(millis, i -> {
                long began = System.nanoTime();
                server.twin("old");
                return Results.secondsSince(began) * 1e3;
            });
            Results.spread(which + " of a twin with " + years + " years of history", millis);
        }
    }
}
