package org.ropetwin.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ropetwin.core.Times;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.MooringSpec;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.mechanics.dynamics.DynamicLine;
import org.ropetwin.mechanics.dynamics.Track;
import org.ropetwin.mechanics.mooring.FloaterBalance;
import org.ropetwin.mechanics.mooring.MooringLine;
import org.ropetwin.mechanics.mooring.Pose;
import org.ropetwin.mechanics.mooring.Position;

/**
 * A floater on three pairs of chain-polyester-chain lines. The storm comes from the west. Two lines never had a load cell, and
 * one whose load cell has died is lost some minutes after the start.
 */
final class SimulatedFloater {
    static final String NAME = "North floater";
    static final String LOST = "line-2";
    static final int LOST_AFTER_SECONDS = 180;
    static final String DEFINITION = """
            kind: floater
            simulated: true
            motion: {sensor: [0 m, 0 m, 0 m], watch-circle: 6 m}
            channels:
              surge: {measures: surge, unit: m}
              sway: {measures: sway, unit: m}
              heave: {measures: heave, unit: m}
              roll: {measures: roll, unit: deg}
              pitch: {measures: pitch, unit: deg}
              yaw: {measures: yaw, unit: deg}
            """;

    private static final int[] HEADINGS_DEG = {170, 190, 290, 310, 50, 70};
    private static final List<String> WITH_LOAD_CELL = List.of("line-1", LOST, "line-3", "line-5");
    private static final long HISTORY = 3 * Times.HOUR;
    private static final double RATE_HZ = 2;
    private static final int WINDOW_SECONDS = 600;
    private static final int LEAD_SECONDS = 60;
    private static final int FRAMES_PER_SECOND = 10;

    private final Weather weather;
    private final Map<String, MooringLine> lines = new LinkedHashMap<>();
    private final Pose afterLoss;
    private final Map<Long, List<DynamicLine.Outcome>> loadCells = new HashMap<>();

