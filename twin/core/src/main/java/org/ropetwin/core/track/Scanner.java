package org.ropetwin.core.track;

import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.track.Tally.Kind;

/**
 * Calibrates and checks samples in time order and adds them to a tally. Every check looks only backward, at the little
 * that is kept here, so a stretch can be scanned again by itself from the state that the one before it left.
 */
final class Scanner {
    /** Sees each sample that has been judged. */
    interface Listener {
        void sample(long time, double raw, double value, Kind kind);
    }

    /** An interval this many times the usual one is a gap. */
    private static final int GAP_FACTOR = 4;

    /** Keeps the unfiltered damage of a logger's error code finite. */
    private static final double LARGEST = 1e15;

    private static final ThreadLocal<double[]> COUNTED = ThreadLocal.withInitial(() -> new double[2048]);

    private long lastTime = Times.DAWN;

    // The last three intervals and counted values, newest first.
    private long interval1;
    private long interval2;
    private long interval3;
    private double value1 = Double.NaN;
    private double value2 = Double.NaN;
    private double value3 = Double.NaN;

    private boolean dead;
    private long lastRawChange;
    private double lastRaw = Double.NaN;
    private double totalBeforeReset = Double.NaN;

    /** {@code temperatures} has one for each sample of the chunk, NaN where none is known, or is null. */
    void scan(
            Chunk chunk,
            int from,
            int to,
            Meter meter,
            double @Nullable [] temperatures,
            Tally into,
            @Nullable Listener listener) {
        if (from >= to) {
            return;
        }
        into.first = Math.min(into.first, chunk.times()[from]);
        into.last = chunk.times()[to - 1];
        for (int i = from; i < (chunk.recordedAtOnce() ? from + 1 : to); i++) {
            into.firstRecorded = Math.min(into.firstRecorded, chunk.recorded(i));
            into.lastRecorded = Math.max(into.lastRecorded, chunk.recorded(i));
        }
        into.heard = chunk.recorded(to - 1);
        double[] counted = COUNTED.get();
        for (int start = from; start < to; ) {
            long time = chunk.times()[start];
            int end = Math.min(Math.min(to, start + counted.length), chunk.indexOf(meter.until(time)));
            scanStage(chunk, start, end, meter.at(time), temperatures, into, listener, counted);
            start = end;
        }
    }

    private void scanStage(
            Chunk chunk,
            int from,
            int to,
            Meter.Stage stage,
            double @Nullable [] temperatures,
            Tally into,
            @Nullable Listener listener,
            double[] counted) {
        long[] times = chunk.times();
        double[] raws = chunk.values();
        int size = 0;
        for (int i = from; i < to; i++) {
            if (temperatures == null && listener == null) {
                int plain = scanPlain(times, raws, i, to, stage, into, counted, size);
                size += plain;
                i += plain;
                if (i == to) {
                    break;
                }
            }
            long interval = intervalTo(times[i], stage.checks().period(), into);
            double value = raws[i] * stage.scale() + stage.offset();
            if (temperatures != null && !Double.isNaN(temperatures[i])) {
                value -= stage.perKelvin() * (temperatures[i] - stage.referenceC());
            }
            value = Math.max(-LARGEST, Math.min(LARGEST, value));
            Kind kind = judge(raws[i], value, stage);
            into.note(kind, 1, times[i]);
            if (kind == Kind.COUNTED) {
                counted[size++] = value;
                take(times[i], raws[i], value, interval, stage.checks(), into);
            } else if (kind != Kind.MISSING) {
                into.setAside().add(value, times[i]);
                if (kind != Kind.EXCLUDED) {
                    into.countValues(counted, size);
                    size = 0;
                    into.keepOut(value);
                }
            }
            if (listener != null) {
                listener.sample(times[i], raws[i], value, kind);
            }
        }
        into.countValues(counted, size);
    }

    /**
     * The short cut for nearly every sample: on time, in range, loaded, and neither flat nor far from the one before.
     * It does what the full checks would, and stops at the first sample that needs them.
     *
     * @return how many samples it took
     */
    private int scanPlain(
            long[] times, double[] raws, int from, int to, Meter.Stage stage, Tally into, double[] counted, int size) {
        Meter.Checks checks = stage.checks();
        long step = interval1;
        if (stage.excluded()
                || checks.counter()
                || dead
                || step == 0
                || interval2 == 0
                || interval3 == 0
                || isGap(2 * step, checks.period())
                || !(Math.abs(value1 - value2) <= checks.spike() / 2)) {
            return 0;
        }
        double scale = stage.scale();
        double offset = stage.offset();
        double low = stage.low();
        double high = stage.high();
        double floor = Math.max(checks.dropoutBelow(), -LARGEST);
        double jump = checks.spike() / 2;
        long flatAfter = checks.flatAfter();
        Tally.Extremes extremes = into.extremes();
        long time = lastTime;
        long changed = lastRawChange;
        double previousRaw = lastRaw;
        double previous = value1;
        double sum = into.sum;
        int i = from;
        for (; i < to; i++) {
            double raw = raws[i];
            double value = raw * scale + offset;
            long now = times[i];
            long interval = now - time;
            long since = raw == previousRaw ? changed : now;
            if (!(raw >= low && raw <= high && value > floor && value < LARGEST && Math.abs(value - previous) <= jump)
                    || interval < step - (step >> 2)
                    || interval > step + (step >> 2)
                    || now - since >= flatAfter) {
                break;
            }
            extremes.add(value, now);
            counted[size + i - from] = value;
            sum += value;
            time = now;
            changed = since;
            previousRaw = raw;
            previous = value;
        }
        if (i > from) {
            into.covered += time - lastTime;
            into.sum = sum;
            into.latest = previous;
            into.note(Kind.COUNTED, i - from, time);
            for (int last = Math.max(from, i - 3); last < i; last++) {
                pushInterval(times[last] - (last == from ? lastTime : times[last - 1]));
                pushValue(counted[size + last - from]);
            }
            lastTime = time;
            lastRawChange = changed;
            lastRaw = previousRaw;
        }
        return i - from;
    }

