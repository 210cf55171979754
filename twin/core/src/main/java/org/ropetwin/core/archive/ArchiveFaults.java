package org.ropetwin.core.archive;

import java.util.SortedMap;
import java.util.TreeMap;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.store.Stored;

/** The files of a twin that a routine check found missing or damaged, each with a sentence that says which. */
public record ArchiveFaults(SortedMap<String, String> files) {
    public static ArchiveFaults in(Store store) {
        return Stored.get(store, Key.ARCHIVE_FAULTS.prefix, ArchiveFaults.class)
                .orElseGet(() -> new ArchiveFaults(new TreeMap<>()));
    }

    public void save(Store store) {
        if (files.isEmpty()) {
            store.delete(Key.ARCHIVE_FAULTS.prefix);
        } else {
            Stored.put(store, Key.ARCHIVE_FAULTS.prefix, this);
        }
    }
}
