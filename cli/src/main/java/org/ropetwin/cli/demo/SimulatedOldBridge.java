package org.ropetwin.cli.demo;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Structures;

/** A second bridge, with weeks of history. One stay has shed load to its neighbours, and another's damper has failed. */
final class SimulatedOldBridge {
    static final String NAME = "River bridge";
    static final String DEFINITION =
            "{kind: bridge, simulated: true, channels: {air: {measures: temperature, unit: degC}, wind: {measures: wind-speed, unit: m/s}}}";

    private static final int STAYS = 16;
    private static final int SHEDDING = 5;
    private static final int UNDAMPED = 16;
    private static final int DAYS = 45;
    private static final int SOUND_DAYS = 28;
    private static final int SHED_DAYS_AGO = 9;
    private static final int VIBRATION_DAYS = 7;
    private static final int FAILED_DAYS_AGO = 3;
    private static final double MASS_KG_PER_M = 52;
    private static final double SENSOR_AT_M = 12;

    private final double today;

    /** The story is told from the day of a data folder's first run. */
    SimulatedOldBridge(LocalDate firstRun) {
        today = firstRun.toEpochDay();
    }

    private static String id(int number) {
        return "river-" + number;
    }

    private static int reach(int number) {
        return number <= STAYS / 2 ? STAYS / 2 + 1 - number : number - STAYS / 2;
    }

    private static double lengthM(int number) {
        return Math.rint(Math.hypot(14 * reach(number), 40 + 2 * reach(number)));
    }

    private static double forceKn(int number) {
        return 2600 + 90 * reach(number);
    }

    static List<String> definitions() {
        return IntStream.rangeClosed(1, STAYS)
                .mapToObj(number -> String.format(
                                Locale.ROOT,
                                """
                id: %s
                kind: stay-cable
                simulated: true
                structure: River bridge
                drawing: {from: [%d m, 0 m], to: [0 m, %d m]}
                length: %.0f m
                rope: {construction: parallel-strand, diameter: 115 mm, metal-area: 5550 mm2, wires: 259, breaking-load: 10323 kN}
                pipe: {diameter: 180 mm, mass: 6 kg/m}
                fatigue: {curve: en-1993-1-11-parallel-strand}
                channels:
                  load: {measures: tension, unit: kN, resolves-cycles: true}
                """,
                                id(number),
                                (number <= STAYS / 2 ? -14 : 14) * reach(number),
                                40 + 2 * reach(number),
                                lengthM(number))
                        + (number != UNDAMPED ? "" : """
                  acceleration: {measures: acceleration, unit: mm/s2, rate: 10 Hz}
                  wind: {measures: wind-speed, from: structure}
                vibration: {ends: pinned, direction: lateral, mass: 52 kg/m, bending-stiffness: 20 kNm2}
                vibration-screen: {sensor-at: 12 m, amplitude-limit: 90 mm}
                """))
                .toList();
    }

    /** What the owner has recorded of a stay, or of the bridge; nothing for any other. */
    static List<String> statements(String twin, LocalDate today) {
        if (twin.equals(Structures.key(NAME))) {
            return List.of("{type: reference-period, reason: Simulated main inspection, from: " + today.minusDays(DAYS)
                    + ", to: " + today.minusDays(DAYS - SOUND_DAYS) + "}");
        }
        return twin.equals(id(SHEDDING))
                ? List.of("{type: lift-off, inspector: Simulated, force: 2950 kN, time: " + today.minusDays(30)
                        + "T10:00:00Z}")
                : List.of();
    }

    /** The reference period tells a later run the day of the first. */
    static LocalDate firstRun(String referenceFrom) {
        return LocalDate.parse(referenceFrom.substring(0, 10)).plusDays(DAYS);
    }

    private static double airC(double seconds) {
        return Weather.temperatureC(seconds) + 5 * Weather.waves(seconds, 9 * 86_400, 2);
    }

    List<Sensor> sensors() {
        long history = (DAYS + 1) * Times.DAY;
        double everyTenMinutes = 1 / 600.0;
        List<Sensor> sensors = new ArrayList<>(List.of(
                new Sensor(Structures.key(NAME), "air", everyTenMinutes, history, SimulatedOldBridge::airC),
                new Sensor(
                        Structures.key(NAME),
                        "wind",
                        everyTenMinutes,
                        history,
                        t -> 7 + 6 * Weather.waves(t, 2.3 * 86_400, 5))));
        IntStream.rangeClosed(1, STAYS)
                .forEach(number ->
                        sensors.add(new Sensor(id(number), "load", everyTenMinutes, history, t -> loadKn(number, t))));
        sensors.add(new Sensor(id(UNDAMPED), "acceleration", 10, VIBRATION_DAYS * Times.DAY, this::acceleration));
        return sensors;
    }

    private double loadKn(int number, double seconds) {
        int apart = Math.abs(number - SHEDDING);
        double shed = seconds / 86_400 < today - SHED_DAYS_AGO + 0.4 || apart > 2 ? 0 : apart == 0 ? -1 : 0.24 / apart;
        return forceKn(number)
                + 0.03 * forceKn(SHEDDING) * shed
                - (0.8 * reach(number) - 2) * (airC(seconds - 7200) - 12)
                + (12 + reach(number)) * Weather.noise(seconds, 90)
                + 5 * Weather.noise(seconds, 100 + number);
    }

    /** Four modes, each a sum of gusts that die away at its damping. */
    private double acceleration(double seconds) {
        double damping = seconds / 86_400 < today - FAILED_DAYS_AGO ? 0.012 : 0.003;
        double firstHz = Math.sqrt(1e3 * forceKn(UNDAMPED) / MASS_KG_PER_M) / (2 * lengthM(UNDAMPED));
        double sum = 2 * Weather.noise(seconds, 7);
        for (int mode = 1; mode <= 4; mode++) {
            double turn = 2 * Math.PI * mode * firstHz;
            double every = Math.rint(0.7 / (damping * turn));
            for (double start = Math.floor(seconds / every) * every;
                    damping * turn * (seconds - start) < 4;
                    start -= every) {
                double age = seconds - start;
                sum += 0.5
                        / Math.sqrt(damping)
                        * Math.sin(mode * Math.PI * SENSOR_AT_M / lengthM(UNDAMPED))
                        * 12
                        * Math.exp(-damping * turn * age)
                        * Math.sin(turn * age + Math.PI * Weather.noise(start, mode));
            }
        }
        return sum;
    }
}
