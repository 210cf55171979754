package org.ropetwin.ingest.folder;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.ropetwin.ingest.folder.FolderState.Known;
import org.ropetwin.ingest.folder.FolderState.Stamp;
import org.ropetwin.mechanics.BadInputException;

/**
 * Decides, at each look at a folder, which files are whole and have not been stored. It only reads them. It looks instead
 * of listening, since a network share tells nobody of its changes.
 */
public final class FolderWatch {
    /** A file that never rests is taken after this long, and one that was refused or keeps growing at least this often. */
    private static final Duration LONGEST_WAIT = Duration.ofHours(1);

    /** A line with no end is waited for this many times as long as a file. */
    private static final int OPEN_LINE_PATIENCE = 6;

    private static final String CUT =
            "Its last line has no end and looks cut short, so it was left out. The rest is stored";

    /** Where the files go. Each method throws {@link UnavailableException} while the service is away. */
    public interface Receiver {
        /**
         * Stores the rows that are new.
         *
         * @return what a person should know of it, though it was stored
         * @throws BadInputException if it is refused
         */
        Optional<String> store(String name, Path copy);

        /** Puts a problem where a person will see it. */
        void report(String name, String problem);

        /** The problem of that file is over. */
        void clear(String name);
    }

    /** A file's changes and tries since the watch began. */
    private static final class Sighting {
        Stamp stamp;
        Instant changed;
        Instant waitingSince;
        Instant nextTry = Instant.MIN;
        Duration pause = Duration.ZERO;
        boolean refused;

        Sighting(Stamp stamp, Instant now) {
            this.stamp = stamp;
            changed = now;
            waitingSince = now;
        }
    }

    private final FolderListing listing;
    private final FolderState state;
    private final Receiver receiver;
    private final Duration settle;
    private final InstantSource clock;
    private final Map<String, Sighting> sightings = new HashMap<>();

    /** A file is whole once it has not changed for {@code settle}. */
    public FolderWatch(
            FolderListing listing, FolderState state, Receiver receiver, Duration settle, InstantSource clock) {
        this.listing = listing;
        this.state = state;
        this.receiver = receiver;
        this.settle = settle;
        this.clock = clock;
    }

    /** Hands over what is due. If the service is away it throws {@link UnavailableException}, and the next look goes on. */
    public void look() throws IOException {
        Map<String, Stamp> files = listing.list();
        Instant now = clock.instant();
        sightings.keySet().retainAll(files.keySet());
        files.forEach((name, stamp) -> see(name, stamp, now));
        for (Map.Entry<String, Stamp> file : files.entrySet()) {
            String name = file.getKey();
            Sighting sighting = Objects.requireNonNull(sightings.get(name));
            if (isDone(name, sighting.stamp) || state.isKeptIn(listing.path(name))) {
                sighting.waitingSince = now;
            } else if (!now.isBefore(sighting.nextTry)
                    && (hasRested(sighting, now, settle) || !now.isBefore(sighting.waitingSince.plus(LONGEST_WAIT)))) {
                take(name, sighting, now);
            }
        }
    }

    private void see(String name, Stamp stamp, Instant now) {
        Sighting sighting = sightings.computeIfAbsent(name, any -> new Sighting(stamp, now));
        if (!sighting.stamp.equals(stamp)) {
            boolean shrunk = stamp.bytes() <= sighting.stamp.bytes();
            sighting.stamp = stamp;
            sighting.changed = now;
            sighting.nextTry = sighting.refused || shrunk ? Instant.MIN : sighting.nextTry;
        }
    }

    private boolean isDone(String name, Stamp stamp) {
        return state.get(name)
                .filter(known -> known.done() && known.stamp().equals(stamp))
                .isPresent();
    }

    private static boolean hasRested(Sighting sighting, Instant now, Duration rest) {
        return !now.isBefore(sighting.changed.plus(rest));
    }

    private void take(String name, Sighting sighting, Instant now) throws IOException {
        Duration patience = settle.multipliedBy(OPEN_LINE_PATIENCE);
        boolean rested = hasRested(sighting, now, settle);
        boolean finished = hasRested(sighting, now, patience)
                || (rested
                        && Instant.ofEpochMilli(sighting.stamp.modifiedMillis())
                                .plus(LONGEST_WAIT)
                                .isBefore(now));
        Known before = state.get(name).orElse(new Known(sighting.stamp, null, false, null));
        Known after;
        try (FileCopy copy = FileCopy.of(listing.path(name), finished)) {
            if (copy.ending() == FileCopy.Ending.NO_LINE || (copy.ending() == FileCopy.Ending.BINARY && !rested)) {
                sighting.waitingSince = now;
                return;
            }
            after = store(name, sighting, copy, before, finished, now);
        } catch (NoSuchFileException renamed) {
            return;
        } catch (BadInputException e) {
            after = refused(sighting, String.valueOf(e.getMessage()), now);
        } catch (IOException e) {
            after = refused(sighting, "It cannot be read: " + e, now);
        }
        sighting.waitingSince = now;
        String problem = after.problem();
        if (problem != null && !problem.equals(before.problem())) {
            receiver.report(name, problem);
        } else if (problem == null && before.problem() != null) {
            receiver.clear(name);
        }
        state.put(name, after);
    }

    private Known store(String name, Sighting sighting, FileCopy copy, Known before, boolean finished, Instant now)
            throws IOException {
        boolean open = copy.ending() == FileCopy.Ending.OPEN_LINE;
        String problem = before.problem();
        FileCopy.Content stored = before.stored();
        if (!copy.content().equals(stored)) {
            problem = receiver.store(name, copy.path()).orElse(null);
            sighting.refused = false;
            // Each upload is an entry in the ledgers, so a file that keeps growing is sent less and less often.
            // One that is written over must not wait, or a version of it would be missed.
            if (stored != null && copy.beginsWith(stored)) {
                pause(sighting, now);
            } else {
                sighting.pause = Duration.ZERO;
            }
        }
        if (open && finished && (problem == null || !problem.endsWith(CUT))) {
            problem = problem == null ? CUT : problem + "\n" + CUT;
        }
        return new Known(sighting.stamp, copy.content(), !open || finished, problem);
    }

    /** It is tried again though it does not change, since the map or the asset may be mended. */
    private Known refused(Sighting sighting, String problem, Instant now) {
        sighting.refused = true;
        pause(sighting, now);
        return new Known(sighting.stamp, null, false, problem);
    }

    private void pause(Sighting sighting, Instant now) {
        Duration doubled = sighting.pause.isZero() ? settle : sighting.pause.multipliedBy(2);
        sighting.pause = doubled.compareTo(LONGEST_WAIT) < 0 ? doubled : LONGEST_WAIT;
        sighting.nextTry = now.plus(sighting.pause);
    }
}
