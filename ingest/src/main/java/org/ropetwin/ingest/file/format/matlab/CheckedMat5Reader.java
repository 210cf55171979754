package org.ropetwin.ingest.file.format.matlab;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import org.ropetwin.ingest.file.format.array.ArrayGroup;
import org.ropetwin.ingest.file.input.Input;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.format.Mat5Tag;
import us.hebi.matlab.mat.format.Mat5Type;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Source;

/** The library makes room on the heap for as many cells and names as a header claims. This checks the claim first. */
final class CheckedMat5Reader extends Mat5Reader {
    private static final int MOST_CELLS = 500_000;
    private static final int LARGEST_LIST_BYTES = 16 << 20;

    private final Input input;

    /** Over the whole file. */
    private final AtomicLong cells;

    private int depth;

    CheckedMat5Reader(Source source, Input input, BufferAllocator buffers, AtomicLong cells) {
        super(source);
        this.input = input;
        this.cells = cells;
        bufferAllocator = buffers;
    }

    @Override
    protected Mat5Reader createChildReader(Source inflated) {
        return new CheckedMat5Reader(inflated, input, bufferAllocator, cells);
    }

    @Override
    protected Mat5Tag readTagWithExpectedType(Mat5Type expected) throws IOException {
        Mat5Tag tag = super.readTagWithExpectedType(expected);
        if (expected != Mat5Type.Matrix && expected != Mat5Type.UInt8 && tag.getNumBytes() > LARGEST_LIST_BYTES) {
            throw new IOException("a name or a list of sizes is too long");
        }
        return tag;
    }

    @Override
    protected Array readNestedArray() throws IOException {
        if (++depth > 4 * ArrayGroup.DEEPEST) {
            throw new IOException("its structs are nested too deep");
        }
        Array array = super.readNestedArray();
        depth--;
        return array;
    }

    @Override
    protected Array readCell(EntryHeader header) throws IOException {
        count(header.getNumElements());
        return super.readCell(header);
    }

    @Override
    protected Array[][] readValues(EntryHeader header, int fields, String[] names) throws IOException {
        count((long) header.getNumElements() * fields);
        return super.readValues(header, fields, names);
    }

    private void count(long more) {
        if (cells.addAndGet(Math.max(0, more)) > MOST_CELLS) {
            throw input.problem("there are more than " + MOST_CELLS
                    + " cells and fields, or the file is damaged. Save the channels as plain vectors");
        }
    }
}
