package org.ropetwin.stream.state;

import java.time.Duration;
import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.CompactionStyle;
import org.rocksdb.CompressionType;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.ropetwin.stream.kafka.StoreNames;

/** Keeps RocksDB's memory flat and its files small. Public only because Kafka Streams makes it by name. */
public final class RocksSettings implements RocksDBConfigSetter {
    private static final Cache SHARED;

    static {
        RocksDB.loadLibrary();
        SHARED = new LRUCache(48 << 20);
    }

    @Override
    public void setConfig(String store, Options options, Map<String, Object> configs) {
        BlockBasedTableConfig table = (BlockBasedTableConfig) options.tableFormatConfig();
        table.setBlockCache(SHARED).setBlockSize(16 << 10).setCacheIndexAndFilterBlocks(true);
        options.setTableFormatConfig(table);
        // By default every file stays open, and their number grows with the history.
        options.setMaxOpenFiles(256);
        // The default style can need twice the size of the data.
        options.setCompactionStyle(CompactionStyle.LEVEL);
        // Deletions are too small to bring on a compaction, which alone frees what they have deleted.
        options.setTtl(Duration.ofDays(7).toSeconds());
        // The list of files is read at each start, and by default grows to 1 GiB before it is written anew.
        options.setMaxManifestFileSize(16 << 20);
        options.setCompressionType(CompressionType.LZ4_COMPRESSION);
        options.setWriteBufferSize((store.equals(StoreNames.TWINS) ? 12 : 4) << 20)
                .setMaxWriteBufferNumber(2)
                .setKeepLogFileNum(2);
    }

    @Override
    public void close(String store, Options options) {
        // The cache is shared by all stores and lasts as long as the process.
    }
}
