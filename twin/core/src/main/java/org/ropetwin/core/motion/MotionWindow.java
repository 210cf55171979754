package org.ropetwin.core.motion;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.MotionSpec;
import org.ropetwin.mechanics.mooring.Pose;
import org.ropetwin.mechanics.mooring.Position;

/**
 * Ten minutes of a floater's motion, with a margin either side. Windows are fixed by the clock and none rests on another, so
 * live, back-filled and replayed motion give one answer.
 */
public final class MotionWindow {
    public static final long LENGTH = 10 * Times.MINUTE;

    /** A line's lead-in, and room for a sample. */
    public static final long BEFORE = 63 * Times.SECOND;

    /** The filter needs to see a little ahead. */
    public static final long AFTER = 15 * Times.SECOND;

    private static final double LEAST_JUMP_M = 0.1;
    private static final double LEAST_JUMP_RAD = Math.toRadians(0.3);

    /** The floater's mean pose over a minute, dated by its middle. */
    public record Minute(long time, Pose pose) {}

    /** A jump of the position that was not undone within the window. */
    public record LastingJump(long time, double metres) {}

    final MotionSpec spec;
    final long start;
    private final Map<MotionAxis, AxisRecord> read;
    private final Map<MotionAxis, Jumps> checked = new EnumMap<>(MotionAxis.class);

    MotionWindow(MotionSpec spec, long start, Map<MotionAxis, AxisRecord> read) {
        this.spec = spec;
        this.start = start;
        this.read = read;
    }

    /** The windows that a change of the motion bears on. */
    public static Period touchedBy(Period changed) {
        return new Period(
                        Times.floor(changed.from() - AFTER, LENGTH),
                        Times.floor(changed.to() - 1 + BEFORE, LENGTH) + LENGTH)
                .within(Period.ALL);
    }

    /** The sample before the first jump in a record of one axis, in metres. */
    public static OptionalInt firstJump(double[] seconds, double[] metres) {
        AxisRecord record = new AxisRecord(seconds, metres);
        for (double from = 0; from < seconds[seconds.length - 1]; from += Times.seconds(LENGTH)) {
            List<Double> cuts = Jumps.in(
                            record.slice(
                                            record.indexOf(from - Times.seconds(AFTER)),
                                            record.indexOf(from + Times.seconds(LENGTH + AFTER)))
                                    .withoutRepeats(),
                            LEAST_JUMP_M)
                    .cuts();
            if (!cuts.isEmpty()) {
                return OptionalInt.of(record.indexOf(cuts.get(0)));
            }
        }
        return OptionalInt.empty();
    }

    public Period period() {
        return new Period(start, start + LENGTH);
    }

    Jumps jumps(MotionAxis axis) {
        return checked.computeIfAbsent(
                axis,
                unused -> Jumps.in(
                        Objects.requireNonNull(read.get(axis)).withoutRepeats(),
                        axis.isAngle() ? LEAST_JUMP_RAD : LEAST_JUMP_M));
    }

    AxisRecord axis(MotionAxis axis) {
        return jumps(axis).sound();
    }

    /** It may lie in a margin. */
    public Optional<LastingJump> lastingJump() {
        Jumps x = jumps(MotionAxis.X);
        Jumps y = jumps(MotionAxis.Y);
        double metres = Math.hypot(x.lasting(), y.lasting());
        return metres == 0
                ? Optional.empty()
                : Optional.of(new LastingJump(
                        start + Times.ofSeconds((Math.abs(x.lasting()) > Math.abs(y.lasting()) ? x : y).lastingAt()),
                        metres));
    }

    /** Those that have a position. There are none if it jumped and stayed, since either side may be the wrong one. */
    public List<Minute> minutes() {
        List<Minute> minutes = new ArrayList<>();
        boolean swings =
                spec.turret() && Math.hypot(spec.sensor().x(), spec.sensor().y()) > 1;
        for (int second = 0; second < Times.seconds(LENGTH) && lastingJump().isEmpty(); second += 60) {
            double x = axis(MotionAxis.X).mean(second, second + 60);
            double y = axis(MotionAxis.Y).mean(second, second + 60);
            if (!Double.isNaN(x + y)
                    && !(swings && Double.isNaN(axis(MotionAxis.YAW).mean(second, second + 60)))) {
                minutes.add(new Minute(
                        start + Times.ofSeconds(second + 30),
                        pose(
                                x,
                                y,
                                meanOrRest(MotionAxis.Z, second),
                                meanOrRest(MotionAxis.ROLL, second),
                                meanOrRest(MotionAxis.PITCH, second),
                                meanOrRest(MotionAxis.YAW, second))));
            }
        }
        return minutes;
    }

    private double meanOrRest(MotionAxis axis, double second) {
        double mean = axis(axis).mean(second, second + 60);
        return Double.isNaN(mean) ? 0 : mean;
    }

    /** Of the floater's origin, from how its sensors have moved. */
    Pose pose(double x, double y, double z, double roll, double pitch, double yaw) {
        Pose turned = new Pose(0, 0, 0, roll, pitch, yaw);
        Position sensor = turned.place(spec.sensor());
        Position heave = spec.heaveSensor().equals(spec.sensor()) ? sensor : turned.place(spec.heaveSensor());
        return new Pose(
                x + spec.sensor().x() - sensor.x(),
                y + spec.sensor().y() - sensor.y(),
                z + spec.heaveSensor().z() - heave.z(),
                roll,
                pitch,
                yaw);
    }

    Position fairlead(Pose pose, Position atRest) {
        return pose.place(spec.turret() ? new Pose(0, 0, 0, 0, 0, -pose.yaw()).place(atRest) : atRest);
    }
}
