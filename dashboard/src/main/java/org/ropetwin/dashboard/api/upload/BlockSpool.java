package org.ropetwin.dashboard.api.upload;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import org.ropetwin.core.Samples;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.RecordedEvent;

/** One channel's blocks on disk: written in one go, then taken back a stretch of time at a time. */
final class BlockSpool implements AutoCloseable {
    private final Path file;
    private final DataOutputStream out;
    private final DataInputStream in;
    private int blocks;
    private Samples rest = new Samples(new long[0], new double[0], 0);

    BlockSpool(Path file) throws IOException {
        this.file = file;
        out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)));
        in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)));
    }

    void add(Samples block) {
        byte[] bytes = new RecordedEvent(0, new Event.Readings("", block)).encode();
        try {
            out.writeInt(bytes.length);
            out.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        blocks++;
    }

    /** Gives what has not been taken yet, up to and including a time. */
    void takeUntil(long time, Consumer<Samples> sink) throws IOException {
        out.flush();
        while (rest.size() > 0 || blocks > 0) {
            if (rest.size() == 0) {
                rest = ((Event.Readings) RecordedEvent.decode(in.readNBytes(in.readInt()))
                                .event())
                        .samples();
                blocks--;
                continue;
            }
            int found = Arrays.binarySearch(rest.times(), time);
            int count = found >= 0 ? found + 1 : -found - 1;
            if (count == 0) {
                return;
            }
            sink.accept(rest.slice(0, count));
            rest = rest.slice(count, rest.size());
        }
    }

    @Override
    public void close() throws IOException {
        try (in;
                out) {
            Files.deleteIfExists(file);
        }
    }
}
