package org.ropetwin.ingest.upload;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ropetwin.core.Period;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.ingest.file.LoadHistory;
import org.ropetwin.ingest.file.UnitConversion;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.series.ChannelMerger;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.ReadSummary;
import org.ropetwin.ingest.live.intake.Intake;
import org.ropetwin.mechanics.BadInputException;

/** The files of an upload, read once and checked to their last line, with their samples waiting on disk. */
public final class ReadUpload implements AutoCloseable {
    private final Pairing pairing;
    private final Map<String, String> reading;
    private final BlockFile spool;
    private final boolean hasOwnDates;
    private final boolean contradictsItself;
    private final Map<Input, SourceFile> files = new LinkedHashMap<>();
    private final Map<Inlet, ChannelData> channels = new LinkedHashMap<>();
    private final ReadSummary summary;

    private ReadUpload(
            LoadHistory history, Pairing pairing, Map<String, String> reading, BlockFile spool, boolean screened) {
        this.pairing = pairing;
        this.reading = reading;
        this.spool = spool;
        hasOwnDates = history.timeBase().absolute();
        Set<String> names = new HashSet<>();
        history.files().forEach(file -> files.put(file, new SourceFile(file, names)));
        Map<FileColumn, Pairing.Pair> pairs = new LinkedHashMap<>();
        for (Pairing.Pair pair : pairing.pairs()) {
            pairs.put(pair.column(), pair);
            data(pair).pairs.add(pair);
        }
        history.onFile((file, column) -> hashing(file, Objects.requireNonNull(pairs.get(column))));
        ReadSummary read = history.read(List.copyOf(pairs.keySet()), (column, block) -> {
            Pairing.Pair pair = Objects.requireNonNull(pairs.get(column));
            Samples converted = pair.conversion().apply(block);
            if (screened) {
                screen(pair, converted);
            }
            data(pair).add(converted);
        });
        contradictsItself = history.conflicts() > 0;
        for (ChannelData channel : channels.values()) {
            channel.byFile.values().removeIf(values -> values.first() > values.last());
            channel.sortBlocks();
            refuseTwoAtOnce(channel, read);
        }
        summary = new ReadSummary(
                read.files(),
                read.time(),
                read.channels(),
                Stream.of(pairing.unitWarnings(), read.warnings(), absences())
                        .flatMap(List::stream)
                        .toList());
    }

    /**
     * Reads the columns that are paired.
     *
     * @param reading the options that the history was opened with
     * @param scratch an empty file, which is deleted on closing or failing
     * @param screened whether to refuse what a service cannot store, such as a time in the future
     */
    public static ReadUpload of(
            LoadHistory history, Pairing pairing, Map<String, String> reading, Path scratch, boolean screened)
            throws IOException {
        BlockFile spool = new BlockFile(scratch);
        try {
            pairing.requireUsable();
            return new ReadUpload(history, pairing, reading, spool, screened);
        } catch (RuntimeException e) {
            spool.close();
            throw e;
        } finally {
            history.onFile(null);
        }
    }

    private ChannelData data(Pairing.Pair pair) {
        return channels.computeIfAbsent(pair.inlet(), inlet -> new ChannelData(inlet, spool));
    }

    private ChannelMerger.Rows hashing(Input file, Pairing.Pair pair) {
        ValueHash hash = new ValueHash();
        if (data(pair).byFile.put(Objects.requireNonNull(files.get(file)), hash) != null) {
            throw pairedTwice(data(pair));
        }
        UnitConversion conversion = pair.conversion();
        return (times, values, size) -> {
            for (int i = 0; i < size; i++) {
                hash.add(times[i], conversion.apply(values[i]));
            }
        };
    }

