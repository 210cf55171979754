package org.ropetwin.cli.demo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Structures;

/** One pylon with a fan of six locked-coil stays on either side. */
final class SimulatedBridge {
    /** The order in which runs on one data folder break wires. stay-12 is left for the visitor. */
    static final List<String> BREAKING_ORDER = IntStream.of(9, 4, 10, 2, 7, 5, 11, 6, 8, 3, 1)
            .mapToObj(number -> "stay-" + number)
            .toList();

    static final String NAME = "Harbour bridge";

    static final String DEFINITION = """
            kind: bridge
            simulated: true
            channels:
              air: {measures: temperature, unit: degC}
              wind: {measures: wind-speed, unit: m/s}
            """;

    private static final int STAYS = 12;
    private static final double MASS_KG_PER_M = 36;
    private static final double BENDING_NM2 = 120e3;
    private static final double KN_PER_KELVIN = -2;
    private static final double[] BREAK_SECONDS = {18, 24, 28, 31, 34, 37, 40, 43, 46, 49};

    private SimulatedBridge() {}

    private static boolean instrumented(int number) {
        return number == 1 || number == STAYS;
    }

    /** 1 is nearest to the pylon, on either side. */
    private static int reach(int number) {
        return number <= 6 ? 7 - number : number - 6;
    }

    private static int deckM(int number) {
        return (number <= 6 ? -1 : 1) * (8 + 17 * reach(number));
    }

    private static int pylonM(int number) {
        return 42 + 3 * reach(number);
    }

    private static double lengthM(int number) {
        return Math.rint(10 * Math.hypot(deckM(number), pylonM(number))) / 10;
    }

    private static int forceKn(int number) {
        return 1550 + 75 * reach(number);
    }

    static List<String> definitions() {
        return IntStream.rangeClosed(1, STAYS)
                .mapToObj(SimulatedBridge::definition)
                .toList();
    }

    private static String definition(int number) {
        String stay = String.format(Locale.ROOT, """
                id: stay-%d
                kind: stay-cable
                simulated: true
                structure: Harbour bridge
                drawing: {from: [%d m, 0 m], to: [0 m, %d m]}
                length: %.1f m
                rope: {construction: locked-coil, diameter: 80 mm, metal-area: 4350 mm2, wires: 211, breaking-load: 6300 kN}
                fatigue: {curve: pren-1993-1-11-locked-coil}
                channels:
                  load: {measures: tension, unit: kN, rate: 2 Hz}
                  breaks: {measures: broken-wires}
                """, number, deckM(number), pylonM(number), lengthM(number));
        return !instrumented(number)
                ? stay
                : stay + String.format(Locale.ROOT, """
                  air: {measures: temperature, from: structure}
                  acceleration: {measures: acceleration, unit: mm/s2, rate: 20 Hz}
                  slip: {measures: socket-slip, unit: mm, end: a}
                vibration: {ends: pinned, direction: lateral, mass: %.0f kg/m, bending-stiffness: %.0f Nm2, window: 2 min}
                baseline: {force: %d kN, temperature: 12 degC, per-kelvin: %.0f kN/K}
                sockets:
                  a: {bearing: front-bearing, cone-diameter: 200 mm, cone-length: 400 mm, wall: 60 mm, allowable-stress: 200 MPa, yield-stress: 360 MPa}
                  b: {bearing: front-bearing, cone-diameter: 200 mm, cone-length: 400 mm, wall: 65 mm, allowable-stress: 200 MPa, yield-stress: 360 MPa}
                """, MASS_KG_PER_M, BENDING_NM2, forceKn(number), KN_PER_KELVIN);
    }

    static List<Sensor> sensors(Weather weather, long history) {
        List<Sensor> sensors = new ArrayList<>();
        sensors.add(new Sensor(Structures.key(NAME), "air", 0.1, history, Weather::temperatureC));
        sensors.add(new Sensor(Structures.key(NAME), "wind", 1, history, weather::windSpeed));
        IntStream.rangeClosed(1, STAYS).forEach(number -> {
            String id = "stay-" + number;
            sensors.add(new Sensor(
                    id,
                    "load",
                    2,
                    history,
                    t -> forceKn(number)
                            + KN_PER_KELVIN * (Weather.temperatureC(t) - 12)
                            + 70 * Math.pow(Math.max(0, Weather.waves(t, 47, number / 7)), 3)
                            + (25 + (300 + 20 * reach(number)) * weather.severity(t)) * Weather.waves(t, 5.3, number)));
            if (instrumented(number)) {
                // For the data folder of an earlier release, whose stays have thermometers of their own.
                sensors.add(new Sensor(id, "temperature", 0.1, history, Weather::temperatureC));
                sensors.add(new Sensor(id, "slip", 0.1, history, t -> 1.4 + 0.01 * Weather.temperatureC(t)));
                sensors.add(new Sensor(
                        id,
                        "acceleration",
                        20,
                        300 * Times.SECOND,
                        t -> (1 + 2 * weather.severity(t)) * vibration(number, t)));
            }
        });
        return sensors;
    }

    /** The first six modes of a pinned beam under tension, in noise. */
    private static double vibration(int number, double seconds) {
        double tension = forceKn(number) * 1e3;
        double sum = 6 * Weather.noise(seconds, number);
        for (int mode = 1; mode <= 6; mode++) {
            double waveNumber = mode * Math.PI / lengthM(number);
            double radiansASecond =
                    waveNumber * Math.sqrt((tension + BENDING_NM2 * waveNumber * waveNumber) / MASS_KG_PER_M);
            sum += 12 / Math.sqrt(mode) * Math.sin(radiansASecond * (seconds - 1.7e9) + mode * mode);
        }
        return sum;
    }

    /** An acoustic monitor's running total. */
    static Sensor breaks(String stay, Weather weather) {
        return new Sensor(stay, "breaks", 0.5, 0, t -> (double) Arrays.stream(BREAK_SECONDS)
                .filter(at -> t - weather.startSeconds() >= at)
                .count());
    }
}
