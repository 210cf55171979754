package org.ropetwin.core.motion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.event.Event.EstimatedTension;
import org.ropetwin.core.event.Event.EstimatedTension.Grade;
import org.ropetwin.core.event.Event.LineGeometry.Stage;
import org.ropetwin.core.event.TensionStation;
import org.ropetwin.mechanics.dynamics.DynamicLine;
import org.ropetwin.mechanics.dynamics.MotionNoise;
import org.ropetwin.mechanics.dynamics.Track;
import org.ropetwin.mechanics.mooring.MooringLine;
import org.ropetwin.mechanics.mooring.NoSolutionException;
import org.ropetwin.mechanics.mooring.Position;
import org.ropetwin.mechanics.mooring.StaticLine;

/** Works out lines' tension in windows of motion. It reads no store, so any thread may run it. */
public final class LineEstimates {
    private static final double MOST_MEAN_HEAVE_M = 8;
    private static final double EASE_SECONDS = 20;
    private static final int FRAMES_PER_SECOND = (int) Math.round(1 / Stretches.FRAME_SECONDS);

    /** {@code fairleads} are those of all the floater's lines, so that it makes no difference which are asked for. {@code behind} is an earlier jump that has not been undone. */
    public record Wanted(
            MotionWindow window,
            Map<String, List<Stage>> lines,
            List<Position> fairleads,
            MotionWindow.@Nullable LastingJump behind) {}

    /** For one line. */
    public record Estimate(String line, EstimatedTension tension) {}

    /** A stretch of a line, by its place in the list of runs. */
    private record Driven(int run, double fromSeconds) {}

    /** One line in one window, or in the part of it that a stage lasts for. */
    private static final class Part {
        final String line;
        final Stage stage;
        final MotionWindow window;
        final Period period;
        final List<Driven> driven = new ArrayList<>();
        Samples means = new Samples(new long[0], new double[0], 0);

        @Nullable
        String why;

        Part(String line, Stage stage, MotionWindow window) {
            this.line = line;
            this.stage = stage;
            this.window = window;
            period = window.period().within(stage.period());
        }
    }

    private final List<DynamicLine.Run> runs = new ArrayList<>();
    private final List<Part> parts = new ArrayList<>();

    private final List<Estimate> retired = new ArrayList<>();
    private final String structure;

    private LineEstimates(String structure) {
        this.structure = structure;
    }

    public static List<Estimate> of(String structure, List<Wanted> wanted) {
        LineEstimates all = new LineEstimates(structure);
        wanted.forEach(all::prepare);
        List<DynamicLine.Outcome> outcomes = DynamicLine.runRefined(all.runs);
        return Stream.concat(
                        all.parts.stream().map(part -> new Estimate(part.line, tension(structure, part, outcomes))),
                        all.retired.stream())
                .toList();
    }

    private void prepare(Wanted wanted) {
        MotionWindow window = wanted.window();
        List<MotionWindow.Minute> minutes = wanted.behind() == null ? window.minutes() : List.of();
        Stretches stretches = minutes.isEmpty()
                ? new Stretches(
                        List.of(),
                        Optional.ofNullable(wanted.behind())
                                .or(window::lastingJump)
                                .map(LineEstimates::describe)
                                .orElse(null))
                : Stretches.of(window, wanted.fairleads());
        wanted.lines().forEach((line, stages) -> {
            Period after = new Period(stages.get(stages.size() - 1).to(), Times.END).within(window.period());
            if (!after.isEmpty()) {
                retired.add(new Estimate(
                        line, new EstimatedTension(structure, after.from(), after.to(), Grade.NONE, null, List.of())));
            }
        });
        wanted.lines()
                .forEach((line, stages) -> stages.stream()
                        .filter(stage -> stage.period().overlaps(window.period()))
                        .forEach(stage -> {
                            Part part = new Part(line, stage, window);
                            parts.add(part);
                            part.why = stretches.why();
                            try {
                                part.means = means(part, minutes);
                                stretches.list().forEach(stretch -> drive(part, stretch));
                            } catch (NoSolutionException e) {
                                part.driven.clear();
                                part.why = "At the floater's position, " + e.getMessage() + ".";
                            }
                        }));
    }

    public static String describe(MotionWindow.LastingJump jump) {
        return "The position jumped by about " + Words.number(Math.rint(10 * jump.metres()) / 10) + " m at "
                + Times.text(Times.floor(jump.time(), Times.SECOND)) + ", as no floater can.";
    }

