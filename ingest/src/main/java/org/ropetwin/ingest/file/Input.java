package org.ropetwin.ingest.file;

import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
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
abstract class Input {
    /** As messages show it. */
    final String name;

    /** The size as stored, against which progress is measured. */
    final long storedBytes;

    /** How far the latest stream has come through the stored bytes. */
    private long position;

    Input(String name, long storedBytes) {
        this.name = name;
        this.storedBytes = storedBytes;
    }

    abstract InputStream open() throws IOException;

    /** The bytes as a file on disk, for formats that are not read from start to end. */
    Path onDisk(Scratch scratch) throws IOException {
        Path file = scratch.file();
        try (InputStream in = open();
                OutputStream out = Files.newOutputStream(file)) {
            in.transferTo(out);
        }
        return file;
    }

    double progress() {
        return Math.min(1, position / Math.max(1.0, (double) storedBytes));
    }

    final byte[] head(int bytes) throws IOException {
        try (InputStream in = open()) {
            byte[] head = new byte[bytes];
            return Arrays.copyOf(head, in.readNBytes(head, 0, bytes));
        }
    }

    final BadInputException problem(String text) {
        return new BadInputException(name + ": " + text);
    }

    final BadInputException problem(long line, String text) {
        return new BadInputException(name + ", line " + line + ": " + text);
    }

    static Input file(Path file, String name) throws IOException {
        return new Input(name, Files.size(file)) {
            @Override
            InputStream open() throws IOException {
                return counted(new FileInputStream(file.toFile()), Long.MAX_VALUE);
            }

            @Override
            Path onDisk(Scratch scratch) {
                return file;
            }
        };
    }

    static Input member(ZipFile zip, ZipEntry entry, String name) {
        return new Input(name, entry.getSize()) {
            @Override
            InputStream open() throws IOException {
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
            InputStream open() throws IOException {
                InputStream in = packed.open();
                try {
                    return counted(new GZIPInputStream(in, 1 << 16), mostUnpacked(storedBytes));
                } catch (IOException e) {
                    in.close();
                    throw e;
                }
            }

            @Override
            double progress() {
                return packed.progress();
            }
        };
    }

    static long mostUnpacked(long packedBytes) {
        return (long) Math.min(
                (double) Limits.UNPACKED_BYTES,
                Limits.FREELY_UNPACKED_BYTES + (double) packedBytes * Limits.UNPACKED_RATIO);
    }

    final BadInputException unpacksTooFar() {
        return problem("unpacks to over 64 GiB, or to over " + Limits.UNPACKED_RATIO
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
