package org.ropetwin.ingest.file.delimited;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.TempFiles;
import org.ropetwin.ingest.file.series.RowBatch;

/** Parts the samples of many channels that come mixed, through one temporary file and a bounded amount of memory. */
final class SampleSpool implements Closeable {
    private static final int CHUNK = 4096;
    private static final int FIRST_ROOM = 16;
    private static final int MOST_ROOM = 1 << 19;
    private static final int SAMPLE_BYTES = Long.BYTES + Double.BYTES + Integer.BYTES;
    private static final int HEAD_BYTES = Long.BYTES;
    private static final RowBatch EMPTY = new RowBatch(1, 0);

    private final Path file;
    private final FileChannel out;
    private final List<Track> tracks = new ArrayList<>();
    private ByteBuffer bytes = buffer(8);
    private long written;
    private int room;

    SampleSpool(TempFiles scratch) throws IOException {
        file = scratch.file();
        out = FileChannel.open(file, StandardOpenOption.WRITE);
    }

    private static ByteBuffer buffer(int chunks) {
        return ByteBuffer.allocate(chunks * (HEAD_BYTES + CHUNK * SAMPLE_BYTES)).order(ByteOrder.nativeOrder());
    }

    Track track() {
        tracks.add(new Track());
        return tracks.get(tracks.size() - 1);
    }

    /** The samples of one channel, in the order of the file. */
    final class Track {
        private RowBatch held = EMPTY;
        /** For each chunk, where it lies in the file and how many samples it has. */
        private long[] chunks = new long[2];

        private int chunkCount;

        void add(long time, double value, long line) {
            if (held.full()) {
                makeRoom();
            }
            held.values[0][held.size] = value;
            held.add(time, line);
        }

        private void makeRoom() {
            if (held.size == CHUNK) {
                write();
                return;
            }
            if (room > MOST_ROOM) {
                writeAll();
            }
            room += Math.max(FIRST_ROOM, held.size);
            if (held.size == 0) {
                held = new RowBatch(1, FIRST_ROOM);
            } else {
                held.grow();
            }
        }

        private void write() {
            int size = held.size;
            if (bytes.remaining() < HEAD_BYTES + size * SAMPLE_BYTES) {
                flush();
            }
            chunks = 2 * chunkCount < chunks.length ? chunks : Arrays.copyOf(chunks, 2 * chunks.length);
            chunks[2 * chunkCount] = written + bytes.position();
            chunks[2 * chunkCount++ + 1] = size;
            bytes.putLong(held.firstLine);
            bytes.asLongBuffer().put(held.times, 0, size);
            skip(bytes, size * Long.BYTES).asDoubleBuffer().put(held.values[0], 0, size);
            skip(bytes, size * Double.BYTES).asIntBuffer().put(held.lines, 0, size);
            skip(bytes, size * Integer.BYTES);
            held.size = 0;
        }
    }

    private static ByteBuffer skip(ByteBuffer buffer, int bytes) {
        return buffer.position(buffer.position() + bytes);
    }

    private void writeAll() {
        for (Track track : tracks) {
            if (track.held.size > 0) {
                track.write();
            }
            track.held = EMPTY;
        }
        room = 0;
    }

    private void flush() {
        try {
            for (bytes.flip(); bytes.hasRemaining(); ) {
                written += out.write(bytes);
            }
            bytes.clear();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Ends the writing and frees its memory. The tracks can then be read. */
    @Override
    public void close() throws IOException {
        try (out) {
            writeAll();
            flush();
            bytes = buffer(0);
        }
    }

    Reader reader() throws IOException {
        return new Reader();
    }

    final class Reader implements Closeable {
        private final FileChannel in = FileChannel.open(file);
        private final ByteBuffer chunk = buffer(1);
        private final RowBatch rows = new RowBatch(1, CHUNK);

        private Reader() throws IOException {}

        void read(Track track, Consumer<RowBatch> taker) throws IOException {
            for (int i = 0; i < track.chunkCount; i++) {
                int size = (int) track.chunks[2 * i + 1];
                Input.readFully(in, chunk.clear().limit(HEAD_BYTES + size * SAMPLE_BYTES), track.chunks[2 * i]);
                rows.firstLine = chunk.getLong();
                chunk.asLongBuffer().get(rows.times, 0, size);
                skip(chunk, size * Long.BYTES).asDoubleBuffer().get(rows.values[0], 0, size);
                skip(chunk, size * Double.BYTES).asIntBuffer().get(rows.lines, 0, size);
                rows.size = size;
                taker.accept(rows);
            }
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
