package org.ropetwin.core.force;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.ropetwin.core.Json;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.review.Point;
import org.ropetwin.core.signal.HeldValues;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.vibration.Survey;
import org.ropetwin.core.vibration.VibrationSpec;

/**
 * The force from vibration against the baseline, for a stay with no load channel. Each hour's samples are cut into windows
 * from the first on, and one more window ends with the last.
 */
public final class SurveyedForceCheck extends BaselineCheck {
    private static final int MOST_REMEMBERED = 64;

    private final VibrationSpec spec;
    private final long length;
    private final Map<Object, Optional<Double>> forces = new HashMap<>();

    public SurveyedForceCheck(Signal accelerometer, VibrationSpec spec, Setting setting) {
        super(accelerometer, setting);
        this.spec = spec;
        length = Times.ofSeconds(spec.windowSeconds());
    }

    @Override
    long window() {
        return length;
    }

    @Override
    ByteWriter settings() {
        return new ByteWriter().text("vibration 1").bytes(Json.bytes(spec));
    }

    /** The newest window ends at a quarter of its length, so that a live stay is not surveyed for each block. */
    @Override
    public long clock() {
        return source.last() - length / 4;
    }

    @Override
    public long firstSuspect(Period period) {
        return source.history()
                .firstThatMayHold(period, tally -> tally.extremes().any());
    }

    @Override
    public boolean scan(Period period, Consumer<Point> points) {
        Period hour = period.wholeHours();
        Tally held = source.history().tally(hour);
        if (held.isEmpty()) {
            return true;
        }
        NavigableSet<Long> ends = new TreeSet<>();
        for (long end = held.first() + length; end <= held.last(); end += length) {
            ends.add(end);
        }
        long quarter = length / 4;
        long filled = Times.floor(held.last() + quarter / 16 - held.first(), quarter);
        ends.add(Math.min(held.last() + 1, held.first() + Math.max(filled, 1)));
        HeldValues temperatures = new HeldValues(setting.thermometer(), hour);
        long before = source.history().lastCountedBefore(hour.from());
        // Where the hour follows on from another, its first window does so too.
        long previous = hour.from() - before < length ? before - quarter : before;
        for (long end : ends) {
            long time = end - 1;
            long last = previous;
            Optional<Double> forceN = force(new Period(end - length, end));
            if (forceN.isPresent() && period.holds(time)) {
                judge(new Force(time, time, () -> last, held.lastRecorded(), forceN.get(), true), temperatures, points);
            }
            previous = forceN.isPresent() ? time : previous;
        }
        return true;
    }

    private Optional<Double> force(Period window) {
        if (forces.size() > MOST_REMEMBERED) {
            forces.clear();
        }
        return forces.computeIfAbsent(List.of(window, source.versionUntil(window.to() - 1)), unused -> {
            Tally held = source.history().tally(window);
            return held.last() - held.first() < 0.9 * length
                    ? Optional.empty()
                    : Optional.ofNullable(
                            Survey.of(spec, source.history(), window).estimate().tensionN());
        });
    }
}
