package org.ropetwin.ingest.file.format.array;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.ropetwin.ingest.file.input.FileLimits;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.TempFiles;
import org.ropetwin.ingest.file.input.TextInput;

/** A file that is read at any place, through a cache of bounded size. */
public final class PagedFile {
    private static final int PAGE = 1 << 16;

    /** Pages overlap by the widest number, so that none is split. */
    private static final int OVERLAP = 16;

    public final long size;
    private final FileChannel file;
    private final BlockCache<Long> pages = new BlockCache<>();
    private long current = -1;
    private ByteBuffer page = ByteBuffer.allocate(0);

    public PagedFile(Path path, TempFiles scratch) throws IOException {
        file = scratch.keep(FileChannel.open(path));
        size = file.size();
    }

    private int turnTo(long position, int bytes, ByteOrder order) throws IOException {
        if (position < 0 || position > size - bytes) {
            throw new EOFException();
        }
        long start = position - position % PAGE;
        if (start != current) {
            page = ByteBuffer.wrap(pages.get(start, () -> {
                ByteBuffer read = ByteBuffer.allocate((int) Math.min(PAGE + OVERLAP, size - start));
                Input.readFully(file, read, start);
                return read.array();
            }));
            current = start;
        }
        page.order(order);
        return (int) (position - start);
    }

    public int intAt(long position, ByteOrder order) throws IOException {
        int at = turnTo(position, 4, order);
        return page.getInt(at);
    }

    public long longAt(long position, ByteOrder order) throws IOException {
        int at = turnTo(position, 8, order);
        return page.getLong(at);
    }

    public double numberAt(long position, NumberType type, ByteOrder order) throws IOException {
        int at = turnTo(position, type.bytes, order);
        return type.at(page, at);
    }

    /** Reads numbers that lie {@code stride} bytes apart into {@code into[from, to)}. */
    public void numbers(long position, long stride, NumberType type, ByteOrder order, double[] into, int from, int to)
            throws IOException {
        for (int i = from; i < to; ) {
            long at = turnTo(position + (i - from) * stride, type.bytes, order);
            for (int last = page.limit() - type.bytes; i < to && at <= last; at += stride) {
                into[i++] = type.at(page, (int) at);
            }
        }
    }

    public String text(long position, int length) throws IOException {
        if (length < 0 || length > size - position) {
            throw new EOFException();
        }
        byte[] bytes = new byte[Math.min(length, FileLimits.LINE_BYTES)];
        for (int done = 0; done < bytes.length; ) {
            int at = turnTo(position + done, 1, ByteOrder.LITTLE_ENDIAN);
            int part = Math.min(bytes.length - done, page.limit() - at);
            page.get(at, bytes, done, part);
            done += part;
        }
        return TextInput.decode(bytes, 0, bytes.length);
    }
}
