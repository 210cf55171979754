package org.ropetwin.core.motion;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.MotionSpec;
import org.ropetwin.mechanics.dynamics.DynamicLine;
import org.ropetwin.mechanics.dynamics.Track;
import org.ropetwin.mechanics.mooring.Pose;
import org.ropetwin.mechanics.mooring.Position;

/**
 * The unbroken stretches of a window in which every axis that matters was measured well enough to drive a line.
 *
 * @param why some of the window is in none, in a sentence; else null
 */
record Stretches(List<Stretch> list, @Nullable String why) {
    static final double FRAME_SECONDS = 0.1;

    /** The filter is unsure of this much at the end. */
    static final double TRAILING_SECONDS = 10;

    private static final double SLOWEST_INTERVAL = 2.05;
    private static final double LONGEST_GAP = 2.5;
    private static final double STUCK_SECONDS = 30;
    private static final double LEAST_USEFUL_SECONDS = 20;
    private static final double LEAST_ACCURACY_M = 0.1;

    /** A fairlead this near to the sensor moves as that does, however the floater turns. */
    private static final double NEAR_M = 1;

    /** The floater's pose at each frame, from a whole second of the window. {@code rateHz} is that of the slowest of its position and heave. */
    record Stretch(double fromSeconds, List<Pose> poses, double rateHz) {}

    private record Span(double from, double to) {}

