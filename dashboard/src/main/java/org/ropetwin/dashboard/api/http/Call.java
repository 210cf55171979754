package org.ropetwin.dashboard.api.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micronaut.core.convert.ArgumentConversionContext;
import io.micronaut.core.type.Argument;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.bind.binders.TypedRequestArgumentBinder;
import io.micronaut.http.server.netty.NettyHttpRequest;
import io.netty.channel.Channel;
import jakarta.inject.Singleton;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Documents;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.core.view.Alert;
import org.ropetwin.dashboard.Dashboard;
import org.ropetwin.dashboard.access.Grant;
import org.ropetwin.dashboard.access.Reach;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.text.ValueList;
import org.ropetwin.mechanics.BadInputException;

/** One request as a route sees it: who made it, its query and its body, read within the limits. */
public record Call(HttpRequest<?> request, Dashboard.Limits limits) {
    /** The request attribute that holds the caller's {@link Grant}. */
    public static final String GRANT = "ropetwin.grant";

    /** The one that holds their {@link Reach}. */
    public static final String REACH = "ropetwin.reach";

    private static final int DOCUMENT_BYTES = 1 << 18;
    /** A time whose "+01:00" was not escaped, so that the plus arrived as a space. */
    private static final Pattern LOST_PLUS = Pattern.compile("^(\\d{4}-\\d\\d-\\d\\dT[\\d:.]+) (\\d\\d:\\d\\d)$");

    public Grant grant() {
        return request.getAttribute(GRANT, Grant.class).orElseThrow();
    }

    public Reach reach() {
        return request.getAttribute(REACH, Reach.class).orElseThrow();
    }

    /** Refuses the request unless the caller's structures cover {@code what}. */
    public void requireWithin(Predicate<Reach> covered, String what) {
        if (!covered.test(reach())) {
            throw new Problem(HttpStatus.FORBIDDEN, reach().outside(what));
        }
    }

    /** Refuses a token that is limited to other twins. {@code what} ends the sentence "may not send". */
    public void requireMaySend(String twin, String what) {
        if (!reach().maySend(twin)) {
            throw new Problem(HttpStatus.FORBIDDEN, "The token '" + by() + "' may not send " + what);
        }
    }

    /** Who signs. An earlier release let a token take the name of the twin's own steps. */
    public String by() {
        return grant().name() + (grant().name().equalsIgnoreCase(Alert.Step.AUTOMATIC) ? " (a token)" : "");
    }

    public String header(String name) {
        return Objects.requireNonNullElse(request.getHeaders().get(name), "");
    }

    /** For a method that serves several routes: the constant whose word ends the path. */
    public <E extends Enum<E>> E lastPathPart(Class<E> type) {
        String word = request.getPath().replaceFirst(".*/([^/]+)/?$", "$1");
        return Enum.valueOf(type, word.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    /** Call it again and again: it learns of a closed connection only after it has been asked once. */
    public boolean isConnected() {
        if (request instanceof NettyHttpRequest<?> netty) {
            Channel connection = netty.getChannelHandlerContext().channel();
            // The server does not read while it owes an answer, and only a read finds the end of the stream.
            connection.read();
            return connection.isActive();
        }
        return true;
    }

    /** Refuses any other parameter: a misspelt {@code dryRun} must not change anything. */
    public Fields query(String... allowed) {
        ObjectNode names = Json.MAPPER.createObjectNode();
        request.getParameters().names().forEach(name -> names.put(name, ""));
        new Fields("", names).allow(allowed);
        return new Fields("", parameters());
    }

    /** The query as it came. An empty parameter is left out, except a flag named alone. */
    public ObjectNode parameters() {
        ObjectNode parameters = Json.MAPPER.createObjectNode();
        request.getParameters().forEach((name, values) -> {
            if (values.size() > 1 && !ReadOptions.REPEATABLE.contains(name)) {
                throw new BadInputException(name + ": is given more than once");
            }
            String value = String.join(ValueList.SEPARATOR, values);
            if (!value.isEmpty()) {
                parameters.put(name, LOST_PLUS.matcher(value).replaceFirst("$1+$2"));
            } else if (name.matches("dryRun|preview|closed|sort|replace|anyway|save|appended")) {
                parameters.put(name, "true");
            }
        });
        return parameters;
    }

    /** A YAML or JSON mapping, whatever the Content-Type says. */
    public ObjectNode document() {
        return mapping(bytes(DOCUMENT_BYTES));
    }

    /** The same with the bytes that it was read from. */
    public Written written() {
        byte[] body = bytes(DOCUMENT_BYTES);
        return new Written(mapping(body), body);
    }

    public record Written(ObjectNode document, byte[] bytes) {}

    /** Refuses the request if it names another version in If-Match, or has If-None-Match: * and there is one. */
    public void requireVersion(@Nullable String present, String what) {
        String expected = header(HttpHeaders.IF_MATCH).strip();
        // A proxy that compresses may have marked the tag as weak.
        boolean matches = present != null && (expected.equals("*") || expected.contains('"' + present + '"'));
        if (!expected.isEmpty() && !matches) {
            throw Problem.changedMeanwhile(what);
        }
        if (present != null && header(HttpHeaders.IF_NONE_MATCH).strip().equals("*")) {
            throw new Problem(
                    HttpStatus.PRECONDITION_FAILED,
                    what + " exists already. Choose another name, or edit that one on its own page");
        }
    }

    public boolean isConditional() {
        return !header(HttpHeaders.IF_MATCH).isEmpty()
                || !header(HttpHeaders.IF_NONE_MATCH).isEmpty();
    }

    /** The same where the body may be left out. */
    public ObjectNode optionalDocument() {
        byte[] body = bytes(DOCUMENT_BYTES);
        return body.length == 0 ? Json.MAPPER.createObjectNode() : mapping(body);
    }

    private static ObjectNode mapping(byte[] body) {
        JsonNode tree = Documents.parse(body, "The body");
        if (tree instanceof ObjectNode object) {
            return object;
        }
        throw new BadInputException(
                "The body must be one JSON object or YAML mapping. To send a file with curl, use --data-binary @FILE");
    }

    public byte[] bytes() {
        return bytes(limits.bodyBytes());
    }

    private byte[] bytes(long most) {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        copyTo(body, Math.min(most, limits.bodyBytes()));
        return body.toByteArray();
    }

    public void copyTo(OutputStream out, long most) {
        RequestBody.copy(request, out, most);
    }

    @Singleton
    static final class Binder implements TypedRequestArgumentBinder<Call> {
        private final Dashboard.Limits limits;

        Binder(Dashboard.Settings settings) {
            limits = settings.limits();
        }

        @Override
        public Argument<Call> argumentType() {
            return Argument.of(Call.class);
        }

        @Override
        public BindingResult<Call> bind(ArgumentConversionContext<Call> context, HttpRequest<?> request) {
            return () -> Optional.of(new Call(request, limits));
        }
    }
}
