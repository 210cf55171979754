package org.ropetwin.dashboard.api.http;

import com.fasterxml.jackson.annotation.JsonValue;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.MutableHttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.view.BreakCounts;

/** Answers, written with the same JSON mapping as the command line's. */
public final class Responses {
    private Responses() {}

    public enum Effect {
        CREATED,
        CHANGED,
        UNCHANGED;

        @JsonValue
        String word() {
            return Fields.word(this);
        }
    }

    /** {@code warnings} is absent where there are none. */
    public record Outcome(
            Effect outcome,
            @Nullable String id,
            @Nullable List<String> warnings,
            @Nullable BreakCounts breaks) {}

    public static MutableHttpResponse<byte[]> json(Object document) {
        return HttpResponse.ok(Json.bytes(document)).contentType(MediaType.APPLICATION_JSON_TYPE);
    }

    public static MutableHttpResponse<byte[]> text(String mediaType, String text) {
        return HttpResponse.ok(text.getBytes(StandardCharsets.UTF_8)).contentType(mediaType + "; charset=utf-8");
    }

    /** Throws a {@link Problem} if the twin did not take the statement. */
    public static Effect accepted(Reply reply) {
        String problem = Objects.requireNonNullElse(reply.problem(), "The twin did not take this");
        return switch (reply.outcome()) {
            case REFUSED -> throw Problem.badInput(problem);
            case NOT_FOUND -> throw new Problem(HttpStatus.NOT_FOUND, problem);
            case CREATED -> Effect.CREATED;
            case CHANGED -> Effect.CHANGED;
            case UNCHANGED -> Effect.UNCHANGED;
        };
    }

    /** Throws as {@link #accepted} does. */
    public static MutableHttpResponse<byte[]> of(Reply reply) {
        Effect effect = accepted(reply);
        return json(new Outcome(
                        effect, reply.id(), reply.warnings().isEmpty() ? null : reply.warnings(), reply.breaks()))
                .status(effect == Effect.CREATED ? HttpStatus.CREATED : HttpStatus.OK);
    }

    /** A Content-Disposition whose file name is safe whatever a user called the thing. */
    public static String attachment(String fileName) {
        return "attachment; filename=\"" + fileName.replaceAll("[^A-Za-z0-9._-]+", "-") + "\"";
    }
}
