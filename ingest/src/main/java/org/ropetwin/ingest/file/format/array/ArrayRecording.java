package org.ropetwin.ingest.file.format.array;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.input.FileLimits;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.series.Recording;
import org.ropetwin.ingest.file.series.RowBatch;
import org.ropetwin.ingest.file.series.RowTimestamper;
import org.ropetwin.ingest.file.series.TimeBase;
import org.ropetwin.ingest.file.text.NoValue;

/** Streams channels that each have their times. Neighbours with the same times are read together. */
final class ArrayRecording implements Recording {
    private record Timed(FileVector vector, TimeAxis axis) {
        boolean goesWith(Timed other) {
            return axis.equals(other.axis) && vector.length == other.vector.length;
        }
    }

    private final String format;
    private final ReadOptions options;
    private final LeftOut leftOut;
    private final Map<FileColumn, Timed> channels = new LinkedHashMap<>();
    private final List<FileColumn> columns;

    ArrayRecording(String format, Map<FileVector, TimeAxis> axes, ReadOptions options, LeftOut leftOut) {
        this.format = format;
        this.options = options;
        this.leftOut = leftOut;
        axes.forEach((vector, axis) -> channels.put(vector.column(), new Timed(vector, axis)));
        columns = List.copyOf(channels.keySet());
    }

    @Override
    public String format() {
        return format;
    }

    @Override
    public String layout() {
        List<String> sources = channels.values().stream()
                .map(channel -> channel.axis.source())
                .distinct()
                .toList();
        return String.join("; ", sources.subList(0, Math.min(4, sources.size())))
                + (sources.size() > 4 ? "; and others" : "");
    }

    @Override
    public List<FileColumn> columns() {
        return columns;
    }

    @Override
    public TimeBase timeBase() {
        return channels.values().iterator().next().axis.base();
    }

    @Override
    public @Nullable String whyUnread(String channel) {
        return leftOut.why(channel);
    }

    @Override
    public void read(List<FileColumn> wanted, Destination destination) throws IOException {
        leftOut.tell(destination);
        List<Timed> timed = wanted.stream()
                .map(column -> Objects.requireNonNull(channels.get(column)))
                .toList();
        for (int from = 0, to = 0; from < timed.size(); from = to) {
            while (to < timed.size() && timed.get(to).goesWith(timed.get(from))) {
                to++;
            }
            read(timed, from, to, destination);
        }
    }

    private void read(List<Timed> timed, int from, int to, Destination destination) throws IOException {
        List<NumberCursor> cursors = timed.subList(from, to).stream()
                .map(channel -> channel.vector.open())
                .toList();
        TimeAxis.Times times = timed.get(from).axis.open();
        long length = timed.get(from).vector.length;
        RowTimestamper timestamper = destination.timestamper(from, to);
        RowBatch batch = RowBatch.forChannels(cursors.size());
        for (long done = 0; done < length; ) {
            int count = (int) Math.min(batch.times.length, length - done);
            times.next(batch.times, count);
            for (int c = 0; c < cursors.size(); c++) {
                cursors.get(c).read(batch.values[c], count);
                markMissing(batch.values[c], count);
            }
            boolean untimed = false;
            for (int i = 0; i < count; i++) {
                batch.lines[i] = i;
                untimed |= batch.times[i] == RowBatch.NO_TIME;
            }
            if (untimed) {
                destination.warn("some samples have no usable time, and count as missing");
            }
            batch.firstLine = done + 1;
            batch.size = count;
            timestamper.accept(batch);
            done += count;
            destination.progress((from + (to - from) * (double) done / (double) length) / timed.size());
        }
        timestamper.finish();
    }

    private void markMissing(double[] values, int count) {
        for (int i = 0; i < count; i++) {
            if (Math.abs(values[i]) > FileLimits.VALUE) {
                values[i] = NoValue.OVERRANGE.mark();
            }
        }
        options.missing.blankOut(values, count);
    }
}
