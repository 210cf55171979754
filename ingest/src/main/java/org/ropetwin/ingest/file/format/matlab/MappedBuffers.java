package org.ropetwin.ingest.file.format.matlab;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.TempFiles;
import us.hebi.matlab.mat.format.BufferAllocator;

/** Gives the MAT library, which loads every variable whole, its buffers in a temporary file instead of on the heap. */
final class MappedBuffers implements BufferAllocator {
    private static final int ON_THE_HEAP = 4 << 20;
    private static final int REGION = 64 << 20;

    private final Input input;
    private final TempFiles scratch;
    private @Nullable FileChannel file;
    private ByteBuffer region = ByteBuffer.allocate(0);
    private long given;
    private long mapped;

    MappedBuffers(Input input, TempFiles scratch) {
        this.input = input;
        this.scratch = scratch;
    }

    @Override
    public ByteBuffer allocate(int bytes) {
        given += bytes;
        if (given > Input.mostUnpacked(input.storedBytes)) {
            throw input.unpacksTooFar();
        }
        if (given <= ON_THE_HEAP) {
            return ByteBuffer.allocate(bytes);
        }
        if (region.remaining() < bytes) {
            region = map(Math.max(bytes, REGION));
        }
        ByteBuffer buffer = region.slice(region.position(), bytes);
        region.position(region.position() + bytes);
        return buffer;
    }

    private ByteBuffer map(int bytes) {
        try {
            if (file == null) {
                FileChannel opened = scratch.keep(
                        FileChannel.open(scratch.file(), StandardOpenOption.READ, StandardOpenOption.WRITE));
                // A mapping lasts until it is collected, and would hold the disk space until then.
                scratch.<Closeable>keep(() -> opened.truncate(0));
                file = opened;
            }
            mapped += bytes;
            return file.map(FileChannel.MapMode.READ_WRITE, mapped - bytes, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void release(ByteBuffer buffer) {
        // They all go with the temporary file.
    }
}
