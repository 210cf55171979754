package org.ropetwin.ingest.file.format.hdf5;

import io.jhdf.exceptions.HdfException;
import io.jhdf.object.datatype.BitField;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.datatype.StringData;
import io.jhdf.object.datatype.VariableLength;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.format.array.NumberType;
import org.ropetwin.ingest.file.format.array.StoredArray;
import org.ropetwin.ingest.file.format.array.StoredTexts;
import org.ropetwin.ingest.file.input.TextInput;

/** Reads a dataset of at most two long sides, down a column or along a row. */
final class Hdf5Lines {
    private static final int TEXTS_AT_ONCE = 1024;

    final long rows;
    final long columns;

    private final Hdf5Blocks blocks;
    private final Hdf5File file;
    private final int rowAxis;
    private final int columnAxis;

    /** Takes {@code count} elements that start at {@code at} in a block and lie {@code stride} bytes apart. */
    private interface Taker {
        void take(byte[] block, int at, int stride, int done, int count);
    }

    /** An axis of -1 stands for a side of length 1. */
    Hdf5Lines(Hdf5Blocks blocks, Hdf5File file, int rowAxis, int columnAxis) {
        this.blocks = blocks;
        this.file = file;
        this.rowAxis = rowAxis;
        this.columnAxis = columnAxis;
        rows = rowAxis < 0 ? 1 : blocks.sides[rowAxis];
        columns = columnAxis < 0 ? 1 : blocks.sides[columnAxis];
    }

    /** Null if it has more than two long sides. MATLAB's sides are {@code reversed}. */
    static @Nullable Hdf5Lines of(Hdf5Blocks blocks, Hdf5File file, boolean reversed) {
        int[] axes = IntStream.range(0, blocks.sides.length)
                .filter(axis -> blocks.sides[axis] != 1)
                .toArray();
        if (axes.length == 2) {
            return new Hdf5Lines(blocks, file, axes[reversed ? 1 : 0], axes[reversed ? 0 : 1]);
        }
        return axes.length > 2 ? null : new Hdf5Lines(blocks, file, axes.length == 0 ? -1 : axes[0], -1);
    }

    /** Null for any type but plain integers and IEEE floats, or names for integers. */
    static @Nullable NumberType numberType(DataType type) {
        if (type instanceof EnumDataType names) {
            return numberType(names.getBaseType());
        }
        if (type instanceof FloatingPoint real) {
            return real.getSize() == 4 && real.getExponentSize() == 8
                    ? NumberType.FLOAT32
                    : real.getSize() == 8 && real.getExponentSize() == 11
                            ? NumberType.FLOAT64
                            : real.getBitPrecision() == 80
                                            && real.getByteOrder().equals(ByteOrder.LITTLE_ENDIAN)
                                    ? NumberType.FLOAT80
                                    : null;
        }
        if (type instanceof FixedPoint whole && whole.getBitPrecision() == 8 * whole.getSize()) {
            return switch (whole.getSize()) {
                case 1 -> whole.isSigned() ? NumberType.INT8 : NumberType.UINT8;
                case 2 -> whole.isSigned() ? NumberType.INT16 : NumberType.UINT16;
                case 4 -> whole.isSigned() ? NumberType.INT32 : NumberType.UINT32;
                case 8 -> whole.isSigned() ? NumberType.INT64 : NumberType.UINT64;
                default -> null;
            };
        }
        return type instanceof BitField && type.getSize() == 1 ? NumberType.UINT8 : null;
    }

    static boolean isText(DataType type) {
        return type instanceof StringData
                || (type instanceof VariableLength varying && varying.isVariableLengthString());
    }

    /** The numbers that lie {@code offset} bytes into each element. What was never written is missing. */
    StoredArray.Source numbers(DataType stored, int offset) {
        NumberType type = Objects.requireNonNull(numberType(stored));
        DataType plain = stored instanceof EnumDataType names ? names.getBaseType() : stored;
        ByteOrder order = ((OrderedDataType) plain).getByteOrder();
        requireInside(offset, type.bytes);
        return (down, index) -> {
            Line line = new Line(down, index);
            return (into, count) -> line.next(count, (block, at, stride, done, part) -> {
                ByteBuffer bytes = ByteBuffer.wrap(block).order(order);
                for (int i = 0; i < part; i++) {
                    into[done + i] = block.length == 0 ? Double.NaN : type.at(bytes, at + offset + i * stride);
                }
            });
        };
    }

    private void requireInside(int offset, int bytes) {
        if (offset < 0 || bytes < 1 || offset > blocks.elementBytes - bytes) {
            throw new HdfException("a field lies outside its record");
        }
    }

    StoredTexts texts(String name, DataType type, int offset) {
        int size = type.getSize();
        requireInside(offset, size);
        return new StoredTexts(name, rows, () -> new StoredTexts.Reader() {
            private final Line line = new Line(true, 0);
            private Iterator<String> read = Collections.emptyIterator();
            private long left = rows;

            @Override
            public String next() throws IOException {
                if (!read.hasNext()) {
                    int count = (int) Math.min(left, Math.max(1, Math.min(TEXTS_AT_ONCE, (1 << 20) / size)));
                    byte[] packed = new byte[count * size];
                    line.next(count, (block, at, stride, done, part) -> {
                        for (int i = 0; i < part && block.length > 0; i++) {
                            System.arraycopy(block, at + offset + i * stride, packed, (done + i) * size, size);
                        }
                    });
                    read = decode(type, packed, count).iterator();
                    left -= count;
                }
                return read.next();
            }
        });
    }

    private List<String> decode(DataType type, byte[] packed, int count) {
        int size = type.getSize();
        if (type instanceof StringData) {
            // Writers put UTF-8 in strings that are marked as ASCII.
            return IntStream.range(0, count)
                    .mapToObj(i ->
                            TextInput.decode(packed, i * size, (i + 1) * size).split("\0", -1)[0])
                    .toList();
        }
        Object texts = type.fillData(
                ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN), new int[] {count}, file.storage());
        return Arrays.stream((String[]) texts)
                .map(text -> Objects.toString(text, ""))
                .toList();
    }

    private final class Line {
        private final int axis;
        private final int[] place = new int[blocks.sides.length];
        private int[] origin = new int[0];
        private byte[] block = Hdf5Blocks.UNWRITTEN;

        Line(boolean down, int index) {
            axis = down ? rowAxis : columnAxis;
            int across = down ? columnAxis : rowAxis;
            if (across >= 0) {
                place[across] = index;
            }
        }

        void next(int count, Taker taker) throws IOException {
            int[] shape = blocks.shape;
            for (int done = 0; done < count; ) {
                int[] wanted = new int[place.length];
                int at = 0;
                int stride = blocks.elementBytes;
                for (int each = 0; each < place.length; each++) {
                    wanted[each] = place[each] - place[each] % shape[each];
                    at = at * shape[each] + place[each] % shape[each];
                    stride *= each > axis ? shape[each] : 1;
                }
                if (!Arrays.equals(wanted, origin)) {
                    block = blocks.at(wanted);
                    origin = wanted;
                }
                int part = axis < 0 ? 1 : Math.min(count - done, shape[axis] - place[axis] % shape[axis]);
                taker.take(block, at * blocks.elementBytes, stride, done, part);
                done += part;
                if (axis >= 0) {
                    place[axis] += part;
                }
            }
        }
    }
}
