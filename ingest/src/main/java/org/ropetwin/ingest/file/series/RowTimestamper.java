package org.ropetwin.ingest.file.series;

import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Samples;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.text.TimestampParser;
import org.ropetwin.mechanics.BadInputException;

/** Gives the rows of one file their times in UTC, checks their order, and passes them to the channels' mergers. */
public final class RowTimestamper {
    private static final int HEAD = 1024;

    private final Input input;
    private final TimeBase base;
    private final ReadOptions options;
    private final FileSequence sequence;
    private final List<ChannelMerger> mergers;

    /** The first rows, held back until there are enough to judge the rate. */
    private @Nullable RowBatch head;

    private SampleSpacing grid = new SampleSpacing(0, 0, 0);
    private @Nullable LocalTimeConverter wallClock;
    private boolean newestFirst;
    private boolean passesMidnight;
    private long days;
    private long lastOfDay;
    private long shift;
    private long previous = RowBatch.NO_TIME;

    /** With a rate given, row {@link #counted} is that many periods after {@link #anchor}. */
    private boolean byRate;

    private long anchor;
    private long counted;

    private String firstAdvice = "";

    /** What to say if the rows that went back in time prove not to be repeats. */
    private @Nullable BadInputException wentBack;

    private long repeatedRows;
    private long instants;

    public RowTimestamper(
            Input input, TimeBase base, ReadOptions options, FileSequence sequence, List<ChannelMerger> mergers) {
        this.input = input;
        this.base = base;
        this.options = options;
        this.sequence = sequence;
        this.mergers = mergers;
        head = RowBatch.forChannels(mergers.size());
    }

    /** Says that the times are times of day, which start again at midnight. */
    public void passesMidnight() {
        passesMidnight = true;
    }

    /** Gives what to try before --rate or --sort, which would mix the rows of several sensors. */
    public void adviseFirst(String advice) {
        firstAdvice = advice.isEmpty() ? "" : advice + ". If not: ";
    }

    /**
     * Null unless rows went back in time, as when a simulation restarts. They were left out, and the caller must throw this
     * unless it finds that they only repeat earlier ones.
     */
    public @Nullable BadInputException wentBack() {
        return wentBack;
    }

    public long repeatedRows() {
        return repeatedRows;
    }

    /** How many different times have been passed on. */
    public long instants() {
        return instants;
    }

    /** Takes the rows, and may change them.  */
    public void accept(RowBatch rows) {
        dropUntimed(rows);
        for (int i = 0; passesMidnight && i < rows.size; i++) {
            days += lastOfDay - rows.times[i] > TimestampParser.DAY / 2 ? TimestampParser.DAY : 0;
            lastOfDay = rows.times[i];
            rows.times[i] += days;
        }
        if (head != null && head.size == 0 && rows.size >= HEAD) {
            head = null;
            begin(rows);
        }
        if (head == null) {
            pass(rows);
        } else {
            for (int i = 0; i < rows.size; i++) {
                head.append(rows, i);
            }
            if (head.size >= HEAD) {
                finish();
            }
        }
        rows.size = 0;
    }

    public void finish() {
        RowBatch held = head;
        head = null;
        if (held != null && held.size > 0) {
            begin(held);
            pass(held);
        }
    }

    private void dropUntimed(RowBatch rows) {
        // An even step can hide the mark only by overflowing, or at the very start.
        long step = Samples.evenStep(rows.times, 0, rows.size);
        if (step > 0 && step < TimestampParser.DAY && rows.times[0] != RowBatch.NO_TIME) {
            return;
        }
        int kept = 0;
        while (kept < rows.size && rows.times[kept] != RowBatch.NO_TIME) {
            kept++;
        }
        for (int i = kept; i < rows.size; i++) {
            if (rows.times[i] != RowBatch.NO_TIME) {
                rows.move(i, kept++);
            }
        }
        for (ChannelMerger merger : mergers) {
            merger.missingWithoutTime(rows.size - kept);
        }
        rows.size = kept;
    }

