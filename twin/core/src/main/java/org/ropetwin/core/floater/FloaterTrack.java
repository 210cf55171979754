package org.ropetwin.core.floater;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.MotionSpec;
import org.ropetwin.core.asset.TrackChannels;
import org.ropetwin.core.event.Effects;
import org.ropetwin.core.mechanism.Monitor;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.motion.MotionReader;
import org.ropetwin.core.motion.MotionWindow;
import org.ropetwin.core.signal.DerivedValues;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.view.Severity;
import org.ropetwin.mechanics.mooring.Pose;

/** Keeps a floater's {@link TrackChannels} true to its motion: a minute after the motion when that is live. */
final class FloaterTrack implements Monitor {
    /** Raise it when a window's minutes are worked out another way. */
    private static final int VERSION = 1;

    /** A few tens of milliseconds. */
    private static final int WINDOWS_PER_TICK = 8;

    private static final List<String> ONLY = List.of("");

    private final TwinState twin;
    private final OwedWindows owed;
    private final MotionChanges changes = new MotionChanges();
    private @Nullable MotionReader reader;
    private boolean behind;

    /** The end of the last minute that was given of the window that is still growing. */
    private long givenUntil = Times.DAWN;

    FloaterTrack(TwinState twin) {
        this.twin = twin;
        owed = new OwedWindows(twin.store(), Key.TRACK_OWED);
    }

    @Override
    public void planChanged() {
        MotionSpec spec = MotionSpec.of(twin.asset()).orElse(null);
        reader = spec == null ? null : new MotionReader(spec, twin.signals);
        owed.use(spec, VERSION, ONLY);
        givenUntil = Times.DAWN;
    }

    static boolean isMotion(TwinState twin, Signal signal) {
        return MotionSpec.of(twin.asset())
                .filter(spec -> spec.channels().containsValue(signal.channel()))
                .isPresent();
    }

    @Override
    public void valuesChanged(Signal signal, Period period) {
        if (isMotion(twin, signal)) {
            owed.add(ONLY, MotionWindow.touchedBy(period));
            changes.add(MotionWindow.touchedBy(period));
            givenUntil = period.from() < givenUntil - Times.MINUTE ? Times.DAWN : givenUntil;
        }
    }

    @Override
    public boolean hasWork() {
        return behind;
    }

    /** Whether any whole window waits, even for a back-fill to move on. */
    boolean isBehind() {
        return reader != null
                && (behind
                        || owed.of("")
                                .overlaps(new Period(
                                        Times.DAWN,
                                        Times.floor(reader.reached() - MotionWindow.AFTER, MotionWindow.LENGTH))));
    }

    /** Whether the track has yet to take in any window of a period. */
    boolean owes(Period period) {
        return owed.of("").overlaps(period);
    }

    @Override
    public void beforeJudging(long now, Effects out) {
        MotionReader motion = reader;
        behind = false;
        if (motion == null || owed.of("").isEmpty()) {
            return;
        }
        changes.tick(now, motion.position().last());
        behind = twin.signals.stale();
        long reached = !twin.live || changes.endedFor(MotionChanges.SILENCE, now) ? Times.END : motion.reached();
        int done = 0;
        List<Period> periods = owed.of("").list();
        for (int i = periods.size() - 1; i >= 0 && !behind; i--) {
            Period period = periods.get(i);
            // The newest minutes never wait for the past.
            long live = Math.max(
                    period.from(), Times.floor(motion.position().last() - MotionWindow.AFTER, MotionWindow.LENGTH));
            done += work(motion, new Period(live, period.to()), reached, now, 3);
            done += work(
                    motion,
                    new Period(period.from(), Math.min(live, period.to())),
                    reached,
                    now,
                    WINDOWS_PER_TICK - done);
        }
        if (done > 0) {
            owed.save();
        }
    }

    /** Tells how many steps it took. */
    private int work(MotionReader motion, Period period, long reached, long now, int most) {
        int done = 0;
        for (long from = period.from(), to; from < period.to(); from = to) {
            long start = Math.max(from, motion.firstWindow(from));
            to = Math.min(period.to(), start > from ? start : start + MotionWindow.LENGTH);
            Period part = new Period(from, to);
            boolean isLive = to > motion.position().last() - MotionWindow.LENGTH;
            if (twin.live && !isLive && changes.isChanging(part)) {
                break;
            } else if (done >= most) {
                behind = true;
                break;
            } else if (start > from) {
                give(part, List.of(), null, now);
            } else if (reached < to + MotionWindow.AFTER) {
                grow(motion, part, reached, now);
                continue;
            } else {
                MotionWindow window = motion.read(from);
                give(part, window.minutes(), window.lastingJump().orElse(null), now);
            }
            owed.of("").remove(part);
            done++;
        }
        return done;
    }

    private void grow(MotionReader motion, Period part, long reached, long now) {
        long until = Math.min(part.to(), Times.floor(reached, Times.MINUTE));
        if (until > Math.max(givenUntil, part.from())) {
            MotionWindow window = motion.read(part.from());
            // A jump may yet be undone, so the minutes that were given stand meanwhile.
            if (window.lastingJump().isEmpty()) {
                give(
                        part,
                        window.minutes().stream()
                                .filter(minute -> minute.time() < until)
                                .toList(),
                        null,
                        now);
            }
            givenUntil = until;
        }
    }

    private void give(
            Period period, List<MotionWindow.Minute> minutes, MotionWindow.@Nullable LastingJump jump, long now) {
        long[] times = minutes.stream().mapToLong(MotionWindow.Minute::time).toArray();
        // To a millimetre, or a thousandth of a degree, which packs well.
        BiConsumer<String, ToDoubleFunction<Pose>> set = (channel, value) -> set(
                channel,
                period,
                new Samples(
                        times,
                        minutes.stream()
                                .mapToDouble(
                                        minute -> Math.rint(1000 * value.applyAsDouble(minute.pose())) / 1000 + 0.0)
                                .toArray(),
                        Times.MINUTE),
                now);
        set.accept(TrackChannels.X, Pose::x);
        set.accept(TrackChannels.Y, Pose::y);
        set.accept(TrackChannels.YAW, pose -> Math.toDegrees(Math.IEEEremainder(pose.yaw(), 2 * Math.PI)));
        set.accept(TrackChannels.OFFSET, pose -> Math.hypot(pose.x(), pose.y()));
        set(
                TrackChannels.JUMP,
                period,
                jump != null && period.holds(jump.time())
                        ? Samples.single(jump.time(), jump.metres())
                        : new Samples(new long[0], new double[0], 0),
                now);
    }

    private void set(String channel, Period period, Samples values, long now) {
        if (DerivedValues.set(twin.signals.get(channel), period, values, now)) {
            twin.alerts.expectCorrection(Severity.INFO, now);
        }
    }
}
