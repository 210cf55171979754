package org.ropetwin.dashboard.history;

import com.fasterxml.jackson.databind.JsonNode;
import com.influxdb.client.InfluxDBClient;
import com.influxdb.client.InfluxDBClientFactory;
import com.influxdb.client.InfluxDBClientOptions;
import com.influxdb.client.domain.InfluxQLQuery;
import com.influxdb.client.domain.WritePrecision;
import com.influxdb.exceptions.InfluxException;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.ropetwin.core.Json;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Blocking writes and InfluxQL queries, over the two endpoints that InfluxDB 1, 2 and 3 have in common. */
final class InfluxConnection implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(InfluxConnection.class);
    private static final Pattern DROPPED = Pattern.compile("dropped=(\\d{1,9})");

    private final InfluxSettings settings;
    private final InfluxDBClient client;
    private final AtomicLong rejected = new AtomicLong();

    InfluxConnection(InfluxSettings settings) {
        this.settings = settings;
        OkHttpClient.Builder http = new OkHttpClient.Builder()
                .connectTimeout(Duration.ofSeconds(3))
                .readTimeout(Duration.ofSeconds(30))
                .writeTimeout(Duration.ofSeconds(30))
                // A redirected POST becomes a GET, whose 200 would pass for a stored batch.
                .followRedirects(false)
                .addInterceptor(this::adapt);
        client = InfluxDBClientFactory.create(InfluxDBClientOptions.builder()
                .url(settings.url())
                .org("-")
                .bucket(settings.database())
                .okHttpClient(http)
                .build());
    }

    /** The client writes to /api/v2/write, which servers before 1.8 lack. */
    private Response adapt(Interceptor.Chain chain) throws IOException {
        Request.Builder request = chain.request().newBuilder();
        if (chain.request().url().encodedPath().endsWith("/api/v2/write")) {
            request.url(HttpUrl.get(settings.url())
                    .newBuilder()
                    .addPathSegment("write")
                    .addQueryParameter("db", settings.database())
                    .build());
        }
        if (settings.authorization() != null) {
            request.header("Authorization", settings.authorization());
        }
        Response response = chain.proceed(request.build());
        if (response.isSuccessful() && chain.request().url().encodedPath().endsWith("/query")) {
            checkAnswer(response);
        }
        return response;
    }

    /** A query that fails or is cut short still answers 200, and the client would pass it on as fewer rows. */
    private static void checkAnswer(Response response) throws IOException {
        try {
            JsonNode answer =
                    Json.MAPPER.readTree(response.peekBody(Long.MAX_VALUE).byteStream());
            String error = answer.findPath("error").asText();
            if (!error.isEmpty() && !error.contains("database not found")) {
                throw new IOException(error);
            }
            if (answer.findPath("partial").asBoolean()) {
                throw new IOException(
                        "the server cut its answer short. Ask for fewer rows, or raise its max-row-limit");
            }
        } catch (IOException e) {
            response.close();
            throw e;
        }
    }

    /** Lines that the server will never take are counted and left out. Anything else throws, so that the batch comes again. */
    void write(List<String> lines) throws IOException {
        write(lines, Map.of());
    }

    /** The same, but a line with a tag value too many is replaced by its entry in {@code orElse}. */
    void write(List<String> lines, Map<String, String> orElse) throws IOException {
        try {
            client.getWriteApiBlocking().writeRecord(WritePrecision.NS, String.join("\n", lines));
        } catch (InfluxException e) {
            String reason = String.valueOf(e.getMessage());
            boolean partial = e.status() == 422 || (e.status() == 400 && reason.contains("partial write"));
            boolean badLine = e.status() == 413
                    || (e.status() == 400
                            && (reason.contains("pars")
                                    || reason.contains("type conflict")
                                    || reason.contains("retention")));
            if (!partial && !badLine) {
                throw failure(e);
            }
            Matcher dropped = DROPPED.matcher(reason);
            boolean replaceable = !orElse.isEmpty() && reason.contains("max-values-per-tag");
            if (replaceable && lines.size() == 1) {
                write(List.of(orElse.getOrDefault(lines.get(0), lines.get(0))));
            } else if (!replaceable && partial && dropped.find() && Long.parseLong(dropped.group(1)) > 0) {
                reject(Long.parseLong(dropped.group(1)), reason);
            } else if (lines.size() == 1) {
                reject(1, reason);
            } else {
                // The good lines may have been refused with the bad one.
                write(lines.subList(0, lines.size() / 2), orElse);
                write(lines.subList(lines.size() / 2, lines.size()), orElse);
            }
        }
    }

    void reject(long points, String reason) {
        long before = rejected.getAndAdd(points);
        if (Long.highestOneBit(before) != Long.highestOneBit(before + points)) {
            LOG.warn(
                    "{} has refused {} points for good. The latest reason: {}",
                    settings,
                    before + points,
                    reason.lines().findFirst().orElse(""));
        }
    }

    /** The values of one column. Only checked names and numbers may go into {@code influxQl}. */
    List<String> column(String influxQl, String column) throws IOException {
        try {
            return client
                    .getInfluxQLQueryApi()
                    .queryJSON(new InfluxQLQuery(influxQl, settings.database()))
                    .getResults()
                    .stream()
                    .flatMap(result -> result.getSeries().stream())
                    .flatMap(series -> series.getValues().stream())
                    .map(row -> String.valueOf(row.getValueByKey(column)))
                    .toList();
        } catch (InfluxException e) {
            throw failure(e);
        }
    }

    private IOException failure(InfluxException cause) {
        return new IOException(settings + ": " + cause.getMessage(), cause);
    }

    static boolean isMissingDatabase(IOException failure) {
        return failure.getCause() instanceof InfluxException cause && cause.status() == 404;
    }

    long rejected() {
        return rejected.get();
    }

    @Override
    public void close() {
        client.close();
    }
}
