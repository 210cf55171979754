package org.ropetwin.dashboard.api.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.micronaut.core.annotation.Order;
import io.micronaut.core.order.Ordered;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.ResponseFilter;
import io.micronaut.http.annotation.ServerFilter;
import java.nio.charset.StandardCharsets;
import org.ropetwin.core.Json;

/** A browser that was sent to an address of the API, as for a report, gets a refusal as a page. */
@ServerFilter(ServerFilter.MATCH_ALL_PATTERN)
@Order(Ordered.HIGHEST_PRECEDENCE + 1)
final class ProblemPages {
    @ResponseFilter
    void rewrite(HttpRequest<?> request, MutableHttpResponse<?> response) {
        if ("navigate".equals(request.getHeaders().get("Sec-Fetch-Mode"))
                && Problem.MEDIA_TYPE.equals(response.getHeaders().get(HttpHeaders.CONTENT_TYPE))
                && response.body() instanceof byte[] problem) {
            String detail = Json.read(problem, JsonNode.class)
                    .path("detail")
                    .asText()
                    .replace("&", "&amp;")
                    .replace("<", "&lt;");
            response.getHeaders().remove(HttpHeaders.CONTENT_TYPE);
            response.contentType("text/html; charset=utf-8")
                    .body(("<!doctype html><html lang=en><title>ropetwin</title><main><h1>This cannot be shown</h1><p>"
                                    + detail + "</p></main></html>")
                            .getBytes(StandardCharsets.UTF_8));
        }
    }
}
