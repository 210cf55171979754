package org.ropetwin.core.signal;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.signal.Tally.Kind;

/**
 * Calibrates and checks samples in time order and adds them to a tally. Every check looks only backward, at the little
 * that is kept here, so a stretch can be scanned again by itself from the state that the one before it left.
 */
final class Scanner {
    /** Part of every tally's fingerprint. Raise it when the checks change, so that all are counted again. */
    static final int VERSION = 2;

    /** An interval this many times the usual one is a gap. */
    private static final int GAP_FACTOR = 4;

    /** Keeps the unfiltered damage of a logger's error code finite. */
    private static final double LARGEST = 1e15;

    /** The samples that have passed the checks, on their way to the folds. */
    private record Passed(long[] times, double[] values) {}

    private static final int PASSED_AT_ONCE = 2048;
    private static final ThreadLocal<Passed> PASSED =
            ThreadLocal.withInitial(() -> new Passed(new long[PASSED_AT_ONCE], new double[PASSED_AT_ONCE]));

    private long lastTime = Times.DAWN;

    // The last three intervals and counted values, newest first.
    private long interval1;
    private long interval2;
    private long interval3;
    private double value1 = Double.NaN;
    private double value2 = Double.NaN;
    private double value3 = Double.NaN;

    private boolean dead;
    // For how long, and how many samples, the raw value has stood still; neither beyond what makes a flat line.
    private long flatTime;
    private int flatSamples;
    // The steps in a row that have each gone the other way.
    private int crowdedRun;
    private int loneRun;
    private double lastRaw = Double.NaN;
    private double totalBeforeReset = Double.NaN;
    private final Reading reading = new Reading();

    /** {@code temperatures} has one for each sample of the chunk, NaN where none is known, or is null. */
    void scan(
            Chunk chunk,
            int from,
            int to,
            Conditioning conditioning,
            double @Nullable [] temperatures,
            Tally into,
            @Nullable Consumer<Reading> listener) {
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
        Passed passed = PASSED.get();
        for (int start = from; start < to; ) {
            long time = chunk.times()[start];
            int end = Math.min(Math.min(to, start + PASSED_AT_ONCE), chunk.indexOf(conditioning.until(time)));
            scanStage(chunk, start, end, conditioning.at(time), temperatures, into, listener, passed);
            start = end;
        }
    }

    private void scanStage(
            Chunk chunk,
            int from,
            int to,
            Conditioning.Stage stage,
            double @Nullable [] temperatures,
            Tally into,
            @Nullable Consumer<Reading> listener,
            Passed passed) {
        double[] counted = passed.values();
        long[] times = chunk.times();
        double[] raws = chunk.values();
        int size = 0;
        boolean mayBePlain = temperatures == null && listener == null && !mayZigzag(chunk, from, to, stage);
        for (int i = from; i < to; i++) {
            if (mayBePlain) {
                int plain = scanPlain(times, raws, i, to, stage, into, counted, size);
                System.arraycopy(times, i, passed.times(), size, plain);
                size += plain;
                i += plain;
                if (i == to) {
                    break;
                }
            }
            reading.marks.clear();
            reading.rise = 0;
            reading.previous = lastTime;
            if (lastTime < stage.checks().countsFrom() && !Double.isNaN(value1)) {
                value1 = 0;
                totalBeforeReset = Double.NaN;
            }
            reading.firstCounted = Double.isNaN(value1);
            long interval = intervalTo(times[i], stage.checks(), into);
            double value = raws[i] * stage.scale() + stage.offset();
            if (temperatures != null && !Double.isNaN(temperatures[i])) {
                value -= stage.perKelvin() * (temperatures[i] - stage.referenceC());
            }
            value = Math.max(-LARGEST, Math.min(LARGEST, value));
            Kind kind = judge(raws[i], value, stage);
            into.note(kind, 1, times[i]);
            double leastStep = kind == Kind.COUNTED ? stage.checks().zigzagAbove() : Double.POSITIVE_INFINITY;
            crowdedRun = Zigzag.CROWDED.next(crowdedRun, value, value1, value2, value3, leastStep);
            loneRun = Zigzag.ALONE.next(loneRun, value, value1, value2, value3, leastStep);
            if (kind == Kind.COUNTED) {
                passed.times()[size] = times[i];
                counted[size++] = value;
                if (isMixed(chunk.period(i), stage.checks())) {
                    mark(Kind.MIXED, times[i], into);
                }
                take(times[i], raws[i], value, interval, stage.checks(), into);
            } else if (kind != Kind.MISSING) {
                into.setAside().add(value, times[i]);
                if (kind != Kind.EXCLUDED) {
                    into.sums().add(passed.times(), counted, size);
                    size = 0;
                    into.sums().keepOut(times[i], value);
                }
            }
            if (listener != null) {
                reading.time = times[i];
                reading.recorded = chunk.recorded(i);
                reading.raw = raws[i];
                reading.value = value;
                reading.kind = kind;
                listener.accept(reading);
            }
        }
        into.sums().add(passed.times(), counted, size);
    }

    private void mark(Kind kind, long time, Tally into) {
        into.note(kind, 1, time);
        reading.marks.add(kind);
    }

    /** A logger that resolves cycles at any rate may send turning points alone, which zigzag by nature. */
    private boolean isMixed(long period, Conditioning.Checks checks) {
        return (crowdedRun == Zigzag.CROWDED.length && Zigzag.crowded(interval1, interval2, period))
                || (loneRun == Zigzag.ALONE.length && checks.coarseAbove() != Times.END);
    }