    private void begin(RowBatch rows) {
        int size = Math.min(HEAD, rows.size);
        long[] times = Arrays.copyOf(rows.times, size);
        ZoneId zone = base == TimeBase.LOCAL ? options.zone : null;
        if (zone != null) {
            boolean backward = !options.sort && times[0] - times[size - 1] > 0 && times[0] > times[1];
            wallClock = new LocalTimeConverter(zone, backward);
            LocalTimeConverter trial = new LocalTimeConverter(zone, backward);
            for (int i = 0; i < size; i++) {
                long utc = trial.utc(times[i]);
                times[i] = utc == RowBatch.NO_TIME ? times[i] : utc;
            }
        }
        int falls = 0;
        int repeats = 0;
        int firstRepeat = 0;
        for (int i = 1; i < size; i++) {
            falls += times[i] < times[i - 1] ? 1 : 0;
            firstRepeat = repeats == 0 ? i : firstRepeat;
            repeats += times[i] == times[i - 1] ? 1 : 0;
        }
        newestFirst = !options.sort && 4 * falls > 3 * (size - 1 - repeats);
        if (options.sort) {
            Arrays.sort(times);
        }
        if (!firstAdvice.isEmpty() && base != TimeBase.NONE && ((repeats > 0 && options.rateHz > 0) || options.sort)) {
            sequence.warn(input.name + ": the rows were read as one signal. " + firstAdvice + "ignore this");
        }
        grid = SampleSpacing.of(times, size);
        double period = grid.period();
        byRate = base == TimeBase.NONE
                || (repeats > 0 && options.rateHz > 0 && (period == 0 || 1e6 / options.rateHz < 0.99 * period));
        if (byRate) {
            period = 1e6 / (options.rateHz > 0 ? options.rateHz : 1);
        } else if (repeats > 0 && 5 * repeats >= size - 1 && options.rateHz == 0) {
            throw input.problem(
                    rows.line(firstRepeat),
                    "several rows share one time, so the times are coarser than the samples. " + firstAdvice
                            + "Give the samples per second with --rate"
                            + (base == TimeBase.LOCAL && options.zone == null
                                    ? ", or --zone if the clocks went back"
                                    : ""));
        } else if (options.rateHz > 0 && period > 0 && Math.abs(period * options.rateHz / 1e6 - 1) > 0.05) {
            throw input.problem("its times give " + (float) (1e6 / period) + " samples a second, not the "
                    + options.rateHz + " of --rate. Leave --rate out, or add --time-column none to ignore the times");
        }
        if (byRate && (newestFirst || options.sort) && base != TimeBase.NONE) {
            throw input.problem("rows that share a time can only be spread out by --rate if the oldest come first");
        }

        shift = base.absolute() ? 0 : sequence.shiftFor(input, times[0], newestFirst || options.sort);
        for (ChannelMerger merger : mergers) {
            merger.begin(period, newestFirst || options.sort);
        }
        sequence.period(period);
    }

    private void pass(RowBatch rows) {
        if (rows.size == 0) {
            return;
        }
        long[] times = rows.times;
        if (wallClock != null) {
            toUtc(rows, wallClock);
        }
        boolean first = previous == RowBatch.NO_TIME;
        long closest = checkOrder(rows);
        if (rows.size == 0) {
            return;
        }
        if (byRate) {
            spread(rows, first);
            closest = Long.MAX_VALUE;
        } else if (grid.rounding() > 0) {
            grid = first ? new SampleSpacing(times[0], grid.period(), grid.rounding()) : grid;
            grid.snap(times, rows.size);
        }
        for (int i = 0; shift != 0 && i < rows.size; i++) {
            times[i] += shift;
        }
        sequence.reached(times[rows.size - 1]);
        for (int i = 0; i < mergers.size(); i++) {
            mergers.get(i).add(times, rows.values[i], rows.size, closest);
        }
    }

