package org.ropetwin.cli.models;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.MooringSpec;
import org.ropetwin.core.motion.MotionWindow;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.dynamics.DynamicLine;
import org.ropetwin.mechanics.dynamics.MotionNoise;
import org.ropetwin.mechanics.dynamics.Track;
import org.ropetwin.mechanics.mooring.MooringLine;
import org.ropetwin.mechanics.mooring.NoSolutionException;
import org.ropetwin.mechanics.mooring.Position;
import org.ropetwin.mechanics.mooring.StaticLine;
import org.ropetwin.mechanics.rainflow.Rainflow;
import org.ropetwin.mechanics.rainflow.RangeMoment;
import org.ropetwin.report.plot.Plot;

/** A line's tension along a fairlead's path, for {@code line --motion}. */
final class MovingLine {
    private static final double FRAME_SECONDS = 0.1;
    private static final double FINEST_FRAME_SECONDS = 0.01;
    private static final double EASE_SECONDS = 2;
    private static final double WINDOW_SECONDS = 600;
    private static final double LONGEST_INTERVAL = 2.05;
    private static final int WINDOWS_AT_ONCE = 24;

    /** {@code rangesCubedN3} is the sum of the cycles' ranges cubed, to which a chain's damage is proportional. */
    record Place(String name, double meanN, double minN, double maxN, double rangesCubedN3) {}

    /** The figures are of the rows from {@code fromSeconds} after the first. */
    record Result(int rows, double fromSeconds, int elements, List<Place> places, List<String> notes) {}

    private final MooringSpec spec;
    private final FairleadPath path;
    private final double frameSeconds;
    private final Map<String, double[]> tensions = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();
    private int elements;

    private MovingLine(MooringSpec spec, FairleadPath path) {
        this.spec = spec;
        this.path = path;
        frameSeconds = Math.max(FINEST_FRAME_SECONDS, Math.min(FRAME_SECONDS, path.interval()));
    }

    static MovingLine run(
            MooringSpec spec, Path file, ReadOptions options, @Nullable Integer fineness, Consumer<String> warn) {
        MovingLine moving = new MovingLine(spec, FairleadPath.read(file, options, warn));
        try {
            moving.requireUnbroken();
            Track track = moving.track(warn);
            moving.checkPlace(track.mean(), warn);
            moving.solve(track, fineness);
        } catch (NoSolutionException e) {
            throw new BadInputException(
                    file + ": " + e.getMessage()
                            + ". x, y and z are the fairlead's own position, on the axes of the anchor's",
                    e);
        }
        return moving;
    }

    /** A displacement in place of a position would give a tension all the same. */
    private void checkPlace(Position mean, Consumer<String> warn) {
        MooringLine line = spec.line();
        double tensionN = new StaticLine(line).at(mean).fairleadN();
        if (tensionN
                > spec.downward().stream()
                        .mapToDouble(segment ->
                                Objects.requireNonNull(segment.rope()).breakingLoadN())
                        .max()
                        .orElseThrow()) {
            throw new NoSolutionException("at its mean position the line would carry " + Words.kilonewtons(tensionN)
                    + ", more than its breaking load");
        }
        if (Math.abs(mean.z() - line.fairlead().z())
                > Math.max(5, 0.1 * Math.abs(line.fairlead().z()))) {
            warn.accept("z averages " + Words.number(mean.z()) + " m, and the fairlead rests at "
                    + Words.number(line.fairlead().z()) + " m. Give its position, and not its movement");
        }
    }

    private void requireUnbroken() {
        double[] seconds = path.seconds();
        double interval = path.interval();
        if (interval > LONGEST_INTERVAL) {
            throw new BadInputException("motion: has a row every " + Words.duration(interval)
                    + ", and load cycles need one every 2 s or more often. For a mean tension, use --span");
        }
        for (int row = 1; row < seconds.length; row++) {
            if (seconds[row] - seconds[row - 1] > Math.max(1, 2.5 * interval)) {
                throw new BadInputException("motion: has a gap of " + Words.duration(seconds[row] - seconds[row - 1])
                        + " before the time " + path.time(row) + ". Run each part by itself");
            }
        }
        for (double[] axis : path.axes()) {
            MotionWindow.firstJump(seconds, axis).ifPresent(row -> {
                throw new BadInputException("motion: jumps near the time " + path.time(row)
                        + ", as no floater can. Mend that, or run each part by itself");
            });
        }
    }

    private Track track(Consumer<String> warn) {
        int frames = (int) Math.ceil(path.seconds()[path.seconds().length - 1] / frameSeconds - 1e-6) + 1;
        List<double[]> even = path.axes().stream()
                .map(axis -> Track.resampled(path.seconds(), axis, 0, frameSeconds, frames))
                .toList();
        Track track = new Track(frameSeconds, even.get(0), even.get(1), even.get(2));
        // A model in a tank moves faster than any sea, so its noise cannot be told from its waves.
        if (spec.line().lengthM() < 100 || frames * frameSeconds < DynamicLine.LEAD_IN_SECONDS) {
            notes.add(
                    "The motion is taken as it is: the record is too short, or the line too small, to judge its noise.");
            return track;
        }
        MotionNoise noise = MotionNoise.of(spec.line(), track, 1 / path.interval());
        notes.add("Motion faster than " + noise.cutoffHz() + " Hz was filtered out, as a twin does.");
        if (!noise.isSmall()) {
            String caution =
                    noise.describe() + " The load cycles may be far out, and a twin would give the mean tension only.";
            warn.accept(caution);
            notes.add(caution);
        }
        return noise.filtered(track);
    }

