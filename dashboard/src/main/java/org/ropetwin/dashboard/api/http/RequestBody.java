package org.ropetwin.dashboard.api.http;

import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.ServerHttpRequest;
import io.micronaut.http.exceptions.ContentLengthExceededException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.mechanics.BadInputException;

/** Reads a request's body, unpacked and within a limit. */
final class RequestBody {
    private RequestBody() {}

    /** Counts what arrives as well as what was announced, since a body may be chunked or packed. */
    static void copy(HttpRequest<?> request, OutputStream out, long most) {
        if (request.getContentLength() > most) {
            throw tooLarge(most);
        }
        try (InputStream sent = ((ServerHttpRequest<?>) request).byteBody().toInputStream();
                InputStream in = unpacked(sent, request.getHeaders().get(HttpHeaders.CONTENT_ENCODING))) {
            byte[] buffer = new byte[8192];
            long total = 0;
            for (int n = in.read(buffer); n >= 0; n = in.read(buffer)) {
                total += n;
                if (total > most) {
                    throw tooLarge(most);
                }
                write(out, buffer, n);
            }
        } catch (IOException e) {
            throw e.getCause() instanceof ContentLengthExceededException
                    ? tooLarge(most)
                    : new BadInputException("The body was cut short, or is not packed as its Content-Encoding says", e);
        }
    }

    private static InputStream unpacked(InputStream sent, @Nullable String encoding) throws IOException {
        return switch (encoding == null ? "" : encoding.toLowerCase(Locale.ROOT)) {
            // Some loggers put their character set in this header.
            case "", "identity", "utf-8" -> sent;
            case "deflate" -> new InflaterInputStream(sent);
            case "gzip", "x-gzip" ->
                new GZIPInputStream(new BufferedInputStream(sent) {
                    /** Or the JDK would drop a further gzip member that has not arrived yet. */
                    @Override
                    public synchronized int available() {
                        return 1;
                    }
                });
            default ->
                throw new Problem(
                        HttpStatus.UNSUPPORTED_MEDIA_TYPE,
                        "Content-Encoding: '" + encoding + "' is not read. Use gzip, or none");
        };
    }

    /** A failure here is ours, not the sender's. */
    private static void write(OutputStream out, byte[] buffer, int count) {
        try {
            out.write(buffer, 0, count);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Problem tooLarge(long most) {
        return new Problem(
                HttpStatus.REQUEST_ENTITY_TOO_LARGE,
                "The body is larger than the " + most + " bytes that this route takes");
    }
}
