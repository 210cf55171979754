package org.ropetwin.ingest.folder;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Sha256;
import org.ropetwin.ingest.file.input.Input;

/** A copy of a logger's file that the logger cannot change while it is sent. */
record FileCopy(Path path, Content content, Ending ending) implements AutoCloseable {
    private static final int LOOKED_AT = 1 << 20;
    private static final Pattern BETWEEN_CELLS = Pattern.compile("\\s*[,;|]\\s*|\\s+");

    record Content(long bytes, String sha256) {}

    enum Ending {
        /** It has no lines to go by. */
        BINARY,
        WHOLE,
        /** Its last line has no end, and was left out of the copy. */
        OPEN_LINE,
        /** Its only line has no end, so the copy is empty. */
        NO_LINE
    }

    /** With {@code finished}, a last line that has no end is kept if it is as complete as the one before it. */
    static FileCopy of(Path file, boolean finished) throws IOException {
        Path copy = Files.createTempFile("ropetwin-", ".tmp");
        try (FileChannel in = FileChannel.open(file)) {
            long size = in.size();
            byte[] head = read(in, 0, (int) Math.min(size, 4096));
            Charset charset = charset(head);
            long length = size;
            Ending ending = Ending.BINARY;
            if (charset != null) {
                int width = charset.equals(StandardCharsets.ISO_8859_1) ? 1 : 2;
                long from = Math.max(0, size - LOOKED_AT) / width * width;
                String tail = new String(read(in, from, (int) ((size - from) / width * width)), charset);
                int end = Math.max(tail.lastIndexOf('\n'), tail.lastIndexOf('\r')) + 1;
                boolean whole = end == tail.length() || (finished && (end == 0 || isComplete(tail, end)));
                ending = whole ? Ending.WHOLE : end == 0 ? Ending.NO_LINE : Ending.OPEN_LINE;
                length = whole ? size : end == 0 ? 0 : from + (long) end * width;
            }
            try (OutputStream out = Files.newOutputStream(copy)) {
                return new FileCopy(copy, copy(in, length, out), ending);
            }
        } catch (IOException | RuntimeException e) {
            Files.deleteIfExists(copy);
            throw e;
        }
    }

    /** Only enough to find the ends of lines. Null for what is not text. */
    private static @Nullable Charset charset(byte[] head) {
        if (Input.startsWith(head, "\u00ff\u00fe")) {
            return StandardCharsets.UTF_16LE;
        } else if (Input.startsWith(head, "\u00fe\u00ff")) {
            return StandardCharsets.UTF_16BE;
        }
        for (byte each : head) {
            if (each >= 0 && each < '\t') {
                return null;
            }
        }
        return StandardCharsets.ISO_8859_1;
    }

    /** A number that was cut short reads as another number, so its digits must be no fewer than those above it. */
    private static boolean isComplete(String tail, int lastLine) {
        String last = tail.substring(lastLine).strip();
        String before = tail.substring(0, lastLine).strip();
        String[] cells = BETWEEN_CELLS.split(last, -1);
        String[] above = BETWEEN_CELLS.split(
                before.substring(Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1)
                        .strip(),
                -1);
        if (last.isEmpty() || cells.length != above.length) {
            return last.isEmpty();
        }
        String cell = cells[cells.length - 1];
        String other = above[above.length - 1];
        return (other.contains(".") && cell.contains("."))
                ? cell.length() - cell.indexOf('.') >= other.length() - other.indexOf('.')
                : cell.length() >= other.length();
    }

    private static byte[] read(FileChannel in, long from, int length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(length);
        Input.readFully(in, bytes, from);
        return bytes.array();
    }

    boolean beginsWith(Content earlier) throws IOException {
        try (FileChannel in = FileChannel.open(path)) {
            return earlier.bytes() <= content.bytes()
                    && earlier.equals(copy(in, earlier.bytes(), OutputStream.nullOutputStream()));
        }
    }

    private static Content copy(FileChannel in, long length, OutputStream to) throws IOException {
        try (DigestOutputStream out = new DigestOutputStream(to, Sha256.digest())) {
            for (long at = 0; at < length; at += LOOKED_AT) {
                out.write(read(in, at, (int) Math.min(LOOKED_AT, length - at)));
            }
            return new Content(length, Sha256.hex(out.getMessageDigest()));
        }
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(path);
    }
}