    /** The short cut does not look for two sources, so it is only for samples that cannot hold them. */
    private boolean mayZigzag(Chunk chunk, int from, int to, Conditioning.Stage stage) {
        double leastStep = stage.checks().zigzagAbove() / Math.abs(stage.scale()) / 2;
        long period = chunk.period(from);
        for (int i = from + 1; i < to && !chunk.recordedAtOnce(); i++) {
            period = Math.max(period, chunk.period(i));
        }
        long shortest = Math.min(chunk.times()[from] - lastTime, Samples.shortestStep(chunk.times(), from, to));
        return Zigzag.ALONE.mayReach(loneRun, chunk.values(), from, to, leastStep)
                || (Zigzag.crowded(shortest, 0, period)
                        && Zigzag.CROWDED.mayReach(crowdedRun, chunk.values(), from, to, leastStep));
    }

    /**
     * The short cut for nearly every sample: on time, in range, loaded, and neither flat nor far from the one before.
     * It does what the full checks would, and stops at the first sample that needs them.
     *
     * @return how many samples it took
     */
    private int scanPlain(
            long[] times,
            double[] raws,
            int from,
            int to,
            Conditioning.Stage stage,
            Tally into,
            double[] counted,
            int size) {
        Conditioning.Checks checks = stage.checks();
        long step = interval1;
        if (stage.excluded()
                || checks.counter()
                || dead
                || step == 0
                || interval2 == 0
                || interval3 == 0
                || isGap(2 * step, checks.period())
                || (step - (step >> 2) > checks.coarseAbove()) != (step + (step >> 2) > checks.coarseAbove())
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
        long changed = lastTime - flatTime;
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
            cover(time, time - lastTime, step > checks.coarseAbove(), into);
            int moved = i - 1;
            while (moved >= from && i - moved <= checks.flatSamples() && raws[moved] == previousRaw) {
                moved--;
            }
            int carried = moved < from && lastRaw == previousRaw ? flatSamples : 0;
            flatSamples = Math.min(checks.flatSamples(), carried + i - 1 - moved);
            double[] before = {value1, value2, value3};
            crowdedRun = Zigzag.CROWDED.after(crowdedRun, before, counted, size, size + i - from, checks.zigzagAbove());
            loneRun = Zigzag.ALONE.after(loneRun, before, counted, size, size + i - from, checks.zigzagAbove());
            into.sum = sum;
            into.latest = previous;
            into.note(Kind.COUNTED, i - from, time);
            for (int last = Math.max(from, i - 3); last < i; last++) {
                pushInterval(times[last] - (last == from ? lastTime : times[last - 1]));
                pushValue(counted[size + last - from]);
            }
            lastTime = time;
            flatTime = time - changed;
            lastRaw = previousRaw;
        }
        return i - from;
    }

    private static void cover(long time, long interval, boolean coarse, Tally into) {
        if (coarse) {
            into.coarse += interval;
        } else if (interval > 0) {
            into.covered += interval;
            into.lastCovered = time;
        }
    }

    /** The time since the sample before, or 0 if that is a gap or there is none. */
    private long intervalTo(long time, Conditioning.Checks checks, Tally into) {
        long interval = lastTime == Times.DAWN ? 0 : time - lastTime;
        boolean gap = isGap(interval, checks.period());
        into.note(Kind.GAP, gap ? 1 : 0, time);
        pushInterval(interval);
        lastTime = time;
        // A pause that would pass as a sampling interval loses no cycles. Else thinning a record could raise its
        // coverage.
        boolean harmless =
                checks.period() == 0 && checks.coarseAbove() != Times.END && interval <= checks.coarseAbove();
        return gap && !harmless ? 0 : interval;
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

    private Kind judge(double raw, double value, Conditioning.Stage stage) {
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

    private void take(long time, double raw, double value, long interval, Conditioning.Checks checks, Tally into) {
        into.extremes().add(value, time);
        into.sum += value;
        into.latest = value;
        flatTime = raw == lastRaw ? Math.min(checks.flatAfter(), flatTime + interval) : 0;
        flatSamples = Math.min(checks.flatSamples(), raw == lastRaw ? flatSamples + 1 : 1);
        lastRaw = raw;
        if (flatTime >= checks.flatAfter() && flatSamples >= checks.flatSamples()) {
            mark(Kind.FLAT, time, into);
        } else {
            cover(time, interval, interval > checks.coarseAbove(), into);
        }
        double calm = checks.spike() / 2;
        if (Math.abs(value1 - value2) > checks.spike()
                && Math.abs(value - value2) < calm
                && Math.abs(value2 - value3) < calm) {
            mark(Kind.SPIKE, time, into);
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
        reading.rise = rise;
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
                .number(flatTime)
                .real(value1)
                .real(value2)
                .real(value3)
                .real(lastRaw)
                .real(totalBeforeReset)
                .number(flatSamples)
                .number(crowdedRun)
                .number(loneRun)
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
        scanner.flatTime = in.number();
        scanner.value1 = in.real();
        scanner.value2 = in.real();
        scanner.value3 = in.real();
        scanner.lastRaw = in.real();
        scanner.totalBeforeReset = in.real();
        // Data formats 1 and 2 end here.
        if (in.hasMore()) {
            scanner.flatSamples = in.count();
            scanner.crowdedRun = in.count();
            scanner.loneRun = in.count();
        }
        return scanner;
    }
}
