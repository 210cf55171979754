package org.ropetwin.ingest.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.input.TempFiles;
import org.ropetwin.ingest.file.series.ChannelMerger;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.FileSequence;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.series.Recording;
import org.ropetwin.ingest.file.series.RowTimestamper;

/** One reading of a history, from its first file to its last. */
final class HistoryPass implements Recording.Destination {
    private final ReadOptions options;
    private final TempFiles scratch;
    private final FileSequence sequence;
    private final @Nullable DoubleConsumer progress;
    private final LoadHistory.@Nullable FileWatcher watcher;
    private final List<ChannelMerger> fileMergers = new ArrayList<>();
    private final List<RepeatedRows.Group> groups = new ArrayList<>();
    private LoadHistory.Part part;
    private double done;
    private double total;

    HistoryPass(
            LoadHistory.Part first,
            ReadOptions options,
            TempFiles scratch,
            FileSequence sequence,
            @Nullable DoubleConsumer progress,
            LoadHistory.@Nullable FileWatcher watcher) {
        this.watcher = watcher;
        part = first;
        this.options = options;
        this.scratch = scratch;
        this.sequence = sequence;
        this.progress = progress;
    }

    void read(List<LoadHistory.Part> parts, List<FileColumn> wanted, List<ChannelMerger> mergers) {
        for (LoadHistory.Part each : parts) {
            total += (double) each.input().storedBytes;
        }
        for (LoadHistory.Part each : parts) {
            part = each;
            fileMergers.clear();
            List<FileColumn> own = new ArrayList<>();
            List<String> lacking = new ArrayList<>();
            for (int i = 0; i < wanted.size(); i++) {
                FileColumn column = parts.size() == 1 ? wanted.get(i) : each.column(wanted.get(i));
                if (column != null) {
                    own.add(column);
                    fileMergers.add(mergers.get(i));
                    mergers.get(i).nextFile(rows(column, wanted.get(i)));
                } else if (each.recording().timeBase().absolute()) {
                    lacking.add(wanted.get(i).name());
                } else {
                    throw each.input()
                            .problem("has no channel '" + wanted.get(i).name()
                                    + "', so it cannot be part of this history");
                }
            }
            // A watcher knows which file has which channel, and sums that up itself.
            if (watcher == null && !lacking.isEmpty()) {
                warn("has no channel '" + String.join("', '", lacking) + "'");
            }
            try {
                if (!own.isEmpty()) {
                    groups.clear();
                    each.recording().read(own, this);
                    RepeatedRows.check(each, own, groups, options).ifPresent(this::warn);
                }
            } catch (IOException e) {
                throw each.input().failure(e);
            }
            progress(1);
            done += (double) each.input().storedBytes;
        }
    }

    /** Brings this file's values to the unit of the whole history, and shows them to the watcher. */
    private ChannelMerger.Rows rows(FileColumn own, FileColumn channel) {
        UnitConversion conversion = own.unit().equals(channel.unit()) || UnitConversion.isUnstated(own.unit())
                ? null
                : UnitConversion.between(own.unit(), channel.unit()).orElse(null);
        if (watcher != null && own.unit().isEmpty() && !channel.unit().isEmpty()) {
            sequence.warn(channel.name() + ": some files give no unit, and were taken to be in " + channel.unit()
                    + " like the others");
        }
        ChannelMerger.Rows watching = watcher == null ? null : watcher.rowsOf(part.input(), channel);
        return (times, values, size) -> {
            if (conversion != null) {
                conversion.applyInPlace(values, size);
            }
            if (watching != null) {
                watching.accept(times, values, size);
            }
        };
    }

    @Override
    public RowTimestamper timestamper(int from, int to) {
        RowTimestamper timestamper = new RowTimestamper(
                part.input(),
                part.recording().timeBase(),
                options,
                sequence,
                List.copyOf(fileMergers.subList(from, to)));
        groups.add(new RepeatedRows.Group(timestamper, from, to));
        return timestamper;
    }

    @Override
    public void warn(String warning) {
        sequence.warn(part.input().name + ": " + warning);
    }

    @Override
    public void progress(double share) {
        if (progress != null) {
            progress.accept((done + share * (double) part.input().storedBytes) / Math.max(1, total));
        }
    }

    @Override
    public TempFiles scratch() {
        return scratch;
    }
}
