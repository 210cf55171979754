package org.ropetwin.stream.question;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.fleet.UnavailableException;
import org.ropetwin.core.question.Progress;
import org.ropetwin.core.question.Question;
import org.ropetwin.stream.kafka.Futures;
import org.ropetwin.stream.kafka.SharedProducer;
import org.ropetwin.stream.kafka.TopicReader;
import org.ropetwin.stream.kafka.Topics;
import org.ropetwin.stream.kafka.VersionedJson;
import org.ropetwin.stream.log.LogEnd;
import org.ropetwin.stream.question.QuestionTopic.Asked;
import org.ropetwin.stream.question.QuestionTopic.Kind;

/**
 * Puts a question to a twin wherever it runs. One that runs elsewhere is asked through a topic, so instances need no
 * port or secret between them. A question is repeated until it is answered, which carries it across a takeover; when the
 * repeats end, so does the work.
 */
@SuppressWarnings("FutureReturnValueIgnored")
public final class Questions implements TopicReader.Handler, AutoCloseable {
    private static final long LOOK_AGAIN_MILLIS = 5;
    private static final long LOOK_FOR_TWIN_MILLIS = 50;
    private static final long ASK_AGAIN_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final long ASKER_GONE_MILLIS = 15_000;

    /** How long an answer waits for the twin to apply what has been acknowledged. A twin that lags more says so. */
    private static final long CATCH_UP_MILLIS = 5_000;

    private final QuestionTopic topic;
    private final Function<String, LogEnd> ends;
    private final TwinHost host;
    private final boolean alone;
    private final Clock clock;
    private final Map<String, Inquiry<?>> own = new ConcurrentHashMap<>();
    private final Map<String, Inquiry<?>> others = new ConcurrentHashMap<>();
    private final QuestionThreads threads =
            new QuestionThreads(Runtime.getRuntime().availableProcessors());
    private volatile boolean closed;

    /** {@code ends} gives the end of each asset's partition. */
    public Questions(
            Topics topics,
            SharedProducer producer,
            Function<String, LogEnd> ends,
            TwinHost host,
            boolean alone,
            Clock clock,
            MeterRegistry meters) {
        topic = new QuestionTopic(topics.questions(), producer);
        this.ends = ends;
        this.host = host;
        this.alone = alone;
        this.clock = clock;
        Gauge.builder("ropetwin.questions.long", threads::longOnes).register(meters);
    }

    /** Fails, and stops the work, when the budget ends. */
    public <A> CompletableFuture<A> ask(String asset, Question<A> question, Duration budget) {
        Inquiry<A> inquiry = begin(asset, question, share -> {});
        Future<?> limit = threads.after(
                budget.toMillis(),
                () -> inquiry.answer.completeExceptionally(
                        inquiry.share < 0
                                ? absent(asset)
                                : new UnavailableException(
                                        "The twin of " + asset + " needs more than " + budget.toSeconds()
                                                + " s for this, and has stopped. Ask it as a job, or about a shorter period.",
                                        null)));
        inquiry.answer.whenComplete((answer, failure) -> limit.cancel(false));
        return inquiry.answer;
    }

    public <A> CompletableFuture<A> ask(String asset, Question<A> question, DoubleConsumer progress) {
        return begin(asset, question, progress).answer;
    }

    private <A> Inquiry<A> begin(String asset, Question<A> question, DoubleConsumer progress) {
        LogEnd end = ends.apply(asset);
        long wait = Math.min(CATCH_UP_MILLIS, Math.max(0, end.sinceMillis() + CATCH_UP_MILLIS - clock.millis()));
        Inquiry<A> inquiry = new Inquiry<>(
                UUID.randomUUID().toString(), new Asked(asset, question, end.offset(), wait), question, progress);
        own.put(inquiry.id, inquiry);
        inquiry.answer.whenComplete((answer, failure) -> {
            if (inquiry.timesSent > (failure == null ? 1 : 0)) {
                topic.send(Kind.WITHDRAWN, inquiry.id, null);
            }
            own.remove(inquiry.id);
        });
        if (closed) {
            inquiry.answer.completeExceptionally(Futures.stopping());
        }
        threads.after(0, inquiry::look);
        return inquiry;
    }

    private static UnavailableException absent(String asset) {
        return new UnavailableException(
                "The twin of " + asset + " did not answer in time. It may be starting, or moving to another instance.",
                null);
    }

