package org.ropetwin.dashboard;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleConsumer;
import org.ropetwin.core.assembly.LocalTwin;
import org.ropetwin.core.question.Question;

/** A fleet whose questions stay open until the test answers them. */
public final class HeldFleet extends BareFleet {
    public record Asked<A>(String asset, Question<A> question, DoubleConsumer progress, CompletableFuture<A> answer) {
        public void answerWith(Object given) {
            answer.complete(question.answerType().cast(given));
        }

        /** Has a real twin with no readings answer it. */
        void answerFrom(LocalTwin twin) {
            answer.complete(twin.ask(question));
        }

        public void awaitCancelled() {
            await().atMost(Duration.ofSeconds(30)).until(answer::isCancelled);
        }
    }

    final BlockingQueue<Asked<?>> asked = new LinkedBlockingQueue<>();

    @Override
    public <A> CompletableFuture<A> ask(String asset, Question<A> question, DoubleConsumer progress) {
        CompletableFuture<A> answer = new CompletableFuture<>();
        asked.add(new Asked<>(asset, question, progress, answer));
        return answer;
    }

    public Asked<?> next() throws InterruptedException {
        return Objects.requireNonNull(asked.poll(30, TimeUnit.SECONDS), "nothing was asked");
    }
}
