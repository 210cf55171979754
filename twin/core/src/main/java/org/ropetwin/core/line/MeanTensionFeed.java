package org.ropetwin.core.line;

import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fingerprints;
import org.ropetwin.core.Json;
import org.ropetwin.core.Period;
import org.ropetwin.core.Periods;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.event.MeanTensions;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Store;

/**
 * Keeps a line's structure told of its ten-second means: the newest as they come, and any period again once a back-fill or
 * a correction has changed it. The slot of the newest sample is still open, and is never sent.
 */
public final class MeanTensionFeed {
    private static final String KEY = Key.MEANS_OWED.prefix;
    private static final int FORMAT = 1;

    /** Part of the fingerprint. Raise it when the search for drops changes. */
    private static final int VERSION = 1;

    // What is sent again in one go.
    private static final int MOST_SLOTS = 8640;
    private static final int MOST_LEAVES = 256;

    private final Store store;
    private Fingerprints sentWith = Fingerprints.NONE;
    private Periods owed = new Periods();

    /** Null until the open slot has been read back from the store. */
    private @Nullable SlotMeans newest;

    public MeanTensionFeed(Store store) {
        this.store = store;
        byte[] bytes = store.get(KEY);
        if (bytes != null) {
            ByteReader in = new ByteReader(bytes).format("What a line owes its structure", FORMAT);
            sentWith = Fingerprints.read(in);
            owed = Periods.read(in);
        }
    }

    /** Call when the plan has changed. */
    public void use(Asset asset, Signal signal) {
        long watch = Fingerprints.hash(new ByteWriter()
                .bytes(Json.bytes(new SlotMeans().drain(asset, 0, 0)))
                .text(signal.channel())
                .number(VERSION));
        Fingerprints wanted =
                signal.conditioning().fingerprints(stage -> stage.calibration().number(watch));
        List<Period> differences = sentWith.differences(wanted);
        if (!differences.isEmpty()) {
            sentWith = wanted;
            differences.stream()
                    .filter(period -> period.from() <= signal.last() && signal.last() != Times.DAWN)
                    .forEach(owed::add);
            newest = null;
            save();
        }
    }

    /** The samples of a period have changed, or are gone. */
    public void changed(Period period) {
        newest = null;
        if (owed.add(period)) {
            save();
        }
    }

    /** Call once a block is in the signal, whose newest sample had been at {@code before}. */
    public Optional<MeanTensions> added(Asset asset, Signal signal, Samples samples, long before) {
        long[] times = samples.times();
        if (Samples.shortestStep(times, 0, times.length) <= 0) {
            LongSummaryStatistics span = Arrays.stream(times).summaryStatistics();
            changed(new Period(Math.min(before, span.getMin()), span.getMax() + 1));
            return Optional.empty();
        }
        int fresh = Samples.indexOf(times, 0, times.length, before + 1);
        if (fresh > 0) {
            changed(new Period(times[0], times[fresh - 1] + 1));
        }
        if (fresh == times.length) {
            return Optional.empty();
        }
        SlotMeans means = newest;
        if (means == null) {
            means = new SlotMeans();
            read(signal, new Period(Times.floor(before, MeanTensions.SLOT), before + 1), means);
            newest = means;
        }
        means.add(signal.conditioning(), samples, fresh, times.length);
        return means.complete() == 0 ? Optional.empty() : Optional.of(means.drain(asset, 0, 0));
    }

    public boolean owes() {
        return !owed.isEmpty();
    }

    /** The next part of what is owed, the latest period first. */
    public MeanTensions next(Asset asset, Signal signal) {
        Period period = owed.takeLast();
        long from = Times.floor(period.from(), MeanTensions.SLOT);
        long to = Times.floor(period.to() - 1, MeanTensions.SLOT) + MeanTensions.SLOT;
        long open = Times.floor(signal.last(), MeanTensions.SLOT);
        SlotMeans means = new SlotMeans();
        long reached = read(signal, new Period(from, Math.min(to, open)), means);
        if (reached >= Math.min(to, open)) {
            means.closeSlot();
        } else {
            // The slot that was begun is left for the next part.
            to = Times.floor(reached - 1, MeanTensions.SLOT);
            owed.add(new Period(to, period.to()));
        }
        save();
        return means.drain(asset, Math.floorDiv(from, MeanTensions.SLOT), Math.floorDiv(to, MeanTensions.SLOT));
    }

    /** Gives how far it came, which is short of the period's end if that is long. */
    private static long read(Signal signal, Period period, SlotMeans into) {
        long cursor = period.from();
        for (int leaves = 0;
                cursor < period.to() && into.complete() < MOST_SLOTS && (leaves < MOST_LEAVES || into.complete() == 0);
                leaves++) {
            Samples raw = signal.history().rawFrom(cursor).orElse(null);
            if (raw == null) {
                return period.to();
            }
            into.add(signal.conditioning(), raw, 0, Samples.indexOf(raw.times(), 0, raw.size(), period.to()));
            cursor = raw.times()[raw.size() - 1] + 1;
        }
        return cursor;
    }

    private void save() {
        store.put(
                KEY, owed.write(sentWith.write(new ByteWriter().number(FORMAT))).toArray());
    }
}
