package org.ropetwin.cli.demo;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.ropetwin.core.Times;

/** A buoy on three chains that are twelve years in service. One has been measured for three of them, and the others have no sensor. */
final class SimulatedOldMooring {
    private static final String MEASURED = "buoy-line-1";
    private static final int YEARS_IN_SERVICE = 12;
    private static final int YEARS_MEASURED = 3;

    /** One cycle an hour stands for that hour's waves, so that three years start as fast as half a day at 2 Hz. */
    private static final double STEP_SECONDS = 1800;

    private static final double PEAK_DAY = 15;

    private SimulatedOldMooring() {}

    static List<String> definitions(LocalDate today) {
        return IntStream.rangeClosed(1, 3)
                .mapToObj(line -> definition(line, today))
                .toList();
    }

    private static String definition(int line, LocalDate today) {
        double heading = Math.toRadians(60 + 120 * line);
        return String.format(
                Locale.ROOT,
                """
                id: buoy-line-%d
                kind: mooring-line
                simulated: true
                structure: Loading buoy
                drawing: {from: [%.0f m, %.0f m], to: [%.0f m, %.0f m]}
                installed: %s
                life: {design: 20 years}
                seasons: {peak: 15 January, ratio: 6}
                reliability: {target: 1e-3}
                segments:
                  - name: top-chain
                    length: 40 m
                    rope: {construction: studless-chain, diameter: 120 mm, breaking-load: 13573 kN}
                    fatigue: {curve: dnv-os-e301-studless, corrosion-allowance: 8 mm, damage-factor: 3}
                  - name: ground-chain
                    length: 360 m
                    rope: {construction: studlink-chain, diameter: 120 mm, breaking-load: 13573 kN}
                    fatigue: {curve: dnv-os-e301-studlink, corrosion-allowance: 4 mm, damage-factor: 3}
                %s
                """,
                line,
                40 * Math.cos(heading),
                40 * Math.sin(heading),
                400 * Math.cos(heading),
                400 * Math.sin(heading),
                today.minusYears(YEARS_IN_SERVICE),
                line == 1 ? "channels:\n  fairlead: {measures: tension, unit: kN, resolves-cycles: true}" : "");
    }

    /** What the owner has recorded of an asset, in order; nothing if it is not one of these. */
    static List<String> statements(String asset, LocalDate today) {
        LocalDate installed = today.minusYears(YEARS_IN_SERVICE);
        String design = "{type: design, id: design, reason: Simulated design report, " + cases(1) + "}";
        return switch (asset) {
            case MEASURED ->
                List.of(
                        design,
                        "{type: prior-service, id: hindcast, reason: Simulated hindcast, years: 5, " + cases(1.03)
                                + "}",
                        survey(installed.plusYears(5), 119.1, 119.6, 1),
                        survey(installed.plusYears(8), 118.5, 119.3, 2),
                        survey(installed.plusYears(11), 118.0, 119.0, 3),
                        "{type: inspection, method: crack-test, conditions: good, segment: top-chain, findings: [],"
                                + " inspector: Simulated, time: " + installed.plusYears(11) + "}",
                        seenWhole(installed.plusYears(11)));
            case "buoy-line-2" ->
                List.of(
                        design,
                        "{type: unmeasured-time, source: neighbour, neighbour: " + MEASURED
                                + ", factor: 0.6, reason: Simulated mooring analysis}",
                        survey(installed.plusYears(8), 118.7, 119.4, 2),
                        seenWhole(installed.plusYears(8)));
            case "buoy-line-3" ->
                List.of("{type: design, id: design, reason: Simulated design report, " + cases(0.8) + "}");
            default -> List.of();
        };
    }

    /** Five sea states of three hours, each with 1,200 waves in three blocks of range. */
    private static String cases(double scale) {
        double[] probabilities = {0.45, 0.33, 0.15, 0.06, 0.01};
        StringJoiner cases = new StringJoiner(", ", "cases: [", "]");
        for (int i = 0; i < probabilities.length; i++) {
            double heightM = 1 + 1.5 * i;
            double rangeKn = 27 * scale * heightM;
            cases.add(String.format(
                    Locale.ROOT,
                    "{name: Hs %.1f m, probability: %s, duration: 3 h, cycles: [{range: %.0f kN, mean: %6$.0f kN, count: 750},"
                            + " {range: %.0f kN, mean: %6$.0f kN, count: 390}, {range: %.0f kN, mean: %6$.0f kN, count: 60}]}",
                    heightM,
                    probabilities[i],
                    0.6 * rangeKn,
                    1.4 * rangeKn,
                    2.3 * rangeKn,
                    1900 + 50 * heightM));
        }
        return cases.toString();
    }

    private static String survey(LocalDate day, double splashMm, double catenaryMm, int grade) {
        return String.format(
                Locale.ROOT, """
                type: inspection
                method: diameter
                inspector: Simulated
                time: %s
                findings:
                  - {segment: top-chain, zone: splash, position: 3 m, diameter: %.1f mm, corrosion-grade: %d}
                  - {segment: top-chain, zone: catenary, position: 30 m, diameter: %.1f mm, corrosion-grade: %d}
                  - {segment: ground-chain, zone: touchdown, position: 150 m, diameter: %.1f mm}
                """, day, splashMm, grade, catenaryMm, Math.max(1, grade - 1), catenaryMm - 0.1);
    }

    private static String seenWhole(LocalDate day) {
        return "{type: inspection, method: visual, findings: [], inspector: Simulated, time: " + day + "}";
    }

    static Sensor sensor() {
        return new Sensor(MEASURED, "fairlead", 1 / STEP_SECONDS, YEARS_MEASURED * Times.YEAR, t -> {
            double day = t / 86_400;
            double season = 0.3 * Math.cos(2 * Math.PI * (day - PEAK_DAY) / 365.25);
            double weather = 0.45 * Weather.waves(t, 6.3 * 86_400, 7) + 0.08 * Math.sin(day / 130);
            double rangeKn = 700 * Math.exp(season + weather) * (1 + 0.1 * Weather.noise(t, 8));
            return 2000 + (Math.round(t / STEP_SECONDS) % 2 == 0 ? rangeKn : -rangeKn) / 2;
        });
    }
}
