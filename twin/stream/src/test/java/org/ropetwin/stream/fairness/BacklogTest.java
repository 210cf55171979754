package org.ropetwin.stream.fairness;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.ropetwin.core.Times;
import org.ropetwin.stream.log.LogEnd;

class BacklogTest {
    private static final long S = Times.SECOND;
    private static final long NOW = 1_000 * S;

    private LogEnd end = new LogEnd(5, 0, true);

    /** It has read offset 5, which arrived long ago. */
    private Backlog opened(boolean alone) {
        return new Backlog(() -> end, alone, 5, 100 * S, NOW);
    }

    @Test
    void aQuietLogIsNoBacklogAndNorIsARecordOnItsWay() {
        Backlog backlog = opened(true);
        backlog.tick(NOW + 60 * S);
        end = new LogEnd(6, 0, true);
        assertThat(backlog.heardUntil(NOW + 61 * S)).isEqualTo(NOW + 61 * S);
    }

    @Test
    void anAcknowledgedRecordThatDoesNotComeIsABacklogFromWhenAllWasLastRead() {
        Backlog backlog = opened(true);
        end = new LogEnd(6, 0, true);
        backlog.tick(NOW + 10 * S);
        assertThat(backlog.heardUntil(NOW + 10 * S)).isEqualTo(NOW);
    }

    @Test
    void aStartBehindTheLogIsABacklogFromTheFirstTickToTheLastRecord() {
        end = new LogEnd(9, 0, false);
        Backlog backlog = opened(true);
        assertThat(backlog.heardUntil(NOW)).isEqualTo(100 * S);
        backlog.read(6, 200 * S, NOW + S);
        assertThat(backlog.heardUntil(NOW + S)).isEqualTo(200 * S);
        backlog.read(9, 300 * S, NOW + S);
        assertThat(backlog.heardUntil(NOW + S)).isEqualTo(NOW + S);
    }

    @Test
    void aLogThatEndsInAnAbortedTransactionIsNoLastingBacklog() {
        end = new LogEnd(50, 0, false);
        assertThat(opened(true).heardUntil(NOW + 3 * S)).isEqualTo(NOW + 3 * S);
    }

    @Test
    void onAClusterOldRecordsAreABacklogUntilTheyStopComing() {
        Backlog backlog = opened(false);
        backlog.read(6, NOW + S, NOW + 20 * S);
        backlog.tick(NOW + 21 * S);
        assertThat(backlog.heardUntil(NOW + 21 * S)).isEqualTo(NOW + S);
        backlog.tick(NOW + 23 * S);
        assertThat(backlog.heardUntil(NOW + 23 * S)).isEqualTo(NOW + 23 * S);
    }

    @Test
    void onAClusterATaskThatHasStoppedTickingVouchesForNothingSince() {
        assertThat(opened(false).heardUntil(NOW + 10 * S)).isEqualTo(NOW);
    }
}
