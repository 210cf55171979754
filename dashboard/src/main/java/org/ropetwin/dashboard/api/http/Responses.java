package org.ropetwin.dashboard.api.http;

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

/** Answers, written with the same JSON mapping as the command line's. */
public final class Responses {
    private Responses() {}

    /** {@code warnings} is absent where there are none. */
    public record Outcome(
            String outcome, @Nullable String id, @Nullable List<String> warnings) {}

    public static MutableHttpResponse<byte[]> json(Object document) {
        return HttpResponse.ok(Json.bytes(document)).contentType(MediaType.APPLICATION_JSON_TYPE);
    }

    public static MutableHttpResponse<byte[]> text(String mediaType, String text) {
        return HttpResponse.ok(text.getBytes(StandardCharsets.UTF_8)).contentType(mediaType + "; charset=utf-8");
    }

    public static MutableHttpResponse<byte[]> of(Reply reply) {
        HttpStatus status = accepted(reply).outcome() == Reply.Outcome.CREATED ? HttpStatus.CREATED : HttpStatus.OK;
        return json(new Outcome(
                        Fields.word(reply.outcome()),
                        reply.id(),
                        reply.warnings().isEmpty() ? null : reply.warnings()))
                .status(status);
    }

    /** @throws Problem if the twin did not take the statement */
    static Reply accepted(Reply reply) {
        String problem = Objects.requireNonNullElse(reply.problem(), "The twin did not take this");
        return switch (reply.outcome()) {
            case REFUSED -> throw Problem.badInput(problem);
            case NOT_FOUND -> throw new Problem(HttpStatus.NOT_FOUND, problem);
            case CREATED, CHANGED, UNCHANGED -> reply;
        };
    }

    /** A Content-Disposition whose file name is safe whatever a user called the thing. */
    public static String attachment(String fileName) {
        return "attachment; filename=\"" + fileName.replaceAll("[^A-Za-z0-9._-]+", "-") + "\"";
    }
}
