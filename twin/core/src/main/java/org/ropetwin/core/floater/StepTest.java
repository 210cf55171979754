package org.ropetwin.core.floater;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ropetwin.core.Times;

/**
 * Our own test for a lost line, untried on a real failure. The mean position of the last 41 minutes must have left that of the 150
 * before by most of what the loss would give, the same way, all at once, and by more than the sea and the last day explain.
 */
final class StepTest {
    static final long AFTER = 41 * Times.MINUTE;
    static final long BEFORE = 150 * Times.MINUTE;
    static final long RECENT = Times.DAY;

    /** Of the shift. It rises from the first to the second as the sea does. */
    private static final double LEAST_SHARE = 0.6;

    private static final double MOST_SHARE = 0.77;
    private static final double SHARE_BY_ERRORS = 10;
    private static final double WITHIN_RAD = Math.toRadians(30);

    /** Standard errors, were the minutes independent. A turret's slow drift makes the true error nearly twice that. */
    private static final double TIMES_THE_ERROR = 7;

    private static final double TIMES_RECENT = 1.2;

    /** Of the step, between the 20 minutes either side of it. A steady ramp gives a third. */
    private static final double SUDDEN = 0.6;

    private static final long BESIDE = 20 * Times.MINUTE;
    private static final double[] NEAR = IntStream.range(0, 16)
            .mapToDouble(minutes -> 1 + 2.3 * Math.exp(-minutes / 4.0))
            .toArray();
    private static final int FEWEST_AFTER = 3;
    private static final int FEWEST_BEFORE = 6;

    /** {@code shiftM} is what the loss would give. */
    record Step(double x, double y, double shiftM) {}

    private StepTest() {}

    /** The minutes up to one, as they divide into before and after. */
    private record Split(int first, int middle, int end) {
        static Optional<Split> at(TrackMinutes track, int minute) {
            long time = track.times()[minute];
            Split split = new Split(track.after(time - AFTER - BEFORE), track.after(time - AFTER), minute + 1);
            boolean enough = split.end - split.middle >= FEWEST_AFTER
                    && split.middle - split.first >= FEWEST_BEFORE
                    && time - track.times()[split.middle] >= AFTER / 2
                    && track.times()[split.middle - 1] - track.times()[split.first] >= BESIDE;
            return enough ? Optional.of(split) : Optional.empty();
        }

        /** The slow drift changes little across a moment, so the minutes beside it say most, and those long before it least. */
        double step(TrackMinutes track, double x, double y) {
            long moment = track.times()[end - 1] - AFTER + Times.MINUTE / 2;
            double[] sums = new double[2];
            double[] weights = new double[2];
            for (int i = first; i < end; i++) {
                int side = i < middle ? 0 : 1;
                int away = (int) (Math.abs(track.times()[i] - moment) / Times.MINUTE);
                double weight = (away < NEAR.length ? NEAR[away] : 1)
                        * (side == 0 ? 1 - (double) away * Times.MINUTE / (BEFORE + Times.MINUTE) : 1);
                sums[side] += weight * (x * track.x()[i] + y * track.y()[i]);
                weights[side] += weight;
            }
            return sums[1] / weights[1] - sums[0] / weights[0];
        }

        /** The least step that counts as a shift. */
        double limit(TrackMinutes track, Layout.Shift shift) {
            double size = shift.size();
            double error = Math.sqrt(track.scatter(first, end, shift.x() / size, shift.y() / size)
                    * (1.0 / (end - middle) + 1.0 / (middle - first)));
            return Math.max(
                    Math.max(LEAST_SHARE * size, TIMES_THE_ERROR * error),
                    Math.min(MOST_SHARE * size, SHARE_BY_ERRORS * error));
        }
    }

    /** The first three conditions, which need only the hours just before. */
    static Optional<Step> candidate(TrackMinutes track, int minute, List<Layout.Shift> shifts) {
        return Split.at(track, minute).flatMap(split -> {
            double x = split.step(track, 1, 0);
            double y = split.step(track, 0, 1);
            return shifts.stream()
                    .filter(shift -> fits(track, split, x, y, shift))
                    .findFirst()
                    .map(shift -> new Step(x, y, shift.size()));
        });
    }

    private static boolean fits(TrackMinutes track, Split split, double stepX, double stepY, Layout.Shift shift) {
        double x = shift.x() / shift.size();
        double y = shift.y() / shift.size();
        double along = stepX * x + stepY * y;
        if (!(along > LEAST_SHARE * shift.size())
                || along < Math.cos(WITHIN_RAD) * Math.hypot(stepX, stepY)
                || along < split.limit(track, shift)) {
            return false;
        }
        long middle = track.times()[split.middle()];
        double sudden = track.mean(split.middle(), track.after(middle + BESIDE - 1), x, y)
                - track.mean(Math.min(split.middle() - 1, track.after(middle - BESIDE - 1)), split.middle(), x, y);
        // A floater on three lines drifts on for long after it has lost one.
        return sudden > SUDDEN * Math.min(along, shift.size());
    }

    /** Whether a step is larger than any along that line in the day before it. {@code track} must hold that day. */
    static boolean beatsRecent(TrackMinutes track, long time, Step step) {
        double size = Math.hypot(step.x(), step.y());
        return IntStream.range(track.after(time - RECENT), track.after(time - 2 * AFTER))
                .filter(minute -> track.times()[minute] / Times.MINUTE % 5 == 0 || track.times().length < 500)
                .mapToObj(minute -> Split.at(track, minute))
                .flatMap(Optional::stream)
                .allMatch(split -> TIMES_RECENT * Math.abs(split.step(track, step.x() / size, step.y() / size)) < size);
    }

    /** The lines whose loss the test could not tell from the sea at a minute; empty if it has too little track to say. */
    static Optional<List<String>> blindTo(TrackMinutes track, int minute, List<Layout.Shift> shifts) {
        return Split.at(track, minute)
                .map(split -> shifts.stream()
                        .filter(shift -> !(split.limit(track, shift) < shift.size())
                                || !beatsRecent(
                                        track, track.times()[minute], new Step(shift.x(), shift.y(), shift.size())))
                        .map(Layout.Shift::line)
                        .toList());
    }
}
