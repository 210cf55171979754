package org.ropetwin.ingest.file.format;

import blue.strategic.parquet.ParquetReader;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.TempFiles;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.text.CellSplitter;
import org.ropetwin.mechanics.BadInputException;

/** Writes a Parquet file out as text without loss, so that one reader decides which column is the time. */
final class ParquetText {
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;

    private ParquetText() {}

    static TextInput of(Input input, TempFiles scratch) throws IOException {
        Path text = scratch.file();
        Path file = input.onDisk(scratch);
        try (ParquetFileReader reader = ParquetFileReader.open(
                        ParquetReader.makeInputFile(file.toFile()),
                        ParquetReadOptions.builder(new PlainParquetConfiguration())
                                .withCodecFactory(new ParquetCodecs())
                                .build());
                Writer out = Files.newBufferedWriter(text)) {
            MessageType schema = reader.getFileMetaData().getSchema();
            List<ColumnDescriptor> columns = schema.getColumns().stream()
                    .filter(column -> column.getMaxRepetitionLevel() == 0)
                    .toList();
            out.write(columns.stream()
                    .map(column -> CellSplitter.tabbed(String.join(".", column.getPath())))
                    .collect(Collectors.joining("\t", "", "\n")));
            long written = 0;
            long most = Input.mostUnpacked(Files.size(file));
            for (PageReadStore group = reader.readNextRowGroup(); group != null; group = reader.readNextRowGroup()) {
                ColumnReadStoreImpl store = new ColumnReadStoreImpl(
                        group,
                        new GroupRecordConverter(schema).getRootConverter(),
                        schema,
                        reader.getFileMetaData().getCreatedBy());
                List<ColumnReader> cursors =
                        columns.stream().map(store::getColumnReader).toList();
                for (long row = 0; row < group.getRowCount(); row++) {
                    String line = line(cursors);
                    out.write(line);
                    written += line.length();
                    if (written > most) {
                        throw input.unpacksTooFar();
                    }
                }
            }
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException | LinkageError e) {
            throw new BadInputException(
                    input.name
                            + ": the Parquet file is damaged, or packed with a codec other than Snappy, Zstandard, gzip or LZ4 ("
                            + TextInput.shown(String.valueOf(e.getMessage())) + "). Export it again",
                    e);
        }
        return new TextInput(Input.file(text, input.name));
    }

    private static String line(List<ColumnReader> cursors) {
        StringJoiner line = new StringJoiner("\t", "", "\n");
        for (ColumnReader cursor : cursors) {
            line.add(
                    cursor.getCurrentDefinitionLevel() < cursor.getDescriptor().getMaxDefinitionLevel()
                            ? "NaN"
                            : cell(cursor));
            cursor.consume();
        }
        return line.toString();
    }

    private static String cell(ColumnReader cursor) {
        LogicalTypeAnnotation meaning =
                cursor.getDescriptor().getPrimitiveType().getLogicalTypeAnnotation();
        return switch (cursor.getDescriptor().getPrimitiveType().getPrimitiveTypeName()) {
            case DOUBLE -> Double.toString(cursor.getDouble());
            case FLOAT -> Double.toString(cursor.getFloat());
            case BOOLEAN -> Boolean.toString(cursor.getBoolean());
            case INT32 ->
                whole(isUnsigned(meaning) ? Integer.toUnsignedLong(cursor.getInteger()) : cursor.getInteger(), meaning);
            case INT64 ->
                isUnsigned(meaning) ? Long.toUnsignedString(cursor.getLong()) : whole(cursor.getLong(), meaning);
            case INT96 -> {
                ByteBuffer bytes = BinaryValues.littleEndian(cursor.getBinary().getBytes());
                yield Instant.ofEpochSecond((bytes.getInt(8) - JULIAN_DAY_OF_1970) * 86_400, bytes.getLong(0))
                        .toString();
            }
            case BINARY, FIXED_LEN_BYTE_ARRAY -> {
                byte[] bytes = cursor.getBinary().getBytes();
                if (meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal) {
                    yield new BigDecimal(new BigInteger(bytes), decimal.getScale()).toString();
                }
                yield meaning instanceof LogicalTypeAnnotation.StringLogicalTypeAnnotation
                        ? CellSplitter.tabbed(TextInput.decode(bytes, 0, bytes.length))
                        : "binary";
            }
        };
    }

    private static boolean isUnsigned(@Nullable LogicalTypeAnnotation meaning) {
        return meaning instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation whole && !whole.isSigned();
    }

    private static String whole(long value, @Nullable LogicalTypeAnnotation meaning) {
        if (meaning instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation stamp) {
            Instant time =
                    Instant.EPOCH.plus(value, ChronoUnit.valueOf(stamp.getUnit().name()));
            return stamp.isAdjustedToUTC()
                    ? time.toString()
                    : LocalDateTime.ofInstant(time, ZoneOffset.UTC).toString();
        }
        if (meaning instanceof LogicalTypeAnnotation.TimeLogicalTypeAnnotation time) {
            return LocalTime.MIDNIGHT
                    .plus(value, ChronoUnit.valueOf(time.getUnit().name()))
                    .toString();
        }
        if (meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal) {
            return BigDecimal.valueOf(value, decimal.getScale()).toString();
        }
        return meaning instanceof LogicalTypeAnnotation.DateLogicalTypeAnnotation
                ? LocalDate.ofEpochDay(value).toString()
                : Long.toString(value);
    }
}
