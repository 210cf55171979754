package org.ropetwin.stream.archive;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.conf.ParquetConfiguration;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.filter2.columnindex.RowRanges;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.archive.RecordFormat;
import org.ropetwin.core.codec.NewerFormatException;
import org.ropetwin.core.signal.Chunk;

/** A file of samples: plain Parquet with a row for each, as docs/archive.md describes it. */
public final class ParquetSamples implements RecordFormat {
    private static final int FORMAT = 1;
    private static final String FORMAT_KEY = "ropetwin.format";
    /** Parquet gives up a dictionary that does not pay on the first page, and a 16-bit sensor's pays only from about here. */
    private static final int PAGE_ROWS = 1 << 16;

    private static final int PAGES_REMEMBERED = 6;
    private static final MessageType SCHEMA = MessageTypeParser.parseMessageType("""
            message samples {
              required int64 time (TIMESTAMP(MICROS, true));
              required double value;
              required binary unit (STRING);
              required int64 recorded (TIMESTAMP(MICROS, true));
              required int64 period_us;
              required int32 upload;
            }""");

    private final LongAdder written = new LongAdder();

    /** How many samples it has put into files. */
    long written() {
        return written.sum();
    }

    private record Page(Contents file, int number) {}

    /** Readers go through a file chunk by chunk, and a page holds some twenty. */
    private final Map<Page, Chunk> pages = new LinkedHashMap<>(16, 0.75f, true);

