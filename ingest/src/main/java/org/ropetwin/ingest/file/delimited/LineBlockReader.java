package org.ropetwin.ingest.file.delimited;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadFactory;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.input.FileLimits;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.layout.FileHead;
import org.ropetwin.ingest.file.layout.TextLayout;

/** Cuts a stream into blocks at line ends, has them parsed on all cores, and hands them out in order. */
final class LineBlockReader implements AutoCloseable, ThreadFactory {
    private static final int HELPERS = Math.min(7, Runtime.getRuntime().availableProcessors() - 1);
    private static final int AHEAD = 4 * (HELPERS + 1);

    private record Job(LineBlock block, FutureTask<LineBlock> task) {}

    private final InputStream in;
    private final TextLayout layout;
    private final Selection wanted;
    private final int pieceBytes;
    private final Deque<Job> jobs = new ArrayDeque<>();
    private @Nullable ExecutorService helpers;
    private @Nullable LineBlock spare;
    private byte[] carried = new byte[0];
    private boolean drained;
    private boolean longLine;

    private LineBlockReader(InputStream in, TextLayout layout, Selection wanted, int pieceBytes) {
        this.in = in;
        this.layout = layout;
        this.wanted = wanted;
        this.pieceBytes = pieceBytes;
    }

    /** Gives {@code taker} the rows up to the first fault, if any, which is then thrown. */
    static void read(TextInput text, TextLayout layout, Selection wanted, int pieceBytes, Consumer<LineBlock> taker)
            throws IOException {
        FileHead.Line first = layout.header().data().get(0);
        long line = first.number();
        try (InputStream in = text.open();
                LineBlockReader blocks = new LineBlockReader(in, layout, wanted, pieceBytes)) {
            in.readNBytes(first.offset());
            byte[] rest = new byte[0];
            for (LineBlock block = blocks.next(); block != null; block = blocks.next()) {
                if (rest.length > 0) {
                    // It was cut inside a quoted cell, so it has to be parsed again.
                    block.prepend(rest);
                    block.run();
                }
                block.rows.firstLine = line;
                taker.accept(block);
                line += block.lines;
                if (block.fault != null) {
                    throw text.input.problem(line, block.fault);
                }
                rest = Arrays.copyOfRange(block.text, block.parsed, block.size);
                if (rest.length > (block.last ? 0 : FileLimits.LINE_BYTES)) {
                    throw text.tooLong(line);
                }
            }
            if (blocks.longLine) {
                throw text.tooLong(line);
            }
        }
    }

    /** The next block, parsed, which is valid until the next call; or null at the end. */
    private @Nullable LineBlock next() throws IOException {
        while (!drained && jobs.size() < AHEAD) {
            LineBlock block = spare != null ? spare : new LineBlock(layout, wanted);
            spare = null;
            fill(block);
            Job job = new Job(block, new FutureTask<>(block, block));
            jobs.add(job);
            if (helpers == null && !drained && HELPERS > 0) {
                helpers = Executors.newFixedThreadPool(HELPERS, this);
            }
            if (helpers != null) {
                helpers.execute(job.task);
            }
        }
        Job first = jobs.peek();
        if (first == null) {
            return null;
        }
        // Rather than wait, parse what no helper has begun. A task that has been started elsewhere returns at once.
        for (Job job : jobs) {
            if (first.task.isDone()) {
                break;
            }
            job.task.run();
        }
        jobs.remove();
        try {
            spare = first.task.get();
            return spare;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        } catch (ExecutionException e) {
            throw new IllegalStateException(e.getCause());
        }
    }

    private void fill(LineBlock block) throws IOException {
        int size = carried.length;
        block.makeRoom(size + pieceBytes + 1024);
        System.arraycopy(carried, 0, block.text, 0, size);
        int whole = 0;
        while (whole == 0 && !drained) {
            block.makeRoom(size + pieceBytes);
            int read = in.readNBytes(block.text, size, pieceBytes);
            size += read;
            block.last = read < pieceBytes;
            whole = block.last ? size : TextInput.afterLastLine(block.text, size);
            longLine = whole == 0 && size > FileLimits.LINE_BYTES;
            drained = block.last || longLine;
        }
        block.size = whole;
        carried = Arrays.copyOfRange(block.text, whole, size);
    }

    @Override
    public Thread newThread(Runnable work) {
        Thread thread = new Thread(work, "file-parser");
        thread.setDaemon(true);
        return thread;
    }

    @Override
    public void close() {
        if (helpers != null) {
            helpers.shutdownNow();
        }
    }
}
