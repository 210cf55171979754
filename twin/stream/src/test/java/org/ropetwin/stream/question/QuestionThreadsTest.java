package org.ropetwin.stream.question;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.fleet.UnavailableException;

class QuestionThreadsTest {
    private final QuestionThreads threads = new QuestionThreads(2);
    private final List<CompletableFuture<String>> asked = new ArrayList<>();

    @AfterEach
    void stop() {
        asked.forEach(answer -> answer.cancel(false));
        threads.close();
    }

    private AtomicLong endless() {
        AtomicLong steps = new AtomicLong();
        CompletableFuture<String> answer = new CompletableFuture<>();
        asked.add(answer);
        threads.run(answer, progress -> {
            while (true) {
                progress.report(0);
                steps.incrementAndGet();
                LockSupport.parkNanos(1_000_000);
            }
        });
        return steps;
    }

    @Test
    void longQuestionsLeaveRoomForAShortOneTakeTurnsAndStopWhenCancelled() {
        List<AtomicLong> steps = Stream.generate(this::endless).limit(6).toList();
        CompletableFuture<String> quick = new CompletableFuture<>();
        threads.run(quick, progress -> quick.complete("answered"));
        assertThat(quick).succeedsWithin(Duration.ofMinutes(1));

        await().until(() -> threads.longOnes() >= 6);
        steps.forEach(count -> count.set(0));
        await().until(() -> steps.stream().allMatch(count -> count.get() > 1));

        asked.forEach(answer -> answer.cancel(false));
        await().until(() -> threads.longOnes() == 0);
    }

    @Test
    void oneLongQuestionTooManyIsTurnedAway() {
        for (int i = 0; i < QuestionThreads.MOST_LONG; i++) {
            endless();
        }
        await().until(() -> threads.longOnes() == QuestionThreads.MOST_LONG);
        endless();
        assertThat(asked.get(QuestionThreads.MOST_LONG))
                .failsWithin(Duration.ofMinutes(1))
                .withThrowableThat()
                .withCauseInstanceOf(UnavailableException.class);
        assertThat(asked).filteredOn(CompletableFuture::isDone).hasSize(1);
    }
}
