package org.ropetwin.ingest.file.format.matlab;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ropetwin.ingest.file.format.array.ArrayFile;
import org.ropetwin.ingest.file.format.array.ArrayGroup;
import org.ropetwin.ingest.file.format.array.Attributes;
import org.ropetwin.ingest.file.format.array.NumberCursor;
import org.ropetwin.ingest.file.format.array.NumberType;
import org.ropetwin.ingest.file.format.array.StoredArray;
import org.ropetwin.ingest.file.format.array.StoredTexts;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.TempFiles;
import org.ropetwin.mechanics.BadInputException;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.ObjectStruct;
import us.hebi.matlab.mat.types.Opaque;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** Lists the variables of a file that MATLAB saved with -v6 or -v7, which is its default. */
public final class Mat5File {
    private static final Set<MatlabType> REAL = Set.of(MatlabType.Double, MatlabType.Single);

    private Mat5File() {}

    /** The header ends with the version, 0x0100, and the letters MI, both in the file's byte order. */
    public static boolean recognises(byte[] head) {
        return head.length >= 128
                && Set.of("\0\1IM", "\1\0MI").contains(new String(head, 124, 4, StandardCharsets.ISO_8859_1));
    }

    public static ArrayFile list(Input input, TempFiles scratch) throws IOException {
        ArrayGroup root = new ArrayGroup();
        try (Source source = Sources.wrapInputStream(new BufferedInputStream(input.open(), 1 << 16), 1 << 16)) {
            MatFile file = new CheckedMat5Reader(source, input, new MappedBuffers(input, scratch), new AtomicLong())
                    .setMaxInflateBufferSize(1 << 16)
                    .disableSubsystemProcessing()
                    .readMat();
            for (MatFile.Entry entry : file.getEntries()) {
                add(root, entry.getName(), entry.getValue());
            }
        } catch (IOException | RuntimeException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            throw cause instanceof BadInputException || cause instanceof UncheckedIOException
                    ? (RuntimeException) cause
                    : input.damaged(cause instanceof Exception inner ? inner : e);
        }
        return new ArrayFile(input, "MATLAB 5", root, true, List.of());
    }

    private static void add(ArrayGroup group, String name, Array value) throws IOException {
        if (value instanceof Opaque object) {
            MatlabObjects.leaveOut(group, name, object.getClassName());
        } else if (value instanceof ObjectStruct object) {
            MatlabObjects.leaveOut(group, name, object.getClassName());
        } else if (value.getNumElements() == 0 || group.depth() >= ArrayGroup.DEEPEST) {
            return;
        } else if (value instanceof Char text && text.getNumDimensions() == 2) {
            group.add(StoredTexts.ofCodes(
                    name, text.getNumRows(), text.getNumCols(), source(text.getNumRows(), text::getChar)));
        } else if (value instanceof Matrix matrix) {
            addMatrix(group, name, matrix);
        } else if (value instanceof Cell cells) {
            addCells(group, name, cells);
        } else if (value instanceof Struct structs && structs.getNumElements() > MatlabObjects.MOST_ELEMENTS) {
            MatlabObjects.leaveOutRecords(group, name);
        } else if (value instanceof Struct structs) {
            for (int i = 0; i < structs.getNumElements(); i++) {
                ArrayGroup fields = group.group(structs.getNumElements() == 1 ? name : name + "_" + (i + 1));
                for (String field : structs.getFieldNames()) {
                    add(fields, field, structs.get(field, i));
                }
            }
        }
    }

    private static void addMatrix(ArrayGroup group, String name, Matrix matrix) throws IOException {
        int[] sides =
                Arrays.stream(matrix.getDimensions()).filter(side -> side != 1).toArray();
        if (matrix instanceof Sparse || matrix.isComplex() || sides.length > 2) {
            MatlabObjects.leaveOutShape(group, name);
            return;
        }
        int rows = sides.length == 0 ? 1 : sides[0];
        IntToDoubleFunction values = matrix.getType() == MatlabType.UInt64
                ? index -> NumberType.unsigned(matrix.getLong(index))
                : matrix::getDouble;
        // Fails now, and not half-way through, if there are fewer values than the sides say.
        double unused = values.applyAsDouble(matrix.getNumElements() - 1);
        group.add(new StoredArray(
                name,
                rows,
                sides.length < 2 ? 1 : sides[1],
                !REAL.contains(matrix.getType()),
                new Attributes(),
                source(rows, values)));
    }

    private static void addCells(ArrayGroup group, String name, Cell cells) throws IOException {
        int count = cells.getNumElements();
        if (IntStream.range(0, count)
                .allMatch(i -> cells.get(i) instanceof Char
                        || (cells.get(i) instanceof Matrix empty && empty.getNumElements() == 0))) {
            group.add(StoredTexts.of(
                    name,
                    IntStream.range(0, count)
                            .mapToObj(i -> cells.get(i) instanceof Char text
                                    ? text.asCharSequence().toString()
                                    : "")
                            .toList()));
        } else if (count > MatlabObjects.MOST_ELEMENTS) {
            MatlabObjects.leaveOutRecords(group, name);
        } else {
            for (int i = 0; i < count; i++) {
                add(group, count == 1 ? name : name + "_" + (i + 1), cells.get(i));
            }
        }
    }

    /** MATLAB stores a matrix column by column. */
    private static StoredArray.Source source(int rows, IntToDoubleFunction values) {
        return (down, index) -> new NumberCursor() {
            private int next = down ? index * rows : index;

            @Override
            public void read(double[] into, int count) {
                for (int i = 0; i < count; i++, next += down ? 1 : rows) {
                    into[i] = values.applyAsDouble(next);
                }
            }
        };
    }
}
