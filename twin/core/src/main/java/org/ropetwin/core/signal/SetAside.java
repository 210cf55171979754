package org.ropetwin.core.signal;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.store.Stored;

/**
 * A channel's samples that were received but do not count, kept so that a retraction or a withdrawal can give them their instants.
 * Their chunks may overlap. They are filed by reason and by how long they are, so that those which reach into a period are found by key.
 */
final class SetAside {
    /** The order is stored: only ever append. */
    enum Reason {
        WITHDRAWN,
        REPEATED,
        CONFLICTING,
        /** A missing value whose place a later value took. */
        FILLED
    }

    record Filed(String key, Reason reason, Chunk chunk) {}

    private static final int LENGTHS = 7;
    private static final int LARGEST = 8192;
    private static final int PAGE = 64;

    private final Store store;
    private final String prefix;
    /** The ranges of keys that have been used. Null until they are needed, which for most channels is never. */
    private @Nullable Set<Range> used;

    private record Range(Reason reason, int length) {
        /** A minute, 16 minutes, and so on. The last has no limit. */
        long longest() {
            return length == LENGTHS - 1 ? 2 * Times.END : Times.MINUTE << (4 * length);
        }
    }

    SetAside(Store store, String prefix) {
        this.store = store;
        this.prefix = prefix;
    }

    @SuppressWarnings("EnumOrdinal")
    private String key(Range range, long time) {
        return prefix + range.reason().ordinal() + range.length() + Stored.sortable(Math.max(Times.DAWN, time));
    }

    private Set<Range> used() {
        if (used == null) {
            used = new LinkedHashSet<>();
            for (List<Store.Item> next = store.first(prefix, prefix + '~', 1); !next.isEmpty(); ) {
                String digits = next.get(0).key().substring(prefix.length(), prefix.length() + 2);
                used.add(new Range(Reason.values()[digits.charAt(0) - '0'], digits.charAt(1) - '0'));
                next = store.first(prefix + digits + '~', prefix + '~', 1);
            }
        }
        return used;
    }

    boolean isEmpty() {
        return store.first(prefix, prefix + '~', 1).isEmpty();
    }

    /** The samples must be in time order. */
    void put(Reason reason, Chunk samples) {
        for (int from = 0; from < samples.size(); from += LARGEST) {
            Chunk chunk = samples.slice(from, Math.min(samples.size(), from + LARGEST));
            Range range = new Range(reason, 0);
            while (chunk.last() - chunk.first() > range.longest()) {
                range = new Range(reason, range.length() + 1);
            }
            used().add(range);
            String key = key(range, chunk.first()) + Stored.sortable(chunk.recorded(0));
            int copy = 0;
            while (store.get(key + Stored.sortable(copy)) != null) {
                copy++;
            }
            store.put(key + Stored.sortable(copy), chunk.encode(store.lasting()));
        }
    }

    /** Takes out the samples that pass a test, and gives them. */
    Chunk take(Filed filed, IntPredicate wanted) {
        Chunk taken = filed.chunk().select(wanted);
        if (taken.size() > 0) {
            store.delete(filed.key());
            put(filed.reason(), filed.chunk().select(wanted.negate()));
        }
        return taken;
    }

    /** The chunks that reach into a period. */
    List<Filed> reaching(Period period) {
        List<Filed> found = new ArrayList<>();
        for (Range range : used()) {
            for (Store.Item item : store.first(
                    key(range, period.from() - range.longest()), key(range, period.to()), Integer.MAX_VALUE)) {
                Chunk chunk = Chunk.decode(item.value());
                if (chunk.last() >= period.from()) {
                    found.add(new Filed(item.key(), range.reason(), chunk));
                }
            }
        }
        return found;
    }

    /** How far into a period one gets with so many chunks of each kind. */
    long endOf(int chunks, Period period) {
        long end = period.to();
        for (Range range : used()) {
            List<Store.Item> some = store.first(key(range, period.from()), key(range, end), chunks + 1);
            end = some.size() <= chunks
                    ? end
                    : Chunk.decode(some.get(chunks).value()).first();
        }
        return end;
    }

    void forEach(Reason reason, Consumer<Chunk> each) {
        for (Range range : used().stream().filter(one -> one.reason() == reason).toList()) {
            String end = key(range, Times.END);
            List<Store.Item> page = store.first(key(range, Times.DAWN), end, PAGE);
            while (!page.isEmpty()) {
                page.forEach(item -> each.accept(Chunk.decode(item.value())));
                page = page.size() < PAGE
                        ? List.of()
                        : store.first(page.get(PAGE - 1).key() + '\0', end, PAGE);
            }
        }
    }
}