    private static Samples means(Part part, List<MotionWindow.Minute> all) {
        double heaveM =
                all.stream().mapToDouble(minute -> minute.pose().z()).average().orElse(0);
        if (Math.abs(heaveM) > MOST_MEAN_HEAVE_M) {
            throw new NoSolutionException("the heave averages " + Words.number(heaveM)
                    + " m, more than a tide explains. It must be the rise from rest, and not the sensor's height");
        }
        List<MotionWindow.Minute> minutes =
                all.stream().filter(minute -> part.period.holds(minute.time())).toList();
        MooringLine line = part.stage.line();
        StaticLine statics = new StaticLine(line);
        double[] tensions = minutes.stream()
                .mapToDouble(minute -> statics.at(part.window.fairlead(minute.pose(), line.fairlead()))
                        .fairleadN())
                .toArray();
        if (Arrays.stream(tensions).anyMatch(tension -> tension > part.stage.breakingLoadN())) {
            throw new NoSolutionException(
                    "the line would carry more than its breaking load. It has parted, its anchor has dragged, or the position or the geometry is wrong");
        }
        return new Samples(minutes.stream().mapToLong(MotionWindow.Minute::time).toArray(), tensions, Times.MINUTE);
    }

    private void drive(Part part, Stretches.Stretch stretch) {
        MooringLine line = part.stage.line();
        double[][] path = new double[3][stretch.poses().size()];
        for (int frame = 0; frame < stretch.poses().size(); frame++) {
            Position fairlead = part.window.fairlead(stretch.poses().get(frame), line.fairlead());
            path[0][frame] = fairlead.x();
            path[1][frame] = fairlead.y();
            path[2][frame] = fairlead.z();
        }
        Track track = new Track(Stretches.FRAME_SECONDS, path[0], path[1], path[2]);
        MotionNoise noise = MotionNoise.of(line, track, stretch.rateHz());
        if (noise.isSmall()) {
            part.driven.add(new Driven(runs.size(), stretch.fromSeconds()));
            runs.add(new DynamicLine.Run(line, noise.filtered(track), EASE_SECONDS));
        } else {
            part.why = noise.describe();
        }
    }

    private static EstimatedTension tension(String structure, Part part, List<DynamicLine.Outcome> outcomes) {
        Map<String, DoubleStream.Builder> stations = new LinkedHashMap<>();
        LongStream.Builder times = LongStream.builder();
        String why = part.why;
        for (Driven driven : part.driven) {
            if (outcomes.get(driven.run()) instanceof DynamicLine.Failed failed) {
                why = "There are no load cycles, since " + failed.why() + ".";
                continue;
            }
            DynamicLine.Tensions found = outcomes.get(driven.run()).tensions();
            Map<String, double[]> byName = byName(found);
            int end = (found.fairleadN().length - 1) / FRAMES_PER_SECOND - (int) Stretches.TRAILING_SECONDS;
            for (int second = (int) DynamicLine.LEAD_IN_SECONDS; second < end; second++) {
                long time = part.window.start + Times.ofSeconds(driven.fromSeconds() + second);
                if (part.period.holds(time) && part.period.holds(time + Times.SECOND / 2)) {
                    times.add(time).add(time + Times.SECOND / 2);
                    int frame = second * FRAMES_PER_SECOND;
                    byName.forEach((name, values) ->
                            keepPeaks(values, frame, stations.computeIfAbsent(name, unused -> DoubleStream.builder())));
                }
            }
        }
        long[] when = times.build().toArray();
        List<TensionStation> packed = new ArrayList<>();
        if (part.means.size() > 0) {
            packed.add(TensionStation.of(TensionStation.MEAN, part.means, part.stage.breakingLoadN()));
            stations.forEach((name, values) -> packed.add(TensionStation.of(
                    name, new Samples(when, values.build().toArray(), Times.SECOND / 2), part.stage.breakingLoadN())));
        }
        return new EstimatedTension(
                structure,
                part.period.from(),
                part.period.to(),
                packed.isEmpty() ? Grade.NONE : packed.size() == 1 ? Grade.MEAN_ONLY : Grade.DYNAMIC,
                why,
                packed);
    }

    private static Map<String, double[]> byName(DynamicLine.Tensions found) {
        Map<String, double[]> byName = new LinkedHashMap<>();
        byName.put(TensionStation.FAIRLEAD, found.fairleadN());
        for (int joint = 0; joint < found.jointsN().size(); joint++) {
            byName.put(TensionStation.joint(joint + 1), found.jointsN().get(joint));
        }
        byName.put(TensionStation.TOUCHDOWN, found.touchdownN());
        byName.put(TensionStation.ANCHOR, found.anchorN());
        return byName;
    }

    /** A second's lowest and highest, in the order they came. That keeps every peak, and every cycle of over a second, in a fifth of the values. */
    private static void keepPeaks(double[] values, int from, DoubleStream.Builder kept) {
        int lowest = from;
        int highest = from;
        for (int i = from + 1; i < from + FRAMES_PER_SECOND; i++) {
            lowest = values[i] < values[lowest] ? i : lowest;
            highest = values[i] > values[highest] ? i : highest;
        }
        kept.add(values[Math.min(lowest, highest)]).add(values[Math.max(lowest, highest)]);
    }
}
