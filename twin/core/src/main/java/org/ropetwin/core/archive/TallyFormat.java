package org.ropetwin.core.archive;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.stream.LongStream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;

/** A file of tallies: its format version, then the records end to end, deflated. Only ropetwin reads these. */
public final class TallyFormat implements RecordFormat {
    private static final int FORMAT = 1;

    @Override
    public Written write(Label label, Iterable<byte[]> records) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        LongStream.Builder sizes = LongStream.builder();
        try (DeflaterOutputStream out = new DeflaterOutputStream(packed)) {
            for (byte[] record : records) {
                out.write(record);
                sizes.add(record.length);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Written(
                new ByteWriter().number(FORMAT).bytes(packed.toByteArray()).toArray(),
                sizes.build().toArray());
    }

    @Override
    public Contents open(byte[] file) {
        byte[] packed = new ByteReader(file).format("A file of tallies", FORMAT).bytes();
        try (InflaterInputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
            byte[] all = in.readAllBytes();
            return new Contents() {
                @Override
                public byte[] record(int start, int size) {
                    return Arrays.copyOfRange(all, start, start + size);
                }

                @Override
                public int bytes() {
                    return all.length;
                }
            };
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
