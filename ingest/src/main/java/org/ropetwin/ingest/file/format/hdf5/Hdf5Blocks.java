package org.ropetwin.ingest.file.format.hdf5;

import io.jhdf.ObjectHeader;
import io.jhdf.Utils;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.HdfException;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.filter.LzfFilter;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.FilterPipelineMessage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.mechanics.BadInputException;

/** A dataset as blocks of equal shape, read one at a time: its own chunks, or pieces of its one stretch of bytes. */
final class Hdf5Blocks {
    private static final int PIECE_BYTES = 1 << 17;
    private static final int DEFLATE = 1;
    private static final int SHUFFLE = 2;
    private static final int FLETCHER = 3;
    private static final int LZF = 32_000;
    private static final Set<Integer> FILTERS = Set.of(DEFLATE, SHUFFLE, FLETCHER, LZF);
    private static final String REPACK = "Rewrite the file with: h5repack -f GZIP=4 OLD NEW";

    /** Stands for a block that was never written. */
    static final byte[] UNWRITTEN = new byte[0];

    record Key(long dataset, List<Integer> origin) {}

    final int[] sides;
    final int[] shape;
    final int elementBytes;

    private final DatasetBase dataset;
    private final Hdf5File file;
    private final List<FilterPipelineMessage.FilterInfo> filters;
    private final int chunkIndex;

    Hdf5Blocks(Dataset stored, Hdf5File file) {
        dataset = (DatasetBase) stored;
        this.file = file;
        sides = stored.isScalar() ? new int[] {1} : stored.getDimensions();
        elementBytes = stored.getDataType().getSize();
        shape = stored instanceof ChunkedDataset chunked
                ? chunked.getChunkDimensions()
                : stored instanceof ContiguousDataset ? piece() : sides;
        ObjectHeader header = dataset.getHeader();
        filters = header.hasMessageOfType(FilterPipelineMessage.class)
                ? header.getMessageOfType(FilterPipelineMessage.class).getFilters()
                : List.of();
        chunkIndex = header.getMessageOfType(DataLayoutMessage.class)
                        instanceof DataLayoutMessage.ChunkedDataLayoutMessageV4 layout
                ? layout.getIndexingType()
                : 0;
    }

    /** As many whole rows as fit; or part of a row, if one is too long. */
    private int[] piece() {
        int[] piece = new int[sides.length];
        int room = Math.max(1, PIECE_BYTES / Math.max(1, elementBytes));
        for (int axis = sides.length - 1; axis >= 0; axis--) {
            piece[axis] = Math.max(1, Math.min(sides[axis], room));
            room = piece[axis] < sides[axis] ? 1 : room / piece[axis];
        }
        return piece;
    }

    private double bytes(int[] lengths) {
        return Arrays.stream(lengths).asDoubleStream().reduce(elementBytes, (a, b) -> a * b);
    }

    /** Why it cannot be read, going on from its name; or null. */
    @Nullable
    String fault() {
        for (FilterPipelineMessage.FilterInfo filter : filters) {
            if (!FILTERS.contains(filter.getId())) {
                return "is packed with the filter " + filter.getId() + " ("
                        + TextInput.shown(Objects.toString(filter.getName(), "no name"))
                        + "), which cannot be undone here. " + REPACK;
            }
        }
        if (bytes(shape) > CheckedStorage.LARGEST_READ) {
            return "is stored in chunks of over 64 MiB. Save it with smaller ones";
        }
        return bytes(sides) > (double) Input.mostUnpacked(file.bytes())
                ? "is far larger than the file, so it is mostly unwritten or packed too tightly to trust. Save it without compression"
                : null;
    }

    byte[] at(int[] origin) throws IOException {
        return file.cache.get(
                new Key(dataset.getAddress(), Arrays.stream(origin).boxed().toList()), () -> {
                    try {
                        return dataset instanceof ChunkedDataset chunked ? chunk(chunked, origin) : stretch(origin);
                    } catch (BadInputException e) {
                        throw e;
                    } catch (RuntimeException e) {
                        throw file.input.damaged(e);
                    }
                });
    }

