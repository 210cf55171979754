package org.ropetwin.core.archiving;

import static org.ropetwin.core.store.Key.OfSignal.CHUNK;
import static org.ropetwin.core.store.Key.OfSignal.LEAF;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.archive.ArchiveFiles;
import org.ropetwin.core.archive.ArchiveIndex;
import org.ropetwin.core.archive.ArchiveLayout;
import org.ropetwin.core.archive.ArchivedFile;
import org.ropetwin.core.archive.ArchivedRecords;
import org.ropetwin.core.archive.RecordFormat;
import org.ropetwin.core.archive.RecordSeries;
import org.ropetwin.core.archive.RecordSeries.Timed;
import org.ropetwin.core.archive.UnreadableFileException;
import org.ropetwin.core.signal.Chunk;

/** Moves one kind of a channel's records to files, a file at a time. */
final class SeriesMover {
    /** The newest records of each kind stay, since the growing end of the signal goes on from them. */
    private static final int NEWEST_KEPT = 4;

    private final RecordFormat.Label label;
    private final ArchiveIndex index;
    private final char kind;
    private final RecordSeries series;
    private final ArchivePolicy policy;
    private final ArchiveFiles files;

    SeriesMover(
            RecordFormat.Label label,
            ArchiveIndex index,
            char kind,
            ArchivedRecords archive,
            ArchivePolicy policy,
            ArchiveFiles files) {
        this.label = label;
        this.index = index;
        this.kind = kind;
        this.policy = policy;
        this.files = files;
        series = index.series(kind, archive);
    }

    private boolean ofSamples() {
        return kind == CHUNK.letter;
    }

    /** The first records from a time on that may be due, and that belong in one file. None if there are no more. */
    Optional<Run> next(long from, char leading, long now) {
        List<Timed> newest = (ofSamples() ? index.series(LEAF.letter, ArchivedRecords.NONE) : series)
                .lastStored(Period.ALL, NEWEST_KEPT);
        // A withdrawal can leave the newest among a file's, which must not stay out of date for that.
        long kept = Math.max(
                index.until(kind),
                newest.size() < NEWEST_KEPT
                        ? Times.DAWN
                        : newest.get(NEWEST_KEPT - 1).time());
        // The leading kind goes by its age, and the others follow it, as tallies do their samples.
        long end = Math.min(kept, kind == leading ? now - policy.after() : index.until(leading));
        List<Timed> stored = series.firstStored(new Period(from, end), policy.fileRecords());
        if (stored.isEmpty()) {
            return Optional.empty();
        }
        long first = stored.get(0).time();
        ArchivedFile near = index.reaching(kind, new Period(first, Times.END)).orElse(null);
        ArchivedFile among = near != null && near.span().holds(first) ? near : null;
        long bound = near == null
                ? Times.END
                : among == null ? near.span().from() : among.span().to();
        List<Timed> run =
                stored.stream().takeWhile(record -> record.time() < bound).toList();
        // Records before a file can never fill one, so they need not wait for that.
        boolean complete = near != null || run.size() == policy.fileRecords();
        return Optional.of(new Run(run, among, isDue(run, complete, now)));
    }

    /** {@code among} is the file whose span holds the records, which is written again with them. */
    record Run(List<Timed> stored, @Nullable ArchivedFile among, boolean due) {
        Period span() {
            return among != null ? among.span() : new Period(stored.get(0).time(), end());
        }

        long end() {
            return stored.get(stored.size() - 1).time() + 1;
        }
    }

    private boolean isDue(List<Timed> run, boolean complete, long now) {
        if (!ofSamples()) {
            return complete;
        }
        return (complete || age(run.get(0), now) >= policy.longestWait())
                && run.stream().allMatch(record -> age(record, now) >= policy.after());
    }

    /** People correct what they have just back-filled, so it counts from the arrival too. */
    private static long age(Timed record, long now) {
        Chunk chunk = Chunk.decode(record.value().get());
        return now
                - Math.max(chunk.last(), Arrays.stream(chunk.recorded()).max().orElseThrow());
    }

    /** Writes the files and reads them back. Only then do the records leave the store. */
    void move(Run run) throws IOException {

        Map<Long, Timed> records = new TreeMap<>();
        if (run.among() != null) {
            Arrays.stream(run.among().times())
                    .forEach(time -> records.put(time, series.at(time).orElseThrow()));
        }
        run.stored().forEach(record -> records.put(record.time(), record));
        List<Timed> ordered = List.copyOf(records.values());
        int parts = Math.max(1, ordered.size() / policy.fileRecords());
        List<ArchivedFile> written = new ArrayList<>();
        for (int part = 0; part < parts; part++) {
            written.add(write(ordered.subList(ordered.size() * part / parts, ordered.size() * (part + 1) / parts)));
        }
        index.remove(kind, run.span());
        written.forEach(file -> series.movedTo(file, run.stored()));
    }

    private ArchivedFile write(List<Timed> records) throws IOException {
        RecordFormat format = policy.format(ofSamples());
        RecordFormat.Written written = format.write(
                label,
                () -> records.stream().map(record -> record.value().get()).iterator());
        String name = new ArchiveLayout(label.twin(), label.channel())
                .name(kind, records.get(0).time(), written.bytes());
        files.put(name, written.bytes());
        ArchivedFile file =
                ArchivedFile.of(name, records.stream().mapToLong(Timed::time).toArray(), written.sizes());
        RecordFormat.Contents back = format.open(readBack(name));
        for (int i = 0; i < records.size(); i++) {
            ArchivedRecords.Place place = file.place(i);
            if (!format.isSame(records.get(i).value().get(), back.record(place.start(), place.size()))) {
                throw new IOException(files.where(name) + " does not hold what was written to it");
            }
        }
        return file;
    }

    private byte[] readBack(String name) throws IOException {
        try {
            return ArchiveLayout.fetch(files, name);
        } catch (UnreadableFileException e) {
            throw new IOException(files.where(name) + " was written, and cannot be read back whole", e);
        }
    }
}
