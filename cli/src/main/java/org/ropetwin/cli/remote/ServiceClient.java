package org.ropetwin.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.output.ProgressLine;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.question.Query;
import org.ropetwin.core.question.Question;
import org.ropetwin.mechanics.BadInputException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * A running service, mixed into the commands that talk to one. Paths are below /api/v1. What the service refuses
 * is thrown as {@link BadInputException}, in its words.
 */
public final class ServiceClient {
    private static final String LOCAL = "http://127.0.0.1:8080";

    @Option(
            names = "--to",
            paramLabel = "URL",
            description = "The service. Commands that always need one default to ROPETWIN_URL, or " + LOCAL + ".")
    private @Nullable String to;

    @Option(
            names = "--token",
            paramLabel = "TOKEN",
            description =
                    "Default: ROPETWIN_TOKEN, then ROPETWIN_ADMIN_TOKEN. Prefer those: other users of a host can see its command lines.")
    private @Nullable String token;

    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    private @Nullable HttpClient http;

    /** Whether {@code --to} was given. */
    public boolean given() {
        return to != null;
    }

    /** Puts each part, escaped, in place of a {@code %s}. */
    public static String path(String template, String... parts) {
        return String.format(
                template, Arrays.stream(parts).map(ServiceClient::escaped).toArray());
    }

    /** Names and values in turn, as a query with its question mark. A null value is left out. */
    public static String query(@Nullable String... namesAndValues) {
        StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
        for (int i = 0; i < namesAndValues.length; i += 2) {
            String value = namesAndValues[i + 1];
            if (value != null) {
                query.add(namesAndValues[i] + "=" + escaped(value));
            }
        }
        return query.toString();
    }

