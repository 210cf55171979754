package org.ropetwin.stream.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.core.archive.ArchiveFiles;
import org.ropetwin.core.fleet.SharedTable;
import org.ropetwin.core.fleet.UnavailableException;
import org.ropetwin.stream.kafka.Futures;

/**
 * Keeps a fleet to the place in which it began its archive. That place has a marker file with a random id, which a shared table
 * holds too, so both survive a backup, a copy of the files and a mirror of the topics. Elsewhere nothing is written, and no
 * file is called missing.
 */
public final class MarkedFiles implements ArchiveFiles {
    public static final String MARKER = "ropetwin-archive";
    public static final String TABLE = "archive-place";

    private static final Pattern MARK = Pattern.compile("ropetwin archive format (\\d{1,9})\\s+fleet (\\S+)\\s*");

    /** Longer than it can take to write the marker. */
    private static final Duration CLAIM = Duration.ofMinutes(5);

    /** Under the name of the instance that means to begin the archive, or has. */
    record Claim(int version, String id, String place, long millis, boolean begun) {}

    private final ArchiveFiles place;
    private final String setting;
    private final String instance;
    private final boolean own;
    private final Clock clock;
    private volatile @Nullable SharedTable table;

    /**
     * @param setting the key that names the place
     * @param own whether no other fleet can have this place, so that a marker newer than a restored table is taken over
     */
    public MarkedFiles(ArchiveFiles place, String setting, String instance, boolean own, Clock clock) {
        this.place = place;
        this.setting = setting;
        this.instance = instance;
        this.own = own;
        this.clock = clock;
    }

    /** Until this is called with the loaded {@link #TABLE}, files can only be read. */
    public void belongTo(SharedTable loaded) {
        table = loaded;
    }

    /** Where the fleet began its archive, if it has. */
    public static Optional<String> begunAt(SharedTable table) {
        return begun(claims(table)).map(Claim::place);
    }

    private static Map<String, Claim> claims(SharedTable table) {
        Map<String, Claim> claims = new TreeMap<>();
        table.all().forEach((key, value) -> claims.put(key, Json.MAPPER.convertValue(value, Claim.class)));
        return claims;
    }

    private static Optional<Claim> begun(Map<String, Claim> claims) {
        return claims.values().stream().filter(Claim::begun).findFirst();
    }

    private SharedTable table() throws IOException {
        SharedTable loaded = table;
        if (loaded == null) {
            throw new IOException(where("") + " is not checked yet, since the service is starting");
        }
        return loaded;
    }

    /** Throws unless this is the fleet's place, or may become it. Changes nothing. */
    public void check() throws IOException {
        isBegun();
    }

    private boolean isBegun() throws IOException {
        // Read first: a marker is there before the table says begun.
        Claim begun = begun(claims(table())).orElse(null);
        String marked = markedId();
        if (marked == null) {
            if (begun != null) {
                throw new IOException(where("") + " has no file '" + MARKER
                        + "', so it is not the archive that this fleet began at " + begun.place()
                        + ". Mount that, name it in " + setting + ", or copy all its files here");
            }
            return false;
        }
        if (begun != null ? !begun.id().equals(marked) : !own && !isClaimed(marked)) {
            throw new WrongPlaceException(
                    setting,
                    where("") + " holds the archive of another fleet. "
                            + (begun != null
                                    ? "Name this fleet's, which it began at " + begun.place()
                                    : "Name a folder or prefix for this fleet alone. If that fleet is gone for good, delete "
                                            + where(MARKER)),
                    null);
        }
        return begun != null;
    }

    private boolean isClaimed(String id) throws IOException {
        return claims(table()).values().stream().anyMatch(claim -> claim.id().equals(id));
    }

    private @Nullable String markedId() throws IOException {
        byte[] marker = place.get(MARKER);
        if (marker == null) {
            return null;
        }
        Matcher mark = MARK.matcher(new String(marker, UTF_8));
        if (!mark.matches()) {
            throw new IOException(where(MARKER) + " is damaged. Put it back from a backup");
        }
        if (!mark.group(1).equals("1")) {
            throw new WrongPlaceException(
                    setting, where("") + " was written by a newer ropetwin. Run that release", null);
        }
        return mark.group(2);
    }

    private synchronized void begin() throws IOException {
        if (isBegun()) {
            return;
        }
        String id = markedId();
        if (id == null) {
            id = UUID.randomUUID().toString();
            store(new Claim(1, id, where(""), clock.millis(), false));
            // Of two instances that claim at once, the later sees the earlier, and gives way. Their places may differ.
            Map<String, Claim> others = claims(table());
            others.remove(instance);
            if (others.values().stream()
                    .anyMatch(other -> other.begun() || other.millis() > clock.millis() - CLAIM.toMillis())) {
                store(null);
                throw new IOException(where("") + " is not ready: another instance is beginning the archive");
            }
            place.put(MARKER, ("ropetwin archive format 1\nfleet " + id + "\n").getBytes(UTF_8));
        }
        store(new Claim(1, id, where(""), clock.millis(), true));
    }

    private void store(@Nullable Claim claim) throws IOException {
        try {
            Futures.await(table().put(instance, claim == null ? null : Json.MAPPER.valueToTree(claim)));
        } catch (UnavailableException e) {
            throw new IOException(where("") + " cannot be begun: " + e.getMessage(), e);
        }
    }

    @Override
    public void put(String name, byte[] bytes) throws IOException {
        if (!isBegun()) {
            begin();
        }
        place.put(name, bytes);
    }

    @Override
    public byte @Nullable [] get(String name) throws IOException {
        byte[] bytes = place.get(name);
        if (bytes == null) {
            check();
        }
        return bytes;
    }

    @Override
    public List<String> list(String folder) throws IOException {
        check();
        return place.list(folder);
    }

    @Override
    public void move(String from, String to) throws IOException {
        check();
        place.move(from, to);
    }

    @Override
    public String where(String name) {
        return place.where(name);
    }
}