    private byte[] stretch(int[] origin) {
        if (dataset.isEmpty()) {
            return UNWRITTEN;
        }
        if (!(dataset instanceof ContiguousDataset contiguous)) {
            return whole(bytesOf(dataset.getDataBuffer()));
        }
        long first = 0;
        for (int axis = 0; axis < sides.length; axis++) {
            first = first * sides[axis] + origin[axis];
        }
        int length = (int) Math.min(bytes(shape), bytes(sides) - (double) (first * elementBytes));
        return bytesOf(file.storage().map(contiguous.getDataAddress() + first * elementBytes, length));
    }

    private byte[] chunk(ChunkedDataset chunked, int[] origin) throws IOException {
        byte[] bytes;
        try {
            bytes = bytesOf(chunked.getRawChunkBuffer(asJhdfLists(origin)));
        } catch (HdfException e) {
            String message = String.valueOf(e.getMessage());
            if (!message.startsWith("No chunk with offset") && !message.endsWith("at address -1")) {
                throw e;
            }
            // jHDF stops listing an extensible array at its first hole, so later chunks would be lost.
            if (chunkIndex == 4) {
                throw file.input.problem("part of '" + TextInput.shown(dataset.getName())
                        + "' was never written, and the rest cannot be found. " + REPACK);
            }
            return UNWRITTEN;
        }
        int full = (int) bytes(shape);
        for (int i = filters.size() - 1; i >= 0; i--) {
            FilterPipelineMessage.FilterInfo filter = filters.get(i);
            if (filter.getId() == DEFLATE) {
                try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(bytes))) {
                    bytes = in.readNBytes(full + 8);
                }
            } else if (filter.getId() == FLETCHER) {
                bytes = withoutChecksum(bytes);
            } else if (filter.getId() == SHUFFLE) {
                bytes = new ByteShuffleFilter().decode(bytes, filter.getData());
            } else if (bytes.length < full) {
                // LZF leaves a chunk as it is if it cannot shorten it.
                bytes = new LzfFilter().decode(bytes, new int[] {0, 0, full});
            }
        }
        return whole(bytes);
    }

    /**
     * Where jHDF lists a chunk. Array indexes number the chunks over the dataset's greatest size, with an unlimited
     * side first; jHDF numbers them over its present size, in plain order.
     */
    private int[] asJhdfLists(int[] origin) {
        if (chunkIndex < 2 || chunkIndex > 4) {
            return origin;
        }
        long[] greatest = dataset.getMaxSize();
        long number = 0;
        for (int axis = 0; axis < sides.length; axis++) {
            number += greatest[axis] < 0 ? origin[axis] / shape[axis] : 0;
        }
        for (int axis = 0; axis < sides.length; axis++) {
            if (greatest[axis] >= 0) {
                number = number * ((greatest[axis] + shape[axis] - 1) / shape[axis]) + origin[axis] / shape[axis];
            }
        }
        return Utils.chunkIndexToChunkOffset(Math.toIntExact(number), shape, sides);
    }

    /** Checks Fletcher's sums over 16-bit words, which jHDF does not. */
    private static byte[] withoutChecksum(byte[] bytes) throws ZipException {
        int length = bytes.length - 4;
        long low = 0;
        long high = 0;
        for (int i = 0; i < length; i += 2) {
            low = (low + ((bytes[i] & 0xff) << 8) + (i + 1 < length ? bytes[i + 1] & 0xff : 0)) % 65_535;
            high = (high + low) % 65_535;
        }
        int stored = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(length);
        if ((stored & 0xffff) % 65_535 != low || (stored >>> 16) % 65_535 != high) {
            throw new ZipException("wrong checksum");
        }
        return Arrays.copyOf(bytes, length);
    }

    private byte[] whole(byte[] bytes) {
        if (bytes.length != (int) bytes(shape)) {
            throw new HdfException("a chunk of " + dataset.getName() + " has the wrong size");
        }
        return bytes;
    }

    private static byte[] bytesOf(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.remaining()];
        buffer.duplicate().get(bytes);
        return bytes;
    }
}
