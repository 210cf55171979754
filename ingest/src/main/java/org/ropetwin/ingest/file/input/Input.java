package org.ropetwin.ingest.file.input;

import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.ropetwin.mechanics.BadInputException;

/** Named bytes that can be read more than once: a file, a member of a zip, or either one unpacked. */
public abstract class Input {
    /** As messages show it. */
    public final String name;

    /** The size as stored, against which progress is measured. */
    public final long storedBytes;

    /** How far the latest stream has come through the stored bytes. */
    private long position;

    public Input(String name, long storedBytes) {
        this.name = name;
        this.storedBytes = storedBytes;
    }

    public abstract InputStream open() throws IOException;

    /** The bytes as a file on disk, for formats that are not read from start to end. */
    public Path onDisk(TempFiles scratch) throws IOException {
        Path file = scratch.file();
        try (InputStream in = open();
                OutputStream out = Files.newOutputStream(file)) {
            in.transferTo(out);
        }
        return file;
    }

    public double progress() {
        return Math.min(1, position / Math.max(1.0, (double) storedBytes));
    }

    public final byte[] head(int bytes) throws IOException {
        try (InputStream in = open()) {
            byte[] head = new byte[bytes];
            return Arrays.copyOf(head, in.readNBytes(head, 0, bytes));
        }
    }

    public final BadInputException problem(String text) {
        return new BadInputException(name + ": " + text);
    }

    public final BadInputException problem(long line, String text) {
        return new BadInputException(name + ", line " + line + ": " + text);
    }

    public final BadInputException damaged(Exception cause) {
        String detail = cause.getMessage() == null ? "" : " (" + TextInput.shown(cause.getMessage()) + ")";
        return new BadInputException(
                name + ": the file is damaged or cut short" + detail + ". Copy or export it again", cause);
    }

    public final RuntimeException failure(IOException cause) {
        return cause instanceof EOFException || cause instanceof ZipException
                ? damaged(cause)
                : new UncheckedIOException(name + ": " + cause.getMessage(), cause);
    }

    public static boolean startsWith(byte[] head, String magic) {
        return new String(head, 0, Math.min(head.length, magic.length()), StandardCharsets.ISO_8859_1).equals(magic);
    }

    /** Fills the buffer to its limit and leaves it ready to be read. */
    public static void readFully(FileChannel file, ByteBuffer buffer, long position) throws IOException {
        while (buffer.hasRemaining()) {
            if (file.read(buffer, position + buffer.position()) < 0) {
                throw new EOFException();
            }
        }
        buffer.flip();
    }

    public static Input file(Path file, String name) throws IOException {
        return new Input(name, Files.size(file)) {
            @Override
            public InputStream open() throws IOException {
                return counted(new FileInputStream(file.toFile()), Long.MAX_VALUE);
            }

            @Override
            public Path onDisk(TempFiles scratch) {
                return file;
            }
        };
    }

    static Input member(ZipFile zip, ZipEntry entry, String name) {
        return new Input(name, entry.getSize()) {
            @Override
            public InputStream open() throws IOException {
                // ZipFile itself never compares the checksum.
                InputStream checked = new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
                    @Override
                    public int read(byte[] into, int from, int length) throws IOException {
                        int read = super.read(into, from, length);
                        if (read < 0 && getChecksum().getValue() != entry.getCrc()) {
                            throw new ZipException("wrong checksum");
                        }
                        return read;
                    }
                };
                return counted(checked, mostUnpacked(entry.getCompressedSize()));
            }
        };
    }

    final Input gunzipped() {
        Input packed = this;
        return new Input(name, storedBytes) {
            @Override
            public InputStream open() throws IOException {
                InputStream in = packed.open();
                try {
                    return counted(new GZIPInputStream(in, 1 << 16), mostUnpacked(storedBytes));
                } catch (IOException e) {
                    in.close();
                    throw e;
                }
            }

            @Override
            public double progress() {
                return packed.progress();
            }
        };
    }

    public static long mostUnpacked(long packedBytes) {
        return (long) Math.min(
                (double) FileLimits.UNPACKED_BYTES,
                FileLimits.FREELY_UNPACKED_BYTES + (double) packedBytes * FileLimits.UNPACKED_RATIO);
    }

    public final BadInputException unpacksTooFar() {
        return problem("unpacks to over 64 GiB, or to over " + FileLimits.UNPACKED_RATIO
                + " times its size. If that is right, unpack it first");
    }

    final InputStream counted(InputStream source, long most) {
        position = 0;
        return new FilterInputStream(source) {
            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
            }

            @Override
            public int read(byte[] into, int from, int length) throws IOException {
                int read = in.read(into, from, length);
                position += Math.max(0, read);
                if (position > most) {
                    throw unpacksTooFar();
                }
                return read;
            }
        };
    }
}