    private static String escaped(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    public JsonNode ask(String asset, Question<?> asked) {
        Query question = asked.query();
        if (question.kind() == Question.Kind.WHAT_IF) {
            return post(path("/assets/%s/what-if", asset), question.parameters());
        }
        boolean alerts = question.kind() == Question.Kind.ALERTS;
        Stream<String> parameters = question.parameters().properties().stream()
                .filter(entry -> !entry.getValue().isNull())
                .flatMap(entry -> Stream.of(entry.getKey(), entry.getValue().asText()));
        String query = query(Stream.concat(alerts ? Stream.of("asset", asset) : Stream.empty(), parameters)
                .toArray(String[]::new));
        return get((alerts
                        ? "/alerts"
                        : twinPath(asset) + "/"
                                + Fields.word(
                                        asked instanceof Question.Structure ? Question.Kind.TWIN : question.kind()))
                + query);
    }

    private static String twinPath(String key) {
        return Structures.isKey(key) ? path("/structures/%s", Structures.name(key)) : path("/assets/%s", key);
    }

    public JsonNode get(String path) {
        return json("GET", path, BodyPublishers.noBody());
    }

    public JsonNode post(String path, Object document) {
        return json("POST", path, BodyPublishers.ofByteArray(Json.bytes(document)));
    }

    public JsonNode put(String path, byte[] body) {
        return json("PUT", path, BodyPublishers.ofByteArray(body));
    }

    void delete(String path) {
        json("DELETE", path, BodyPublishers.noBody());
    }

    /** Posts a file as it is. */
    public JsonNode upload(String path, Path file) {
        return upload(path, new byte[0], file);
    }

    /** The same with some bytes before it. */
    JsonNode upload(String path, byte[] head, Path file) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + ": is a folder. Name its files, or zip it");
        }
        try {
            return json(
                    "POST",
                    path,
                    head.length == 0
                            ? BodyPublishers.ofFile(file)
                            : BodyPublishers.concat(BodyPublishers.ofByteArray(head), BodyPublishers.ofFile(file)));
        } catch (FileNotFoundException e) {
            throw new BadInputException(file + ": no such file", e);
        }
    }

    /** Writes the file only once the service has agreed to send it. */
    public void download(String path, Path file) {
        try (InputStream body = send("GET", path, BodyPublishers.noBody())) {
            Files.copy(body, file, StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot save " + file + ": " + e, e);
        }
    }

    public InputStream open(String path) {
        return send("GET", path, BodyPublishers.noBody());
    }

    private JsonNode json(String method, String path, BodyPublisher body) {
        try (InputStream answer = send(method, path, body)) {
            return Json.MAPPER.readTree(answer);
        } catch (IOException e) {
            throw new UncheckedIOException("The answer from " + base() + " was cut short, or is not from ropetwin", e);
        }
    }

    private InputStream send(String method, String path, BodyPublisher body) {
        HttpRequest request = request(method, path, body).build();
        try {
            HttpResponse<InputStream> response = client().send(request, BodyHandlers.ofInputStream());
            if (response.statusCode() == RemoteJob.RUNNING) {
                response = follow(response);
            }
            if (response.statusCode() / 100 != 2) {
                throw refusal(response);
            }
            return response.body();
        } catch (ConnectException e) {
            throw new UncheckedIOException(
                    "No service answers at " + base() + ". Start one with 'ropetwin serve', or name another with --to",
                    e);
        } catch (IOException e) {
            throw new UncheckedIOException("The request to " + base() + " failed: " + e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted", e);
        }
    }

    /**
     * What takes over a second may become a job, and an upload that would be of no use is refused. A route, or an older service,
     * that knows neither ignores the preference.
     */
    private HttpRequest.Builder request(String method, String path, BodyPublisher body) {
        return HttpRequest.newBuilder(URI.create(base() + "/api/v1" + path))
                .method(method, body)
                .header("Authorization", "Bearer " + secret())
                .header("Prefer", "respond-async, wait=1, handling=strict");
    }

    private HttpResponse<InputStream> follow(HttpResponse<InputStream> accepted)
            throws IOException, InterruptedException {
        RemoteJob job = new RemoteJob(
                (method, path, timeout) -> client().send(
                                request(method, path, BodyPublishers.noBody())
                                        .timeout(timeout)
                                        .build(),
                                BodyHandlers.ofInputStream()),
                accepted);
        try (ProgressLine progress =
                new ProgressLine(Objects.requireNonNull(command).commandLine().getErr(), "working")) {
            return job.await(progress);
        }
    }

    /** The service is up, and failed on this request. */
    static final class Failure extends IllegalStateException {
        private static final long serialVersionUID = 1L;

        Failure(String detail) {
            super(detail);
        }
    }

    private record Refusal(@Nullable String detail) {}

    private RuntimeException refusal(HttpResponse<InputStream> response) throws IOException {
        int status = response.statusCode();
        String detail = base() + " answered with status " + status;
        try (InputStream body = response.body()) {
            if (response.headers().firstValue("Content-Type").orElse("").contains("problem+json")) {
                detail = Objects.requireNonNullElse(
                        Json.MAPPER.readValue(body, Refusal.class).detail(), detail);
            }
        }
        return status / 100 == 4 && status != 429
                ? new BadInputException(detail)
                : status == 500 ? new Failure(detail) : new IllegalStateException(detail);
    }

    private synchronized HttpClient client() {
        if (http == null) {
            http = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .connectTimeout(Duration.ofSeconds(10))
                    .build();
        }
        return http;
    }

    public boolean isOnThisHost() {
        return URI.create(base()).getHost().matches("localhost|127\\.[\\d.]+|\\[::1]");
    }

    public String base() {
        String url = Objects.requireNonNullElse(firstSet(to, System.getenv("ROPETWIN_URL")), LOCAL);
        try {
            URI parsed = new URI(url);
            if (url.matches("https?://.*")
                    && parsed.getHost() != null
                    && parsed.getUserInfo() == null
                    && parsed.getQuery() == null
                    && parsed.getFragment() == null) {
                return url.replaceFirst("(/api/v1)?/*$", "");
            }
        } catch (URISyntaxException e) {
            throw new BadInputException("--to: is not a URL like " + LOCAL + ": " + e.getReason());
        }
        throw new BadInputException("--to: must be a URL like " + LOCAL + ", with no token in it");
    }

    private String secret() {
        String secret = firstSet(token, System.getenv("ROPETWIN_TOKEN"), System.getenv("ROPETWIN_ADMIN_TOKEN"));
        if (secret == null) {
            throw new BadInputException("A token is needed: set ROPETWIN_TOKEN, or give --token");
        }
        if (!secret.matches("[ -~]+")) {
            throw new BadInputException("The token holds a character that no token has. Copy it again");
        }
        return secret;
    }

    private static @Nullable String firstSet(@Nullable String... choices) {
        for (String choice : choices) {
            if (choice != null && !choice.isBlank()) {
                return choice.strip();
            }
        }
        return null;
    }
}
