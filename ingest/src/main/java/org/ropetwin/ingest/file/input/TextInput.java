package org.ropetwin.ingest.file.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.ropetwin.mechanics.BadInputException;

/** An input as text. UTF-16 and UTF-32 are turned into UTF-8; UTF-8 and Latin-1 pass through, as digits are the same in both. */
public final class TextInput {
    private static final int SHORT_HEAD = 1 << 16;
    private static final int ENOUGH_LINES = 200;

    public final Input input;
    /** The first lines, whole, for working out the layout. */
    public final byte[] head;
    /** True if {@link #head} is all there is. */
    public final boolean whole;

    private final Charset charset;
    private final int byteOrderMark;

    public TextInput(Input input) throws IOException {
        this.input = input;
        byte[] start = input.head(64);
        charset = charset(start);
        byte[] mark = "\ufeff".getBytes(charset);
        byteOrderMark =
                Arrays.equals(start, 0, Math.min(start.length, mark.length), mark, 0, mark.length) ? mark.length : 0;
        byte[] read = read(SHORT_HEAD);
        int asked = SHORT_HEAD;
        while (read.length == asked && asked <= 2 * FileLimits.LINE_BYTES && lineEnds(read) < ENOUGH_LINES) {
            asked *= 4;
            read = read(asked);
        }
        whole = read.length < asked;
        head = whole ? read : Arrays.copyOf(read, afterLastLine(read, read.length));
        if (isBinary(read)) {
            throw new NoSeriesException(
                    input,
                    "this is not text, nor a binary format that ropetwin reads"
                            + " (.xlsx, Parquet, TDMS, MATLAB, HDF5, OpenFAST .outb, SIMA .ts, gzip, zip)");
        }
        if (!whole && head.length == 0) {
            throw tooLong(1);
        }
    }

    private byte[] read(int bytes) throws IOException {
        try (InputStream in = open()) {
            byte[] read = new byte[bytes];
            return Arrays.copyOf(read, in.readNBytes(read, 0, bytes));
        }
    }

    private static int lineEnds(byte[] bytes) {
        int ends = 0;
        for (int i = 0; i < bytes.length && ends < ENOUGH_LINES; i++) {
            ends += bytes[i] == '\n' || bytes[i] == '\r' ? 1 : 0;
        }
        return ends;
    }

    private static boolean isBinary(byte[] bytes) {
        int size = Math.min(bytes.length, 1024);
        while (size > 0 && bytes[size - 1] == 0) {
            size--;
        }
        int control = 0;
        for (int i = 0; i < size; i++) {
            control += bytes[i] >= 0 && bytes[i] < '\t' ? 1 : 0;
        }
        return size == 0 ? bytes.length > 0 : control > 1 + size / 100;
    }

    private static Charset charset(byte[] start) {
        if (Input.startsWith(start, "\u00ff\u00fe\0\0")) {
            return Charset.forName("UTF-32LE");
        }
        if (Input.startsWith(start, "\0\0\u00fe\u00ff")) {
            return Charset.forName("UTF-32BE");
        }
        int[] zeros = new int[2];
        for (int i = 0; i < start.length; i++) {
            zeros[i & 1] += start[i] == 0 ? 1 : 0;
        }
        if (Input.startsWith(start, "\u00ff\u00fe") || (zeros[0] == 0 && zeros[1] > start.length / 3)) {
            return StandardCharsets.UTF_16LE;
        }
        if (Input.startsWith(start, "\u00fe\u00ff") || (zeros[1] == 0 && zeros[0] > start.length / 3)) {
            return StandardCharsets.UTF_16BE;
        }
        return StandardCharsets.UTF_8;
    }

    public InputStream open() throws IOException {
        InputStream in = input.open();
        in.readNBytes(byteOrderMark);
        return charset.equals(StandardCharsets.UTF_8) ? in : new Transcoded(new InputStreamReader(in, charset));
    }

    /** The first line that holds anything. */
    public String firstLine() {
        int from = 0;
        while (from < head.length && head[from] >= 0 && head[from] <= ' ') {
            from++;
        }
        int to = from;
        while (to < head.length && head[to] != '\n' && head[to] != '\r') {
            to++;
        }
        return decode(head, from, to);
    }

    public BadInputException tooLong(long line) {
        return input.problem(line, "the line is longer than 1 MiB, or a quote is never closed");
    }

    /** The end of the last whole line, or 0. A final CR does not count, since an LF may follow it. */
    public static int afterLastLine(byte[] bytes, int size) {
        int end = size > 0 && bytes[size - 1] == '\r' ? size - 1 : size;
        while (end > 0 && bytes[end - 1] != '\n' && bytes[end - 1] != '\r') {
            end--;
        }
        return end;
    }

    /** UTF-8 where the bytes are valid as such, else Windows' Latin-1. */
    public static String decode(byte[] bytes, int from, int to) {
        String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
        return text.indexOf('\ufffd') < 0 ? text : new String(bytes, from, to - from, Charset.forName("windows-1252"));
    }

    /** A piece of a file made fit for a message: short, and with nothing that a terminal would obey. */
    public static String shown(String text) {
        return (text.length() > 80 ? text.substring(0, 80) + "..." : text).replaceAll("\\p{Cc}", "?");
    }

    private static final class Transcoded extends InputStream {
        private final Reader reader;
        private final char[] chars = new char[8192];
        private ByteBuffer bytes = ByteBuffer.allocate(0);

        Transcoded(Reader reader) {
            this.reader = reader;
        }

        @Override
        public int read() throws IOException {
            return fill() ? bytes.get() & 0xff : -1;
        }

        @Override
        public int read(byte[] into, int from, int length) throws IOException {
            if (!fill()) {
                return -1;
            }
            int size = Math.min(length, bytes.remaining());
            bytes.get(into, from, size);
            return size;
        }

        private boolean fill() throws IOException {
            if (!bytes.hasRemaining()) {
                int size = Math.max(0, reader.read(chars));
                bytes = ByteBuffer.wrap(new String(chars, 0, size).getBytes(StandardCharsets.UTF_8));
            }
            return bytes.hasRemaining();
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }
    }
}