    @Override
    public void accept(String text, byte @Nullable [] value) {
        QuestionTopic.Key key = QuestionTopic.Key.parse(text);
        Inquiry<?> mine = own.get(key.id());
        Inquiry<?> theirs = others.get(key.id());
        if (value == null) {
            if (theirs != null) {
                theirs.answer.cancel(false);
            }
        } else if (mine != null) {
            mine.hear(key.kind(), value);
        } else if (key.kind() == Kind.QUESTION && theirs != null) {
            theirs.lastHeard = clock.millis();
            topic.send(Kind.PROGRESS, key.id(), new QuestionTopic.Share(Math.max(0, theirs.share)));
        } else if (key.kind() == Kind.QUESTION) {
            Asked asked = VersionedJson.decode(value, Asked.class);
            if (host.hostedSinceMillis(asked.asset()).isPresent()) {
                takeUp(new Inquiry<>(key.id(), asked, asked.question(), null));
            }
        }
    }

    private void takeUp(Inquiry<?> inquiry) {
        others.put(inquiry.id, inquiry);
        inquiry.answer.whenComplete((answer, failure) -> {
            try {
                if (failure == null) {
                    topic.answer(inquiry.id, answer);
                } else if (!inquiry.answer.isCancelled()) {
                    topic.fail(inquiry.id, failure);
                }
            } finally {
                others.remove(inquiry.id);
            }
        });
        threads.after(0, inquiry::look);
    }

    @Override
    public void close() {
        closed = true;
        own.values().forEach(inquiry -> inquiry.answer.completeExceptionally(Futures.stopping()));
        others.values().forEach(inquiry -> inquiry.answer.cancel(false));
        threads.close();
    }

    /** One question, until it is answered or given up. */
    private final class Inquiry<A> {
        final String id;
        final CompletableFuture<A> answer = new CompletableFuture<>();
        private final Asked asked;
        private final Question<A> question;

        /** Null if another instance asked. */
        private final @Nullable DoubleConsumer caller;

        private final long began = clock.millis();
        private final QuestionTopic.Pieces pieces = new QuestionTopic.Pieces();

        /** When the other side, the twin or the asker, last showed that it is there. */
        volatile long lastHeard = began;

        /** Below zero until a twin has taken it up. */
        volatile double share = -1;

        volatile int timesSent;
        private long sentNanos;

        Inquiry(String id, Asked asked, Question<A> question, @Nullable DoubleConsumer caller) {
            this.id = id;
            this.asked = asked;
            this.question = question;
            this.caller = caller;
        }

        void look() {
            if (answer.isDone()) {
                return;
            }
            long now = clock.millis();
            OptionalLong hosted = host.hostedSinceMillis(asked.asset());
            if (hosted.isEmpty()) {
                lookElsewhere(now);
            } else if (host.hasJudged(asked.asset(), asked.after())
                    || now < began
                    || now >= Math.max(began + asked.waitMillis(), hosted.getAsLong() + CATCH_UP_MILLIS)) {
                threads.run(answer, this::work);
            } else {
                threads.after(LOOK_AGAIN_MILLIS, this::look);
            }
        }

        private void lookElsewhere(long now) {
            if (caller == null) {
                answer.cancel(false);
            } else if (now - lastHeard > Futures.PATIENCE.toMillis()) {
                answer.completeExceptionally(absent(asked.asset()));
            } else {
                if (!alone && (timesSent == 0 || System.nanoTime() - sentNanos >= ASK_AGAIN_NANOS)) {
                    sentNanos = System.nanoTime();
                    timesSent = Math.min(2, timesSent + 1);
                    topic.send(Kind.QUESTION, id, asked);
                }
                threads.after(LOOK_FOR_TWIN_MILLIS, this::look);
            }
        }

        private void work(Progress turns) {
            Optional<A> given = host.answer(asked.asset(), question, done -> {
                if (caller == null && clock.millis() - lastHeard > ASKER_GONE_MILLIS) {
                    answer.cancel(false);
                }
                turns.report(done);
                advance(done);
            });
            if (given.isPresent()) {
                answer.complete(given.get());
            } else {
                lastHeard = clock.millis();
                threads.after(LOOK_AGAIN_MILLIS, this::look);
            }
        }

        /** Never falls, though the work starts over when its twin moves. */
        private void advance(double done) {
            if (done > share) {
                share = done;
                if (caller != null) {
                    caller.accept(done);
                }
            }
        }

        void hear(Kind kind, byte[] value) {
            try {
                if (kind == Kind.PROGRESS) {
                    lastHeard = clock.millis();
                    advance(VersionedJson.decode(value, QuestionTopic.Share.class)
                            .share());
                } else if (kind == Kind.ANSWER) {
                    pieces.add(VersionedJson.decode(value, QuestionTopic.Piece.class), question.answerType())
                            .ifPresent(answer::complete);
                }
            } catch (RuntimeException e) {
                answer.completeExceptionally(e);
            }
        }
    }
}
