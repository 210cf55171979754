package org.ropetwin.ingest.file.format.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.Superblock;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.exceptions.HdfException;
import io.jhdf.storage.HdfFileChannel;
import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.Set;

/**
 * jHDF makes room for any size that a header claims before it reads, so one wrong byte could end a service for lack of
 * memory. It also maps each chunk, of which there may be a million. This checks the size, and reads.
 */
final class CheckedStorage extends HdfFileChannel {
    static final int LARGEST_READ = 64 << 20;

    private static final Set<String> INDEX_HEADERS = Set.of("EAHD", "FAHD", "BTHD");

    private final long bytes;

    private CheckedStorage(FileChannel file, Superblock superblock) throws IOException {
        super(file, superblock);
        bytes = file.size();
    }

    /** Only nodes that are then got by their address use it. */
    static HdfFile open(FileChannel file) throws IOException {
        HdfFile hdf = new HdfFile(file);
        Superblock superblock = hdf.getHdfBackingStorage().getSuperblock();
        if (superblock.getEndOfFileAddress() > file.size()) {
            throw new EOFException("it has " + file.size() + " of " + superblock.getEndOfFileAddress() + " bytes");
        }
        try {
            // No public constructor takes a storage.
            Field storage = HdfFile.class.getDeclaredField("hdfBackingStorage");
            storage.setAccessible(true);
            storage.set(hdf, new CheckedStorage(file, superblock));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This version of jHDF keeps its storage elsewhere", e);
        }
        return hdf;
    }

    @Override
    public ByteBuffer readBufferFromAddress(long address, int length) {
        ByteBuffer read = map(address, length);
        // It believes the counts in the header of an index before it looks at the checksum.
        if (length > 8
                && INDEX_HEADERS.contains(
                        StandardCharsets.ISO_8859_1.decode(read.slice(0, 4)).toString())) {
            ChecksumUtils.validateChecksum(read.duplicate().order(ByteOrder.LITTLE_ENDIAN));
        }
        return read;
    }

    @Override
    public ByteBuffer map(long address, long length) {
        if (address < 0 || length < 0 || length > Math.min(LARGEST_READ, bytes - address)) {
            throw new HdfException(length + " bytes at " + address + " are not in the file");
        }
        return super.readBufferFromAddress(address, (int) length);
    }
}
