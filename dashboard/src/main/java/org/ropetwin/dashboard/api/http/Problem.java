package org.ropetwin.dashboard.api.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MutableHttpResponse;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ropetwin.core.Json;

/** A refusal, answered as an RFC 9457 problem document. */
public final class Problem extends RuntimeException {
    static final String MEDIA_TYPE = "application/problem+json";

    private static final long serialVersionUID = 1L;
    private static final int LONGEST_LINE = 4000;
    private static final Pattern FIELD = Pattern.compile("([^\\s:,]+): (.*)");

    private final HttpStatus status;
    private final ObjectNode document;
    private boolean worthRetrying;

    public Problem(HttpStatus status, String detail) {
        super(brief(detail), null, false, false);
        this.status = status;
        this.worthRetrying = status == HttpStatus.TOO_MANY_REQUESTS || status == HttpStatus.SERVICE_UNAVAILABLE;
        this.document = Json.MAPPER
                .createObjectNode()
                .put("type", "about:blank")
                .put("title", status.getReason())
                .put("status", status.getCode())
                .put("detail", getMessage());
    }

    /** A message may quote its input, which can be megabytes long. Each line keeps its start, and its end with the cure. */
    private static String brief(String detail) {
        return detail.length() <= LONGEST_LINE
                ? detail
                : detail.lines()
                        .map(line -> line.length() <= LONGEST_LINE
                                ? line
                                : line.substring(0, LONGEST_LINE / 2) + " … "
                                        + line.substring(line.length() - LONGEST_LINE / 2))
                        .collect(Collectors.joining("\n"));
    }

    record FieldError(String field, String message) {}

    /** Messages about input name their field first, one to a line, so a form can show each at its field. */
    static Problem badInput(String given) {
        String message = brief(given);
        List<FieldError> errors = message.lines()
                .map(line -> {
                    Matcher named = FIELD.matcher(line);
                    return named.matches() ? new FieldError(named.group(1), named.group(2)) : new FieldError("", line);
                })
                .toList();
        return new Problem(HttpStatus.BAD_REQUEST, message).with("errors", errors);
    }

    public static Problem changedMeanwhile(String what) {
        return new Problem(
                HttpStatus.PRECONDITION_FAILED,
                what
                        + " has been changed since you read it, so nothing was saved. Read it again, and make your change there");
    }

    public Problem with(String member, Object value) {
        document.set(member, Json.tree(value));
        return this;
    }

    /** Leaves out Retry-After, where the same request would fail the same way. */
    public Problem withoutRetry() {
        worthRetrying = false;
        return this;
    }

    public MutableHttpResponse<byte[]> response() {
        return describe(HttpResponse.status(status));
    }

    MutableHttpResponse<byte[]> describe(MutableHttpResponse<?> response) {
        if (status == HttpStatus.UNAUTHORIZED) {
            response.header(HttpHeaders.WWW_AUTHENTICATE, "Bearer realm=\"ropetwin\"");
        } else if (worthRetrying) {
            response.header(HttpHeaders.RETRY_AFTER, "1");
        }
        return response.contentType(MEDIA_TYPE).body(Json.bytes(document));
    }
}
