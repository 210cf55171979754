package org.ropetwin.dashboard.api.asset;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLGenerator;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MutableHttpResponse;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ropetwin.core.Json;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.fleet.SharedTable;
import org.ropetwin.core.twin.Preconditions;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Problem;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.work.Waiting;

/** Reading, saving and deleting the definition of a rope or a structure, with its version and the comments in its text. */
@Singleton
final class Definitions {
    private static final int FORMAT = 1;

    /** From a # that starts a word outside quotes. */
    private static final Pattern COMMENT =
            Pattern.compile("(?m)^(?:\"[^\"\\n]*+\"|(?<=[\\s\\[{,])'[^'\\n]*+'|[^#\\n]|(?<=\\S)#)*+(#.*)$");

    /** The YAML as it was typed, kept only if it has comments. {@code version} is that of the definition that it gave. */
    private record Text(int format, String version, String yaml) {}

    private final Fleet fleet;
    private final SharedTable texts;

    Definitions(Fleet fleet) {
        this.fleet = fleet;
        texts = fleet.table("definition-texts");
    }

    private Optional<Text> text(String id) {
        return texts.get(id)
                .map(stored -> Json.MAPPER.convertValue(stored, Text.class))
                .filter(text -> text.format() == FORMAT);
    }

    /** It changes with the comments too. */
    private String tag(Asset asset) {
        return Preconditions.version(asset.definition())
                + text(asset.id())
                        .map(text -> "-" + Preconditions.version(Json.tree(text)))
                        .orElse("");
    }

    /** As JSON, or as YAML if the caller asks for it. */
    HttpResponse<byte[]> read(Call call, Asset asset, JsonNode document) throws IOException {
        return (call.header(HttpHeaders.ACCEPT).contains("yaml")
                        ? Responses.text("application/yaml", yaml(asset, document))
                        : Responses.json(document))
                .header(HttpHeaders.ETAG, '"' + tag(asset) + '"');
    }

    private String yaml(Asset asset, JsonNode document) throws IOException {
        Optional<Text> typed = text(asset.id());
        if (typed.isPresent() && typed.get().version().equals(Preconditions.version(asset.definition()))) {
            return typed.get().yaml();
        }
        String written = YAMLMapper.builder()
                .disable(YAMLGenerator.Feature.WRITE_DOC_START_MARKER)
                .disable(YAMLGenerator.Feature.SPLIT_LINES)
                .enable(YAMLGenerator.Feature.MINIMIZE_QUOTES, YAMLGenerator.Feature.ALWAYS_QUOTE_NUMBERS_AS_STRINGS)
                .build()
                .writeValueAsString(document);
        // A sheet or a program has changed it since, and the comments have lost their places.
        return typed.map(text -> COMMENT.matcher(text.yaml())
                        .results()
                        .map(found -> found.group(1) + "\n")
                        .collect(Collectors.joining(
                                "", written + "# Comments from before the last import or change by a program:\n", "")))
                .orElse(written);
    }

    /** {@code present} is what the caller would have read, which for a structure may be only what its ropes imply. */
    void requireUnchanged(Call call, Optional<Asset> present, String name) {
        call.requireVersion(present.map(this::tag).orElse(null), "The definition of " + name);
    }

    /** {@code before} is the definition that {@link #requireUnchanged} saw, if the twin has one. */
    Reply save(Call call, String id, Optional<Asset> before, Event.Statement statement, byte[] body) {
        Reply reply = Waiting.on(fleet.submit(
                id,
                !call.isConditional()
                        ? statement
                        : Preconditions.replacing(
                                before.map(asset -> Preconditions.version(asset.definition()))
                                        .orElse(Preconditions.NO_VERSION),
                                statement)));
        if (Preconditions.CHANGED_MEANWHILE.equals(reply.problem())) {
            throw Problem.changedMeanwhile("The definition");
        }
        String typed = new String(body, StandardCharsets.UTF_8).replace("\uFEFF", "");
        if (reply.problem() == null && !typed.stripLeading().startsWith("{")) {
            // Text in another encoding is not kept.
            boolean commented = COMMENT.matcher(typed).find() && typed.indexOf('\uFFFD') < 0 && typed.indexOf(0) < 0;
            if (commented || texts.get(id).isPresent()) {
                Waiting.on(texts.put(
                        id,
                        commented
                                ? Json.tree(new Text(
                                        FORMAT,
                                        Preconditions.version(statement.body().path("asset")),
                                        typed))
                                : null));
            }
        }
        return reply;
    }

    /** With the version that is now in force, so that an editor can go on. */
    HttpResponse<byte[]> saved(String id, Reply reply) {
        MutableHttpResponse<byte[]> response = Responses.of(reply);
        fleet.asset(id).ifPresent(asset -> response.header(HttpHeaders.ETAG, '"' + tag(asset) + '"'));
        return response;
    }

    void delete(Call call, Asset asset) {
        requireUnchanged(call, Optional.of(asset), asset.name());
        Reply reply = Waiting.on(fleet.submit(
                asset.id(),
                Event.Statement.of(call.by(), Json.MAPPER.createObjectNode().put("type", "deletion"))));
        if (reply.outcome() == Reply.Outcome.REFUSED) {
            throw new Problem(HttpStatus.CONFLICT, String.valueOf(reply.problem()));
        }
        Responses.accepted(reply);
        Waiting.on(texts.put(asset.id(), null));
    }
}
