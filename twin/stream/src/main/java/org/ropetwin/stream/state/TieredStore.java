package org.ropetwin.stream.state;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.store.Store;

/**
 * Keeps passing records apart from lasting ones, in numbered slots that are used again and again. Each pass of Kafka's
 * cleaner copies a whole changelog, and takes in only so many new keys. Mixed with the raw samples, passing records would
 * have it copy all history ever more often.
 *
 * <p>A key is in one tier at a time.
 */
public final class TieredStore implements Store {
    private static final int FORMAT = 1;

    /** Not a deletion, which Kafka forgets after a day: an instance that was away for longer would never learn of it. */
    private static final byte[] FREE = new ByteWriter().number(FORMAT).text("").toArray();

    private final Store lasting;
    private final Store slots;
    private final NavigableMap<String, Integer> slotOf = new TreeMap<>();
    private final BitSet taken = new BitSet();

    public TieredStore(Store lasting, Store slots) {
        this.lasting = lasting;
        this.slots = slots;
        for (Item item : slots.all("")) {
            String key = open(item.value()).text();
            if (!key.isEmpty()) {
                int slot = Integer.parseInt(item.key());
                slotOf.put(key, slot);
                taken.set(slot);
            }
        }
    }

    private static ByteReader open(byte[] slot) {
        return new ByteReader(slot).format("A twin's newest samples", FORMAT);
    }

    private byte[] valueIn(int slot) {
        ByteReader in = open(Objects.requireNonNull(slots.get(String.valueOf(slot)), "a slot is lost"));
        in.text();
        return in.bytes();
    }

    @Override
    public byte @Nullable [] get(String key) {
        Integer slot = slotOf.get(key);
        return slot == null ? lasting.get(key) : valueIn(slot);
    }

    @Override
    public void put(String key, byte[] value) {
        free(key);
        lasting.put(key, value);
    }

    @Override
    public void putPassing(String key, byte[] value) {
        Integer slot = slotOf.get(key);
        if (slot == null) {
            if (lasting.get(key) != null) {
                lasting.delete(key);
            }
            slot = taken.nextClearBit(0);
            taken.set(slot);
            slotOf.put(key, slot);
        }
        slots.put(
                String.valueOf(slot),
                new ByteWriter().number(FORMAT).text(key).bytes(value).toArray());
    }

    @Override
    public void delete(String key) {
        if (!free(key)) {
            lasting.delete(key);
        }
    }

    private boolean free(String key) {
        Integer slot = slotOf.remove(key);
        if (slot != null) {
            taken.clear(slot);
            slots.put(String.valueOf(slot), FREE);
        }
        return slot != null;
    }

    @Override
    public List<Item> first(String from, String to, int limit) {
        return from.compareTo(to) >= 0
                ? List.of()
                : merge(lasting.first(from, to, limit), slotOf.subMap(from, to), Comparator.naturalOrder(), limit);
    }

    @Override
    public List<Item> last(String from, String to, int limit) {
        return from.compareTo(to) >= 0
                ? List.of()
                : merge(
                        lasting.last(from, to, limit),
                        slotOf.subMap(from, true, to, false).descendingMap(),
                        Comparator.reverseOrder(),
                        limit);
    }

    private List<Item> merge(List<Item> found, Map<String, Integer> passing, Comparator<String> order, int limit) {
        if (passing.isEmpty()) {
            return found;
        }
        List<Item> both = new ArrayList<>(found);
        passing.entrySet().stream()
                .limit(limit)
                .forEach(entry -> both.add(new Item(entry.getKey(), valueIn(entry.getValue()))));
        both.sort(Comparator.comparing(Item::key, order));
        return both.subList(0, Math.min(limit, both.size()));
    }
}
