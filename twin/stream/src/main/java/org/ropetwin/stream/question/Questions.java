package org.ropetwin.stream.question;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.core.question.Question;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.stream.kafka.Futures;
import org.ropetwin.stream.kafka.SharedProducer;
import org.ropetwin.stream.kafka.TopicReader;
import org.ropetwin.stream.kafka.Topics;
import org.ropetwin.stream.kafka.VersionedJson;
import org.ropetwin.stream.log.EventLog;
import org.ropetwin.stream.topology.LocalTwins;
import org.ropetwin.stream.topology.TwinTask;

/**
 * Puts a question to a twin wherever it runs. One that runs elsewhere is asked through a topic, so instances need no
 * port or secret between them. A question is repeated until it is answered, which carries it across a takeover.
 */
@SuppressWarnings("FutureReturnValueIgnored")
public final class Questions implements TopicReader.Handler, AutoCloseable {
    private static final String ASKED = "question/";
    private static final String ANSWERED = "answer/";
    private static final int PIECE_BYTES = 512 << 10;
    private static final long LOOK_AGAIN_MILLIS = 5;
    private static final long ASK_AGAIN_MILLIS = 1_000;

    /** How long an answer waits for the twin to apply what has been acknowledged. A twin that lags more answers as it is. */
    private static final long CATCH_UP_MILLIS = 5_000;

    /** {@code after} is the offset that the twin should have applied, if it can within {@code waitMillis}. */
    record Asked(String asset, Question<?> question, long after, long waitMillis) {}

    /** A piece of an answer. {@code by} tells apart two answers to the same question. */
    record Piece(
            String by,
            int index,
            boolean last,
            byte[] json,
            @Nullable String badInput,
            @Nullable String failure) {}

    private final Topics topics;
    private final SharedProducer producer;
    private final EventLog log;
    private final LocalTwins local;
    private final boolean alone;
    private final Map<String, Inquiry> open = new ConcurrentHashMap<>();
    private final Set<String> answering = ConcurrentHashMap.newKeySet();
    private final ScheduledThreadPoolExecutor pool = new ScheduledThreadPoolExecutor(
            Math.max(4, Runtime.getRuntime().availableProcessors()),
            Futures.threads("questions"),
            new ThreadPoolExecutor.DiscardPolicy());

    public Questions(Topics topics, SharedProducer producer, EventLog log, LocalTwins local, boolean alone) {
        this.topics = topics;
        this.producer = producer;
        this.log = log;
        this.local = local;
        this.alone = alone;
    }

    public CompletableFuture<JsonNode> ask(String asset, Question<?> question) {
        EventLog.Mark mark = log.mark(topics.partition(asset));
        Asked asked = new Asked(
                asset,
                question,
                mark.offset(),
                Math.max(0, mark.millis() + CATCH_UP_MILLIS - System.currentTimeMillis()));
        Inquiry inquiry = new Inquiry(UUID.randomUUID().toString(), asked, true);
        open.put(inquiry.id, inquiry);
        inquiry.answer.whenComplete((answer, failure) -> open.remove(inquiry.id));
        pool.execute(inquiry);
        return Futures.limited(
                inquiry.answer,
                "The twin of " + asset + " did not answer in time. It may be starting, or moving to another instance.");
    }

    @Override
    public void accept(String key, byte @Nullable [] value) {
        if (value == null) {
            return;
        }
        String id = key.substring(key.indexOf('/') + 1);
        Inquiry own = open.get(id);
        if (key.startsWith(ANSWERED) && own != null) {
            own.take(VersionedJson.decode(value, Piece.class));
        } else if (key.startsWith(ASKED) && own == null) {
            Asked asked = VersionedJson.decode(value, Asked.class);
            if (local.task(topics.partition(asked.asset())) != null && answering.add(id)) {
                Inquiry inquiry = new Inquiry(id, asked, false);
                inquiry.answer.whenComplete((answer, failure) -> {
                    if (!inquiry.answer.isCancelled()) {
                        reply(id, answer, failure);
                    }
                    answering.remove(id);
                });
                pool.execute(inquiry);
            }
        }
    }

    private void reply(String id, @Nullable JsonNode answer, @Nullable Throwable failure) {
        String by = UUID.randomUUID().toString();
        byte[] json = answer == null ? new byte[0] : Json.bytes(answer);
        String badInput = failure instanceof BadInputException ? failure.getMessage() : null;
        for (int index = 0; index == 0 || index * PIECE_BYTES < json.length; index++) {
            int end = Math.min(json.length, (index + 1) * PIECE_BYTES);
            Piece piece = new Piece(
                    by,
                    index,
                    end == json.length,
                    Arrays.copyOfRange(json, index * PIECE_BYTES, end),
                    badInput,
                    failure == null ? null : failure.toString());
            producer.send(topics.questions(), 0, ANSWERED + id, VersionedJson.encode(piece));
        }
    }

    @Override
    public void close() {
        pool.shutdown();
        open.values().forEach(inquiry -> inquiry.answer.completeExceptionally(Futures.stopping()));
    }

    private final class Inquiry implements Runnable {
        final String id;
        final CompletableFuture<JsonNode> answer = new CompletableFuture<>();
        private final Asked asked;
        private final boolean own;
        private final long began = System.currentTimeMillis();
        private final Map<String, ByteArrayOutputStream> pieces = new HashMap<>();
        private long lastSent;

        Inquiry(String id, Asked asked, boolean own) {
            this.id = id;
            this.asked = asked;
            this.own = own;
        }

        @Override
        public void run() {
            try {
                if (!answer.isDone()) {
                    attempt(local.task(topics.partition(asked.asset())), System.currentTimeMillis());
                }
            } catch (InvalidStateStoreException moving) {
                // The task is closing; the next attempt finds it gone.
            } catch (RuntimeException | StackOverflowError e) {
                answer.completeExceptionally(e);
            }
            if (!answer.isDone()) {
                pool.schedule(this, LOOK_AGAIN_MILLIS, TimeUnit.MILLISECONDS);
            }
        }

        private void attempt(@Nullable TwinTask task, long now) {
            if (task != null) {
                if (task.settled(asked.asset(), asked.after())
                        || now >= Math.max(began + asked.waitMillis(), task.openedMillis() + CATCH_UP_MILLIS)) {
                    JsonNode given = task.answer(asked.asset(), asked.question());
                    if (given != null) {
                        answer.complete(given);
                    }
                }
            } else if (!own) {
                answer.cancel(false);
            } else if (!alone && now - lastSent >= ASK_AGAIN_MILLIS) {
                lastSent = now;
                producer.send(topics.questions(), 0, ASKED + id, VersionedJson.encode(asked));
            }
        }

        void take(Piece piece) {
            if (piece.failure() != null) {
                answer.completeExceptionally(
                        piece.badInput() != null
                                ? new BadInputException(piece.badInput())
                                : new IllegalStateException(piece.failure()));
                return;
            }
            ByteArrayOutputStream json = pieces.computeIfAbsent(piece.by(), by -> new ByteArrayOutputStream());
            if (json.size() == piece.index() * PIECE_BYTES) {
                json.writeBytes(piece.json());
                if (piece.last()) {
                    answer.complete(Json.read(json.toByteArray(), JsonNode.class));
                }
            }
        }
    }
}
