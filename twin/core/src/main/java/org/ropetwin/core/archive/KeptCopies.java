package org.ropetwin.core.archive;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.ropetwin.core.corrosion.Place;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.store.Stored;

/**
 * Copies in the store of the few archived records that the present figures need, such as the samples round the day of a
 * replacement. With them a twin goes on, and starts again, without the archive. A file never changes, so a copy is never stale.
 */
public final class KeptCopies implements ArchivedRecords {
    /** The present figures need a few for each date in the ledger. More than this is a pass through the history. */
    public static final int MOST = 1024;

    private final Store store;
    private final ArchivedRecords archive;
    private final Set<Place> used = new LinkedHashSet<>();
    private final Map<Place, byte[]> fetched = new LinkedHashMap<>();

    public KeptCopies(Store store, ArchivedRecords archive) {
        this.store = store;
        this.archive = archive;
    }

    /** For a question, which uses the copies and keeps none, so it need not hold on to what it reads. */
    public static ArchivedRecords reading(Store store, ArchivedRecords archive) {
        return place -> {
            byte[] copy = store.get(key(place));
            return copy != null ? copy : archive.read(place);
        };
    }

    private static String key(Place place) {
        return Key.ARCHIVE_COPY.prefix + ArchiveLayout.hashIn(place.file()) + Stored.sortable(place.start());
    }

    @Override
    public byte[] read(Place place) {
        byte[] record = store.get(key(place));
        boolean noted = used.size() < MOST && used.add(place);
        if (record == null) {
            record = archive.read(place);
            if (noted) {
                fetched.put(place, record);
            }
        }
        return record;
    }

    @Override
    public boolean hasNews(String file, UnreadableFileException.Reason known) {
        return archive.hasNews(file, known);
    }

    /** Keeps what has been read from files since it was last told to keep or forget. {@code packed} makes a record small. */
    public void keep(BiFunction<Place, byte[], byte[]> packed) {
        fetched.forEach((place, record) -> store.put(key(place), packed.apply(place, record)));
        forget();
    }

    /** Deletes the copies that have not been read since then. */
    public void dropUnused() {
        Set<String> wanted = used.stream().map(KeptCopies::key).collect(Collectors.toSet());
        store.all(Key.ARCHIVE_COPY.prefix).stream()
                .map(Store.Item::key)
                .filter(key -> !wanted.contains(key))
                .forEach(store::delete);
    }

    public void forget() {
        used.clear();
        fetched.clear();
    }
}
