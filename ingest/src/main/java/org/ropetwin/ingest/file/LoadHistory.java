package org.ropetwin.ingest.file;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.DoubleConsumer;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Spelling;
import org.ropetwin.core.units.Units;
import org.ropetwin.mechanics.BadInputException;

/** One or more files as a single history of readings, streamed with flat memory. Close it to remove temporary files. */
public final class LoadHistory implements AutoCloseable {
    private static final int BLOCK = 4096;

    /** Takes the values of a channel in order of time, without those that are missing. The array is reused. */
    @FunctionalInterface
    public interface Values {
        void accept(double[] values, int from, int to);
    }

    record Part(Input input, Recording recording) {
        @Nullable
        Column column(Column like) {
            List<Column> same = new ArrayList<>(recording.columns());
            same.removeIf(column -> !column.name().equalsIgnoreCase(like.name()));
            return same.isEmpty() ? null : same.contains(like) ? like : same.get(0);
        }
    }

    private final ReadOptions options;
    private final Scratch scratch = new Scratch();
    private final List<Part> parts = new ArrayList<>();
    private final List<Column> channels = new ArrayList<>();
    private final List<String> skipped = new ArrayList<>();
    private @Nullable DoubleConsumer progress;

    private LoadHistory(List<Path> paths, @Nullable String givenName, ReadOptions options) {
        this.options = options;
        try {
            Inputs inputs = new Inputs(scratch);
            for (Path path : paths) {
                inputs.add(path, givenName == null ? path.toString() : givenName);
            }
            for (Input input : inputs.all()) {
                add(input, inputs, givenName == null);
            }
            if (parts.isEmpty()) {
                throw new BadInputException("No time series was found. "
                        + String.join("; ", skipped.subList(0, Math.min(5, skipped.size()))));
            }
        } catch (IOException e) {
            scratch.close();
            throw new UncheckedIOException(e);
        } catch (RuntimeException e) {
            scratch.close();
            throw e;
        }
    }

    /** Files, folders and archives, in the order given; {@code -} is standard input. */
    public static LoadHistory open(List<Path> filesOrFolders, ReadOptions options) {
        return new LoadHistory(filesOrFolders, null, options);
    }

    /** A file that was spooled to disk. Its {@code name} is only shown in messages, never used as a path. */
    public static LoadHistory openUpload(Path spooled, String name, ReadOptions options) {
        return new LoadHistory(List.of(spooled), name, options);
    }

    private void add(Input input, Inputs inputs, boolean onDisk) {
        if (inputs.all().size() > 1 && input.name.toLowerCase(Locale.ROOT).endsWith(".key")) {
            return;
        }
        Part part;
        try {
            Input key = SimaSeries.recognises(input.head(24)) ? inputs.keyFor(input, onDisk) : null;
            List<Column> likely = parts.isEmpty()
                    ? List.of()
                    : parts.get(parts.size() - 1).recording.columns();
            part = new Part(
                    input,
                    parts.isEmpty()
                            ? Formats.open(input, key, options, scratch)
                            : Shelved.open(input, key, options, likely));
        } catch (IOException e) {
            throw failure(input, e);
        } catch (Formats.NoSeries e) {
            if (inputs.wasNamed(input)) {
                throw e;
            }
            skipped.add("Left out " + e.getMessage());
            return;
        }
        if (!parts.isEmpty()
                && part.recording.timeBase().absolute() != timeBase().absolute()) {
            throw input.problem("only one of this file and " + parts.get(0).input.name
                    + " has dates, so they cannot be one history");
        }
        if (parts.isEmpty()) {
            channels.addAll(part.recording.columns());
        } else {
            part.recording.columns().forEach(column -> join(input, column));
        }
        parts.add(part);
    }

    private void join(Input input, Column column) {
        for (int i = 0; i < channels.size(); i++) {
            Column known = channels.get(i);
            if (known.name().equalsIgnoreCase(column.name())) {
                if (known.unit().isEmpty()) {
                    channels.set(i, new Column(known.name(), known.number(), column.unit()));
                } else if (!column.unit().isEmpty() && !sameUnit(known.unit(), column.unit())) {
                    throw input.problem("'" + column.name() + "' is in " + column.unit() + " here and in "
                            + known.unit() + " in an earlier file, so they cannot be one history");
                }
                return;
            }
        }
        channels.add(column);
    }

    private static boolean sameUnit(String one, String other) {
        return one.equals(other)
                || (Units.find(one).isPresent() && Units.find(one).equals(Units.find(other)));
    }

    static RuntimeException failure(Input input, IOException cause) {
        return cause instanceof EOFException || cause instanceof ZipException
                ? Formats.damaged(input, cause)
                : new UncheckedIOException(input.name + ": " + cause.getMessage(), cause);
    }

    /** The columns that hold numbers, without the time. */
    public List<Column> channels() {
        return List.copyOf(channels);
    }

    /** The channel with this name, in any letter case, or with this column number from 1. */
    public Column channel(String nameOrNumber) {
        return find(channels, nameOrNumber, parts.get(0).input.name);
    }

    static Column find(List<Column> columns, String asked, String where) {
        List<Column> found = matching(columns, asked);
        for (int i = 0; i < columns.size() && found.isEmpty(); i++) {
            if (Integer.toString(columns.get(i).number()).equals(asked)) {
                return columns.get(i);
            }
        }
        if (found.size() > 1) {
            throw new BadInputException(where + ": '" + asked + "' fits columns "
                    + found.stream().map(Column::number).toList() + ". Give the column's number instead");
        }
        if (found.isEmpty()) {
            throw new BadInputException(where + ": no column of numbers is called '" + asked + "'. "
                    + Spelling.suggest(
                            asked,
                            columns.stream()
                                    .map(column -> Text.shown(column.name()))
                                    .toList()));
        }
        return found.get(0);
    }

