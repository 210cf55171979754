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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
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
import org.ropetwin.ingest.file.layout.NumericTime;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.text.CellSplitter;
import org.ropetwin.mechanics.BadInputException;

/** Writes a Parquet file out as text without loss, so that one reader decides which column is the time. */
final class ParquetText {
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;

    private final Input input;
    private final List<String> titles = new ArrayList<>();

    /** For each column, the decimals that make it seconds if it is a duration; else -1. */
    private final List<Integer> decimals = new ArrayList<>();

    final TextInput text;
    final ReadOptions options;

    ParquetText(Input input, ReadOptions given, TempFiles scratch) throws IOException {
        this.input = input;
        Path copy = scratch.file();
        ReadOptions settled;
        Path file = input.onDisk(scratch);
        try (ParquetFileReader reader = ParquetFileReader.open(
                        ParquetReader.makeInputFile(file.toFile()),
                        ParquetReadOptions.builder(new PlainParquetConfiguration())
                                .withCodecFactory(new ParquetCodecs())
                                .build());
                Writer out = Files.newBufferedWriter(copy)) {
            MessageType schema = reader.getFileMetaData().getSchema();
            List<ColumnDescriptor> columns = schema.getColumns().stream()
                    .filter(column -> column.getMaxRepetitionLevel() == 0)
                    .toList();
            settled = readTitles(
                    columns, ParquetDurations.of(input, reader.getFileMetaData().getKeyValueMetaData()), given);
            out.write(String.join("\t", titles) + "\n");
            String firstLine = null;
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
                    if (firstLine != null && written == firstLine.length() && !settled.has("time-unit")) {
                        requireTimeUnit(columns, firstLine, line);
                    }
                    firstLine = firstLine == null ? line : firstLine;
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
        text = new TextInput(Input.file(copy, input.name));
        options = settled.with("separator", "tab").with("decimal", "point");
    }

    /** Durations are written in seconds. The only one is the time, unless another column is. */
    private ReadOptions readTitles(List<ColumnDescriptor> columns, Map<String, Integer> durations, ReadOptions given) {
        List<Integer> times = new ArrayList<>();
        List<Integer> spans = new ArrayList<>();
        for (ColumnDescriptor column : columns) {
            String name = String.join(".", column.getPath());
            LogicalTypeAnnotation meaning = column.getPrimitiveType().getLogicalTypeAnnotation();
            int places = durations.getOrDefault(
                    name, meaning instanceof LogicalTypeAnnotation.IntervalLogicalTypeAnnotation ? 3 : -1);
            if (places >= 0 && meaning instanceof LogicalTypeAnnotation.TimeLogicalTypeAnnotation time) {
                // fastparquet stores a duration as a time of day, in a unit of its own.
                places = switch (time.getUnit()) {
                    case MILLIS -> 3;
                    case MICROS -> 6;
                    case NANOS -> 9;
                };
            }
            if (places >= 0) {
                spans.add(titles.size());
            }
            if (name.equalsIgnoreCase(given.get("time-column"))
                    || (!given.has("time-column")
                            && (NumericTime.isTimeName(name)
                                    || meaning instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation))) {
                times.add(titles.size());
            }
            decimals.add(places);
            titles.add(CellSplitter.tabbed(
                    places < 0 ? name : FileColumn.titled(name, 1, "").name() + " (s)"));
        }
        if (times.isEmpty() && spans.size() == 1 && !given.has("time-column")) {
            return given.with("time-column", Integer.toString(spans.get(0) + 1)).with("time-unit", "s");
        }
        return !spans.isEmpty() && spans.containsAll(times) ? given.with("time-unit", "s") : given;
    }

    /** Without its metadata, a duration in nanoseconds would pass for seconds. */
    private void requireTimeUnit(List<ColumnDescriptor> columns, String firstLine, String secondLine) {
        String[] first = firstLine.strip().split("\t", -1);
        String[] second = secondLine.strip().split("\t", -1);
        for (int i = 0; i < Math.min(first.length, second.length); i++) {
            boolean bare = columns.get(i).getPrimitiveType().getLogicalTypeAnnotation() == null
                    && titles.get(i).matches("(?i)t|time|elapsed|timestamp|elapsed.time");
            if (bare
                    && first[i].matches("\\d{1,15}")
                    && second[i].matches("\\d{1,15}")
                    && NumericTime.unixUnit(Double.parseDouble(first[i])) == 0) {
                long step = Long.parseLong(second[i]) - Long.parseLong(first[i]);
                if (step >= 100 && step % 25 == 0 && (step % 60 != 0 || step % 10_000 == 0)) {
                    throw input.problem("'" + titles.get(i) + "' holds whole numbers that step by " + step
                            + ", and the file does not say of what. Give --time-unit s, ms, us or ns");
                }
            }
        }
    }

    private String line(List<ColumnReader> cursors) {
        StringJoiner line = new StringJoiner("\t", "", "\n");
        for (int i = 0; i < cursors.size(); i++) {
            ColumnReader cursor = cursors.get(i);
            boolean absent =
                    cursor.getCurrentDefinitionLevel() < cursor.getDescriptor().getMaxDefinitionLevel();
            line.add(absent ? "NaN" : decimals.get(i) < 0 ? cell(cursor) : seconds(cursor, decimals.get(i)));
            cursor.consume();
        }
        return line.toString();
    }

    private String seconds(ColumnReader cursor, int places) {
        long count = switch (cursor.getDescriptor().getPrimitiveType().getPrimitiveTypeName()) {
            case INT32 -> cursor.getInteger();
            case FIXED_LEN_BYTE_ARRAY -> {
                // An interval is months, days and milliseconds.
                ByteBuffer parts = BinaryValues.littleEndian(cursor.getBinary().getBytes());
                if (parts.getInt(0) != 0) {
                    throw input.problem(
                            "an interval is counted in months, which have no fixed length. Save it as seconds");
                }
                yield parts.getInt(4) * 86_400_000L + Integer.toUnsignedLong(parts.getInt(8));
            }
            default -> cursor.getLong();
        };
        return count == Long.MIN_VALUE
                ? "NaN"
                : BigDecimal.valueOf(count, places).toPlainString();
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