    /** The time since the sample before, or 0 if that is a gap or there is none. */
    private long intervalTo(long time, long declaredPeriod, Tally into) {
        long interval = lastTime == Times.DAWN ? 0 : time - lastTime;
        boolean gap = isGap(interval, declaredPeriod);
        into.note(Kind.GAP, gap ? 1 : 0, time);
        pushInterval(interval);
        lastTime = time;
        return gap ? 0 : interval;
    }

    private boolean isGap(long interval, long declaredPeriod) {
        long median = interval();
        long usual = declaredPeriod > 0 ? declaredPeriod : median > 0 ? median : interval1;
        return usual > 0 && interval > GAP_FACTOR * usual;
    }

    private void pushInterval(long interval) {
        interval3 = interval2;
        interval2 = interval1;
        interval1 = interval;
    }

    private void pushValue(double value) {
        value3 = value2;
        value2 = value1;
        value1 = value;
    }

    private Kind judge(double raw, double value, Meter.Stage stage) {
        if (Double.isNaN(raw)) {
            return Kind.MISSING;
        }
        if (stage.excluded()) {
            return Kind.EXCLUDED;
        }
        if (raw < stage.low() || raw > stage.high()) {
            return Kind.OUT_OF_RANGE;
        }
        // A rope goes slack over several samples; a sensor dies between two.
        double lately = Math.max(Math.abs(value1 - value2), Math.abs(value2 - value3));
        dead = value <= stage.checks().dropoutBelow()
                && (dead || (value1 > stage.checks().loadedAbove() && value1 > 4 * lately));
        return dead ? Kind.DROPOUT : Kind.COUNTED;
    }

    private void take(long time, double raw, double value, long interval, Meter.Checks checks, Tally into) {
        into.extremes().add(value, time);
        into.sum += value;
        into.latest = value;
        lastRawChange = raw == lastRaw && interval > 0 ? lastRawChange : time;
        lastRaw = raw;
        if (time - lastRawChange >= checks.flatAfter()) {
            into.note(Kind.FLAT, 1, time);
        } else {
            into.covered += interval;
        }
        double calm = checks.spike() / 2;
        if (Math.abs(value1 - value2) > checks.spike()
                && Math.abs(value - value2) < calm
                && Math.abs(value2 - value3) < calm) {
            into.note(Kind.SPIKE, 1, time);
        }
        if (checks.counter()) {
            follow(time, value, into);
        }
        pushValue(value);
    }

    private void follow(long time, double total, Tally into) {
        double rise = Double.isNaN(value1) ? total : total - value1;
        if (rise < 0) {
            into.note(Kind.COUNTER_RESET, 1, time);
            totalBeforeReset = total == 0 ? value1 : Double.NaN;
            rise = total;
        } else if (rise > 0) {
            rise = total == totalBeforeReset && total > 1 ? 0 : rise;
            totalBeforeReset = Double.NaN;
        }
        into.rise += rise;
        into.note(Kind.COUNTER_RISE, rise > 0 ? 1 : 0, time);
    }

    /** The usual time between samples of late, or 0. */
    long interval() {
        return Math.max(Math.min(interval1, interval2), Math.min(Math.max(interval1, interval2), interval3));
    }

    byte[] state() {
        return new ByteWriter()
                .number(lastTime)
                .number(interval1)
                .number(interval2)
                .number(interval3)
                .number(dead ? 1 : 0)
                .number(lastTime - lastRawChange)
                .real(value1)
                .real(value2)
                .real(value3)
                .real(lastRaw)
                .real(totalBeforeReset)
                .toArray();
    }

    static Scanner resume(byte[] state) {
        ByteReader in = new ByteReader(state);
        Scanner scanner = new Scanner();
        scanner.lastTime = in.number();
        scanner.interval1 = in.number();
        scanner.interval2 = in.number();
        scanner.interval3 = in.number();
        scanner.dead = in.number() == 1;
        scanner.lastRawChange = scanner.lastTime - in.number();
        scanner.value1 = in.real();
        scanner.value2 = in.real();
        scanner.value3 = in.real();
        scanner.lastRaw = in.real();
        scanner.totalBeforeReset = in.real();
        return scanner;
    }
}
