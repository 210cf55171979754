package org.ropetwin.dashboard.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ropetwin.core.Times.SECOND;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.Times;
import org.ropetwin.core.codec.NewerFormatException;
import org.ropetwin.core.fleet.Follower.Batch;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.StrengthState;
import org.ropetwin.core.view.Summary;
import org.ropetwin.core.view.TwinView;

/** What every kind of history must do. */
abstract class HistoryContract {
    static final long T0 = Times.parse("", "2026-03-01T00:00:00Z");

    HistoryStore history;

    /** The same store each time within a test. */
    abstract HistoryStore open();

    abstract void markAsNewer() throws Exception;

    /** Enough of the store to show that nothing was written. */
    abstract Object contents() throws Exception;

    @BeforeEach
    void openHistory() {
        history = open();
    }

    @AfterEach
    void closeHistory() {
        history.close();
    }

    static Summary summary(String asset, long time, Status status, Double ratio, double damage) {
        return new Summary(
                asset,
                asset,
                "stay-cable",
                null,
                true,
                status,
                new TwinView.Governing("fatigue", null, null, null, ""),
                7,
                null,
                2e6,
                damage,
                3 * damage,
                ratio == null ? StrengthState.PENDING : StrengthState.SOLVED,
                ratio,
                ratio == null ? null : ratio * 5e6,
                false,
                1.0,
                null,
                false,
                false,
                false,
                null,
                0,
                null,
                null,
                Times.text(time));
    }

    static Batch batch(List<Summary> summaries) {
        return new Batch(List.of(), summaries, List.of());
    }

    List<PublishedFigures> all(String asset) {
        return history.figures(asset, Long.MIN_VALUE, Long.MAX_VALUE, 10_000);
    }

    @Test
    void keepsEachChangeAndTheEndOfEachMinute() throws IOException {
        List<Summary> summaries = new ArrayList<>();
        for (int second = 0; second < 150; second++) {
            summaries.add(summary("a", T0 + second * SECOND, second == 70 ? Status.CRITICAL : Status.OK, 1.0, second));
        }
        history.write(batch(summaries));
        assertThat(all("a")).extracting(PublishedFigures::damage).containsExactly(0.0, 59.0, 70.0, 71.0, 119.0, 149.0);
        assertThat(history.figures("a", T0 + 59 * SECOND, T0 + 119 * SECOND, 10))
                .extracting(PublishedFigures::damage)
                .containsExactly(59.0, 70.0, 71.0);
        assertThat(history.figures("a", T0 + 59 * SECOND + 1, T0 + 119 * SECOND + 1, 10))
                .extracting(PublishedFigures::damage)
                .containsExactly(70.0, 71.0, 119.0);
        assertThat(history.figures("a", T0 + 1, Long.MAX_VALUE, 2))
                .extracting(PublishedFigures::damage)
                .containsExactly(59.0, 70.0);
        assertThat(all("b")).isEmpty();
        assertThat(all("x' OR 'a'='a")).isEmpty();
    }

    @Test
    void givesFiguresBackExactlyAndAnUnknownOneAsUnknown() throws IOException {
        history.write(batch(List.of(summary("a", T0 + 1, Status.OK, 1.0, 0.1 + 0.2))));
        history.write(batch(List.of(summary("a", T0 + 2, Status.UNKNOWN, null, Double.NaN))));
        assertThat(all("a"))
                .containsExactly(
                        new PublishedFigures(
                                "2026-03-01T00:00:00.000001Z",
                                "ok",
                                7,
                                2e6,
                                0.1 + 0.2,
                                3 * (0.1 + 0.2),
                                "solved",
                                1.0,
                                5e6,
                                1.0),
                        new PublishedFigures(
                                "2026-03-01T00:00:00.000002Z",
                                "unknown",
                                7,
                                2e6,
                                null,
                                null,
                                "pending",
                                null,
                                null,
                                1.0));
    }

    @Test
    void endsTheSameHoweverTheLogIsCutRepeatedOrRestarted() throws IOException {
        for (int seed = 0; seed < 5; seed++) {
            Random random = new Random(seed);
            List<Summary> clean = new ArrayList<>();
            List<Summary> rough = new ArrayList<>();
            long time = T0;
            for (int i = 0; i < 120; i++) {
                time += 1 + random.nextInt(20_000_000);
                Status status = random.nextInt(8) == 0 ? Status.WARNING : Status.OK;
                clean.add(summary("clean" + seed, time, status, 1.0, i));
                rough.add(summary("rough" + seed, time, status, 1.0, i));
            }
            history.write(batch(clean));
            for (int next = 0; next < rough.size(); ) {
                if (random.nextInt(3) == 0) {
                    history.close();
                    history = open();
                }
                int from = Math.max(0, next - random.nextInt(10));
                next = Math.min(rough.size(), next + 1 + random.nextInt(30));
                history.write(batch(rough.subList(from, next)));
            }
            assertThat(all("rough" + seed)).hasSizeBetween(20, 80).isEqualTo(all("clean" + seed));
        }
    }

    @Test
    void keepsEveryRevisionOfAnAlertWithItsTextAsGiven() throws IOException {
        String text = "Kjøl \"7\", a=b\nC:\\new\\ \\\" 🪢\\";
        Alert raised = FollowedLog.alert("a~1", 1, Severity.WARNING, true, T0, text);
        Alert sameInstant = FollowedLog.alert("a~1", 2, Severity.DISCARD, true, T0, text);
        Alert other = FollowedLog.alert("b~1", 1, Severity.INFO, true, T0 + 1, "b");
        Alert closed = FollowedLog.alert("a~1", 3, Severity.DISCARD, false, T0 + 2, "replaced");
        Batch batch = new Batch(List.of(), List.of(), List.of(raised, sameInstant, other, closed));
        history.write(batch);
        history.write(batch);
        assertThat(history.alerts("a", Long.MIN_VALUE, Long.MAX_VALUE, 10))
                .containsExactly(raised, sameInstant, closed);
        assertThat(history.alerts(null, T0 + 1, T0 + 3, 10)).containsExactly(other, closed);
        assertThat(history.alerts(null, T0, T0 + 2, 10)).containsExactly(raised, sameInstant, other);
        assertThat(history.alerts("a", T0, T0 + 3, 1)).containsExactly(raised);
    }

    @Test
    void refusesANewerFormatUntouched() throws Exception {
        history.write(batch(List.of(summary("a", T0, Status.OK, 1.0, 0))));
        history.close();
        markAsNewer();
        Object before = contents();
        assertThatThrownBy(this::open).isInstanceOf(NewerFormatException.class).hasMessageContaining("format 2");
        assertThat(contents()).isEqualTo(before);
    }
}
