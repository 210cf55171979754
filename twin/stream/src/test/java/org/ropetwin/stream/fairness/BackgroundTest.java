package org.ropetwin.stream.fairness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.Times;
import org.ropetwin.stream.fairness.BackgroundQueue.Work;

class BackgroundTest {
    private static final long MS = 1_000;
    private static final long NOW = Times.DAY;

    private final LateRecords late = new LateRecords();
    private final BackgroundTurns turns = new BackgroundTurns(late);

    @Test
    void aTaskThatAlwaysAsksFirstDoesNotGetEveryTurn() {
        assertThat(turns.begin("a", NOW)).isTrue();
        turns.end("a", NOW);
        assertThat(turns.begin("b", NOW)).isFalse();
        assertThat(turns.begin("a", NOW + 10 * MS)).isFalse();
        assertThat(turns.begin("b", NOW + 10 * MS)).isTrue();
    }

    @Test
    void aTaskThatLeavesHoldsUpNoOther() {
        turns.end("a", NOW);
        assertThat(turns.begin("a", NOW)).isFalse();
        turns.leave("a");
        assertThat(turns.begin("b", NOW + 10 * MS)).isTrue();
    }

    @Test
    void waitingRecordsPutOffTheNextTurnButNotForEver() {
        turns.end("a", NOW);
        late.took(10 * MS);
        assertThat(turns.begin("a", NOW + 500 * MS)).as("after a slow commit").isFalse();
        assertThat(turns.begin("a", NOW + 510 * MS)).as("once they stop coming").isTrue();

        turns.end("a", NOW);
        late.took(300 * MS);
        assertThat(turns.begin("a", NOW + 300 * MS))
                .as("once they have had their share")
                .isTrue();

        turns.end("a", NOW);
        late.took(MS);
        assertThat(turns.begin("a", NOW + 1_000 * MS)).as("after a second").isTrue();
    }

    @Test
    void deferredEventsGetHalfTheTimeHoweverManyTwinsRecount() {
        BackgroundQueue<String> queue = new BackgroundQueue<>();
        List.of("r1", "r2", "r3").forEach(twin -> queue.set(twin, Work.RECOUNT));
        queue.set("d", Work.DEFERRED_EVENTS);
        List<String> order = new ArrayList<>();
        for (int step = 0; step < 10; step++) {
            queue.step(twin -> {
                order.add(twin);
                return twin.equals("d") ? 10 : 20;
            });
        }
        assertThat(order).containsExactly("d", "r1", "d", "d", "r2", "d", "d", "r3", "d", "d");
    }
}
