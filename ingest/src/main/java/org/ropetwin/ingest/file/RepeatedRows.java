package org.ropetwin.ingest.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.ropetwin.ingest.file.input.TempFiles;
import org.ropetwin.ingest.file.series.ChannelMerger;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.FileSequence;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.series.Recording;
import org.ropetwin.ingest.file.series.RowTimestamper;

/**
 * Proves that the rows of a file that went back in time only repeat earlier ones, as after a simulation's restart. It reads
 * the file again, sorted, so that the ordinary file need not be remembered as it streams.
 */
final class RepeatedRows implements Recording.Destination {
    /** The timestamper of the channels {@code [from, to)}. */
    record Group(RowTimestamper timestamper, int from, int to) {}

    private final LoadHistory.Part part;
    private final ReadOptions sorted;
    private final TempFiles scratch;
    private final FileSequence sequence;
    private final List<ChannelMerger> mergers = new ArrayList<>();

    private RepeatedRows(LoadHistory.Part part, ReadOptions options, TempFiles scratch) {
        this.part = part;
        this.scratch = scratch;
        sorted = options.with("sort", "true");
        sequence = new FileSequence(sorted);
    }

    /** A warning if rows came again with the same values. Any other step back is thrown. */
    static Optional<String> check(LoadHistory.Part part, List<FileColumn> read, List<Group> groups, ReadOptions options)
            throws IOException {
        List<FileColumn> doubted = new ArrayList<>();
        List<RowTimestamper> witnesses = new ArrayList<>();
        long repeated = 0;
        for (Group group : groups) {
            for (int i = group.from; i < group.to && group.timestamper.wentBack() != null; i++) {
                doubted.add(read.get(i));
                witnesses.add(group.timestamper);
            }
            repeated += group.timestamper.repeatedRows();
        }
        if (doubted.isEmpty()) {
            return Optional.empty();
        }
        try (TempFiles scratch = new TempFiles()) {
            RepeatedRows again = new RepeatedRows(part, options, scratch);
            for (FileColumn column : doubted) {
                again.mergers.add(
                        new ChannelMerger(column, (times, values, size, period, anyMissing) -> {}, scratch, true));
            }
            part.recording().read(doubted, again);
            for (int i = 0; i < doubted.size(); i++) {
                if (!again.mergers
                        .get(i)
                        .endsWithOneValueAtEach(witnesses.get(i).instants())) {
                    throw Objects.requireNonNull(witnesses.get(i).wentBack());
                }
            }
        }
        return Optional.of(
                repeated + " row(s) repeat earlier times with the same values, as after a restart, and count once");
    }

    @Override
    public RowTimestamper timestamper(int from, int to) {
        return new RowTimestamper(
                part.input(), part.recording().timeBase(), sorted, sequence, mergers.subList(from, to));
    }

    @Override
    public void warn(String warning) {
        sequence.warn(warning);
    }

    @Override
    public void progress(double share) {
        // The first reading has reported the whole file.
    }

    @Override
    public TempFiles scratch() {
        return scratch;
    }
}
