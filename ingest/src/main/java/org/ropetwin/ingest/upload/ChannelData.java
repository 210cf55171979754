package org.ropetwin.ingest.upload;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.view.SampleCounts;

/** What an upload holds for one channel, in the channel's unit. Files may call its column by different names. */
public final class ChannelData {
    private final Inlet inlet;
    private final BlockFile spool;
    private final List<BlockFile.Place> blocks = new ArrayList<>();
    private SampleCounts skipped = SampleCounts.NONE;
    private @Nullable Map<String, List<SourceFile>> byHash;
    private long skippedUntil = Times.DAWN;

    final List<Pairing.Pair> pairs = new ArrayList<>();
    final Map<SourceFile, ValueHash> byFile = new LinkedHashMap<>();

    ChannelData(Inlet inlet, BlockFile spool) {
        this.inlet = inlet;
        this.spool = spool;
    }

    public Inlet inlet() {
        return inlet;
    }

    void add(Samples block) {
        if (block.size() > 0) {
            blocks.add(spool.add(block));
        }
    }

    ValueHash valuesOf(SourceFile file) {
        return Objects.requireNonNull(byFile.get(file));
    }

    /** Those in which it varies and has this hash. */
    List<SourceFile> filesWith(String hash) {
        if (byHash == null) {
            byHash = byFile.keySet().stream()
                    .filter(file -> valuesOf(file).varies())
                    .collect(Collectors.groupingBy(file -> valuesOf(file).text()));
        }
        return byHash.getOrDefault(hash, List.of());
    }

    /** The samples that were left out as stored already. */
    SampleCounts skipped() {
        return skipped;
    }

    void sortBlocks() {
        blocks.sort(Comparator.comparingLong(BlockFile.Place::first));
    }

    /** The samples that are to be stored, missing ones too. */
    public long size() {
        return blocks.stream().mapToLong(BlockFile.Place::size).sum() - skipped.total();
    }

    /** In order of time. Each is read from disk when it is asked for. */
    public Iterator<Samples> blocks() {
        return blocks.stream()
                .filter(place -> place.last() > skippedUntil)
                .map(spool::read)
                .map(block -> block.slice(after(block, skippedUntil), block.size()))
                .iterator();
    }

    private static int after(Samples block, long time) {
        return Samples.indexOf(block.times(), 0, block.size(), time + 1);
    }

    /** It holds the first sample and the last. */
    public Optional<Period> period() {
        return blocks.stream()
                .map(place -> new Period(place.first(), place.last() + 1))
                .reduce((one, other) -> new Period(Math.min(one.from(), other.from()), Math.max(one.to(), other.to())));
    }

    /** Without the rows that are stored already. */
    Optional<Period> periodToStore() {
        return period().map(all -> new Period(Math.max(all.from(), skippedUntil + 1), all.to()));
    }

    /** Leaves out the samples up to the end of that period, but only if they are the very ones that an earlier upload had. */
    void skipIfKnown(Period period, String hash) {
        long last = period.to() - 1;
        ValueHash known = new ValueHash();
        long samples = 0;
        for (BlockFile.Place place : blocks) {
            if (place.first() <= last) {
                Samples block = spool.read(place);
                int size = after(block, last);
                for (int i = 0; i < size; i++) {
                    known.add(block.times()[i], block.values()[i]);
                }
                samples += size;
            }
        }
        if (known.first() == period.from()
                && known.last() == last
                && known.text().equals(hash)) {
            skipped = new SampleCounts(0, known.count(), 0, samples - known.count());
            skippedUntil = last;
        }
    }
}
