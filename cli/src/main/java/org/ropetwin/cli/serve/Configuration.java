package org.ropetwin.cli.serve;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Documents;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.mechanics.BadInputException;

/** The configuration file, with the environment laid over it, and the command line over that. */
final class Configuration {
    /** The keys that a variable can set: ROPETWIN_ and the key in capitals. */
    private static final List<String> KEYS = List.of(
            "data",
            "host",
            "roles",
            "admin-token",
            "public-url",
            "oidc.issuer",
            "oidc.client-id",
            "oidc.client-secret",
            "oidc.scopes",
            "oidc.groups-claim",
            "oidc.label",
            "oidc.session",
            "log-level",
            "http.port",
            "mqtt.port",
            "tls.certificate",
            "tls.key",
            "limits.body",
            "limits.upload",
            "limits.requests-per-second",
            "limits.free-disk",
            "kafka.servers",
            "kafka.prefix",
            "kafka.partitions",
            "kafka.replicas",
            "kafka.threads",
            "kafka.standbys",
            "kafka.fsync",
            "retention.events",
            "retention.refused",
            "archive.after",
            "archive.folder",
            "archive.s3.bucket",
            "archive.s3.prefix",
            "archive.s3.endpoint",
            "archive.s3.region",
            "archive.s3.access-key",
            "archive.s3.secret-key",
            "heartbeat.url",
            "heartbeat.every",
            "backup.folder",
            "backup.every",
            "backup.keep",
            "influx.url",
            "influx.database",
            "influx.token",
            "influx.username",
            "influx.password",
            "influx.readings");

    private static final String CLIENT = "ROPETWIN_KAFKA_CLIENT_";
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{([A-Za-z_][A-Za-z0-9_]*)}");

    private final Map<String, String> environment;
    private final @Nullable Path file;
    private final ObjectNode tree;

    /** Where a key that is not from the file came from. */
    private final Map<String, String> origins = new HashMap<>();

    Configuration(@Nullable Path named, Map<String, String> environment) {
        this.environment = environment;
        String fromEnvironment = environment.getOrDefault("ROPETWIN_CONFIG", "");
        file = named != null || fromEnvironment.isEmpty() ? named : Path.of(fromEnvironment);
        JsonNode document = file == null ? Json.MAPPER.createObjectNode() : Documents.read(file);
        tree = (ObjectNode) expand(new Fields(String.valueOf(file), document).node());
        for (String key : KEYS) {
            String variable = "ROPETWIN_" + key.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_");
            put(key, environment.get(variable), variable);
        }
        environment.forEach((variable, value) -> {
            if (variable.startsWith(CLIENT)) {
                section(section(tree, "kafka"), "client")
                        .put(
                                variable.substring(CLIENT.length())
                                        .toLowerCase(Locale.ROOT)
                                        .replace('_', '.'),
                                value);
            }
        });
    }

    /** From the command line. Null leaves the key as it is. */
    Configuration set(String key, @Nullable Object value) {
        put(key, value == null ? null : value.toString(), "the command line");
        return this;
    }

    private void put(String key, @Nullable String value, String origin) {
        if (value != null && !value.isEmpty()) {
            String[] path = key.split("\\.", -1);
            ObjectNode parent = tree;
            for (int i = 0; i < path.length - 1; i++) {
                parent = section(parent, path[i]);
            }
            parent.put(path[path.length - 1], value);
            origins.put(key, origin);
        }
    }

    private ObjectNode section(ObjectNode parent, String name) {
        if (parent.hasNonNull(name) && !parent.get(name).isObject()) {
            throw new BadInputException(file + ": " + name + ": expected keys and values");
        }
        return parent.hasNonNull(name) ? (ObjectNode) parent.get(name) : parent.putObject(name);
    }

    private JsonNode expand(JsonNode node) {
        if (node instanceof ObjectNode object) {
            object.properties().forEach(entry -> entry.setValue(expand(entry.getValue())));
        } else if (node instanceof ArrayNode array) {
            for (int i = 0; i < array.size(); i++) {
                array.set(i, expand(array.get(i)));
            }
        } else if (node.isTextual()) {
            return TextNode.valueOf(VARIABLE.matcher(node.asText()).replaceAll(found -> {
                String value = environment.get(found.group(1));
                if (value == null) {
                    throw new BadInputException(
                            file + ": uses " + found.group() + ", which is not set in the environment");
                }
                return Matcher.quoteReplacement(value);
            }));
        }
        return node;
    }

    /** Runs a reader, and says in its errors where the value at fault was set. */
    <T> T read(Function<Fields, T> reader) {
        try {
            return reader.apply(new Fields("", tree));
        } catch (BadInputException e) {
            String problem = String.valueOf(e.getMessage());
            String origin = origins.get(problem.substring(0, Math.max(0, problem.indexOf(':'))));
            throw new BadInputException(
                    origin != null
                            ? problem + " (set by " + origin + ")"
                            : file != null ? file + ": " + problem : problem,
                    e);
        }
    }
}
