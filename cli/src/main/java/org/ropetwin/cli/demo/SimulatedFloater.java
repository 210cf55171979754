package org.ropetwin.cli.demo;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** A floater on three pairs of chain-polyester-chain lines, drawn from above. The storm comes from the west. */
final class SimulatedFloater {
    private static final int[] HEADINGS_DEG = {170, 190, 290, 310, 50, 70};

    private SimulatedFloater() {}

    static List<String> definitions() {
        return IntStream.range(0, HEADINGS_DEG.length)
                .mapToObj(SimulatedFloater::definition)
                .toList();
    }

    private static String definition(int index) {
        double east = Math.cos(Math.toRadians(HEADINGS_DEG[index]));
        double north = Math.sin(Math.toRadians(HEADINGS_DEG[index]));
        return String.format(
                Locale.ROOT,
                """
                id: line-%d
                kind: mooring-line
                simulated: true
                structure: North floater
                neighbours: [line-%d]
                drawing: {from: [%.0f m, %.0f m], to: [%.0f m, %.0f m]}
                segments:
                  - name: top-chain
                    length: 60 m
                    rope: {construction: studless-chain, diameter: 132 mm, breaking-load: 15965 kN}
                    fatigue: {curve: dnv-os-e301-studless, corrosion-allowance: 8 mm, prior-damage: %.3f}
                  - name: polyester
                    length: 640 m
                    rope: {construction: parallel-subrope, diameter: 230 mm, breaking-load: 15000 kN}
                    fatigue: {curve: dnv-os-e301-polyester}
                  - name: ground-chain
                    length: 200 m
                    rope: {construction: studless-chain, diameter: 132 mm, breaking-load: 15965 kN}
                    fatigue: {curve: dnv-os-e301-studless}
                channels:
                  fairlead: {measures: tension, unit: kN, rate: 2 Hz}
                """,
                index + 1,
                (index ^ 1) + 1,
                90 * east,
                90 * north,
                900 * east,
                900 * north,
                index == 0 ? 0.0998 : 0.004 * index);
    }

    static List<Sensor> sensors(Weather weather, long history) {
        return IntStream.range(0, HEADINGS_DEG.length)
                .mapToObj(index -> {
                    double exposure = (1 - Math.cos(Math.toRadians(HEADINGS_DEG[index]))) / 2;
                    return new Sensor("line-" + (index + 1), "fairlead", 2, history, t -> {
                        double severity = weather.severity(t);
                        return 2400
                                + 2200 * exposure * severity
                                + (60 + (300 + 2400 * exposure) * severity * severity)
                                        * Weather.waves(t, 9.4, 20 + index);
                    });
                })
                .toList();
    }
}
