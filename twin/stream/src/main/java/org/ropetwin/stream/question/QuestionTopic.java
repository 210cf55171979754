package org.ropetwin.stream.question;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.core.fleet.UnavailableException;
import org.ropetwin.core.question.Question;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.stream.kafka.SharedProducer;
import org.ropetwin.stream.kafka.VersionedJson;

/** What instances say to each other about a question. A record's key is its kind, a slash and the question's id. */
@SuppressWarnings("FutureReturnValueIgnored") // A question is repeated until it is answered, so any record may be lost.
final class QuestionTopic {
    private static final int PIECE_BYTES = 512 << 10;

    enum Kind {
        /** An {@link Asked}. Its repeats show that the asker still waits. */
        QUESTION,
        /** A {@link Share}, in reply to each repeat. */
        PROGRESS,
        /** A {@link Piece}. */
        ANSWER,
        /** No value: the asker waits no longer. */
        WITHDRAWN
    }

    record Key(Kind kind, String id) {
        static Key parse(String key) {
            int slash = key.indexOf('/');
            return new Key(Kind.valueOf(key.substring(0, slash).toUpperCase(Locale.ROOT)), key.substring(slash + 1));
        }
    }

    /** {@code after} is the offset that the twin should have applied, if it can within {@code waitMillis}. */
    record Asked(String asset, Question<?> question, long after, long waitMillis) {}

    record Share(double share) {}

    enum Fault {
        BAD_INPUT,
        UNAVAILABLE,
        FAILED
    }

    /** A piece of an answer, or of the message of a {@code fault}. {@code by} tells apart two answers to one question. */
    record Piece(
            String by,
            int index,
            boolean last,
            byte[] bytes,
            @Nullable Fault fault) {}

    /** Puts the pieces of one question's answers together. */
    static final class Pieces {
        private final Map<String, ByteArrayOutputStream> answers = new HashMap<>();

        /** Empty until an answer is whole. Throws if it is a fault. */
        <A> Optional<A> add(Piece piece, Class<A> type) {
            ByteArrayOutputStream bytes = answers.computeIfAbsent(piece.by(), by -> new ByteArrayOutputStream());
            if (bytes.size() != piece.index() * PIECE_BYTES) {
                return Optional.empty();
            }
            bytes.writeBytes(piece.bytes());
            if (!piece.last()) {
                return Optional.empty();
            }
            if (piece.fault() == null) {
                return Optional.of(Json.read(bytes.toByteArray(), type));
            }
            String message = bytes.toString(StandardCharsets.UTF_8);
            throw switch (piece.fault()) {
                case BAD_INPUT -> new BadInputException(message);
                case UNAVAILABLE -> new UnavailableException(message, null);
                case FAILED -> new IllegalStateException(message);
            };
        }
    }

    private final String topic;
    private final SharedProducer producer;

    QuestionTopic(String topic, SharedProducer producer) {
        this.topic = topic;
        this.producer = producer;
    }

    void send(Kind kind, String id, @Nullable Object value) {
        producer.send(
                topic,
                0,
                kind.name().toLowerCase(Locale.ROOT) + '/' + id,
                value == null ? null : VersionedJson.encode(value));
    }

    void answer(String id, Object answer) {
        sendPieces(id, Json.bytes(answer), null);
    }

    void fail(String id, Throwable failure) {
        Fault fault = failure instanceof BadInputException
                ? Fault.BAD_INPUT
                : failure instanceof UnavailableException ? Fault.UNAVAILABLE : Fault.FAILED;
        String message = fault == Fault.FAILED ? failure.toString() : String.valueOf(failure.getMessage());
        sendPieces(id, message.getBytes(StandardCharsets.UTF_8), fault);
    }

    private void sendPieces(String id, byte[] bytes, @Nullable Fault fault) {
        String by = UUID.randomUUID().toString();
        for (int index = 0; index == 0 || index * PIECE_BYTES < bytes.length; index++) {
            int end = Math.min(bytes.length, (index + 1) * PIECE_BYTES);
            byte[] part = Arrays.copyOfRange(bytes, index * PIECE_BYTES, end);
            send(Kind.ANSWER, id, new Piece(by, index, end == bytes.length, part, fault));
        }
    }
}
