package org.ropetwin.core.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SharedStoreTest {
    private static void change(Random random, Store... stores) {
        String key = "k" + random.nextInt(30);
        byte[] value = {(byte) random.nextInt()};
        boolean delete = random.nextInt(3) == 0;
        for (Store store : stores) {
            if (delete) {
                store.delete(key);
            } else {
                store.put(key, value);
            }
        }
    }

    private static List<String> shown(List<Store.Item> items) {
        return items.stream().map(item -> item.key() + "=" + item.value()[0]).toList();
    }

    @Property(seed = "1", tries = 200)
    void aSnapshotSeesItsOwnChangesAndNoneOfTheWriters(@ForAll long seed) {
        Random random = new Random(seed);
        SharedStore shared = new SharedStore(new MemoryStore(), new Object());
        Store writersView = new MemoryStore();
        Store readersView = new MemoryStore();
        IntStream.range(0, 40).forEach(i -> change(random, shared, writersView, readersView));
        List<String> seen = shared.read(snapshot -> {
            for (int i = 0; i < 40; i++) {
                change(random, shared, writersView);
                change(random, snapshot, readersView);
                int limit = 1 + random.nextInt(6);
                assertThat(shown(snapshot.first("k1", "k5", limit)))
                        .isEqualTo(shown(readersView.first("k1", "k5", limit)));
                assertThat(shown(snapshot.last("k1", "k5", limit)))
                        .isEqualTo(shown(readersView.last("k1", "k5", limit)));
            }
            return shown(snapshot.all("k"));
        });
        assertThat(seen).isEqualTo(shown(readersView.all("k")));
        assertThat(shown(shared.all("k"))).isEqualTo(shown(writersView.all("k")));
    }

    @Property(seed = "2", tries = 300)
    void anOverlayIsLikeACopyWhateverRangesAreDeleted(@ForAll long seed) {
        Random random = new Random(seed);
        Store base = new MemoryStore();
        Store copy = new MemoryStore();
        IntStream.range(0, 60).forEach(i -> change(random, base, copy));
        List<String> before = shown(base.all("k"));
        Store overlay = new Overlay(base);
        for (int i = 0; i < 40; i++) {
            change(random, overlay, copy);
            String[] range = range(random);
            if (i % 8 == 0) {
                overlay.deleteRange(range[0], range[1]);
                copy.deleteRange(range[0], range[1]);
            }
            assertAlike(overlay, copy, random);
        }
        assertThat(shown(base.all("k"))).isEqualTo(before);
    }

    private static String[] range(Random random) {
        return Stream.generate(() -> "k" + random.nextInt(30))
                .distinct()
                .limit(2)
                .sorted()
                .toArray(String[]::new);
    }

    private static void assertAlike(Store store, Store expected, Random random) {
        String[] range = range(random);
        int limit = 1 + random.nextInt(6);
        assertThat(store.get(range[0])).isEqualTo(expected.get(range[0]));
        assertThat(shown(store.first(range[0], range[1], limit)))
                .isEqualTo(shown(expected.first(range[0], range[1], limit)));
        assertThat(shown(store.last(range[0], range[1], limit)))
                .isEqualTo(shown(expected.last(range[0], range[1], limit)));
    }

    @Test
    void aSpillingStoreIsTheSameOnDisk() {
        Random random = new Random(3);
        Store expected = new MemoryStore();
        try (SpillingStore spilling = new SpillingStore()) {
            for (int i = 0; i < 400; i++) {
                change(random, spilling, expected);
                if (i % 50 == 49) {
                    spilling.put("large" + i, new byte[2 << 20]);
                }
                assertAlike(spilling, expected, random);
            }
            assertThat(spilling.all("large")).hasSize(8);
        }
    }

    @Test
    void noPrefixInTheRegisterStartsAnother() {
        for (Key key : Key.values()) {
            assertThat(Key.values())
                    .filteredOn(other -> other.owner == key.owner && other.prefix.startsWith(key.prefix))
                    .containsExactly(key);
        }
    }

    @Test
    void scratchValuesComeBackFromTheFileToo() {
        try (ScratchStore scratch = new ScratchStore()) {
            byte[] value = new byte[1 << 20];
            for (int i = 0; i < 12; i++) {
                Arrays.fill(value, (byte) i);
                scratch.put(Stored.sortable(i), value);
            }
            assertThat(scratch.all("0"))
                    .extracting(item -> (int) item.value()[value.length - 1])
                    .isEqualTo(IntStream.range(0, 12).boxed().toList());
        }
    }
}