    static Stretches of(MotionWindow window, List<Position> fairleads) {
        Set<MotionAxis> needed = needed(window.spec, fairleads);
        Optional<String> unfit = unfit(window, needed);
        if (unfit.isPresent()) {
            return new Stretches(List.of(), unfit.get());
        }
        List<Span> spans = List.of(new Span(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
        String why = null;
        for (MotionAxis axis : needed) {
            spans = both(spans, unbroken(window.jumps(axis)));
            why = window.jumps(axis).cuts().isEmpty()
                    ? why
                    : "The " + axis.noun + " jumped, as no floater can, and the motion about the jump was left out.";
        }
        for (List<MotionAxis> sensor : List.of(
                List.of(MotionAxis.X, MotionAxis.Y),
                List.of(MotionAxis.Z),
                List.of(MotionAxis.ROLL, MotionAxis.PITCH))) {
            List<Span> stuck = needed.containsAll(sensor)
                    ? sensor.stream()
                            .map(axis -> stuck(window.axis(axis)))
                            .reduce(Stretches::both)
                            .orElseThrow()
                    : List.of();
            spans = both(spans, outside(stuck));
            why = stuck.isEmpty()
                    ? why
                    : "The " + sensor.stream().map(axis -> axis.noun).distinct().collect(Collectors.joining(" and "))
                            + " stood still, as a stuck sensor does.";
        }
        List<Stretch> stretches = spans.stream()
                .filter(span -> span.to() - span.from()
                        >= DynamicLine.LEAD_IN_SECONDS + LEAST_USEFUL_SECONDS + TRAILING_SECONDS)
                .map(span -> stretch(window, needed, span))
                .toList();
        return new Stretches(
                stretches,
                why == null && stretches.isEmpty()
                        ? "The motion had no unbroken stretch of 90 s, and a line's model needs the first 60 s to settle."
                        : why);
    }

    private static Set<MotionAxis> needed(MotionSpec spec, List<Position> fairleads) {
        Set<MotionAxis> needed = EnumSet.of(MotionAxis.X, MotionAxis.Y, MotionAxis.Z);
        for (Position fairlead : fairleads) {
            boolean beside = fairlead.horizontalDistanceTo(spec.sensor()) > NEAR_M;
            if (spec.turret() ? Math.hypot(spec.sensor().x(), spec.sensor().y()) > NEAR_M : beside) {
                needed.add(MotionAxis.YAW);
            }
            if (beside
                    || Math.abs(fairlead.z() - spec.sensor().z()) > NEAR_M
                    || fairlead.horizontalDistanceTo(spec.heaveSensor()) > NEAR_M) {
                needed.addAll(List.of(MotionAxis.ROLL, MotionAxis.PITCH));
            }
        }
        return needed;
    }

    private static Optional<String> unfit(MotionWindow window, Set<MotionAxis> needed) {
        Double accuracyM = window.spec.accuracyM();
        if (accuracyM != null && accuracyM > LEAST_ACCURACY_M) {
            return Optional.of("The position is good to " + Words.number(accuracyM) + " m, and load cycles need "
                    + Words.number(LEAST_ACCURACY_M) + " m or better.");
        }
        List<String> missing = needed.stream()
                .filter(axis -> window.axis(axis).size() == 0)
                .map(axis -> axis.noun)
                .distinct()
                .toList();
        if (!missing.isEmpty()) {
            return Optional.of(
                    "The fairlead's motion is not known without the floater's " + String.join(", ", missing) + ".");
        }
        return needed.stream()
                .filter(axis -> window.axis(axis).interval() > SLOWEST_INTERVAL)
                .findFirst()
                .map(axis -> "The " + axis.noun + " comes "
                        + (window.axis(axis).size() < 2
                                ? "too seldom"
                                : "every " + Words.duration(window.axis(axis).interval()))
                        + ", and load cycles need it every 2 s or more often.");
    }

    private static List<Span> unbroken(Jumps jumps) {
        double[] seconds = jumps.sound().seconds();
        Set<Integer> cuts = jumps.cuts().stream().map(jumps.sound()::indexOf).collect(Collectors.toSet());
        return runs(
                seconds, i -> seconds[i] - seconds[i - 1] <= LONGEST_GAP && (cuts.isEmpty() || !cuts.contains(i)), 0);
    }

    private static List<Span> stuck(AxisRecord record) {
        return runs(record.seconds(), i -> record.values()[i] == record.values()[i - 1], STUCK_SECONDS);
    }

    /** {@code joined} says whether a sample goes on from the one before. */
    private static List<Span> runs(double[] seconds, IntPredicate joined, double leastSeconds) {
        List<Span> runs = new ArrayList<>();
        for (int first = 0, i = 1; i <= seconds.length; i++) {
            if (i == seconds.length || !joined.test(i)) {
                if (seconds[i - 1] - seconds[first] > leastSeconds) {
                    runs.add(new Span(seconds[first], seconds[i - 1]));
                }
                first = i;
            }
        }
        return runs;
    }

    private static List<Span> both(List<Span> one, List<Span> other) {
        return one.stream()
                .flatMap(a -> other.stream().map(b -> new Span(Math.max(a.from(), b.from()), Math.min(a.to(), b.to()))))
                .filter(span -> span.to() > span.from())
                .toList();
    }

    private static List<Span> outside(List<Span> spans) {
        return IntStream.rangeClosed(0, spans.size())
                .mapToObj(i -> new Span(
                        i == 0 ? Double.NEGATIVE_INFINITY : spans.get(i - 1).to(),
                        i == spans.size()
                                ? Double.POSITIVE_INFINITY
                                : spans.get(i).from()))
                .toList();
    }

    private static Stretch stretch(MotionWindow window, Set<MotionAxis> needed, Span span) {
        double from = Math.ceil(span.from());
        int frames = (int) ((span.to() - from) / FRAME_SECONDS + 1e-6) + 1;
        List<double[]> even = new ArrayList<>();
        for (MotionAxis axis : MotionAxis.values()) {
            AxisRecord all = window.axis(axis);
            AxisRecord part = all.slice(all.indexOf(span.from()), all.indexOf(Math.nextUp(span.to())));
            even.add(
                    needed.contains(axis)
                            ? Track.resampled(part.seconds(), part.values(), from, FRAME_SECONDS, frames)
                            : new double[frames]);
        }
        return new Stretch(
                from,
                IntStream.range(0, frames)
                        .mapToObj(i -> window.pose(
                                even.get(0)[i],
                                even.get(1)[i],
                                even.get(2)[i],
                                even.get(3)[i],
                                even.get(4)[i],
                                even.get(5)[i]))
                        .toList(),
                1
                        / Stream.of(MotionAxis.X, MotionAxis.Y, MotionAxis.Z)
                                .mapToDouble(axis -> window.axis(axis).interval())
                                .max()
                                .orElseThrow());
    }
}
