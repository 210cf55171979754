package org.ropetwin.dashboard.api.upload;

import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpStatus;
import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Documents;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Problem;
import org.ropetwin.dashboard.api.http.ScratchFolder;
import org.ropetwin.ingest.upload.ColumnMap;
import org.ropetwin.mechanics.BadInputException;

/** The body of an upload: the file, on disk, and the map that came before it, if one did. */
record UploadBody(Path file, @Nullable ColumnMap map) implements AutoCloseable {
    private static final int LARGEST_MAP = 1 << 18;

    static UploadBody receive(Call call, int mapBytes, ScratchFolder scratch) throws IOException {
        if (call.header(HttpHeaders.CONTENT_TYPE).startsWith("multipart/")) {
            throw new Problem(
                    HttpStatus.UNSUPPORTED_MEDIA_TYPE,
                    "Send the file's own bytes, not a form. With curl, use --data-binary @FILE");
        }
        if (mapBytes > LARGEST_MAP) {
            throw new BadInputException("map-bytes: a map may have at most " + LARGEST_MAP / 1024 + " KiB");
        }
        Path file = scratch.file();
        ByteArrayOutputStream map = new ByteArrayOutputStream();
        try (OutputStream rest = Files.newOutputStream(file)) {
            OutputStream both = new FilterOutputStream(rest) {
                @Override
                public void write(byte[] bytes, int from, int count) throws IOException {
                    int ofMap = Math.min(count, mapBytes - map.size());
                    map.write(bytes, from, ofMap);
                    rest.write(bytes, from + ofMap, count - ofMap);
                }
            };
            call.copyTo(both, Math.min(call.limits().uploadBytes(), scratch.room()));
            return new UploadBody(
                    file, mapBytes == 0 ? null : ColumnMap.read(Documents.parse(map.toByteArray(), "The map")));
        } catch (IOException | RuntimeException e) {
            Files.deleteIfExists(file);
            throw e;
        }
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(file);
    }
}
