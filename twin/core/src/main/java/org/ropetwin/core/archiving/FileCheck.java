package org.ropetwin.core.archiving;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.random.RandomGenerator;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.archive.ArchiveFaults;
import org.ropetwin.core.archive.ArchiveFiles;
import org.ropetwin.core.archive.ArchiveIndex;
import org.ropetwin.core.archive.ArchiveLayout;
import org.ropetwin.core.archive.ArchivedFile;
import org.ropetwin.core.archive.UnreadableFileException;
import org.ropetwin.core.archive.UnreadableFileException.Reason;
import org.ropetwin.core.store.Store;

/** Reads one of each channel's files at random, and those found faulty before, so that a loss shows while a backup still has the file. */
record FileCheck(Store store, List<ArchiveSource> sources, ArchiveFiles files, RandomGenerator random) {
    /** Its message has to fit an alert, and the first few tell that the archive needs a restore. */
    private static final int MOST_FAULTS = 100;

    /** Tells whether the twin has any files. */
    boolean run() throws IOException {
        SortedMap<String, String> before = ArchiveFaults.in(store).files();
        Set<String> chosen = new TreeSet<>();
        boolean any = false;
        for (ArchiveSource source : sources) {
            ArchiveIndex index = source.index().apply(store);
            any |= !index.kinds().isEmpty();
            before.keySet().stream().filter(file -> isCurrent(index, file)).forEach(chosen::add);
            if (chosen.size() < MOST_FAULTS) {
                anyFile(index, source.kinds().get(0)).ifPresent(chosen::add);
            }
        }
        SortedMap<String, String> found = new TreeMap<>();
        for (String file : chosen) {
            try {
                ArchiveLayout.fetch(files, file);
            } catch (UnreadableFileException e) {
                if (e.reason == Reason.AWAY) {
                    throw new IOException(e.getMessage(), e.getCause());
                }
                found.put(file, e.getMessage());
            }
        }
        if (!found.equals(before)) {
            new ArchiveFaults(found).save(store);
        }
        return any;
    }

    private static boolean isCurrent(ArchiveIndex index, String file) {
        Period month = ArchiveLayout.period(ArchiveLayout.monthIn(file));
        return index.kinds().stream()
                .flatMap(kind -> index.startingIn(kind, month, Integer.MAX_VALUE).stream())
                .anyMatch(each -> each.name().equals(file));
    }

    /** Half of the time it is one of samples, since those cannot be worked out again. */
    private Optional<String> anyFile(ArchiveIndex index, char leading) {
        List<Character> kinds = List.copyOf(index.kinds());
        if (kinds.isEmpty()) {
            return Optional.empty();
        }
        char kind = random.nextBoolean() ? leading : kinds.get(random.nextInt(kinds.size()));
        return index.reaching(kind, Period.ALL)
                .flatMap(first -> index.reaching(
                        kind, new Period(random.nextLong(first.span().from(), index.until(kind)), Times.END)))
                .map(ArchivedFile::name);
    }
}
