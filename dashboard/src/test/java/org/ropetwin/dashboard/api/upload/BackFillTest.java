package org.ropetwin.dashboard.api.upload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.Samples;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.fleet.UnavailableException;
import org.ropetwin.dashboard.BareFleet;

class BackFillTest {
    private static void feed(Fleet fleet, int blocks) {
        BackFill backFill = new BackFill(fleet, "upload-1");
        IntStream.range(0, blocks).forEach(i -> backFill.add("a", "T1", Samples.single(i, 1)));
        backFill.finish();
    }

    @Test
    void itStaysAtMostTwoRoundsAheadOfTheTwin() throws InterruptedException {
        BlockingQueue<CompletableFuture<Reply>> barriers = new LinkedBlockingQueue<>();
        Fleet slow = new BareFleet() {
            @Override
            public CompletableFuture<Reply> submit(String asset, Event.Statement statement) {
                CompletableFuture<Reply> reply = new CompletableFuture<>();
                barriers.add(reply);
                return reply;
            }
        };
        Thread upload = new Thread(() -> feed(slow, 5 * BackFill.BLOCKS_A_ROUND));
        upload.start();
        await().until(() -> barriers.size() >= 2 && upload.getState() == Thread.State.TIMED_WAITING);
        assertThat(barriers).hasSize(2);
        for (int round = 0; round < 5; round++) {
            assertThat(upload.isAlive()).isTrue();
            barriers.take().complete(null);
        }
        upload.join();
    }

    @Test
    void oneBlockThatWasNotStoredFailsTheUpload() {
        Fleet failing = new BareFleet() {
            @Override
            public CompletableFuture<Void> record(String asset, Event.Readings readings) {
                return readings.samples().times()[0] == 2
                        ? CompletableFuture.failedFuture(new UnavailableException("The disk is full", null))
                        : super.record(asset, readings);
            }
        };
        assertThatThrownBy(() -> feed(failing, 4))
                .isInstanceOf(UnavailableException.class)
                .hasMessage("The disk is full");
    }
}