    /** Two columns may feed one channel only one after the other, as when a logger's column was renamed. */
    private static void refuseTwoAtOnce(ChannelData channel, ReadSummary read) {
        if (channel.pairs.size() < 2) {
            return;
        }
        List<Period> periods = read.channels().stream()
                .filter(column -> channel.pairs.stream()
                        .anyMatch(pair -> pair.column().name().equals(column.name())))
                .filter(column -> column.start() != null && column.end() != null)
                .map(column -> new Period(
                        Times.parse("start", String.valueOf(column.start())),
                        Times.parse("end", String.valueOf(column.end()))))
                .sorted(Comparator.comparingLong(Period::from))
                .toList();
        for (int i = 1; i < periods.size(); i++) {
            if (periods.get(i).overlaps(periods.get(i - 1))) {
                throw pairedTwice(channel);
            }
        }
    }

    private static BadInputException pairedTwice(ChannelData channel) {
        return new BadInputException("The columns "
                + Names.some(
                        channel.pairs.stream().map(pair -> pair.column().name()).toList()) + " all go to "
                + channel.inlet().label() + " for the same time. Keep one, and ignore the rest");
    }

    private void screen(Pairing.Pair pair, Samples block) {
        try {
            Intake.screen(pair.inlet().channel(), block);
        } catch (BadInputException e) {
            List<String> suspects = data(pair).byFile.entrySet().stream()
                    .filter(file -> file.getValue().first() <= block.times()[block.size() - 1]
                            && file.getValue().last() >= block.times()[0])
                    .map(file -> file.getKey().name)
                    .toList();
            throw new BadInputException(
                    e.getMessage() + ". It is in the column '" + pair.column().name() + "' of "
                            + (suspects.size() > 1 ? "one of " : "") + Names.some(suspects),
                    e);
        }
    }

    /** Files that feed nothing, and files that lack a column of the files that they otherwise resemble. */
    private List<String> absences() {
        Map<SourceFile, Set<String>> fed = new LinkedHashMap<>();
        files.values().forEach(file -> fed.put(file, new LinkedHashSet<>()));
        channels.values()
                .forEach(channel -> channel.byFile
                        .keySet()
                        .forEach(file -> Objects.requireNonNull(fed.get(file))
                                .add(channel.inlet().label())));
        Set<Set<String>> kinds = new LinkedHashSet<>(fed.values());
        Map<String, List<String>> said = new LinkedHashMap<>();
        fed.forEach((file, own) -> {
            Set<String> lacking = new LinkedHashSet<>();
            kinds.stream().filter(kind -> !Collections.disjoint(kind, own)).forEach(lacking::addAll);
            lacking.removeAll(own);
            if (own.isEmpty() || !lacking.isEmpty()) {
                String text = own.isEmpty() ? "nothing in it is used" : "has nothing for " + Names.some(lacking);
                said.computeIfAbsent(text, any -> new ArrayList<>()).add(file.name);
            }
        });
        return said.entrySet().stream()
                .limit(10)
                .map(each -> Names.some(each.getValue()) + ": " + each.getKey())
                .toList();
    }

    public ReadSummary summary() {
        return summary;
    }

    public List<ChannelData> channels() {
        return List.copyOf(channels.values());
    }

    /** The channels that have something to store, by the key of their twin. */
    public Map<String, List<ChannelData>> byTwin() {
        return channels.values().stream()
                .filter(channel -> channel.size() > 0)
                .collect(Collectors.groupingBy(
                        channel -> channel.inlet().twin().id(), LinkedHashMap::new, Collectors.toList()));
    }

    /** The samples that are to be stored, missing ones too. */
    public long size() {
        return channels.values().stream().mapToLong(ChannelData::size).sum();
    }

    public UploadTarget target() {
        return pairing.target();
    }

    public Pairing pairing() {
        return pairing;
    }

    Map<String, String> reading() {
        return reading;
    }

    /** False if its times came from the option {@code start}. */
    boolean hasOwnDates() {
        return hasOwnDates;
    }

    /** Whether its own files give different values for one instant. */
    boolean contradictsItself() {
        return contradictsItself;
    }

    List<SourceFile> files() {
        return List.copyOf(files.values());
    }

    @Override
    public void close() throws IOException {
        spool.close();
    }
}