    /** The columns that fit best: by exact name, else in any letter case, else with or without the unit. */
    static List<Column> matching(List<Column> columns, String asked) {
        List<Column> found = new ArrayList<>();
        for (int ease = 0; ease < 3 && found.isEmpty(); ease++) {
            for (Column column : columns) {
                if (ease == 0
                        ? column.name().equals(asked)
                        : ease == 1 ? column.name().equalsIgnoreCase(asked) : column.answersTo(asked)) {
                    found.add(column);
                }
            }
        }
        return found;
    }

    public TimeBase timeBase() {
        return parts.get(0).recording.timeBase();
    }

    /** False if time runs from zero and no start was given, so that the samples would be dated 1970. */
    public boolean dated() {
        return timeBase().absolute() || options.startMicros != null;
    }

    /** Refuses a history that is not {@link #dated()}, as a service must. */
    public void requireDates() {
        if (!dated()) {
            throw parts.get(0)
                    .input
                    .problem("its time runs from zero. Say when it began with --start, as in 2026-01-31T12:00:00Z");
        }
    }

    ReadOptions options() {
        return options;
    }

    /** Has the share that has been read, from 0 to 1, reported often on the reading thread. */
    public void onProgress(DoubleConsumer listener) {
        progress = listener;
    }

    /** Streams the channels in blocks of at most 4096 samples, each channel in order of time. The sink may keep them. */
    public Summary read(List<Column> wanted, BiConsumer<Column, Samples> sink) {
        for (Part part : parts) {
            if (!timed(part)) {
                throw part.input.problem(
                        "no time column was found. Give the samples per second with --rate, or name the column with --time-column");
            }
        }
        List<Track.Sink> sinks = new ArrayList<>();
        for (Column column : wanted) {
            sinks.add((times, values, size, period, anyMissing) -> {
                // Of equal size, since a small remainder would cost a twin as much as a full block.
                long blocks = ((long) size + BLOCK - 1) / BLOCK;
                for (long i = 0; i < blocks; i++) {
                    sink.accept(
                            column,
                            block(times, values, (int) (size * i / blocks), (int) (size * (i + 1) / blocks), period));
                }
            });
        }
        return run(wanted, sinks);
    }

    private static Samples block(long[] times, double[] values, int from, int to, long period) {
        // Rows closer than a quarter period would be taken for one sample, so such a block claims no period.
        boolean even = Samples.shortestStep(times, Math.max(0, from - 1), to) > period / 4;
        return new Samples(
                Arrays.copyOfRange(times, from, to), Arrays.copyOfRange(values, from, to), even ? period : 0);
    }

    /** Streams values alone, with the same checks as {@link #read} but no copying, and no need of a rate. */
    public Summary readValues(Column wanted, Values sink) {
        return run(List.of(wanted), List.of((times, values, size, period, anyMissing) -> {
            int from = 0;
            for (int i = 0; anyMissing && i < size; i++) {
                if (Double.isNaN(values[i])) {
                    sink.accept(values, from, i);
                    from = i + 1;
                }
            }
            sink.accept(values, from, size);
        }));
    }

    /** Reads every channel, for the summary alone. */
    public Summary inspect() {
        return run(channels, Collections.nCopies(channels.size(), (times, values, size, period, anyMissing) -> {}));
    }

    private boolean timed(Part part) {
        return part.recording.timeBase() != TimeBase.NONE || options.rateHz > 0;
    }

    private Summary run(List<Column> wanted, List<Track.Sink> sinks) {
        for (int i = 0; i < wanted.size(); i++) {
            for (int j = 0; j < i; j++) {
                if (wanted.get(i).number() == wanted.get(j).number()
                        && wanted.get(i).name().equals(wanted.get(j).name())) {
                    throw new BadInputException("The column '" + wanted.get(i).name() + "' is asked for twice");
                }
            }
        }
        Timeline timeline = new Timeline(options);
        List<Summary.Source> files = new ArrayList<>();
        boolean timed = true;
        for (String warning : skipped) {
            timeline.warn(warning);
        }
        for (Part part : parts) {
            files.add(new Summary.Source(part.input.name, part.recording.format(), part.recording.layout()));
            timed &= timed(part);
            if (part.recording.timeBase() == TimeBase.LOCAL && options.zone == null) {
                timeline.warn("The times have no zone and were taken as UTC. Give --zone if they are local");
            }
        }
        if (timeBase().absolute() && options.startMicros != null) {
            timeline.warn("--start was not used, since the times have dates");
        }
        try (Scratch sorting = new Scratch()) {
            List<Track> tracks = new ArrayList<>();
            for (int i = 0; i < wanted.size(); i++) {
                tracks.add(new Track(
                        wanted.get(i),
                        sinks.get(i),
                        sorting,
                        parts.size() > 1 && timeBase().absolute()));
            }
            new Pass(parts.get(0), options, sorting, timeline, progress).read(parts, wanted, tracks);
            List<Summary.Channel> figures = new ArrayList<>();
            for (Track track : tracks) {
                figures.add(track.finish(timeline, timed, dated()));
            }
            return new Summary(files, timeBase().name().toLowerCase(Locale.ROOT), figures, timeline.warnings());
        }
    }

    @Override
    public void close() {
        scratch.close();
    }
}
