package org.ropetwin.ingest.file.format.array;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.delimited.DelimitedFile;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.TempFiles;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.series.Recording;
import org.ropetwin.ingest.file.series.RowBatch;
import org.ropetwin.ingest.file.series.TimeBase;
import org.ropetwin.ingest.file.text.CellSplitter;
import org.ropetwin.ingest.file.text.TimestampParser;

/** Vectors that are the columns of one table, with written times, tags or quality flags among them. They go to the reader of text, which knows such tables. */
final class ArrayTable {
    private final Map<FileVector, TimeAxis> axes;
    private final List<FileVector> channels;
    private final List<StoredTexts> texts;

    ArrayTable(Map<FileVector, TimeAxis> axes, List<StoredTexts> allTexts) {
        this.axes = axes;
        channels = List.copyOf(axes.keySet());
        texts = allTexts.stream()
                .filter(vector -> channels.stream().anyMatch(channel -> channel.length == vector.length()))
                .toList();
    }

    boolean hasWrittenTime() throws IOException {
        for (StoredTexts vector : texts) {
            if (new TimestampParser(null).parse(vector.source().get().next().strip())) {
                return true;
            }
        }
        return false;
    }

    /** The columns that may say something of each row. */
    List<String> besideChannels() {
        return Stream.concat(
                        texts.stream().map(StoredTexts::name), channels.stream().map(channel -> channel.label))
                .filter(ArrayFile::describesRows)
                .toList();
    }

    boolean isNeeded() throws IOException {
        if (axes.containsValue(TimeAxis.NONE) && hasWrittenTime()) {
            return true;
        }
        boolean oneTable = Set.copyOf(axes.values()).size() == 1
                && channels.stream().map(channel -> channel.length).distinct().count() == 1;
        return oneTable
                && (!texts.isEmpty()
                        || (channels.size() > 1 && !besideChannels().isEmpty()));
    }

    Recording open(ArrayFile file, ReadOptions options, TempFiles scratch, LeftOut leftOut) throws IOException {
        Input input = file.input();
        long length = texts.stream().mapToLong(StoredTexts::length).max().orElse(channels.get(0).length);
        List<StoredTexts> words =
                texts.stream().filter(vector -> vector.length() == length).toList();
        List<FileVector> numbers =
                channels.stream().filter(channel -> channel.length == length).toList();
        channels.stream()
                .filter(channel -> channel.length != length)
                .forEach(channel -> leftOut.reasons()
                        .put(
                                channel.path(),
                                "is not as long as the table beside it. To read it, choose its group with --sheet"));
        if (words.stream().map(StoredTexts::name).distinct().count() < words.size()) {
            throw input.problem("several of its groups are tables with a column of text. Choose one with --sheet");
        }
        TimeAxis axis = Objects.requireNonNull(axes.get(numbers.get(0)));
        Path text = scratch.file();
        try (Writer out = Files.newBufferedWriter(text)) {
            write(out, input, axis, words, numbers);
        }
        ReadOptions settled = options.with("separator", "tab").with("decimal", "point");
        settled = axis.base() == TimeBase.NONE
                ? settled
                : settled.with("time-column", "1").with("time-unit", "s");
        return new AsText(
                DelimitedFile.open(new TextInput(Input.file(text, input.name)), settled, file.format(), scratch),
                axis,
                leftOut);
    }

    private static void write(Writer out, Input input, TimeAxis axis, List<StoredTexts> words, List<FileVector> numbers)
            throws IOException {
        boolean timed = axis.base() != TimeBase.NONE;
        StringJoiner titles = new StringJoiner("\t", "", "\n");
        if (timed) {
            titles.add("time");
        }
        words.forEach(vector -> titles.add(CellSplitter.tabbed(vector.name())));
        numbers.forEach(vector ->
                titles.add(CellSplitter.tabbed(vector.name + (vector.unit.isEmpty() ? "" : " [" + vector.unit + "]"))));
        out.write(titles.toString());
        List<StoredTexts.Reader> readers =
                words.stream().map(vector -> vector.source().get()).toList();
        List<NumberCursor> cursors = numbers.stream().map(FileVector::open).toList();
        TimeAxis.Times times = axis.open();
        RowBatch batch = RowBatch.forChannels(cursors.size());
        long written = 0;
        for (long left = numbers.get(0).length; left > 0; left -= batch.times.length) {
            int count = (int) Math.min(left, batch.times.length);
            times.next(batch.times, count);
            for (int c = 0; c < cursors.size(); c++) {
                cursors.get(c).read(batch.values[c], count);
            }
            for (int i = 0; i < count; i++) {
                StringJoiner line = new StringJoiner("\t", "", "\n");
                boolean untimed = batch.times[i] == RowBatch.NO_TIME;
                if (timed) {
                    line.add(untimed ? "NaN" : time(batch.times[i], axis.base()));
                }
                for (StoredTexts.Reader reader : readers) {
                    line.add(CellSplitter.tabbed(reader.next().strip()));
                }
                for (double[] values : batch.values) {
                    line.add(
                            untimed || !Double.isFinite(values[i])
                                    ? "NaN"
                                    : values[i] == (int) values[i]
                                            ? Integer.toString((int) values[i])
                                            : Double.toString(values[i]));
                }
                out.write(line.toString());
                written += line.length();
            }
            if (written > 4 * Input.mostUnpacked(input.storedBytes)) {
                throw input.unpacksTooFar();
            }
        }
    }

    private static String time(long micros, TimeBase base) {
        return base.absolute()
                ? DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(
                                LocalDateTime.ofInstant(Instant.EPOCH.plus(micros, ChronoUnit.MICROS), ZoneOffset.UTC))
                        + (base == TimeBase.UTC ? "Z" : "")
                : BigDecimal.valueOf(micros, 6).toPlainString();
    }

    private record AsText(Recording text, TimeAxis axis, LeftOut leftOut) implements Recording {
        @Override
        public String format() {
            return text.format();
        }

        @Override
        public String layout() {
            return axis.base() == TimeBase.NONE
                    ? text.layout()
                    : text.layout()
                            .replaceFirst("time from 'time' \\([^)]*\\)", Matcher.quoteReplacement(axis.source()));
        }

        @Override
        public List<FileColumn> columns() {
            return text.columns();
        }

        @Override
        public TimeBase timeBase() {
            return text.timeBase();
        }

        @Override
        public @Nullable String whyUnread(String channel) {
            return leftOut.why(channel);
        }

        @Override
        public void read(List<FileColumn> wanted, Destination destination) throws IOException {
            leftOut.tell(destination);
            text.read(wanted, destination);
        }
    }
}
