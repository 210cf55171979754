package org.ropetwin.ingest.live.payload;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.CodedOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.text.Quality;
import org.ropetwin.mechanics.BadInputException;

/** The fields of sparkplug_b.proto (Sparkplug 3.0, section 6.4.1) that readings need. */
final class SparkplugPayload {
    static final long ABSENT = -1;

    enum Kind {
        NONE,
        WHOLE,
        REAL,
        TEXT_OR_FLAG,
        COMPOUND
    }

    static final class Metric {
        @Nullable
        String name;

        @Nullable
        String unit;

        long alias = ABSENT;
        long millis = ABSENT;
        int type;
        boolean missing;
        boolean good = true;
        Kind kind = Kind.NONE;
        long whole;
        double real;
    }

    // A tag is the field's number times 8, plus its wire type.
    private static final int VARINT = 0;
    private static final int FIXED64 = 1;
    private static final int BYTES = 2;
    private static final int FIXED32 = 5;

    final List<Metric> metrics = new ArrayList<>();
    long millis = ABSENT;
    long seq = ABSENT;

    SparkplugPayload(byte[] payload) {
        CodedInputStream in = CodedInputStream.newInstance(payload);
        try {
            for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
                switch (tag) {
                    case 8 + VARINT -> millis = in.readUInt64();
                    case 2 * 8 + BYTES -> metrics.add(metric(part(in)));
                    case 3 * 8 + VARINT -> seq = in.readUInt64();
                    case 4 * 8 + BYTES -> {
                        if (in.readString().equals("SPBV1.0_COMPRESSED")) {
                            throw new BadInputException(
                                    "Sparkplug B: compressed payloads are not read. Switch compression off");
                        }
                    }
                    default -> in.skipField(tag);
                }
            }
        } catch (IOException e) {
            throw new BadInputException("the payload is malformed Sparkplug B: " + e.getMessage(), e);
        }
    }

    /** The command that asks a node to send its births again. */
    static byte[] rebirth(long millis) {
        int booleanType = 11;
        try {
            ByteString.Output metric = ByteString.newOutput();
            CodedOutputStream fields = CodedOutputStream.newInstance(metric);
            fields.writeString(1, "Node Control/Rebirth");
            fields.writeUInt64(3, millis);
            fields.writeUInt32(4, booleanType);
            fields.writeBool(14, true);
            fields.flush();
            ByteString.Output payload = ByteString.newOutput();
            CodedOutputStream out = CodedOutputStream.newInstance(payload);
            out.writeUInt64(1, millis);
            out.writeBytes(2, metric.toByteString());
            out.flush();
            return payload.toByteString().toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The number of the node's session, in its birth and its death. */
    long bdSeq() {
        return metrics.stream()
                .filter(metric -> "bdSeq".equals(metric.name) && metric.kind == Kind.WHOLE)
                .mapToLong(metric -> metric.whole)
                .findFirst()
                .orElse(ABSENT);
    }

    private static CodedInputStream part(CodedInputStream in) throws IOException {
        return CodedInputStream.newInstance(in.readByteArray());
    }

    private static Metric metric(CodedInputStream in) throws IOException {
        Metric metric = new Metric();
        for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
            switch (tag) {
                case 8 + BYTES -> metric.name = in.readString();
                case 2 * 8 + VARINT -> metric.alias = in.readUInt64();
                case 3 * 8 + VARINT -> metric.millis = in.readUInt64();
                case 4 * 8 + VARINT -> metric.type = in.readUInt32();
                case 7 * 8 + VARINT -> metric.missing = in.readBool();
                case 9 * 8 + BYTES -> properties(part(in), metric);
                case 10 * 8 + VARINT, 11 * 8 + VARINT -> {
                    metric.whole = in.readUInt64();
                    metric.kind = Kind.WHOLE;
                }
                case 12 * 8 + FIXED32, 13 * 8 + FIXED64 -> {
                    metric.real = tag % 8 == FIXED32 ? in.readFloat() : in.readDouble();
                    metric.kind = Kind.REAL;
                }
                case 14 * 8 + VARINT, 15 * 8 + BYTES, 16 * 8 + BYTES, 17 * 8 + BYTES, 18 * 8 + BYTES -> {
                    in.skipField(tag);
                    metric.kind = tag / 8 < 16 ? Kind.TEXT_OR_FLAG : Kind.COMPOUND;
                }
                default -> in.skipField(tag);
            }
        }
        return metric;
    }

    /** The unit and the quality, from a set that holds keys and values as two lists. */
    private static void properties(CodedInputStream in, Metric metric) throws IOException {
        List<String> keys = new ArrayList<>();
        List<String> values = new ArrayList<>();
        for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
            switch (tag) {
                case 8 + BYTES -> keys.add(in.readString());
                case 2 * 8 + BYTES -> values.add(text(part(in)));
                default -> in.skipField(tag);
            }
        }
        for (int i = 0; i < Math.min(keys.size(), values.size()); i++) {
            String value = values.get(i);
            if (keys.get(i).equals("engUnit") && !value.isBlank()) {
                metric.unit = value;
            } else if (keys.get(i).equalsIgnoreCase("Quality") && !value.isBlank()) {
                metric.good = Quality.of(value, Quality.Codes.OPC_DA).orElse(null) == Quality.GOOD;
            }
        }
    }

    private static String text(CodedInputStream in) throws IOException {
        for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
            if (tag == 8 * 8 + BYTES) {
                return in.readString();
            } else if (tag == 3 * 8 + VARINT || tag == 4 * 8 + VARINT) {
                return Integer.toString((int) in.readUInt64());
            } else if (tag == 7 * 8 + VARINT) {
                return Boolean.toString(in.readBool());
            }
            in.skipField(tag);
        }
        return "";
    }
}