    @Override
    public Written write(Label label, Iterable<byte[]> records) {
        MemoryFiles.Output file = new MemoryFiles.Output();
        Rows rows = new Rows(label);
        LongStream.Builder sizes = LongStream.builder();
        try (ParquetWriter<Chunk> writer = new Writing(file, rows)
                .withConf(new PlainParquetConfiguration())
                .withWriterVersion(ParquetProperties.WriterVersion.PARQUET_2_0)
                .withCompressionCodec(CompressionCodecName.ZSTD)
                .withDictionaryEncoding("time", false)
                .withDictionaryEncoding("recorded", false)
                .withPageRowCountLimit(PAGE_ROWS)
                .withRowGroupSize(1L << 30)
                .withValidation(false)
                .build()) {
            for (byte[] record : records) {
                Chunk chunk = Chunk.decode(record);
                for (rows.row = 0; rows.row < chunk.size(); rows.row++) {
                    writer.write(chunk);
                }
                sizes.add(chunk.size());
                written.add(chunk.size());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Written(file.bytes(), sizes.build().toArray());
    }

    @Override
    public boolean isSame(byte[] one, byte[] other) {
        Chunk first = Chunk.decode(one);
        Chunk second = Chunk.decode(other);
        return Arrays.equals(first.times(), second.times())
                && Arrays.equals(first.values(), second.values())
                && Arrays.equals(first.recorded(), second.recorded())
                && Arrays.equals(first.periods(), second.periods())
                && Arrays.equals(first.uploads(), second.uploads());
    }

    @Override
    public Contents open(byte[] file) {
        return new Contents() {
            @Override
            public byte[] record(int start, int size) {
                List<Chunk> parts = new ArrayList<>();
                for (int row = start, end = start + size; row < end; row = (row / PAGE_ROWS + 1) * PAGE_ROWS) {
                    Chunk page = page(new Page(this, row / PAGE_ROWS), file);
                    parts.add(page.slice(row % PAGE_ROWS, Math.min(PAGE_ROWS, row % PAGE_ROWS + end - row)));
                }
                return Chunk.join(parts).encode(false);
            }

            @Override
            public int bytes() {
                return file.length;
            }
        };
    }

    private Chunk page(Page page, byte[] file) {
        synchronized (pages) {
            Chunk known = pages.get(page);
            if (known != null) {
                return known;
            }
        }
        Chunk read = read(file, page.number() * (long) PAGE_ROWS);
        synchronized (pages) {
            pages.put(page, read);
            if (pages.size() > PAGES_REMEMBERED) {
                pages.remove(pages.keySet().iterator().next());
            }
        }
        return read;
    }

    private static Chunk read(byte[] file, long firstRow) {
        try (ParquetFileReader reader = ParquetFileReader.open(
                new MemoryFiles.Input(file),
                ParquetReadOptions.builder(new PlainParquetConfiguration()).build())) {
            int format = Integer.parseInt(Objects.requireNonNull(
                    reader.getFileMetaData().getKeyValueMetaData().get(FORMAT_KEY)));
            if (format > FORMAT) {
                throw new NewerFormatException("A file of samples", format, FORMAT);
            }
            int rows = (int) Math.min(PAGE_ROWS, reader.getRecordCount() - firstRow);
            RowRanges wanted = RowRanges.builder()
                    .addSelectedRange(firstRow, firstRow + rows - 1)
                    .build();
            PageReadStore store = reader.readFilteredRowGroup(0, wanted);
            long[] bits = column(store, "value", firstRow, rows, each -> Double.doubleToRawLongBits(each.readDouble()));
            double[] values = new double[rows];
            Arrays.setAll(values, row -> Double.longBitsToDouble(bits[row]));
            return new Chunk(
                    column(store, "time", firstRow, rows, ValuesReader::readLong),
                    values,
                    column(store, "recorded", firstRow, rows, ValuesReader::readLong),
                    column(store, "period_us", firstRow, rows, ValuesReader::readLong),
                    column(store, "upload", firstRow, rows, ValuesReader::readInteger));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Straight from its pages, since no value is null. Parquet's reader of records takes several times as long. */
    private static long[] column(
            PageReadStore store, String name, long firstRow, int rows, ToLongFunction<ValuesReader> value)
            throws IOException {
        ColumnDescriptor column = SCHEMA.getColumnDescription(new String[] {name});
        PageReader pages = store.getPageReader(column);
        DictionaryPage dictionary = pages.readDictionaryPage();
        long[] all = new long[rows];
        for (int done = 0; done < rows; ) {
            DataPageV2 page = (DataPageV2) pages.readPage();
            Encoding encoding = page.getDataEncoding();
            ValuesReader values = encoding.usesDictionary()
                    ? encoding.getDictionaryBasedValuesReader(
                            column, ValuesType.VALUES, dictionary.getEncoding().initDictionary(column, dictionary))
                    : encoding.getValuesReader(column, ValuesType.VALUES);
            values.initFromPage(page.getValueCount(), page.getData().toInputStream());
            int skipped = (int) (firstRow + done - page.getFirstRowIndex().orElse(0L));
            values.skip(skipped);
            for (int end = Math.min(rows, done + page.getValueCount() - skipped); done < end; done++) {
                all[done] = value.applyAsLong(values);
            }
        }
        return all;
    }

    /** Writes one row of a chunk at a time. */
    private static final class Rows extends WriteSupport<Chunk> {
        private final Label label;
        private final Binary unit;
        private @Nullable RecordConsumer consumer;
        int row;

        Rows(Label label) {
            this.label = label;
            unit = Binary.fromString(label.unit());
        }

        @Override
        public WriteContext init(ParquetConfiguration unused) {
            return new WriteContext(
                    SCHEMA,
                    new TreeMap<>(Map.of(
                            FORMAT_KEY,
                            String.valueOf(FORMAT),
                            "ropetwin.asset",
                            label.twin(),
                            "ropetwin.channel",
                            label.channel())));
        }

        @Override
        @SuppressWarnings("deprecation") // It is abstract all the same.
        public WriteContext init(Configuration unused) {
            return init(new PlainParquetConfiguration());
        }

        @Override
        public void prepareForWrite(RecordConsumer given) {
            consumer = given;
        }

        @Override
        public void write(Chunk chunk) {
            RecordConsumer out = Objects.requireNonNull(consumer);
            out.startMessage();
            for (int column = 0; column < SCHEMA.getFieldCount(); column++) {
                String name = SCHEMA.getFieldName(column);
                out.startField(name, column);
                switch (column) {
                    case 0 -> out.addLong(chunk.times()[row]);
                    case 1 -> out.addDouble(chunk.values()[row]);
                    case 2 -> out.addBinary(unit);
                    case 3 -> out.addLong(chunk.recorded(row));
                    case 4 -> out.addLong(chunk.period(row));
                    default -> out.addInteger(chunk.upload(row));
                }
                out.endField(name, column);
            }
            out.endMessage();
        }
    }

    private static final class Writing extends ParquetWriter.Builder<Chunk, Writing> {
        private final Rows rows;

        Writing(OutputFile file, Rows rows) {
            super(file);
            this.rows = rows;
        }

        @Override
        protected Writing self() {
            return this;
        }

        @Override
        protected WriteSupport<Chunk> getWriteSupport(ParquetConfiguration unused) {
            return rows;
        }

        @Override
        @SuppressWarnings("deprecation") // It is abstract all the same.
        protected WriteSupport<Chunk> getWriteSupport(Configuration unused) {
            return rows;
        }
    }
}
