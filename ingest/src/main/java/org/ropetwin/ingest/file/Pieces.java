package org.ropetwin.ingest.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadFactory;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Cuts a stream into pieces at line ends, has them parsed on all cores, and hands them out in order. */
final class Pieces implements AutoCloseable, ThreadFactory {
    private static final int HELPERS = Math.min(7, Runtime.getRuntime().availableProcessors() - 1);
    private static final int AHEAD = 4 * (HELPERS + 1);

    private record Job(Piece piece, FutureTask<Piece> task) {}

    private final InputStream in;
    private final Layout layout;
    private final List<Column> wanted;
    private final int pieceBytes;
    private final Deque<Job> jobs = new ArrayDeque<>();
    private @Nullable ExecutorService helpers;
    private @Nullable Piece spare;
    private byte[] carried = new byte[0];
    private boolean drained;
    private boolean longLine;

    private Pieces(InputStream in, Layout layout, List<Column> wanted, int pieceBytes) {
        this.in = in;
        this.layout = layout;
        this.wanted = wanted;
        this.pieceBytes = pieceBytes;
    }

    /** Gives {@code taker} the rows up to the first fault, if any, which is then thrown. */
    static void read(Text text, Layout layout, List<Column> wanted, int pieceBytes, Consumer<Piece> taker)
            throws IOException {
        Sample.Line first = layout.header().data().get(0);
        long line = first.number();
        try (InputStream in = text.open();
                Pieces pieces = new Pieces(in, layout, wanted, pieceBytes)) {
            in.readNBytes(first.offset());
            byte[] rest = new byte[0];
            for (Piece piece = pieces.next(); piece != null; piece = pieces.next()) {
                if (rest.length > 0) {
                    // It was cut inside a quoted cell, so it has to be parsed again.
                    piece.prepend(rest);
                    piece.run();
                }
                piece.rows.firstLine = line;
                taker.accept(piece);
                line += piece.lines;
                if (piece.fault != null) {
                    throw text.input.problem(line, piece.fault);
                }
                rest = Arrays.copyOfRange(piece.text, piece.parsed, piece.size);
                if (rest.length > (piece.last ? 0 : Limits.LINE_BYTES)) {
                    throw text.tooLong(line);
                }
            }
            if (pieces.longLine) {
                throw text.tooLong(line);
            }
        }
    }

    /** The next piece, parsed, which is valid until the next call; or null at the end. */
    private @Nullable Piece next() throws IOException {
        while (!drained && jobs.size() < AHEAD) {
            Piece piece = spare != null ? spare : new Piece(layout, wanted);
            spare = null;
            fill(piece);
            Job job = new Job(piece, new FutureTask<>(piece, piece));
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

    private void fill(Piece piece) throws IOException {
        int size = carried.length;
        piece.makeRoom(size + pieceBytes + 1024);
        System.arraycopy(carried, 0, piece.text, 0, size);
        int whole = 0;
        while (whole == 0 && !drained) {
            piece.makeRoom(size + pieceBytes);
            int read = in.readNBytes(piece.text, size, pieceBytes);
            size += read;
            piece.last = read < pieceBytes;
            whole = piece.last ? size : Text.afterLastLine(piece.text, size);
            longLine = whole == 0 && size > Limits.LINE_BYTES;
            drained = piece.last || longLine;
        }
        piece.size = whole;
        carried = Arrays.copyOfRange(piece.text, whole, size);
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
