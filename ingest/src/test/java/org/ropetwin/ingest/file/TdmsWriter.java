package org.ropetwin.ingest.file;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/** Packs simulated TDMS files, segment by segment, from NI's description of the format. */
final class TdmsWriter {
    static final int METADATA = 2;
    static final int NEW_LIST = 4;
    static final int INTERLEAVED = 32;
    static final int BIG_ENDIAN = 64;
    static final int DAQMX = 128;
    static final int FRESH = METADATA | NEW_LIST;
    static final int DOUBLE = 10;
    static final int TEXT = 0x20;
    static final int TIMESTAMP = 0x44;

    private final ByteArrayOutputStream file = new ByteArrayOutputStream();
    private final ByteBuffer metadata = ByteBuffer.allocate(1 << 14);
    private final ByteBuffer data = ByteBuffer.allocate(1 << 18);
    private int flags = -1;
    private int objects;

    TdmsWriter segment(int contents) {
        endSegment();
        flags = contents;
        ByteOrder order = (flags & BIG_ENDIAN) == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        metadata.clear().order(order).putInt(0);
        data.clear().order(order);
        objects = 0;
        return this;
    }

    /** {@code path} is like Run/Tension. Properties are names and values in turn. */
    TdmsWriter channel(String path, int type, long count, Object... properties) {
        path(path).putInt(20).putInt(type).putInt(1).putLong(count);
        return properties(properties);
    }

    /** With its data, so it must come in its place among the values. */
    TdmsWriter texts(String path, String... texts) {
        int start = data.position();
        int end = 0;
        for (String text : texts) {
            end += text.getBytes(StandardCharsets.UTF_8).length;
            data.putInt(end);
        }
        data.put(String.join("", texts).getBytes(StandardCharsets.UTF_8));
        path(path).putInt(28).putInt(TEXT).putInt(1).putLong(texts.length).putLong(data.position() - start);
        return properties();
    }

    /** 16-bit counts at {@code offset} in the rows of a raw buffer. */
    TdmsWriter daqmx(String path, long count, int buffer, int offset, List<Integer> widths, Object... properties) {
        path(path).putInt(0x1269).putInt(-1).putInt(1).putLong(count);
        metadata.putInt(1)
                .putInt(3)
                .putInt(buffer)
                .putInt(offset)
                .putInt(0)
                .putInt(0)
                .putInt(widths.size());
        widths.forEach(metadata::putInt);
        return properties(properties);
    }

    TdmsWriter asBefore(String path, Object... properties) {
        path(path).putInt(0);
        return properties(properties);
    }

    TdmsWriter withoutData(String path, Object... properties) {
        path(path).putInt(-1);
        return properties(properties);
    }

    TdmsWriter doubles(double... values) {
        Arrays.stream(values).forEach(data::putDouble);
        return this;
    }

    TdmsWriter shorts(int... values) {
        Arrays.stream(values).forEach(value -> data.putShort((short) value));
        return this;
    }

    TdmsWriter hex(String bytes) {
        data.put(HexFormat.of().parseHex(bytes));
        return this;
    }

    TdmsWriter times(Instant... times) {
        Arrays.stream(times).forEach(time -> put(data, time));
        return this;
    }

    byte[] bytes() {
        endSegment();
        return file.toByteArray();
    }

    private ByteBuffer path(String path) {
        metadata.putInt(0, ++objects);
        text("/'" + path.replace("'", "''").replace("/", "'/'") + "'");
        return metadata;
    }

    private void text(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        metadata.putInt(bytes.length).put(bytes);
    }

    private TdmsWriter properties(Object... properties) {
        metadata.putInt(properties.length / 2);
        for (int i = 0; i < properties.length; i += 2) {
            text((String) properties[i]);
            if (properties[i + 1] instanceof String text) {
                metadata.putInt(TEXT);
                text(text);
            } else if (properties[i + 1] instanceof Instant time) {
                put(metadata.putInt(TIMESTAMP), time);
            } else if (properties[i + 1] instanceof Integer whole) {
                metadata.putInt(7).putInt(whole);
            } else {
                metadata.putInt(DOUBLE).putDouble((Double) properties[i + 1]);
            }
        }
        return this;
    }

    private static void put(ByteBuffer into, Instant time) {
        long seconds =
                Duration.between(Instant.parse("1904-01-01T00:00:00Z"), time).toSeconds();
        long fraction = BigInteger.valueOf(time.get(ChronoField.NANO_OF_SECOND))
                .shiftLeft(64)
                .divide(BigInteger.TEN.pow(9))
                .longValue();
        boolean big = into.order().equals(ByteOrder.BIG_ENDIAN);
        into.putLong(big ? seconds : fraction).putLong(big ? fraction : seconds);
    }

    private void endSegment() {
        if (flags >= 0) {
            int described = (flags & METADATA) == 0 ? 0 : metadata.position();
            ByteBuffer lead = ByteBuffer.allocate(28).order(ByteOrder.LITTLE_ENDIAN);
            lead.put("TDSm".getBytes(StandardCharsets.US_ASCII)).putInt(flags | (data.position() > 0 ? 8 : 0));
            file.writeBytes(lead.order(data.order())
                    .putInt(4713)
                    .putLong((long) described + data.position())
                    .putLong(described)
                    .array());
            file.write(metadata.array(), 0, described);
            file.write(data.array(), 0, data.position());
        }
        flags = -1;
    }
}