    private void toUtc(RowBatch rows, LocalTimeConverter converter) {
        for (int i = 0; i < rows.size; i++) {
            long local = rows.times[i];
            rows.times[i] = converter.utc(local);
            if (rows.times[i] == RowBatch.NO_TIME) {
                throw input.problem(
                        rows.line(i),
                        LocalTimeConverter.local(local) + " never happened in " + options.zone
                                + ", where the clocks went forward. If the logger keeps standard time all year, give its offset, as in --zone +01:00");
            }
        }
        if (converter.beganInRepeatedHour) {
            sequence.warn(
                    input.name
                            + ": starts in the hour that is repeated when the clocks go back, and was taken to start in its first pass");
        }
    }

    /** Returns the shortest step above zero. */
    private long checkOrder(RowBatch rows) {
        long[] times = rows.times;
        long last = previous == RowBatch.NO_TIME ? times[0] : previous;
        long direction = newestFirst ? -1 : 1;
        long closest = Long.MAX_VALUE;
        int ties = previous == RowBatch.NO_TIME ? -1 : 0;
        int telling = Samples.evenStep(times, 0, rows.size) > 0 ? 2 : rows.size;
        for (int i = 0; i < telling; i++) {
            long step = (times[i] - last) * direction;
            if (step == 0) {
                ties++;
            } else if (step < closest) {
                if (step < 0 && !options.sort) {
                    if (newestFirst || byRate) {
                        throw outOfOrder(rows.line(i), -step);
                    }
                    wentBack = wentBack != null ? wentBack : outOfOrder(rows.line(i), -step);
                    dropRepeated(rows, i, last);
                    return rows.size == 0 ? closest : checkOrder(rows);
                }
                closest = Math.min(closest, Math.abs(step));
            }
            last = times[i];
        }
        previous = times[rows.size - 1];
        instants += rows.size - ties;
        return closest;
    }

    private void dropRepeated(RowBatch rows, int from, long latest) {
        long reached = latest;
        int kept = from;
        for (int i = from; i < rows.size; i++) {
            if (rows.times[i] > reached) {
                reached = rows.times[i];
                rows.move(i, kept++);
            }
        }
        repeatedRows += rows.size - kept;
        rows.size = kept;
    }

    private BadInputException outOfOrder(long line, long micros) {
        return input.problem(
                line,
                "the time is out of order by " + micros / 1e6 + " s. "
                        + (base == TimeBase.LOCAL && options.zone == null
                                ? "If the clocks went back, give --zone. "
                                : "")
                        + firstAdvice
                        + "Give --sort to put the rows in order of time, or --time-column none and --rate to keep them as they are");
    }

    /** Times from the rate, held to the coarse stamps: a stamp that is further on than the count marks a gap. */
    private void spread(RowBatch rows, boolean first) {
        long[] times = rows.times;
        double period = 1e6 / (options.rateHz > 0 ? options.rateHz : 1);
        if (first) {
            int change = 0;
            while (change < rows.size && times[change] == times[0]) {
                change++;
            }
            // The record may start part of the way through its first stamp.
            boolean partial = change < rows.size && (double) (times[change] - times[0]) <= grid.period();
            anchor = Math.max(times[0], partial ? times[change] - Math.round(change * period) : times[0]);
        }
        for (int i = 0; i < rows.size; i++) {
            long time = anchor + Math.round((double) counted++ * period);
            if (base != TimeBase.NONE && (double) (times[i] - time) > 1.5 * period) {
                time = times[i];
                anchor = time;
                counted = 1;
            } else if (grid.period() > 0 && (double) (time - times[i]) > 2 * grid.period()) {
                throw input.problem(
                        rows.line(i),
                        "there are more rows than --rate " + options.rateHz + " has room for by this time");
            }
            times[i] = time;
        }
    }
}
