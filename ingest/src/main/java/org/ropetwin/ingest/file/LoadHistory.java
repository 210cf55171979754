package org.ropetwin.ingest.file;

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
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Samples;
import org.ropetwin.core.units.Units;
import org.ropetwin.ingest.file.format.Formats;
import org.ropetwin.ingest.file.format.SimaSeries;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.InputFinder;
import org.ropetwin.ingest.file.input.NoSeriesException;
import org.ropetwin.ingest.file.input.TempFiles;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.series.ChannelMerger;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.FileSequence;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.series.ReadSummary;
import org.ropetwin.ingest.file.series.Recording;
import org.ropetwin.ingest.file.series.TimeBase;
import org.ropetwin.mechanics.BadInputException;

/** One or more files as a single history of readings, streamed with flat memory. Close it to remove temporary files. */
public final class LoadHistory implements AutoCloseable {
    private static final int BLOCK = 4096;

    /** Takes the values of a channel in order of time, without those that are missing. The array is reused. */
    @FunctionalInterface
    public interface Values {
        void accept(double[] values, int from, int to);
    }

    /** Watches what each file by itself holds for a channel, in the order of its rows. */
    @FunctionalInterface
    public interface FileWatcher {
        ChannelMerger.Rows rowsOf(Input file, FileColumn channel);
    }

    record Part(Input input, Recording recording) {
        @Nullable
        FileColumn column(FileColumn like) {
            List<FileColumn> same = new ArrayList<>(recording.columns());
            same.removeIf(column -> !column.continues(like));
            return same.isEmpty() ? null : same.contains(like) ? like : same.get(0);
        }
    }

    private final ReadOptions options;
    private final TempFiles scratch = new TempFiles();
    private final List<Part> parts = new ArrayList<>();
    private final List<FileColumn> channels = new ArrayList<>();
    private final List<String> skipped = new ArrayList<>();
    private @Nullable DoubleConsumer progress;
    private final boolean convertsUnits;
    private @Nullable FileWatcher watcher;
    private long conflicts;

