package org.ropetwin.ingest.file.format;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.ropetwin.ingest.file.input.FileLimits;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.Recording;
import org.ropetwin.ingest.file.series.RowBatch;
import org.ropetwin.ingest.file.series.RowTimestamper;
import org.ropetwin.ingest.file.series.SampleSpacing;
import org.ropetwin.ingest.file.series.TimeBase;

/** OpenFAST's .outb: a header, then rows of 16-bit integers with a scale and offset per channel, or of doubles. */
final class OpenFastBinary implements Recording {
    private static final int WITH_TIMES = 1;
    private static final int UNPACKED = 3;
    private static final int WITH_NAME_LENGTH = 4;

    private final Input input;
    private final int kind;
    private final int rows;
    /** The scale and offset of packed times, or else the first time and the step. */
    private final double timeA;

    private final double timeB;
    private final float[] scales;
    private final float[] offsets;
    private final int headerBytes;
    private final List<FileColumn> columns = new ArrayList<>();

    static boolean recognises(byte[] head) {
        if (head.length < 30) {
            return false;
        }
        ByteBuffer bytes = BinaryValues.littleEndian(head);
        int kind = bytes.getShort();
        int nameLength = kind == WITH_NAME_LENGTH ? bytes.getShort() : 10;
        int channels = bytes.getInt();
        return kind >= 1
                && kind <= 4
                && nameLength > 0
                && nameLength <= 200
                && channels > 0
                && channels <= FileLimits.COLUMNS
                && bytes.getInt() >= 0;
    }

    OpenFastBinary(Input input) throws IOException {
        this.input = input;
        try (InputStream in = input.open()) {
            kind = BinaryValues.read(in, 2).getShort();
            int nameLength = kind == WITH_NAME_LENGTH ? BinaryValues.read(in, 2).getShort() : 10;
            ByteBuffer counts = BinaryValues.read(in, 24);
            int channels = counts.getInt();
            rows = counts.getInt();
            timeA = counts.getDouble();
            timeB = counts.getDouble();
            scales = new float[kind == UNPACKED ? 0 : channels];
            offsets = new float[scales.length];
            BinaryValues.read(in, 8 * scales.length).asFloatBuffer().get(scales).get(offsets);
            int description = BinaryValues.read(in, 4).getInt();
            if (description < 0 || description > FileLimits.LINE_BYTES) {
                throw new EOFException("its header is not that of an OpenFAST file");
            }
            BinaryValues.read(in, description);
            int block = (channels + 1) * nameLength;
            byte[] labels = BinaryValues.read(in, 2 * block).array();
            for (int i = 1; i <= channels; i++) {
                int at = i * nameLength;
                columns.add(FileColumn.titled(
                        TextInput.decode(labels, at, at + nameLength),
                        i + 1,
                        TextInput.decode(labels, block + at, block + at + nameLength)));
            }
            headerBytes = (kind == WITH_NAME_LENGTH ? 32 : 30) + 8 * scales.length + description + 2 * block;
        }
    }

    @Override
    public String format() {
        return "OpenFAST binary";
    }

    @Override
    public String layout() {
        return "file id ".concat(Integer.toString(kind));
    }

    @Override
    public List<FileColumn> columns() {
        return columns;
    }

    @Override
    public TimeBase timeBase() {
        return TimeBase.ELAPSED;
    }

    @Override
    public void read(List<FileColumn> wanted, Destination destination) throws IOException {
        RowTimestamper timestamper = destination.timestamper(0, wanted.size());
        RowBatch batch = RowBatch.forChannels(wanted.size());
        byte[] bytes = new byte[columns.size() * (kind == UNPACKED ? 8 : 2)];
        ByteBuffer row = BinaryValues.littleEndian(bytes);
        // The step has often been through single precision: 0.1 is stored as 0.10000000149.
        double step = timeB > 1e-9 && timeB < 1e9 ? SampleSpacing.roundest(timeB * 1e6, timeB * 0.06) / 1e6 : timeB;
        try (InputStream times = new BufferedInputStream(input.open());
                InputStream in = new BufferedInputStream(input.open(), 1 << 16)) {
            times.skipNBytes(headerBytes);
            in.skipNBytes(headerBytes + (kind == WITH_TIMES ? 4L * rows : 0));
            for (long number = 1; number <= rows; number++) {
                if (in.readNBytes(bytes, 0, bytes.length) < bytes.length) {
                    throw new EOFException("it ends in row " + number + " of " + rows);
                }
                for (int i = 0; i < wanted.size(); i++) {
                    int c = wanted.get(i).number() - 2;
                    double value = kind == UNPACKED
                            ? row.getDouble(8 * c)
                            : (row.getShort(2 * c) - (double) offsets[c]) / scales[c];
                    batch.values[i][batch.size] = BinaryValues.checked(input, wanted.get(i), number, value);
                }
                double seconds = kind == WITH_TIMES
                        ? (BinaryValues.read(times, 4).getInt() - timeB) / timeA
                        : timeA + (double) (number - 1) * step;
                batch.add(BinaryValues.micros(input, number, seconds), number);
                if (batch.full()) {
                    timestamper.accept(batch);
                    destination.progress((double) number / rows);
                }
            }
        }
        timestamper.accept(batch);
        timestamper.finish();
    }
}