    /** In windows with a lead-in, as a twin does, so that a long record runs on vector instructions. */
    private void solve(Track track, @Nullable Integer fineness) {
        int window = (int) (WINDOW_SECONDS / frameSeconds);
        int lead = (int) (DynamicLine.LEAD_IN_SECONDS / frameSeconds);
        int windows = Math.max(1, Math.round((float) track.frames() / window));
        MooringLine line = spec.line();
        for (int first = 0; first < windows; first += WINDOWS_AT_ONCE) {
            int[] starts = IntStream.range(first, Math.min(windows, first + WINDOWS_AT_ONCE))
                    .map(i -> Math.max(0, i * window - lead))
                    .toArray();
            List<DynamicLine.Run> runs = Arrays.stream(starts)
                    .mapToObj(start -> {
                        int number = (start + lead) / window;
                        int end = number == windows - 1 ? track.frames() : (number + 1) * window + 2;
                        return new DynamicLine.Run(
                                line,
                                new Track(
                                        frameSeconds,
                                        Arrays.copyOfRange(track.x(), start, end),
                                        Arrays.copyOfRange(track.y(), start, end),
                                        Arrays.copyOfRange(track.z(), start, end)),
                                start == 0 ? EASE_SECONDS : DynamicLine.LEAD_IN_SECONDS / 3,
                                Objects.requireNonNullElse(fineness, DynamicLine.FINENESS));
                    })
                    .toList();
            List<DynamicLine.Outcome> outcomes =
                    fineness == null ? DynamicLine.runRefined(runs) : DynamicLine.run(runs);
            for (int i = 0; i < starts.length; i++) {
                keep(outcomes.get(i).tensions(), starts[i], starts[i] == 0 ? 0 : lead, track.frames());
            }
        }
        tensions.replaceAll((name, frames) -> Arrays.stream(path.seconds())
                .map(second -> between(frames, second / frameSeconds))
                .toArray());
    }

    private void keep(DynamicLine.Tensions found, int start, int skipped, int frames) {
        Map<String, double[]> places = new LinkedHashMap<>();
        places.put("fairlead", found.fairleadN());
        places.put("anchor", found.anchorN());
        places.put("touchdown", found.touchdownN());
        found.jointsN().forEach(joint -> places.put("joint-" + (places.size() - 2), joint));
        places.forEach((name, values) -> System.arraycopy(
                values,
                skipped,
                tensions.computeIfAbsent(name, unused -> new double[frames]),
                start + skipped,
                values.length - skipped));
        elements = Math.max(elements, found.elements());
    }

    private static double between(double[] frames, double place) {
        int before = Math.min(frames.length - 2, (int) place);
        return frames[before] + (place - before) * (frames[before + 1] - frames[before]);
    }

    void write(Path file) {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write((path.dated() ? "time" : "time (s)")
                    + tensions.keySet().stream()
                            .map(name -> "," + name + " (N)")
                            .collect(Collectors.joining()) + "\n");
            for (int row = 0; row < path.times().length; row++) {
                out.write(path.time(row));
                for (double[] place : tensions.values()) {
                    out.write(","
                            + BigDecimal.valueOf(Math.round(place[row] * 1e3), 3)
                                    .toPlainString());
                }
                out.write('\n');
            }
        } catch (IOException e) {
            throw new BadInputException("csv: cannot write " + file + ". Check that its folder exists", e);
        }
    }

    Result result() {
        double[] seconds = path.seconds();
        double from = Math.min(DynamicLine.LEAD_IN_SECONDS, seconds[seconds.length - 1] / 3);
        int first = (int) Arrays.stream(seconds).filter(second -> second < from).count();
        List<Place> places = new ArrayList<>();
        tensions.forEach((name, values) -> {
            DoubleSummaryStatistics all =
                    Arrays.stream(values, first, values.length).summaryStatistics();
            RangeMoment moment = new RangeMoment(3);
            Rainflow counter = new Rainflow(moment);
            counter.add(values, first, values.length);
            Rainflow.halfCycles(counter.residue(), moment);
            places.add(new Place(name, all.getAverage(), all.getMin(), all.getMax(), moment.sum()));
        });
        return new Result(
                seconds.length,
                from,
                elements,
                places,
                Stream.of(
                                List.of("The line starts at rest, so these figures leave out the first "
                                        + Words.duration(from) + ". The water is still."),
                                notes,
                                spec.assumptions())
                        .flatMap(List::stream)
                        .toList());
    }

    static Sheet sheet(Result result) {
        Sheet sheet = new Sheet().row("Place", "Mean, kN", "Lowest, kN", "Highest, kN", "Sum of ranges cubed, kN3");
        result.places()
                .forEach(place -> sheet.row(
                        place.name(),
                        place.meanN() / 1e3,
                        place.minN() / 1e3,
                        place.maxN() / 1e3,
                        place.rangesCubedN3() / 1e9));
        return sheet.notes(result.notes());
    }

    Plot plot() {
        int rows = Math.min(path.seconds().length, 20_000);
        Plot plot = new Plot("Tension", "Time (s)", "Tension (kN)");
        Stream.of("fairlead", "anchor")
                .forEach(name -> plot.line(
                        name,
                        Arrays.copyOf(path.seconds(), rows),
                        Arrays.stream(Objects.requireNonNull(tensions.get(name)), 0, rows)
                                .map(value -> value / 1e3)
                                .toArray()));
        return plot;
    }
}
