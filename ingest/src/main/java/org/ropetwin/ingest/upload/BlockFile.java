package org.ropetwin.ingest.upload;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.ropetwin.core.Samples;
import org.ropetwin.ingest.file.input.Input;

/** Blocks of samples that wait on disk between being read and being stored. */
final class BlockFile implements AutoCloseable {
    /** Where a block is. Times that rise by an even {@code step} are not written. */
    record Place(long offset, int size, long first, long last, long step, long periodMicros) {}

    private final FileChannel file;

    /** Takes the file over, and deletes it. */
    BlockFile(Path path) throws IOException {
        file = FileChannel.open(
                path, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
    }

    Place add(Samples block) {
        int size = block.size();
        long step = Samples.evenStep(block.times(), 0, size);
        ByteBuffer bytes = buffer(size, step);
        bytes.asDoubleBuffer().put(block.values());
        if (step == 0) {
            bytes.asLongBuffer().put(size, block.times());
        }
        try {
            long offset = file.position();
            while (bytes.hasRemaining()) {
                file.write(bytes);
            }
            return new Place(offset, size, block.times()[0], block.times()[size - 1], step, block.periodMicros());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Samples read(Place place) {
        ByteBuffer bytes = buffer(place.size, place.step);
        try {
            Input.readFully(file, bytes, place.offset);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        double[] values = new double[place.size];
        long[] times = new long[place.size];
        bytes.asDoubleBuffer().get(values);
        if (place.step == 0) {
            bytes.asLongBuffer().get(place.size, times);
        } else {
            Arrays.setAll(times, i -> place.first + i * place.step);
        }
        return new Samples(times, values, place.periodMicros);
    }

    private static ByteBuffer buffer(int size, long step) {
        return ByteBuffer.allocate(size * (step == 0 ? Double.BYTES + Long.BYTES : Double.BYTES))
                .order(java.nio.ByteOrder.nativeOrder());
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
