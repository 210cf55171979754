package org.ropetwin.ingest.file.format.tdms;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.format.array.NumberCursor;
import org.ropetwin.ingest.file.format.array.NumberType;
import org.ropetwin.ingest.file.format.array.PagedFile;
import org.ropetwin.ingest.file.format.array.StoredTexts;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.TempFiles;

/** Where the values of one channel lie. Evenly spaced blocks are one entry, and all but the newest entries are kept on disk. */
final class TdmsRuns {
    private static final int FIELDS = 6;
    private static final int PAGE_BYTES = 64 * FIELDS * Long.BYTES;

    /** {@code blocks} blocks, {@code spacing} bytes apart, of {@code count} values, {@code stride} bytes apart. */
    record Run(long position, long count, long stride, ByteOrder order, long blocks, long spacing) {}

    /** The temporary file that the channels of one TDMS file share. */
    static final class Overflow {
        private final TempFiles scratch;
        private @Nullable FileChannel file;

        Overflow(TempFiles scratch) {
            this.scratch = scratch;
        }

        private FileChannel file() throws IOException {
            if (file == null) {
                file = scratch.keep(
                        FileChannel.open(scratch.file(), StandardOpenOption.READ, StandardOpenOption.WRITE));
            }
            return file;
        }
    }

    private final Overflow overflow;
    private final List<Long> pages = new ArrayList<>();
    private final List<Run> newest = new ArrayList<>();

    TdmsRuns(Overflow overflow) {
        this.overflow = overflow;
    }

    void add(Run run) throws IOException {
        Run last = newest.isEmpty() ? null : newest.get(newest.size() - 1);
        if (last != null
                && run.blocks == 1
                && last.count == run.count
                && last.stride == run.stride
                && last.order.equals(run.order)) {
            long spacing = last.blocks == 1 ? run.position - last.position : last.spacing;
            if (run.position == last.position + last.blocks * spacing) {
                newest.set(
                        newest.size() - 1,
                        new Run(last.position, last.count, last.stride, last.order, last.blocks + 1, spacing));
                return;
            }
        }
        if (newest.size() * FIELDS * Long.BYTES == PAGE_BYTES) {
            spill();
        }
        newest.add(run);
    }

    private void spill() throws IOException {
        ByteBuffer page = ByteBuffer.allocate(PAGE_BYTES);
        for (Run run : newest) {
            page.putLong(run.position)
                    .putLong(run.count)
                    .putLong(run.stride)
                    .putLong(run.order.equals(ByteOrder.BIG_ENDIAN) ? 1 : 0)
                    .putLong(run.blocks)
                    .putLong(run.spacing);
        }
        FileChannel file = overflow.file();
        pages.add(file.position());
        for (page.flip(); page.hasRemaining(); ) {
            file.write(page);
        }
        newest.clear();
    }

    private List<Run> page(int number) throws IOException {
        if (number >= pages.size()) {
            return newest;
        }
        ByteBuffer page = ByteBuffer.allocate(PAGE_BYTES);
        Input.readFully(overflow.file(), page, pages.get(number));
        List<Run> runs = new ArrayList<>();
        while (page.hasRemaining()) {
            runs.add(new Run(
                    page.getLong(),
                    page.getLong(),
                    page.getLong(),
                    page.getLong() == 1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                    page.getLong(),
                    page.getLong()));
        }
        return runs;
    }

    /** A place among the values, which moves from the first to the last. */
    private final class Place {
        private Iterator<Run> rest = Collections.emptyIterator();
        private int nextPage;
        private long block;
        Run run = new Run(0, 0, 0, ByteOrder.LITTLE_ENDIAN, 1, 0);
        long index;

        /** Moves on if this block is used up, and returns where the block starts. */
        long block() throws IOException {
            if (index == run.count) {
                index = 0;
                if (++block == run.blocks) {
                    rest = rest.hasNext() ? rest : page(nextPage++).iterator();
                    run = rest.next();
                    block = 0;
                }
            }
            return run.position + block * run.spacing;
        }
    }

    NumberCursor numbers(PagedFile file, NumberType type) {
        Place place = new Place();
        return (into, count) -> {
            for (int done = 0; done < count; ) {
                long start = place.block();
                int part = (int) Math.min(count - done, place.run.count - place.index);
                file.numbers(
                        start + place.index * place.run.stride,
                        place.run.stride,
                        type,
                        place.run.order,
                        into,
                        done,
                        done + part);
                place.index += part;
                done += part;
            }
        };
    }

    /** A block of texts is where each one ends, and then their bytes. */
    StoredTexts.Reader texts(PagedFile file) {
        Place place = new Place();
        return () -> {
            long start = place.block();
            long index = place.index++;
            int from = index == 0 ? 0 : file.intAt(start + 4 * (index - 1), place.run.order);
            int to = file.intAt(start + 4 * index, place.run.order);
            return file.text(start + 4 * place.run.count + from, to - from);
        };
    }
}
