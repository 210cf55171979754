package org.ropetwin.core.floater;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fingerprints;
import org.ropetwin.core.Json;
import org.ropetwin.core.Period;
import org.ropetwin.core.Periods;
import org.ropetwin.core.asset.MotionSpec;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.store.Stored;

/** Windows of motion that have yet to be worked through, for each of some users, kept in the store. */
final class OwedWindows {
    /** {@code settings} is a hash of how the motion is read, and of the version of the work. */
    record Kept(long settings, Map<String, List<Period>> owed) {}

    private final Store store;
    private final Key key;
    private final Map<String, Periods> owed = new TreeMap<>();
    private long settings;

    OwedWindows(Store store, Key key) {
        this.store = store;
        this.key = key;
        Stored.get(store, key.prefix, Kept.class).ifPresent(kept -> {
            settings = kept.settings();
            kept.owed().forEach((user, periods) -> periods.forEach(of(user)::add));
        });
    }

    Periods of(String user) {
        return owed.computeIfAbsent(user, unused -> new Periods());
    }

    /** With other settings, everything is owed again. */
    void use(@Nullable MotionSpec spec, int version, Collection<String> users) {
        long wanted = spec == null
                ? 0
                : Fingerprints.hash(new ByteWriter().number(version).bytes(Json.bytes(spec.withoutLimits())));
        if (wanted != settings) {
            settings = wanted;
            users.forEach(user -> of(user).add(Period.ALL));
            save();
        }
    }

    void add(Collection<String> users, Period windows) {
        boolean changed = false;
        for (String user : users) {
            changed |= of(user).add(windows);
        }
        if (changed) {
            save();
        }
    }

    void forget(String user) {
        owed.remove(user);
        save();
    }

    void save() {
        Map<String, List<Period>> lists = new TreeMap<>();
        owed.forEach((user, periods) -> lists.put(user, periods.list()));
        store.putPassing(key.prefix, Stored.bytes(new Kept(settings, lists)));
    }
}
