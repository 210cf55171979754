package org.ropetwin.core.archiving;

import static org.ropetwin.core.store.Key.OfSignal.CHUNK;

import java.io.IOException;
import java.time.YearMonth;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.archive.ArchiveFaults;
import org.ropetwin.core.archive.ArchiveFiles;
import org.ropetwin.core.archive.ArchiveIndex;
import org.ropetwin.core.archive.ArchiveLayout;
import org.ropetwin.core.archive.ArchivedFile;
import org.ropetwin.core.archive.ArchivedRecords;
import org.ropetwin.core.archive.KeptCopies;
import org.ropetwin.core.archive.RecordFormat;
import org.ropetwin.core.archive.UnreadableFileException;
import org.ropetwin.core.archive.UnreadableFileException.Reason;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.signal.Chunk;
import org.ropetwin.core.store.ProposedChange;
import org.ropetwin.core.store.Store;

/**
 * Goes round one twin's channels, or a structure's lines: moves what is due, puts replaced files aside, and checks some of the others. It works on
 * snapshots, away from the twin's thread, and only proposes changes. One thread at a time may use it.
 */
public final class Archiver {
    /** Runs that are not due are looked at in one go, up to this many. */
    private static final int RUNS_PER_STEP = 16;

    /** Works out the present figures from a store, as the page asks for them. */
    public interface PresentFigures {
        void read(Store store, ArchivedRecords archive);
    }

    private final String twin;
    private final ArchivePolicy policy;
    private final ArchiveFiles files;
    private final ArchivedRecords archive;
    private final PresentFigures figures;
    private final RandomGenerator random;

    private int source;
    private int kind;
    private long from = Times.DAWN;
    private @Nullable YearMonth tidiedUntil;

    public Archiver(
            String twin,
            ArchivePolicy policy,
            ArchiveFiles files,
            ArchivedRecords archive,
            PresentFigures figures,
            RandomGenerator random) {
        // A structure's key is escaped already.
        this.twin = Structures.isKey(twin) ? "@" + Structures.name(twin) : twin;
        this.policy = policy;
        this.files = files;
        this.archive = archive;
        this.figures = figures;
        this.random = random;
    }

    /** An archived record, as small as the store would have kept it. */
    public static byte[] packed(ArchivedRecords.Place place, byte[] record) {
        return ArchiveLayout.holdsSamples(place.file()) ? Chunk.decode(record).encode(true) : record;
    }

    /** {@code last} ends the round. The next step begins another. */
    public record Step(ProposedChange change, boolean last) {}

    /**
     * Does the next piece of a round, with at most one file's worth of records.
     *
     * @throws IOException if the archive is away. The same piece comes next
     */
    public Step step(Store snapshot, List<ArchiveSource> sources, long now) throws IOException {
        ProposedChange change = new ProposedChange(snapshot);
        for (int runs = 0; source < sources.size(); ) {
            ArchiveSource its = sources.get(source);
            boolean found = kind < its.kinds().size() ? moveNext(its, change, now) : tidyNext(its, change);
            if (!found) {
                nextKind(its);
            } else if (!change.isEmpty() || ++runs == RUNS_PER_STEP) {
                return new Step(change, false);
            }
        }
        source = 0;
        if (new FileCheck(change, sources, files, random).run()) {
            keepCopies(change);
        }
        return new Step(change, true);
    }

    private void nextKind(ArchiveSource its) {
        from = Times.DAWN;
        tidiedUntil = null;
        kind = (kind + 1) % (its.kinds().size() + 1);
        source += kind == 0 ? 1 : 0;
    }

    private SeriesMover mover(ArchiveSource its, ArchiveIndex index, char series) {
        return new SeriesMover(
                new RecordFormat.Label(twin, its.name(), its.unit()), index, series, archive, policy, files);
    }

    private boolean moveNext(ArchiveSource its, ProposedChange change, long now) throws IOException {
        ArchiveIndex index = its.index().apply(change);
        SeriesMover mover = mover(its, index, its.kinds().get(kind));
        SeriesMover.Run run = mover.next(from, its.kinds().get(0), now).orElse(null);
        // Its months are marked in a step before, so that a file which a crash leaves behind is found.
        if (run != null && !(run.due() && index.markUntidy(run.span()))) {
            if (run.due()) {
                move(mover, run, change);
            }
            from = run.end();
        }
        return run != null;
    }

    private void move(SeriesMover mover, SeriesMover.Run run, ProposedChange change) throws IOException {
        try {
            mover.move(run);
        } catch (UnreadableFileException e) {
            if (e.reason == Reason.AWAY || e.reason == Reason.SLOW) {
                throw new IOException(e.getMessage(), e.getCause());
            }
            // The records stay in the store until the file that they belong in has been put back.
            ArchiveFaults faults = ArchiveFaults.in(change);
            if (faults.files().put(e.file, Objects.requireNonNull(e.getMessage())) == null) {
                faults.save(change);
            }
            return;
        }
        keepCopies(change);
    }

    /** In the same change as a move, so that the twin never lacks them. */
    private void keepCopies(ProposedChange change) {
        KeptCopies copies = new KeptCopies(change, archive);
        try {
            figures.read(change, copies);
            copies.dropUnused();
        } catch (UnreadableFileException e) {
            // Those that it has stay, and the twin says so if it needs this one.
        }
        copies.keep(Archiver::packed);
    }

    private boolean tidyNext(ArchiveSource its, ProposedChange change) throws IOException {
        ArchiveIndex index = its.index().apply(change);
        YearMonth month = tidiedUntil == null
                ? index.untidy().stream().findFirst().orElse(null)
                : index.untidy().higher(tidiedUntil);
        if (month == null) {
            return false;
        }
        Period period = ArchiveLayout.period(month);
        // Other tools must not go on reading samples that were withdrawn. Where others took their place, those are
        // moved in time.
        ArchivedFile partial = index.startingIn(CHUNK.letter, period, Integer.MAX_VALUE).stream()
                .filter(file -> file.partial()
                        && !ArchiveFaults.in(change).files().containsKey(file.name())
                        && index.series(CHUNK.letter, archive)
                                .firstStored(file.span(), 1)
                                .isEmpty())
                .findFirst()
                .orElse(null);
        if (partial != null) {
            move(mover(its, index, CHUNK.letter), new SeriesMover.Run(List.of(), partial, true), change);
            return true;
        }
        Set<String> current = its.kinds().stream()
                .flatMap(each -> index.startingIn(each, period, Integer.MAX_VALUE).stream())
                .map(ArchivedFile::name)
                .collect(Collectors.toSet());
        ArchiveLayout layout = new ArchiveLayout(twin, its.name());
        for (String folder : List.of(layout.folder(true, month), layout.folder(false, month))) {
            tidy(layout, folder, current);
        }
        index.tidied(month);
        tidiedUntil = month;
        return true;
    }

    private void tidy(ArchiveLayout layout, String folder, Set<String> current) throws IOException {
        Set<String> there = Set.copyOf(files.list(folder));
        for (String file : there) {
            if (layout.owns(file) && !current.contains(file)) {
                files.move(file, ArchiveLayout.REPLACED + file);
            }
        }
        // A transaction that failed, or a restored backup, makes a file current again.
        for (String file : current) {
            if (file.startsWith(folder) && !there.contains(file) && files.get(ArchiveLayout.REPLACED + file) != null) {
                files.move(ArchiveLayout.REPLACED + file, file);
            }
        }
    }
}