    private LoadHistory(List<Path> paths, @Nullable String givenName, ReadOptions options) {
        this.options = options;
        convertsUnits = givenName != null;
        try {
            InputFinder inputs = new InputFinder(scratch);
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

    private LoadHistory(Input input, InputFinder among, boolean onDisk, ReadOptions options) {
        this.options = options;
        convertsUnits = false;
        try {
            add(input, among, onDisk);
            if (parts.isEmpty()) {
                throw new BadInputException(
                        skipped.isEmpty()
                                ? input.name + ": is not a time series"
                                : skipped.get(0).replaceFirst("^Left out ", ""));
            }
        } catch (RuntimeException e) {
            scratch.close();
            throw e;
        }
    }

    /** One of the files that a finder holds, as a history by itself. Its key file, if it needs one, is among the others or, with {@code onDisk}, beside it. */
    public static LoadHistory openFound(Input input, InputFinder among, boolean onDisk, ReadOptions options) {
        return new LoadHistory(input, among, onDisk, options);
    }

    /** Files, folders and zips, in the order given; {@code -} is standard input. */
    public static LoadHistory open(List<Path> filesOrFolders, ReadOptions options) {
        return new LoadHistory(filesOrFolders, null, options);
    }

    /** A file that was spooled to disk. Its {@code name} is only shown in messages, never used as a path. Where the files of a zip give a channel in different units, it is read in the first. */
    public static LoadHistory openUpload(Path spooled, String name, ReadOptions options) {
        return new LoadHistory(List.of(spooled), name, options);
    }

    private void add(Input input, InputFinder inputs, boolean onDisk) {
        if (inputs.all().size() > 1 && input.name.toLowerCase(Locale.ROOT).endsWith(".key")) {
            return;
        }
        Part part;
        try {
            Input key = SimaSeries.recognises(input.head(24)) ? inputs.keyFor(input, onDisk) : null;
            List<FileColumn> likely = parts.isEmpty()
                    ? List.of()
                    : parts.get(parts.size() - 1).recording.columns();
            part = new Part(
                    input,
                    parts.isEmpty()
                            ? Formats.open(input, key, options, scratch)
                            : ReopenedRecording.open(input, key, options, likely, scratch));
        } catch (IOException e) {
            throw input.failure(e);
        } catch (NoSeriesException e) {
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

    private void join(Input input, FileColumn column) {
        for (int i = 0; i < channels.size(); i++) {
            FileColumn known = channels.get(i);
            if (known.name().equals(column.name()) && !known.continues(column)) {
                throw input.problem("'" + TextInput.shown(column.name())
                        + "' has other labels here than in an earlier file, so it may be another sensor."
                        + " Name the columns that tell sensors apart with --label-column, or give --label-column none");
            }
            if (known.continues(column)) {
                if (known.unit().isEmpty()) {
                    channels.set(i, known.withUnit(column.unit()));
                } else if (!column.unit().isEmpty()
                        && !sameUnit(known.unit(), column.unit())
                        && !(convertsUnits
                                && UnitConversion.between(column.unit(), known.unit())
                                        .isPresent())) {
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

    /** The columns that hold numbers, without the time. */
    public List<FileColumn> channels() {
        return List.copyOf(channels);
    }

    /** The channel with this name, in any letter case, or with this column number from 1. */
    public FileColumn channel(String nameOrNumber) {
        String unread = parts.get(0).recording.whyUnread(nameOrNumber);
        if (unread != null && FileColumn.matching(channels, nameOrNumber).isEmpty()) {
            throw parts.get(0).input.problem(unread);
        }
        return FileColumn.find(channels, nameOrNumber, parts.get(0).input.name);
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

    /** The files that hold a time series, unpacked. */
    public List<Input> files() {
        return parts.stream().map(Part::input).toList();
    }

    /** In the last reading, the samples that lost their instant to another value of these same files. */
    public long conflicts() {
        return conflicts;
    }

    public void onFile(@Nullable FileWatcher listener) {
        watcher = listener;
    }

    /** Has the share that has been read, from 0 to 1, reported often on the reading thread. */
    public void onProgress(DoubleConsumer listener) {
        progress = listener;
    }

    /** Streams the channels in blocks of at most 4096 samples, each channel in order of time. The sink may keep them. */
    public ReadSummary read(List<FileColumn> wanted, BiConsumer<FileColumn, Samples> sink) {
        for (Part part : parts) {
            if (!timed(part)) {
                throw part.input.problem(
                        "no time column was found. Give the samples per second with --rate, or name the column with --time-column");
            }
        }
        List<ChannelMerger.Sink> sinks = new ArrayList<>();
        for (FileColumn column : wanted) {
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
    public ReadSummary readValues(FileColumn wanted, Values sink) {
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
    public ReadSummary inspect() {
        return run(channels, Collections.nCopies(channels.size(), (times, values, size, period, anyMissing) -> {}));
    }

    private boolean timed(Part part) {
        return part.recording.timeBase() != TimeBase.NONE || options.rateHz > 0;
    }

    private ReadSummary run(List<FileColumn> wanted, List<ChannelMerger.Sink> sinks) {
        for (int i = 0; i < wanted.size(); i++) {
            for (int j = 0; j < i; j++) {
                if (wanted.get(i).number() == wanted.get(j).number()
                        && wanted.get(i).name().equals(wanted.get(j).name())) {
                    throw new BadInputException("The column '" + wanted.get(i).name() + "' is asked for twice");
                }
            }
        }
        FileSequence sequence = new FileSequence(options);
        List<ReadSummary.Source> files = new ArrayList<>();
        boolean timed = true;
        for (String warning : skipped) {
            sequence.warn(warning);
        }
        for (Part part : parts) {
            files.add(new ReadSummary.Source(part.input.name, part.recording.format(), part.recording.layout()));
            timed &= timed(part);
            if (part.recording.timeBase() == TimeBase.LOCAL && options.zone == null) {
                sequence.warn("The times have no zone and were taken as UTC. Give --zone if they are local");
            }
        }
        if (timeBase().absolute() && options.startMicros != null) {
            sequence.warn("--start was not used, since the times have dates");
        }
        try (TempFiles sorting = new TempFiles()) {
            List<ChannelMerger> mergers = new ArrayList<>();
            for (int i = 0; i < wanted.size(); i++) {
                mergers.add(new ChannelMerger(
                        wanted.get(i),
                        sinks.get(i),
                        sorting,
                        parts.size() > 1 && timeBase().absolute()));
            }
            new HistoryPass(parts.get(0), options, sorting, sequence, progress, watcher).read(parts, wanted, mergers);
            List<ReadSummary.Channel> figures = new ArrayList<>();
            for (ChannelMerger merger : mergers) {
                figures.add(merger.finish(sequence, timed, dated()));
            }
            conflicts = mergers.stream().mapToLong(ChannelMerger::conflicts).sum();
            return new ReadSummary(files, timeBase().name().toLowerCase(Locale.ROOT), figures, sequence.warnings());
        }
    }

    @Override
    public void close() {
        scratch.close();
    }
}