    SimulatedFloater(Weather weather) {
        this.weather = weather;
        for (String yaml : definitions()) {
            Asset line = AssetFile.parse(AssetFile.tree(yaml.getBytes(UTF_8), "demo"));
            lines.put(line.id(), MooringSpec.of(line).orElseThrow().line());
        }
        afterLoss = new FloaterBalance(lines.entrySet().stream()
                        .filter(line -> !line.getKey().equals(LOST))
                        .map(Map.Entry::getValue)
                        .toList())
                .under(0, 0)
                .pose();
    }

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
                drawing: {from: [%3$.0f m, %4$.0f m], to: [%5$.0f m, %6$.0f m]}
                mooring: {fairlead: [%3$.1f m, %4$.1f m, -15 m], anchor: [%5$.1f m, %6$.1f m, -400 m], pretension: 1500 kN}
                segments:
                  - name: top-chain
                    length: 60 m
                    rope: {construction: studless-chain, diameter: 132 mm, breaking-load: 15965 kN}
                    fatigue: {curve: dnv-os-e301-studless, corrosion-allowance: 8 mm, prior-damage: %7$.6f}
                  - name: polyester
                    length: 640 m
                    rope: {construction: parallel-subrope, diameter: 230 mm, breaking-load: 15000 kN}
                    fatigue: {curve: dnv-os-e301-polyester}
                    static-stiffness: 200 MN
                  - name: ground-chain
                    length: 200 m
                    rope: {construction: studless-chain, diameter: 132 mm, breaking-load: 15965 kN}
                    fatigue: {curve: dnv-os-e301-studless}
                """,
                        index + 1,
                        (index ^ 1) + 1,
                        40 * east,
                        40 * north,
                        850 * east,
                        850 * north,
                        index == 0 ? 0.099997 : 0.004 * index)
                + (WITH_LOAD_CELL.contains("line-" + (index + 1))
                        ? "channels:\n  fairlead: {measures: tension, unit: kN, rate: 2 Hz}\n"
                        : "");
    }

    private Pose pose(double seconds) {
        double severity = weather.severity(seconds);
        double sea = 0.5 + 1.8 * severity;
        double since = Math.max(0, seconds - weather.startSeconds() - LOST_AFTER_SECONDS);
        double moved = 1 - Math.exp(-since / 25) * (1 + since / 25);
        return new Pose(
                1.5 * severity
                        + 0.8 * Weather.waves(seconds, 110, 1)
                        + sea * Weather.waves(seconds, 11, 20)
                        + moved * afterLoss.x(),
                0.5 * Weather.waves(seconds, 130, 2)
                        + 0.3 * sea * Weather.waves(seconds, 11, 21)
                        + moved * afterLoss.y(),
                0.7 * sea * Weather.waves(seconds, 11, 22),
                Math.toRadians(0.3 * sea * Weather.waves(seconds, 14, 23)),
                Math.toRadians(0.8 * sea * Weather.waves(seconds, 13, 24)),
                Math.toRadians(0.4 * Weather.waves(seconds, 70, 25)) + moved * afterLoss.yaw());
    }

    List<Sensor> sensors() {
        Map<String, ToDoubleFunction<Pose>> motion = Map.of(
                "surge",
                Pose::x,
                "sway",
                Pose::y,
                "heave",
                Pose::z,
                "roll",
                pose -> Math.toDegrees(pose.roll()),
                "pitch",
                pose -> Math.toDegrees(pose.pitch()),
                "yaw",
                pose -> Math.toDegrees(pose.yaw()));
        List<Sensor> sensors = new ArrayList<>();
        new TreeMap<>(motion)
                .forEach((channel, axis) -> sensors.add(new Sensor(
                        Structures.key(NAME),
                        channel,
                        RATE_HZ,
                        HISTORY,
                        seconds -> axis.applyAsDouble(pose(seconds)))));
        for (String id : WITH_LOAD_CELL) {
            sensors.add(new Sensor(
                    id,
                    "fairlead",
                    RATE_HZ,
                    HISTORY,
                    id.equals(LOST) ? Times.ofSeconds(weather.startSeconds()) - Times.HOUR : Times.END,
                    seconds -> loadCell(WITH_LOAD_CELL.indexOf(id), seconds)));
        }
        return sensors;
    }

    /** In kN: the line's own model, coarsely cut, with a little error of gain. */
    private double loadCell(int cell, double seconds) {
        long window = (long) seconds / WINDOW_SECONDS;
        loadCells.keySet().removeIf(old -> old < window - 2 * HISTORY / Times.SECOND / WINDOW_SECONDS);
        long start = window * WINDOW_SECONDS - LEAD_SECONDS;
        double[] tensionN = loadCells
                .computeIfAbsent(window, unused -> solve(start))
                .get(cell)
                .tensions()
                .fairleadN();
        return (1.01 - 0.008 * cell) * tensionN[(int) Math.round((seconds - start) * FRAMES_PER_SECOND)] / 1e3
                + Weather.noise(seconds, cell);
    }

    private List<DynamicLine.Outcome> solve(long startSeconds) {
        List<Pose> poses = IntStream.rangeClosed(0, (LEAD_SECONDS + WINDOW_SECONDS + 1) * FRAMES_PER_SECOND)
                .mapToObj(frame -> pose(startSeconds + (double) frame / FRAMES_PER_SECOND))
                .toList();
        return DynamicLine.run(WITH_LOAD_CELL.stream()
                .map(id -> {
                    MooringLine line = Objects.requireNonNull(lines.get(id));
                    List<Position> path = poses.stream()
                            .map(pose -> pose.place(line.fairlead()))
                            .toList();
                    return new DynamicLine.Run(
                            line,
                            new Track(
                                    1.0 / FRAMES_PER_SECOND,
                                    path.stream().mapToDouble(Position::x).toArray(),
                                    path.stream().mapToDouble(Position::y).toArray(),
                                    path.stream().mapToDouble(Position::z).toArray()),
                            20,
                            10);
                })
                .toList());
    }
}
