package org.ropetwin.dashboard.api.job;

import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.server.types.files.StreamedFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.dashboard.api.http.ScratchFolder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The body and headers of a 200, which can be sent more than once. The body is in memory or in a scratch file. */
public final class JobResult {
    private static final Logger LOG = LoggerFactory.getLogger(JobResult.class);

    private final MediaType type;
    private final Map<String, String> headers = new LinkedHashMap<>();
    private byte[] bytes;
    private @Nullable Path file;

    private JobResult(String type, byte[] bytes, @Nullable Path file) {
        this.type = MediaType.of(type);
        this.bytes = bytes;
        this.file = file;
    }

    public static JobResult json(Object document) {
        return new JobResult(MediaType.APPLICATION_JSON, Json.bytes(document), null);
    }

    public static JobResult html(String page) {
        return new JobResult("text/html; charset=utf-8", page.getBytes(StandardCharsets.UTF_8), null);
    }

    /** Takes the file over, and deletes it when it is no longer needed. */
    public static JobResult file(String type, Path file) {
        return new JobResult(type, new byte[0], file);
    }

    public JobResult header(String name, String value) {
        headers.put(name, value);
        return this;
    }

    /** So that results which wait to be fetched take no memory. */
    synchronized JobResult moveToDisk(ScratchFolder scratch) {
        if (file == null) {
            file = scratch.write(out -> out.write(bytes));
            bytes = new byte[0];
        }
        return this;
    }

    /** The response can still be sent after {@link #discard}. */
    synchronized HttpResponse<?> response() {
        MutableHttpResponse<?> response =
                file == null ? HttpResponse.ok(bytes).contentType(type) : HttpResponse.ok(opened(file));
        headers.forEach(response::header);
        return response;
    }

    private StreamedFile opened(Path body) {
        try {
            long size = Files.size(body);
            return new StreamedFile(Files.newInputStream(body), type, System.currentTimeMillis(), size);
        } catch (NoSuchFileException discarded) {
            throw new CancellationException();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    synchronized void discard() {
        try {
            if (file != null) {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            LOG.warn("Cannot delete {}. The next start will", file, e);
        }
    }
}
