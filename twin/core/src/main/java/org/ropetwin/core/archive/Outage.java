package org.ropetwin.core.archive;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.corrosion.Place;

/**
 * The parts of a running twin's work that wait for a file. A step that meets an unreadable file is undone, and is taken again
 * without the part that needed it. So no figure is ever made from some of its data, and the other rules go on.
 */
public final class Outage {
    /** Parts that have no object of their own to be known by. */
    public enum Part {
        RECOUNT,
        REVIEW_OF_THE_PAST,
        SUMMARY
    }

    private static final int FILES_PER_LOOP = 3;

    private final Set<String> readInStep = new HashSet<>();
    private final Set<Object> waiting = new HashSet<>();
    private final Map<String, UnreadableFileException> files = new LinkedHashMap<>();
    private @Nullable Object blamed;

    /** Notes which files each step reads. */
    public ArchivedRecords counting(ArchivedRecords archive) {
        return new ArchivedRecords() {
            @Override
            public byte[] read(Place place) {
                readInStep.add(place.file());
                return archive.read(place);
            }

            @Override
            public boolean hasNews(String file, UnreadableFileException.Reason known) {
                return archive.hasNews(file, known);
            }
        };
    }

    public void beginStep() {
        readInStep.clear();
    }

    /**
     * Tells a loop through the past whether it may go on. A step that is undone for a slow file must find the earlier ones still
     * in memory when it is taken again, so each loop stops after a few, and leaves the rest to the next step.
     */
    public BooleanSupplier fileAllowance() {
        int before = readInStep.size();
        return () -> readInStep.size() - before < FILES_PER_LOOP;
    }

    public boolean isOn() {
        return !files.isEmpty();
    }

    public boolean waits(Object part) {
        return !waiting.isEmpty() && waiting.contains(part);
    }

    /** Does a part of the work, unless it waits. */
    public void attempt(Object part, Runnable work) {
        if (waits(part)) {
            return;
        }
        try {
            work.run();
        } catch (UnreadableFileException e) {
            blame(part);
            throw e;
        }
    }

    /** Gives what a part of the work makes. If that needs a file, this is the part that will wait. */
    public <T> T asPart(Object part, Supplier<T> work) {
        try {
            return work.get();
        } catch (UnreadableFileException e) {
            blame(part);
            throw e;
        }
    }

    /** Call while the exception passes. The innermost part is the one that will wait. */
    public void blame(Object part) {
        blamed = blamed == null ? part : blamed;
    }

    /** Notes what ended a step, and tells whether the step can be taken again with less in it. */
    public boolean met(UnreadableFileException unreadable) {
        files.put(unreadable.file, unreadable);
        boolean less = blamed != null && waiting.add(blamed);
        blamed = null;
        return less;
    }

    /** The gravest. There must be one. */
    public UnreadableFileException cause() {
        return files.values().stream()
                .max(Comparator.comparing(each -> each.reason))
                .orElseThrow();
    }

    public Collection<UnreadableFileException> files() {
        return Collections.unmodifiableCollection(files.values());
    }

    /** All the work is to be tried again. */
    public void end() {
        waiting.clear();
        files.clear();
    }
}
