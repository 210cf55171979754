package org.ropetwin.ingest.file.format.matlab;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.ropetwin.ingest.file.format.array.ArrayFile;
import org.ropetwin.ingest.file.format.array.ArrayGroup;
import org.ropetwin.ingest.file.format.array.Attributes;
import org.ropetwin.ingest.file.format.array.NumberCursor;
import org.ropetwin.ingest.file.format.array.NumberType;
import org.ropetwin.ingest.file.format.array.PagedFile;
import org.ropetwin.ingest.file.format.array.StoredArray;
import org.ropetwin.ingest.file.format.array.StoredTexts;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.TempFiles;

/** Version 4, which some instruments still write: matrices one after another, each behind five integers and its name. */
public final class Mat4File {
    private static final int HEADER = 20;
    private static final List<NumberType> TYPES = List.of(
            NumberType.FLOAT64,
            NumberType.FLOAT32,
            NumberType.INT32,
            NumberType.INT16,
            NumberType.UINT16,
            NumberType.UINT8);

    private Mat4File() {}

    /** It has no signature, so the first header must make sense. */
    public static boolean recognises(byte[] head) {
        if (head.length <= HEADER) {
            return false;
        }
        ByteBuffer header =
                ByteBuffer.wrap(head).order(order(ByteBuffer.wrap(head).getInt()));
        int nameLength = header.getInt(16);
        return isKind(header.getInt(0))
                && header.getInt(4) >= 0
                && header.getInt(8) >= 0
                && header.getInt(12) >>> 1 == 0
                && nameLength > 1
                && nameLength <= head.length - HEADER
                && new String(head, HEADER, nameLength, StandardCharsets.ISO_8859_1).matches("[A-Za-z][ -~]*\0+");
    }

    private static ByteOrder order(int kindAsBigEndian) {
        return kindAsBigEndian / 1000 == 1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    /** Its digits are the byte order, a zero, the type of number, and whether it is numbers, text or sparse. */
    private static boolean isKind(int kind) {
        return kind >= 0 && kind < 2000 && kind % 1000 / 10 < TYPES.size() && kind % 10 <= 2;
    }

    public static ArrayFile list(Input input, TempFiles scratch) throws IOException {
        PagedFile file = new PagedFile(input.onDisk(scratch), scratch);
        ArrayGroup root = new ArrayGroup();
        for (long at = 0; at < file.size; ) {
            at = add(file, at, root);
        }
        return new ArrayFile(input, "MATLAB 4", root, true, List.of());
    }

    /** Returns where the next matrix starts. */
    private static long add(PagedFile file, long at, ArrayGroup root) throws IOException {
        ByteOrder order = order(file.intAt(at, ByteOrder.BIG_ENDIAN));
        int kind = file.intAt(at, order);
        long rows = file.intAt(at + 4, order);
        long columns = file.intAt(at + 8, order);
        int parts = file.intAt(at + 12, order) == 0 ? 1 : 2;
        int nameLength = file.intAt(at + 16, order);
        String name = file.text(at + HEADER, nameLength).trim();
        long data = at + HEADER + nameLength;
        if (!isKind(kind)
                || rows < 0
                || columns < 0
                || rows * columns > (file.size - data) / parts / TYPES.get(kind % 100 / 10).bytes) {
            throw new EOFException("in " + name);
        }
        NumberType type = TYPES.get(kind % 100 / 10);
        StoredArray.Source source = (down, index) -> new NumberCursor() {
            private final long stride = (down ? 1 : rows) * type.bytes;
            private long position = data + (down ? rows : 1) * index * type.bytes;

            @Override
            public void read(double[] into, int count) throws IOException {
                file.numbers(position, stride, type, order, into, 0, count);
                position += stride * count;
            }
        };
        if (parts == 2 || kind % 10 == 2) {
            MatlabObjects.leaveOutShape(root, name);
        } else if (kind % 10 == 1) {
            root.add(StoredTexts.ofCodes(name, rows, columns, source));
        } else {
            root.add(new StoredArray(name, rows, columns, false, new Attributes(), source));
        }
        return data + rows * columns * parts * type.bytes;
    }
}
