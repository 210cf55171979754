package org.ropetwin.stream.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.store.MemoryStore;
import org.ropetwin.stream.state.DeferredEvents.Deferred;

class DeferredEventsTest {
    @Test
    void itIsAQueueHoweverOftenItIsOpenedAgainAndLeavesNothingBehind() {
        MemoryStore store = new MemoryStore();
        DeferredEvents events = new DeferredEvents(store);
        Deque<Long> plain = new ArrayDeque<>();
        Random random = new Random(1);
        for (long offset = 0; offset < 2_000 || !plain.isEmpty(); offset++) {
            if (offset < 2_000 && (plain.isEmpty() || random.nextBoolean())) {
                events.add(new Deferred(offset, 7 * offset, new byte[] {(byte) offset}));
                plain.add(offset);
            } else {
                long expected = plain.remove();
                assertThat(events.oldest())
                        .usingRecursiveComparison()
                        .isEqualTo(new Deferred(expected, 7 * expected, new byte[] {(byte) expected}));
                events.removeOldest();
            }
            events = random.nextInt(5) == 0 ? new DeferredEvents(store) : events;
            assertThat(events.size()).isEqualTo(plain.size());
        }
        assertThat(store.all("")).hasSize(1);
    }

    @Test
    void anEventWhoseDeletionWasMissedIsNotAppliedAgain() {
        MemoryStore store = new MemoryStore();
        DeferredEvents events = new DeferredEvents(store);
        events.add(new Deferred(1, 1, new byte[1]));
        byte[] stored = store.get("0");
        events.removeOldest();
        store.put("0", stored);
        assertThat(new DeferredEvents(store).oldest()).isNull();
    }
}
