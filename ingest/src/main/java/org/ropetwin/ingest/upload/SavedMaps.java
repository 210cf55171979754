package org.ropetwin.ingest.upload;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.ropetwin.core.Json;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.fleet.SharedTable;
import org.ropetwin.mechanics.BadInputException;

/** The map of each structure that has one, in a table that all instances share. */
public final class SavedMaps {
    private static final int VERSION = 1;

    record StoredMap(int version, String by, ColumnMap map) {}

    private final SharedTable table;

    public SavedMaps(Fleet fleet) {
        table = fleet.table("column-maps");
    }

    public Optional<ColumnMap> of(String structure) {
        return table.get(structure).map(stored -> {
            if (stored.path("version").asInt() > VERSION) {
                throw new BadInputException(
                        "The map of " + structure + " was saved by a newer release. Upgrade, or save it again");
            }
            return Json.MAPPER.convertValue(stored, StoredMap.class).map();
        });
    }

    public CompletableFuture<Void> save(String structure, ColumnMap map, String by) {
        return table.put(structure, Json.tree(new StoredMap(VERSION, by, map)));
    }

    public CompletableFuture<Void> forget(String structure) {
        return table.put(structure, null);
    }
}
