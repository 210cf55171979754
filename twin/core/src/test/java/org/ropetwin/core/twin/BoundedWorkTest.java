package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.Times;
import org.ropetwin.core.question.Progress;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.MemoryStore;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.TwinView;

/** What a question or a block costs, counted in records and not in time. */
class BoundedWorkTest {
    private static final String CURVE = "{fatigue: {curve: en-1993-1-11-locked-coil}}";

    private static final class CountedReads implements Store {
        private final Store base;
        private long records;

        CountedReads(Store base) {
            this.base = base;
        }

        @Override
        public byte[] get(String key) {
            records++;
            return base.get(key);
        }

        @Override
        public void put(String key, byte[] value) {
            throw new AssertionError("A question wrote " + key);
        }

        @Override
        public void delete(String key) {
            throw new AssertionError("A question deleted " + key);
        }

        @Override
        public List<Item> first(String from, String to, int limit) {
            return counted(base.first(from, to, limit));
        }

        @Override
        public List<Item> last(String from, String to, int limit) {
            return counted(base.last(from, to, limit));
        }

        private List<Item> counted(List<Item> items) {
            records += 1 + items.size();
            return items;
        }
    }

    private static long recordsRead(Rig rig, Question<?> question) {
        CountedReads store = new CountedReads(rig.store);
        rig.factory.answer(store, question, rig.now, rig.now, Progress.NONE);
        return store.records;
    }

    private static Rig hours(int hours) {
        return new Rig(Rig.SLOW_STAY).send("T", 0, 0.1, Rig.cycles(180 * hours, 400, 460));
    }

    private static long readBeforeABackFillOf(int hours) {
        Rig rig = new Rig(Rig.SLOW_STAY).send("T", 0, 0.1, Rig.cycles(300, 400, 460));
        String asOf = Times.text(rig.now);
        rig.pass(1).send("T", -3600.0 * hours - 10, 0.1, Rig.cycles(180 * hours, 400, 500));
        assertThat(rig.twin("asOf", asOf).fatigue().cycles()).isEqualTo(300);
        return recordsRead(rig, Question.of(Question.Kind.TWIN, "asOf", asOf));
    }

    @Test
    void theTwinAsItWasBeforeABackFillCostsLittleMoreForAHundredTimesTheBackFill() {
        assertThat(readBeforeABackFillOf(2400)).isLessThan(2 * readBeforeABackFillOf(24));
    }

    @Test
    void aYearOfTenMinuteValuesTakesFewRecords() {
        Rig rig = new Rig(Rig.SLOW_STAY).send("T", 0, 1 / 600.0, Rig.cycles(26_280, 400, 460));
        assertThat(rig.twin().fatigue().cycles()).isEqualTo(26_280);
        // With a chunk and a leaf for each hour there would be over 17,000.
        assertThat(rig.store.all(Key.SIGNAL.prefix)).hasSizeLessThan(600);
    }

    @Test
    void aQuestionDoesNotReadTheLedgerAgain() {
        Rig rig = hours(1);
        long before = recordsRead(rig, Question.present());
        IntStream.range(0, 50).forEach(i -> rig.say("{type: inspection, method: visual}"));
        assertThat(recordsRead(rig, Question.present())).isLessThan(before + 10);
    }

    @Test
    void aSnapshotFromBeforeAStatementIsAnsweredWithoutIt() {
        Rig rig = hours(1);
        Store snapshot = new MemoryStore();
        rig.store.all("").forEach(item -> snapshot.put(item.key(), item.value()));
        rig.say("{type: retirement}");
        assertThat(rig.factory
                        .answer(snapshot, Question.present(), rig.now, rig.now, Progress.NONE)
                        .status())
                .isEqualTo(Status.OK);
    }

    @Test
    void aLongAnswerTellsItsProgressAndStopsWhenToldTo() {
        Rig rig = hours(1500);
        Question<?> question = Question.read(Question.Kind.WHAT_IF, Rig.tree(CURVE));
        List<Double> shares = new ArrayList<>();
        rig.factory.answer(rig.store, question, rig.now, rig.now, shares::add);
        assertThat(shares)
                .isSorted()
                .anyMatch(share -> share > 0.2 && share < 0.6)
                .allMatch(share -> share >= 0 && share <= 1);

        CountedReads store = new CountedReads(rig.store);
        assertThatThrownBy(() -> rig.factory.answer(store, question, rig.now, rig.now, share -> {
                    if (share > 0) {
                        throw new CancellationException();
                    }
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(store.records).isLessThan(recordsRead(rig, question) / 2);
    }

    @Test
    void aTwinThatLagsSaysSo() {
        Rig rig = hours(1);
        TwinView lagging =
                rig.factory.answer(rig.store, Question.present(), rig.now, rig.now - Times.MINUTE, Progress.NONE);
        assertThat(lagging.status()).isEqualTo(Status.UNKNOWN);
        assertThat(lagging.unknowns()).singleElement().asString().contains("behind");

        rig.now += 20 * Times.SECOND;
        rig.tick(rig.now - 15 * Times.SECOND);
        assertThat(rig.summary().status()).isEqualTo(Status.UNKNOWN);
        assertThat(rig.pass(1).summary().status()).isEqualTo(Status.OK);
    }
}
